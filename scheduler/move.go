package scheduler

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/spacer/spacer/scheduler/internal/bound"
	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/scheduler/internal/feasible"
	"github.com/spacer/spacer/scheduler/internal/search"
	"github.com/spacer/spacer/spacing"
)

// A Refusal is the error of a move that cannot be made.
type Refusal struct {
	Reason string // completes "it cannot move there: ..."
	// Proved is false if the search merely found no way.
	Proved bool
	Dates  []Date // that would work
}

func (r *Refusal) Error() string { return r.Reason }

// refusal returns why a row's next study cannot be on a date whatever else moves, or nil.
func (d *draft) refusal(r *row, date Date, room []int) *Refusal {
	u, day := r.rule, d.dayOf(date)
	late := u.Latest < 1 || len(r.pending) > 0 && r.pending[0].Status == Late
	var reason string
	switch budget, own := d.Settings.Budget(date); {
	case date < d.today:
		reason = "that day is past"
	case date < d.start:
		reason = "the course starts on " + d.start.String()
	case d.day(date) > u.Deadline:
		reason = "its last study day is " + d.date(u.Deadline).String()
	case own && budget == 0 || day == 0:
		reason = "that is a day off"
	case day < u.Earliest || day > u.Latest && !late:
		reason = "its window is " + d.date(u.Earliest).String() + " to " + d.date(u.Latest).String()
	case room[day-1] < u.Learn:
		reason = "it does not fit into that day's budget"
	default:
		return nil
	}
	return &Refusal{Reason: reason, Proved: true}
}

// Move pins a unit's next study to a date, and moves others to
// make room. It never raises a budget. If it cannot, the error is a [*Refusal].
// The timetable must fit, as it does after [Course.Repair].
func (c *Course) Move(ctx context.Context, today Date, id UnitID, date Date) error {
	trying := c.Clone()
	d, _, err := trying.open(today)
	if err != nil {
		return err
	}
	i := slices.IndexFunc(d.rows, func(r row) bool { return r.ID == id })
	if i < 0 || len(d.rows[i].pending) == 0 {
		return &Refusal{Reason: "it has no study planned", Proved: true}
	}
	days, err := d.moved(ctx, i, date, true)
	if refusal, refused := errors.AsType[*Refusal](err); refused {
		refusal.Dates = d.wouldWork(ctx, i, date)
	}
	if err != nil {
		return err
	}
	d.rows[i].Pin = date
	if err := d.accept(days, len(d.Timetable.Losses) > 0); err != nil {
		return err
	}
	*c = *trying
	return nil
}

// moved returns the days of all rows with one pinned to a date.
func (d *draft) moved(ctx context.Context, i int, date Date, thorough bool) ([][]int, error) {
	p, days := d.stored()
	refusal := d.refusal(&d.rows[i], date, p.Capacity)
	if refusal != nil {
		return nil, refusal
	}
	day := d.day(date)
	if slices.Contains(d.alternatives(p, days, i)[0], date) {
		// Nothing else need move, so nothing else may.
		table, _ := unroll(d.board(p, days, i), i, days[i])
		days[i] = table.Run(nil, day)
		return days, nil
	}
	pin := d.rows[i].Pin
	d.rows[i].Pin = date
	p.Units[i].Earliest, p.Units[i].Latest, p.Siblings = day, day, d.siblings()
	d.rows[i].Pin = pin
	a := attempt{Problem: p, goals: d.goals(true)}
	for k := range a.goals.Units {
		g := &a.goals.Units[k]
		g.MayWait, g.Changed, g.Pinned = false, false, g.Pinned || k == i
	}
	o := search.Options{Occasion: search.Logged, Options: feasible.Options{
		Seed: d.Timetable.Seed, Effort: firstFound, Patience: 0.05, Unexplained: true,
	}}
	if thorough {
		o.Patience = 1
	}
	if d.begunToday() {
		// Today's list has been begun, so try to leave the rest of it alone.
		frozen := a
		frozen.Units, frozen.goals.Units = slices.Clone(a.Units), slices.Clone(a.goals.Units)
		frozen.freeze()
		if r, err := frozen.solve(ctx, o, false); err != nil || r.Status.Found() {
			return r.Days, err
		}
	}
	r, err := a.solve(ctx, o, false)
	switch {
	case err != nil || r.Status.Found():
		return r.Days, err
	case r.Status == spacing.Unknown:
		return nil, &Refusal{Reason: "no way was found to fit the other studies around it"}
	case r.Obstacle.Cause == bound.NoRun:
		return nil, &Refusal{Reason: "its later reviews would not fit", Proved: true}
	case r.Obstacle.Cause == bound.Disorder:
		return nil, &Refusal{Reason: "the units could not start in their order", Proved: true}
	}
	return nil, &Refusal{Reason: "the other studies would no longer fit their budgets", Proved: true}
}

