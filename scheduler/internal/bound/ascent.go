package bound

import (
	"context"
	"math"
	"slices"
	"sort"

	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/spacing"
)

// TopPrice is the price of the dearest day. More would be finer, but sums must stay within 64 bits.
const TopPrice = 1 << 20

// The step and the perturbation of an ascent shrink together. A larger end leaves the bound
// lower, and a smaller start needs more steps. They were chosen on examples/benchmark.
const (
	firstStep, lastStep   = 0.15, 0.00075
	firstNoise, lastNoise = 1.5, 0.0045
)

// An estimate is what the prices say about a problem.
type estimate struct {
	impossible  bool
	bound       int64
	multipliers multipliers
	level       float64 // the bound as a fraction, or without minPeak the share of capacity needed
	starts      []int   // a good first day for each unit
}

// An ascent is subgradient ascent on the day prices. Any prices give a valid bound,
// so stopping early is safe. It raises the prices of the days that the relaxation overfills. The
// prices move as logarithms in floating point, but each step is judged on whole
// numbers. A strict ascent also prices first studies and the links that the
// relaxation drops.
type ascent struct {
	*relaxation
	strict              bool
	mostNew             []int64
	load, news          logPrices
	linkPrice           []float64
	multipliers         multipliers
	now                 estimate // of the last step that was judged
	noise, perturbation []int64
	noiseSize           int64
}

// newLimits returns the most first studies that each day can take, or nil if that says nothing.
func newLimits(m *compile.Model) []int64 {
	cheapest, all := int64(compile.MaxCost), int64(0)
	for _, u := range m.Units {
		all += u.New * int64(u.Sittings)
		if u.New > 0 {
			cheapest = min(cheapest, u.Learn)
		}
	}
	most, binds := slices.Clone(m.Most[compile.New]), false
	for day := 1; day <= m.Days; day++ {
		binds = binds || most[day] < all
		most[day] = min(most[day], all)
		if cheapest > 0 {
			most[day] = min(most[day], m.Capacity[day]/cheapest)
			binds = binds || most[day] > 0 && most[day] < 4 && m.Capacity[day]%cheapest > 0
		}
	}
	if binds || slices.ContainsFunc(m.Units, func(u compile.Unit) bool { return len(u.Leaders) > 1 }) {
		return most
	}
	return nil
}

func newAscent(ctx context.Context, m *compile.Model, mostNew []int64) *ascent {
	a := &ascent{
		relaxation: newRelaxation(ctx, m, m.Capacity), strict: mostNew != nil, mostNew: mostNew,
		load: newLogPrices(m.Days), news: newLogPrices(m.Days), linkPrice: make([]float64, len(m.Links)),
		multipliers: multipliers{load: make([]int64, m.Days+1)},
	}
	if a.strict {
		a.multipliers.news = make([]int64, m.Days+1)
	}
	return a
}

// ascend is strict if it is given newLimits. It takes its usual steps divided by speedUp.
func ascend(ctx context.Context, m *compile.Model, mostNew []int64, speedUp int) estimate {
	a := newAscent(ctx, m, mostNew)
	best := estimate{level: -1, multipliers: multipliers{load: make([]int64, m.Days+1)}}
	history := make([][]int16, len(a.classes))
	prove := func() bool {
		total := a.minimise(a.multipliers)
		if total == spacing.Never {
			best.impossible = best.impossible || !a.stopped
			return false
		}
		a.now = a.judge(total)
		if a.now.level > best.level {
			best = a.now
			best.multipliers = multipliers{load: slices.Clone(a.multipliers.load), news: slices.Clone(a.multipliers.news)}
		}
		return true
	}
	mean := [2]logPrices{newLogPrices(m.Days), newLogPrices(m.Days)}
	for i, steps := 0, 1; i < steps && (i == 0 || ctx.Err() == nil); i++ {
		progress := float64(i) / float64(steps)
		a.setMultipliers()
		if i%8 == 0 && !prove() {
			return best
		}
		if i == 0 {
			steps = max(a.steps()/speedUp, 20)
		}
		perturbed := a.perturbed(firstNoise * math.Pow(lastNoise/firstNoise, progress))
		if a.minimise(perturbed) == spacing.Never {
			break
		}
		a.trace(perturbed)
		for c := range history {
			if i <= steps/2 {
				history[c] = history[c][:0]
			}
			history[c] = append(history[c], int16(a.classes[c].first))
		}
		a.adjust(a.now.level, firstStep*math.Pow(lastStep/firstStep, progress))
		for k, d := range []logPrices{a.load, a.news} {
			for day, log := range d.log {
				mean[k].log[day] += (log - mean[k].log[day]) * 12 / float64(i+12)
			}
		}
	}
	// The mean of the later steps is free of their jitter.
	a.load, a.news = mean[0], mean[1]
	a.setMultipliers()
	prove()
	if len(history[0]) > 0 {
		best.starts = a.roundStarts(history)
	}
	return best
}

