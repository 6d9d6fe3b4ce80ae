package scheduler

import (
	"context"
	"slices"
	"time"

	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/scheduler/internal/feasible"
	"github.com/spacer/spacer/scheduler/internal/score"
	"github.com/spacer/spacer/scheduler/internal/search"
)

// An attempt is one way of putting a draft to the search.
type attempt struct {
	compile.Problem
	goals score.Goals
}

// attempt returns the draft with the days that have no budget of their own at peak.
// In a repair, a review whose window has no room left may come late.
func (d *draft) attempt(peak time.Duration, anchored, repairing bool) *attempt {
	a := &attempt{Problem: d.problem(peak), goals: d.goals(anchored)}
	crowdedOut := d.crowdedOut(a.Problem)
	for i := range d.rows {
		if r := &d.rows[i]; r.Pin == 0 && (crowdedOut[i] || r.overdue(a.Capacity, repairing)) {
			a.Units[i].Latest = a.Units[i].Deadline
			g := &a.goals.Units[i]
			g.Overdue, g.Due, g.Aim = true, r.rule.Latest, 0
		}
	}
	return a
}

// solve runs both stages of the search, or only the first.
func (a *attempt) solve(ctx context.Context, o search.Options, firstOnly bool) (feasible.Result, error) {
	if err := a.Validate(); err != nil {
		return feasible.Result{}, err
	}
	if firstOnly {
		return feasible.Solve(ctx, a.Without(func(i int) bool { return a.goals.Units[i].MayWait }), o.Options)
	}
	return search.Solve(ctx, a.Problem, a.goals, o)
}

// overdue reports whether a row's next study has no day left in its window. In
// a new plan a window that has yet to open must be kept, or proved impossible.
func (r *row) overdue(room []int, repairing bool) bool {
	u := r.rule
	marked := len(r.pending) > 0 && r.pending[0].Status == Late
	switch {
	case !u.Resumed:
		return u.Latest < 1 || marked && r.begun() && u.LearnedBy == 0
	case u.Latest > u.Deadline || !repairing && !marked && u.Earliest >= 1:
		return false
	case u.Latest < 1 || marked && (repairing || u.Earliest < 1):
		return true
	}
	return !slices.ContainsFunc(room[min(max(u.Earliest, 1)-1, u.Latest):u.Latest], func(left int) bool {
		return left >= u.Review
	})
}

// freeze holds today's list as it is.
func (a *attempt) freeze() {
	buried := map[int]bool{}
	for _, group := range a.Siblings {
		for _, i := range group.Units {
			buried[i] = slices.Contains(group.Taken, 1)
		}
	}
	for i, g := range a.goals.Units {
		switch u := &a.Units[i]; {
		case g.Pinned:
		case len(g.Had) > 0 && g.Had[0] == 1 && u.Earliest == 1 && !buried[i]:
			u.Latest, a.goals.Units[i].Pinned = 1, true
		default:
			u.Earliest = max(u.Earliest, 2)
		}
	}
}

// seekLeast has an attempt seek the least budget. What is logged on a day
// counts towards that, as a unit of its own. From closeFrom on, it closes the day instead.
func (d *draft) seekLeast(a *attempt, closeFrom time.Duration) *attempt {
	a.MinPeak, a.goals.Usual = true, nil
	for i, budget := range d.budgets {
		switch logged := d.logged[i]; {
		case budget != auto:
			a.Fixed = append(a.Fixed, i+1)
		case logged > 0 && logged >= closeFrom:
			a.Capacity[i] = 0
		case logged > 0:
			cost := int(logged / d.tick)
			a.Capacity[i] += cost
			a.Units = append(a.Units, compile.Rule{Learn: cost, Earliest: i + 1, Latest: i + 1, Resumed: true})
			a.goals.Units = append(a.goals.Units, score.Goal{Pinned: true})
		}
	}
	return a
}

// startDays is how soon a topic that is added should start, where spacer chooses the daily time.
const startDays = 14

// startAddedSoon has the topics that were never planned start soon, and puts off no other for them.
// Where they are much of the course, they get as much of its days.
func (d *draft) startAddedSoon(a *attempt) {
	added := d.added()
	for i := range d.rows {
		r, u := &d.rows[i], &a.Units[i]
		if u.Resumed {
			continue
		}
		latest := u.Earliest - 1 + max(startDays, (u.Deadline-u.Earliest)*added/len(d.rows))
		if r.Task || r.PlannedOn != 0 && len(r.pending) == 0 {
			latest = u.Latest
		} else if r.PlannedOn != 0 {
			latest = max(u.Earliest-1+startDays, d.day(r.pending[0].Date))
		}
		for _, leader := range u.After {
			latest = max(latest, a.Units[leader].Latest+a.Units[leader].Sittings-1)
		}
		u.Latest = min(u.Latest, latest)
	}
}

// added counts the rows that were never planned.
func (d *draft) added() (rows int) {
	for _, r := range d.rows {
		if r.PlannedOn == 0 {
			rows++
		}
	}
	return rows
}
