package table

import (
	"slices"
	"strings"
)

// cutOrdinal takes the count off the words of "topic 2", "slot b" or "1st period".
func cutOrdinal(text string) (stem string, found bool) {
	at := strings.LastIndexByte(text, ' ')
	if at > 0 && (startsWithDigit(text[at+1:]) || len(text[at+1:]) == 1) {
		return text[:at], true
	}
	if first, rest, ok := strings.Cut(text, " "); ok && startsWithDigit(first) {
		return rest, true
	}
	return text, false
}

// Stem is [Column.Key] without a count: "topic" for "Topic 2".
func (c *Column) Stem() string { return c.heading.stem }

// InSeries reports a header that is counted or repeated, or goes with one that
// is, as in "Topic, Topic 2".
func (c *Column) InSeries() bool {
	return slices.ContainsFunc(c.table.Columns, func(other *Column) bool {
		return other.Stem() == c.Stem() && (other.heading.counted ||
			other != c && other.heading.plain == c.heading.plain)
	})
}

// bindSeveral gives a role every column that [Role.Several] accepts, unless a flag has settled it.
func (t *Table) bindSeveral(r role) {
	if r.Several == nil || !t.Open(r.Name) {
		return
	}
	for _, c := range t.Free() {
		if r.Several(c) {
			t.roles[r.Name], c.taken = append(t.roles[r.Name], c), true
		}
	}
}
