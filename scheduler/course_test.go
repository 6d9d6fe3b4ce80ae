package scheduler

import (
	"context"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/spacer/spacer/scheduler/recall"
)

func TestDatesIgnoreClockChanges(t *testing.T) {
	for _, hours := range []int{-11, 0, 14} {
		if got := DateOf(time.Date(2027, time.March, 28, 23, 59, 0, 0,
			time.FixedZone("", hours*3600))); got.String() != "2027-03-28" || got.Weekday() != time.Sunday {
			t.Errorf("at UTC%+d: %s, a %s", hours, got, got.Weekday())
		}
	}
}

func TestLessonsAreNumberedBothWays(t *testing.T) {
	days := Settings{
		CountLessons: true, Budgets: []Budget{
			{}, {Weekly: true, Weekday: time.Tuesday, Amount: Slot}, {Weekly: true, Weekday: time.Friday, Amount: Slot},
		},
	}.calendar(monday)
	for day, offset := range map[int]int{-1: -6, 0: -3, 1: 1, 2: 4, 41: 141} {
		if date := monday.Add(offset); days.date(day) != date || days.day(date) != day || days.day(date+1) != day ||
			days.from(date-1) != day {
			t.Errorf("lesson %d is %s, want %s", day, days.date(day), date)
		}
	}
}

func TestPlanIsPleasant(t *testing.T) {
	t.Parallel()
	c := mustPlan(t, sixty(2*time.Hour), Options{})
	loads, subjects, off, reviews := map[Date]time.Duration{}, map[int]map[string]bool{}, 0.0, 0.0
	for _, track := range c.Tracks(monday) {
		for _, s := range track.Steps {
			week := s.Date.Sub(monday) / 7
			if loads[s.Date] += s.Cost; subjects[week] == nil {
				subjects[week] = map[string]bool{}
			}
			if subjects[week][track.Unit.Subject] = true; s.Number > 0 {
				off, reviews = off+math.Abs(float64(2*s.Date-s.From-s.To))/float64(s.To-s.From), reviews+1
			}
		}
		if unseen := track.End.Sub(track.LastStudy); unseen > 14 {
			t.Errorf("%s goes unseen for %d days", track.Unit.Name, unseen)
		}
	}
	// The syllabus is covered early, on days that leave room for a missed one.
	var covered Date
	for _, s := range c.Timetable.Studies {
		if s.Learns() {
			covered = max(covered, s.Date)
		}
	}
	maps.DeleteFunc(loads, func(date Date, _ time.Duration) bool { return date == monday || date > covered })
	all := slices.Collect(maps.Values(loads))
	if covered > monday+48 || slices.Max(all) > 2*slices.Min(all) || slices.Max(all) > 110*time.Minute {
		t.Errorf("until %s the days have %v to %v", covered, slices.Min(all), slices.Max(all))
	}
	if off/reviews > 0.6 || c.Forecast(monday) < 0.98 {
		t.Errorf("reviews are %.2f of the way to their windows' edges, and recall is %.3f", off/reviews, c.Forecast(monday))
	}
	for week, seen := range subjects {
		if len(seen) < 3 {
			t.Errorf("week %d has only %v", week, seen)
		}
	}
}

// Room to spare must not put off the work: a plan that is crowded at its end survives no missed day.
func TestLargeCourseStartsAtOnce(t *testing.T) {
	t.Parallel()
	c := &Course{Settings: Settings{Exams: []Exam{{Date: monday.Add(364)}}, Budgets: []Budget{{Amount: time.Hour}}}}
	for i := range 6000 {
		c.Units = append(c.Units, Unit{ID: UnitID(i + 1), Name: fmt.Sprint(i), Card: true, Unordered: true})
	}
	var months [13]time.Duration
	var all time.Duration
	for _, s := range mustPlan(t, c, Options{}).Timetable.Studies {
		months[s.Date.Sub(monday)/28] += s.Cost
		all += s.Cost
	}
	if slices.Min(months[:3]) < all/13 || slices.Max(months[:]) > 28*time.Hour*9/10 {
		t.Errorf("an early month has less than its share, or a month has no room to spare: %v", months)
	}
}

