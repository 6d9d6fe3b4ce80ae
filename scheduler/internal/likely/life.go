package likely

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/spacer/spacer/scheduler/internal/fsrs"
)

// A life is one run of the rest of a term. A rule stands in for the repairs, which would take too long:
// what is due comes first, and among equals whatever gives the most recall for its time.
type life struct {
	*Term
	luck   *rand.Rand
	states []state
	noted  []float64 // at each mark that has passed
}

type state struct {
	mind     fsrs.Mind
	memory   fsrs.Memory
	last     int
	sittings int
	planned  []int
	due      int
	need     float64 // the recall that it would lack on exam day, for a second of study
}

const never = math.MaxInt

func (t *Term) begin(mind fsrs.Mind, luck *rand.Rand) *life {
	l := &life{t, luck, make([]state, len(t.Units)), nil}
	for i := range t.Units {
		u, s := &t.Units[i], &l.states[i]
		s.memory, s.last, _ = u.Replay(mind)
		s.mind, s.sittings, s.planned = mind.WithDecay(u.Decay), u.Sittings, u.Planned
		if s.memory.Stability == 0 {
			s.last = -1
		}
		l.settle(i, -1)
	}
	return l
}

// settle works out when a unit is next due after a day, and how much it needs a study.
func (l *life) settle(i, day int) {
	u, s := &l.Units[i], &l.states[i]
	for len(s.planned) > 0 && s.planned[0] <= day {
		s.planned = s.planned[1:]
	}
	s.due = never
	if len(s.planned) > 0 {
		s.due = s.planned[0]
	}
	s.need = u.Worth * (1 - s.mind.Recall(s.memory, u.End-s.last)) / max(l.cost(i), 1)
}

func (l *life) cost(i int) float64 {
	if l.states[i].sittings > 0 {
		return l.Units[i].Learn
	}
	return l.Units[i].Review
}

// live gives each day the time that its draw says, and some more if it is a study day at all.
func (l *life) live(days []Day, more float64) {
	var open []int
	defer l.note(never)
	for day, d := range days {
		l.note(day)
		budget := l.Budgets[day]
		forExtras, forList := d.Share*budget, d.Share*budget
		if d.Finished {
			forList = max(forList, budget)
		}
		if forList == 0 {
			continue
		}
		open = l.open(open[:0], day)
		spent, listed := 0.0, 0.0
		for _, i := range open {
			due := l.states[i].due <= day
			limit := forList + more
			if !due {
				limit = max(forExtras, min(listed, forList)) + more
			}
			if cost := l.cost(i); spent+cost <= limit {
				spent += cost
				l.study(i, day)
			}
			if due {
				listed = spent
			}
		}
	}
}

// note records the recall at the marks up to a day. A unit whose exam is over counts as it stood then.
func (l *life) note(day int) {
	for len(l.noted) < len(l.Marks) && l.Marks[len(l.noted)] <= day {
		var sum, worth float64
		for i, s := range l.states {
			if u := &l.Units[i]; u.Watched {
				sum, worth = sum+u.Worth*s.mind.Recall(s.memory, max(min(l.Marks[len(l.noted)], u.End)-s.last, 0)), worth+u.Worth
			}
		}
		l.noted = append(l.noted, sum/cmp.Or(worth, 1))
	}
}

// open appends the units that can be studied on a day, in the order in which they would be.
func (l *life) open(units []int, day int) []int {
	for i := range l.states {
		u, s := &l.Units[i], &l.states[i]
		if s.last < day && u.Earliest <= day && day < u.End && (s.due <= day || s.need > 0) {
			units = append(units, i)
		}
	}
	turn := func(s *state) (turn int) {
		if s.due > day {
			turn = 2
		}
		return turn + 1 - min(s.sittings, 1)
	}
	slices.SortFunc(units, func(i, j int) int {
		a, b := &l.states[i], &l.states[j]
		return cmp.Or(turn(a)-turn(b), cmp.Compare(b.need, a.need), i-j)
	})
	return units
}

func (l *life) study(i, day int) {
	u, s, grade := &l.Units[i], &l.states[i], fsrs.Good
	if s.sittings == 0 && l.luck.Float64() > s.mind.Recall(s.memory, day-s.last) {
		grade = fsrs.Again
	}
	first := s.sittings == 1
	if s.sittings = max(s.sittings-1, 0); s.sittings == 0 {
		s.memory = s.mind.Study(s.memory, day-s.last, grade)
	}
	// A first study that is made ahead of its day takes the place of the planned one.
	if first && len(s.planned) > 0 && s.due > day {
		s.planned = s.planned[1:]
	}
	s.last = day
	l.settle(i, day)
	if !u.Task && grade == fsrs.Again && l.Relearning || s.sittings > 0 && s.due == never {
		s.due = day + 1
	}
}

func (l *life) recall() float64 {
	var sum, worth float64
	for i, s := range l.states {
		u := &l.Units[i]
		sum, worth = sum+u.Worth*s.mind.Recall(s.memory, u.End-s.last), worth+u.Worth
	}
	return sum / cmp.Or(worth, 1)
}
