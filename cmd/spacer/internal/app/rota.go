package app

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/playlist"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/rotation"
	"github.com/spacer/spacer/spacing"
)

// inTurns counts a rota's lengths of time, such as 2w, in its turns. A minimum is rounded up, and a maximum down.
func inTurns(p *rotation.Problem) (err error) {
	const day = 24 * 60 * 60
	shift := max(p.Shift, 1)
	convert := func(n int, timed bool, round int) int {
		if !timed || n == 1 || n == spacing.MaxGap {
			return n
		}
		if n%day != 0 {
			err = UsageError{message.New("a rota counts its length and gaps in whole days").
				Set("count in times of day", "from", exampleStart)}
		}
		return max((n/day+round)/shift, 1)
	}
	for _, span := range []*rotation.Span{&p.Length, &p.ArtistGap, &p.TitleGap} {
		*span = rotation.Span{N: convert(span.N, span.Timed && span.N > 0, shift-1)}
	}
	for i, g := range p.Gaps {
		gap, errGap := spacing.NewGap(convert(g.Min(), g.Timed, shift-1), convert(g.Max(), g.Timed, 0))
		if errGap != nil {
			return Usagef("the gap %s holds no whole number of turns of %s", playlist.GapFlag(g), english.Count(shift, "day"))
		}
		p.Gaps[i].Gap = rotation.Gap{Gap: gap}
	}
	return err
}

// wholeShifts gives a turn of several days only to those who are there on all its open days.
func (e *rotationEditor) wholeShifts() {
	off, allows, shift := e.Off, e.Allows, e.Shift
	if shift < 2 {
		return
	}
	onEveryOpenDay := func(first time.Time, holds func(day time.Time) bool) bool {
		for k := range shift {
			if day := first.AddDate(0, 0, k); (off == nil || !off(day)) && !holds(day) {
				return false
			}
		}
		return true
	}
	e.Off = func(first time.Time) bool { return onEveryOpenDay(first, func(time.Time) bool { return false }) }
	e.Allows = func(track int, first time.Time) bool {
		return allows == nil || onEveryOpenDay(first, func(day time.Time) bool { return allows(track, day) })
	}
}

func (e *rotationEditor) setPins() error {
	for _, option := range e.pins {
		pin, err := e.pin(option.Value)
		if err != nil {
			return message.Bad(option, err)
		}
		k := slices.IndexFunc(e.Pins, func(old rotation.Pin) bool { return old.Slot == pin.Slot })
		if k < 0 {
			e.Pins = append(e.Pins, pin)
		} else if e.Pins[k] != pin {
			return message.Bad(option, fmt.Errorf("that turn is pinned to %s already", e.Tracks[e.Pins[k].Track].Name))
		}
	}
	return nil
}

// pin reads DATE=NAME or DATE/ROLE=NAME.
func (e *rotationEditor) pin(text string) (pin rotation.Pin, err error) {
	when, name, found := strings.Cut(text, "=")
	if !found {
		return pin, errors.New("write DATE=NAME, or with roles DATE/ROLE=NAME")
	}
	role := -1
	for k, r := range when {
		if r == '/' && playlist.RoleIndex(e.Roles, when[k+1:]) >= 0 {
			when, role = when[:k], playlist.RoleIndex(e.Roles, when[k+1:])
			break
		}
	}
	if role < 0 && len(e.Roles) > 1 {
		return pin, fmt.Errorf("write DATE/ROLE=NAME, with one of %s", english.List(e.Roles, 8))
	}
	date, errDate := parse.Date(when, e.today)
	if pin.Track, err = e.library.Named(name); cmp.Or(errDate, err) != nil {
		return pin, cmp.Or(errDate, err)
	}
	days := date.Sub(scheduler.DateOf(e.Start))
	turn := days / max(e.Shift, 1)
	pin.Slot = turn*e.PerDay + max(role, 0) + 1
	// With no roles, further pins of a day take its further slots.
	same := func(other rotation.Pin) bool { return other.Slot == pin.Slot }
	for role < 0 && pin.Slot%e.PerDay > 0 && slices.ContainsFunc(e.Pins, same) {
		pin.Slot++
	}
	switch {
	case days < 0 || e.Length.N > 0 && turn >= e.Length.N:
		return pin, errors.New("that day is outside the rota")
	case e.Off != nil && e.Off(e.Day(turn)):
		return pin, errors.New("that is a day off")
	case e.Allows != nil && !e.Allows(pin.Track, e.Day(turn)):
		return pin, fmt.Errorf("%s is not available then", name)
	case e.Takes != nil && !e.Takes(pin.Track, max(role, 0)):
		return pin, fmt.Errorf("%s does not have that role", name)
	}
	return pin, nil
}