func TestSmallCourseStartsAtOnce(t *testing.T) {
	for _, n := range []int{1, 3, 5, 10} {
		for _, daily := range []time.Duration{0, 90 * time.Minute} {
			for exams := range 2 {
				c := sixty(daily)
				c.Units, c.Settings.Exams = c.Units[:n], c.Settings.Exams[:exams]
				if first := mustPlan(t, c, Options{}).Agenda(monday)[0]; first.Date != monday {
					t.Errorf("%d units at %v with %d exams start on %s", n, daily, exams, first.Date)
				}
			}
		}
	}
}

func TestHorizonMovesNothing(t *testing.T) {
	t.Parallel()
	c := sixty(0)
	c.Settings.Exams = nil
	shown := mustPlan(t, c, Options{}).Agenda(monday)
	for day := monday; day < monday+100; day++ {
		if _, err := c.Repair(t.Context(), day); err != nil {
			t.Fatal(err)
		}
		now := c.Agenda(day)
		for _, s := range shown {
			if !slices.ContainsFunc(now, func(n Study) bool { return n.Unit == s.Unit && n.Date == s.Date }) {
				t.Fatalf("on %s, %+v moved", day, s)
			}
		}
		shown = now
		follow(t, c, day, day+1)
	}
	if last := shown[len(shown)-1].Date; last < monday+horizonDays+marginDays ||
		c.Timetable.Horizon < monday+99+horizonDays {
		t.Errorf("the horizon stayed at %s", last)
	}
}

func TestLateReviewsComeSoonAndTodayStaysPut(t *testing.T) {
	t.Parallel()
	c, today := mustPlan(t, sixty(100*time.Minute), Options{}), monday+10
	follow(t, c, monday, monday+6)
	list := func() []Study {
		if _, err := c.Repair(t.Context(), today); err != nil {
			t.Fatal(err)
		}
		return slices.DeleteFunc(c.Agenda(today), func(s Study) bool { return s.Date != today })
	}
	first, late := list(), 0
	for _, s := range c.Timetable.Studies {
		if s.Status != Late {
			continue
		}
		late++
		if s.Date > today+6 {
			t.Errorf("a late review waits until %s", s.Date)
		}
	}
	if late == 0 || len(c.Timetable.Losses) > 0 {
		t.Fatalf("%d late reviews, and the losses %v", late, c.Timetable.Losses)
	}
	for i, s := range first {
		c.Record([]UnitID{s.Unit}, today, recall.Grade(1+i%4))
		if now := list(); !slices.EqualFunc(first, now, func(a, b Study) bool {
			return a.Unit == b.Unit && a.Rank == b.Rank
		}) {
			t.Fatalf("the list became %+v", now)
		}
	}
}

func TestNoTopicGoesColdAtTheLeastPeak(t *testing.T) {
	t.Parallel()
	for _, seed := range []uint64{0, 1, 2, 5} {
		for _, track := range mustPlan(t, sixty(0), Options{Seed: seed}).Tracks(monday) {
			if unseen := track.End.Sub(track.LastStudy); unseen > 28 {
				t.Errorf("seed %d: %s goes unseen for %d days", seed, track.Unit.Name, unseen)
			}
		}
	}
}

