package timetable

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/spacer/spacer/spacing"
)

// Large-neighbourhood search. A step frees a few units around one day, holds all
// the others, and places those few together by the exact search, in the room
// that is left. It finds exchanges that no one unit could make alone.

// These were chosen on examples/benchmark and BenchmarkMissedDays.
const (
	// The units that a step frees. With more, too few steps finish; with 4 a repair moves twice as much.
	freedUnits = 6
	// The moves after which a step gives up, for each turn of a path through it.
	stepMoves = 4
	// How far, in days, a freed unit's studies may be from the day, and its start from where it was.
	stepReach = 3
	// Steps get one part in so many of the work. Near the least peak few of them gain, and in a repair many do.
	peakShare, repairShare = 16, 3
)

// Steps counts the steps of large-neighbourhood search, and what they gained.
type Steps struct {
	Tried, Gained int
	Overflow      int // the load that they took off overfull days
	Restored      int // the studies that they put back on their earlier days
}

func (s *Steps) add(more Steps) {
	*s = Steps{s.Tried + more.Tried, s.Gained + more.Gained, s.Overflow + more.Overflow, s.Restored + more.Restored}
}

// A neighbourhood is some units of a board, as a model of their own.
type neighbourhood struct {
	*board
	random *rand.Rand
	steps  Steps
	spent  int // of the board's work
	freed  []int
	search exactSearch
}

// choose picks units with studies on a day, and others with studies near it.
func (h *neighbourhood) choose(day int, first ...int) {
	h.freed = append(h.freed[:0], first...)
	start := h.random.IntN(len(h.units))
	for k := 0; k < min(len(h.units), 100*freedUnits) && len(h.freed) < freedUnits; k++ {
		i, reach := (start+k*7919)%len(h.units), stepReach
		if len(h.freed) < freedUnits/2 {
			reach = 0
		}
		near := func(own int) bool { return max(own-day, day-own) <= reach }
		if slices.ContainsFunc(h.runs[i], near) && !slices.Contains(h.freed, i) {
			h.freed = append(h.freed, i)
		}
		h.work += 4
	}
}

// lift takes the freed units off the days, and sets the search to them.
func (h *neighbourhood) lift() {
	m := &model{capacity: make([]int64, h.days+1), most: newCounts(h.days, 0), limited: h.limited}
	for k, i := range h.freed {
		h.count(i, -1)
		u := h.units[i]
		u.leaders, u.followers = nil, nil
		if run := h.runs[i]; len(run) > 0 && u.fresh > 0 {
			u.First = spacing.Window{From: max(u.First.From, run[0]-stepReach), To: min(u.First.To, run[0]+stepReach)}
		}
		m.units, m.order, m.days = append(m.units, u), append(m.order, k), max(m.days, u.End)
	}
	slices.SortFunc(m.order, func(a, b int) int { return h.rank[h.freed[a]] - h.rank[h.freed[b]] })
	for k, i := range h.freed {
		u := &m.units[k]
		for _, l := range h.units[i].leaders {
			leader := h.links[l].leader
			freed := slices.Index(h.freed, leader)
			if freed >= 0 {
				u.leaders, m.links = append(u.leaders, len(m.links)), append(m.links, link{freed, k})
			} else {
				u.First.From = max(u.First.From, h.learnedOn(leader))
			}
		}
		for _, l := range h.units[i].followers {
			if follower := h.links[l].follower; !slices.Contains(h.freed, follower) {
				by := h.runs[follower][0]
				u.First.To, u.EarlyBy = min(u.First.To, by), min(cmp.Or(u.EarlyBy, by), by)
			}
		}
	}
	for day := range m.capacity {
		m.capacity[day] = max(h.room[day]-h.load[day], 0)
		m.most[fresh][day], m.most[old][day] = h.left(fresh, day), h.left(old, day)
	}
	h.search.reset(m, m.capacity, func(k int) int { return k })
}

// place puts the freed units back: on the runs that the search finds, or else where they were.
func (h *neighbourhood) place(ctx context.Context) {
	x, before := &h.search, h.work
	hopeless, found := false, false
	for k := range h.freed {
		cost, _ := x.tables[k].Best(spacing.State{}, 0)
		hopeless = hopeless || cost >= never
		h.work += x.tables[k].Work() + 2*h.days
	}
	if !hopeless {
		walker := spacing.NewWalker(x)
		status := spacing.Unknown
		for round := 0; round < stepMoves && status == spacing.Unknown; round++ {
			status = walker.Run(ctx, x.days*len(h.freed)+1)
			h.work += moveWork * x.days * len(h.freed)
		}
		found = status == spacing.Solved
	}
	h.steps.Tried++
	h.spent += h.work - before
	if found {
		h.steps.Gained++
		for k, run := range x.runs() {
			h.runs[h.freed[k]] = append(h.runs[h.freed[k]][:0], run...)
		}
	}
	for _, i := range h.freed {
		h.count(i, 1)
	}
}

// moveWork is the work of one move of the exact search.
const moveWork = 6

// relieve makes a step around an overfull day.
func (h *neighbourhood) relieve(ctx context.Context, prices []int64) {
	var overfull []int
	for day, load := range h.load {
		if load > h.room[day] {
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
	before := h.overflow()
	h.lift()
	h.search.setPrices(prices)
	h.place(ctx)
	h.steps.Overflow += int((before - h.overflow()) * h.divisor)
}

func (b *board) overflow() (sum int64) {
	for day, load := range b.load {
		sum += max(load-b.room[day], 0)
	}
	return sum
}

// bringBack makes a step around an earlier day of a unit that has moved. It gains only if less has moved after it.
func (h *neighbourhood) bringBack(ctx context.Context, a *anchors, moved int) {
	lost := slices.DeleteFunc(slices.Clone(a.wishes[moved].Had), func(day int) bool {
		return day == 0 || slices.Contains(h.runs[moved], day)
	})
	if len(lost) == 0 {
		return
	}
	h.choose(lost[h.random.IntN(len(lost))], moved)
	h.lift()
	x, before := &h.search, 0
	for k, i := range h.freed {
		x.limit += a.costOf(i, h.runs[i])
		before += a.kept(i, h.runs[i])
		x.tables[k].Fill(&x.units[k].Automaton, a.within(i, x.room))
	}
	h.place(ctx)
	for _, i := range h.freed {
		before -= a.kept(i, h.runs[i])
	}
	h.steps.Restored -= before
}
