package app

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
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
	Keep      string // a rota to repair
}

// A Rotation is a playlist, or the reason why there is none.
type Rotation struct {
	Source  string // the library's whole path
	Library *playlist.Library
	Problem rotation.Problem
	rotation.Result
	Reason string
	Fixes  []fixes.Fix
	Shares []rotation.Share // of a rota
	Swaps  []Swap           // nil unless one was kept

	past []rotation.Play
}

// Rotate fills a playlist or a rota.
func (a *App) Rotate(ctx context.Context, request RotationRequest) (r Rotation, err error) {
	if r.Library, r.Problem, err = a.readRotation(request); err != nil {
		return r, err
	}
	r.Source, _ = filepath.Abs(request.Library.Paths[0])
	ahead, options := r.Problem, rotation.Options{Seed: a.Limits.Seed, Patience: 2 * a.Limits.Time.Seconds()}
	var kept []rotation.Play
	if request.Keep != "" {
		if ahead, kept, err = a.keep(&r, request.Keep); err != nil {
			return r, err
		}
		options.Keep = &rotation.Kept{Plays: kept[len(r.past):]}
	}
	if r.Problem.Length.N == 0 {
		return r, UsageError{message.New("the list needs a length").
			Set("count it in slots", "length", "360").Set("count it in time", "length", "8h")}
	}
	err = a.search(ctx, func(ctx context.Context) (err error) {
		r.Result, err = ahead.Solve(ctx, options)
		if err == nil && !r.Status.Found() {
			ctx, cancel := context.WithTimeout(ctx, fixTime)
			defer cancel()
			r.Fixes, r.Reason = fixes.ForRotation(ctx, ahead, a.Limits.Seed), english.Unsettled
		}
		return err
	})
	if r.Status == spacing.Infeasible {
		r.Reason = r.Library.Reason(ahead, r.Obstacle) + "."
	}
	if r.Status.Found() && options.Keep != nil {
		r.join(kept)
	}
	if r.Status.Found() && r.Problem.PerDay > 0 {
		r.Shares = r.Problem.Shares(Each(r.Playlist, func(i int) int {
			if i >= len(r.Problem.Tracks) {
				return rotation.Empty
			}
			return i
		}))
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
	plays, err := a.readPlaylist(l, p, path)
	open := p.Length.N == 0
	p.Length = cmp.Or(p.Length, rotation.Span{N: 1})
	if p.Length.N <= p.EndWithin {
		p.EndWithin = 0
	}
	if err == nil && p.PerDay > 0 {
		plays, err = playlist.Dated(plays, p.Calendar, false)
		for k := 0; open && k < len(p.Pins); k++ {
			p.Length.N = max(p.Length.N, (p.Pins[k].Slot-1)/p.PerDay+1)
		}
		plays = playlist.Padded(plays, p.Length.N*p.PerDay)
	}
	// Dates alone do not say how long it is from one play to the next.
	hasClock := func(play rotation.Play) bool { return !play.At.Equal(play.At.Truncate(24 * time.Hour)) }
	if p.Start.IsZero() && !slices.ContainsFunc(plays, hasClock) {
		for k := range plays {
			plays[k].At = time.Time{}
		}
	}
	if err := cmp.Or(err, p.Validate()); err != nil {
		return Verdict{}, err
	}
	faults := Each(p.Check(plays), func(f rotation.Finding) Fault { return Fault{f.Fault, playlist.Finding(p, f)} })
	return Verdict{faults, "No faults in " + english.Count(len(plays), "slot") + "."}, nil
}

// A Turn is a slot that is filled.
type Turn struct {
	Track int
	Start time.Time // zero if there is no calendar
	Role  string
}

// Turns returns a playlist without its empty slots.
func (r *Rotation) Turns() (turns []Turn) {
	p, seconds := r.Problem, 0
	for slot, i := range r.Playlist {
		if i == rotation.Empty {
			continue
		}
		turn := Turn{Track: i, Role: r.Role(slot)}
		if p.PerDay > 0 {
			turn.Start = p.Day(slot / p.PerDay)
		} else if !p.Start.IsZero() {
			turn.Start, seconds = p.After(seconds), seconds+p.Tracks[i].Seconds
		}
		turns = append(turns, turn)
	}
	return turns
}
