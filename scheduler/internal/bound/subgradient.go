package bound

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/spacer/spacer/spacing"
)

// The steps of the subgradient ascent. Each takes O(days) time, beside solving the relaxation.

const (
	// The noise is read from a random place among so many.
	noiseSpan = 4096
	// The share of a new subgradient in the smoothed one. Less converges further, but needs more steps.
	smoothing = 0.7
	// The logarithm of the least price, which is under 1 beside TopPrice. A lower one would only delay its return.
	leastLog = -14
	// The most excess that counts on one day, of load and of first studies, in multiples of what it holds.
	mostExcess, mostNewExcess = 16, 100
)

// logPrices holds the logarithm of a price, and its smoothed subgradient, for each day.
type logPrices struct{ log, smoothed []float64 }

func newLogPrices(days int) logPrices {
	return logPrices{make([]float64, days+1), make([]float64, days+1)}
}

// update caps the subgradient, or one step in which every unit picks the same day would drown all other prices.
func (d logPrices) update(day int, excess, most, step float64) {
	d.smoothed[day] += (excess - d.smoothed[day]) * smoothing
	d.log[day] = max(d.log[day]+step*min(d.smoothed[day], most), leastLog)
}

// perturbed returns the multipliers with noise of some share of the mean price. Without
// noise a whole chain would pick the same cheapest day, and say little about the others.
func (a *ascent) perturbed(share float64) multipliers {
	if a.noise == nil {
		random := rand.New(rand.NewPCG(1, 1))
		for range noiseSpan + a.Days + 1 {
			a.noise = append(a.noise, random.Int64N(1<<10))
		}
		a.perturbation = make([]int64, len(a.noise))
	}
	var sum int64
	for _, price := range a.multipliers.load {
		sum += price
	}
	size := int64(share * float64(sum) / float64(a.Days))
	if size > a.noiseSize+a.noiseSize/8 || size < a.noiseSize-a.noiseSize/8 {
		for k, noise := range a.noise {
			a.perturbation[k] = noise * size >> 10
		}
		a.noiseSize = size
	}
	return multipliers{a.multipliers.load, a.multipliers.news, a.perturbation}
}

func (a *ascent) setMultipliers() {
	top := slices.Max(a.load.log[1:])
	if a.strict {
		top = max(top, slices.Max(a.news.log[1:]))
	}
	for day := 1; day <= a.Days; day++ {
		a.load.log[day] -= top
		a.multipliers.load[day] = int64(TopPrice * math.Exp(a.load.log[day]))
		if a.strict {
			a.news.log[day] -= top
			a.multipliers.news[day] = int64(TopPrice * math.Exp(a.news.log[day]) * float64(a.Typical))
		}
	}
	if !a.strict {
		return
	}
	for c := range a.classes {
		a.classes[c].delayPrice = 0
	}
	scale := min(float64(TopPrice*a.Typical), float64(spacing.Never/8)/float64(a.Days*(len(a.Links)+1)))
	for i, l := range a.Links {
		delayPrice := int64(a.linkPrice[i] * scale)
		a.classes[a.classOf[l.Leader]].delayPrice += delayPrice
		a.classes[a.classOf[l.Follower]].delayPrice -= delayPrice
	}
}

func (a *ascent) adjust(level, step float64) {
	for day := 1; day <= a.Days; day++ {
		aim := float64(a.Capacity[day])
		if !a.MinPeak {
			aim *= max(level, 0.01)
		} else if !a.Fixed[day] {
			aim = min(aim, max(level, 1))
		}
		a.load.update(day, excess(float64(a.relaxation.load[day]), aim), mostExcess, step)
		if a.strict {
			a.news.update(day, excess(float64(a.relaxation.news[day]), float64(a.mostNew[day])), mostNewExcess, step)
		}
	}
	for i, l := range a.Links {
		if lead := a.classes[a.classOf[l.Leader]].first - a.classes[a.classOf[l.Follower]].first; a.strict {
			a.linkPrice[i] = min(max(a.linkPrice[i]+step*float64(lead)/float64(5*a.Days), 0), 1)
		}
	}
}

func excess(load, aim float64) float64 {
	if aim == 0 {
		return min(2*load-1, 1)
	}
	return load/aim - 1
}
