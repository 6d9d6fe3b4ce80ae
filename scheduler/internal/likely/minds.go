package likely

import (
	"math"
	"slices"

	"github.com/spacer/spacer/scheduler/internal/fsrs"
)

// Before is the memory that a unit had before its Log.
type Before struct {
	fsrs.Memory
	Day     int
	Guessed bool // from a rating, and so open to a mind's own Start
}

// A Study is an entry of the log.
type Study struct {
	Day, Grade int
	Assumed    bool // so that its grade is no evidence
}

// replay returns the memory that a mind has after a unit's log, and the log of the chance of those grades.
func (u *Unit) replay(mind fsrs.Mind) (m fsrs.Memory, last int, fit float64) {
	// Some grades have nothing to do with memory, so that none can rule a mind out.
	const slips = 0.01
	m, last, mind = u.Before.Memory, u.Before.Day, mind.WithDecay(u.Decay)
	if u.Before.Guessed {
		m.Stability *= mind.Start
	}
	for _, s := range u.Log {
		if m.Stability > 0 && !s.Assumed {
			chance := slips + (1-2*slips)*mind.Recall(m, s.Day-last)
			if s.Grade == fsrs.Again {
				chance = 1 - chance
			}
			fit += math.Log(chance)
		}
		m, last = mind.Study(m, s.Day-last, s.Grade), s.Day
	}
	return m, last, fit
}

// The prior is log-normal about the default weights, with these deviations.
const startSpread, growthSpread, decaySpread = 1.0, 0.5, 0.6

// drawMinds returns minds in proportion to how well they explain the log.
func (t Term) drawMinds(n int) (drawn []fsrs.Mind) {
	var minds []fsrs.Mind
	var weights []float64
	for _, start := range []float64{-3, -2.25, -1.5, -0.75, 0, 0.75, 1.5} {
		for _, growth := range []float64{-2, -1, 0, 1} {
			for _, decay := range []float64{-1, 0, 1, 2, 2.7} {
				mind := fsrs.NewMind(math.Exp(start*startSpread), math.Exp(growth*growthSpread),
					fsrs.W[20]*math.Exp(decay*decaySpread))
				fit := -(start*start + growth*growth + decay*decay) / 2
				for i := 0; t.Graded && i < len(t.Units); i++ {
					_, _, more := t.Units[i].replay(mind)
					fit += more
				}
				minds, weights = append(minds, mind), append(weights, fit)
			}
		}
	}
	best, total := slices.Max(weights), 0.0
	for i, fit := range weights {
		total += math.Exp(fit - best)
		weights[i] = total
	}
	// Even steps through the running total stand for the weights better than chance would.
	for k := range n {
		i, _ := slices.BinarySearch(weights, total*(float64(k)+0.5)/float64(n))
		drawn = append(drawn, minds[i])
	}
	return drawn
}
