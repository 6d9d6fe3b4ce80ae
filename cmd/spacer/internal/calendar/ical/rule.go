package ical

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spacer/spacer/scheduler"
)

type frequency int

const (
	daily frequency = iota + 1
	weekly
	monthly
	yearly
)

// A rule is a recurrence rule, as far as it chooses dates.
type rule struct {
	frequency       frequency
	interval, count int
	until           moment
	weekStart       time.Weekday
	subDaily        bool // its frequency is hours or less
	timesADay       int

	months, weeks, yearDays, monthDays, positions set
	weekdays                                      set // of 7*n + weekday; n is 0 for each one
}

// A set holds numbers from -384 to 383. Negative ones count from the end.
type set struct {
	bits  [12]uint64
	given bool
}

func (s *set) add(n int) {
	s.bits[(n+384)/64] |= 1 << ((n + 384) % 64)
	s.given = true
}

func (s *set) has(n int) bool { return s.bits[(n+384)/64]>>((n+384)%64)&1 != 0 }

// allows reports whether the set lets the nth of so many through.
func (s *set) allows(n, of int) bool { return !s.given || s.has(n) || s.has(n-of-1) }

func parseRule(text string, start scheduler.Date) (*rule, error) {
	r := &rule{interval: 1, timesADay: 1, weekStart: time.Monday}
	for part := range strings.SplitSeq(strings.ToUpper(text), ";") {
		key, value, _ := strings.Cut(part, "=")
		key, value = strings.TrimSpace(key), strings.TrimSpace(value)
		if key == "" || strings.HasPrefix(key, "X-") {
			continue
		}
		if err := r.setPart(key, value); err != nil {
			return nil, fmt.Errorf("has %.40q; %w", part, err)
		}
	}
	if r.frequency == 0 {
		return nil, errors.New("does not say how often; add FREQ=WEEKLY or the like")
	}
	r.fillFrom(start)
	return r, nil
}

func (r *rule) setPart(key, value string) (err error) {
	switch key {
	case "FREQ":
		i := slices.Index([]string{"SECONDLY", "MINUTELY", "HOURLY", "DAILY", "WEEKLY", "MONTHLY", "YEARLY"}, value)
		if i < 0 {
			return errors.New("write DAILY, WEEKLY, MONTHLY or YEARLY")
		}
		r.frequency, r.subDaily = max(frequency(i-2), daily), i < 3
	case "INTERVAL":
		r.interval, err = parseCount(cmp.Or(value, "1"))
	case "COUNT":
		r.count, err = parseCount(value)
	case "UNTIL":
		if value != "" {
			r.until, err = parseMoment(value, nil)
		}
	case "WKST":
		r.weekStart, err = parseWeekday(value)
	case "BYMONTH":
		return r.months.parseCalendar(value, 1, 12)
	case "BYWEEKNO":
		return r.weeks.parseCalendar(value, -53, 53)
	case "BYYEARDAY":
		return r.yearDays.parseCalendar(value, -366, 366)
	case "BYMONTHDAY":
		return r.monthDays.parseCalendar(value, -31, 31)
	case "BYSETPOS":
		return r.positions.parseCalendar(value, -366, 366)
	case "BYDAY":
		return r.parseWeekdays(value)
	case "BYHOUR", "BYMINUTE", "BYSECOND":
		r.timesADay = min(r.timesADay*min(strings.Count(value, ",")+1, int(minute)), int(day))
	default:
		part := key + "=" + value
		if part != "RSCALE=GREGORIAN" && part != "SKIP=OMIT" {
			return errors.New("that is no part of an RFC 5545 rule, so list the dates instead")
		}
	}
	return err
}

// parseCount reads an empty value as 0, which means that none was given. A
// written 0 is refused, since read as none it would close days without end.
func parseCount(text string) (int, error) {
	n, _ := strconv.ParseUint(text, 10, 31) // 0 for what is no number, and the largest for one out of range
	if n == 0 && text != "" {
		return 0, errors.New("write a whole number from 1")
	}
	return min(int(n), math.MaxInt32/2), nil
}

func items(list string) iter.Seq[string] {
	return strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' || r == ' ' })
}

func (s *set) parseCalendar(list string, least, most int) error {
	for item := range items(list) {
		n, err := strconv.Atoi(item)
		if err != nil || n == 0 || n < least || n > most {
			return fmt.Errorf("write numbers from %d to %d, other than 0", least, most)
		}
		s.add(n)
	}
	return nil
}

func parseWeekday(text string) (time.Weekday, error) {
	i := slices.Index([]string{"SU", "MO", "TU", "WE", "TH", "FR", "SA"}, text)
	if i >= 0 {
		return time.Weekday(i), nil
	}
	return 0, errors.New("write MO, TU, WE, TH, FR, SA or SU")
}

func (r *rule) parseWeekdays(list string) error {
	for item := range items(list) {
		split, n := max(len(item)-2, 0), 0
		weekday, err := parseWeekday(item[split:])
		if err == nil && split > 0 {
			if n, err = strconv.Atoi(item[:split]); err != nil || n < -53 || n > 53 {
				err = errors.New("write 2MO for the second Monday, or -1MO for the last")
			}
		}
		if err != nil {
			return err
		}
		r.weekdays.add(7*n + int(weekday))
	}
	return nil
}

// fillFrom takes what the rule leaves unsaid from its first date.
func (r *rule) fillFrom(start scheduler.Date) {
	if r.frequency <= weekly { // where "the second Monday" has no meaning
		for n := -53 * 7; n < 54*7 && r.weekdays.given; n++ {
			if r.weekdays.has(n) {
				r.weekdays.add((n + 53*7) % 7)
			}
		}
	}
	_, month, date := start.Time().Date()
	switch {
	case r.frequency == daily || r.weekdays.given || r.monthDays.given || r.yearDays.given:
	case r.frequency == weekly || r.weeks.given:
		r.weekdays.add(int(start.Weekday()))
	case r.frequency == yearly && !r.months.given:
		r.months.add(int(month))
		fallthrough
	default:
		r.monthDays.add(date)
	}
}
