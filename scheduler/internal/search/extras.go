package search

import (
	"math/rand/v2"
	"slices"

	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/scheduler/internal/score"
)

// Extras values optional studies on the first day of a timetable, by what they add to the score.
type Extras struct {
	lane   *lane
	source *rand.PCG
	tries  int
	taken  []booking
}

type booking struct{ unit, study, day int }

// A study today may suit other days for the unit's later ones. So many are tried for each unit, and in all.
const triesForOne, triesForAll = 40, 20_000

// NewExtras needs a timetable that fits. It is loose if that is a best effort.
func NewExtras(p compile.Problem, goals score.Goals, runs [][]int, loose bool) *Extras {
	j := &job{model: compile.Compile(p), loose: make([]bool, len(runs))}
	s := score.New(j.model, goals, j.model.Capacity, !loose)
	l := newLane(j, s, compile.MaxCapacity, 0)
	for i, run := range runs {
		j.loose[i] = loose && !goals.Units[i].MayWait
		l.assign(i, run)
	}
	// Whether today has room is for the caller to say.
	l.Room[1], l.Most[compile.New][1], l.Most[compile.Review][1] = compile.MaxCapacity, compile.MaxUnits, compile.MaxUnits
	source := new(rand.PCG)
	l.random = rand.New(source)
	return &Extras{lane: l, source: source, tries: min(triesForOne, triesForAll/max(len(runs), 1))}
}

// Planned returns what a unit's next planned study is worth.
func (x *Extras) Planned(i int) float64 { return x.lane.score.Next(i, x.lane.Runs[i]) }

// Early returns what a review on a date adds, where its window has not opened.
func (x *Extras) Early(i, date int) float64 { return x.lane.score.Early(i, x.lane.Runs[i], date) }

// Gain returns what it adds to have a unit's next study on the first day, or 0 if that would move another unit.
func (x *Extras) Gain(i int) float64 {
	_, gain, _ := x.best(i)
	return gain
}

// Take sets aside the room that a unit's later studies need if its next is on the first day, and reports
// whether there is any. The extra may be skipped, so the old days stay taken too.
func (x *Extras) Take(i int) bool {
	run, _, ok := x.best(i)
	for study, day := range run {
		if study > 0 && !slices.Contains(x.lane.Runs[i], day) {
			x.lane.shift(i, study, day, 1)
			x.taken = append(x.taken, booking{i, study, day})
		}
	}
	return ok
}

// Release gives back all that was taken.
func (x *Extras) Release() {
	for _, b := range x.taken {
		x.lane.shift(b.unit, b.study, b.day, -1)
	}
	x.taken = nil
}

func (x *Extras) best(i int) (best []int, most float64, ok bool) {
	l := x.lane
	x.source.Seed(uint64(i), 0)
	planned, by := slices.Clone(l.Runs[i]), l.between(i).To
	try := func() {
		if len(l.run) == 0 || l.run[0] != 1 || !l.allows(i, l.run) || l.run[l.Units[i].Sittings-1] > by {
			return
		}
		today := l.score.Day(1, l.Load[1])
		l.begin()
		l.change(i, l.run)
		// Spare time today is free.
		gain := l.gain() + l.score.Day(1, l.Load[1]) - today
		if l.added <= 0 && (!ok || gain > most) {
			best, most, ok = append(best[:0], l.run...), gain, true
		}
		l.rollBack()
	}
	// The study comes in place of the next, or on top of those planned.
	for _, rest := range [][]int{planned[min(1, len(planned)):], planned} {
		l.run = append(append(l.run[:0], 1), rest...)
		l.bend(i, 0)
		try()
	}
	for range x.tries {
		from := best
		if !ok {
			from = append([]int{1}, planned[min(1, len(planned)):]...)
		}
		l.Runs[i], from = from, l.Runs[i]
		l.sittings[i].To = 1
		l.propose(i)
		l.Runs[i] = from
		try()
	}
	return best, most, ok
}
