package scheduler

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/spacer/spacer/scheduler/internal/likely"
	"github.com/spacer/spacer/scheduler/recall"
)

// Habits are what the log says of the student. With little in it they are the defaults.
type Habits struct {
	Pace   float64       // what studies really take, as a multiple of their given lengths
	Daily  time.Duration // studied on a day that asked for something
	Passed float64       // the share of reviews that did not fail
}

// A Shortfall is what was planned for a past day and left undone.
type Shortfall struct {
	Date   Date
	Amount time.Duration
}

// The limits of [Settings.Pace].
const (
	MinPace = 0.1
	MaxPace = 10
)

// Habits returns what the days before today say.
func (c *Course) Habits(today Date) Habits {
	// So many reviews that went as the model aims for are counted in, so that one failure changes little.
	const assumed, aim = 10, 0.9
	var h Habits
	h.Pace, _ = c.timedPace(today)
	reviews, passed := float64(assumed), assumed*aim
	for _, s := range c.Log {
		if !s.Learns() && !s.Assumed {
			reviews++
			if s.Grade != recall.Again {
				passed++
			}
		}
	}
	h.Passed = passed / reviews
	days := c.pastDays(today)
	for _, d := range days {
		h.Daily += d.took / time.Duration(len(days))
	}
	if len(days) == 0 {
		planned := map[Date]bool{}
		for _, s := range c.Timetable.Studies {
			h.Daily, planned[s.Date] = h.Daily+s.Cost, true
		}
		h.Daily /= time.Duration(max(len(planned), 1))
	}
	return h
}

// undone returns the share of a day's time that the student has been leaving undone.
func (c *Course) undone(today Date) float64 {
	// So many days that went nearly as planned are counted in, so that one bad day changes little.
	const assumed, usually = 10, 0.05
	days, sum := c.pastDays(today), assumed*usually
	for _, d := range days {
		if !d.Finished {
			sum += max(1-d.Share, 0)
		}
	}
	return sum / (assumed + float64(len(days)))
}

// A pastDay is a day on which something was planned or done.
type pastDay struct {
	likely.Day
	took time.Duration
}

// pastDays returns the last of them, in order. Older ones say little of how the student lives now.
func (c *Course) pastDays(today Date) (days []pastDay) {
	const most = 42
	type tally struct{ done, took, left time.Duration }
	// What another program logged before there was a plan says nothing of how one is kept.
	tallies, first := map[Date]tally{}, cmp.Or(c.Timetable.Made, today)
	for _, u := range c.Units {
		first = min(first, cmp.Or(u.PlannedOn, first))
	}
	for _, s := range c.Log {
		if first <= s.Date && s.Date < today {
			t, cost := tallies[s.Date], c.Settings.Counted(s.Cost)
			// A timer that was left running counts for no more than a few times the length.
			t.done, t.took = t.done+cost, t.took+min(cmp.Or(s.Took, cost), 4*cost)
			tallies[s.Date] = t
		}
	}
	for _, s := range c.Timetable.Shortfalls {
		t := tallies[s.Date]
		t.left = s.Amount
		tallies[s.Date] = t
	}
	dates := slices.Sorted(maps.Keys(tallies))
	for _, date := range dates[max(len(dates)-most, 0):] {
		t, budget := tallies[date], c.UsualBudget(date)
		if budget > 0 {
			share := min(float64(t.done)/float64(budget), 2)
			days = append(days, pastDay{likely.Day{Share: share, Finished: t.left == 0}, t.took})
		}
	}
	return days
}

// noteShortfalls records the studies whose days have passed, before a repair moves them.
func (c *Course) noteShortfalls(today Date) {
	t, left := &c.Timetable, map[Date]time.Duration{}
	for _, s := range t.Shortfalls {
		left[s.Date] = s.Amount
	}
	for _, s := range t.Studies {
		if s.Date < today {
			left[s.Date] += s.Cost
		}
	}
	t.Shortfalls = nil
	for _, date := range slices.Sorted(maps.Keys(left)) {
		if left[date] > 0 && date < today {
			t.Shortfalls = append(t.Shortfalls, Shortfall{date, left[date]})
		}
	}
}

