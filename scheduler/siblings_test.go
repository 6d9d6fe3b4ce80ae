package scheduler

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/spacer/spacer/scheduler/recall"
)

func notesOfCards(random *rand.Rand, today Date, notes int) (units []Unit) {
	for note := range notes {
		var resume Resume
		if random.IntN(3) > 0 {
			resume = Resume{Last: today.Add(-1 - random.IntN(6)), IntervalDays: 2 + random.IntN(20), Studies: 2}
		}
		for range 1 + random.IntN(4) {
			id := len(units) + 1
			units = append(units, Unit{
				ID: UnitID(id), Name: fmt.Sprint(id), Card: true, CardID: int64(id), Note: int64(note + 1), Apart: true,
				Resume: resume,
			})
		}
	}
	return units
}

func TestSiblingsKeepApartThroughATerm(t *testing.T) {
	t.Parallel()
	for seed := range uint64(6) {
		random, today := rand.New(rand.NewPCG(seed, 1)), NewDate(2027, 3, 1)
		c := &Course{Units: notesOfCards(random, today, 12), Settings: Settings{Exams: []Exam{{Date: today + 40}}}}
		if daily := []time.Duration{0, 3 * time.Minute, 40 * time.Second}[seed%3]; daily > 0 {
			c.Settings.Budgets = []Budget{{Amount: daily}}
		}
		if _, err := c.Clone().Plan(t.Context(), today, Options{Trial: true}); err != nil {
			t.Fatalf("seed %d, a trial: %v", seed, err)
		}
		out, err := c.Plan(t.Context(), today, Options{Seed: seed, BestEffort: seed%3 == 2})
		if err != nil || c.Timetable.Made == 0 {
			t.Fatalf("seed %d: %v, %v", seed, out.Status, err)
		}
		for day := today; day < today+12; day++ {
			if _, err := c.Repair(t.Context(), day); err != nil || len(c.Together()) > 0 {
				t.Fatalf("seed %d, %s: %v share a day; %v", seed, day, c.Together(), err)
			}
			notes := map[int64]bool{}
			for _, s := range slices.Concat(c.Timetable.Studies, c.Timetable.Extras) {
				if note := c.Unit(s.Unit).Note; s.Date == day && s.Status != Spare {
					if notes[note] {
						t.Fatalf("seed %d, %s: an extra is a sibling of another study", seed, day)
					}
					notes[note] = true
					if random.IntN(5) > 0 {
						c.Record([]UnitID{s.Unit}, day, recall.Grade(1+random.IntN(4)))
					}
				}
			}
		}
	}
}

func TestOnlyALastReviewJoinsASibling(t *testing.T) {
	t.Parallel()
	today := NewDate(2027, 3, 1)
	c := &Course{Settings: Settings{
		Exams: []Exam{{Date: today + 2}}, FinalDays: 2, Budgets: []Budget{{Amount: time.Hour}},
	}}
	for id := range UnitID(3) {
		c.Units = append(c.Units, Unit{
			ID: id + 1, Name: fmt.Sprint(id), Card: true, CardID: int64(id + 1), Note: 1, Apart: true,
			Resume: Resume{Last: today - 1, IntervalDays: 200, Studies: 5},
		})
	}
	if out, err := c.Plan(t.Context(), today, Options{}); err != nil || !out.Status.Found() || len(c.Together()) != 1 {
		t.Errorf("three cards in two days: %v, %v, and %v share a day", out.Status, err, c.Together())
	}
}

func TestTheCheckerFindsSiblingsOnOneDay(t *testing.T) {
	t.Parallel()
	today := NewDate(2027, 3, 1)
	c := &Course{
		Settings: Settings{Exams: []Exam{{Date: today + 30}}, Budgets: []Budget{{Amount: time.Hour}}},
		Units:    []Unit{{ID: 1, Name: "a", Card: true, Note: 1}, {ID: 2, Name: "b", Card: true, Note: 1}},
	}
	if _, err := c.Plan(t.Context(), today, Options{}); err != nil {
		t.Fatal(err)
	}
	c.Units[0].Apart, c.Units[1].Apart = true, true
	if found, _ := c.Check(today); len(found) == 0 || found[0].Fault != WithSibling {
		t.Errorf("both start today, and the checker finds %v", found)
	}
}
