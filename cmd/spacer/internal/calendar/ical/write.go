package ical

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/spacer/spacer/scheduler"
)

const (
	lineBytes  = 75 // the longest line that RFC 5545 allows, without its CRLF
	dateLayout = "20060102"
)

// A Calendar is a set of all-day events to publish. By RFC 5545, an event
// outdates one with the same UID and a lower Sequence.
type Calendar struct {
	Name     string
	Stamp    time.Time // when the events last changed
	Sequence int
	Events   []Event
}

// An Event takes up one date. Only its Description may have several lines.
type Event struct {
	UID                  string
	Date                 scheduler.Date
	Days                 int // that it lasts; 0 means 1
	Summary, Description string
	Cancelled            bool // withdraws an event that was published before
	Alarm                Alarm
}

// An Alarm shows a text at a time of day, in whatever zone the reader is. With no Text there is none.
type Alarm struct {
	At   time.Duration
	Text string
}

// Write writes the calendar. It writes nothing if an event has no date, no UID
// or another's UID, since calendar programs drop such events without a word.
func Write(w io.Writer, c Calendar) error {
	if err := checkEvents(c.Events); err != nil {
		return err
	}
	out := folder{bufio.NewWriter(w)}
	out.line("BEGIN:VCALENDAR")
	out.line("VERSION:2.0")
	out.line("PRODID:-//spacer//spacer//EN")
	out.line("CALSCALE:GREGORIAN")
	if c.Name != "" {
		out.line("NAME:" + escape(c.Name))
		out.line("X-WR-CALNAME:" + escape(c.Name))
	}
	stamp := c.Stamp.UTC().Format(dateLayout + "T150405Z")
	sequence := strconv.Itoa(min(max(c.Sequence, 0), math.MaxInt32))
	for _, e := range c.Events {
		out.event(e, stamp, sequence)
	}
	if len(c.Events) == 0 {
		out.filler()
	}
	out.line("END:VCALENDAR")
	return out.Flush()
}

func checkEvents(events []Event) error {
	seen := make(map[string]bool, len(events))
	for _, e := range events {
		switch {
		case e.Date < firstDate || e.Date > lastDate:
			return fmt.Errorf("the event %q has no date in the years 1 to 9999", e.Summary)
		case e.UID == "" || seen[e.UID]:
			return fmt.Errorf("the event %q on %s has no UID of its own", e.Summary, e.Date)
		}
		seen[e.UID] = true
	}
	return nil
}

// A folder writes content lines. Flush reports the first error.
type folder struct{ *bufio.Writer }

func (f folder) event(e Event, stamp, sequence string) {
	f.line("BEGIN:VEVENT")
	f.line("UID:" + escape(e.UID))
	f.line("DTSTAMP:" + stamp)
	f.line("LAST-MODIFIED:" + stamp)
	f.line("SEQUENCE:" + sequence)
	f.line("DTSTART;VALUE=DATE:" + e.Date.Time().Format(dateLayout))
	if e.Date < lastDate {
		f.line("DTEND;VALUE=DATE:" + e.Date.Add(max(e.Days, 1)).Time().Format(dateLayout))
	}
	f.line("SUMMARY:" + escape(e.Summary))
	if e.Description != "" {
		f.line("DESCRIPTION:" + escapeLines(e.Description))
	}
	if e.Cancelled {
		f.line("STATUS:CANCELLED")
	} else {
		f.line("STATUS:CONFIRMED")
	}
	f.line("TRANSP:TRANSPARENT") // an hour of study must not show the whole day as busy
	if e.Alarm.Text != "" {
		f.line("BEGIN:VALARM")
		f.line("ACTION:DISPLAY")
		f.line("DESCRIPTION:" + escapeLines(e.Alarm.Text))
		f.line(fmt.Sprintf("TRIGGER:PT%dH%dM", e.Alarm.At/time.Hour, e.Alarm.At%time.Hour/time.Minute))
		f.line("END:VALARM")
	}
	f.line("END:VEVENT")
}

// filler writes the zone UTC. RFC 5545 wants a component in every calendar, and no program shows this one.
func (f folder) filler() {
	for _, line := range []string{
		"BEGIN:VTIMEZONE", "TZID:UTC",
		"BEGIN:STANDARD", "DTSTART:19700101T000000", "TZOFFSETFROM:+0000", "TZOFFSETTO:+0000", "END:STANDARD",
		"END:VTIMEZONE",
	} {
		f.line(line)
	}
}

func (f folder) line(text string) {
	for room := lineBytes; len(text) > room; room = lineBytes - 1 {
		for !utf8.RuneStart(text[room]) {
			room--
		}
		fmt.Fprint(f, text[:room], "\r\n ")
		text = text[room:]
	}
	fmt.Fprint(f, text, "\r\n")
}
