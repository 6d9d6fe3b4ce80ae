package ical

import (
	"fmt"
	"strings"
	"time"
)

// A definition is a VTIMEZONE. It serves for names that are not IANA's, such as
// Exchange's "GMT Standard Time". Only the rules now in force are kept, since
// days off lie in the present.
type definition struct {
	name               string
	standard, daylight observance
	reading            observance
}

// An observance is a STANDARD or DAYLIGHT part. It is zero if there is none.
type observance struct {
	start  clock
	offset int // seconds east of UTC
	rule   string
}

// take passes over faulty values: a zone seldom decides a date, so it should
// not stop a calendar from being read.
func (o *observance) take(prop property) {
	switch prop.name {
	case "DTSTART":
		m, _ := parseMoment(prop.value, nil)
		o.start = m.clock
	case "TZOFFSETTO":
		t, _ := time.Parse("-0700", prop.value[:min(len(prop.value), len("-0700"))])
		_, o.offset = t.Zone()
	case "RRULE":
		o.rule = prop.value
	}
}

// keep ends the part being read, and keeps it if it is the latest of its kind.
func (d *definition) keep(kind string) {
	latest := &d.standard
	if kind == "DAYLIGHT" {
		latest = &d.daylight
	}
	if d.reading.start > latest.start {
		*latest = d.reading
	}
	d.reading = observance{}
}

// location returns nil if the definition gives no offset.
func (d *definition) location() *time.Location {
	spring, autumn := d.daylight.change(), d.standard.change()
	if spring != "" && autumn != "" {
		return posixZone(d.name, fmt.Sprintf("STD%sDST%s,%s,%s", d.standard.west(), d.daylight.west(), spring, autumn))
	}
	switch {
	case d.daylight.start > d.standard.start:
		return time.FixedZone(d.name, d.daylight.offset)
	case d.standard.start != 0:
		return time.FixedZone(d.name, d.standard.offset)
	}
	return nil
}

// change returns when the observance begins each year, as POSIX writes it:
// "M3.5.0/2:00" is two o'clock on March's last Sunday. It is "" for other rules.
func (o observance) change() string {
	r, err := parseRule(o.rule, o.start.date())
	if err != nil || r.frequency != yearly || r.until.clock != 0 || r.monthDays.given {
		return ""
	}
	for month := 1; month <= 12; month++ {
		for week, n := range [...]int{1, 2, 3, 4, -1} {
			for weekday := range 7 {
				if r.months.has(month) && r.weekdays.has(7*n+weekday) {
					return fmt.Sprintf("M%d.%d.%d/%d:%02d",
						month, week+1, weekday, o.start%day/hour, o.start%hour/minute)
				}
			}
		}
	}
	return ""
}

// west returns the offset as POSIX writes it, with the sign turned round.
func (o observance) west() string {
	return time.Time{}.In(time.FixedZone("", -o.offset)).Format("-07:00")
}

// posixZone wraps a POSIX rule in the smallest zone file (RFC 8536), which is
// the only way to hand one to package time.
func posixZone(name, rule string) *time.Location {
	const counts = "\x00\x00\x00\x01\x00\x00\x00\x01" // one kind of time, one byte of names
	block := "TZif2" + strings.Repeat("\x00", 31) + counts + strings.Repeat("\x00", 7)
	zone, _ := time.LoadLocationFromTZData(name, []byte(block+block+"\n"+rule+"\n")) // nil on error
	return zone
}
