// Package holidays decides which days a calendar closes. Feeds of schools and
// universities list terms and deadlines beside their holidays, and only the names
// of the events tell them apart. Start with [Find]; names.go judges one name, and
// breaks.go finds the holidays that a feed shows only by the terms around them.
package holidays

import (
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/calendar/ical"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
)

// longDays is the length past which an event may as well be a term, unless its name says holiday.
// A school's holidays at Christmas or Easter stay within it.
const longDays = 25

// A Reading sorts the occurrences of a feed. Each list is in order of date.
type Reading struct {
	Closed  []ical.Occurrence
	LeftOut []ical.Occurrence
	Unclear []ical.Occurrence // the user has to say
	Timed   []ical.Occurrence // they cover no whole day
	// Breaks lie between terms, and are closed though no event says so.
	// Gaps lie between terms too, but may well be days of work and stay open.
	Breaks, Gaps []ical.Span
}

// An event is an occurrence with what its name says.
type event struct {
	ical.Occurrence
	kind kind
}

// Find sorts a feed's occurrences by the filters or, if there are none, by what their names say.
// To see the breaks around some dates, it needs the feed for [LongestBreak] days on each side.
func Find(feed ical.Feed, filters []scheduler.OffFilter) Reading {
	var r Reading
	var events []event
	kinds := map[string]kind{}
	for _, o := range feed.Occurrences {
		if _, ok := kinds[o.Name]; !ok {
			kinds[o.Name] = judge(o.Name, filters)
		}
		events = append(events, event{o, kinds[o.Name].lasting(o.Days.Len())})
	}
	// A feed with nothing plainly at work in it is a list of days off, whatever they are called.
	onlyHolidays := kindOf(feed.Name) == holiday ||
		!slices.ContainsFunc(events, func(e event) bool { return e.Whole.Len() > 0 && e.kind.open() })
	for _, e := range events {
		switch {
		case e.Whole.Len() == 0:
			r.Timed = append(r.Timed, e.Occurrence)
		case e.kind.open():
			r.LeftOut = append(r.LeftOut, e.Occurrence)
		case e.kind != unknown || onlyHolidays && e.Whole.Len() <= longDays:
			r.Closed = append(r.Closed, e.Occurrence)
		default:
			r.Unclear = append(r.Unclear, e.Occurrence)
		}
	}
	r.Breaks, r.Gaps = betweenTerms(events, len(filters) == 0)
	return r
}

// Days returns the closed days within some dates.
func (r Reading) Days(dates ical.Span) []ical.Span {
	var spans []ical.Span
	for _, o := range r.Closed {
		spans = append(spans, o.Whole.Intersect(dates))
	}
	for _, s := range r.Breaks {
		spans = append(spans, s.Intersect(dates))
	}
	return ical.Union(spans)
}

// Doubts returns the unclear occurrences that would close more days within some dates.
func (r Reading) Doubts(dates ical.Span) []ical.Occurrence {
	closed := r.Days(dates)
	return slices.DeleteFunc(slices.Clone(r.Unclear), func(o ical.Occurrence) bool {
		days := o.Whole.Intersect(dates)
		covers := func(s ical.Span) bool { return s.Intersect(days) == days }
		return days.Len() == 0 || slices.ContainsFunc(closed, covers)
	})
}

// judge takes the user's word where there is one. A name that agrees with it may still mark a break's start or end.
func judge(name string, filters []scheduler.OffFilter) kind {
	k := kindOf(name)
	if len(filters) == 0 {
		return k
	}
	closes := passes(name, filters)
	switch {
	case closes && k != holidayStart && k != holidayEnd:
		return holiday
	case !closes && !k.open():
		return work
	}
	return k
}

func passes(name string, filters []scheduler.OffFilter) bool {
	picking, picked := false, false
	for _, f := range filters {
		holds := Holds(name, f.Text)
		if f.Except && holds {
			return false
		}
		picking, picked = picking || !f.Except, picked || holds
	}
	return picked || !picking
}

// Holds reports whether a name holds a text, in any letter case.
func Holds(name, text string) bool {
	return strings.Contains(parse.NameKey(name), parse.NameKey(text))
}
