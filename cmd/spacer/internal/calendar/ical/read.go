// Package ical reads when the events of an iCalendar file (RFC 5545) occur, and
// writes calendars of all-day events. Start with [Read] and [Write]: parse.go
// collects the events, and series.go turns them into occurrences.
//
// It uses no calendar library, since none bounds the work that a recurrence may ask for.
package ical

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/format/textfile"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
)

// A Feed is what a calendar says about a range of dates. Its names are on one
// line, but they are text from outside and may hold control characters.
type Feed struct {
	Name        string
	Occurrences []Occurrence // by their first days
	// InclusiveEnds tells that some occurrence was read to include the day of its DTEND, against the standard.
	InclusiveEnds bool
}

// An Occurrence is one time that an event takes place. Its days may reach outside the range that was read.
type Occurrence struct {
	Name  string
	Days  Span // those that it touches; never empty
	Whole Span // those that it covers from midnight to midnight
}

// A Span is a run of dates, both ends included. It is empty if Last is before First.
type Span struct{ First, Last scheduler.Date }

// Len returns the number of dates.
func (s Span) Len() int { return max(s.Last.Sub(s.First)+1, 0) }

// Intersect returns the dates that are in both spans.
func (s Span) Intersect(other Span) Span {
	return Span{max(s.First, other.First), min(s.Last, other.Last)}
}

// Union returns the dates of the spans as the fewest spans, in order.
func Union(spans []Span) (union []Span) {
	byFirst := func(a, b Span) int { return cmp.Compare(a.First, b.First) }
	for _, s := range slices.SortedFunc(slices.Values(spans), byFirst) {
		last := len(union) - 1
		switch {
		case s.Len() == 0:
		case last >= 0 && s.First <= union[last].Last+1:
			union[last].Last = max(union[last].Last, s.Last)
		default:
			union = append(union, s)
		}
	}
	return union
}

// Read returns the occurrences that touch some dates. A time counts in the zone
// that it names. A time in UTC counts in the calendar's zone, or in the
// computer's if the calendar has none. A series occurs at most once a day, and
// one that repeats by the hour or faster gives only its first occurrence.
func Read(path string, encoding textfile.Encoding, dates Span) (Feed, error) {
	data, err := textfile.Read(path)
	if err != nil {
		return Feed{}, err
	}
	feed, err := read(data, encoding, dates, time.Local)
	if placed, ok := errors.AsType[lineError](err); ok {
		return Feed{}, fmt.Errorf("%s line %d: %w", path, placed.line, err)
	}
	if err != nil {
		return Feed{}, fmt.Errorf("%s: %w", path, err)
	}
	return feed, nil
}

func read(data []byte, encoding textfile.Encoding, dates Span, local *time.Location) (Feed, error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return Feed{}, errors.New("this is a zip archive; unpack it and name the .ics file inside")
	}
	text, err := encoding.DecodeExact(mendFolds(data))
	if err != nil {
		return Feed{}, err
	}
	events, err := parseCalendar(text, local)
	if err != nil || len(events) == 0 {
		return Feed{}, err
	}
	dates = Span{min(max(dates.First, firstDate), lastDate+1), max(min(dates.Last, lastDate), 0)}
	feed := Feed{Name: events[0].calendar.name}
	var work meter
	for _, s := range group(events) {
		found, err := s.expand(dates.First, dates.Last, &work)
		if err != nil {
			return Feed{}, err
		}
		for _, i := range found {
			o := i.occurrence()
			if o.Days.Intersect(dates).Len() > 0 {
				feed.Occurrences = append(feed.Occurrences, o)
				feed.InclusiveEnds = feed.InclusiveEnds || o.Whole.Len() > 1 && i.like.endsInclusively(i.like.period)
			}
		}
	}
	slices.SortStableFunc(feed.Occurrences, func(a, b Occurrence) int { return a.Days.First.Sub(b.Days.First) })
	return feed, nil
}

func cleanName(value string) string {
	text := unescape(fmt.Sprintf("%.*s", limit.NameRunes, value))
	return parse.Name(strings.Join(strings.Fields(text), " "))
}
