package topics

import (
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
)

// dropSums leaves out the rows that add up others. The table has dropped those
// that say only "Total"; these need their amounts to show it.
func dropSums(t *table.Table) {
	var sums []int
	for _, c := range t.Columns {
		if c.Profile().Mostly(c.Profile().Lengths) && !countsRows(c) && len(sums) == 0 {
			sums = sumRows(t, c)
		}
	}
	t.Drop(sums, "left out, as a total")
}

// sumRows returns the rows that are totals by the amounts in one column.
func sumRows(t *table.Table, amounts *table.Column) (sums []int) {
	reader := amounts.Lengths(time.Minute, time.Hour)
	lengths := make([]time.Duration, t.Len())
	for row, cell := range amounts.Cells() {
		lengths[row], _ = reader.Read(table.Abridge(cell)) // a bad cell is reported when its row is read
	}
	names, subjects := t.Role(roleName), t.Role(roleSubject)
	var all, section, rest table.Sum
	rest.Add(lengths[1:]...)
	var largest time.Duration
	for row, length := range lengths {
		addsUp := all.Is(length) || section.Is(length) || row == 0 && rest.Is(length)
		atEdge := row == 0 || row == t.Len()-1 || subjects.Text(row+1) != subjects.Text(row-1)
		label, above := names.Text(row), subjects.Text(max(row-1, 0))
		var isSum bool
		switch {
		case length == 0:
		case !table.IsName(label):
			isSum = addsUp && row > 0 || saysOnlyTotal(subjects.Text(row), above)
		case !addsUp && length <= largest:
		case saysOnlyTotal(label, above):
			// In a list of words, "total" is one of them.
			isSum = addsUp || row > 0 && amounts == t.Role(roleMinutes)
		default:
			isSum = addsUp && (atEdge || len(sums) > 0) && section.Count != 1 && table.SaysTotal(label)
		}
		if isSum {
			sums, section = append(sums, row), table.Sum{}
			continue
		}
		all.Add(length)
		section.Add(length)
		largest = max(largest, length)
	}
	return sums
}

var totalFillers = strings.Fields("grand sub for the of all study revision time hours minutes week unit module section")

// saysOnlyTotal reports "Total study time" or "Biology total", as against
// "Total internal reflection".
func saysOnlyTotal(label, subject string) bool {
	if !table.SaysTotal(label) {
		return false
	}
	own := strings.Fields(strings.ToLower(subject))
	return !slices.ContainsFunc(strings.Fields(strings.ToLower(label)), func(word string) bool {
		word = strings.Trim(word, ":()-0123456789")
		return word != "" && !table.SaysTotal(word) && !slices.Contains(totalFillers, word) &&
			!slices.Contains(own, word)
	})
}