// A Swap is a turn that a repair has given to someone else. A name is empty if the slot is.
type Swap struct {
	Date scheduler.Date `json:"date"`
	Role string         `json:"role,omitzero"`
	Was  string         `json:"was"`
	Now  string         `json:"now"`
}

// keep reads the rota to repair. It returns the problem from today on, after the turns that have passed, and the rest.
func (a *App) keep(r *Rotation, path string) (ahead rotation.Problem, kept []rotation.Play, err error) {
	p := &r.Problem
	if p.PerDay == 0 {
		return ahead, nil, UsageError{message.New("only a rota can be kept").Set("give its first day", "from", "DATE")}
	}
	if kept, err = a.readPlaylist(r.Library, *p, path); err == nil {
		kept, err = playlist.Dated(kept, p.Calendar, false)
	}
	if err != nil {
		return ahead, nil, fmt.Errorf("the rota to keep: %w", err)
	}
	p.Length.N = cmp.Or(p.Length.N, len(kept)/p.PerDay)
	if len(kept) > p.Length.N*p.PerDay {
		a.notice("%s is longer than the new rota, which leaves out the rest.", path)
	}
	shift := max(p.Shift, 1)
	passed := max(a.Today.Sub(scheduler.DateOf(p.Start))+shift-1, 0) / shift
	if begun := passed - 1; begun >= 0 && begun < p.Length.N && a.Today < scheduler.DateOf(p.Day(passed)) &&
		slices.ContainsFunc(p.Check(kept), func(f rotation.Finding) bool { return uncovers(f) && f.At.Equal(p.Day(begun)) }) {
		passed--
		a.notice("The turn from %s is under way and cannot stay, so a change to it holds from today.",
			scheduler.DateOf(p.Day(begun)))
	}
	if passed >= p.Length.N {
		return ahead, nil, Usagef("every turn of the rota has begun, so there is nothing to repair")
	}
	past := passed * p.PerDay
	kept = playlist.Padded(kept, past)
	ahead, r.past = *p, kept[:past]
	ahead.Start, ahead.Length.N = p.Day(passed), p.Length.N-passed
	ahead.Played, ahead.Pins = slices.Concat(p.Played, r.past), nil
	ahead.Terms = Each(p.Terms, func(t rotation.Term) rotation.Term {
		t.First, t.Last = t.First-passed, t.Last-passed
		return t
	})
	for _, pin := range p.Pins {
		if pin.Slot > past {
			ahead.Pins = append(ahead.Pins, rotation.Pin{Slot: pin.Slot - past, Track: pin.Track})
		} else if was := kept[pin.Slot-1]; was.Empty || was.Track != pin.Track {
			return ahead, nil, Usagef("the pin of %s is on a day that has passed", p.Tracks[pin.Track].Name)
		}
	}
	return ahead, kept, nil
}

// uncovers reports a turn that its holder will not take.
func uncovers(f rotation.Finding) bool {
	return f.Fault == rotation.Unavailable || f.Fault == rotation.Unknown || f.Fault == rotation.Unpinned
}

// join puts the turns that have passed before the new ones, and lists what has changed.
func (r *Rotation) join(kept []rotation.Play) {
	p := r.Problem
	past := Each(r.past, func(play rotation.Play) int {
		if !play.Empty && play.Track < 0 {
			return r.Library.Former(play.Other.Name)
		}
		return play.Track
	})
	r.Playlist, r.Swaps = append(past, r.Playlist...), []Swap{}
	name := func(track int, other string) string {
		if track < 0 {
			return other
		}
		return r.Library.Rows[track].Title
	}
	for slot := len(past); slot < min(len(kept), len(r.Playlist)); slot++ {
		swap := Swap{
			Date: scheduler.DateOf(p.Day(slot / p.PerDay)), Role: r.Role(slot),
			Was: name(kept[slot].Track, kept[slot].Other.Name), Now: name(r.Playlist[slot], ""),
		}
		if swap.Was != swap.Now {
			r.Swaps = append(r.Swaps, swap)
		}
	}
}

// Role returns that of a slot, counting from 0, or "" if the rota has none.
func (r *Rotation) Role(slot int) string {
	if len(r.Problem.Roles) == 0 {
		return ""
	}
	return r.Problem.Roles[slot%r.Problem.PerDay]
}
