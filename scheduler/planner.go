package scheduler

import (
	"context"
	"slices"
	"time"

	"github.com/spacer/spacer/scheduler/internal/check"
	"github.com/spacer/spacer/scheduler/internal/feasible"
	"github.com/spacer/spacer/scheduler/internal/search"
	"github.com/spacer/spacer/spacing"
)

// firstFound is an effort so small that the solver stops at its first timetable.
const firstFound = 1e-9

// briefSeconds is the work of a trial or a repair in a small course. It
// keeps a day's first command within half a second.
const briefSeconds = 0.06

// A planner tries a draft in ever looser forms until one has a timetable.
type planner struct {
	*draft
	Options
	occasion search.Occasion
	anchored bool
	mending  bool // a best effort whose rules have not changed
	hurrying bool // the topics that were added are to start soon
	stages   []Stage
	err      error // the first from the search
}

func (s *planner) repairing() bool { return s.occasion != search.Planning }

// pose returns the attempt with the days that have no budget of their own at peak. If frozen, today's list stays.
func (s *planner) pose(peak time.Duration, frozen bool) *attempt {
	a := s.attempt(peak, s.anchored, s.repairing())
	if s.hurrying {
		s.startAddedSoon(a)
	}
	if s.occasion == search.Extended {
		s.freeUnseen(a)
	}
	if frozen {
		a.freeze()
	}
	return a
}

// freeUnseen lets the studies move that are planned beyond what has been shown.
func (s *planner) freeUnseen(a *attempt) {
	shown := s.day(s.Visible(s.today))
	for i, r := range s.rows {
		if g := &a.goals.Units[i]; s.Settings.End(*r.Unit) == 0 {
			g.Had = slices.DeleteFunc(g.Had, func(day int) bool { return day > shown })
		}
	}
}

func (s *planner) lightest(closeFrom time.Duration, frozen bool) *attempt {
	return s.seekLeast(s.pose(MaxLength, frozen), closeFrom)
}

// An answer is a result of the solver, with the budget that it needs.
type answer struct {
	feasible.Result
	peak, bound time.Duration
}

func (s *planner) options(a *attempt) search.Options {
	o := search.Options{Occasion: s.occasion}
	o.Seed, o.Effort, o.Patience = s.Seed, s.Effort, 2*s.Effort
	o.Log = func(stage search.Stage) { s.stages = append(s.stages, Stage(stage)) }
	brief := briefSeconds + float64(len(s.rows))/10_000
	switch {
	case s.Trial:
		o.Effort, o.Patience, o.Unexplained = firstFound, brief, true
		o.Occasion = max(o.Occasion, search.Changed)
	case s.repairing():
		o.Effort, o.Patience, o.Enough = 2*brief, brief, int(s.Timetable.Peak/s.tick)
	case s.Effort > 0:
		o.Patience += brief
	}
	if s.Progress != nil && a.MinPeak {
		o.Progress = func(peak, bound int) { s.Progress(time.Duration(peak)*s.tick, time.Duration(bound)*s.tick) }
	}
	return o
}

func (s *planner) solve(ctx context.Context, a *attempt) answer {
	// Only the second stage keeps siblings apart.
	r, err := a.solve(ctx, s.options(a), s.Trial && len(a.Siblings) == 0)
	if s.err == nil {
		s.err = err
	}
	if r.Status.Found() {
		r.Days = r.Days[:len(s.rows)]
	}
	return answer{Result: r, peak: time.Duration(r.Peak) * s.tick, bound: time.Duration(r.Bound) * s.tick}
}

// budgeted reports whether every day's budget is settled: its own, or in a repair the peak and the reserve.
func (s *planner) budgeted() bool {
	return !s.auto() || s.repairing() && s.Settings.Reserve > 0 && s.Timetable.Peak > 0
}

// standingPeak is the peak of a budgeted timetable.
func (s *planner) standingPeak() time.Duration {
	if !s.auto() {
		return 0
	}
	return s.Timetable.Peak
}

// begun reports whether the user is working through a list that is still right for today.
func (s *planner) begun() bool {
	return s.anchored && s.begunToday() && !s.missedAny() &&
		s.logged[0]+s.plannedToday() <= s.Budget(s.today) && (s.repairing() || s.budgets[0] != auto)
}

// within searches where every day's budget is settled.
func (s *planner) within(ctx context.Context, frozen bool) answer {
	found := s.solve(ctx, s.pose(s.Ceiling(), frozen))
	found.peak, found.bound = s.standingPeak(), 0
	return found
}

