package feasible

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/spacing"
)

// Weighted local search, in the manner of negotiated congestion in routing. A move takes O(k·days) time.

// The mean day costs meanPrice for each unit of load. The divisors were chosen on
// examples/benchmark, where halving or doubling any one moves the peak by a minute at most.
const (
	meanPrice = 1 << 10
	maxWeight = meanPrice << 8
	// A weight rises by one part in so many of its day's price, and fades by one part in so many of itself.
	// Faster ones mend faults sooner, but drown the prices.
	riseParts, fadeParts = 15, 200
	leastWeightParts     = 64 // of a day's price
	// One part in so many of a day's weight falls on all its load, so that a contested day is left some room.
	loadParts = 16
	// The noise on a study, in parts of a usual one's price. It breaks ties; more wastes cheap room.
	noiseParts = 50
	// One turn in so many: an idle unit moves, a crowded one swaps, breaks a link, or starts far away.
	idleOdds, swapOdds, breakOdds, farOdds = 20, 2, 16, 10
	nearDays                               = 3 // how far a start moves otherwise
)

// A negotiation lifts each unit that has a part in a fault and puts it back on
// its cheapest run. Overflow and broken links cost weights, which grow while
// the fault lasts and fade once it is gone. The prices steer among runs that fit.
type negotiation struct {
	*compile.Board
	prices     []int64
	weights    []int64 // of a unit of overflow, by day
	newWeights []int64 // of a study too many of its kind, by day
	linkWeight []int64 // of starting a day out of order
	random     *rand.Rand
	noise      []int64
	turns      []int
	near       neighbourhood
	plain      bool // it makes no steps of large-neighbourhood search

	moving int
	before [2][]int // the runs that a swap started from
	costs  spacing.Costs
}

func newNegotiation(m *compile.Model, prices []int64, ceiling int64, seed, lane uint64) *negotiation {
	n := &negotiation{
		Board: compile.NewBoard(m, ceiling), prices: make([]int64, m.Days+1), random: rand.New(rand.NewPCG(seed, lane)),
		weights: make([]int64, m.Days+1), newWeights: make([]int64, m.Days+1), linkWeight: make([]int64, len(m.Links)),
		noise: make([]int64, m.Days+noiseSpan), turns: slices.Clone(m.Order),
	}
	var sum, open int64
	for day, price := range prices {
		sum, open = sum+price, open+min(m.Capacity[day], 1)
	}
	for day, price := range prices {
		n.prices[day] = price * meanPrice * open / max(sum, 1)
	}
	for i := range n.noise {
		n.noise[i] = n.random.Int64N(meanPrice*m.Typical/noiseParts + 1)
	}
	n.costs.Place = n.price
	n.near = neighbourhood{Board: n.Board, random: n.random}
	return n
}

const noiseSpan = 4096

func (n *negotiation) price(study, first int, cost []int64) {
	u := &n.Units[n.moving]
	c, end := u.Cost(study), first+len(cost)
	load, room, prices, weights := n.Load[first:end], n.Room[first:end], n.prices[first:end], n.weights[first:end]
	noise := n.noise[n.random.Uint64()%noiseSpan:][:len(cost)]
	for j := range cost {
		cost[j] = c*(prices[j]+weights[j]/loadParts) + weights[j]*min(max(load[j]+c-room[j], 0), c) + noise[j]
		if c > room[j] {
			cost[j] = spacing.Never
		}
	}
	for j := 0; n.Limited && j < len(cost); j++ {
		if n.Left(u.Kind(study), first+j) < 1 {
			cost[j] += n.newWeights[first+j] * n.Typical
		}
	}
	if study < u.Sittings {
		n.priceLinks(study, first, cost)
	}
}

// priceLinks charges a first sitting for coming before its leaders, and a last for coming after its followers.
func (n *negotiation) priceLinks(study, first int, cost []int64) {
	u, end := &n.Units[n.moving], first+len(cost)
	for _, l := range u.Leaders {
		from := n.LearnedOn(n.Links[l].Leader)
		for day := first; study == 0 && day < min(end, from); day++ {
			cost[day-first] += n.linkWeight[l] * n.Typical * int64(min(from-day, maxLead))
		}
	}
	for _, l := range u.Followers {
		if run := n.Runs[n.Links[l].Follower]; len(run) > 0 && study == u.Sittings-1 {
			for day := max(first, run[0]+1); day < end; day++ {
				cost[day-first] += n.linkWeight[l] * n.Typical * int64(min(day-run[0], maxLead))
			}
		}
	}
}

