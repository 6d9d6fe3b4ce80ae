package feasible

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/spacing"
)

// Large-neighbourhood search. A step frees a few units around one day, holds all
// the others, and places those few together by the exact search, in the room
// that is left. It finds exchanges that no one unit could make alone.

// These were chosen on examples/benchmark.
const (
	// The units that a step frees. With more, too few steps finish.
	freedUnits = 6
	// The moves after which a step gives up, for each turn of a path through it.
	stepMoves = 4
	// How far, in days, a freed unit's studies may be from the day, and its start from where it was.
	stepReach = 3
	// Steps get one part in so many of the work. Near the least peak few of them gain.
	peakShare = 16
)

// Steps counts the steps of large-neighbourhood search, and what they gained.
type Steps struct {
	Tried, Gained int
	Overflow      int // the load that they took off overfull days
}

func (s *Steps) add(more Steps) {
	*s = Steps{s.Tried + more.Tried, s.Gained + more.Gained, s.Overflow + more.Overflow}
}

// A neighbourhood is some units of a board, as a model of their own.
type neighbourhood struct {
	*compile.Board
	random *rand.Rand
	steps  Steps
	spent  int // of the board's work
	freed  []int
	search exactSearch
}

// choose picks units with studies on a day, and others with studies near it.
func (h *neighbourhood) choose(day int) {
	h.freed = h.freed[:0]
	start := h.random.IntN(len(h.Units))
	for k := 0; k < min(len(h.Units), 100*freedUnits) && len(h.freed) < freedUnits; k++ {
		i, reach := (start+k*7919)%len(h.Units), stepReach
		if len(h.freed) < freedUnits/2 {
			reach = 0
		}
		near := func(own int) bool { return max(own-day, day-own) <= reach }
		if slices.ContainsFunc(h.Runs[i], near) && !slices.Contains(h.freed, i) {
			h.freed = append(h.freed, i)
		}
		h.Work += 4
	}
}

// lift takes the freed units off the days, and sets the search to them.
func (h *neighbourhood) lift() {
	m := &compile.Model{Capacity: make([]int64, h.Days+1), Most: compile.NewCounts(h.Days, 0), Limited: h.Limited}
	for k, i := range h.freed {
		h.Count(i, -1)
		u := h.Units[i]
		u.Leaders, u.Followers = nil, nil
		if run := h.Runs[i]; len(run) > 0 && u.New > 0 {
			u.First = spacing.Window{From: max(u.First.From, run[0]-stepReach), To: min(u.First.To, run[0]+stepReach)}
		}
		m.Units, m.Order, m.Days = append(m.Units, u), append(m.Order, k), max(m.Days, u.End)
	}
	slices.SortFunc(m.Order, func(a, b int) int { return h.Rank[h.freed[a]] - h.Rank[h.freed[b]] })
	for k, i := range h.freed {
		u := &m.Units[k]
		for _, l := range h.Units[i].Leaders {
			leader := h.Links[l].Leader
			freed := slices.Index(h.freed, leader)
			if freed >= 0 {
				u.Leaders, m.Links = append(u.Leaders, len(m.Links)), append(m.Links, compile.Link{Leader: freed, Follower: k})
			} else {
				u.First.From = max(u.First.From, h.LearnedOn(leader))
			}
		}
		for _, l := range h.Units[i].Followers {
			if follower := h.Links[l].Follower; !slices.Contains(h.freed, follower) {
				by := h.Runs[follower][0]
				u.First.To, u.EarlyBy = min(u.First.To, by), min(cmp.Or(u.EarlyBy, by), by)
			}
		}
	}
	for day := range m.Capacity {
		m.Capacity[day] = max(h.Room[day]-h.Load[day], 0)
		m.Most[compile.New][day], m.Most[compile.Review][day] = h.Left(compile.New, day), h.Left(compile.Review, day)
	}
	h.search.reset(m, m.Capacity, func(k int) int { return k })
}

// place puts the freed units back: on the runs that the search finds, or else where they were.
func (h *neighbourhood) place(ctx context.Context) {
	x, before := &h.search, h.Work
	hopeless, found := false, false
	for k := range h.freed {
		cost, _ := x.tables[k].Best(spacing.State{}, 0)
		hopeless = hopeless || cost >= spacing.Never
		h.Work += x.tables[k].Work() + 2*h.Days
	}
	if !hopeless {
		walker := spacing.NewWalker(x)
		status := spacing.Unknown
		for round := 0; round < stepMoves && status == spacing.Unknown; round++ {
			status = walker.Run(ctx, x.Days*len(h.freed)+1)
			h.Work += moveWork * x.Days * len(h.freed)
		}
		found = status == spacing.Solved
	}
	h.steps.Tried++
	h.spent += h.Work - before
	if found {
		h.steps.Gained++
		for k, run := range x.runs() {
			h.Runs[h.freed[k]] = append(h.Runs[h.freed[k]][:0], run...)
		}
	}
	for _, i := range h.freed {
		h.Count(i, 1)
	}
}

// moveWork is the work of one move of the exact search.
const moveWork = 6

// relieve makes a step around an overfull day.
func (h *neighbourhood) relieve(ctx context.Context, prices []int64) {
	var overfull []int
	for day, load := range h.Load {
		if load > h.Room[day] {
			overfull = append(overfull, day)
		}
	}
	if overfull == nil {
		return
	}
	h.choose(overfull[h.random.IntN(len(overfull))])
	if len(h.freed) == 0 {
		return
	}
	before := overflow(h.Board)
	h.lift()
	h.search.setPrices(prices)
	h.place(ctx)
	h.steps.Overflow += int((before - overflow(h.Board)) * h.Divisor)
}

func overflow(b *compile.Board) (sum int64) {
	for day, load := range b.Load {
		sum += max(load-b.Room[day], 0)
	}
	return sum
}
