package english

import (
	"fmt"
	"time"

	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/timetable"
	"github.com/spacer/spacer/spacing"
)

// Finding describes a violation from [scheduler.Course.Check].
func Finding(v spacing.Violation, slots bool) string {
	on, before := scheduler.Date(v.Place), scheduler.Date(v.Previous)
	from, to := scheduler.Date(v.Allowed.From), scheduler.Date(v.Allowed.To)
	study := "the first study"
	if v.Occurrence > 1 {
		study = Review(v.Occurrence - 1)
	}
	switch v.Fault {
	case spacing.TooSoon, spacing.TooLate:
		return fmt.Sprintf("%s: %s on %s is %s; its window is %s", v.Value, study, on, v.Fault, Span(from, to))
	case spacing.Missing:
		switch v.Occurrence {
		case 1:
			return v.Value + ": never studied"
		case 2:
			return fmt.Sprintf("%s: never revisited after %s", v.Value, before)
		}
		return fmt.Sprintf("%s: %s is missing; its window is %s", v.Value, study, Span(from, to))
	case spacing.Surplus:
		return fmt.Sprintf("%s: %s on %s is more than its gaps allow", v.Value, study, on)
	case timetable.PastDeadline:
		return fmt.Sprintf("%s: %s on %s is after its last study day, %s", v.Value, study, on, to)
	case timetable.EndsTooSoon:
		return fmt.Sprintf("%s: last studied on %s, before the final days start on %s", v.Value, on, from)
	case timetable.OutOfOrder:
		if before == 0 {
			return fmt.Sprintf("%s: starts on %s, but %s has no day yet", v.Value, on, v.Other)
		}
		return fmt.Sprintf("%s: starts on %s, before %s is learned on %s", v.Value, on, v.Other, before)
	case scheduler.WithSibling:
		return fmt.Sprintf("%s: planned on %s, as is its sibling %s", v.Value, on, v.Other)
	case timetable.TooManyNew:
		return fmt.Sprintf("%s: %s, where the most is %d", Day(on), Count(v.Amount, "first study"), v.Allowed.To)
	case timetable.TooManyReviews:
		return fmt.Sprintf("%s: %s, where the most is %d", Day(on), Count(v.Amount, "review"), v.Allowed.To)
	case timetable.Overfull:
		load, budget := time.Duration(v.Amount)*time.Second, time.Duration(v.Allowed.To)*time.Second
		return fmt.Sprintf("%s: overfull, with %s in a budget of %s", Day(on), Amount(load, slots), Amount(budget, slots))
	}
	return v.String()
}
