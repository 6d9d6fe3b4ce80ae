package main

import (
	"cmp"
	"slices"

	"github.com/spacer/spacer/scheduler/recall"
)

// A rule ranks the units for one day. It keeps no windows, and plans no other day.
type rule struct {
	name string
	rank func(s *student, day int) []int
}

var rules = []rule{
	{"due at 90%", due}, {"cover first", coverFirst}, {"greedy", greedy(0.8, 0)}, {"early", greedy(0.6, 0.5)},
}

// live takes each day's studies in the rule's order, while they fit. A subject's topics start in their order.
func (r rule) live(s *student) {
	for day := range days {
		for _, unit := range r.rank(s, day) {
			if s.topics[unit].learned() || unit < subjects || s.topics[unit-subjects].learned() {
				s.study(unit, day)
			}
		}
	}
}

// ranked returns the units that are learned, or those that are not, the lowest key first.
func (s *student) ranked(day int, learned bool, key func(t *topic) float64) (list []int) {
	for unit, t := range s.topics {
		if t.learned() == learned && t.earliest <= day && day < t.exam {
			list = append(list, unit)
		}
	}
	slices.SortStableFunc(list, func(a, b int) int { return cmp.Compare(key(&s.topics[a]), key(&s.topics[b])) })
	return list
}

func (s *student) unlearned(day int) []int {
	return s.ranked(day, false, func(t *topic) float64 { return float64(t.exam) })
}

// due reviews what has fallen to 90% recall and then learns, as a flashcard program does.
func due(s *student, day int) []int {
	weakest := s.ranked(day, true, func(t *topic) float64 { return t.believed(day) })
	weakest = slices.DeleteFunc(weakest, func(unit int) bool { return s.topics[unit].believed(day) > 0.9 })
	return append(weakest, s.unlearned(day)...)
}

// coverFirst learns the whole syllabus, and then reviews whatever will be weakest on exam day.
func coverFirst(s *student, day int) []int {
	return append(s.unlearned(day), s.ranked(day, true, func(t *topic) float64 { return t.believed(t.exam) })...)
}

// greedy keeps a pace that covers each exam's topics in a share of its days. The rest of the time goes
// to the reviews that add most recall for a minute, on exam day and with some weight a month on.
func greedy(coveredBy, monthOn float64) func(*student, int) []int {
	worth := func(m recall.Memory, days int) float64 { return m.Recall(days) + monthOn*m.Recall(days+30) }
	return func(s *student, day int) []int {
		best := s.ranked(day, true, func(t *topic) float64 {
			since, now := day-t.belief.day, t.believed(day)
			after := now*worth(t.belief.Study(since, recall.Good), t.exam-day) +
				(1-now)*worth(t.belief.Study(since, recall.Again), t.exam-day)
			return t.weight * (worth(t.belief.Memory, t.exam-t.belief.day) - after) / t.review.Minutes()
		})
		all, left := map[int]float64{}, map[int]int{} // by exam
		for _, t := range s.topics {
			all[t.exam]++
			if !t.learned() {
				left[t.exam]++
			}
		}
		var behind, rest []int
		for _, unit := range s.unlearned(day) {
			exam := s.topics[unit].exam
			if left[exam] > int(all[exam]*max(0, 1-float64(day+1)/(coveredBy*float64(exam)))) {
				behind = append(behind, unit)
				left[exam]--
			} else {
				rest = append(rest, unit)
			}
		}
		return slices.Concat(behind, best, rest)
	}
}
