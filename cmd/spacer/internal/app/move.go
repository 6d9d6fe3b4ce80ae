package app

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/scheduler"
)

// A MoveRefused is the error of a move that cannot be made.
type MoveRefused struct {
	*scheduler.Refusal
	Label string
	Date  scheduler.Date
}

func (r MoveRefused) Error() string {
	return fmt.Sprintf("%s cannot move to %s: %s.", r.Label, english.Day(r.Date), r.Reason)
}

// Move pins a unit's next study to a date. The zero date takes the pin away.
func (a *App) Move(ctx context.Context, unit Choice, date scheduler.Date) (Change, error) {
	var label string
	done, err := a.change(ctx, theLog, func(c *scheduler.Course) (string, error) {
		u, err := a.pick(c, unit)
		if err != nil {
			return "", err
		}
		label = u.Label()
		if date == 0 {
			u.Pin = 0
			return "unpin " + label, nil
		}
		move := func(ctx context.Context) error { return c.Move(ctx, a.Today, u.ID, date) }
		return fmt.Sprintf("move %s to %s", label, date), a.search(ctx, move)
	})
	if refusal, ok := errors.AsType[*scheduler.Refusal](err); ok {
		return done, MoveRefused{refusal, label, date}
	}
	if date == 0 {
		return done.saying("%s %s.", a.did("Unpinned", "unpin"), label), err
	}
	return done.saying("%s %s to %s.", a.did("Pinned", "pin"), label, english.Day(date)), err
}

// An Account is one unit's history and choices.
type Account struct {
	Course *scheduler.Course
	Track  scheduler.Track
	// Others holds, for each of its Steps, the other dates that it could have without moving another unit.
	Others [][]scheduler.Date
}

// Why gives the account of a unit.
func (a *App) Why(ctx context.Context, unit Choice) (Account, error) {
	sum, err := a.summary(ctx, listing)
	if err != nil {
		return Account{}, err
	}
	c, tracks := sum.Course, sum.Tracks
	u, err := a.pick(c, unit)
	if err != nil {
		return Account{}, err
	}
	dates, err := c.Alternatives(a.Today, u.ID)
	place := slices.IndexFunc(tracks, func(t scheduler.Track) bool { return t.Unit.ID == u.ID })
	account := Account{c, tracks[place], make([][]scheduler.Date, len(tracks[place].Steps))}
	for k, step := range account.Track.Steps {
		if step.Status != scheduler.Done && len(dates) > 0 {
			account.Others[k] = slices.DeleteFunc(dates[0], func(d scheduler.Date) bool { return d == step.Date })
			dates = dates[1:]
		}
	}
	return account, err
}
