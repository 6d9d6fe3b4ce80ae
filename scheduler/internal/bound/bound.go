// Package bound proves how light the busiest day can be, or that there is no timetable,
// by a Lagrangian relaxation. Start at [Find]. Package check verifies the prices.
package bound

import (
	"context"
	"slices"

	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/scheduler/internal/work"
	"github.com/spacer/spacer/spacing"
)

// A Bound is what prices on the days say about a model. Its figures are in the model's units.
type Bound struct {
	Impossible bool
	Peak       int64   // under MinPeak, no timetable has a lower one
	Level      float64 // that as a fraction, or without MinPeak the share of the capacity that is needed
	Prices     []int64 // by day; they steer a search
	Starts     []int   // a good first day for each unit

	plain   estimate // from prices on the load alone
	reviews estimate // by their number alone, where that is limited
}

// Proof returns the prices that a checker can verify, from the first day on.
func (b *Bound) Proof() []int {
	prices := make([]int, len(b.plain.multipliers.load)-1)
	for i := range prices {
		prices[i] = int(b.plain.multipliers.load[i+1])
	}
	return prices
}

// Above this many links times days, an ascent without the links is tried too, and at ten times it instead.
const longChains = 200_000

// Find ascends on both cores. If anyProof, it stops at the first prices that refute the model.
func Find(ctx context.Context, m *compile.Model, anyProof bool) Bound {
	ctx, cancel := work.Share(ctx, 0.5)
	defer cancel()
	var plain, strict, loose estimate
	var least int64
	best := func(m *compile.Model, mostNew []int64) estimate {
		// A short ascent will do where there is room to spare, or a proof that need not be the best.
		if !m.MinPeak {
			e := ascend(ctx, m, mostNew, 6)
			if e.level < 0.9 && !e.impossible || e.impossible && anyProof {
				return e
			}
		}
		return ascend(ctx, m, mostNew, 1)
	}
	// Long chains leave time for few steps. Without them the steps are cheap, and the prices prove no less.
	chains := len(m.Links) * m.Days
	work.Together(func() {
		if chains > 10*longChains {
			plain = best(m.Unlinked(), nil)
		} else {
			plain = best(m, nil)
		}
	}, func() {
		if m.MinPeak {
			least = floor(ctx, m)
		}
		mostNew := newLimits(m)
		if mostNew != nil {
			strict = best(m, mostNew)
		}
		if chains > longChains && chains <= 10*longChains {
			loose = best(m.Unlinked(), nil)
		}
	})
	plain = stronger(plain, loose)
	e := stronger(plain, strict)
	b := Bound{
		Impossible: e.impossible, Peak: max(e.bound, least), Level: e.level, Prices: e.multipliers.load, Starts: e.starts,
		plain: plain,
	}
	if m.MinPeak && !b.Impossible {
		b.Peak = wholeStudies(ctx, m, plain.multipliers.load, b.Peak)
	}
	if slices.Min(m.Most[compile.Review]) < compile.MaxUnits && !b.Impossible {
		b.reviews = ascend(ctx, m.ReviewsOnly(), nil, 2)
		b.Impossible = b.reviews.impossible
	}
	return b
}

func stronger(e, other estimate) estimate {
	if !e.impossible && (other.impossible || other.level > e.level) {
		return other
	}
	return e
}

// Classes numbers the units, so that those with one number can change places.
func Classes(m *compile.Model, room []int64) []int {
	r := newRelaxation(context.Background(), m, room)
	for i, c := range r.classOf {
		if r.classes[c].shape < 0 {
			r.classOf[i] = len(r.classes) + i
		}
	}
	return r.classOf
}

// Misfits returns the units that have no run even with the days to themselves.
func Misfits(ctx context.Context, m *compile.Model) (misfits []int) {
	r, free := newRelaxation(ctx, m, m.Capacity), multipliers{load: make([]int64, m.Days+1)}
	r.minimise(free)
	for i, k := range r.classOf {
		c := &r.classes[k]
		if r.stopped || c.shape < 0 {
			continue
		}
		day := c.window.From
		for day <= c.window.To && r.alone(c, free, day) == spacing.Never {
			day++
		}
		if day > c.window.To {
			misfits = append(misfits, i)
		}
	}
	return misfits
}
