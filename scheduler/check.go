package scheduler

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/spacer/spacer/scheduler/timetable"
	"github.com/spacer/spacer/spacing"
)

// The files check*.go are the checker of a course. They work out every rule again
// from the settings, units, log and timetable as stored, and call none of the
// planner's code, so that a fault in one cannot hide a fault in the other.
// TestCheckerSharesNoCode holds them to that.

// Check returns every way in which the timetable breaks the rules, from today on.
// The log is never at fault, nor is a recorded [Loss]. A study may be marked Late
// if it is its unit's next, or if the timetable is a best effort.
// In the violations, values are labels of units, places are [Date]s, and loads are seconds.
func (c *Course) Check(today Date) ([]spacing.Violation, error) {
	if err := c.Validate(); err != nil {
		return nil, err
	}
	a := newAudit(c, today)
	for _, u := range c.Units {
		a.checkUnit(u)
	}
	a.checkOrder()
	a.checkDays()
	a.checkSiblings()
	for i := range a.found {
		a.found[i].Dated = true
	}
	return a.found, nil
}

// WithSibling is the fault of a unit that is [Unit.Apart], and is planned on the same day as Other.
const WithSibling spacing.Fault = "with a sibling"

// An audit is one run of the checker.
type audit struct {
	settings  Settings
	units     []Unit
	timetable Timetable
	sequence  func(text string) (Sequence, error)
	sequences map[string]Sequence

	today, first  Date // first is the first day on which a study may be planned
	done, planned map[UnitID][]Study
	losses        map[UnitID]Loss
	slots         bool
	taken         map[Date]bool // days with a planned study
	counted       []Date        // the days that gaps count, if they do not count all
	weeks         map[Date]Week // by their Mondays
	found         []spacing.Violation
}

func newAudit(c *Course, today Date) *audit {
	a := &audit{
		settings: c.Settings, units: c.Units, timetable: c.Timetable, sequence: c.Sequence,
		sequences: map[string]Sequence{}, today: today,
		done: byUnit(c.Log), planned: byUnit(c.Timetable.Studies), losses: map[UnitID]Loss{}, taken: map[Date]bool{},
		weeks: map[Date]Week{},
	}
	for _, l := range c.Timetable.Losses {
		a.losses[l.Unit] = l
	}
	for _, b := range c.Settings.Budgets {
		a.slots = a.slots || b.Slots
	}
	for _, s := range c.Timetable.Studies {
		// A timetable that days have passed by is judged as it was meant.
		a.taken[s.Date], a.today = true, min(a.today, s.Date)
	}
	a.first = max(a.today, c.Settings.Start)
	a.countDays(c.Log)
	return a
}

func byUnit(studies []Study) map[UnitID][]Study {
	sorted := map[UnitID][]Study{}
	for _, s := range studies {
		sorted[s.Unit] = append(sorted[s.Unit], s)
	}
	for _, own := range sorted {
		slices.SortStableFunc(own, func(s, t Study) int { return int(s.Date - t.Date) })
	}
	return sorted
}

func (a *audit) report(v ...spacing.Violation) { a.found = append(a.found, v...) }

// checkDays adds up each day on which a study is planned.
func (a *audit) checkDays() {
	type tally struct {
		date Date
		new  bool
	}
	loads, counts, planned := map[Date]time.Duration{}, map[tally]int{}, map[tally]bool{}
	for _, u := range a.units {
		recorded := 0 // entries of the log that the other program's record includes
		for _, s := range a.done[u.ID] {
			if s.Date <= u.Resume.Last {
				recorded++
			}
		}
		for k, s := range slices.Concat(a.done[u.ID], a.planned[u.ID]) {
			resumed := u.Resume.Last != 0 && (k > 0 || recorded < max(u.Resume.Studies, 1))
			known := resumed || isRated(u) && (s.Date >= u.RatedOn || s.Status != Done)
			kind := tally{s.Date, !known && k < a.sittings(u)}
			switch {
			case a.slots:
				loads[s.Date] += Slot
			case s.Cost == 0 && s.Status != Done && kind.new:
				loads[s.Date] += (a.cost(u, false) / time.Duration(a.sittings(u))).Round(time.Second)
			case s.Cost == 0 && s.Status != Done:
				loads[s.Date] += a.cost(u, true)
			default:
				loads[s.Date] += s.Cost
			}
			counts[kind]++
			planned[kind] = planned[kind] || s.Status != Done
		}
	}
	for _, date := range slices.Sorted(maps.Keys(a.taken)) {
		limit := func(kind tally, most int, fault spacing.Fault) {
			if most > 0 && planned[kind] && counts[kind] > most {
				a.report(spacing.Violation{Fault: fault, Place: int(date), Amount: counts[kind], Allowed: spacing.Window{To: most}})
			}
		}
		limit(tally{date, true}, a.settings.MaxNew, timetable.TooManyNew)
		limit(tally{date, false}, a.settings.MaxReviews, timetable.TooManyReviews)
		budget := a.budget(date)
		if loads[date] > budget {
			a.report(spacing.Violation{
				Fault: timetable.Overfull, Place: int(date),
				Amount: int(loads[date] / time.Second), Allowed: spacing.Window{To: int(budget / time.Second)},
			})
		}
	}
}

