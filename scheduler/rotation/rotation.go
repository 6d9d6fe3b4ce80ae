// Package rotation fills a playlist or a rota so that every track returns
// within its gap, or proves that it cannot be done.
//
// Slots count from 1. A gap in time runs from the start of one play to the start of the next.
//
// Start at [Problem.Solve] in solve.go. machine.go is the search, and check.go the checker.
// share.go says what is fair in a rota, and even.go seeks it.
package rotation

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spacer/spacer/spacing"
)

// Limits on a [Problem].
const (
	MaxSlots  = 200_000
	MaxTracks = 100_000
)

// A Span is a number of slots, or of seconds if it is Timed.
type Span struct {
	N     int
	Timed bool
}

// A Gap is in slots, or in seconds if it is Timed. One that ends at
// [spacing.MaxGap] is a minimum only. A maximum also holds from the start of the
// list to a track's first play, and from its last play to the end.
type Gap struct {
	spacing.Gap
	Timed bool
}

// A Track is one item of a library.
type Track struct {
	Name     string
	Artists  []string // compared exactly
	Category string
	Seconds  int    // needed if anything is Timed
	Song     string // the same for the versions of one title
}

// A Play is one slot of a playlist made elsewhere.
type Play struct {
	Track int       // its index in the library, or -1
	Other Track     // if it is not in the library
	Empty bool      // the slot was left free
	At    time.Time // when it started on the wall clock, if that is known
	Role  string    // if it says which
	Again bool      // At is known to be the second time that the wall clock showed that
}

// Empty stands in a playlist for a slot that is left free.
const Empty = -1

// A Problem asks for a playlist of some Length. One in time ends with the track that reaches it.
type Problem struct {
	Tracks    []Track
	Length    Span
	Gaps      []CategoryGap // of two for one category, the later counts
	ArtistGap Span          // the least from a track to the next by any of its artists
	Clock     []string      // categories that repeat from the first slot on
	// Played came just before the playlist, and its gaps carry on. A track that
	// is already overdue when it ends starts afresh.
	Played []Play

	TitleGap   Span     // the least between two plays of one Song
	AnyArtist  []string // categories that neither of those gaps binds, such as jingles
	AllowEmpty bool     // a slot may stay free; nothing may then be Timed
	// EndWithin, if above 0, has a list of a Timed length end at most so many seconds before that, and never after.
	EndWithin int
	Calendar
}

// A Calendar puts the slots on dates or times. Its times are those of the wall clock, held as UTC.
type Calendar struct {
	Start time.Time
	// PerDay, if above 0, makes a rota with so many slots on each day. The length and all
	// gaps then count days, and Played must hold whole days. Otherwise each play starts as the last ends.
	PerDay int
	Off    func(day time.Time) bool           // of a rota; its slots stay empty
	Allows func(track int, at time.Time) bool // nil for always; it holds for whole minutes
	Clocks []HourClock                        // the last that fits an hour counts
	// Shifting categories keep a track out of the hour in which it started on the day before.
	Shifting []string
	// Hourly categories play at most once in an hour, so a clock that repeats passes over them.
	Hourly []string
	Zone   *time.Location // whose changes the wall clock follows; nil for none

	// Shift, if above 1, is the days that a rota's turn lasts. Its length and gaps then count turns,
	// and Off and Allows are asked about the first day of each.
	Shift int
	Roles []string                   // one for each slot of a day, or none
	Takes func(track, role int) bool // nil if anyone may take any
	Pins  []Pin
	Terms []Term
}

// A Term is the turns, counting from 0, from which and up to which a track is in a rota. Its maximum gap binds
// only among those. Allows must keep it out of the others.
type Term struct{ Track, First, Last int }

// A Pin gives a slot of a rota to a track.
type Pin struct{ Slot, Track int }

// An HourClock is categories that repeat in order from the first play of each of its hours.
type HourClock struct {
	Hours      [7][24]bool // by weekday
	Categories []string
}

// onAir reports whether the plays have times of day.
func (c *Calendar) onAir() bool { return !c.Start.IsZero() && c.PerDay == 0 }

// A CategoryGap is the gap of a category's tracks. With no Category it is for all those that have none.
type CategoryGap struct {
	Category string
	Gap
}

// Gap returns the gap of a category.
func (p Problem) Gap(category string) Gap {
	free, _ := spacing.NewGap(1, spacing.MaxGap)
	gap, own := Gap{Gap: free}, false
	for _, g := range p.Gaps {
		if g.Category == category || g.Category == "" && !own {
			gap, own = g.Gap, g.Category == category
		}
	}
	return gap
}

