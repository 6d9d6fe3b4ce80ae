package timetable

import (
	"context"
	"fmt"
	"slices"

	"github.com/spacer/spacer/scheduler/internal/feasible"
	"github.com/spacer/spacer/scheduler/internal/search"
	"github.com/spacer/spacer/spacing"
)

// Options steer a search. The zero value takes about a second for an ordinary course.
type Options struct {
	Seed uint64
	// Effort is the work to spend on lowering the peak, and Patience the work
	// after which to give up without a timetable. One unit takes about a second.
	// Work is counted, not timed, and more of it only continues the same search.
	// Zero chooses by the size of the problem.
	Effort, Patience float64
	// Enough is a peak below which there is no need to go.
	Enough int
	// Unexplained saves the time of finding the Obstacle and Prices for Infeasible.
	Unexplained bool
	// Wishes, if given, holds one for each unit, and chooses among the valid timetables.
	Wishes []Wish
	// Dates, if given, says when each day falls, where the days do not follow one another.
	Dates []int
	// Repairing has [Problem.BestEffort] leave alone the units whose earlier days still hold.
	Repairing bool
	// Slip, if above 0, says that days have been missed, so that a repair may move any unit that gains by it.
	Slip float64
	// NoNeighbourhoods leaves out the large-neighbourhood search, to measure what that adds.
	NoNeighbourhoods bool
	// Progress, if set, is told of each better peak.
	Progress func(peak, bound int)
}

// A Result is the answer to a [Problem].
type Result struct {
	Status spacing.Status
	Days   [][]int // of each unit, if Status.Found
	Peak   int
	Bound  int // under MinPeak, no timetable has a lower peak
	// Prices, if given, prove the Bound or an Infeasible status: see [Problem.Refutes].
	Prices []int
	// Obstacle says why the status is Infeasible.
	Obstacle Obstacle
	Steps    Steps
}

// Solve finds a timetable or proves that there is none. When ctx ends it
// returns the best so far, or Unknown. Until then the same problem and options
// give the same result. Every timetable and all prices have passed the checker.
func (p Problem) Solve(ctx context.Context, o Options) (r Result, err error) {
	if err := p.validateWith(o); err != nil {
		return r, err
	}
	var found feasible.Result
	if o.Wishes == nil {
		found, err = feasible.Solve(ctx, p.internal(), o.internal().Options)
	} else {
		found, err = search.Solve(ctx, p.internal(), p.goals(o), o.internal())
	}
	why, steps := found.Obstacle, found.Steps
	return Result{
		Status: found.Status, Days: found.Days, Peak: found.Peak, Bound: found.Bound, Prices: found.Prices,
		Obstacle: Obstacle{Cause(why.Cause), why.Unit, why.Study, why.Days, why.Short, why.Shares},
		Steps:    Steps{Tried: steps.Tried, Gained: steps.Gained, Overflow: steps.Overflow},
	}, err
}

// BestEffort returns days that keep every capacity, minimum gap, deadline and
// order in a problem that may have no timetable, and that are remembered as well
// as it can manage. Reviews may come late or not at all, and a unit is left out
// if its time buys more elsewhere. [Unit.Owed] tells what a unit lost. There is
// an answer even if ctx has ended.
func (p Problem) BestEffort(ctx context.Context, o Options) ([][]int, error) {
	if err := p.validateWith(o); err != nil {
		return nil, err
	}
	if o.Wishes == nil {
		o.Wishes = make([]Wish, len(p.Units))
	}
	return search.BestEffort(ctx, p.internal(), p.goals(o), o.internal()), nil
}

// Steps counts the steps of large-neighbourhood search, and what they gained.
type Steps struct {
	Tried, Gained int
	Overflow      int // the load that they took off overfull days
	Restored      int // always 0, since a repair takes no such steps
}

func (o Options) internal() search.Options {
	inner := search.Options{Options: feasible.Options{
		Seed: o.Seed, Effort: o.Effort, Patience: o.Patience, Enough: o.Enough, Unexplained: o.Unexplained,
		NoNeighbourhoods: o.NoNeighbourhoods, Progress: o.Progress,
	}}
	switch {
	case o.Repairing && o.Slip == 0:
		inner.Occasion = search.Logged
	case o.Repairing || slices.ContainsFunc(o.Wishes, func(w Wish) bool { return len(w.Had) > 0 }):
		inner.Occasion = search.Missed
	}
	return inner
}

func (p Problem) validateWith(o Options) error {
	switch {
	case o.Wishes != nil && len(o.Wishes) != len(p.Units):
		return fmt.Errorf("%d wishes for %d units", len(o.Wishes), len(p.Units))
	case o.Dates != nil && (len(o.Dates) != len(p.Capacity) || !slices.IsSorted(o.Dates)):
		return fmt.Errorf("there must be a date for each of the %d days, in order", len(p.Capacity))
	}
	return p.Validate()
}
