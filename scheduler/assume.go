package scheduler

import (
	"cmp"
	"slices"

	"github.com/spacer/spacer/scheduler/recall"
)

// assumeDone logs the studies whose days have passed, if the settings ask for that.
func (c *Course) assumeDone(today Date) {
	if !c.Settings.AssumeDone {
		return
	}
	c.Timetable.Studies = slices.DeleteFunc(c.Timetable.Studies, func(s Study) bool {
		if s.Date >= today {
			return false
		}
		u := c.Unit(s.Unit)
		if u != nil && u.CardID != 0 {
			return false // the other program knows what was done
		}
		s.Status, s.Grade, s.Assumed = Done, recall.Good, true
		c.Log = append(c.Log, s)
		if u != nil && u.Pin == s.Date {
			u.Pin = 0
		}
		return true
	})
}

// Miss closes some days, and takes back the studies that were assumed on them. A unit that was then never
// begun loses its later assumed reviews too, and a task that had no other day is skipped.
// Call [Course.Repair] afterwards.
func (c *Course) Miss(days Span) {
	if !slices.Contains(c.Settings.Missed, days) {
		c.Settings.Missed = append(c.Settings.Missed, days)
	}
	for _, s := range slices.Concat(c.Log, c.Timetable.Studies) {
		if u := c.Unit(s.Unit); u != nil && u.Task && (s.Assumed || s.Status != Done) && c.Settings.AssumeDone &&
			u.Deadline != 0 && days.From <= u.Earliest && u.Deadline <= days.To {
			u.Skipped = true
		}
	}
	c.takeBack(days)
}

// takeBack removes what was assumed on some days, or would be once they have passed.
func (c *Course) takeBack(days Span) {
	slices.SortStableFunc(c.Log, byDate)
	missed := func(s Study) bool { return s.Assumed && days.From <= s.Date && s.Date <= days.To }
	type tally struct {
		lostSittings, sittings, lostReviews int
		reviewed                            bool
	}
	tallies, closed := map[UnitID]tally{}, map[UnitID]Date{}
	for _, s := range c.Log {
		t := tallies[s.Unit]
		switch {
		case missed(s) && s.Learns():
			t.lostSittings++
		case s.Learns():
			t.sittings++
		case missed(s):
			t.lostReviews++
		default:
			t.reviewed = true
		}
		tallies[s.Unit] = t
	}
	c.Log = slices.DeleteFunc(c.Log, func(s Study) bool {
		t := tallies[s.Unit]
		return missed(s) || s.Assumed && t.lostSittings > 0 && t.sittings == 0
	})
	unlearned := map[UnitID]bool{}
	for i, u := range c.Units {
		// No sitting can follow a review, so a unit that has had one was taught in fewer.
		if t := tallies[u.ID]; t.lostSittings > 0 && t.sittings > 0 && t.reviewed {
			c.Units[i].Sittings = t.sittings
		} else if t.lostSittings > 0 {
			unlearned[u.ID] = true
		}
	}
	for _, s := range c.Timetable.Studies {
		// What was planned after it counted on it.
		if c.Settings.AssumeDone && days.From <= s.Date && s.Date <= days.To {
			closed[s.Unit] = min(cmp.Or(closed[s.Unit], s.Date), s.Date)
		}
	}
	c.Timetable.Studies = slices.DeleteFunc(c.Timetable.Studies, func(s Study) bool {
		return unlearned[s.Unit] || closed[s.Unit] != 0 && s.Date >= closed[s.Unit]
	})
	for k, s := range c.Timetable.Studies {
		c.Timetable.Studies[k].Number = max(s.Number-tallies[s.Unit].lostReviews, 0)
	}
}

// Pause closes some days, has gaps pass over them, and takes back what was assumed on them.
// Call [Course.Refit] afterwards.
func (c *Course) Pause(days Span) {
	if !slices.Contains(c.Settings.Pauses, days) {
		c.Settings.Pauses = append(c.Settings.Pauses, days)
	}
	c.takeBack(days)
	c.Timetable.Shortfalls = slices.DeleteFunc(c.Timetable.Shortfalls, func(s Shortfall) bool {
		return days.From <= s.Date && s.Date <= days.To
	})
	// What was late may no longer be, and must then have a day within its window.
	for k := range c.Timetable.Studies {
		c.Timetable.Studies[k].Status = Planned
	}
}