// makeUp takes a study that is logged late off its day's shortfall.
func (t *Timetable) makeUp(s Study) {
	for k := range t.Shortfalls {
		if short := &t.Shortfalls[k]; short.Date == s.Date {
			short.Amount = max(short.Amount-s.Cost, 0)
		}
	}
}

// timedPace returns the pace of the last timed studies before today, and how many it rests on.
func (c *Course) timedPace(today Date) (pace float64, evidence int) {
	const fewest, most, odd = 5, 40, 2.5
	var timed []Study
	for _, s := range c.Log {
		if s.Took > 0 && s.Date < today && !c.Settings.Slots() {
			timed = append(timed, s)
		}
	}
	if len(timed) < fewest {
		return 1, 0
	}
	slices.SortStableFunc(timed, byDate)
	timed = timed[max(len(timed)-most, 0):]
	given, ratios := make([]float64, len(timed)), make([]float64, len(timed))
	for k, s := range timed {
		u := cmp.Or(c.Unit(s.Unit), new(Unit))
		given[k] = max(c.Settings.given(*u, u.Sittings, s.Learns()), time.Second).Seconds()
		ratios[k] = s.Took.Seconds() / given[k]
	}
	median := slices.Sorted(slices.Values(ratios))[len(ratios)/2]
	var took, all float64
	for k, ratio := range ratios {
		if median/odd <= ratio && ratio <= median*odd {
			took, all, evidence = took+ratio*given[k], all+given[k], evidence+1
		}
	}
	return min(max(took/all, MinPace), MaxPace), evidence
}

// followPace gives the timetable the pace that is set or timed, and reports whether that is a new one.
// A timed pace must be clearly another, and the more so the less evidence it has.
func (c *Course) followPace(today Date) bool {
	t := &c.Timetable
	old, pace := cmp.Or(t.Pace, 1), c.Settings.Pace
	if pace == 0 {
		timed, evidence := c.timedPace(today)
		pace = math.Round(timed*20) / 20
		if evidence > 0 && math.Abs(math.Log(timed/old)) < 0.05+0.4/float64(evidence) {
			pace = old
		}
	}
	if c.Settings.Slots() {
		pace = 1
	}
	if pace == old {
		return false
	}
	t.Pace, t.Peak = pace, scaled(t.Peak, pace/old)
	return true
}

// Paced returns what is planned for one of a unit's lengths. Another program's cards keep the lengths that it timed.
func (c *Course) Paced(u Unit, length time.Duration) time.Duration {
	if c.Timetable.Pace == 0 || u.CardID != 0 || c.Settings.Slots() {
		return length
	}
	return scaled(length, c.Timetable.Pace)
}

// Sittings is [Settings.Sittings] at the timetable's pace, so that a sitting really takes no more than a session.
func (c *Course) Sittings(u Unit) int {
	if learn, _ := c.Settings.Costs(u); c.Settings.Session > 0 {
		u.Learn = c.Paced(u, learn)
	}
	return c.Settings.Sittings(u)
}

// scaled keeps a length in whole minutes, unless it is too short for that.
func scaled(length time.Duration, by float64) time.Duration {
	exact := min(time.Duration(float64(length)*by), MaxLength)
	if length%time.Minute == 0 && exact >= 4*time.Minute {
		return exact.Round(time.Minute)
	}
	return max(exact.Round(time.Second), min(length, time.Second))
}

// given returns the length of a unit's sitting or review, before any pace.
func (s Settings) given(u Unit, sittings int, learns bool) time.Duration {
	if learns {
		return s.Sitting(u, sittings)
	}
	_, review := s.Costs(u)
	return review
}

// cost returns what is planned for a unit's sitting or review.
func (c *Course) cost(h *history, learns bool) time.Duration {
	return c.Paced(*h.Unit, c.Settings.given(*h.Unit, h.parts, learns))
}
