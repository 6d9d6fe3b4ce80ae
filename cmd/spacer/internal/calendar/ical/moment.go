package ical

import (
	"fmt"
	"strings"
	"time"

	"github.com/spacer/spacer/scheduler"
)

// The dates that four digits of year can write.
const (
	firstDate scheduler.Date = 1
	lastDate  scheduler.Date = 3652059
)

// A clock is a reading of a wall clock, or a distance between two, in seconds
// from the start of the zero date. Every day on it has 24 hours.
type clock int64

const (
	minute clock = 60
	hour         = 60 * minute
	day          = 24 * hour
)

func midnight(d scheduler.Date) clock { return clock(d) * day }

func clockOf(t time.Time) clock {
	h, m, s := t.Clock()
	return midnight(scheduler.DateOf(t)) + clock(h)*hour + clock(m)*minute + clock(s)
}

func (c clock) date() scheduler.Date { return scheduler.Date(c / day) }

// endsDay reports the day's last minute, which people write for midnight.
func (c clock) endsDay() bool { return c%day >= day-minute }

func (c clock) betweenDays() bool { return c%day == 0 || c.endsDay() }

// A moment is a DATE or DATE-TIME value. The zero moment means none was given.
type moment struct {
	clock
	zone     *time.Location // nil if it names none that is known
	dateOnly bool
}

// in returns what the clocks of a zone show at this moment.
func (m moment) in(zone *time.Location) clock {
	if m.zone == nil || m.zone == zone {
		return m.clock
	}
	year, month, date := m.date().Time().Date()
	return clockOf(time.Date(year, month, date, 0, 0, int(m.clock%day), 0, m.zone).In(zone))
}

// parseMoment goes by the value's shape, since feeds leave out VALUE=DATE.
func parseMoment(text string, zone *time.Location) (moment, error) {
	digits := strings.ReplaceAll(strings.ReplaceAll(strings.TrimSpace(text), "-", ""), ":", "")
	digits, utc := strings.CutSuffix(strings.ToUpper(digits), "Z")
	m, layout := moment{zone: zone}, dateLayout+"T150405"
	switch {
	case len(digits) == len(dateLayout):
		m, layout = moment{dateOnly: true}, dateLayout
	case utc:
		m.zone = time.UTC
	}
	if len(digits) == len(layout)-len("05") {
		digits += "00"
	}
	var extra clock
	if date, ok := strings.CutSuffix(digits, "T240000"); ok {
		digits, extra = date+"T000000", day
	} else if date, ok := strings.CutSuffix(digits, "T235960"); ok {
		digits = date + "T235959"
	}
	t, err := time.Parse(layout, digits[:min(len(digits), len(layout))])
	if err != nil || len(digits) != len(layout) || t.Year() < 1 {
		return m, fmt.Errorf("%.40q is not a date; write it as 20270512 or 20270512T093000", text)
	}
	m.clock = clockOf(t) + extra
	return m, nil
}

// parseDuration reads a DURATION value, and cuts it to the longest calendar.
func parseDuration(text string) (clock, error) {
	const longest = clock(lastDate) * day
	rest, ok := strings.CutPrefix(strings.TrimPrefix(strings.ToUpper(text), "+"), "P")
	var total, number clock
	var inTime, inNumber, complete bool
	for i := 0; ok && i < len(rest); i++ {
		c, unit := rest[i], strings.IndexByte("WDHMS", rest[i])
		complete = false
		switch {
		case '0' <= c && c <= '9':
			number, inNumber = min(number*10+clock(c-'0'), longest), true
		case c == 'T' && !inNumber:
			inTime = true
		case unit >= 0 && inNumber && (inTime || c != 'M'): // P1M would be a month
			total = min(total+number*[...]clock{7 * day, day, hour, minute, 1}[unit], longest)
			number, inNumber, complete = 0, false, true
		default:
			ok = false
		}
	}
	if !ok || !complete {
		return 0, fmt.Errorf("%.40q is not a length of time; write it as P3D or PT1H30M", text)
	}
	return total, nil
}