// maxLead caps the days of disorder that are charged for, to keep sums in range.
const maxLead = 32

// move puts a lifted unit back, starting within the window if it can.
func (n *negotiation) move(i int, window spacing.Window) {
	n.moving = i
	if !n.Place(i, window, n.costs) && !n.Place(i, n.Anywhere(), n.costs) {
		n.Count(i, 1)
	}
}

// start places the units that have no run yet, near their first days if those are given.
func (n *negotiation) start(ctx context.Context, starts []int) bool {
	for day := range n.weights {
		n.weights[day], n.newWeights[day] = meanPrice/8, meanPrice
	}
	for l := range n.linkWeight {
		n.linkWeight[l] = meanPrice / 4
	}
	for turn, i := range n.Order {
		if turn%256 == 0 && ctx.Err() != nil {
			return false
		}
		switch {
		case n.Runs[i] != nil:
		case starts == nil:
			n.move(i, n.Anywhere())
		default:
			// Starting in order matters more than starting on the day.
			from := max(starts[i]-1, n.Between(i).From)
			n.moving = i
			if !n.Place(i, spacing.Window{From: from, To: max(from, starts[i]+1)}, n.costs) {
				n.move(i, spacing.Window{From: from, To: n.Days})
			}
		}
	}
	return true
}

func (n *negotiation) crowded(i int) bool {
	for study, day := range n.Runs[i] {
		if n.Load[day] > n.Room[day] || n.Limited && n.Left(n.Units[i].Kind(study), day) < 0 {
			return true
		}
	}
	return false
}

// settle negotiates until no fault is left, or until its work reaches a limit.
func (n *negotiation) settle(ctx context.Context, limit int) bool {
	for n.reweigh() > 0 {
		if n.Work >= limit {
			return false
		}
		for k, i := range n.turns {
			if k%1024 == 0 && ctx.Err() != nil {
				return false
			}
			n.turn(i)
		}
		for range len(n.turns)/8 + 1 {
			a, b := n.random.IntN(len(n.turns)), n.random.IntN(len(n.turns))
			n.turns[a], n.turns[b] = n.turns[b], n.turns[a]
		}
		n.Work += 5*len(n.turns) + 2*n.Days
		if !n.plain && n.near.spent*peakShare < n.Work {
			n.near.relieve(ctx, n.prices)
		}
	}
	return true
}

func (n *negotiation) oneIn(odds uint64) bool { return n.random.Uint64()%odds == 0 }

// turn moves a unit that is at fault, and now and then one that is not, which
// takes up cheap room. It seldom breaks a link to do so: with
// many links broken at once, they are never all whole together.
func (n *negotiation) turn(i int) {
	u, run := &n.Units[i], n.Runs[i]
	disordered := slices.ContainsFunc(u.Leaders, n.Broken) || slices.ContainsFunc(u.Followers, n.Broken)
	crowded := n.crowded(i)
	if !disordered && !crowded && !n.oneIn(idleOdds) {
		return
	}
	if crowded && !disordered && n.oneIn(swapOdds) {
		n.swap(i)
		return
	}
	window := n.Anywhere()
	switch {
	case u.Linked() && !disordered && (!crowded || !n.oneIn(breakOdds)):
		window = n.Between(i)
	case len(run) > 0 && !n.oneIn(farOdds):
		window = spacing.Window{From: run[0] - nearDays, To: run[0] + nearDays}
	}
	n.Count(i, -1)
	n.move(i, window)
}

// reweigh moves every weight one step, and returns the number of faults.
func (n *negotiation) reweigh() (faults int) {
	step := func(weight *int64, fault bool, rise, least int64) {
		if fault {
			faults++
			*weight = min(*weight+rise, maxWeight)
		} else {
			*weight -= *weight/fadeParts + 1
		}
		*weight = max(*weight, least)
	}
	for day := 1; day <= n.Days; day++ {
		scale := meanPrice + n.prices[day]
		step(&n.weights[day], n.Load[day] > n.Room[day], scale/riseParts, scale/leastWeightParts)
		step(&n.newWeights[day], n.TooMany(day), meanPrice/10, meanPrice/10)
	}
	for l, weight := range n.linkWeight {
		step(&n.linkWeight[l], n.Broken(l), meanPrice/10+weight/8, meanPrice/4)
	}
	return faults
}
