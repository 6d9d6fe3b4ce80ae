package feasible

import (
	"context"
	"slices"
	"sort"

	"github.com/spacer/spacer/scheduler/internal/bound"
	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/spacing"
)

// fill is first fit with bisection on the ceiling, in O(n·k·days) time a try.
// It places the units one by one, each as early as it fits, under the lowest
// ceiling at which that works. Negotiation shifts a long chain only slowly, and
// this packs one well from the start. It returns no runs if it fails.
func (s *search) fill(ctx context.Context) (best found) {
	starts := make([]int, len(s.Units))
	copy(starts, s.Starts)
	for _, i := range s.Order {
		for _, l := range s.Units[i].Leaders {
			starts[i] = max(starts[i], starts[s.Links[l].Leader])
		}
	}
	order := slices.Clone(s.Order)
	slices.SortStableFunc(order, func(i, j int) int { return starts[i] - starts[j] })
	works := func(ceiling int64) bool {
		b := compile.NewBoard(s.Model, ceiling)
		if !firstFit(ctx, b, order, s.Prices) {
			return false
		}
		best = found{b.Runs, b.Peak()}
		return true
	}
	if !s.MinPeak {
		works(compile.MaxCapacity)
		return best
	}
	low, step := s.enough(), s.enough()/8+1
	for ; !works(low + step); low, step = low+step, 2*step {
		if low > slices.Max(s.Capacity) || ctx.Err() != nil {
			return best
		}
	}
	sort.Search(16, func(part int) bool { return works(low + step*int64(part)/16) })
	return best
}

func firstFit(ctx context.Context, b *compile.Board, order []int, prices []int64) bool {
	var u *compile.Unit
	costs := spacing.Costs{Place: func(study, first int, cost []int64) {
		for j := range cost {
			// Among days of one price, the emptier is better.
			day := first + j
			if study > 0 && study < u.Sittings && b.Fits(u, study, day) {
				cost[j] = int64(day) * bound.TopPrice << 6 // the followers wait for it
				continue
			}
			cost[j] = spacing.Never
			if b.Fits(u, study, day) {
				cost[j] = prices[day] + (prices[day]/16+1)*b.Load[day]/max(b.Room[day], 1)
			}
		}
	}}
	for turn, i := range order {
		u = &b.Units[i]
		day := max(b.Between(i).From, u.First.From)
		for day < u.End && !b.Fits(u, 0, day) {
			day++
		}
		placed := false
		for reach := 0; !placed && reach < 4*b.Days; reach = 4*reach + 1 {
			placed = b.Place(i, spacing.Window{From: day, To: day + reach}, costs)
		}
		if !placed || turn%256 == 0 && ctx.Err() != nil {
			return false
		}
	}
	return true
}
