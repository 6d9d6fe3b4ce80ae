package timetable

import (
	"context"

	"github.com/spacer/spacer/scheduler/internal/check"
	"github.com/spacer/spacer/spacing"
)

// The faults of a timetable, beside those of package spacing. Places are days.
const (
	Overfull       = check.Overfull       // the load is Amount, and the capacity Allowed.To
	TooManyNew     = check.TooManyNew     // Amount units start, and at most Allowed.To may
	TooManyReviews = check.TooManyReviews // likewise
	OutOfOrder     = check.OutOfOrder     // Value starts on Place, before Other does on Previous
	PastDeadline   = check.PastDeadline   // Place is after Allowed.To
	EndsTooSoon    = check.EndsTooSoon    // the last study, on Place, is before Allowed
)

// Check returns every violation in a timetable, given as the days of each unit.
// The problem must be valid.
func (p Problem) Check(days [][]int) []spacing.Violation { return check.Timetable(p.internal(), days) }

// Loads returns the load of each day in a timetable.
func (p Problem) Loads(days [][]int) []int { return check.Loads(p.internal(), days) }

// Peak returns the greatest load among the days that are not fixed.
func (p Problem) Peak(days [][]int) (peak int) { return check.Peak(p.internal(), days) }

// Refutes reports whether prices, one for each day, prove that no timetable has
// a peak of ceiling or less. With a ceiling of [MaxCapacity] they prove that
// there is none at all. The problem must be valid.
//
// Each unit takes its cheapest valid days, heeding only the first of its After
// and avoiding days too small for that one study. The proof holds if that costs
// more than the capacity is worth. Prices too high to add up safely prove nothing.
func (p Problem) Refutes(prices []int, ceiling int) bool {
	return check.Refutes(context.Background(), p.internal(), prices, ceiling)
}