func TestExtrasFitAndMoveNoOtherUnit(t *testing.T) {
	t.Parallel()
	c, taken := mustPlan(t, sixty(100*time.Minute), Options{}), 0
	for today := monday; today < monday+30; today++ {
		follow(t, c, today, today+1)
		before, load := c.Clone(), time.Duration(0)
		var ids []UnitID
		for _, s := range c.Timetable.Extras {
			if s.Status == Extra {
				ids = append(ids, s.Unit)
			}
		}
		taken += len(c.Record(ids, today, 0))
		if _, err := c.Repair(t.Context(), today); err != nil || len(c.Timetable.Losses) > 0 {
			t.Fatalf("%s: %v, %v", today, c.Timetable.Losses, err)
		}
		for _, s := range c.Log {
			if s.Date == today {
				load += s.Cost
			}
		}
		others := slices.DeleteFunc(c.Since(before, today).Units, func(id UnitID) bool { return slices.Contains(ids, id) })
		if load > c.Budget(today) || len(others) > 0 {
			t.Errorf("%s has %v, and its extras moved %v", today, load, others)
		}
	}
	if taken < 30 {
		t.Errorf("only %d extras in a month", taken)
	}
}

func TestReserveCapsEveryRepair(t *testing.T) {
	t.Parallel()
	c := sixty(0)
	c.Settings.Reserve = 25
	peak := mustPlan(t, c, Options{}).Timetable.Peak
	for today := monday + 3; today < monday+70; today += 10 {
		if _, err := c.Repair(t.Context(), today); err != nil {
			t.Fatal(err)
		}
		loads := map[Date]time.Duration{}
		for _, s := range c.Timetable.Studies {
			loads[s.Date] += s.Cost
		}
		if busiest := slices.Max(slices.Collect(maps.Values(loads))); busiest > peak+peak/4 || c.Timetable.Peak != peak {
			t.Errorf("on %s a day has %v, from a peak of %v", today, busiest, peak)
		}
		follow(t, c, today, today+4)
	}
	if len(c.Timetable.Losses) == 0 {
		t.Error("the reserve never ran out")
	}
}

func TestBestEffortDropsReviewsBeforeUnits(t *testing.T) {
	t.Parallel()
	for daily, wholeUnits := range map[time.Duration]bool{55 * time.Minute: false, 25 * time.Minute: true} {
		c := mustPlan(t, sixty(daily), Options{BestEffort: true})
		if lost := slices.ContainsFunc(c.Timetable.Losses, func(l Loss) bool {
			return l.Whole
		}); len(c.Timetable.Losses) == 0 || lost != wholeUnits {
			t.Errorf("at %v: %+v", daily, c.Timetable.Losses)
		}
	}
}

func TestBestEffortLeavesOutNoPrerequisiteOfWhatItTeaches(t *testing.T) {
	t.Parallel()
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 0))
		c := sixty(50 * time.Minute)
		c.Units, c.Settings.AnyOrder = c.Units[:8+r.IntN(33)], seed%2 == 0
		c.Settings.Exams[0].Date = monday.Add(2 + r.IntN(len(c.Units)/2))
		for i := 1; i < len(c.Units); i += 1 + r.IntN(2) {
			c.Units[i].After = []UnitID{c.Units[r.IntN(i)].ID}
		}
		mustPlan(t, c, Options{BestEffort: true})
		for _, today := range []Date{monday, monday + 1} { // the first day is missed
			if _, err := c.Repair(t.Context(), today); err != nil {
				t.Fatal(err)
			}
			_, extras, _ := c.Within(today, MaxLength)
			taught := map[UnitID]bool{}
			for _, s := range slices.Concat(c.Timetable.Studies, extras) {
				taught[s.Unit] = true
			}
			for _, u := range c.Units {
				if taught[u.ID] && len(u.After) > 0 && !taught[u.After[0]] {
					t.Errorf("seed %d, %s: %s is taught without its prerequisite", seed, today, u.Name)
				}
			}
			if len(taught) == 0 {
				t.Errorf("seed %d, %s: nothing is taught", seed, today)
			}
		}
	}
}

