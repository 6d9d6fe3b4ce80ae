package rotation

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/spacer/spacer/spacing"
)

// This file is the checker. With the solver it shares only the problem's own accessors and its calendar.

// The faults of a playlist, beside too soon, too late and missing.
const (
	SameArtist  spacing.Fault = "same artist"      // Value comes too soon after Other
	OffClock    spacing.Fault = "off the clock"    // the slot is for the category Other
	Unknown     spacing.Fault = "not in library"   // Value is no track of the library
	SameTitle   spacing.Fault = "same title"       // Value comes too soon after its version Other
	Unavailable spacing.Fault = "unavailable"      // Value may not stand at that time
	SameHour    spacing.Fault = "same hour"        // Value started in that hour on the day before too
	Unfilled    spacing.Fault = "unfilled"         // the slot is empty, and may not be
	OffLength   spacing.Fault = "off its length"   // the list takes Amount seconds
	WrongRole   spacing.Fault = "wrong role"       // Value cannot take the role Other
	Unpinned    spacing.Fault = "unpinned"         // the slot is pinned to Other
	TwiceInHour spacing.Fault = "twice in an hour" // the category Other has played in that hour
)

// A Finding is a violation whose places are slots, with 0 and less for those
// played before. Amount is the gap found and Allowed the gap wanted, in seconds
// if Timed, and in a rota in days. Under Missing the gap runs to the end of the list.
type Finding struct {
	spacing.Violation
	Timed bool
	First bool      // the gap runs from the start, as the track has not played before
	At    time.Time // of the slot, if there is a calendar
}

// A mark is where and when a play starts.
type mark struct {
	slot, step, second int    // a step is a slot, or in a rota a day
	name               string // "" for the start of the list
	at                 time.Time
}

func (m mark) since(before mark, timed bool) int {
	if timed {
		return m.second - before.second
	}
	return m.step - before.step
}

// marks returns where each play starts, and last where the list ends. Seconds count from the start of the list.
func (p Problem) marks(plays []Play) []mark {
	marks, first, perStep := make([]mark, len(plays)+1), len(p.Played), max(p.PerDay, 1)
	// With no start, a log that has its times counts from its first play.
	clock := p.Calendar
	if clock.Start.IsZero() && first < len(plays) {
		clock.Start = plays[first].At
	}
	told := func(k int) (earlier, later int, ok bool) {
		if k == len(plays) || plays[k].At.IsZero() || clock.Start.IsZero() || p.PerDay > 0 {
			return 0, 0, false
		}
		if earlier, later = clock.since(plays[k].At); plays[k].Again {
			earlier = later
		}
		return earlier, later, true
	}
	for k := first - 1; k >= 0; k-- {
		next := marks[k+1].second
		marks[k].second = next - p.track(plays[k]).Seconds
		if earlier, later, ok := told(k); ok && later > next {
			marks[k].second = min(earlier, next)
		} else if ok {
			marks[k].second = later
		}
	}
	for k := range marks {
		m := &marks[k]
		if k > first {
			m.second = marks[k-1].second + p.track(plays[k-1]).Seconds
		}
		if earlier, later, ok := told(k); ok && k > first && earlier < marks[k-1].second {
			m.second = later
		} else if ok && k >= first {
			m.second = earlier
		}
		m.slot, m.step = k-first+1, k/perStep-first/perStep
		if p.PerDay > 0 {
			m.at = p.Day(m.step)
		} else if !p.Start.IsZero() {
			m.at = p.After(m.second)
		}
	}
	return marks
}

// An audit is one run of the checker.
type audit struct {
	Problem
	gaps           []Gap
	now            mark
	starts         []mark // from which each track's maximum counts
	lasts          map[int]mark
	artists, songs map[string]mark
	hours          map[int64][]int // the tracks that started in each
}

// Check returns every way in which a playlist breaks the rules, whatever its length,
// unless it must end within that. Nothing in Played is at fault. The problem must be valid.
func (p Problem) Check(playlist []Play) (found []Finding) {
	plays := slices.Concat(p.Played, playlist)
	marks := p.marks(plays)
	a := &audit{
		Problem: p, lasts: map[int]mark{}, artists: map[string]mark{}, songs: map[string]mark{}, hours: map[int64][]int{},
		starts: slices.Repeat([]mark{{slot: marks[0].slot - 1, step: marks[0].step - 1, second: marks[0].second}},
			len(p.Tracks)),
	}
	for _, t := range p.Tracks {
		a.gaps = append(a.gaps, p.Gap(t.Category))
	}
	for k, play := range plays {
		a.now = marks[k]
		if k == len(p.Played) {
			a.startAfresh()
		}
		a.now.name = cmp.Or(p.track(play).Name, "?")
		here := append(a.checkGaps(play), a.checkSlot(play)...)
		if a.now.slot >= 1 {
			found = append(found, slices.Compact(here)...)
		}
	}
	a.now = marks[len(plays)]
	for i, t := range p.Tracks {
		a.now.name = t.Name
		for _, f := range a.overdue(i) {
			f.Fault = spacing.Missing
			found = append(found, f)
		}
	}
	allowed := spacing.Window{From: p.Length.N - p.EndWithin, To: p.Length.N}
	if p.EndWithin > 0 && !allowed.Contains(a.now.second) {
		v := spacing.Violation{Fault: OffLength, Amount: a.now.second, Allowed: allowed}
		found = append(found, Finding{Violation: v, Timed: true})
	}
	return found
}

