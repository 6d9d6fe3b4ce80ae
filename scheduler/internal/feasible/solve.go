// Package feasible is the first stage of planning. It finds any timetable that keeps the rules, or one with
// the least peak, or proves that there is none. Start at [Solve]; negotiate.go has the local search.
package feasible

import (
	"context"
	"fmt"

	"github.com/spacer/spacer/scheduler/internal/bound"
	"github.com/spacer/spacer/scheduler/internal/check"
	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/scheduler/internal/work"
	"github.com/spacer/spacer/spacing"
)

// Options are those of timetable.Options that steer the first stage.
type Options struct {
	Seed                          uint64
	Effort, Patience              float64
	Enough                        int
	Unexplained, NoNeighbourhoods bool
	Progress                      func(peak, bound int)
}

// A Result is a timetable.Result.
type Result struct {
	Status      spacing.Status
	Days        [][]int
	Peak, Bound int
	Prices      []int
	Obstacle    bound.Obstacle
	Steps       Steps
}

// Solve needs a valid problem. When ctx ends it returns the best so far, or Unknown.
func Solve(ctx context.Context, p compile.Problem, o Options) (Result, error) {
	if len(p.Units) == 0 {
		return Result{}.With(p, [][]int{})
	}
	if o.Effort <= 0 {
		o.Effort = min(0.4+float64(len(p.Units))/600, 3)
	}
	if o.Patience <= 0 {
		o.Patience = 2 * o.Effort
	}
	s := &search{Model: compile.Compile(p), options: o}
	obstacle, blocked := bound.StartObstacle(ctx, s.Model)
	if blocked && o.Unexplained {
		return Result{Status: spacing.Infeasible, Obstacle: obstacle}, nil
	}
	searching, cancel := work.Share(ctx, 0.92)
	defer cancel()
	s.Bound = bound.Find(searching, s.Model, o.Unexplained)
	s.Impossible = s.Impossible || blocked
	s.run(searching)
	switch {
	case s.Impossible && o.Unexplained:
		return Result{Status: spacing.Infeasible}, nil
	case s.Impossible:
		if !blocked || obstacle.Cause == bound.FewStarts {
			obstacle = s.obstacle(ctx, obstacle, blocked)
		}
		return Result{Status: spacing.Infeasible, Prices: s.proof(ctx, p, compile.MaxCapacity), Obstacle: obstacle}, nil
	}
	r := Result{Status: spacing.Unknown, Bound: int(s.Peak * s.Divisor), Steps: s.steps()}
	r.Prices = s.proof(ctx, p, r.Bound-1)
	if s.best.runs == nil {
		return r, nil
	}
	return r.With(p, s.best.runs)
}

// obstacle prefers crowded days as the explanation. If blocked, the units' starts have given one too.
func (s *search) obstacle(ctx context.Context, starts bound.Obstacle, blocked bool) bound.Obstacle {
	crowding, proved := s.Crowding(ctx, s.Model)
	switch {
	case proved && (!blocked || crowding.Cause == bound.Crowded):
		return crowding
	case blocked:
		return starts
	case s.walker == nil:
		return bound.Obstacle{Cause: bound.Crowded, Days: spacing.Window{From: 1, To: s.Days}}
	}
	return bound.Obstacle{Cause: bound.Exhausted}
}

// With returns the result with a timetable, once the checker has passed that.
func (r Result) With(p compile.Problem, days [][]int) (Result, error) {
	found := check.Timetable(p, days)
	if len(found) > 0 {
		return Result{}, fmt.Errorf("internal error: the checker refused the solver's timetable: %v", found[0])
	}
	r.Status, r.Days, r.Peak = spacing.Solved, days, check.Peak(p, days)
	if p.MinPeak && r.Bound > r.Peak {
		return Result{}, fmt.Errorf("internal error: the bound %d is above the peak %d", r.Bound, r.Peak)
	}
	if p.MinPeak && r.Bound == r.Peak {
		r.Status = spacing.Optimal
	}
	return r, nil
}

// proof returns the prices if the checker finds that they refute the ceiling, in the time left.
func (s *search) proof(ctx context.Context, p compile.Problem, ceiling int) []int {
	prices := s.Proof()
	if ceiling < 0 || !check.Refutes(ctx, p, prices, ceiling) {
		return nil
	}
	return prices
}
