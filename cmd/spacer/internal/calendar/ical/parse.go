package ical

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

const (
	exportAgain = "download or export the calendar again"
	exportLess  = "export a calendar that holds only the days off"
)

// A lineError is a fault at a line of the file.
type lineError struct {
	line int
	error
}

func (e lineError) Unwrap() error { return e.error }

func exceeded(most int, what string) error {
	return fmt.Errorf("%w; %s", limit.Exceeded(most, what), exportLess)
}

type component struct {
	name string
	line int
}

// A parser collects the events of a file, line by line.
type parser struct {
	local    *time.Location
	zones    zones
	zone     definition // the VTIMEZONE being read
	open     []component
	calendar *calendar // the latest, since files are sometimes joined
	events   []*event
	listed   int // rules and dates that add or remove occurrences
}

func parseCalendar(text string, local *time.Location) ([]*event, error) {
	p := parser{local: local, zones: zones{}}
	for prop := range properties(text) {
		if err := p.take(prop); err != nil {
			if _, placed := errors.AsType[lineError](err); !placed {
				err = lineError{prop.line, err}
			}
			return nil, err
		}
	}
	switch {
	case len(p.open) > 0:
		last := p.open[len(p.open)-1]
		err := fmt.Errorf("%.40q is never ended, so the file is cut short; %s", "BEGIN:"+last.name, exportAgain)
		return nil, lineError{last.line, err}
	case p.calendar != nil:
		return p.events, nil
	case strings.TrimSpace(text) == "":
		return nil, errors.New("the file is empty; " + exportAgain)
	case strings.HasPrefix(strings.TrimSpace(text), "<"):
		return nil, errors.New("this is a web page, not a calendar; save the .ics file that it links to")
	}
	return nil, errors.New("this is not a calendar, as no line says BEGIN:VCALENDAR; export it as iCalendar (.ics)")
}

func (p *parser) take(prop property) error {
	switch {
	case prop.name == "BEGIN" && prop.hasValue:
		return p.begin(component{strings.ToUpper(prop.value), prop.line})
	case len(p.open) == 0:
		return nil
	case prop.name == "END" && prop.hasValue:
		return p.end(strings.ToUpper(prop.value))
	}
	inside := p.open[len(p.open)-1].name
	switch {
	case inside == "VEVENT":
		return p.eventProperty(p.events[len(p.events)-1], prop)
	case inside == "VTIMEZONE" && prop.name == "TZID":
		p.zone.name = unescape(prop.value)
	case inside == "STANDARD" || inside == "DAYLIGHT":
		p.zone.reading.take(prop)
	case inside == "VCALENDAR" && prop.name == "X-WR-TIMEZONE":
		p.calendar.named = p.zones.find(prop.value)
	case inside == "VCALENDAR" && (prop.name == "X-WR-CALNAME" || prop.name == "NAME"):
		p.calendar.name = cleanName(prop.value)
	case inside == "VCALENDAR" && prop.name == "METHOD":
		p.calendar.cancelled = strings.EqualFold(prop.value, "CANCEL")
	}
	return nil
}

func (p *parser) begin(c component) error {
	switch {
	case len(p.open) == limit.Nesting:
		return exceeded(limit.Nesting, "levels of nesting")
	case c.name == "VCALENDAR" && len(p.open) > 0:
		return p.notEnded()
	case c.name == "VCALENDAR":
		p.calendar = &calendar{local: p.local, ends: map[bool]ends{}}
	case c.name == "VEVENT" && len(p.open) == 0:
		return errors.New("this event is outside any calendar; " +
			"put BEGIN:VCALENDAR before the events and END:VCALENDAR after them")
	case len(p.open) == 0:
		return nil
	case c.name == "VEVENT" && p.open[len(p.open)-1].name != "VCALENDAR":
		return p.notEnded()
	case c.name == "VEVENT" && len(p.events) == limit.Rows:
		return exceeded(limit.Rows, "events in a calendar")
	case c.name == "VEVENT":
		p.events = append(p.events, &event{line: c.line, calendar: p.calendar})
	}
	p.open = append(p.open, c)
	return nil
}

func (p *parser) end(name string) error {
	last := p.open[len(p.open)-1]
	switch {
	case name == "VEVENT" && last.name == "VCALENDAR":
		return errors.New("this event was never begun; add BEGIN:VEVENT before it")
	case name != last.name:
		return p.notEnded()
	}
	p.open = p.open[:len(p.open)-1]
	switch name {
	case "VEVENT":
		return p.events[len(p.events)-1].check()
	case "STANDARD", "DAYLIGHT":
		p.zone.keep(name)
	case "VTIMEZONE":
		p.calendar.defined = cmp.Or(p.calendar.defined, p.zones.define(&p.zone))
		p.zone = definition{}
	}
	return nil
}

func (p *parser) notEnded() error {
	last := p.open[len(p.open)-1]
	return fmt.Errorf("%.40q on line %d has not been ended; add %.40q before this line",
		"BEGIN:"+last.name, last.line, "END:"+last.name)
}

// list counts one more rule or listed date.
func (p *parser) list() error {
	p.listed++
	if p.listed > limit.Occurrences {
		return exceeded(limit.Occurrences, "rules and listed dates in a calendar")
	}
	return nil
}
