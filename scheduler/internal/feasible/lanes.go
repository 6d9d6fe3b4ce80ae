package feasible

import (
	"context"
	"slices"

	"github.com/spacer/spacer/scheduler/internal/bound"
	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/scheduler/internal/work"
	"github.com/spacer/spacer/spacing"
)

// ownRounds is how long the first lane keeps to its own start, which is slower to pay off than a filled one.
const ownRounds = 8

// A search runs two lanes side by side. They meet after each round of a fixed
// amount of work, so the answer does not depend on which of them is faster.
type search struct {
	*compile.Model
	bound.Bound
	options Options
	lanes   [2]lane
	best    found

	walker        *spacing.Walker
	exact         *exactSearch
	walkerCeiling int64
}

type found struct {
	runs [][]int // nil if there is no timetable yet
	peak int64
}

type lane struct {
	*negotiation
	best    found
	ceiling int64
}

func (s *search) done() bool {
	return s.Impossible || s.best.runs != nil && (!s.MinPeak || s.best.peak <= s.enough())
}

func (s *search) enough() int64 { return max(s.Peak, int64(s.options.Enough)/s.Divisor) }

func (s *search) run(ctx context.Context) {
	effort := int(min(s.options.Effort, 1e6) * work.Second)
	patience := int(min(s.options.Patience, 1e6) * work.Second)
	for round, spent := 0, 0; !s.done() && ctx.Err() == nil; round++ {
		if s.best.runs != nil && spent >= effort || spent >= max(effort, patience) {
			return
		}
		slice := min(5000*len(s.Units)<<min(round, 20), work.Second/40+500*len(s.Units))
		walked, filled := spacing.Unknown, found{}
		work.Together(func() { s.negotiate(ctx, 0, slice) }, func() {
			switch {
			case round == 1 && len(s.Links) > 0:
				filled = s.fill(ctx)
			case small(s.Model) && round%4 != 0:
				walked = s.walk(ctx, slice)
			default:
				s.negotiate(ctx, 1, slice)
			}
		})
		spent += slice
		s.meet(walked, filled, round)
	}
}

func (s *search) negotiate(ctx context.Context, number, slice int) {
	l := &s.lanes[number]
	switch {
	case l.negotiation == nil:
		l.ceiling = compile.MaxCapacity
		if s.MinPeak {
			l.ceiling = s.enough() + s.enough()/20 + s.Typical/4
		}
		l.negotiation = newNegotiation(s.Model, s.Prices, l.ceiling, s.options.Seed, uint64(number))
		l.plain = s.options.NoNeighbourhoods
		if !s.MinPeak {
			l.Room = s.evenRoom()
		}
		if !l.start(ctx, s.Starts) {
			return
		}
		if !s.MinPeak {
			l.settle(ctx, l.Work+slice/2)
			l.aim(l.ceiling)
		}
	case l.best.runs != nil:
		l.aim((l.ceiling + l.best.peak) / 2)
	case s.MinPeak:
		l.aim(min(l.ceiling+(l.ceiling-s.enough())/2+1, compile.MaxCapacity))
	}
	limit := l.Work + slice
	for l.settle(ctx, limit) {
		l.best = (found{l.Snapshot(), l.Peak()})
		if !s.MinPeak || l.best.peak <= s.enough() {
			return
		}
		l.aim(l.best.peak - max(1, (l.best.peak-s.enough())/6))
	}
}

// evenRoom cuts every day to a little over the share of it that is needed, so
// that a search with room to spare starts evenly.
func (s *search) evenRoom() []int64 {
	room, dearest := slices.Clone(s.Capacity), int64(0)
	for _, u := range s.Units {
		dearest = max(dearest, u.Learn, u.Review)
	}
	for day, c := range room {
		room[day] = min(c, int64(1.1*s.Level*float64(c))+dearest)
	}
	return room
}

func (l *lane) aim(ceiling int64) { l.ceiling, l.Room = ceiling, l.RoomUnder(ceiling) }

// walk searches the product automaton for a timetable lighter than the best.
func (s *search) walk(ctx context.Context, slice int) spacing.Status {
	ceiling := int64(compile.MaxCapacity)
	if s.best.runs != nil {
		ceiling = s.best.peak - 1
	}
	if s.walker == nil || ceiling != s.walkerCeiling {
		s.exact, s.walkerCeiling = newExactSearch(s.Model, s.Prices, ceiling), ceiling
		s.walker = spacing.NewWalker(s.exact)
	}
	return s.walker.Run(ctx, slice/(20+len(s.Units)))
}

// meet keeps the best that the round found, and lets a lane that is behind go on from it.
func (s *search) meet(walked spacing.Status, filled found, round int) {
	before := s.best
	offer := func(f found) {
		if f.runs != nil && (s.best.runs == nil || f.peak < s.best.peak) {
			s.best = f
		}
	}
	switch {
	case walked == spacing.Solved:
		b := compile.NewBoard(s.Model, compile.MaxCapacity)
		b.Set(s.exact.runs())
		offer(found{b.Runs, b.Peak()})
	case walked == spacing.Infeasible && s.best.runs == nil:
		s.Impossible = true
	case walked == spacing.Infeasible:
		s.Peak = s.best.peak
	}
	offer(filled)
	for _, l := range s.lanes {
		offer(l.best)
	}
	if s.best.runs == nil || s.done() {
		return
	}
	for i := range s.lanes {
		if l := &s.lanes[i]; l.negotiation != nil && (i > 0 || round >= ownRounds) &&
			(l.best.runs == nil || l.best.peak > s.best.peak) {
			l.best = s.best
			l.Set(s.best.runs)
			l.aim(s.best.peak - 1)
		}
	}
	if s.options.Progress != nil && (before.runs == nil || s.best.peak < before.peak) {
		s.options.Progress(int(s.best.peak*s.Divisor), int(s.Peak*s.Divisor))
	}
}

// steps adds up the large-neighbourhood search so far.
func (s *search) steps() (sum Steps) {
	for _, l := range s.lanes {
		if l.negotiation != nil {
			sum.add(l.near.steps)
		}
	}
	return sum
}
