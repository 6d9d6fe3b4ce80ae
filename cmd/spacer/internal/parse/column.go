package parse

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
)

// An Order says whether 03/04 has the day or the month first.
type Order string

// The orders, as --date-order spells them.
const (
	AnyOrder   Order = ""
	DayFirst   Order = "dmy"
	MonthFirst Order = "mdy"
)

// IsDate reports whether text spells a day of the calendar. Bare numbers do not.
func IsDate(text string) bool {
	if !strings.ContainsAny(text, digits) || isDigits(text) {
		return false
	}
	w, ok := parse(text)
	w = w.ordered(w.shows())
	if w.year == 0 {
		w.year = 2000 // a leap year
	}
	return ok && w.in(w.year) != 0
}

// OrderOf returns the order shown by the first cell that can be read in only
// one way, by its figures or by its weekday.
func OrderOf(cells []string) Order {
	for _, cell := range cells {
		w, ok := parse(cell)
		if !ok || !w.open {
			continue
		}
		order := w.shows()
		if order != AnyOrder {
			return order
		}
		if w.hasWeekday && w.year != 0 {
			dayFirst := w.in(w.year).Weekday() == w.weekday
			monthFirst := w.ordered(MonthFirst).in(w.year).Weekday() == w.weekday
			if dayFirst && !monthFirst {
				return DayFirst
			} else if monthFirst && !dayFirst {
				return MonthFirst
			}
		}
	}
	return AnyOrder
}

// Years says how the dates of a column get a year where they have none.
type Years int

const (
	// Coming takes the first such date from today on, as for deadlines.
	Coming Years = iota
	// Nearest takes the date nearest today.
	Nearest
	// Running starts nearest today and runs on from each date to the next.
	Running
)

// Dates reads the cells of one column, from top to bottom.
type Dates struct {
	Order Order
	Years Years
	Today scheduler.Date

	last scheduler.Date
}

// Read reads a cell: any spelling that [Date] takes, or a spreadsheet's serial
// number. It also reports whether the year is a guess.
func (d *Dates) Read(text string) (date scheduler.Date, guessed bool, err error) {
	date = serial(text)
	if date != 0 {
		d.last = date
		return date, false, nil
	}
	w, ok := parse(text)
	if !ok {
		if _, ok := relative(text); ok {
			date, err = Date(text, d.Today)
			return date, false, err
		}
		return 0, false, fmt.Errorf("%q is not a date; write it as 2027-05-12", text)
	}
	switch shown := w.shows(); {
	case d.Order == AnyOrder && w.ambiguous():
		return 0, false, message.Of(ambiguity(text, w)).
			Set("say which", "date-order", "dmy").Set("say which", "date-order", "mdy")
	case d.Order == AnyOrder:
		w = w.ordered(shown)
	case shown != AnyOrder && shown != d.Order:
		return 0, false, message.New("%q is not in the order %s that this file is read in; write all its dates one way",
			text, d.Order).Set("read it in the other order", "date-order", string(shown))
	default:
		w = w.ordered(d.Order)
	}
	date = w.in(w.year)
	if w.year == 0 {
		date = w.from(d.earliest(), +1)
	}
	if date == 0 {
		return 0, false, noSuchDay(text, w)
	}
	d.last = date
	return date, w.year == 0, nil
}

// earliest returns where the search for a date with no year starts.
func (d *Dates) earliest() scheduler.Date {
	switch {
	case d.Years == Coming:
		return d.Today
	case d.Years == Running && d.last != 0:
		// A small step back is a row out of order, not a leap of nearly a year.
		return d.last.Add(-150)
	}
	return d.Today.Add(-182)
}

// IsSerial reports a number that [Dates.Read] takes for a spreadsheet's date.
func IsSerial(text string) bool { return serial(text) != 0 }

// serial reads a spreadsheet's count of days. Small numbers are more likely
// weeks or years, so it takes only those from 1954 on.
func serial(text string) scheduler.Date {
	number, fraction, _ := strings.Cut(strings.Replace(text, ",", ".", 1), ".")
	if len(number) != 5 || !isDigits(number+fraction) {
		return 0
	}
	days, _ := strconv.Atoi(number)
	if days < 20_000 {
		return 0
	}
	return scheduler.NewDate(1899, 12, 30).Add(days)
}
