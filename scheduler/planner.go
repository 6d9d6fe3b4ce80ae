package scheduler

import (
	"context"
	"slices"
	"time"

	"github.com/spacer/spacer/scheduler/timetable"
	"github.com/spacer/spacer/spacing"
)

// firstFound is an effort so small that the solver stops at its first timetable.
const firstFound = 1e-9

// briefSeconds is the work of a trial or a repair in a small course. It
// keeps a day's first command within half a second.
const briefSeconds = 0.06

// missedShare is the share of the coming days that a student who has missed some is expected to miss.
// Counting on every day leaves the last topics unlearned.
const missedShare = 0.2

// A search tries a draft in ever looser forms until one has a timetable.
type search struct {
	*draft
	Options
	repairing bool
	anchored  bool
	mending   bool  // a best effort whose rules have not changed
	repacing  bool  // the paced rows start anew
	err       error // the first from the solver
}

// An answer is a result of the solver, with the budget that it needs.
type answer struct {
	timetable.Result
	peak, bound time.Duration
	frozen      bool // it left today's list alone
}

func (s *search) options(a *attempt) timetable.Options {
	o := timetable.Options{Seed: s.Seed, Wishes: a.wishes, Effort: s.Effort, Patience: 2 * s.Effort}
	o.Repairing = s.mending || s.repairing && len(s.Timetable.Losses) == 0
	brief := briefSeconds + float64(len(s.rows))/10_000
	switch {
	case s.Trial:
		o.Effort, o.Patience, o.Unexplained, o.Wishes = firstFound, brief, true, nil
	case s.repairing:
		o.Effort, o.Patience, o.Enough = 2*brief, brief, int(s.Timetable.Peak/s.tick)
	case s.Effort > 0:
		o.Patience += brief
	}
	if s.Progress != nil && a.MinPeak {
		o.Progress = func(peak, bound int) { s.Progress(time.Duration(peak)*s.tick, time.Duration(bound)*s.tick) }
	}
	for day := 1; day <= s.days; day++ {
		o.Dates = append(o.Dates, int(s.date(day)))
	}
	return o
}

func (s *search) solve(ctx context.Context, a *attempt) answer {
	r, err := a.Solve(ctx, s.options(a))
	if s.err == nil {
		s.err = err
	}
	if r.Status.Found() {
		r.Days = r.Days[:len(s.rows)]
	}
	return answer{Result: r, peak: time.Duration(r.Peak) * s.tick, bound: time.Duration(r.Bound) * s.tick}
}

// budgeted reports whether every day's budget is settled: its own, or in a repair the peak and the reserve.
func (s *search) budgeted() bool {
	return !s.auto() || s.repairing && s.Settings.Reserve > 0 && s.Timetable.Peak > 0
}

// standingPeak is the peak of a budgeted timetable.
func (s *search) standingPeak() time.Duration {
	if !s.auto() {
		return 0
	}
	return s.Timetable.Peak
}

// begun reports whether the user is working through a list that is still right for today.
func (s *search) begun() bool {
	return s.anchored && s.begunToday() && !s.missedAny() &&
		s.logged[0]+s.plannedToday() <= s.Budget(s.today) && (s.repairing || s.budgets[0] != auto)
}

// within searches where every day's budget is settled.
func (s *search) within(ctx context.Context, frozen bool) answer {
	found := s.solve(ctx, s.attempt(s.Ceiling(), frozen))
	found.peak, found.bound = s.standingPeak(), 0
	return found
}

// least searches for the least budget, which in a repair is no less than it was.
func (s *search) least(ctx context.Context, frozen bool) answer {
	if old := s.Timetable.Peak; s.repairing && old > 0 {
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
	if s.repairing {
		found.peak = max(found.peak, s.Timetable.Peak)
	}
	return found
}

// strict searches for a timetable that gives up nothing. It changes today's list only if it must.
func (s *search) strict(ctx context.Context) (found answer) {
	paced := slices.ContainsFunc(s.rows, func(r row) bool { return r.paced && len(r.pending) > 0 })
	for _, frozen := range slices.Compact([]bool{s.begun(), false}) {
		for _, s.repacing = range slices.Compact([]bool{!paced || !s.repairing || s.missedAny(), true}) {
			if s.budgeted() {
				found = s.within(ctx, frozen)
			} else {
				found = s.least(ctx, frozen)
			}
			found.frozen = frozen
			if found.Status.Found() {
				return found
			}
		}
	}
	return found
}

// unpinned is strict, and releases the pins that stand in its way.
func (s *search) unpinned(ctx context.Context) (found answer, released []Study) {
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
	found = s.strict(ctx)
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

func (s *search) bestEffort(ctx context.Context) answer {
	found := answer{Result: timetable.Result{Status: spacing.Solved}, peak: s.standingPeak(), frozen: s.begun()}
	s.repacing = true
	a := s.attempt(s.Ceiling(), found.frozen)
	if !s.budgeted() {
		a = s.lightest(MaxLength, found.frozen)
	}
	o := s.options(a)
	if s.repairing && s.missedAny() || s.repairing && !s.Timetable.Accepted {
		o.Slip = missedShare
	}
	days, err := a.BestEffort(ctx, o)
	if err != nil {
		s.err = err
		return answer{}
	}
	found.Days = days[:len(s.rows)]
	if s.budgeted() {
		return found
	}
	// The log's own units may have been left out, so count it apart.
	a.Units = a.Units[:len(s.rows)]
	found.peak = time.Duration(o.Enough) * s.tick
	for i, load := range a.Loads(days) {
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
