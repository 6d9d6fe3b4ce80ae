package app

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/timetable"
)

// defaultLimit ends the searches that do not stop by counting their work.
const defaultLimit = time.Minute

// Limits steer every search of a request.
type Limits struct {
	Time   time.Duration // or 0 for the default
	Seed   uint64
	Seeded bool // the Seed was given
}

// effort is the work that suits the time limit, or 0 for the solver's own choice. A fifth is left for the bound.
func (l Limits) effort() float64 { return 0.8 * l.Time.Seconds() }

// search runs f within the time limit. It returns f's error, or that of an interruption.
func (a *App) search(ctx context.Context, f func(context.Context) error) error {
	ctx, stop := a.Watcher.Search(ctx)
	defer stop()
	limit := cmp.Or(a.Limits.Time, defaultLimit)
	// The margin leaves time to check and print the answer.
	ctx, cancel := context.WithDeadline(ctx, a.Started.Add(limit-min(limit/50, time.Second)))
	defer cancel()
	err := f(ctx)
	if errors.Is(ctx.Err(), context.Canceled) {
		return ctx.Err()
	}
	return err
}

func (a *App) debugSearch(out scheduler.Outcome) {
	for _, s := range out.Stages {
		a.debug("stage %q: %s in %v, with a score of %.3f", s.Name, s.Status, s.Took.Round(time.Microsecond), s.Score)
	}
	a.debugSteps(out.Steps)
}

func (a *App) debugSteps(s timetable.Steps) {
	a.debug("large-neighbourhood search: %d steps, of which %d gained; they took a load of %d off overfull days",
		s.Tried, s.Gained, s.Overflow)
}
