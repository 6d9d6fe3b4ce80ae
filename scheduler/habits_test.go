package scheduler

import (
	"slices"
	"testing"
	"time"

	"github.com/spacer/spacer/scheduler/recall"
)

// logged returns a course of thirty units that have each had a review, half of them with a grade.
func logged(daily time.Duration, grade recall.Grade) *Course {
	c := sixty(daily)
	c.Units = c.Units[:30]
	var ids []UnitID
	for _, u := range c.Units {
		ids = append(ids, u.ID)
	}
	c.Record(ids, monday-4, 0)
	c.Record(ids[:15], monday-2, recall.Good)
	c.Record(ids[15:], monday-2, grade)
	return c
}

func TestABestEffortAnswersAFailedReview(t *testing.T) {
	t.Parallel()
	c, tried := logged(15*time.Minute, recall.Good), 0
	for _, off := range []time.Weekday{time.Tuesday, time.Thursday} {
		c.Settings.Budgets = append(c.Settings.Budgets, Budget{Weekly: true, Weekday: off, Off: true})
	}
	for _, loss := range mustPlan(t, c, Options{BestEffort: true}).Timetable.Losses {
		studies := slices.DeleteFunc(slices.Clone(c.Timetable.Studies), func(s Study) bool { return s.Unit != loss.Unit })
		if len(studies) != 1 || loss.Reviews == 0 || studies[0].Date > monday+60 || tried == 3 {
			continue
		}
		failing, day := c.Clone(), studies[0].Date
		follow(t, failing, monday, day)
		failing.Record([]UnitID{loss.Unit}, day, recall.Again)
		_, err := failing.Repair(t.Context(), day)
		if err != nil || !slices.ContainsFunc(failing.Timetable.Studies, func(s Study) bool { return s.Unit == loss.Unit }) {
			t.Errorf("unit %d was failed on %s, and has no review after that: %v", loss.Unit, day, err)
		}
		tried++
	}
	if tried == 0 {
		t.Error("no unit has just one review")
	}
}

func TestABestEffortPlansOnTheTimeThatIsGiven(t *testing.T) {
	t.Parallel()
	planned := func(missEvery int) (load time.Duration) {
		c := sixty(time.Hour)
		c.Timetable.Made = monday - 21
		for day := monday - 21; day < monday; day++ {
			if day.Sub(monday-21)%missEvery == 0 {
				c.Timetable.Shortfalls = append(c.Timetable.Shortfalls, Shortfall{day, time.Hour})
			} else {
				c.Record([]UnitID{1}, day, 0)
			}
		}
		for _, s := range mustPlan(t, c, Options{BestEffort: true, Fresh: true}).Timetable.Studies {
			load += s.Cost
		}
		if slices.ContainsFunc(c.Timetable.Losses, func(l Loss) bool { return l.Whole }) {
			t.Errorf("with one day in %d missed, a unit is left out", missEvery)
		}
		return load
	}
	if seldom, often := planned(21), planned(3); often > seldom*19/20 {
		t.Errorf("%v is planned after one missed day, and %v after seven", seldom, often)
	}
}

func TestFailuresWeakenWhatIsExpectedOfOtherUnits(t *testing.T) {
	t.Parallel()
	expected := func(grade recall.Grade, cards bool) float64 {
		c := logged(time.Hour, grade)
		for i := 0; cards && i < len(c.Units); i++ {
			c.Units[i].CardID = int64(i + 1)
		}
		d, err := c.draft(monday)
		if err != nil {
			t.Fatal(err)
		}
		return d.goals(false).Units[0].Memory.Recall(int(monday + 30))
	}
	usual := expected(recall.Good, false)
	if weak := expected(recall.Again, false); weak > usual-0.1 {
		t.Errorf("a unit that was passed is expected at %.2f, and at %.2f if half of all were failed", usual, weak)
	}
	if card := expected(recall.Again, true); card != usual {
		t.Errorf("another program's card is expected at %.2f, and not %.2f", card, usual)
	}
}
