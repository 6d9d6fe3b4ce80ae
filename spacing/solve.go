package spacing

import (
	"context"
	"fmt"
	"math"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"github.com/spacer/spacer/spacing/internal/engine"
)

// A Result is the answer to a [Problem].
type Result struct {
	Status   Status
	Sequence []string // if Solved
}

// A searcher is one complete search, run a slice of work at a time.
type searcher struct {
	run      func() Status
	sequence func() []string
}

// Solve finds a sequence or proves that there is none. If ctx ends first the
// status is Unknown. The same problem and seed give the same sequence, and it
// has passed [Problem.Check].
func (p Problem) Solve(ctx context.Context, seed uint64) (Result, error) {
	m, err := compile(p)
	if err != nil {
		return Result{}, err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var halves atomic.Int32
	status, winner := race(ctx, cancel, func(lane int) *searcher {
		if s := m.ensembleSearcher(ctx, seed, lane, &halves); s != nil {
			return s
		}
		if lane == 0 {
			return m.engineSearcher(ctx, seed, 50)
		}
		if s := m.walkSearcher(ctx); s != nil {
			return s
		}
		return m.engineSearcher(ctx, seed, 1000)
	})
	if status != Solved {
		return Result{Status: status}, nil
	}
	return p.checked(winner.sequence())
}

func (p Problem) checked(sequence []string) (Result, error) {
	found := p.violations(sequence)
	if len(found) > 0 {
		return Result{}, fmt.Errorf("internal error: the checker refused the solver's sequence: %v", found[0])
	}
	return Result{Solved, sequence}, nil
}

// race runs two searchers side by side. A proof ends the race at once. Of two
// solutions the one that took fewer slices wins, so timing does not choose.
func race(ctx context.Context, cancel func(), start func(lane int) *searcher) (Status, *searcher) {
	const lanes = 2
	var searchers [lanes]*searcher
	var refuted atomic.Bool
	var finish atomic.Int64 // slice·lanes + lane of the best solution
	finish.Store(math.MaxInt64)
	var running sync.WaitGroup
	panics := make(chan string, lanes) // for the caller, who cannot recover another goroutine's
	for lane := range lanes {
		running.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					panics <- fmt.Sprintf("%v\n%s", cause, debug.Stack())
					cancel()
				}
			}()
			searchers[lane] = start(lane)
			for turn := int64(lane); turn < finish.Load() && ctx.Err() == nil; turn += lanes {
				switch searchers[lane].run() {
				case Infeasible:
					refuted.Store(true)
					cancel()
				case Solved:
					for best := finish.Load(); turn < best && !finish.CompareAndSwap(best, turn); {
						best = finish.Load()
					}
				default:
				}
			}
		})
	}
	running.Wait()
	switch {
	case len(panics) > 0:
		panic(<-panics)
	case refuted.Load():
		return Infeasible, nil
	case finish.Load() == math.MaxInt64:
		return Unknown, nil
	}
	return Solved, searchers[finish.Load()%lanes]
}

func statusOf(o engine.Outcome) Status {
	return [...]Status{engine.Paused: Unknown, engine.Found: Solved, engine.Exhausted: Infeasible}[o]
}
