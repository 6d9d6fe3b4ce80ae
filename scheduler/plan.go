package scheduler

import (
	"context"
	"slices"
	"time"

	"github.com/spacer/spacer/scheduler/internal/bound"
	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/scheduler/internal/feasible"
	"github.com/spacer/spacer/scheduler/internal/search"
	"github.com/spacer/spacer/scheduler/timetable"
	"github.com/spacer/spacer/spacing"
)

// Options steer [Course.Plan].
type Options struct {
	Seed uint64
	// Effort is the work to spend, in about seconds. Zero chooses by the size of the course.
	Effort float64
	// Fresh disregards the timetable. Otherwise each study that moves has a cost, unless
	// nothing is logged and the timetable is for quite another course.
	Fresh bool
	// BestEffort gives up reviews or units if it must, and so always finds a timetable.
	BestEffort bool
	// Trial searches briefly, for any timetable. Where it finds one, so does the full search.
	Trial bool
	// Progress, if set, is told of each lower budget that works.
	Progress func(peak, bound time.Duration)
}

// An Outcome says how planning went.
type Outcome struct {
	// Status is that of the search for a timetable that gives up nothing. If it
	// is not Found, the course is unchanged unless a best effort was made.
	Status   spacing.Status
	Obstacle Obstacle // if Infeasible
	Released []Study  // pins that could not be kept
	// FewerReviews is the lowest default number of reviews, where a near exam
	// brought that below the usual for Hurried units.
	FewerReviews, Hurried int
	Steps                 timetable.Steps // of large-neighbourhood search
	Stages                []Stage
}

// A Stage is one run of the search, as a log would tell it. Its Name is for people.
type Stage struct {
	Name   string
	Status spacing.Status
	Took   time.Duration
	Score  float64 // 0 for the first stage, which has none
}

// Plan builds a checked timetable from today on.
func (c *Course) Plan(ctx context.Context, today Date, o Options) (Outcome, error) {
	trying := c.Clone()
	trying.assumeDone(today)
	trying.noteShortfalls(today)
	trying.followPace(today)
	trying.Timetable.Horizon, trying.Timetable.Accepted = trying.horizonFrom(today), true
	if !slices.ContainsFunc(c.Log, func(s Study) bool { return s.Date == today }) {
		trying.Timetable.Listed = 0
	}
	d, released, err := trying.open(today)
	if err != nil {
		return Outcome{}, err
	}
	s := &planner{draft: d, Options: o, anchored: !o.Fresh && d.worthKeeping()}
	out, done, err := s.run(ctx, released)
	if done {
		trying.Timetable.Made, trying.Timetable.Repaired = today, false
		trying.Timetable.Seed, trying.Timetable.Effort = o.Seed, o.Effort
		*c = *trying
	}
	return out, err
}

func (d *draft) worthKeeping() bool {
	t, same := d.Timetable, 0
	if t.Made == 0 || len(d.Log) > 0 {
		return t.Made != 0
	}
	for _, r := range d.rows {
		shift := d.Settings.End(*r.Unit).Sub(r.PlannedEnd)
		if len(r.pending) > 0 && max(shift, -shift) <= 7 {
			same++
		}
	}
	return 2*same > len(d.rows) && len(t.Losses) == 0 && !d.missedAny()
}

func (d *draft) missedAny() bool {
	return slices.ContainsFunc(d.Timetable.Studies, func(s Study) bool { return s.Date < d.start })
}

func (c *Course) horizonFrom(today Date) Date {
	last := c.Visible(today)
	for _, m := range c.Settings.LearnBy {
		last = max(last, m.Date)
	}
	return last.Add(marginDays)
}

// Extends reports whether the horizon is due to move on.
func (t Timetable) Extends(today Date) bool {
	return t.Horizon != 0 && today.Add(horizonDays+marginDays/2) > t.Horizon
}

// open returns the draft of a course, less the pins that break a rule by themselves.
func (c *Course) open(today Date) (d *draft, released []Study, err error) {
	if err := c.Validate(); err != nil {
		return nil, nil, err
	}
	if d, err = c.draft(today); err != nil {
		return nil, nil, err
	}
	room, kept := d.room(MaxLength), map[UnitID]bool{}
	for i := range d.rows {
		if r := &d.rows[i]; r.Pin != 0 && d.refusal(r, r.Pin, room) == nil {
			room[d.day(r.Pin)-1] -= r.rule.Learn
			kept[r.ID] = true
		}
	}
	for i, u := range c.Units {
		if u.Pin != 0 && !kept[u.ID] {
			c.Units[i].Pin = 0
			if c.Settings.Active(u) {
				released = append(released, Study{Unit: u.ID, Date: u.Pin})
			}
		}
	}
	return d, released, nil
}

// run reports whether it put a new timetable into the draft's course.
func (s *planner) run(ctx context.Context, released []Study) (out Outcome, done bool, err error) {
	strictly := ctx
	if deadline, ok := ctx.Deadline(); ok && s.BestEffort {
		// The best effort needs time of its own.
		var cancel func()
		strictly, cancel = context.WithTimeout(ctx, time.Until(deadline)/2)
		defer cancel()
	}
	found := answer{Result: feasible.Result{Status: spacing.Unknown}}
	// A best effort is mended as one. Missed days only take time away, and
	// a way back to all the windows would move most studies.
	if !s.mending {
		if s.occasion <= search.Changed {
			s.exposeMisfits(ctx)
		}
		if s.repairing() && s.growing() && s.budgeted() {
			s.grow(strictly)
		}
		var more []Study
		found, more = s.unpinned(strictly)
		released = append(released, more...)
	}
	out = Outcome{Status: found.Status, Released: released, Steps: timetable.Steps{
		Tried: found.Steps.Tried, Gained: found.Steps.Gained, Overflow: found.Steps.Overflow,
	}}
	if found.Status == spacing.Infeasible {
		out.Obstacle = s.explain(found.Obstacle)
	}
	strict := found.Status.Found()
	if !strict && s.BestEffort && s.err == nil {
		found = s.bestEffort(ctx)
	}
	out.Stages = s.stages
	if s.err != nil || !found.Status.Found() {
		return out, false, s.err
	}
	for i := range s.rows {
		h := &s.rows[i].history
		usual := len(h.sequence.ahead(0, defaultReviews, 0))
		n := s.required(h)
		if n < usual && h.studies == 0 && s.Settings.MinReviews == nil && s.Settings.End(*h.Unit) != 0 {
			out.Hurried++
			if out.Hurried == 1 || n < out.FewerReviews {
				out.FewerReviews = n
			}
		}
	}
	s.Timetable.Peak, s.Timetable.Bound = found.peak, found.bound
	err = s.accept(found.Days, !strict)
	if len(s.Timetable.Losses) == 0 && !strict {
		out.Status = spacing.Solved
	}
	return out, err == nil, err
}

func (d *draft) begunToday() bool { return d.date(1) == d.today && d.logged[0] > 0 }

// exposeMisfits lets no row wait that could never start, so that the search proves that and says why.
// What is logged today does not count, or it would decide that.
func (s *planner) exposeMisfits(ctx context.Context) {
	if !s.rolling || s.auto() {
		return
	}
	unlogged := *s.draft
	unlogged.logged = make([]time.Duration, s.days)
	unlogged.learned, unlogged.reviewed = make([]int, s.days), make([]int, s.days)
	misfits := bound.Misfits(ctx, compile.Compile(unlogged.problem(0)))
	s.markWaiting(func(i int) bool {
		_, found := slices.BinarySearch(misfits, i)
		return found
	})
}