// steps fits the ascent to the size of the problem, once one step's work is known.
func (a *ascent) steps() int {
	return min(max((5e6+50e3*min(len(a.Units), 1000))/(a.work+4*a.Days), 30), 30*len(a.Units)+200, 10_000)
}

// judge returns what the least total cost proves.
func (a *ascent) judge(total int64) estimate {
	for day, price := range a.multipliers.news {
		total -= price * a.mostNew[day]
	}
	prices := a.multipliers.load
	worth := a.PricedRoom(prices, compile.MaxCapacity)
	e := estimate{impossible: total > worth, level: max(0, float64(total)/float64(worth+1))}
	switch {
	case !a.MinPeak:
	case e.impossible:
		e.level *= 2 * compile.MaxCapacity
	default:
		e.bound = int64(sort.Search(int(slices.Max(a.Capacity)), func(ceiling int) bool {
			return a.PricedRoom(prices, int64(ceiling)) >= total
		}))
		e.level = 0
		if e.bound > 0 {
			below, at := a.PricedRoom(prices, e.bound-1), a.PricedRoom(prices, e.bound)
			e.level = float64(e.bound-1) + float64(total-below)/float64(at-below)
		}
	}
	return e
}

// floor returns the least ceiling under which each unit could be placed if it had the days to itself.
func floor(ctx context.Context, m *compile.Model) int64 {
	var costs []int64
	for _, u := range m.Units {
		costs = append(costs, u.Learn, u.Review)
	}
	costs = slices.Compact(slices.Sorted(slices.Values(append(costs, 0))))
	if !slices.Contains(m.Fixed, true) && !slices.ContainsFunc(m.Units, func(u compile.Unit) bool {
		return u.MayStop(spacing.State{}) || u.Review > u.Learn
	}) {
		return costs[len(costs)-1]
	}
	free := multipliers{load: make([]int64, m.Days+1)}
	return costs[sort.Search(len(costs)-1, func(i int) bool {
		r := newRelaxation(ctx, m, m.RoomUnder(costs[i]))
		return r.minimise(free) != spacing.Never || r.stopped
	})]
}

// wholeStudies raises a bound by what the prices miss: studies are not split. A day's
// load is a multiple of the common divisor of the studies that can fall on it, and
// on the first days, before any review, that may leave some of the room unusable.
func wholeStudies(ctx context.Context, m *compile.Model, prices []int64, bound int64) int64 {
	opening := make([]int, m.Days+2) // the divisor of the studies that can first fall on each day
	for _, u := range m.Units {
		first := min(u.First.From, m.Days+1)
		opening[first] = compile.GCD(opening[first], int(u.Learn))
		if len(u.Gaps) > 0 {
			second := min(first+u.Gaps[0].Min(), m.Days+1)
			opening[second] = compile.GCD(opening[second], int(u.Review))
		}
	}
	for ; bound < slices.Max(m.Capacity); bound++ {
		room, divisor, worth := m.RoomUnder(bound), 0, int64(0)
		for day := 1; day <= m.Days; day++ {
			divisor = compile.GCD(divisor, opening[day])
			worth = min(worth+prices[day]*(room[day]-room[day]%int64(max(divisor, 1))), spacing.Never-1)
		}
		r := newRelaxation(ctx, m, room)
		if r.minimise(multipliers{load: prices}) <= worth || r.stopped {
			break
		}
	}
	return bound
}
