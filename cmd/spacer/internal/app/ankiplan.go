package app

import (
	"cmp"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankiconnect"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
)

// ankiPlan gives each card the day of its next study. One that has none waits until its exam is over.
func (a *App) ankiPlan(c *scheduler.Course, seen ankiconnect.Seen, result *AnkiSync) ankiconnect.Plan {
	plan := ankiconnect.Plan{
		Decks: result.Decks, Horizon: a.Today.Add(pushedDays),
		Due: map[ankiconnect.CardID]scheduler.Date{}, NotBefore: map[ankiconnect.CardID]scheduler.Date{},
	}
	next := map[scheduler.UnitID]scheduler.Study{}
	for _, s := range c.Timetable.Studies {
		if first, known := next[s.Unit]; !known || s.Date < first.Date {
			next[s.Unit] = s
		}
	}
	extras := map[scheduler.UnitID]bool{}
	for _, s := range c.Timetable.Extras {
		extras[s.Unit] = s.Status == scheduler.Extra && s.Date == a.Today
	}
	over := 0
	for _, u := range c.Units {
		id, s, end := ankiconnect.CardID(u.CardID), next[u.ID], cmp.Or(c.Settings.End(u), c.Timetable.Horizon)
		switch {
		case id == 0 || !c.Settings.Active(u):
		case end < a.Today:
			over++
		case u.Resume.Last != 0 && u.Pin == 0 && seen.Cards[id].Wish >= a.Today:
			// The plan could not keep the user's date, but Anki does.
		case extras[u.ID] && u.Resume.Last == 0:
			plan.New, result.Extras = append(plan.New, id), result.Extras+1
		case extras[u.ID] && !lacksMemory(u): // without FSRS, an early review would stretch its interval
			plan.Due[id], result.Extras = a.Today, result.Extras+1
		case u.Resume.Last == 0 && s.Date == a.Today:
			plan.New, result.New, result.Load = append(plan.New, id), result.New+1, result.Load+s.Cost
		case u.Resume.Last == 0:
		case s.Date == 0:
			plan.NotBefore[id] = end.Add(2)
		case s.Date == a.Today:
			plan.Due[id], result.Reviews, result.Load = s.Date, result.Reviews+1, result.Load+s.Cost
		default:
			plan.Due[id] = s.Date
		}
	}
	if c.Budget(a.Today) == 0 {
		plan.New = a.usualNew(c, next)
		result.Ahead = len(plan.New)
	}
	if over > 0 {
		a.notices(message.New("The study days of %s are over.", english.Count(over, "card")).
			Do("hand the decks back to Anki", message.RestoreAnki))
	}
	return plan
}

// usualNew returns the next new cards, as many as a study day of the coming week has on average.
func (a *App) usualNew(c *scheduler.Course, next map[scheduler.UnitID]scheduler.Study) []ankiconnect.CardID {
	const week = 7
	days := 0
	for day := range week {
		if c.Budget(a.Today.Add(day+1)) > 0 {
			days++
		}
	}
	units := slices.DeleteFunc(slices.Clone(c.Units), func(u scheduler.Unit) bool {
		return u.CardID == 0 || u.Resume.Last != 0 || next[u.ID].Date == 0 || next[u.ID].Date > a.Today.Add(week)
	})
	slices.SortStableFunc(units, func(u, v scheduler.Unit) int { return next[u.ID].Date.Sub(next[v.ID].Date) })
	days = max(days, 1)
	units = units[:(len(units)+days-1)/days]
	return Each(units, func(u scheduler.Unit) ankiconnect.CardID { return ankiconnect.CardID(u.CardID) })
}