// startAfresh has the tracks that are overdue as the list begins count from there.
func (a *audit) startAfresh() {
	for i := range a.starts {
		if a.gaps[i].Max() < (mark{}).since(a.countsFrom(i), a.gaps[i].Timed) {
			a.starts[i] = mark{step: -1}
		}
	}
}

func (a *audit) measure(before mark, timed bool, allowed spacing.Window) []Finding {
	v := spacing.Violation{Value: a.now.name, Previous: before.slot, Amount: a.now.since(before, timed), Allowed: allowed}
	for _, v := range v.At(v.Amount) {
		v.Place = a.now.slot
		return []Finding{{v, timed, before.name == "", a.now.at}}
	}
	return nil
}

func (a *audit) overdue(i int) []Finding {
	if a.gaps[i].Max() == spacing.MaxGap {
		return nil
	}
	from := a.countsFrom(i)
	if slices.ContainsFunc(a.Terms, func(t Term) bool { return t.Track == i && from.step+a.gaps[i].Max() > t.Last }) {
		return nil
	}
	return a.measure(from, a.gaps[i].Timed, spacing.Window{To: a.gaps[i].Max()})
}

// countsFrom returns where a track's maximum starts, which is no sooner than its term.
func (a *audit) countsFrom(i int) mark {
	from := a.starts[i]
	for _, term := range a.Terms {
		if term.Track == i {
			from.step = max(from.step, term.First-1)
		}
	}
	return from
}

func (a *audit) finding(fault spacing.Fault, other string) Finding {
	v := spacing.Violation{Fault: fault, Value: a.now.name, Place: a.now.slot, Other: other}
	return Finding{Violation: v, At: a.now.at}
}

func (a *audit) checkGaps(play Play) (found []Finding) {
	t, i := a.track(play), play.Track
	switch {
	case play.Empty:
		return nil
	case i < 0:
		found = append(found, a.finding(Unknown, ""))
	default:
		if last, played := a.lasts[i]; played {
			found = a.measure(last, a.gaps[i].Timed, spacing.Window{From: a.gaps[i].Min(), To: math.MaxInt})
		}
		found = append(found, a.overdue(i)...)
		a.lasts[i], a.starts[i] = a.now, a.now
	}
	apart := func(lasts map[string]mark, key string, gap Span, fault spacing.Fault) {
		if last, played := lasts[key]; played && last != a.now {
			for _, f := range a.measure(last, gap.Timed, spacing.Window{From: gap.N, To: math.MaxInt}) {
				f.Fault, f.Other = fault, last.name
				found = append(found, f)
			}
		}
		lasts[key] = a.now
	}
	if slices.Contains(a.AnyArtist, t.Category) {
		return found
	}
	for _, artist := range t.Artists {
		apart(a.artists, artist, a.ArtistGap, SameArtist)
	}
	if t.Song != "" {
		apart(a.songs, t.Song, a.TitleGap, SameTitle)
	}
	return found
}

// checkSlot holds a play to the clock and the calendar.
func (a *audit) checkSlot(play Play) (found []Finding) {
	at, category := a.now.at, a.track(play).Category
	off := a.Off != nil && a.Off(at)
	for _, pin := range a.Pins {
		if pin.Slot == a.now.slot && (play.Empty || pin.Track != play.Track) {
			found = append(found, a.finding(Unpinned, a.Tracks[pin.Track].Name))
		}
	}
	if play.Empty && !off && !a.AllowEmpty {
		return append(found, a.finding(Unfilled, ""))
	}
	hour := (a.Start.Unix() + int64(a.now.second)) / 3600
	wanted, before := a.wanted(len(a.hours[hour])), a.hours[hour]
	a.hours[hour] = append(a.hours[hour], play.Track)
	if play.Empty || play.Track < 0 || a.now.slot < 1 {
		return found
	}
	if wanted != nil && category != *wanted {
		found = append(found, a.finding(OffClock, *wanted))
	}
	if off || a.Allows != nil && !a.Allows(play.Track, at) {
		found = append(found, a.finding(Unavailable, ""))
	}
	if role := (a.now.slot - 1) % max(a.PerDay, 1); a.Takes != nil && !a.Takes(play.Track, role) {
		found = append(found, a.finding(WrongRole, a.Roles[role]))
	}
	if slices.Contains(a.Hourly, category) &&
		slices.ContainsFunc(before, func(i int) bool { return i >= 0 && a.Tracks[i].Category == category }) {
		found = append(found, a.finding(TwiceInHour, category))
	}
	if slices.Contains(a.Shifting, category) {
		yesterday, _ := a.since(at.AddDate(0, 0, -1))
		if slices.Contains(a.hours[(a.Start.Unix()+int64(yesterday))/3600], play.Track) {
			found = append(found, a.finding(SameHour, ""))
		}
	}
	return found
}

// wanted returns the category that a clock asks for now, after so many plays in the hour, or nil.
func (a *audit) wanted(inHour int) *string {
	clock, position := a.Clock, a.now.slot-1
	for _, c := range a.Clocks {
		if c.Hours[a.now.at.Weekday()][a.now.at.Hour()] {
			clock, position = c.Categories, inHour
		}
	}
	if position >= len(clock) && len(a.Hourly) > 0 {
		position -= len(clock)
		clock = slices.DeleteFunc(slices.Clone(clock), func(c string) bool { return slices.Contains(a.Hourly, c) })
	}
	if len(clock) == 0 || position < 0 {
		return nil
	}
	return &clock[position%len(clock)]
}
