package english

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/timetable"
	"github.com/spacer/spacer/spacing"
)

// Labels returns a function that gives the label of any unit of a course.
func Labels(c *scheduler.Course) func(scheduler.UnitID) string {
	index := Units(c)
	return func(id scheduler.UnitID) string { return index[id].Label() }
}

// Units indexes the units of a course.
func Units(c *scheduler.Course) map[scheduler.UnitID]*scheduler.Unit {
	index := make(map[scheduler.UnitID]*scheduler.Unit, len(c.Units))
	for i := range c.Units {
		index[c.Units[i].ID] = &c.Units[i]
	}
	return index
}

// Unsettled is the reason to give for a search that gave up.
const Unsettled = "The search ended without a solution, and without a proof that there is none."

// Reason says why planning found no timetable.
func Reason(c *scheduler.Course, out scheduler.Outcome) string {
	o := out.Obstacle
	switch {
	case out.Status != spacing.Infeasible && slices.ContainsFunc(c.Units, func(u scheduler.Unit) bool { return u.Apart }):
		return Unsettled + " Anki buries siblings, so a note with many cards needs a day for each study of each."
	case out.Status != spacing.Infeasible:
		return Unsettled
	case o.Cause == timetable.NoRun:
		return c.Unit(o.Unit).Label() + " cannot fit, even with every day to itself: " + noRun(c, o) + "."
	case o.Cause == timetable.Disorder:
		return fmt.Sprintf("%s cannot start before %s, as it waits for those before it, and that is too late for it.",
			c.Unit(o.Unit).Label(), o.From)
	case o.Cause == timetable.FewStarts:
		return fmt.Sprintf("Too many first studies fall in %s: %d more than the budgets and the daily limit on them allow.",
			Span(o.From, o.To), o.Starts)
	case o.Cause == timetable.ManyReviews:
		return fmt.Sprintf("The days of %s need at least %s more than the limit on reviews allows.",
			Span(o.From, o.To), Count(max(o.Starts, 1), "review"))
	case o.Cause == timetable.Exhausted:
		return fmt.Sprintf("The studies do not pack into the days of %s: every arrangement was tried.", Span(o.From, o.To))
	case o.Short == 0:
		return fmt.Sprintf("The days of %s are too full, given the order of first studies and how many a day can have.",
			Span(o.From, o.To))
	}
	return fmt.Sprintf("The days of %s are too full, by at least %s in all.%s", Span(o.From, o.To),
		Amount(o.Short, c.Settings.Slots()), fillers(c, o.Shares))
}

func noRun(c *scheduler.Course, o scheduler.Obstacle) string {
	u, study := c.Unit(o.Unit), "its first study"
	cost, review := c.Settings.Costs(*u)
	sittings := c.Sittings(*u)
	switch {
	case o.Number > 0:
		cost, study = review, Review(o.Number)
	case sittings > 1:
		cost, study = c.Settings.Sitting(*u, sittings), fmt.Sprintf("one of its %d sittings", sittings)
	}
	cost = c.Paced(*u, cost)
	end, by, open := c.Settings.End(*u), c.Settings.LearnedBy(*u, min(o.From, o.To)-1), false
	to := min(o.To, cmp.Or(end, o.To))
	for day := o.From; day <= to; day++ {
		budget, own := c.Settings.Budget(day)
		open = open || budget > 0 || !own
	}
	switch {
	case o.From.Sub(end) > timetable.MaxDays && end != 0:
		return "every day is a day off"
	case end != 0 && o.From > end:
		last := "last study day"
		if end == u.Deadline {
			last = "deadline"
		}
		return fmt.Sprintf("%s could come on %s at the soonest, and its %s is %s", study, o.From, last, end)
	case o.Number == 0 && o.From > to && by != 0:
		return fmt.Sprintf("%s could come on %s at the soonest, and a mock, a paper or the date to learn by needs it by %s",
			study, o.From, by)
	case o.From > to && c.Settings.FinalDays > 0 && o.Number > 0:
		return fmt.Sprintf("its gaps stop before the final %s", Count(c.Settings.FinalDays, "day"))
	case o.From > to:
		return "no study day is left for " + study
	case !open:
		return fmt.Sprintf("%s must fall in %s, which is all days off", study, Span(o.From, to))
	}
	return fmt.Sprintf("%s takes %s, and no day in %s has that much", study, Amount(cost, c.Settings.Slots()),
		Span(o.From, to))
}

func fillers(c *scheduler.Course, shares []scheduler.Share) string {
	units, parts := Units(c), map[string]float64{}
	var subjects []string
	for _, s := range shares {
		subject := cmp.Or(units[s.Unit].Subject, "what has no subject")
		if parts[subject] == 0 {
			subjects = append(subjects, subject)
		}
		parts[subject] += s.Part
	}
	if len(subjects) == 0 || len(subjects) == 1 && units[shares[0].Unit].Subject == "" {
		return ""
	}
	slices.SortStableFunc(subjects, func(a, b string) int { return cmp.Compare(parts[b], parts[a]) })
	for i, subject := range subjects {
		subjects[i] = fmt.Sprintf("%s (%s)", subject, Percent(parts[subject]))
	}
	return " They are filled by " + List(subjects, 6) + "."
}

// Change says what a repair did, or returns "" if it did nothing.
func Change(c scheduler.Change) string {
	var parts []string
	for _, p := range []struct {
		n    int
		verb string
	}{{c.Missed, "missed"}, {c.Moved, "moved"}, {c.Added, "added"}, {c.Dropped, "dropped"}} {
		if p.n > 0 && parts == nil {
			parts = append(parts, Count(p.n, "study")+" "+p.verb)
		} else if p.n > 0 {
			parts = append(parts, fmt.Sprint(p.n, " ", p.verb))
		}
	}
	if parts != nil && c.Late > 0 {
		parts = append(parts, Count(c.Late, "review")+" now late")
	}
	return strings.Join(parts, ", ")
}

// Loss says what a best effort gave up for one unit.
func Loss(l scheduler.Loss) string {
	var parts []string
	if l.Whole {
		parts = append(parts, "left out")
	}
	if l.Reviews > 0 {
		parts = append(parts, Count(l.Reviews, "review")+" dropped")
	}
	if l.Late > 0 {
		parts = append(parts, Count(l.Late, "review")+" late")
	}
	return strings.Join(parts, ", ")
}

// Losses sums up what a best effort gave up.
func (n Noun) Losses(losses []scheduler.Loss) string {
	var sum scheduler.Loss
	units := 0
	for _, l := range losses {
		sum.Reviews, sum.Late = sum.Reviews+l.Reviews, sum.Late+l.Late
		if l.Whole {
			units++
		}
	}
	if units == 0 {
		return Loss(sum)
	}
	return strings.TrimSuffix(n.Count(units)+" left out, "+Loss(sum), ", ")
}