// Timed reports whether the tracks need lengths.
func (p Problem) Timed() bool {
	return p.onAir() || p.TitleGap.Timed || p.Length.Timed || p.ArtistGap.Timed ||
		slices.ContainsFunc(p.Gaps, func(g CategoryGap) bool { return g.Timed })
}

// Validate reports the first thing that makes the problem malformed.
func (p Problem) Validate() error {
	switch {
	case len(p.Tracks) == 0:
		return errors.New("the library has no tracks")
	case len(p.Tracks) > MaxTracks:
		return fmt.Errorf("%d tracks are over the limit of %d", len(p.Tracks), MaxTracks)
	case p.Length.N < 1 || p.ArtistGap.N < 0 || max(p.Length.N, p.ArtistGap.N) > spacing.MaxGap:
		return fmt.Errorf("the length and the artist gap must be within the limits 1 to %d", spacing.MaxGap)
	}
	if err := p.validateCalendar(); err != nil {
		return err
	}
	seconds, timed, categories := 0, p.Timed(), map[string]bool{}
	for _, t := range p.Tracks {
		if t.Seconds < 0 || t.Seconds > spacing.MaxGap || timed && t.Seconds == 0 {
			return fmt.Errorf("%q needs a length, since something is given in time", t.Name)
		}
		seconds, categories[t.Category] = seconds+t.Seconds, true
	}
	if slots := p.Length.N; !p.Length.Timed && slots > MaxSlots ||
		p.Length.Timed && slots*len(p.Tracks)/seconds > MaxSlots {
		return fmt.Errorf("the length is over the limit of %d slots", MaxSlots)
	}
	named := slices.Clone(p.Clock)
	for _, clock := range p.Clocks {
		named = append(named, clock.Categories...)
	}
	for _, category := range named {
		if !categories[category] {
			return fmt.Errorf("the clock names the category %q, which no track has", category)
		}
	}
	for _, play := range p.Played {
		if play.Track < -1 || play.Track >= len(p.Tracks) {
			return fmt.Errorf("track %d was played, but the library has %d", play.Track, len(p.Tracks))
		}
	}
	return nil
}

func (p Problem) validateCalendar() error {
	switch {
	case p.TitleGap.N < 0 || p.TitleGap.N > spacing.MaxGap || p.EndWithin < 0 || p.PerDay < 0:
		return fmt.Errorf("the title gap, the end and the slots a day must be within the limits 0 to %d", spacing.MaxGap)
	case p.Start.IsZero() && (p.PerDay > 0 || p.Allows != nil || p.Off != nil):
		return errors.New("rules about dates and times need a start")
	case !p.onAir() && (len(p.Clocks)+len(p.Shifting)+len(p.Hourly) > 0 || p.Zone != nil):
		return errors.New("rules about hours need a start with a time of day")
	case p.onAir() && (len(p.Clock) > 0 || p.Off != nil):
		return errors.New("a list with times of day has clocks by the hour, and no days off")
	case p.Timed() && (p.PerDay > 0 || p.AllowEmpty):
		return errors.New("a rota, or a list with empty slots, counts its length and gaps in whole days or slots")
	case p.EndWithin > 0 && (!p.Length.Timed || p.EndWithin >= p.Length.N):
		return errors.New("only a length in time can be ended on, and within less than itself")
	case p.PerDay > MaxSlots || p.PerDay*p.Length.N > MaxSlots:
		return fmt.Errorf("the length is over the limit of %d slots", MaxSlots)
	case p.PerDay > 0 && len(p.Played)%p.PerDay != 0:
		return errors.New("what was played before a rota must be whole days")
	case p.PerDay == 0 && (p.Shift > 1 || len(p.Pins) > 0) ||
		(len(p.Roles) > 0 || p.Takes != nil) && len(p.Roles) != p.PerDay:
		return errors.New("shifts, pins and roles need a rota, with a slot for each role")
	case slices.ContainsFunc(p.Pins, func(pin Pin) bool {
		return pin.Slot < 1 || pin.Slot > p.PerDay*p.Length.N || pin.Track < 0 || pin.Track >= len(p.Tracks)
	}):
		return errors.New("a pin is outside the rota or the library")
	case slices.ContainsFunc(p.Terms, func(t Term) bool {
		return p.PerDay == 0 || t.Track < 0 || t.Track >= len(p.Tracks)
	}):
		return errors.New("a term needs a rota, and a track of the library")
	case slices.ContainsFunc(p.Clocks, func(c HourClock) bool { return len(c.Categories) == 0 }):
		return errors.New("a clock has no categories")
	}
	return nil
}

func (p Problem) track(play Play) Track {
	if play.Empty {
		return Track{}
	}
	if play.Track < 0 {
		return play.Other
	}
	return p.Tracks[play.Track]
}
