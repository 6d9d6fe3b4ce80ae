package timetable

import (
	"context"
	"slices"
	"sort"

	"github.com/spacer/spacer/spacing"
)

// fill is first fit with bisection on the ceiling, in O(n·k·days) time a try.
// It places the units one by one, each as early as it fits, under the lowest
// ceiling at which that works. Negotiation shifts a long chain only slowly, and
// this packs one well from the start. It returns no runs if it fails.
func (s *search) fill(ctx context.Context) (best found) {
	starts := make([]int, len(s.units))
	copy(starts, s.starts)
	for _, i := range s.order {
		for _, l := range s.units[i].leaders {
			starts[i] = max(starts[i], starts[s.links[l].leader])
		}
	}
	order := slices.Clone(s.order)
	slices.SortStableFunc(order, func(i, j int) int { return starts[i] - starts[j] })
	works := func(ceiling int64) bool {
		b := newBoard(s.model, ceiling)
		if !b.fill(ctx, order, s.multipliers.load) {
			return false
		}
		best = found{b.runs, b.peak()}
		return true
	}
	if !s.minPeak {
		works(MaxCapacity)
		return best
	}
	low, step := s.enough(), s.enough()/8+1
	for ; !works(low + step); low, step = low+step, 2*step {
		if low > slices.Max(s.capacity) || ctx.Err() != nil {
			return best
		}
	}
	sort.Search(16, func(part int) bool { return works(low + step*int64(part)/16) })
	return best
}

func (b *board) fill(ctx context.Context, order []int, prices []int64) bool {
	var u *unit
	costs := spacing.Costs{Place: func(study, first int, cost []int64) {
		for j := range cost {
			// Among days of one price, the emptier is better.
			day := first + j
			if study > 0 && study < u.sittings && b.fits(u, study, day) {
				cost[j] = int64(day) * topPrice << 6 // the followers wait for it
				continue
			}
			cost[j] = never
			if b.fits(u, study, day) {
				cost[j] = prices[day] + (prices[day]/16+1)*b.load[day]/max(b.room[day], 1)
			}
		}
	}}
	for turn, i := range order {
		u = &b.units[i]
		day := max(b.between(i).From, u.First.From)
		for day < u.End && !b.fits(u, 0, day) {
			day++
		}
		placed := false
		for reach := 0; !placed && reach < 4*b.days; reach = 4*reach + 1 {
			placed = b.place(i, spacing.Window{From: day, To: day + reach}, costs)
		}
		if !placed || turn%256 == 0 && ctx.Err() != nil {
			return false
		}
	}
	return true
}
