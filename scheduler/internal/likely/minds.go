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

// Replay returns the memory that a mind has after a unit's log, and the log of the chance of those grades.
func (u *Unit) Replay(mind fsrs.Mind) (m fsrs.Memory, last int, fit float64) {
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

// A guess is a mind's start, growth and decay, each in deviations from the default.
type guess [3]float64

func (g guess) mind() fsrs.Mind {
	return fsrs.NewMind(math.Exp(g[0]*startSpread), math.Exp(g[1]*growthSpread), fsrs.W[20]*math.Exp(g[2]*decaySpread))
}

// posterior returns a grid of guesses, and the chance of each given the units' logs.
func posterior(units []Unit) (guesses []guess, chances []float64) {
	for _, start := range []float64{-3, -2.25, -1.5, -0.75, 0, 0.75, 1.5} {
		for _, growth := range []float64{-2, -1, 0, 1} {
			for _, decay := range []float64{-1, 0, 1, 2, 2.7} {
				g := guess{start, growth, decay}
				mind, fit := g.mind(), -(start*start+growth*growth+decay*decay)/2
				for i := range units {
					_, _, more := units[i].Replay(mind)
					fit += more
				}
				guesses, chances = append(guesses, g), append(chances, fit)
			}
		}
	}
	best, total := slices.Max(chances), 0.0
	for i, fit := range chances {
		chances[i] = math.Exp(fit - best)
		total += chances[i]
	}
	for i := range chances {
		chances[i] /= total
	}
	return guesses, chances
}

// Fit returns the mean of the minds that explain the units' logs.
func Fit(units []Unit) fsrs.Mind {
	var mean guess
	guesses, chances := posterior(units)
	for i, g := range guesses {
		for k := range mean {
			mean[k] += chances[i] * g[k]
		}
	}
	return mean.mind()
}

// drawMinds returns minds in proportion to how well they explain the log.
func (t Term) drawMinds(n int) (drawn []fsrs.Mind) {
	if !t.Graded {
		t.Units = nil
	}
	guesses, chances := posterior(t.Units)
	// Even steps through the running total stand for the chances better than random draws would.
	var total float64
	for i, g := range guesses {
		total += chances[i]
		for (float64(len(drawn))+0.5)/float64(n) <= total {
			drawn = append(drawn, g.mind())
		}
	}
	return drawn
}
