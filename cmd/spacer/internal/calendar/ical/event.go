package ical

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spacer/spacer/scheduler"
)

// An event is a VEVENT as the file gives it.
type event struct {
	calendar  *calendar
	line      int
	uid, name string
	sequence  int
	period
	cancelled    bool
	markedAllDay bool // by Outlook, whatever its times say

	rules    []property // RRULE and EXRULE
	added    []period
	excepted []moment
	replaces moment // the occurrence of its series that it stands in for
	future   bool   // it also moves all the later ones
}

// A period has an end, a duration or neither.
type period struct {
	start, end moment
	duration   clock
}

func (p *parser) eventProperty(e *event, prop property) error {
	switch prop.name {
	case "UID":
		e.uid = prop.value
	case "SUMMARY":
		e.name = cleanName(prop.value)
	case "SEQUENCE":
		n, _ := strconv.Atoi(prop.value) // anything else is the first version
		e.sequence = max(n, 0)
	case "STATUS":
		e.cancelled = strings.EqualFold(prop.value, "CANCELLED")
	case "X-MICROSOFT-CDO-ALLDAYEVENT", "X-MICROSOFT-MSNCALENDAR-ALLDAYEVENT":
		e.markedAllDay = strings.EqualFold(prop.value, "TRUE")
	case "DTSTART", "DTEND", "DURATION", "RECURRENCE-ID", "RRULE", "EXRULE", "RDATE", "EXDATE":
		if !prop.hasValue {
			return fmt.Errorf("%s has no colon before its value; add one", prop.name)
		}
		if prop.value == "" {
			return nil
		}
		if err := p.timeProperty(e, prop); err != nil {
			return fmt.Errorf("%s %w", prop.name, err)
		}
	}
	return nil
}

func (p *parser) timeProperty(e *event, prop property) (err error) {
	zone := p.zones.find(prop.zone)
	switch prop.name {
	case "DTSTART":
		if e.start.clock != 0 {
			return errors.New("comes twice in one event; remove one")
		}
		e.start, err = parseMoment(prop.value, zone)
	case "DTEND":
		e.end, err = parseMoment(prop.value, zone)
	case "DURATION":
		e.duration, err = parseDuration(prop.value)
	case "RECURRENCE-ID":
		e.future = prop.future
		e.replaces, err = parseMoment(prop.value, zone)
	case "RRULE", "EXRULE":
		e.rules = append(e.rules, prop)
		err = p.list()
	default:
		err = p.dateList(e, prop, zone)
	}
	return err
}

func (p *parser) dateList(e *event, prop property, zone *time.Location) error {
	for text := range items(prop.value) {
		listed, err := parsePeriod(text, zone)
		if err = cmp.Or(err, p.list()); err != nil {
			return err
		}
		if prop.name == "RDATE" {
			e.added = append(e.added, listed)
		} else {
			e.excepted = append(e.excepted, listed.start)
		}
	}
	return nil
}

func parsePeriod(text string, zone *time.Location) (p period, err error) {
	start, end, hasEnd := strings.Cut(text, "/")
	p.start, err = parseMoment(start, zone)
	switch {
	case err != nil || !hasEnd:
	case strings.ContainsAny(end, "Pp"):
		p.duration, err = parseDuration(end)
	default:
		p.end, err = parseMoment(end, zone)
	}
	return p, err
}

// check runs once the event has all its properties.
func (e *event) check() error {
	if e.start.clock == 0 {
		e.start = e.replaces
	}
	e.cancelled = e.cancelled || e.calendar.cancelled
	switch {
	case e.cancelled:
	case e.start.clock == 0:
		return lineError{e.line, errors.New("the event has no DTSTART; give it a date or remove it")}
	case e.start.dateOnly && e.end.dateOnly && e.end.clock < e.start.clock:
		err := fmt.Errorf("the event ends on %s, before it starts on %s; correct DTEND", e.end.date(), e.start.date())
		return lineError{e.line, err}
	}
	e.calendar.countEnd(e.period)
	return nil
}

// dated reports a period that is written as two dates, or as two midnights.
func (p period) dated() bool {
	return p.end.clock != 0 && p.start.clock%day == 0 && p.end.clock%day == 0
}

// ends counts how a calendar ends its dated events.
type ends struct{ sameDay, nextDay int }

// countEnd keeps dates and midnights apart, so that a deadline at midnight says nothing of the all-day events.
func (c *calendar) countEnd(p period) {
	count := c.ends[p.start.dateOnly]
	switch {
	case !p.dated():
	case p.end.clock == p.start.clock:
		count.sameDay++
	case p.end.clock == p.start.clock+day:
		count.nextDay++
	}
	c.ends[p.start.dateOnly] = count
}

// endsInclusively reports whether the day of a period's end belongs to it. By RFC 5545 it does not, but some
// feeds mean it to. They show it by their commonest events, those of one day, which end on the day that they start.
func (e *event) endsInclusively(p period) bool {
	count := e.calendar.ends[p.start.dateOnly]
	return p.dated() && count.sameDay > 0 && count.sameDay >= count.nextDay
}

func (e *event) allDay() bool { return e.start.dateOnly || e.markedAllDay }

// dateOf returns the date of m as the event's own rules count dates. A series
// counts once a day, so dates are enough to tell occurrences apart.
func (e *event) dateOf(m moment) scheduler.Date {
	if e.allDay() {
		return e.calendar.dateMeant(m)
	}
	return e.clockOf(m).date()
}

func (e *event) clockOf(m moment) clock { return m.in(cmp.Or(e.start.zone, e.calendar.home())) }

// length returns how long one of the event's periods lasts by the wall clock.
func (e *event) length(p period) clock {
	switch {
	case e.endsInclusively(p):
		return max(p.end.clock-p.start.clock, 0) + day
	case !e.allDay() && p.end.clock != 0:
		return max(e.clockOf(p.end)-e.clockOf(p.start), 0)
	case !e.allDay():
		return p.duration
	case p.end.clock == 0:
		return max((p.duration+day-1)/day, 1) * day
	case p.start.dateOnly && p.end.zone != time.UTC:
		return max((p.end.clock-p.start.clock+day-1)/day, 1) * day
	}
	// The end is exclusive, but feeds also give one equal to the start.
	days := clock(e.dateOf(p.end) - e.dateOf(p.start))
	if p.end.clock%minute == minute-1 || p.end.endsDay() {
		days++
	}
	return max(days, 1) * day
}
