package scheduler

import (
	"context"

	"github.com/spacer/spacer/scheduler/internal/search"
	"github.com/spacer/spacer/spacing"
)

// Repair makes the timetable fit the course again. Each study that moves has a
// cost, and none moves if it fits. If it must it raises the Peak, or makes a best
// effort. It does nothing to a course that has never been planned.
func (c *Course) Repair(ctx context.Context, today Date) (Outcome, error) {
	return c.repair(ctx, today, search.Logged)
}

// Refit is [Course.Repair] after a change of the settings or the units. The timetable is then about as
// good as a fresh one. It works out a best effort anew, and a Peak grows by what added units need.
func (c *Course) Refit(ctx context.Context, today Date) (Outcome, error) {
	return c.repair(ctx, today, search.Changed)
}

func (c *Course) repair(ctx context.Context, today Date, occasion search.Occasion) (Outcome, error) {
	if c.Timetable.Made == 0 {
		return Outcome{Status: spacing.Solved}, c.Validate()
	}
	trying := c.Clone()
	trying.assumeDone(today)
	trying.noteShortfalls(today)
	if trying.followPace(today) {
		occasion = search.Changed
	}
	if c.Timetable.Horizon == 0 || c.Timetable.Extends(today) {
		trying.Timetable.Horizon = trying.horizonFrom(today)
	}
	d, released, err := trying.open(today)
	if err != nil {
		return Outcome{}, err
	}
	out, done := Outcome{Status: spacing.Solved, Released: released}, true
	switch {
	case occasion == search.Changed:
	case d.missedAny():
		occasion = search.Missed
	case d.rolling && trying.Timetable.Horizon != c.Timetable.Horizon:
		occasion = search.Extended
	}
	var days [][]int
	var fits bool
	if occasion == search.Logged {
		days, fits = d.fits()
	}
	if fits {
		err = d.accept(days, len(c.Timetable.Losses) > 0)
	} else {
		trying.Timetable.Accepted = c.Timetable.Accepted && !d.missedAny()
		s := &planner{draft: d, Options: Options{Seed: c.Timetable.Seed, BestEffort: true}, occasion: occasion}
		s.anchored, s.mending = true, len(c.Timetable.Losses) > 0 && occasion != search.Changed
		out, done, err = s.run(ctx, released)
		trying.Timetable.Repaired = true
	}
	if done && err == nil {
		trying.Timetable.Bound = 0
		*c = *trying
	}
	return out, err
}
