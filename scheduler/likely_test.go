package scheduler

import (
	"reflect"
	"testing"
	"time"

	"github.com/spacer/spacer/scheduler/recall"
)

// lived returns a course after three weeks, in which the list was done on one day in so many.
func lived(t *testing.T, every int, grade func(n int) recall.Grade) (*Course, Date) {
	t.Helper()
	c, n := sixty(75*time.Minute), 0
	_, err := c.Plan(t.Context(), monday, Options{BestEffort: true, Effort: 0.05})
	for day := range 21 {
		for _, s := range c.Agenda(monday.Add(day)) {
			if s.Date == monday.Add(day) && day%every == 0 {
				n++
				c.Record([]UnitID{s.Unit}, s.Date, map[bool]recall.Grade{false: grade(n)}[s.Learns()])
			}
		}
		if err == nil {
			_, err = c.Repair(t.Context(), monday.Add(day+1))
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return c, monday + 21
}

func TestLikelyFollowsTheStudent(t *testing.T) {
	t.Parallel()
	likely := func(every int, grade func(int) recall.Grade) (Likely, Habits, float64) {
		c, today := lived(t, every, grade)
		l, ok := c.Likely(today, 15*time.Minute)
		if again, _ := c.Likely(today, 15*time.Minute); !ok || !reflect.DeepEqual(l, again) {
			t.Fatalf("%+v, and then %+v", l, again)
		}
		return l, c.Habits(today), c.Forecast(today)
	}
	good := func(int) recall.Grade { return recall.Good }
	steady, _, plan := likely(1, good)
	if steady.Mid < plan-0.03 || steady.Mid > plan+0.03 || steady.Unreachable > 0 || steady.Steady > 0.005 {
		t.Errorf("one who follows a plan for %.2f: %+v", plan, steady)
	}
	absent, habits, plan := likely(3, good)
	if absent.High > plan-0.1 || absent.Unreachable < 5 || absent.Steady < absent.Longer || habits.Daily > 30*time.Minute {
		t.Errorf("one who studies one day in three, with a plan for %.2f: %+v, %+v", plan, absent, habits)
	}
	failing, habits, plan := likely(1, func(n int) recall.Grade { return recall.Again + recall.Grade(n%2*2) })
	if failing.Mid > plan-0.05 || habits.Passed > 0.7 {
		t.Errorf("one who fails half their reviews, with a plan for %.2f: %+v, %+v", plan, failing, habits)
	}
}
