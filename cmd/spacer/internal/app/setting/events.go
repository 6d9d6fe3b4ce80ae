package setting

import (
	"fmt"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/calendar/holidays"
	"github.com/spacer/spacer/cmd/spacer/internal/calendar/ical"
)

// An Event is all the occurrences of one name in a calendar.
type Event struct {
	Name    string
	Days    []ical.Span
	Holiday bool // by its name
}

// Events returns those of a calendar that touch the days of the plan, in order of date.
func (e *Editor) Events(path string) (events []Event, err error) {
	planned := e.plannedDays()
	feed, err := ical.Read(path, e.Encoding, around(planned))
	if err != nil {
		return nil, err
	}
	r, places := holidays.Find(feed, nil), map[string]int{}
	closed := slices.Concat(r.Closed, breaksOf(r))
	for k, o := range slices.Concat(closed, r.Unclear, r.LeftOut, r.Timed) {
		days := o.Whole
		if o.Whole.Len() == 0 {
			days = o.Days
		}
		if days = days.Intersect(planned); days.Len() == 0 {
			continue
		}
		key := fmt.Sprint(k < len(closed), o.Name)
		if _, known := places[key]; !known {
			places[key], events = len(events), append(events, Event{Name: shown(o.Name), Holiday: k < len(closed)})
		}
		events[places[key]].Days = append(events[places[key]].Days, days)
	}
	for i := range events {
		events[i].Days = ical.Union(events[i].Days)
	}
	slices.SortStableFunc(events, func(a, b Event) int { return a.Days[0].First.Sub(b.Days[0].First) })
	return events, nil
}

// around adds the days in which the ends of a break may lie.
func around(s ical.Span) ical.Span {
	return ical.Span{First: s.First.Add(-holidays.LongestBreak), Last: s.Last.Add(holidays.LongestBreak)}
}

func breaksOf(r holidays.Reading) (breaks []ical.Occurrence) {
	for _, span := range r.Breaks {
		breaks = append(breaks, ical.Occurrence{Name: "a break, going by the events around it", Days: span, Whole: span})
	}
	return breaks
}