func TestMoveLeavesABegunListAlone(t *testing.T) {
	t.Parallel()
	c, today := mustPlan(t, sixty(70*time.Minute), Options{}), monday+15
	follow(t, c, monday, today)
	if _, err := c.Repair(t.Context(), today); err != nil { // which numbers the list
		t.Fatal(err)
	}
	// A first study brings those before it in its subject, and what tomorrow cannot hold of them must come today.
	brings := func(id UnitID) (load time.Duration) {
		for _, s := range c.Timetable.Studies {
			if s.Learns() && s.Date > today && s.Unit <= id && c.Unit(s.Unit).Subject == c.Unit(id).Subject {
				load += s.Cost
			}
		}
		return load
	}
	on := func(c *Course, date Date) (units []UnitID) {
		for _, s := range c.Agenda(today) {
			if s.Date == date {
				units = append(units, s.Unit)
			}
		}
		return units
	}
	list, moves := on(c, today), 0
	c.Record(list[:1], today, 0)
	for _, id := range slices.Concat(on(c, today+2), on(c, today+3)) {
		moved := c.Clone()
		if slices.Contains(list, id) || brings(id) > c.Budget(today+1) || moved.Move(t.Context(), today, id, today+1) != nil {
			continue
		}
		if moves++; !slices.Equal(on(moved, today), list) || !slices.Contains(on(moved, today+1), id) {
			t.Errorf("moving unit %d to tomorrow made today %v, from %v", id, on(moved, today), list)
		}
	}
	if moves == 0 {
		t.Error("no move was possible")
	}
}

func TestAMoveToAFreeDayKeepsTheLaterReviews(t *testing.T) {
	t.Parallel()
	c, moves := mustPlan(t, sixty(3*time.Hour), Options{}), 0
	for _, u := range c.Units {
		_, free, err := c.Openings(monday, u.ID)
		if err != nil {
			t.Fatal(err)
		}
		own := c.Tracks(monday)[u.ID-1].Steps
		// A day that leaves the second study within its window can leave all the others where they are.
		for _, date := range free {
			if gap := own[1].Date.Sub(date); date == own[0].Date || gap < 1 || gap > 3 {
				continue
			}
			moved := c.Clone()
			err := moved.Move(t.Context(), monday, u.ID, date)
			if change := moved.Since(c, monday); err != nil || change.Moved != 1 || change.Dropped != 0 {
				t.Errorf("%s to %s: %+v, %v", u.Name, date, change, err)
			}
			moves++
		}
	}
	if moves == 0 {
		t.Error("nothing could move")
	}
}

// Each change leaves the old timetable valid or nearly so, and far from the best.
func TestAChangedCourseIsAsGoodAsAFreshOne(t *testing.T) {
	t.Parallel()
	trip := Budget{From: monday + 50, To: monday + 69, Off: true}
	for name, tt := range map[string]struct {
		daily          time.Duration
		before, change func(c *Course)
	}{
		"exam put off": {2 * time.Hour, nil, func(c *Course) { c.Settings.Exams[0].Date += 35 }},
		"trip called off": {
			150 * time.Minute, func(c *Course) { c.Settings.Budgets = append(c.Settings.Budgets, trip) },
			func(c *Course) { c.Settings.Budgets = c.Settings.Budgets[:2] },
		},
		"more time": {45 * time.Minute, nil, func(c *Course) { c.Settings.Budgets[1].Amount = 2 * time.Hour }},
		"less time": {100 * time.Minute, nil, func(c *Course) { c.Settings.Budgets[1].Amount = 45 * time.Minute }},
		"weights": {45 * time.Minute, nil, func(c *Course) {
			for i := range c.Units {
				c.Units[i].Weight = float64(1 + 4*(i%2))
			}
		}},
	} {
		c, today := sixty(tt.daily), monday+10
		if tt.before != nil {
			tt.before(c)
		}
		follow(t, mustPlan(t, c, Options{BestEffort: true}), monday, today)
		tt.change(c)
		before, fresh := c.Clone(), c.Clone()
		_, errRefit := c.Refit(t.Context(), today)
		_, errFresh := fresh.Plan(t.Context(), today, Options{Fresh: true, BestEffort: true})
		if got, want := c.Forecast(today), fresh.Forecast(today); errRefit != nil || errFresh != nil || got < want-0.01 {
			t.Errorf("%s: %.3f, and a fresh plan %.3f; %v, %v", name, got, want, errRefit, errFresh)
		}
		if kept, anew := keptOfTheWeek(before, c, today), keptOfTheWeek(before, fresh, today); kept <= anew {
			t.Errorf("%s: %d studies of the week stay, and %d in a fresh plan", name, kept, anew)
		}
	}
}

