// Package search is the second stage of planning: one local search on one score, for a first plan, a
// repair, a best effort and the extras. Start at [Solve] and [BestEffort]; anneal.go has the search.
package search

import (
	"context"
	"time"

	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/scheduler/internal/feasible"
	"github.com/spacer/spacer/scheduler/internal/score"
	"github.com/spacer/spacer/scheduler/internal/work"
	"github.com/spacer/spacer/spacing"
)

// An Occasion says why a timetable is sought. It decides which units take turns, and for how long.
type Occasion int

// The occasions.
const (
	Planning Occasion = iota // the course is new, or the user has changed it
	Changed                  // likewise, but the user is waiting for a short answer
	Missed                   // days have passed undone
	Extended                 // the timetable is to reach further ahead, and what is stored must stay
	Logged                   // some units have been studied or moved; the others should stay
)

// Options steer both stages.
type Options struct {
	feasible.Options
	Occasion Occasion
	Log      func(Stage) // or nil
}

// A Stage is a scheduler.Stage.
type Stage struct {
	Name   string
	Status spacing.Status
	Took   time.Duration
	Score  float64
}

func (o Options) log(name string, status spacing.Status, began time.Time, score float64) {
	if o.Log != nil {
		o.Log(Stage{name, status, time.Since(began), score})
	}
}

// Solve returns a timetable that keeps every rule and scores well, or what the first stage knows instead.
// The problem must be valid.
func Solve(ctx context.Context, p compile.Problem, goals score.Goals, o Options) (feasible.Result, error) {
	j := job{model: compile.Compile(p), goals: goals, Options: o, ceiling: compile.MaxCapacity}
	checked := func(r feasible.Result, runs [][]int) (feasible.Result, error) {
		return r.With(p.Without(func(i int) bool { return goals.Units[i].MayWait && len(runs[i]) == 0 }), runs)
	}
	if p.MinPeak {
		j.ceiling = o.Enough
	}
	// Most repairs need no first stage.
	if (goals.Anchored() || o.Occasion >= Extended) && j.ceiling > 0 {
		runs := j.run(ctx)
		if runs != nil {
			return checked(feasible.Result{}, runs)
		}
	}
	began := time.Now()
	r, err := feasible.Solve(ctx, p.Without(func(i int) bool { return goals.Units[i].MayWait }), o.Options)
	o.log("feasibility", r.Status, began, 0)
	if err != nil || !r.Status.Found() {
		return r, err
	}
	j.ceiling, j.valid = max(j.ceiling, r.Peak), r.Days
	runs := j.run(ctx)
	// The least peak was found without the siblings, which may need more.
	for step := max(j.ceiling/50, 1); runs == nil && p.MinPeak && step <= 2*r.Peak+2 && ctx.Err() == nil; step *= 3 {
		j.ceiling += step
		runs = j.run(ctx)
	}
	if runs == nil {
		return feasible.Result{Status: spacing.Unknown, Bound: r.Bound}, nil
	}
	return checked(r, runs)
}

// BestEffort is timetable.Problem.BestEffort. The problem must be valid.
func BestEffort(ctx context.Context, p compile.Problem, goals score.Goals, o Options) [][]int {
	j := job{model: compile.Compile(p), goals: goals, Options: o, ceiling: compile.MaxCapacity}
	if p.MinPeak || o.Occasion <= Changed {
		j.valid, j.loose = easeMisfits(ctx, p, j.model, goals, o.Options)
	}
	if p.MinPeak {
		j.ceiling = max(o.Enough, peakFor(p, j.valid))
	}
	if j.valid != nil {
		if runs := j.run(ctx); runs != nil {
			return runs
		}
		// The first stage's peak has no room for keeping siblings apart.
		j.ceiling = min(j.ceiling+j.ceiling/2, compile.MaxCapacity)
	}
	j.valid, j.loose = nil, make([]bool, len(p.Units))
	for i, g := range goals.Units {
		j.loose[i] = !g.MayWait
	}
	return j.run(ctx)
}

