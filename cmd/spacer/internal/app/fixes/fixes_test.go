package fixes

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/scheduler"
)

func TestEveryKindIsAsSmallAsItCanBe(t *testing.T) {
	// Nine lessons of 30 minutes, and eight days that hold one each.
	today := scheduler.NewDate(2027, time.January, 4)
	c := &scheduler.Course{Settings: scheduler.Settings{
		Gaps: "stop", Exams: []scheduler.Exam{{Date: today + 9}},
		Budgets: []scheduler.Budget{{Amount: 30 * time.Minute}, {Weekly: true, Weekday: time.Sunday, Off: true}},
	}}
	for i := range 9 {
		c.Units = append(c.Units, scheduler.Unit{ID: scheduler.UnitID(i + 1), Name: fmt.Sprint("u", i)})
	}
	out, _ := c.Plan(t.Context(), today, scheduler.Options{})
	var got []string
	for _, fix := range Find(t.Context(), c, today, scheduler.Options{}, out.Obstacle, english.Unit, time.Hour) {
		got = append(got, strings.Join(terminal.Args(fix.Options), " "))
	}
	if want := []string{"--daily 1h", "--daily 2027-01-10=30m", "--skip u8", "--exam 2027-01-14"}; !slices.Equal(got,
		want) {
		t.Errorf("got %q", got)
	}
}
