package app

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
)

// firstStudies returns the dates of each unit's sittings, done and planned.
func firstStudies(c *scheduler.Course) map[scheduler.UnitID][]scheduler.Date {
	dates := map[scheduler.UnitID][]scheduler.Date{}
	for _, s := range slices.Concat(c.Log, c.Timetable.Studies) {
		if s.Learns() {
			dates[s.Unit] = append(dates[s.Unit], s.Date)
		}
	}
	return dates
}

// lessonNews names the units whose first studies a change has moved, cut short or dropped.
func lessonNews(done Change) (news string) {
	was, now := firstStudies(done.Before), firstStudies(done.After)
	var moved, shorter, dropped []string
	for _, u := range done.After.Units {
		switch old, dates := was[u.ID], now[u.ID]; {
		case len(old) == 0 || slices.Equal(old, dates):
		case len(dates) == 0:
			dropped = append(dropped, u.Label())
		case len(dates) < len(old):
			shorter = append(shorter, u.Label())
		default:
			moved = append(moved, fmt.Sprintf("%s (now until %s)", u.Label(), slices.Max(dates)))
		}
	}
	for _, part := range []struct {
		what   string
		labels []string
	}{{"Moved", moved}, {"Revisited since, and so not taught again", shorter}, {"Dropped, with no day left", dropped}} {
		if len(part.labels) > 0 {
			news += fmt.Sprintf(" %s: %s.", part.what, english.List(part.labels, 6))
		}
	}
	return news
}

func (a *App) noticeNoLesson(c *scheduler.Course, days scheduler.Span) {
	among := func(s scheduler.Study) bool { return days.From <= s.Date && s.Date <= days.To }
	if c.Settings.AssumeDone && !slices.ContainsFunc(slices.Concat(c.Log, c.Timetable.Studies), among) {
		a.notices(message.New("Nothing was planned then, so check the date.").Do("take it back", message.Undo))
	}
}

// letTestsStay frees the first tests with fixed dates from what they come after, as far as that is needed.
// A test that comes a lesson early costs less than a topic that is never taught.
func (a *App) letTestsStay(ctx context.Context, c *scheduler.Course) {
	tests := slices.DeleteFunc(slices.Clone(c.Units), func(u scheduler.Unit) bool {
		return !u.Task || u.Earliest < a.Today || u.Earliest != u.Deadline || len(u.After)+len(u.AfterSubjects) == 0
	})
	if len(tests) == 0 || len(c.Timetable.Losses) > 0 {
		return
	}
	slices.SortStableFunc(tests, func(u, v scheduler.Unit) int { return u.Deadline.Sub(v.Deadline) })
	free := func(c *scheduler.Course, tests []scheduler.Unit) (labels []string) {
		for _, test := range tests {
			u := c.Unit(test.ID)
			u.After, u.AfterSubjects, labels = nil, nil, append(labels, u.Label())
		}
		return labels
	}
	for n := range len(tests) + 1 {
		trial := c.Clone()
		free(trial, tests[:n])
		if _, err := trial.Repair(ctx, a.Today); err != nil || len(trial.Timetable.Losses) > 0 && n < len(tests) {
			continue
		}
		if n > 0 {
			a.notice("To keep its date, this no longer waits for what it covers: %s.", english.List(free(c, tests[:n]), 4))
		}
		return
	}
}

// followEdits lets a unit that is begun take another number of sittings, and names the edits that come too late.
// A task that was dropped with its day comes back with a new one.
func (a *App) followEdits(before, c *scheduler.Course) {
	sittings, reviewed := map[scheduler.UnitID]int{}, map[scheduler.UnitID]bool{}
	for _, s := range slices.Concat(c.Log, c.Timetable.Studies) {
		// A past lesson may not have been logged as assumed yet.
		if s.Status != scheduler.Done && (!c.Settings.AssumeDone || s.Date >= a.Today) {
			continue
		}
		if reviewed[s.Unit] = reviewed[s.Unit] || !s.Learns(); s.Learns() {
			sittings[s.Unit]++
		}
	}
	olds, late := english.Units(before), map[string][]string{}
	for i := range c.Units {
		u := &c.Units[i]
		old, had := olds[u.ID], sittings[u.ID]
		if old == nil || u.CardID != 0 {
			continue
		}
		if u.Task && old.Skipped && u.Deadline != old.Deadline {
			u.Skipped = false
		}
		learned := reviewed[u.ID] || u.Resume.Last != 0 || u.Confidence != 0 || u.LastStudied != 0
		if had > 0 && !learned && u.Sessions != old.Sessions {
			u.Sittings = max(c.Sittings(*u), had)
		}
		begun, changed := learned || had > 0, u.Sessions != old.Sessions
		sameOrder := slices.Equal(u.After, old.After) && slices.Equal(u.AfterSubjects, old.AfterSubjects)
		for what, ignored := range map[string]bool{
			"number of sittings": changed && (learned || had > c.Sittings(*u)),
			"time to learn":      u.Learn != old.Learn && (learned || had >= max(u.Sittings, 1)),
			"earliest day":       u.Earliest != old.Earliest && begun,
			"prerequisites":      begun && !sameOrder,
		} {
			if ignored {
				late[what] = append(late[what], u.Label())
			}
		}
	}
	for _, what := range slices.Sorted(maps.Keys(late)) {
		a.notice("A change of the %s comes too late for what is begun or learned: %s.", what, english.List(late[what], 4))
	}
}
