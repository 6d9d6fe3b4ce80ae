package search

import (
	"math/rand/v2"
	"slices"

	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/scheduler/internal/score"
	"github.com/spacer/spacer/spacing"
)

// A lane is a timetable that one core works on. Every run is allowed and every link holds, but days may be overfull.
// Changes are made at once and noted in a journal, so that a move can be judged whole and then taken back.
type lane struct {
	*compile.Board
	job       *job
	score     *score.Score
	number    uint64
	random    *rand.Rand
	solved    bool
	best      [][]int // the best valid runs while days may be overfull
	bestTotal float64

	worth    []float64 // of each unit's run
	subjects [][]int64 // their load by day
	// sittings holds the first and last sitting of each unit. One that is left
	// out has a day too, between its neighbours, so that the order passes over it.
	sittings []spacing.Window
	latest   []int     // the last day on which each can start, for the sake of its followers
	visitors [][]int32 // by day, the units that have or once had a study on it
	penalty  []float64 // by day, for an overflow of one mean review

	focus   []int // the units that have had to change
	inFocus []bool
	scope   scope

	journal []entry
	saved   []int   // the runs that the journal points into
	cost    float64 // what the move has added to the days' costs
	added   int64   // and to their overflow
	vacated []int   // days that it has taken a study off
	filled  []int   // and put one on
	run     []int   // being proposed
}

// A scope says which units may change.
type scope int

const (
	broken    scope = iota // only those whose stored runs no longer hold
	disturbed              // and those that they push or eject
	everyUnit
)

// An entry is a unit as it was before the move.
type entry struct {
	unit, from, to int // its run is saved[from:to]
	sittings       spacing.Window
	worth          float64 // after the move, once that is judged
}

// Subjects share tallies beyond a number that nobody could mix in a week.
const mixedSubjects = 256

func newLane(j *job, s *score.Score, ceiling int64, number uint64) *lane {
	n := len(j.model.Units)
	l := &lane{
		Board: compile.NewBoard(j.model, ceiling), job: j, score: s,
		number: number, random: rand.New(rand.NewPCG(j.Seed, number)),
		worth: make([]float64, n), sittings: make([]spacing.Window, n), inFocus: make([]bool, n),
		visitors: make([][]int32, j.model.Days+1), penalty: make([]float64, j.model.Days+1),
		subjects: make([][]int64, mixedSubjects), latest: slices.Repeat([]int{j.model.Days}, n),
	}
	for i := range n {
		if l.subjectLoad(i) == nil {
			l.subjects[uint(s.Goals[i].Subject)%mixedSubjects] = make([]int64, l.Days+1)
		}
	}
	return l
}

func (l *lane) subjectLoad(i int) []int64 {
	return l.subjects[uint(l.score.Goals[i].Subject)%mixedSubjects]
}

func (l *lane) loose(i int) bool { return l.job.loose != nil && l.job.loose[i] }

// overflow counts a study too many as a first study's worth of load.
func (l *lane) overflow(day int) int64 {
	over := max(l.Load[day]-l.Room[day], 0)
	if l.Limited {
		over += l.Typical * (max(-l.Left(compile.New, day), 0) + max(-l.Left(compile.Review, day), 0))
	}
	return over
}

func (l *lane) overfull() (days []int) {
	for day := 1; day <= l.Days; day++ {
		if l.overflow(day) > 0 {
			days = append(days, day)
		}
	}
	return days
}

// shift adds a study to a day, or with sign -1 takes it off.
func (l *lane) shift(i, study, day int, sign int64) {
	u, subject := &l.Units[i], l.subjectLoad(i)
	l.Load[day] += sign * u.Cost(study)
	subject[day] += sign * u.Cost(study)
	l.Studies[u.Kind(study)][day] += sign
}

// book is shift, and adds what that costs to the move.
func (l *lane) book(i, study, day int, sign int64) {
	subject := l.subjectLoad(i)
	cost, over := l.score.Day(day, l.Load[day])+l.score.Subject(day, subject[day]), l.overflow(day)
	l.shift(i, study, day, sign)
	over = l.overflow(day) - over
	l.added += over
	l.cost += l.score.Day(day, l.Load[day]) + l.score.Subject(day, subject[day]) - cost +
		l.penalty[day]*float64(over)/l.score.Review
	if sign > 0 {
		l.filled = append(l.filled, day)
	} else {
		l.vacated = append(l.vacated, day)
	}
}

