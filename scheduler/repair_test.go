package scheduler

import (
	"fmt"
	"slices"
	"testing"
	"time"
)

var monday = NewDate(2027, time.January, 4)

// sixty is a course of 60 units in 6 subjects, with an exam in ten weeks and Sundays off.
func sixty(daily time.Duration) *Course {
	c := &Course{
		Settings: Settings{
			Exams: []Exam{{Date: monday.Add(70)}}, Budgets: []Budget{{Weekly: true, Weekday: time.Sunday, Off: true}},
		},
	}
	if daily > 0 {
		c.Settings.Budgets = append(c.Settings.Budgets, Budget{Amount: daily})
	}
	for i := range 60 {
		learn := time.Duration(15+5*(i*5%7)) * time.Minute
		c.Units = append(c.Units, Unit{
			ID: UnitID(i + 1), Subject: fmt.Sprint("s", i/10), Name: fmt.Sprint("u", i), Learn: learn,
			Review: (learn / 3).Round(time.Minute),
		})
	}
	return c
}

func mustPlan(t testing.TB, c *Course, o Options) *Course {
	t.Helper()
	if out, err := c.Plan(t.Context(), monday, o); err != nil || !out.Status.Found() && !o.BestEffort {
		t.Fatalf("%+v, %v", out, err)
	}
	return c
}

// follow logs each day's list from one date up to another, and fails if that moves anything.
func follow(t testing.TB, c *Course, from, to Date) {
	t.Helper()
	for day := from; day < to; day++ {
		var ids []UnitID
		for _, s := range c.Timetable.Studies {
			if s.Date == day {
				ids = append(ids, s.Unit)
			}
		}
		before := c.Clone()
		c.Record(ids, day, 0)
		if _, err := c.Repair(t.Context(), day); err != nil || c.Since(before, day).Units != nil {
			t.Fatalf("following the plan on %s: %+v, %v", day, c.Since(before, day), err)
		}
	}
}

// movedShare is the share of the remaining studies that lost their day, among the units that were not missed.
func movedShare(before, after *Course, today Date) float64 {
	missed, moved, all := map[UnitID]bool{}, 0, 0
	for _, s := range before.Timetable.Studies {
		missed[s.Unit] = missed[s.Unit] || s.Date < today
	}
	for _, s := range before.Timetable.Studies {
		if missed[s.Unit] {
			continue
		}
		if all++; !slices.ContainsFunc(after.Timetable.Studies, func(n Study) bool {
			return n.Unit == s.Unit && n.Date == s.Date
		}) {
			moved++
		}
	}
	return float64(moved) / float64(all)
}

// missDays plans at 80% of the budget, and returns the share moved after a break in each of several weeks.
func missDays(t testing.TB, seed uint64, days int) (shares []float64) {
	c := mustPlan(t, sixty(82*time.Minute), Options{Seed: seed})
	var load time.Duration
	for _, s := range c.Timetable.Studies {
		load += s.Cost
	}
	if used := load.Minutes() / (60 * 82); used < 0.78 || used > 0.85 {
		t.Fatalf("the course uses %.2f of its budget", used)
	}
	for week := range 6 {
		start := monday.Add(7*week + int(seed)%2)
		follow(t, c, start.Add(-7), start)
		repaired, today := c.Clone(), start.Add(days)
		if _, err := repaired.Repair(t.Context(), today); err != nil {
			t.Fatal(err)
		}
		shares = append(shares, movedShare(c, repaired, today))
	}
	return shares
}

// The limits are a little above the figures in docs/benchmarks.md.
func TestRepairMovesLittle(t *testing.T) {
	t.Parallel()
	if shares := missDays(t, 0, 1); mean(shares) > 0.015 || slices.Max(shares) > 0.04 {
		t.Errorf("one missed day moved %.3f of the studies", shares)
	}
	if shares := missDays(t, 0, 5); mean(shares) > 0.12 || slices.Max(shares) > 0.4 {
		t.Errorf("five missed days moved %.2f of the studies", shares)
	}
}