// A job is one call of the search.
type job struct {
	Options
	model   *compile.Model
	goals   score.Goals
	ceiling int
	loose   []bool  // the units that may miss windows or be left out; nil if none may
	valid   [][]int // a timetable to start from and fall back on, or nil
}

// givesUp reports whether no timetable keeps the windows, even of the units that fit alone.
func (j *job) givesUp() bool { return j.loose != nil && j.valid == nil }

// The turns of a lane. Half as many lose up to a third of a point in examples/simulation, where time is shortest.
const (
	turnsToPlan, turnsToRepair = 3000, 1000 // for each unit that takes turns
	mostToPlan, mostToRepair   = 600_000, 120_000
	leastToPlan, leastToRepair = 60, 10 // for each unit, beyond that most
)

func (j *job) turns(units int) int {
	if j.Occasion == Planning {
		return min(turnsToPlan*units, mostToPlan+leastToPlan*units)
	}
	return min(turnsToRepair*units, mostToRepair+leastToRepair*units)
}

// Beyond so many units times days, one lane of a best effort after missed days tries only the units near them.
const largeCourse = 400_000

// noticeable is the gain for each unit below which the timetable that has moved less is kept.
const noticeable = 0.002

// A start is what a lane starts from, and which units it may change.
type start struct {
	from   origin
	within scope
}

// rounds returns the lanes to try, round by round until one is solved. Those that move less come first.
// A start from the valid timetable can fail only for the sake of siblings.
func (j *job) rounds() [][]start {
	alone, near := start{fromStored, broken}, start{fromStored, disturbed}
	stored, built, valid := start{fromStored, everyUnit}, start{fromNothing, everyUnit}, start{fromValid, everyUnit}
	switch anchored := j.goals.Anchored(); {
	case j.valid != nil && anchored:
		return [][]start{{stored, valid}, {built}}
	case j.valid != nil && j.model.MinPeak:
		return [][]start{{valid, valid}, {built, built}}
	case j.valid != nil:
		return [][]start{{valid, built}}
	case !anchored && j.Occasion <= Missed:
		return [][]start{{built, built}}
	case j.Occasion <= Changed:
		return [][]start{{near, stored, built}}
	case j.Occasion == Missed && j.loose == nil:
		return [][]start{{near, near}, {stored, built}}
	case j.Occasion == Missed && len(j.model.Units)*j.model.Days > largeCourse:
		return [][]start{{near, stored}}
	case j.Occasion == Missed:
		return [][]start{{stored, stored}}
	case j.loose != nil:
		// A best effort is valid without the studies that find no room, so there they must be able to eject others.
		return [][]start{{near}}
	}
	return [][]start{{alone}, {near, near}, {stored, built}}
}

// run returns the best timetable that its lanes find, or else the valid one if that keeps siblings apart.
func (j *job) run(ctx context.Context) [][]int {
	ceiling, began, name := int64(j.ceiling)/j.model.Divisor, time.Now(), "local search"
	if j.loose != nil {
		name = "best effort"
	}
	s := score.New(j.model, j.goals, j.model.RoomUnder(ceiling), !j.givesUp())
	switch {
	case j.Occasion <= Changed:
		s.CapMoves()
	case j.Occasion == Extended:
		s.ForbidMoves()
	default:
		s.Steady()
	}
	for _, starts := range j.rounds() {
		lanes := make([]*lane, len(starts))
		var searches []func()
		for k, start := range starts {
			lanes[k] = newLane(j, s, ceiling, uint64(k))
			searches = append(searches, func() { lanes[k].search(ctx, start.from, start.within) })
		}
		work.Together(searches...)
		var best *lane
		for k, l := range lanes {
			var margin float64
			if best != nil && best.scope == disturbed && starts[k].within == everyUnit {
				margin = noticeable * float64(len(s.Goals))
			}
			if l.solved && (best == nil || l.total() > best.total()+margin) {
				best = l
			}
		}
		if best != nil {
			j.log(name, spacing.Solved, began, best.total())
			return best.Runs
		}
	}
	j.log(name, spacing.Unknown, began, 0)
	if j.model.Together(j.valid) {
		return nil
	}
	return j.valid
}