// wouldWork returns the dates that need no other move, and those near the wanted one that a short search clears.
func (d *draft) wouldWork(ctx context.Context, i int, wanted Date) []Date {
	p, days := d.stored()
	dates := d.alternatives(p, days, i)[0]
	var others []Date
	for day := 1; day <= d.days; day++ {
		date := d.date(day)
		if date != wanted && !slices.Contains(dates, date) && d.refusal(&d.rows[i], date, p.Capacity) == nil {
			others = append(others, date)
		}
	}
	slices.SortStableFunc(others, func(a, b Date) int {
		return cmp.Compare(max(a-wanted, wanted-a), max(b-wanted, wanted-b))
	})
	// A date that is ruled out at a glance costs little, so it does not use up a try.
	for k, tries := 0, 8; k < min(len(others), 20_000/len(d.rows)) && tries > 0; k++ {
		_, err := d.moved(ctx, i, others[k], false)
		if refusal, _ := errors.AsType[*Refusal](err); refusal == nil || !refusal.Proved {
			tries--
		}
		if err == nil {
			dates = append(dates, others[k])
		}
	}
	slices.Sort(dates)
	return dates
}

// unpinned returns a row's stored rule with all the days that its next study may move to.
func (r *row) unpinned(u compile.Rule) compile.Rule {
	u.Earliest, u.Latest = max(r.rule.Earliest, 1), u.Deadline
	if r.rule.Latest >= 1 && r.pending[0].Status != Late {
		u.Latest = r.rule.Latest
	}
	return u
}

// Openings returns the dates on which a unit's next study keeps its windows and its place in the order, and
// those that need no other unit to move. [Course.Move] may still refuse the rest. The timetable must fit.
func (c *Course) Openings(today Date, id UnitID) (all, free []Date, err error) {
	d, _, err := c.Clone().open(today)
	if err != nil {
		return nil, nil, err
	}
	i := slices.IndexFunc(d.rows, func(r row) bool { return r.ID == id && len(r.pending) > 0 })
	if i < 0 {
		return nil, nil, nil
	}
	p, days := d.stored()
	b := d.board(p, days, i)
	clear(b.Load)
	b.Studies = compile.NewCounts(d.days, 0)
	table, a := unroll(b, i, days[i])
	return d.reachable(table, a, spacing.State{}), d.alternatives(p, days, i)[0], nil
}

// Accepted returns those of some dates to which a short search can move a unit's next
// study, so that [Course.Move] will. It stops when the context ends. The timetable must fit.
func (c *Course) Accepted(ctx context.Context, today Date, id UnitID, dates []Date) (accepted []Date, err error) {
	d, _, err := c.Clone().open(today)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(d.rows, func(r row) bool { return r.ID == id && len(r.pending) > 0 })
	for k := 0; i >= 0 && k < len(dates) && ctx.Err() == nil; k++ {
		if _, err := d.moved(ctx, i, dates[k], false); err == nil {
			accepted = append(accepted, dates[k])
		}
	}
	return accepted, nil
}

// reachable returns the dates of a next study from which a run can be finished.
func (d *draft) reachable(table *spacing.Table, a spacing.Automaton, s spacing.State) (dates []Date) {
	first, cost := table.Row(s.Count)
	for j, c := range cost {
		if c < spacing.Never && a.Next(s).Contains(first+j) {
			dates = append(dates, d.date(first+j))
		}
	}
	return dates
}

// board returns the timetable with one row lifted and unpinned.
func (d *draft) board(p compile.Problem, days [][]int, i int) *compile.Board {
	p.Units = slices.Clone(p.Units)
	p.Units[i] = d.rows[i].unpinned(p.Units[i])
	b := compile.NewBoard(compile.Compile(p), compile.MaxCapacity)
	b.Set(days)
	b.Count(i, -1)
	return b
}

// unroll fills a table with the runs of a lifted unit that need no other to move. The cheapest keeps most of its days.
func unroll(b *compile.Board, i int, days []int) (*spacing.Table, spacing.Automaton) {
	a := b.Unroll(i, b.Between(i), spacing.Costs{
		// A later review costs 1 to move, and more to drop.
		Stop: func(s spacing.State) int64 { return 2 * int64(max(len(days)-s.Count, 0)) },
		Place: func(study, first int, costs []int64) {
			for j := range costs {
				switch day := first + j; {
				case !b.Fits(&b.Units[i], study, day) || b.WithSibling(i, study, day) && !slices.Contains(days, day):
					costs[j] = spacing.Never
				case slices.Contains(days, day):
					costs[j] = 0
				default:
					costs[j] = 1
				}
			}
		},
	})
	return &b.Table, a
}

// alternatives returns the dates that each planned study of a row could have,
// with the studies before it and all other units staying where they are.
func (d *draft) alternatives(p compile.Problem, days [][]int, i int) [][]Date {
	table, a := unroll(d.board(p, days, i), i, days[i])
	dates := make([][]Date, len(days[i]))
	var s spacing.State
	for study, own := range days[i] {
		dates[study] = d.reachable(table, a, s)
		s = spacing.State{Count: study + 1, Last: own}
	}
	return dates
}