// Something must give way to an overdue task. Pushing the later studies costs more moves, but none in the coming week.
func TestRepairSparesTheComingWeek(t *testing.T) {
	t.Parallel()
	for _, bestEffort := range []bool{false, true} {
		c := &Course{Settings: Settings{Exams: []Exam{{Date: monday + 14}}, Budgets: []Budget{{Amount: time.Hour}}}}
		task := func(minutes time.Duration, day, deadline Date) {
			id := UnitID(len(c.Units) + 1)
			c.Units = append(c.Units, Unit{
				ID: id, Name: fmt.Sprint(id), Task: true, Learn: minutes * time.Minute, Deadline: monday + deadline,
			})
			c.Timetable.Studies = append(c.Timetable.Studies, Study{
				Unit: id, Date: monday + day, Cost: minutes * time.Minute, Status: Planned,
			})
		}
		task(60, 0, 8)
		for day := Date(1); day <= 7; day++ {
			task(60, day, 13)
		}
		task(30, 8, 13)
		task(30, 8, 13)
		if bestEffort {
			c.Units = append(c.Units, Unit{ID: 99, Name: "too long", Task: true, Learn: 2 * time.Hour})
			c.Timetable.Losses = []Loss{{Unit: 99, Whole: true}}
		}
		c.Timetable.Made = monday
		before := c.Clone()
		if _, err := c.Repair(t.Context(), monday+1); err != nil {
			t.Fatal(err)
		}
		if moved := c.Since(before, monday+1).Units; !slices.Equal(moved, []UnitID{1, 9, 10}) {
			t.Errorf("best effort %v: the units %v moved", bestEffort, moved)
		}
	}
}

func TestBestEffortFollowsTheWeights(t *testing.T) {
	t.Parallel()
	for heavy := range 3 {
		c := sixty(25 * time.Minute)
		for i := range c.Units {
			u := &c.Units[i]
			u.Learn, u.Review = 25*time.Minute, 8*time.Minute
			if i%3 == heavy {
				u.Weight = 5
			}
		}
		var studies [3]int
		for _, s := range mustPlan(t, c, Options{BestEffort: true}).Timetable.Studies {
			studies[(s.Unit-1)%3]++
		}
		if 2*studies[heavy] < studies[0]+studies[1]+studies[2] {
			t.Errorf("the thirds have %v studies, and number %d weighs five times as much", studies, heavy)
		}
		for _, l := range c.Timetable.Losses {
			if l.Whole && c.Unit(l.Unit).Weight == 5 {
				t.Errorf("the heavy unit %d is left out", l.Unit)
			}
		}
	}
}

func TestEachPaperIsRevisedFor(t *testing.T) {
	t.Parallel()
	c := &Course{Settings: Settings{
		Papers: []Paper{{"", "1", monday + 70}, {"", "2", monday + 98}}, Budgets: []Budget{{Amount: time.Hour}},
	}}
	for i := range 20 {
		c.Units = append(c.Units, Unit{ID: UnitID(i + 1), Name: fmt.Sprint(i), Confidence: 3, RatedOn: monday})
	}
	studies := mustPlan(t, c, Options{}).Timetable.Studies
	for _, paper := range c.Settings.Papers {
		fresh := map[UnitID]bool{}
		for _, s := range studies {
			if paper.Date-14 <= s.Date && s.Date < paper.Date {
				fresh[s.Unit] = true
			}
		}
		if len(fresh) < 15 {
			t.Errorf("%d of 20 topics are seen in the fortnight before paper %s", len(fresh), paper.Name)
		}
	}
}

func mean(values []float64) (mean float64) {
	for _, v := range values {
		mean += v / float64(len(values))
	}
	return mean
}

func BenchmarkMissedDays(b *testing.B) {
	for _, days := range []int{1, 5} {
		b.Run(fmt.Sprint(days), func(b *testing.B) {
			var shares []float64
			for seed := uint64(0); b.Loop(); seed++ {
				shares = append(shares, missDays(b, seed, days)...)
			}
			b.ReportMetric(100*mean(shares), "mean-%-moved")
			b.ReportMetric(100*slices.Max(shares), "most-%-moved")
		})
	}
}

// BenchmarkRepair times the repair of one missed day, a week into a course.
func BenchmarkRepair(b *testing.B) {
	for _, size := range []struct {
		units, days, minutes int
		card                 bool
	}{{150, 84, 180, false}, {150, 84, 120, false}, {20_000, 364, 90, true}, {20_000, 364, 40, true}} {
		c := sixty(time.Duration(size.minutes) * time.Minute)
		c.Units, c.Settings.Exams[0].Date = nil, monday.Add(size.days)
		for i := range size.units {
			c.Units = append(c.Units, Unit{ID: UnitID(i + 1), Subject: fmt.Sprint(i % 6), Name: fmt.Sprint(i), Card: size.card})
		}
		b.Run(fmt.Sprintf("%d-units-%dm", size.units, size.minutes), func(b *testing.B) {
			follow(b, mustPlan(b, c, Options{BestEffort: true}), monday, monday+7)
			var repaired *Course
			for b.Loop() {
				repaired = c.Clone()
				if _, err := repaired.Repair(b.Context(), monday+8); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(repaired.Since(c, monday+8).Moved), "moved")
			b.ReportMetric(100*repaired.Forecast(monday+8), "%-recall")
		})
	}
}
