package main

import (
	"context"
	"fmt"
	"log"
	"slices"
	"time"

	"github.com/spacer/spacer/scheduler"
)

var start = scheduler.NewDate(2027, time.January, 4)

// course is what spacer is told: no more than the rules are.
func (s *student) course() *scheduler.Course {
	c := new(scheduler.Course)
	for day, budget := range s.budget {
		c.Settings.Budgets = append(c.Settings.Budgets, scheduler.Budget{From: start.Add(day), Amount: budget})
	}
	for i, t := range s.topics {
		subject := fmt.Sprint(i % subjects)
		c.Units = append(c.Units, scheduler.Unit{
			ID: scheduler.UnitID(i + 1), Name: fmt.Sprint(i), Subject: subject, Learn: t.learn, Review: t.review,
			Earliest: start.Add(t.earliest), Weight: t.weight, Confidence: t.confidence, RatedOn: start,
		})
		if i < subjects {
			c.Settings.Exams = append(c.Settings.Exams, scheduler.Exam{Subject: subject, Date: start.Add(t.exam)})
		}
	}
	return c
}

// soften adds two tasks that cannot both fit the last Sunday. No timetable then keeps
// every rule, so each is a best effort, which may miss a window at a price.
func soften(c *scheduler.Course) {
	sunday := start.Add(days - 1)
	c.Settings.Budgets[days-1].Amount = time.Minute
	for _, name := range []string{"one", "other"} {
		c.Units = append(c.Units, scheduler.Unit{
			ID: scheduler.UnitID(len(c.Units) + 1), Name: name, Subject: "tasks", Task: true, Learn: time.Minute,
			Earliest: sunday, Deadline: sunday,
		})
	}
}

func must(_ scheduler.Outcome, err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// livePlanned takes spacer's list in order and then its extras, and has the timetable repaired every morning.
// It returns the share of the next week that one missed day moved on average, and the share of reviews listed as late.
func livePlanned(s *student, soft bool) (moved, late float64) {
	c, ctx := s.course(), context.Background()
	if soft {
		soften(c)
	}
	must(c.Plan(ctx, start, scheduler.Options{BestEffort: true}))
	var breaks, reviews float64
	for day := range days {
		if s.left[day] == 0 {
			continue
		}
		today, before := start.Add(day), slices.Clone(c.Timetable.Studies)
		must(c.Repair(ctx, today))
		if share, ok := movedShare(before, c.Timetable.Studies, today); ok {
			moved, breaks = moved+share, breaks+1
		}
		list := slices.Concat(c.Timetable.Studies, c.Timetable.Extras)
		slices.SortFunc(list, scheduler.ListOrder)
		for _, study := range list {
			if study.Date != today || study.Status == scheduler.Spare {
				continue
			}
			if study.Status == scheduler.Late {
				late++
			}
			if !study.Learns() && !study.Optional() {
				reviews++
			}
			s.take(c, study.Unit, day)
		}
		must(c.Repair(ctx, today))
	}
	return moved / max(breaks, 1), late / max(reviews, 1)
}

// take logs a study, with the time that it took, if the student has that time.
func (s *student) take(c *scheduler.Course, id scheduler.UnitID, day int) {
	took := s.cost(int(id) - 1)
	grade := s.study(int(id)-1, day)
	if grade != 0 {
		c.Record([]scheduler.UnitID{id}, start.Add(day), grade)
		c.Log[len(c.Log)-1].Took = took
	}
}

// movedShare counts the next week's studies of the units that were not missed, if just one day was.
func movedShare(before, after []scheduler.Study, today scheduler.Date) (share float64, ok bool) {
	missedUnits, missedDays := map[scheduler.UnitID]bool{}, map[scheduler.Date]bool{}
	for _, s := range before {
		if s.Date < today {
			missedUnits[s.Unit], missedDays[s.Date] = true, true
		}
	}
	var moved, all float64
	for _, s := range before {
		if missedUnits[s.Unit] || s.Date >= today+7 {
			continue
		}
		all++
		if !slices.ContainsFunc(after, func(t scheduler.Study) bool { return t.Unit == s.Unit && t.Date == s.Date }) {
			moved++
		}
	}
	return moved / all, len(missedDays) == 1 && all > 0
}
