package search

import (
	"slices"

	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/spacing"
)

// The cards of a note share no day. A sibling's day is simply not open, so only building a timetable can break that.

// shareLast gives a unit that has no other run one whose last review is on a sibling's day.
func (l *lane) shareLast(i int, start spacing.Window) bool {
	if l.Units[i].Siblings == nil || !l.cheapest(i, start, sharing) {
		return false
	}
	last := len(l.Runs[i]) - 1
	if l.Shared(i, l.Runs[i]) == last && l.Units[i].Kind(last) == compile.Review {
		return true
	}
	l.assign(i, nil)
	return false
}

// part moves the last reviews that share a day, where the search has since left another day free.
func (l *lane) part() {
	for i := range l.Units {
		if l.Shared(i, l.Runs[i]) < 0 {
			continue
		}
		run := slices.Clone(l.Runs[i])
		l.assign(i, nil)
		if !l.cheapest(i, l.between(i), fitting) {
			l.assign(i, run)
		}
	}
}
