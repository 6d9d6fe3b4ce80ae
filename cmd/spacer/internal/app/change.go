package app

import (
	"cmp"
	"context"

	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/store"
)

// A Change is what a request did to the course, or in a dry run would do.
type Change struct {
	Before, After *scheduler.Course // nil if the course was not loaded
	Changed       bool
	Message       message.Message // a sentence that says so
}

// An edit changes a course, and returns a description of that for undo to give.
type edit func(c *scheduler.Course) (description string, err error)

// A scope is what an edit touches.
type scope int

const (
	theLog   scope = iota // or a pin
	theRules              // or the units: plan may then find a lighter timetable, and a best effort starts anew
)

// change stores an edit and the repair that it calls for, as one action.
func (a *App) change(ctx context.Context, touches scope, e edit) (done Change, err error) {
	err = a.retry(func() error {
		snap, c, err := a.load(ctx, working)
		if err == nil {
			done, err = a.apply(ctx, snap, c, touches, e)
		}
		return err
	})
	return done, err
}

func (a *App) apply(
	ctx context.Context, snap *store.Snapshot, before *scheduler.Course, touches scope, e edit,
) (Change, error) {
	c := before.Clone()
	description, err := e(c)
	done := Change{Before: before, After: c, Changed: err == nil && !store.Same(before, c)}
	if !done.Changed {
		return done, err
	}
	a.followEdits(before, c)
	repair := c.Repair
	if touches == theRules {
		repair, c.Timetable.Repaired = c.Refit, c.Timetable.Made != 0
	}
	if err := a.repair(ctx, before, c, repair); err != nil {
		return done, err
	}
	a.noticeSubjects(before, c)
	a.noticeNoExam(before, c)
	return done, a.save(snap, done, description)
}

func (a *App) save(snap *store.Snapshot, done Change, description string) error {
	if a.DryRun {
		a.previewMoves(done)
		a.notice("This was a dry run, and nothing was changed.")
		return nil
	}
	return a.stored(func() error { return a.write(snap, done.After, description) })
}

func (a *App) write(snap *store.Snapshot, c *scheduler.Course, description string) error {
	err := a.store.Save(snap, c, a.Today, description)
	a.debug("wrote %q over revision %d: %v", cmp.Or(description, "the day's repair"), snap.Revision,
		cmp.Or[any](err, "stored"))
	return err
}

func (c Change) saying(format string, args ...any) Change {
	c.Message = message.New(format, args...)
	return c
}

// Undo takes back the last change.
func (a *App) Undo() (Change, error) {
	done, err := a.travel(a.did("Undid", "undo"), (*store.Store).Undo)
	if !a.DryRun {
		done.Message = done.Message.Do("have it back", message.Redo)
	}
	return done, err
}

// Redo gives back what the last undo took.
func (a *App) Redo() (Change, error) { return a.travel(a.did("Redid", "redo"), (*store.Store).Redo) }

func (a *App) travel(verb string, step func(s *store.Store, dryRun bool) (store.Action, error)) (Change, error) {
	if err := a.open(); err != nil {
		return Change{}, err
	}
	action, err := step(a.store, true)
	if err == nil && !a.DryRun {
		err = a.stored(func() (err error) {
			action, err = step(a.store, false)
			return err
		})
	}
	return Change{Changed: true}.saying("%s: %s (from %s).", verb, action.Description, action.Date), err
}
