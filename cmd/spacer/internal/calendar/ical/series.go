package ical

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sort"
	"time"

	"github.com/spacer/spacer/scheduler"
)

// A series is an event with those that replace some of its occurrences.
type series struct {
	*event
	changes []*event
}

// group ties each moved occurrence to its series, and drops the versions of an
// event that a higher SEQUENCE outdates. Events that only share a UID all stay,
// since some feeds give every event the same one.
func group(events []*event) []series {
	type identity struct {
		uid      string
		replaces clock
	}
	newest := map[identity]int{}
	for _, e := range events {
		id := identity{e.uid, e.replaces.clock}
		if e.uid != "" && e.sequence > newest[id] {
			newest[id] = e.sequence
		}
	}
	changes := map[string][]*event{}
	var all []series
	for _, e := range events {
		if e.sequence < newest[identity{e.uid, e.replaces.clock}] {
			continue
		}
		all = append(all, series{event: e})
		if e.replaces.clock != 0 && e.uid != "" {
			changes[e.uid] = append(changes[e.uid], e)
		}
	}
	withdrawn := map[string]bool{}
	for i, s := range all {
		if s.replaces.clock == 0 {
			all[i].changes = changes[s.uid]
			withdrawn[s.uid] = s.cancelled
		}
	}
	return slices.DeleteFunc(all, func(s series) bool {
		return s.cancelled || s.replaces.clock != 0 && s.uid != "" && withdrawn[s.uid]
	})
}

// An instance takes its time of day and its name from an event.
type instance struct {
	like   *event
	date   scheduler.Date
	length clock
}

// occurrence returns the days on which a calendar would show the instance.
func (i instance) occurrence() Occurrence {
	e, start := i.like, midnight(i.date)
	if !e.allDay() {
		start += e.start.clock % day
	}
	end := start + i.length
	// From midnight to midnight in UTC is how some feeds write whole days.
	if !e.allDay() && e.start.zone == time.UTC && (start%day != 0 || !end.betweenDays()) {
		home := e.calendar.home()
		start, end = moment{clock: start, zone: time.UTC}.in(home), moment{clock: end, zone: time.UTC}.in(home)
	}
	// So is from midnight to the same midnight.
	if start%day == 0 && end == start && e.end.clock != 0 {
		end += day
	}
	return Occurrence{
		Name:  e.name,
		Days:  Span{start.date(), max(start, end-1).date()},
		Whole: Span{(start + day - 1).date(), (end + minute).date() - 1},
	}
}

// expand returns at least the occurrences that touch the dates from..to.
func (s series) expand(from, to scheduler.Date, work *meter) ([]instance, error) {
	start, length := s.dateOf(s.start), s.length(s.period)
	if s.replaces.clock != 0 || len(s.rules)+len(s.added)+len(s.excepted)+len(s.changes) == 0 {
		return []instance{{s.event, start, length}}, nil
	}
	work.searched += 10 * len(s.changes) // each event with this UID goes through them all
	if err := work.err(); err != nil {
		return nil, lineError{s.line, err}
	}
	// A day's margin on each side allows for zones.
	from, to = from-1, to+1
	first, last := from-length.date()-1, to
	shifts := s.shifts()
	for _, shift := range shifts {
		first, last = min(first, from-shift.days-shift.length.date()-1), max(last, to-shift.days)
	}
	lengths, err := s.lengthsByDate(max(first, firstDate), min(last, lastDate), work)
	if err != nil {
		return nil, err
	}
	found := make([]instance, 0, len(lengths))
	for _, date := range slices.Sorted(maps.Keys(lengths)) {
		i := sort.Search(len(shifts), func(i int) bool { return shifts[i].from > date }) - 1
		switch {
		case i < 0:
			found = append(found, instance{s.event, date, lengths[date]})
		case !shifts[i].like.cancelled:
			found = append(found, instance{shifts[i].like, date + shifts[i].days, shifts[i].length})
		}
	}
	return found, nil
}

// A shift moves the occurrences from a date onwards (RANGE=THISANDFUTURE).
type shift struct {
	like       *event
	from, days scheduler.Date
	length     clock
}

func (s series) shifts() []shift {
	var shifts []shift
	for _, e := range s.changes {
		if e.future {
			from := s.dateOf(e.replaces)
			shifts = append(shifts, shift{e, from, e.dateOf(e.start) - from, e.length(e.period)})
		}
	}
	slices.SortStableFunc(shifts, func(a, b shift) int { return cmp.Compare(a.from, b.from) })
	return shifts
}

// lengthsByDate returns the occurrences that no exception or change takes away.
func (s series) lengthsByDate(from, to scheduler.Date, work *meter) (map[scheduler.Date]clock, error) {
	length := s.length(s.period)
	lengths := map[scheduler.Date]clock{s.dateOf(s.start): length}
	var removed []scheduler.Date
	for _, prop := range s.rules {
		dates, err := s.ruleDates(prop, from, to, work)
		switch {
		case err != nil:
			return nil, lineError{prop.line, fmt.Errorf("%s %w", prop.name, err)}
		case prop.name == "EXRULE":
			removed = append(removed, dates...)
		default:
			for _, date := range dates {
				lengths[date] = length
			}
		}
	}
	for _, p := range s.added {
		lengths[s.dateOf(p.start)] = length
		if p.end.clock != 0 || p.duration != 0 {
			lengths[s.dateOf(p.start)] = s.length(p)
		}
	}
	for _, m := range s.excepted {
		removed = append(removed, s.dateOf(m))
	}
	for _, e := range s.changes {
		removed = append(removed, s.dateOf(e.replaces))
	}
	for _, date := range removed {
		delete(lengths, date)
	}
	return lengths, nil
}

func (s series) ruleDates(prop property, from, to scheduler.Date, work *meter) ([]scheduler.Date, error) {
	start := max(s.dateOf(s.start), firstDate)
	r, err := parseRule(prop.value, start)
	if err != nil {
		return nil, err
	}
	if r.subDaily && !s.allDay() && s.length(s.period) < day-hour {
		return nil, nil // no timetable is written so, and it covers no whole day
	}
	if !s.allDay() {
		r.count = (r.count + r.timesADay - 1) / r.timesADay
	}
	if r.subDaily {
		return nil, errors.New("repeats an event of a whole day within the day; write FREQ=DAILY")
	}
	if r.until.clock != 0 {
		until := s.dateOf(r.until)
		if !s.allDay() && !r.until.dateOnly && s.clockOf(r.until)%day < s.start.clock%day {
			until--
		}
		to = min(to, until)
	}
	return r.dates(start, from, to, prop.name == "RRULE", work)
}