// least searches for the least budget, which in a repair is no less than it was.
func (s *planner) least(ctx context.Context, frozen bool) answer {
	if old := s.Timetable.Peak; s.repairing() && old > 0 {
		found := s.solve(ctx, s.lightest(old, frozen))
		if found.Status.Found() {
			found.peak, found.bound = max(found.peak, old), 0
			return found
		}
	}
	found := s.solve(ctx, s.lightest(MaxLength, frozen))
	busiest := slices.Max(s.logged)
	if found.Status.Found() && busiest > 0 && found.peak == busiest {
		// One long day in the log must not become the budget of all the others.
		closed := s.solve(ctx, s.lightest(busiest, frozen))
		if closed.Status.Found() && closed.Peak < found.Peak {
			found = closed
		}
	}
	if s.repairing() {
		found.peak = max(found.peak, s.Timetable.Peak)
	}
	return found
}

// strict searches for a timetable that gives up nothing. It changes today's list only if it must.
func (s *planner) strict(ctx context.Context) (found answer) {
	for _, frozen := range slices.Compact([]bool{s.begun(), false}) {
		for _, s.hurrying = range slices.Compact([]bool{s.growing(), false}) {
			if s.budgeted() {
				found = s.within(ctx, frozen)
			} else {
				found = s.least(ctx, frozen)
			}
			if found.Status.Found() {
				return found
			}
		}
	}
	return found
}

// growing reports whether topics were added to a timetable whose daily time spacer chooses.
func (s *planner) growing() bool {
	return s.anchored && !s.Trial && s.occasion <= search.Changed && s.auto() && s.added() > 0
}

// grow raises the peak by what the added topics need to start soon. What the
// timetable has taken of the reserve is not theirs, so missed days do not creep into it.
func (s *planner) grow(ctx context.Context) {
	loads, busiest := map[Date]time.Duration{}, s.Timetable.Peak
	for _, study := range s.Timetable.Studies {
		loads[study.Date] += study.Cost
		if day := s.dayOf(study.Date); day > 0 && s.budgets[day-1] == auto {
			busiest = max(busiest, loads[study.Date])
		}
	}
	for _, s.hurrying = range []bool{true, false} {
		a := s.lightest(0, s.begun())
		o := s.options(a)
		o.Enough, o.Unexplained = int(busiest/s.tick), true
		r, _ := a.solve(ctx, o, true)
		if r.Status.Found() {
			s.Timetable.Peak += max(time.Duration(r.Peak)*s.tick-busiest, 0)
			return
		}
	}
}

// unpinned is strict, and releases the pins that stand in its way.
func (s *planner) unpinned(ctx context.Context) (found answer, released []Study) {
	found = s.strict(ctx)
	var pinned []int
	var pins []Date
	for i, r := range s.rows {
		if r.Pin != 0 && !found.Status.Found() {
			pinned, pins, r.Pin = append(pinned, i), append(pins, r.Pin), 0
		}
	}
	if pinned == nil {
		return found, nil
	}
	// Each pin takes a search. So many come from another program, and a best effort keeps them all.
	const mostTried = 20
	if len(pinned) <= mostTried || !s.BestEffort {
		found = s.strict(ctx)
	}
	for k, i := range pinned {
		r := &s.rows[i]
		r.Pin = pins[k]
		if !found.Status.Found() {
			continue
		}
		with := s.strict(ctx)
		if with.Status.Found() {
			found = with
		} else {
			released, r.Pin = append(released, Study{Unit: r.ID, Date: r.Pin}), 0
		}
	}
	return found, released
}

func (s *planner) bestEffort(ctx context.Context) answer {
	found := answer{Result: feasible.Result{Status: spacing.Solved}, peak: s.standingPeak()}
	s.hurrying = false
	a := s.pose(s.Ceiling(), s.begun())
	if !s.budgeted() {
		a = s.lightest(MaxLength, s.begun())
	}
	if s.err = a.Validate(); s.err != nil {
		return answer{}
	}
	o := s.options(a)
	if s.Settings.AssumeDone && !s.mending {
		o.Occasion = min(o.Occasion, search.Changed) // which topic a class can spare is a question for the whole year
	}
	days := search.BestEffort(ctx, a.Problem, a.goals, o)
	found.Days = days[:len(s.rows)]
	if s.budgeted() {
		return found
	}
	// The log's own units may have been left out, so count it apart.
	a.Units = a.Units[:len(s.rows)]
	found.peak = time.Duration(o.Enough) * s.tick
	for i, load := range check.Loads(a.Problem, days) {
		if load > 0 && s.budgets[i] == auto {
			found.peak = max(found.peak, time.Duration(load)*s.tick+s.logged[i])
		}
	}
	return found
}

func (d *draft) plannedToday() (load time.Duration) {
	for _, s := range d.Timetable.Studies {
		if s.Date == d.today {
			load += s.Cost
		}
	}
	return load
}
