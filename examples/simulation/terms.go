package main

import (
	"math"
	"math/rand/v2"

	"github.com/spacer/spacer/scheduler/recall"
)

// A term is a kind of course, and a kind of student.
type term struct {
	name    string
	minutes int // a day
	shape   func(*student, *rand.Rand)
	minds   []mind // the subjects take them in turn
	pace    float64
}

var terms = []term{
	{"one exam", 45, nil, []mind{average}, 1},
	{"one exam", 60, nil, []mind{average}, 1},
	{"one exam", 75, nil, []mind{average}, 1},
	{"one exam", 90, nil, []mind{average}, 1},
	{"six papers", 60, papers, []mind{average}, 1},
	{"weekly lectures", 75, lectures, []mind{average}, 1},
	{"rated topics", 30, rated, []mind{average}, 1},
	{"uneven memory", 75, nil, []mind{forgetful, average, strong}, 1},
	{"forgetful", 75, nil, []mind{forgetful}, 1},
	{"struggling", 90, nil, []mind{struggling}, 1},
	{"slow", 105, nil, []mind{average}, 1.4},
}

// papers gives each subject an exam in the last four weeks, weights the topics, doubles Saturdays and takes a week off.
func papers(s *student, random *rand.Rand) {
	exams, order := []int{44, 49, 53, 58, 64, days}, random.Perm(subjects)
	for i := range s.topics {
		s.topics[i].exam, s.topics[i].weight = exams[order[i%subjects]], float64(max(random.IntN(4), 1))
	}
	for day := range s.budget {
		if day/7 == 4 {
			s.budget[day] = 0
		} else if day%7 == 5 {
			s.budget[day] *= 2
		}
	}
}

// lectures has the topics arrive over eight weeks.
func lectures(s *student, _ *rand.Rand) {
	for i := range s.topics {
		s.topics[i].earliest = 7 * (8 * i / units)
	}
}

// rated has all topics taught months ago, and rated red, amber or green.
func rated(s *student, random *rand.Rand) {
	usual := []recall.Memory{{Stability: 1, Difficulty: 7}, {Stability: 6, Difficulty: 5}, {Stability: 30, Difficulty: 3}}
	for i := range s.topics {
		t, rating := &s.topics[i], random.IntN(len(usual))
		t.confidence, t.belief, t.truth = 1+2*rating, trace{usual[rating], -90}, trace{usual[rating], -30 - random.IntN(170)}
		t.truth.Stability *= math.Exp(random.NormFloat64() / 2)
	}
}
