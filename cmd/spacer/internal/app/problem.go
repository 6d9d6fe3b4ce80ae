package app

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"

	"github.com/spacer/spacer/cmd/spacer/internal/format/problemfile"
	"github.com/spacer/spacer/cmd/spacer/internal/format/textfile"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler/rhythm"
	"github.com/spacer/spacer/scheduler/timetable"
	"github.com/spacer/spacer/spacing"
)

// readInput reads a file, or standard input for "-", and returns its name for messages.
func readInput(path string) (name string, data []byte, err error) {
	if path == "-" {
		data, err = textfile.ReadFrom("standard input", os.Stdin)
		return "standard input", data, err
	}
	data, err = textfile.Read(path)
	return path, data, err
}

func (a *App) readProblem(path string) (problemfile.Problem, error) {
	name, data, err := readInput(path)
	if err != nil {
		return problemfile.Problem{}, err
	}
	return problemfile.Parse(name, data, a.Encoding)
}

// Solve solves the problem in a file.
func (a *App) Solve(ctx context.Context, path string) (p problemfile.Problem, r problemfile.Result, err error) {
	if p, err = a.readProblem(path); err != nil {
		return p, r, err
	}
	err = a.search(ctx, func(ctx context.Context) (err error) {
		if p.Timetable != nil {
			r, err = a.solveTimetable(ctx, p.Timetable)
			return err
		}
		found, err := p.Sequence.Solve(ctx, a.Limits.Seed)
		r = problemfile.Result{Status: found.Status, Sequence: found.Sequence}
		return err
	})
	return p, r, err
}

func (a *App) solveTimetable(ctx context.Context, p *timetable.Problem) (problemfile.Result, error) {
	found, err := p.Solve(ctx, timetable.Options{
		Seed: a.Limits.Seed, Effort: a.Limits.effort(), Patience: max(2*a.Limits.Time.Seconds(), 10),
		Progress: func(peak, bound int) {
			a.Watcher.Progress(fmt.Sprintf("peak %d, bound %d", peak, bound))
			a.debug("better timetable: peak %d, bound %d", peak, bound)
		},
	})
	a.debugSteps(found.Steps)
	r := problemfile.Result{Status: found.Status, Prices: found.Prices}
	if found.Status.Found() {
		r.Peak, r.Days = &found.Peak, map[string][]int{}
		for i, u := range p.Units {
			r.Days[u.Name] = found.Days[i]
		}
	}
	if p.MinPeak && found.Status != spacing.Infeasible {
		r.Bound = &found.Bound
	}
	return r, err
}

// An OutOfTime is the error of a search that has no answer to give.
type OutOfTime struct{ error }

// onSequence runs a search on the sequence problem in a file.
func (a *App) onSequence(ctx context.Context, path string, f func(context.Context, *spacing.Problem) error) error {
	p, err := a.readProblem(path)
	if err != nil {
		return err
	}
	if p.Sequence == nil {
		return message.New("%s is a timetable problem, and this takes a sequence problem", path).
			With(message.Remedy{To: "solve it", Action: message.Solve, Of: []string{path}})
	}
	err = a.search(ctx, func(ctx context.Context) error { return f(ctx, p.Sequence) })
	switch {
	case errors.Is(err, spacing.ErrTooLarge):
		return OutOfTime{err}
	case errors.Is(err, context.DeadlineExceeded):
		return OutOfTime{errors.New("time ran out before the fixed point")}
	}
	return err
}

// Count counts the solutions of a sequence problem.
func (a *App) Count(ctx context.Context, path string) (n *big.Int, err error) {
	err = a.onSequence(ctx, path, func(ctx context.Context, p *spacing.Problem) (err error) {
		n, err = p.Count(ctx)
		return err
	})
	return n, err
}

// Propagate filters the domains of a sequence problem, and with pairs by the rule between every two voices too.
func (a *App) Propagate(ctx context.Context, path string, pairs bool) (f spacing.Filtering, err error) {
	err = a.onSequence(ctx, path, func(ctx context.Context, p *spacing.Problem) (err error) {
		f, err = p.Propagate(ctx, pairs)
		return err
	})
	return f, err
}

// Rhythms finds up to so many patterns.
func (a *App) Rhythms(ctx context.Context, p rhythm.Problem, count int) (r rhythm.Result, err error) {
	if err := p.Validate(); err != nil {
		return r, UsageError{err}
	}
	err = a.search(ctx, func(ctx context.Context) (err error) {
		r, err = p.Solve(ctx, a.Limits.Seed, count)
		return err
	})
	return r, err
}
