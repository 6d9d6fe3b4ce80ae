package timetable

import (
	"context"
	"slices"
	"sync"

	"github.com/spacer/spacer/spacing"
)

// secondOfWork is about the work that one core does in a second.
const secondOfWork = 64_000_000

// ownRounds is how long the first lane keeps to its own start, which is slower to pay off than a filled one.
const ownRounds = 8

// A search runs two lanes side by side. They meet after each round of a fixed
// amount of work, so the answer does not depend on which of them is faster.
type search struct {
	*model
	estimate
	reviews estimate // by their number alone, where that is limited
	options Options
	lanes   [2]lane
	best    found
	keep    *anchors // or nil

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

func both(first, second func()) {
	var running sync.WaitGroup
	running.Go(second)
	first()
	running.Wait()
}

func (s *search) done() bool {
	return s.impossible || s.best.runs != nil && (!s.minPeak || s.best.peak <= s.enough())
}

func (s *search) enough() int64 { return max(s.bound, int64(s.options.Enough)/s.divisor) }

func (s *search) run(ctx context.Context) {
	effort := int(min(s.options.Effort, 1e6) * secondOfWork)
	patience := int(min(s.options.Patience, 1e6) * secondOfWork)
	for round, spent := 0, 0; !s.done() && ctx.Err() == nil; round++ {
		if s.best.runs != nil && spent >= effort || spent >= max(effort, patience) {
			return
		}
		slice := min(5000*len(s.units)<<min(round, 20), secondOfWork/40+500*len(s.units))
		walked, filled := spacing.Unknown, found{}
		both(func() { s.negotiate(ctx, 0, slice) }, func() {
			switch {
			case round == 1 && len(s.links) > 0:
				filled = s.fill(ctx)
			case s.small() && round%4 != 0:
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
		l.ceiling = MaxCapacity
		if s.minPeak {
			l.ceiling = s.enough() + s.enough()/20 + s.typical/4
		}
		l.negotiation = newNegotiation(s.model, s.multipliers.load, l.ceiling, s.options.Seed, uint64(number))
		l.plain = s.options.NoNeighbourhoods
		if !s.minPeak {
			l.room = s.evenRoom()
		}
		if !l.start(ctx, s.starts) {
			return
		}
		if !s.minPeak {
			l.settle(ctx, l.work+slice/2)
			l.aim(l.ceiling)
		}
	case l.best.runs != nil:
		l.aim((l.ceiling + l.best.peak) / 2)
	case s.minPeak:
		l.aim(min(l.ceiling+(l.ceiling-s.enough())/2+1, MaxCapacity))
	}
	limit := l.work + slice
	for l.settle(ctx, limit) {
		l.best = (found{l.snapshot(), l.peak()})
		if !s.minPeak || l.best.peak <= s.enough() {
			return
		}
		l.aim(l.best.peak - max(1, (l.best.peak-s.enough())/6))
	}
}

// evenRoom cuts every day to a little over the share of it that is needed, so
// that a search with room to spare starts evenly.
func (s *search) evenRoom() []int64 {
	room, dearest := slices.Clone(s.capacity), int64(0)
	for _, u := range s.units {
		dearest = max(dearest, u.learn, u.review)
	}
	for day, c := range room {
		room[day] = min(c, int64(1.1*s.level*float64(c))+dearest)
	}
	return room
}

func (l *lane) aim(ceiling int64) { l.ceiling, l.room = ceiling, l.roomUnder(ceiling) }

// walk searches the product automaton for a timetable lighter than the best.
func (s *search) walk(ctx context.Context, slice int) spacing.Status {
	ceiling := int64(MaxCapacity)
	if s.best.runs != nil {
		ceiling = s.best.peak - 1
	}
	if s.walker == nil || ceiling != s.walkerCeiling {
		s.exact, s.walkerCeiling = newExactSearch(s.model, s.multipliers.load, ceiling), ceiling
		s.walker = spacing.NewWalker(s.exact)
	}
	return s.walker.Run(ctx, slice/(20+len(s.units)))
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
		b := newBoard(s.model, MaxCapacity)
		b.set(s.exact.runs())
		offer(found{b.runs, b.peak()})
	case walked == spacing.Infeasible && s.best.runs == nil:
		s.impossible = true
	case walked == spacing.Infeasible:
		s.bound = s.best.peak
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
			l.set(s.best.runs)
			l.aim(s.best.peak - 1)
		}
	}
	if s.options.Progress != nil && (before.runs == nil || s.best.peak < before.peak) {
		s.options.Progress(int(s.best.peak*s.divisor), int(s.bound*s.divisor))
	}
}

// steps adds up the large-neighbourhood search so far.
func (s *search) steps() (sum Steps) {
	for _, l := range s.lanes {
		if l.negotiation != nil {
			sum.add(l.near.steps)
		}
	}
	if s.keep != nil {
		sum.add(s.keep.steps)
	}
	return sum
}