// cost returns how long a unit takes to learn or, once it is learned, to review.
func (a *audit) cost(u Unit, learned bool) time.Duration {
	own, each := u.Learn, cmp.Or(a.settings.Learn, 30*time.Minute)
	switch {
	case learned && u.Card:
		own, each = u.Review, cmp.Or(a.settings.Review, 8*time.Second)
	case learned:
		own, each = u.Review, cmp.Or(a.settings.Review, 10*time.Minute)
	case u.Card:
		each = cmp.Or(a.settings.Learn, 20*time.Second)
	}
	return cmp.Or(own, min(each*time.Duration(max(u.Cards, 1)), MaxLength)).Round(time.Second)
}

// checkSiblings keeps the cards of a note on different days. A pin may join another, and so may a last review.
func (a *audit) checkSiblings() {
	type noteDay struct {
		note int64
		date Date
	}
	taken := map[noteDay]string{}
	for _, u := range a.units {
		for _, s := range a.done[u.ID] {
			if u.Apart && !a.setAside(u) {
				taken[noteDay{u.Note, s.Date}] = u.Label()
			}
		}
	}
	for _, u := range a.units {
		for k, s := range a.planned[u.ID] {
			if !u.Apart || s.Date == u.Pin || k == len(a.planned[u.ID])-1 && s.Number > 0 {
				continue
			}
			if other, shared := taken[noteDay{u.Note, s.Date}]; shared {
				a.report(spacing.Violation{Fault: WithSibling, Value: u.Label(), Place: int(s.Date), Other: other})
			}
			taken[noteDay{u.Note, s.Date}] = u.Label()
		}
	}
}

// checkOrder holds first studies to the prerequisites, and within a subject to the order of the list.
func (a *audit) checkOrder() {
	type start struct {
		date Date
		unit *Unit
	}
	byID := map[UnitID]*Unit{}
	for i, u := range a.units {
		byID[u.ID] = &a.units[i]
	}
	// For each unit, the last sitting among it and all that it waits for.
	latest, lastOf := map[UnitID]start{}, map[string]UnitID{}
	var visit func(u *Unit)
	visit = func(u *Unit) {
		if _, seen := latest[u.ID]; seen {
			return
		}
		latest[u.ID] = start{}
		var leaders []UnitID
		after := slices.Clone(u.After)
		for k := 0; len(u.AfterSubjects) > 0 && k < len(a.units); k++ {
			if t := &a.units[k]; slices.Contains(u.AfterSubjects, t.Subject) && !t.Task && t != u {
				after = append(after, t.ID)
			}
		}
		for _, id := range after {
			if !u.Removed && !byID[id].Removed {
				visit(byID[id])
				leaders = append(leaders, id)
			}
		}
		if !a.toLearn(*u) {
			return
		}
		switch {
		case u.Task:
		case a.settings.InOrder:
			leaders, lastOf[""] = append(leaders, lastOf[""]), u.ID
		case !a.settings.AnyOrder && !u.Unordered && !u.Card:
			leaders, lastOf[u.Subject] = append(leaders, lastOf[u.Subject]), u.ID
		}
		if len(a.done[u.ID]) > 0 {
			leaders = nil
		}
		var wait start
		for _, id := range leaders {
			if latest[id].date > wait.date {
				wait = latest[id]
			}
		}
		planned := a.planned[u.ID]
		switch {
		case len(planned) == 0 && !a.losses[u.ID].Whole && a.mayWait(*u):
			wait = start{endOfTime, u}
		case len(planned) == 0:
		case planned[0].Date < wait.date:
			v := spacing.Violation{
				Fault: timetable.OutOfOrder, Value: u.Label(), Occurrence: 1, Place: int(planned[0].Date), Other: wait.unit.Label(),
			}
			if wait.date != endOfTime {
				v.Previous = int(wait.date)
			}
			a.report(v)
			fallthrough
		default:
			wait = start{planned[min(a.sittings(*u)-len(a.done[u.ID]), len(planned))-1].Date, u}
		}
		latest[u.ID] = wait
	}
	for i := range a.units {
		visit(&a.units[i])
	}
}