func keptOfTheWeek(before, after *Course, today Date) (kept int) {
	for _, s := range before.Timetable.Studies {
		same := func(n Study) bool { return n.Unit == s.Unit && n.Date == s.Date }
		if s.Date < today+7 && slices.ContainsFunc(after.Timetable.Studies, same) {
			kept++
		}
	}
	return kept
}

func TestEveryExamIsRevisedFor(t *testing.T) {
	t.Parallel()
	c := sixty(time.Hour)
	c.Units, c.Settings.Exams[0].Date = c.Units[:20], monday+98
	c.Settings.Mocks = []Milestone{{Date: monday + 70}}
	for i := range c.Units {
		c.Units[i].Confidence, c.Units[i].RatedOn = 3, monday
	}
	mustPlan(t, c, Options{})
	for _, exam := range []Date{monday + 70, monday + 98} {
		seen := map[UnitID]bool{}
		for _, s := range c.Timetable.Studies {
			if exam-14 <= s.Date && s.Date < exam {
				seen[s.Unit] = true
			}
		}
		if len(seen) < 15 {
			t.Errorf("%d of 20 units are seen in the two weeks before %s", len(seen), exam)
		}
	}
}

func TestTimeGrowsWithWeeklyLectures(t *testing.T) {
	t.Parallel()
	c, today := &Course{Settings: Settings{Exams: []Exam{{Date: monday + 98}}, Reserve: 25}}, monday
	for week := range 9 {
		for module := range 4 {
			id := UnitID(len(c.Units) + 1)
			c.Units = append(c.Units, Unit{ID: id, Subject: fmt.Sprint(module), Name: fmt.Sprint(id)})
		}
		if week == 0 {
			mustPlan(t, c, Options{})
		} else if _, err := c.Refit(t.Context(), today); err != nil {
			t.Fatal(err)
		}
		for _, s := range c.Timetable.Studies {
			if s.Learns() && s.Date > today+18 {
				t.Errorf("in week %d, unit %d waits until %s", week, s.Unit, s.Date)
			}
		}
		follow(t, c, today, today+7)
		today += 7
	}
	if peak := c.Timetable.Peak; peak <= 30*time.Minute || peak > 90*time.Minute || len(c.Timetable.Losses) > 0 {
		t.Errorf("the daily time is %v, with the losses %v", peak, c.Timetable.Losses)
	}
}

func TestLoggingLeavesAWaitingUnitWaiting(t *testing.T) {
	c := &Course{
		Settings: Settings{
			Gaps: "1-1,stop", AnyOrder: true,
			Budgets: []Budget{{Amount: 30 * time.Minute}, {From: monday + 2, To: monday + 999}},
		},
		Units: []Unit{{ID: 1, Name: "a"}, {ID: 2, Name: "b"}},
	}
	c.Record([]UnitID{mustPlan(t, c, Options{}).Timetable.Studies[0].Unit}, monday, recall.Hard)
	for _, repair := range []func(context.Context, Date) (Outcome, error){c.Repair, c.Refit} {
		if out, err := repair(t.Context(), monday); err != nil || !out.Status.Found() || len(c.Timetable.Losses) > 0 {
			t.Errorf("%+v, %v, with the losses %v", out, err, c.Timetable.Losses)
		}
	}
}
