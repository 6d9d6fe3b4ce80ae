package app

import (
	"cmp"
	"context"
	"path/filepath"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app/fixes"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/playlist"
	"github.com/spacer/spacer/scheduler/rotation"
	"github.com/spacer/spacer/spacing"
)

// A RotationRequest is a library, the rules for it, and the playlists that came before.
type RotationRequest struct {
	Library   Files
	Rules     []message.Option
	RulesFile string // which the Rules outrank
	After     []string
}

// A Rotation is a playlist, or the reason why there is none.
type Rotation struct {
	Source  string // the library's whole path
	Library *playlist.Library
	Problem rotation.Problem
	rotation.Result
	Reason string
	Fixes  []fixes.Fix
}

// Rotate fills a playlist or a rota.
func (a *App) Rotate(ctx context.Context, request RotationRequest) (r Rotation, err error) {
	if r.Library, r.Problem, err = a.readRotation(request); err != nil {
		return r, err
	}
	r.Source, _ = filepath.Abs(request.Library.Paths[0])
	if r.Problem.Length.N == 0 {
		return r, UsageError{message.New("the list needs a length").
			Set("count it in slots", "length", "360").Set("count it in time", "length", "8h")}
	}
	err = a.search(ctx, func(ctx context.Context) (err error) {
		r.Result, err = r.Problem.Solve(ctx, rotation.Options{Seed: a.Limits.Seed, Patience: 2 * a.Limits.Time.Seconds()})
		if err == nil && !r.Status.Found() {
			ctx, cancel := context.WithTimeout(ctx, fixTime)
			defer cancel()
			r.Fixes, r.Reason = fixes.ForRotation(ctx, r.Problem, a.Limits.Seed), english.Unsettled
		}
		return err
	})
	if r.Status == spacing.Infeasible {
		r.Reason = r.Library.Reason(r.Problem, r.Obstacle) + "."
	}
	if r.Cornered {
		a.notice("This list keeps every rule, but no way was found to go on after it under the same rules.")
	}
	return r, err
}

// CheckPlaylist holds the playlist in a file to a request's rules.
func (a *App) CheckPlaylist(request RotationRequest, path string) (Verdict, error) {
	l, p, err := a.readRotation(request)
	if err != nil {
		return Verdict{}, err
	}
	plays, err := a.readPlaylist(l, path)
	p.Length = cmp.Or(p.Length, rotation.Span{N: 1})
	if p.Length.N <= p.EndWithin {
		p.EndWithin = 0
	}
	if err == nil && p.PerDay > 0 {
		plays, err = playlist.Dated(plays, p.PerDay, p.Start, time.Time{})
		for last := p.Length.N * p.PerDay; len(plays) < last; {
			plays = append(plays, rotation.Play{Track: rotation.Empty, Empty: true})
		}
	}
	if err := cmp.Or(err, p.Validate()); err != nil {
		return Verdict{}, err
	}
	faults := Each(p.Check(plays), func(f rotation.Finding) Fault { return Fault{f.Fault, playlist.Finding(p, f)} })
	return Verdict{faults, "No faults in " + english.Count(len(plays), "slot") + "."}, nil
}

// Turns returns the tracks of a playlist without its empty slots, and when each starts if there is a calendar.
func (r Rotation) Turns() (played []int, starts []time.Time) {
	p, seconds := r.Problem, 0
	for slot, i := range r.Playlist {
		if i == rotation.Empty {
			continue
		}
		played = append(played, i)
		if p.PerDay > 0 {
			starts = append(starts, p.Start.AddDate(0, 0, slot/p.PerDay))
		} else if !p.Start.IsZero() {
			starts = append(starts, p.Start.Add(time.Duration(seconds)*time.Second))
		}
		seconds += p.Tracks[i].Seconds
	}
	return played, starts
}
