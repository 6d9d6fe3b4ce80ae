package app

import (
	"cmp"
	"context"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app/fixes"
	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/spacing"
	"github.com/spacer/spacer/store"
)

// fixTime is how long a request looks for fixes, unless its time limit is shorter.
const fixTime = 6 * time.Second

var anExam = message.Option{Name: "exam", Value: "DATE"}

// A PlanRequest asks for a timetable, after some files and settings have been taken in.
type PlanRequest struct {
	Files      Files
	Settings   setting.Request
	BestEffort bool // if it cannot all fit
	Fresh      bool // however many studies that moves
}

// A Plan is the answer to a [PlanRequest]. If there is no timetable, nothing was stored.
type Plan struct {
	Change
	Imported []string // a line for each file
	Settings []string // that changed
	Outcome  scheduler.Outcome
	Found    bool        // there is a timetable, which may be a best effort
	Fixes    []fixes.Fix // if there is none
	Summary  Summary
	Day      *store.Day
	// Strict, beside a best effort, is the course at the least budget that keeps every window.
	Strict *scheduler.Course
}

// Plan builds, checks and stores the timetable.
func (a *App) Plan(ctx context.Context, r PlanRequest) (p Plan, err error) {
	lists, err := a.ReadTopics(r.Files)
	if err != nil {
		return p, err
	}
	err = a.retry(func() error {
		snap, c, err := a.unrepaired()
		if err != nil {
			return err
		}
		p = Plan{Change: Change{Before: c, After: c.Clone()}}
		if p.Imported, err = a.mergeTopics(p.After, r.Files.Paths, lists); err != nil {
			return err
		}
		if err := a.applySettings(p.After, r.Settings); err != nil {
			return err
		}
		a.noticeReading(p.After.Settings, r.Files, lists)
		a.followEdits(p.Before, p.After)
		if err := plannable(p.After, a.Today); err != nil {
			return err
		}
		err = a.search(ctx, func(ctx context.Context) error { return a.searchPlan(ctx, snap, r, &p) })
		if err != nil || !p.Changed {
			return err
		}
		return a.save(snap, p.Change, strings.TrimSpace("plan "+english.Command(r.Files.Paths)))
	})
	if err == nil && p.Found {
		p.Summary, p.Settings = summarise(p.After, a.Today), setting.Changes(p.Before, p.After)
		p.Day = dayOf(p.After, p.Summary.Agenda, a.Today)
		p.Day.Extras = offered(p.Day.Extras)
		a.noticePlan(p)
	}
	return p, err
}

func plannable(c *scheduler.Course, today scheduler.Date) error {
	units, last := 0, scheduler.Date(0)
	for _, u := range c.Units {
		if !u.Removed {
			units, last = units+1, max(last, cmp.Or(c.Settings.End(u), c.Visible(today)))
		}
	}
	switch {
	case units == 0:
		return message.New("there is nothing to plan").With(message.Remedy{
			To: "plan a file of topics", Action: message.Plan, Of: []string{"topics.csv"}, Options: []message.Option{anExam},
		})
	case last < today:
		return message.New("the last study day was %s", last).Set("go on", "exam", "DATE").Set("go on", "exam", "none")
	case last < c.Settings.Start:
		return UsageError{message.New("the start, %s, is after the last study day, %s", c.Settings.Start, last).
			Set("mend that", "start", "DATE").Set("mend that", "exam", "DATE")}
	}
	return nil
}

func (a *App) searchPlan(ctx context.Context, snap *store.Snapshot, r PlanRequest, p *Plan) (err error) {
	c, old := p.After, p.Before.Timetable
	o := scheduler.Options{Seed: old.Seed, Effort: a.Limits.effort(), Fresh: r.Fresh, BestEffort: r.BestEffort}
	if a.Limits.Seeded {
		o.Seed = a.Limits.Seed
		o.Fresh = o.Fresh || o.Seed != old.Seed && len(c.Log) == 0
	}
	sameSearch := !o.Fresh && o.Seed == old.Seed && o.Effort <= old.Effort && (o.BestEffort || len(old.Losses) == 0)
	if old.Made != 0 && !old.Repaired && sameSearch && !behind(snap, a.Today) && !snap.Differs(c) {
		p.Outcome.Status, p.Found = spacing.Solved, true
		if old.Listed != a.Today {
			_, err = c.Repair(ctx, a.Today)
		}
		return err
	}
	o.Progress = func(peak, bound time.Duration) {
		slots := c.Settings.Slots()
		a.Watcher.Progress("best so far " + english.Length(peak, slots) + " a day, bound " + english.Length(bound, slots))
		a.debug("better timetable: peak %v, bound %v", peak, bound)
	}
	if p.Outcome, err = c.Plan(ctx, a.Today, o); err != nil {
		return err
	}
	a.debug("searched with seed %d: %s", o.Seed, p.Outcome.Status)
	a.debugSearch(p.Outcome)
	p.Found = p.Outcome.Status.Found() || o.BestEffort
	p.Changed = p.Found && snap.Differs(c)
	switch {
	case !p.Found:
		a.Watcher.Progress("looking for fixes")
		deadline, _ := ctx.Deadline()
		p.Fixes = fixes.Find(ctx, c, a.Today, o, p.Outcome.Obstacle, a.Noun, min(fixTime, time.Until(deadline)))
	case len(c.Timetable.Losses) > 0:
		a.Watcher.Progress("looking for the least budget that keeps every window")
		p.Strict = fixes.Lightest(ctx, c, a.Today)
	}
	return nil
}

func (a *App) noticePlan(p Plan) {
	c, out := p.After, p.Outcome
	a.noticeReleased(c, out)
	a.noticePace(p.Before, c)
	a.noticeSubjects(p.Before, c)
	switch what := english.Change(c.Since(p.Before, a.Today)); {
	case !p.Changed:
		a.notices(message.New("Nothing has changed, so the timetable stands.").Set("make a new one", "fresh", "true"))
	case p.Before.Timetable.Made != 0 && what != "":
		a.notice("Against the last timetable: %s.", what)
	}
	if out.Hurried > 0 {
		a.notice("The exam is near for %s, so each may get only %s.", a.Noun.Count(out.Hurried),
			english.Count(out.FewerReviews, "review"))
	}
	switch {
	case c.Timetable.Horizon == 0:
	case len(c.Settings.Exams)+len(c.Settings.Papers) > 0:
		a.notice("Some subjects have no exam date, so their plan looks 12 weeks ahead and extends as time passes.")
	case c.Settings.MinReviews == nil:
		a.notice("There is no exam date, so the plan looks 12 weeks ahead and extends as time passes. " +
			"Reviews come as they fall due.")
	default:
		a.notice("There is no exam date, so the plan looks 12 weeks ahead and extends as time passes.")
	}
	a.noticeLongTopic(c)
	a.noticeWaits(p.Before, c)
	if len(p.Summary.Ended) > 0 {
		a.notice("Not planned, as the exam or deadline has passed: %s.", english.List(p.Summary.Ended, 5))
	}
}

// noticeLongTopic suggests sittings where one topic's length is the least budget.
func (a *App) noticeLongTopic(c *scheduler.Course) {
	const usualSitting = 45 * time.Minute
	for _, s := range c.Timetable.Studies {
		if s.Cost == c.Timetable.Peak && s.Cost > usualSitting && s.Learns() && !c.Unit(s.Unit).Task {
			a.notices(message.New("%s sets the busiest day all by itself.", c.Unit(s.Unit).Label()).
				Set("learn it over several", "session", "45m"))
			return
		}
	}
}