// replace gives a unit another run, and calls book for each study that differs.
func (l *lane) replace(i int, run []int, book func(i, study, day int, sign int64)) {
	old := l.Runs[i]
	for k := range max(len(old), len(run)) {
		if k < len(old) && (k >= len(run) || run[k] != old[k]) {
			book(i, k, old[k], -1)
		}
		if k < len(run) && (k >= len(old) || run[k] != old[k]) {
			book(i, k, run[k], 1)
		}
	}
	l.Runs[i] = append(old[:0], run...)
	if len(run) > 0 {
		l.sittings[i] = spacing.Window{From: run[0], To: run[l.Units[i].Sittings-1]}
	}
}

// assign gives a unit a run outside any move.
func (l *lane) assign(i int, run []int) {
	l.replace(i, run, l.shift)
	l.worth[i] = l.score.Run(i, run)
	for _, day := range run {
		l.visitors[day] = append(l.visitors[day], int32(i))
	}
}

func (l *lane) begin() {
	l.journal, l.saved, l.vacated, l.filled = l.journal[:0], l.saved[:0], l.vacated[:0], l.filled[:0]
	l.cost, l.added = 0, 0
}

func (l *lane) touched(i int) bool {
	return slices.ContainsFunc(l.journal, func(e entry) bool { return e.unit == i })
}

// change gives a unit a run as a part of the move.
func (l *lane) change(i int, run []int) {
	if !l.touched(i) {
		l.journal = append(l.journal, entry{
			unit: i, from: len(l.saved), to: len(l.saved) + len(l.Runs[i]), sittings: l.sittings[i],
		})
		l.saved = append(l.saved, l.Runs[i]...)
	}
	l.replace(i, run, l.book)
}

// gain returns what the move adds to the score, less the penalties.
func (l *lane) gain() float64 {
	gain := -l.cost
	for k, e := range l.journal {
		l.journal[k].worth = l.score.Run(e.unit, l.Runs[e.unit])
		gain += l.journal[k].worth - l.worth[e.unit]
	}
	return gain
}

// commit keeps a move whose gain has been asked for.
func (l *lane) commit() {
	for _, e := range l.journal {
		l.worth[e.unit] = e.worth
		l.attend(e.unit)
		for _, day := range l.Runs[e.unit] {
			if !slices.Contains(l.saved[e.from:e.to], day) {
				l.visitors[day] = append(l.visitors[day], int32(e.unit))
			}
		}
	}
}

func (l *lane) rollBack() {
	for _, e := range l.journal {
		l.replace(e.unit, l.saved[e.from:e.to], l.shift)
		l.sittings[e.unit] = e.sittings
	}
}

func (l *lane) mayChange(i int) bool { return l.scope > broken || l.inFocus[i] }

func (l *lane) attend(i int) {
	if !l.inFocus[i] {
		l.focus, l.inFocus[i] = append(l.focus, i), true
	}
}

// visitor returns a random unit that the move has not touched, with the index of its study on a day.
func (l *lane) visitor(day int) (unit, study int, ok bool) {
	for tries := 0; tries < 4 && len(l.visitors[day]) > 0; {
		list := l.visitors[day]
		k := l.random.IntN(len(list))
		unit = int(list[k])
		study = slices.Index(l.Runs[unit], day)
		switch {
		case l.touched(unit) || study >= 0 && !l.mayChange(unit):
			tries++
		case study >= 0:
			return unit, study, true
		default:
			list[k], l.visitors[day] = list[len(list)-1], list[:len(list)-1]
		}
	}
	return 0, 0, false
}

// total returns the score of the whole timetable.
func (l *lane) total() (sum float64) {
	for _, worth := range l.worth {
		sum += worth
	}
	for day := 1; day <= l.Days; day++ {
		sum -= l.score.Day(day, l.Load[day])
	}
	return sum
}
