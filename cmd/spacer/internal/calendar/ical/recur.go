package ical

import (
	"fmt"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/scheduler"
)

// searchedDays bounds the dates that one file's rules are tried on. Counting
// occurrences is not enough: a rule for 30 February searches and finds none.
// That is also why rules are not left to rrule-go, which cannot be stopped
// before the year 9999 and never returns from some of them.
const searchedDays = 50 * limit.Occurrences

// A meter counts the work that a file has caused.
type meter struct{ occurrences, searched int }

func (m *meter) err() error {
	switch {
	case m.occurrences > limit.Occurrences:
		return exceeded(limit.Occurrences, "occurrences of recurring events")
	case m.searched > searchedDays:
		return exceeded(searchedDays, "days searched for recurring events")
	}
	return nil
}

// dates returns the rule's dates from one date to another, for a series that
// begins on start. If startCounts, the series' first occurrence is start even
// where the rule would not choose it, and that date is left to the caller.
func (r *rule) dates(start, from, to scheduler.Date, startCounts bool, work *meter) ([]scheduler.Date, error) {
	var found, inPeriod []scheduler.Date
	period, left := r.periodOf(start), r.count
	behind := r.periodOf(max(from, start)) - period
	if r.count == 0 {
		period += (behind + r.interval - 1) / r.interval * r.interval
	}
	if startCounts {
		start, left = start+1, left-1
	}
	for last := r.periodOf(to); period <= last && (r.count == 0 || left > 0); period += r.interval {
		inPeriod = r.choose(inPeriod[:0], period, work)
		for i, d := range inPeriod {
			if d < start || d > to || !r.positions.allows(i+1, len(inPeriod)) || r.count > 0 && left == 0 {
				continue
			}
			left--
			if d >= from {
				found = append(found, d)
				work.occurrences++
			}
		}
		if err := work.err(); err != nil {
			return nil, fmt.Errorf("goes %w", err)
		}
	}
	return found, nil
}

// periodOf numbers the days, weeks, months or years.
func (r *rule) periodOf(d scheduler.Date) int {
	year, month, _ := d.Time().Date()
	switch r.frequency {
	case weekly:
		return (int(d) + 7 - int(r.weekStart)) / 7
	case monthly:
		return 12*year + int(month) - 1
	case yearly:
		return year
	}
	return int(d)
}

func (r *rule) startOf(period int) scheduler.Date {
	switch r.frequency {
	case weekly:
		return scheduler.Date(7*period - 7 + int(r.weekStart))
	case monthly:
		return scheduler.NewDate(period/12, time.Month(period%12+1), 1)
	case yearly:
		return scheduler.NewDate(period, time.January, 1)
	}
	return scheduler.Date(period)
}

// choose appends the dates of a period that pass the rule's BY parts.
func (r *rule) choose(chosen []scheduler.Date, period int, work *meter) []scheduler.Date {
	for d, end := max(r.startOf(period), firstDate), r.startOf(period+1); d < end; d++ {
		work.searched++
		year, month, date := d.Time().Date()
		monthLength := daysInMonth(year, month)
		switch {
		case !r.months.allows(int(month), 12):
			d = d.Add(monthLength - date)
		case r.monthDays.allows(date, monthLength) && r.allows(d, date, monthLength):
			chosen = append(chosen, d)
		}
	}
	return chosen
}

func (r *rule) allows(d scheduler.Date, date, monthLength int) bool {
	if r.yearDays.given && !r.yearDays.allows(dayOfYear(d)) {
		return false
	}
	weekday := int(d.Weekday())
	if r.weeks.given {
		// A week belongs to the year of its fourth day.
		n, of := dayOfYear(d.Add(3 - (weekday-int(r.weekStart)+7)%7))
		if !r.weeks.has((n+6)/7) && !r.weeks.has(-(of-n)/7-1) {
			return false
		}
	}
	if !r.weekdays.given || r.weekdays.has(weekday) {
		return true
	}
	n, of := date, monthLength
	if r.frequency == yearly && !r.months.given {
		n, of = dayOfYear(d)
	}
	return r.weekdays.has((n+6)/7*7+weekday) || r.weekdays.has((-(of-n)/7-1)*7+weekday)
}

func dayOfYear(d scheduler.Date) (n, of int) {
	t := d.Time()
	return t.YearDay(), 337 + daysInMonth(t.Year(), time.February)
}

func daysInMonth(year int, month time.Month) int {
	if month == time.February && year%4 == 0 && (year%100 != 0 || year%400 == 0) {
		return 29
	}
	return [...]int{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}[month-1]
}
