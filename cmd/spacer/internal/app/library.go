package app

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/playlist"
	"github.com/spacer/spacer/scheduler/rotation"
	"github.com/spacer/spacer/spacing"
)

func (a *App) readRotation(r RotationRequest) (*playlist.Library, rotation.Problem, error) {
	var p rotation.Problem
	file, err := playlist.Read(r.Library.Paths[0], a.tableOptions(r.Library))
	if err != nil {
		return nil, p, err
	}
	l := playlist.New(file)
	p.Tracks = l.Tracks
	if err := a.setRules(&p, l, r); err != nil {
		return nil, p, err
	}
	a.notices(l.Notices...)
	if p.ArtistGap.N > 0 && !l.HasArtists() {
		a.notice("%s has no artists, so the artist gap keeps nothing apart. Give it a column named artist.",
			r.Library.Paths[0])
	}
	if err := a.supplyLengths(l, &p); err != nil {
		return nil, p, err
	}
	for _, path := range r.After {
		played, err := a.readPlaylist(l, p, path)
		if err != nil {
			return nil, p, err
		}
		n := len(slices.DeleteFunc(slices.Clone(played), func(play rotation.Play) bool { return play.Track >= 0 }))
		if n > 0 {
			a.notice("%s: %s not in the library; they count for their time and artists only.", path, english.Count(n, "track"))
		}
		p.Played = append(p.Played, played...)
	}
	if p.PerDay > 0 {
		if p.Played, err = playlist.Dated(p.Played, p.Calendar, true); err != nil {
			return nil, p, fmt.Errorf("what was played before: %w", err)
		}
	}
	if len(p.Played) > 0 && forgetful(p) {
		a.notices(message.New("What was played is shorter than the longest gap, so that may not hold across earlier lists.").
			Set("give those too, oldest first", "after", "FILE"))
	}
	return l, p, nil
}

func forgetful(p rotation.Problem) bool {
	seconds := 0
	for _, play := range p.Played {
		if play.Track >= 0 {
			play.Other = p.Tracks[play.Track]
		}
		seconds += play.Other.Seconds
	}
	return slices.ContainsFunc(p.Gaps, func(g rotation.CategoryGap) bool {
		reach := g.Max()
		if reach == spacing.MaxGap {
			reach = g.Min()
		}
		return g.Timed && seconds < reach || !g.Timed && len(p.Played) < reach-1
	})
}

// supplyLengths guesses the lengths that are missing, unless a rule would then rest on a guess.
func (a *App) supplyLengths(l *playlist.Library, p *rotation.Problem) error {
	known := slices.DeleteFunc(Each(l.Tracks, func(t rotation.Track) int { return t.Seconds }), func(seconds int) bool {
		return seconds == 0
	})
	if len(known) == len(l.Tracks) || !p.Timed() {
		return nil
	}
	first, gaps := l.Rows[slices.IndexFunc(l.Tracks, func(t rotation.Track) bool { return t.Seconds == 0 })], *p
	gaps.Length.Timed = false
	if gaps.Timed() || p.EndWithin > 0 || len(known) == 0 {
		return fmt.Errorf("%s: %q has no length; give it one, or give the length and the gaps in slots", first.Place,
			first.Title)
	}
	slices.Sort(known)
	usual := known[len(known)/2]
	p.Tracks = Each(l.Tracks, func(t rotation.Track) rotation.Track {
		t.Seconds = cmp.Or(t.Seconds, usual)
		return t
	})
	a.notice("%s: %q has no length. For the length of the list, each track without one counts as %s.",
		first.Place, first.Title,
		playlist.SpanText(rotation.Span{N: usual, Timed: true}))
	return nil
}

func (a *App) readPlaylist(l *playlist.Library, p rotation.Problem, path string) ([]rotation.Play, error) {
	read := playlist.ReadLog
	if p.PerDay > 0 {
		read = l.ReadRota
	}
	log, err := read(path, table.Options{Encoding: a.Encoding, Today: a.Today})
	if err != nil {
		return nil, err
	}
	a.notices(log.Notices...)
	return l.Plays(log), nil
}
