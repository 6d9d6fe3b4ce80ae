package main

import (
	"math"
	"math/rand/v2"
	"time"

	"github.com/spacer/spacer/scheduler/recall"
)

const (
	days     = 70
	units    = 60
	subjects = 6
)

// A mind is FSRS-6, with the first stability and each gain in stability scaled, and a forgetting curve of its own.
type mind struct{ start, growth, decay float64 }

const usualDecay = 0.1542

var (
	average    = mind{1, 1, usualDecay}
	forgetful  = mind{0.25, 0.5, usualDecay}
	strong     = mind{3, 1.5, usualDecay}
	struggling = mind{0.15, 0.5, 0.5}
)

func (m mind) recall(memory recall.Memory, days int) float64 {
	if memory.Stability == 0 {
		return 0
	}
	return math.Pow(1+(math.Pow(0.9, -1/m.decay)-1)*float64(days)/memory.Stability, -m.decay)
}

func (m mind) study(memory recall.Memory, days int, grade recall.Grade) recall.Memory {
	if memory.Stability == 0 {
		memory = memory.Study(days, grade)
		memory.Stability *= m.start
		return memory
	}
	// The model learns by how much was forgotten, so ask it about the day on which it has forgotten as much.
	alike := memory.Stability * (math.Pow(m.recall(memory, days), -1/usualDecay) - 1) / (math.Pow(0.9, -1/usualDecay) - 1)
	after := memory.Study(int(math.Round(min(alike, 1e6))), grade)
	if grade != recall.Again {
		after.Stability = memory.Stability + m.growth*(after.Stability-memory.Stability)
	}
	return after
}

// A trace is a memory, and the day of the study that left it.
type trace struct {
	recall.Memory
	day int
}

// A topic has the student's true memory, and what the grades say of that. Only the second is shown to a method.
type topic struct {
	learn, review  time.Duration
	earliest, exam int
	weight         float64
	confidence     int
	mind           mind
	truth, belief  trace
	luck           *rand.Rand
}

func (t *topic) learned() bool { return t.truth.Stability > 0 }

func (t *topic) recall(day int) float64 { return t.mind.recall(t.truth.Memory, day-t.truth.day) }

func (t *topic) believed(day int) float64 { return t.belief.Recall(day - t.belief.day) }

// A student has some time on each day, and gives a share of it.
type student struct {
	topics       [units]topic
	budget, left [days]time.Duration
	pace         float64 // how much longer than planned everything takes
}

// newStudent has Sundays off, misses one day in ten and four in a row, and stops halfway on one in ten.
func newStudent(seed uint64, t term) *student {
	s, random := &student{pace: t.pace}, rand.New(rand.NewPCG(seed, 0))
	for i := range s.topics {
		learn := time.Duration(15+5*random.IntN(7)) * time.Minute
		s.topics[i] = topic{
			learn: learn, review: (learn / 3).Round(time.Minute), exam: days, weight: 1, mind: t.minds[i%len(t.minds)],
			luck: rand.New(rand.NewPCG(seed, uint64(i+1))),
		}
	}
	for day := range s.budget {
		if day%7 != 6 {
			s.budget[day] = time.Duration(t.minutes) * time.Minute
		}
	}
	if t.shape != nil {
		t.shape(s, random)
	}
	away := 7 + random.IntN(days-21)
	for day, budget := range s.budget {
		switch chance := random.IntN(10); {
		case chance == 0 || away <= day && day < away+4:
		case chance == 1:
			s.left[day] = budget / 2
		default:
			s.left[day] = budget
		}
	}
	return s
}

func (s *student) cost(unit int) time.Duration {
	t := &s.topics[unit]
	if t.learned() {
		return time.Duration(s.pace * float64(t.review))
	}
	return time.Duration(s.pace * float64(t.learn))
}

// study returns the grade, or 0 if the day has no time for the unit.
func (s *student) study(unit, day int) recall.Grade {
	if s.cost(unit) > s.left[day] {
		return 0
	}
	s.left[day] -= s.cost(unit)
	t, grade := &s.topics[unit], recall.Good
	if t.learned() && t.luck.Float64() > t.recall(day) {
		grade = recall.Again
	}
	t.truth = trace{t.mind.study(t.truth.Memory, day-t.truth.day, grade), day}
	t.belief = trace{t.belief.Study(day-t.belief.day, grade), day}
	return grade
}

// recall returns the weighted recall so many days after each topic's exam, in percent.
func (s *student) recall(later int) float64 {
	var sum, weights float64
	for _, t := range s.topics {
		sum, weights = sum+t.weight*t.recall(t.exam+later), weights+t.weight
	}
	return 100 * sum / weights
}
