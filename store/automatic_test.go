package store

import (
	"slices"
	"testing"

	"github.com/spacer/spacer/scheduler"
)

func TestSevenBackupsAndTheFirstOfThreeMonthsAreKept(t *testing.T) {
	var all []DailyBackup
	for day := scheduler.NewDate(2027, 1, 4); day <= scheduler.NewDate(2027, 6, 20); day++ {
		all = slices.Insert(all, 0, DailyBackup{Date: day})
		old := surplus(all)
		all = slices.DeleteFunc(all, func(b DailyBackup) bool { return slices.Contains(old, b) })
	}
	var kept []string
	for _, b := range all {
		kept = append(kept, b.Date.String()[5:])
	}
	want := []string{"06-20", "06-19", "06-18", "06-17", "06-16", "06-15", "06-14", "06-01", "05-01", "04-01"}
	if !slices.Equal(kept, want) {
		t.Errorf("kept %v", kept)
	}
}
