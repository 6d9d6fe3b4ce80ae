package scheduler

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"reflect"
	"testing"
	"time"

	"github.com/spacer/spacer/scheduler/recall"
)

var randomCourses = flag.Int("courses", 25, "how many courses TestRandomCourses lives through")
var firstCourse = flag.Uint64("first", 0, "the seed of the first of those")

func randomCourse(r *rand.Rand) *Course {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	maybe := func(odds, value int) int { return value * (1 - min(r.IntN(odds), 1)) }
	minutes := func(least, spread int) time.Duration { return time.Duration(least+r.IntN(spread)) * time.Minute }
	day := func(odds, within int) Date { return Date(maybe(odds, int(monday)+r.IntN(within))) }
	c := &Course{Settings: Settings{
		Start: day(5, 6), Gaps: pick("", "", "dense", "1-2,2-3,stop", "2-2", "stop"), FinalDays: maybe(4, 2+r.IntN(9)),
		MaxNew: maybe(4, 1+r.IntN(2)), AnyOrder: r.IntN(3) == 0, CountLessons: r.IntN(4) == 0,
	}}
	for _, subject := range []string{"", "a"}[:r.IntN(3)] {
		c.Settings.Exams = append(c.Settings.Exams, Exam{subject, monday.Add(4 + r.IntN(30))})
	}
	c.Settings.Reserve = maybe(2, 25)
	if r.IntN(5) == 0 {
		c.Settings.LearnBy = []Milestone{{pick("", "a"), monday.Add(r.IntN(20))}}
	}
	s := &c.Settings
	s.Session, s.MaxReviews = time.Duration(maybe(4, 8+r.IntN(15)))*time.Minute, maybe(4, 1+r.IntN(3))
	s.InOrder, s.AssumeDone = r.IntN(6) == 0, r.IntN(6) == 0
	for range maybe(4, 1) {
		s.Mocks = []Milestone{{pick("", "a"), monday.Add(3 + r.IntN(20))}}
	}
	for k := range maybe(4, 2) {
		s.Papers = append(s.Papers, Paper{"b", fmt.Sprint(k), monday.Add(4 + r.IntN(30))})
	}
	for range maybe(5, 1) {
		s.WeekA = monday.Add(r.IntN(30) - 15)
		s.Budgets = append(s.Budgets, Budget{Weekly: true, Weekday: time.Tuesday, Week: WeekB})
	}
	for k := range maybe(8, 30) {
		s.Lessons.Dates = append(s.Lessons.Dates, monday.Add(2*k+r.IntN(2)))
	}
	for range maybe(8, 1) {
		s.SetSubject(Subject{Name: "a", NoExam: true})
	}
	holiday := monday.Add(r.IntN(20))
	for _, b := range []Budget{
		{Amount: minutes(20, 70)}, {Weekly: true}, {
			Weekly: true, Weekday: time.Saturday, Amount: minutes(10, 100),
		}, {From: holiday, To: holiday.Add(r.IntN(12))},
	} {
		if r.IntN(2) == 0 {
			c.Settings.Budgets = append(c.Settings.Budgets, b)
		}
	}
	for i := range 1 + r.IntN(9) {
		u := Unit{
			ID: UnitID(i + 1), Name: fmt.Sprint(i), Subject: pick("a", "b"), Learn: minutes(5, 30), Review: minutes(2, 12),
			Earliest: day(8, 12), Deadline: day(8, 40),
		}
		if i > 0 && r.IntN(4) == 0 {
			u.After = []UnitID{UnitID(1 + r.IntN(i))}
		}
		u.Sessions, u.Weight, u.Task = maybe(4, 2+r.IntN(2)), float64(r.IntN(4)), r.IntN(8) == 0
		u.Exams = []string{"0", "1", "2"}[r.IntN(2):][:r.IntN(3)]
		if u.Task && u.Subject == "b" && r.IntN(2) == 0 {
			u.AfterSubjects = []string{"b"}
		}
		if !u.Task {
			u.Confidence, u.LastStudied, u.RatedOn = maybe(5, 1+r.IntN(5)), Date(maybe(9, int(monday)-r.IntN(30))), monday
		}
		if u.After != nil && c.Unit(u.After[0]).Task {
			u.After = nil
		}
		if r.IntN(6) == 0 && !u.Task {
			u.Resume = Resume{monday.Add(-r.IntN(20)), 1 + r.IntN(20), 1 + r.IntN(4)}
		}
		c.Units = append(c.Units, u)
	}
	return c
}

// Every rule meets every action here. Each result has passed the checker, or there is an error.
func TestRandomCourses(t *testing.T) {
	t.Parallel()
	// In these a topic fits no day, and the one after it must still wait for the one before.
	seeds := []uint64{124, 595}
	for k := range uint64(*randomCourses) {
		seeds = append(seeds, *firstCourse+k)
	}
	for _, seed := range seeds {
		r := rand.New(rand.NewPCG(seed, 10))
		c, today := randomCourse(r), monday
		_, err := c.Plan(t.Context(), today, Options{BestEffort: true, Effort: 0.01})
		for step := 0; step < 12 && err == nil; step++ {
			id := c.Units[r.IntN(len(c.Units))].ID
			from := today.Add(r.IntN(9) - 5)
			switch r.IntN(12) {
			case 9:
				c.SetState(c.Unit(id).Subject, []SubjectState{Active, Active, Paused, Finished}[r.IntN(4)], today)
				_, err = c.Refit(t.Context(), today)
			case 10:
				c.Settings.Pace = float64(r.IntN(5)) / 2
				c.Likely(today, time.Minute)
			case 11:
				c.RenameSubject(c.Unit(id).Subject, fmt.Sprint("s", step))
			case 6:
				if !c.Unit(id).Task {
					c.Rate([]UnitID{id}, r.IntN(6), today)
				}
				_, err = c.Refit(t.Context(), today)
			case 7:
				[]func(Span){c.Pause, c.Miss}[r.IntN(2)](Span{from, from.Add(r.IntN(5))})
				_, err = c.Refit(t.Context(), today)
			case 0:
				today = today.Add(r.IntN(6) - 1)
			case 1:
				c.Record([]UnitID{id}, today.Add(-max(r.IntN(8)-4, 0)), recall.Grade(r.IntN(5)))
			case 2:
				if err = c.Move(t.Context(), today, id, today.Add(r.IntN(6))); errors.As(err, new(*Refusal)) {
					err = nil
				}
			case 3:
				_, err = c.Plan(t.Context(), today, Options{BestEffort: r.IntN(2) == 0, Effort: 0.01})
			default:
				follow(t, c, today, today+1)
				today++
			}
			if err == nil {
				_, err = c.Repair(t.Context(), today)
			}
			if settled := c.Clone(); err == nil {
				if _, err = settled.Repair(t.Context(), today); !reflect.DeepEqual(settled.Agenda(today), c.Agenda(today)) {
					t.Fatalf("seed %d, step %d: a second repair changed the timetable", seed, step)
				}
			}
		}
		if err != nil {
			t.Errorf("seed %d on %s: %v", seed, today, err)
		}
	}
}
