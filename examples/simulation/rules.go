package main

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"slices"
	"time"

	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/recall"
)

// planned takes spacer's list in order and then its extras, and has the timetable repaired every morning.
func planned(s *student, budget time.Duration) {
	start, ctx := scheduler.NewDate(2027, time.January, 4), context.Background()
	c := &scheduler.Course{Settings: scheduler.Settings{
		Exams:   []scheduler.Exam{{Date: start.Add(days)}},
		Budgets: []scheduler.Budget{{Amount: budget}, {Weekly: true, Weekday: time.Sunday}},
	}}
	for i, learn := range s.learn {
		c.Units = append(c.Units, scheduler.Unit{
			ID: scheduler.UnitID(i + 1), Name: fmt.Sprint(i), Subject: fmt.Sprint(i % subjects),
			Learn: learn, Review: learn / 3,
		})
		if i >= subjects {
			c.Units[i].After = []scheduler.UnitID{c.Units[i-subjects].ID}
		}
	}
	must := func(_ scheduler.Outcome, err error) {
		if err != nil {
			log.Fatal(err)
		}
	}
	must(c.Plan(ctx, start, scheduler.Options{BestEffort: true}))
	for day := range days {
		if s.left[day] == 0 {
			continue
		}
		today := start.Add(day)
		must(c.Repair(ctx, today))
		for _, study := range slices.Concat(c.Agenda(today), c.Timetable.Extras) {
			if study.Date != today || study.Status == scheduler.Spare {
				continue
			}
			grade := s.study(int(study.Unit)-1, day)
			if grade != 0 {
				c.Record([]scheduler.UnitID{study.Unit}, today, grade)
			}
		}
		must(c.Repair(ctx, today))
	}
}

// byRule takes each day's studies in the order of a rule, while they fit.
func byRule(rule func(s *student, day int) []int) func(*student, time.Duration) {
	return func(s *student, _ time.Duration) {
		for day := range days {
			for _, unit := range rule(s, day) {
				s.study(unit, day)
			}
		}
	}
}

func (s *student) unlearned() (list []int) {
	for unit := range units {
		if !s.learned(unit) {
			list = append(list, unit)
		}
	}
	return list
}

// learnedBy returns the learned units, the lowest score first.
func (s *student) learnedBy(score func(unit int) float64) (list []int) {
	for unit := range units {
		if s.learned(unit) {
			list = append(list, unit)
		}
	}
	slices.SortStableFunc(list, func(a, b int) int { return cmp.Compare(score(a), score(b)) })
	return list
}

// due reviews what has fallen to 90% recall and then learns, as a flashcard program does.
func due(s *student, day int) []int {
	weakest := s.learnedBy(func(unit int) float64 { return s.recall(unit, day) })
	return append(slices.DeleteFunc(weakest, func(unit int) bool { return s.recall(unit, day) > 0.9 }), s.unlearned()...)
}

// coverFirst learns the whole syllabus, and then reviews whatever will be weakest on exam day.
func coverFirst(s *student, _ int) []int {
	return append(s.unlearned(), s.learnedBy(func(unit int) float64 { return s.recall(unit, days) })...)
}

// greedy keeps a pace that covers the syllabus in four fifths of the days, and
// gives the rest of its time to the reviews that add most recall for a minute.
func greedy(s *student, day int) []int {
	best := s.learnedBy(func(unit int) float64 {
		after := func(grade recall.Grade) float64 {
			return s.memory[unit].Study(day-s.last[unit], grade).Recall(days - day)
		}
		now := s.recall(unit, day)
		return (s.recall(unit, days) - now*after(recall.Good) - (1-now)*after(recall.Again)) / s.cost(unit).Minutes()
	})
	fresh := s.unlearned()
	mayWait := max(0, units-units*(day+1)*5/(4*days))
	behind := max(0, len(fresh)-mayWait)
	return slices.Concat(fresh[:behind], best, fresh[behind:])
}
