package ical

import (
	"cmp"
	"strings"
	"time"
	_ "time/tzdata" // Windows and small containers have no zone files

	"github.com/spacer/spacer/scheduler"
)

// zoneNames is more than all the zones that exist. It bounds the searches of
// the disk that one file can cause.
const zoneNames = 1_000

// zones remembers which zone each TZID names.
type zones map[string]*time.Location

// find returns nil for an unknown name, whose times are then taken as written.
func (z zones) find(name string) *time.Location {
	if name == "" || len(name) > 255 {
		return nil
	}
	zone, seen := z[name]
	if !seen && len(z) < zoneNames {
		zone = loadZone(name)
		z[name] = zone
	}
	return zone
}

// define returns the zone that a VTIMEZONE describes. An IANA name outranks the
// rules beside it, which are often out of date.
func (z zones) define(d *definition) *time.Location {
	zone := z.find(d.name)
	if zone != nil {
		return zone
	}
	if _, room := z[d.name]; room {
		z[d.name] = d.location()
	}
	return z[d.name]
}

func loadZone(name string) *time.Location {
	// Some programs put a path first: /mozilla.org/20050126_1/Europe/Berlin.
	parts := strings.Split(name, "/")
	for i := max(len(parts)-3, 0); i < len(parts); i++ {
		if zone, err := time.LoadLocation(strings.Join(parts[i:], "/")); err == nil && parts[i] != "" {
			return zone
		}
	}
	return nil
}

// A calendar holds what a VCALENDAR says about all its events.
type calendar struct {
	named     *time.Location // by X-WR-TIMEZONE
	defined   *time.Location // by the first VTIMEZONE
	local     *time.Location
	cancelled bool
	name      string
	ends      map[bool]ends // by whether the events are written as dates
}

// home returns the zone in which times given in UTC fall on dates.
func (c *calendar) home() *time.Location { return cmp.Or(c.named, c.defined, c.local) }

// dateMeant returns the date that m stands for in a series of all-day events.
// Outlook and Google write the start or the end of a local day there, in UTC.
func (c *calendar) dateMeant(m moment) scheduler.Date {
	if m.zone != time.UTC {
		return m.date()
	}
	atHome := m.in(c.home())
	switch {
	case atHome.betweenDays():
		return atHome.date()
	case m.betweenDays():
		return m.date()
	case c.named != nil || c.defined != nil:
		return atHome.date()
	}
	// With no zone to go by, it is taken for the nearest midnight.
	nearest := (m.clock + 11*hour + 1).date()
	if m.clock%minute == minute-1 {
		return nearest - 1
	}
	return nearest
}
