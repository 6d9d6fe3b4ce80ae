// Package likely forecasts a term for a student who goes on as they have. It weighs many possible minds by the
// grades in the log, and then lives the rest of the term many times, on draws from those minds and from the
// student's own past days. Start at [Term.Forecast].
package likely

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/spacer/spacer/scheduler/internal/work"
)

// A Term is what has happened and what is planned. Days count from 0 for today, and costs are seconds.
type Term struct {
	Units   []Unit
	Budgets []float64 // of each day to come
	Past    []Day     // in order
	// Graded means that the student tells failures from successes, so that the log says something of their mind.
	Graded bool
	// Relearning means that a review which fails is repeated on the next day.
	Relearning bool
	Marks      []int // the days, in order, on whose mornings the recall of the watched units is noted
}

// A Unit is one thing to study.
type Unit struct {
	Worth         float64 // 0 if it takes time, but has no exam to come
	Earliest, End int     // its first study day, and the day after its last
	Learn, Review float64
	Sittings      int // first studies that are left
	Task, Watched bool
	Decay         float64 // if it is known, in place of the mind's
	Before        Before
	Log           []Study
	Planned       []int
}

// A Day is how much the student did on a day that asked for something.
type Day struct {
	Share    float64 // of its budget
	Finished bool    // its list
}

// A Forecast is weighted mean recall on exam day.
type Forecast struct {
	Low, Mid, High float64 // the 10th, 50th and 90th percentiles
	// Unreached are the units that are never learned in most runs.
	Unreached []int
	// Steady and Longer are what it would add to finish every list, and to give more time on each study day.
	Steady, Longer float64
	Ranges         [][3]float64 // low, mid and high at each mark
}

// Work is counted in units times days times runs.
const (
	unitDays            = 700_000
	leastRuns, mostRuns = 15, 99
)

// Forecast always gives the same answer for the same term. More is the time that Longer is for.
func (t Term) Forecast(more float64) (f Forecast) {
	runs := min(max(unitDays/max(len(t.Units)*len(t.Budgets), 1), leastRuns), mostRuns)
	minds, days := t.drawMinds(runs), t.habitualDays()
	finished := slices.Clone(days)
	for i := range finished {
		finished[i].Finished = true
	}
	lives, steady, longer := make([]*life, runs), make([]float64, runs), make([]float64, runs)
	everyOther := func(first int) func() {
		return func() {
			for run := first; run < runs; run += 2 {
				// The same luck for each way to live it keeps their differences clear of noise.
				live := func(days []Day, more float64) *life {
					l := t.begin(minds[run], rand.New(rand.NewPCG(uint64(run), 1)))
					l.live(drawDays(days, len(t.Budgets), rand.New(rand.NewPCG(uint64(run), 2))), more)
					return l
				}
				if lives[run] = live(days, 0); run%3 == 0 {
					steady[run], longer[run] = live(finished, 0).recall(), live(days, more).recall()
				}
			}
		}
	}
	work.Together(everyOther(0), everyOther(1))
	recalls, unreached := make([]float64, runs), make([]int, len(t.Units))
	noted := make([][]float64, len(t.Marks))
	for run, l := range lives {
		recalls[run] = l.recall()
		for k, recall := range l.noted {
			noted[k] = append(noted[k], recall)
		}
		for i, s := range l.states {
			if s.sittings > 0 {
				unreached[i]++
			}
		}
		if run%3 == 0 {
			f.Steady += (steady[run] - recalls[run]) / float64((runs+2)/3)
			f.Longer += (longer[run] - recalls[run]) / float64((runs+2)/3)
		}
	}
	for i, times := range unreached {
		if 2*times > runs && t.Units[i].Worth > 0 {
			f.Unreached = append(f.Unreached, i)
		}
	}
	all := percentiles(recalls)
	f.Low, f.Mid, f.High = all[0], all[1], all[2]
	for _, recalls := range noted {
		f.Ranges = append(f.Ranges, percentiles(recalls))
	}
	return f
}

func percentiles(values []float64) [3]float64 {
	slices.Sort(values)
	at := func(share float64) float64 { return values[int(math.Round(share*float64(len(values)-1)))] }
	return [3]float64{at(0.1), at(0.5), at(0.9)}
}

// habitualDays returns the days to draw from. While there are few, some of a student who follows the plan stand in.
func (t Term) habitualDays() []Day {
	const assumed, daysToReplaceOne = 6, 4
	return append(slices.Repeat([]Day{{Finished: true}}, max(assumed-len(t.Past)/daysToReplaceOne, 0)), t.Past...)
}

// drawDays draws stretches, since bad days come together.
func drawDays(from []Day, n int, r *rand.Rand) []Day {
	const meanStretch = 3
	days, at := make([]Day, n), 0
	for i := range days {
		if i == 0 || r.IntN(meanStretch) == 0 {
			at = r.IntN(len(from))
		}
		days[i], at = from[at], (at+1)%len(from)
	}
	return days
}
