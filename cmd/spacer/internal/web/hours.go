package web

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/calendar/ical"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
)

// newHolidays is how many can be added at once.
const newHolidays = 2

type hoursPage struct {
	Planned, Slots bool
	Daily          string
	Weeks          [][]weekday // one, or A and B
	Holidays       []holiday
	Refusal        *refusal
	Asked          []message.Option // that the refused plan had, and that are not stored
}

type weekday struct {
	Name, Key string // Key is as a budget names it
	Amount    string
	Off       bool
}

// A holiday is a stretch of days with a budget of their own. With no Amount they are off.
type holiday struct {
	From, To scheduler.Date
	Amount   string
}

func hours(r *request, sum app.Summary) error { return showHours(r, sum.Course, nil, nil) }

func amountOf(b scheduler.Budget) string {
	if b.Amount == 0 {
		return ""
	}
	return english.Length(b.Amount, b.Slots)
}

func showHours(r *request, c *scheduler.Course, asked []message.Option, refused *refusal) error {
	p := hoursPage{Planned: c.Timetable.Made != 0, Slots: c.Settings.Slots(), Refusal: refused, Asked: asked}
	weeks := []scheduler.Week{0}
	if c.Settings.WeekA != 0 {
		weeks = []scheduler.Week{'A', 'B'}
	}
	for _, week := range weeks {
		var days []weekday
		for i := range time.Weekday(7) {
			own := scheduler.Budget{Weekly: true, Weekday: (i + 1) % 7, Week: week, Off: true}
			day := weekday{Name: own.Weekday.String()[:3], Key: setting.BudgetOption(own).Value}
			if week != 0 {
				day.Name += " " + string(rune(week))
			}
			for _, b := range c.Settings.Budgets {
				if b.Weekly && b.Weekday == own.Weekday && (b.Week == 0 || b.Week == week) {
					day.Amount, day.Off = amountOf(b), b.Amount == 0
				}
			}
			days = append(days, day)
		}
		p.Weeks = append(p.Weeks, days)
	}
	for _, b := range c.Settings.Budgets {
		next, last := holiday{b.From, cmp.Or(b.To, b.From), amountOf(b)}, len(p.Holidays)-1
		switch {
		case b.From == 0 && !b.Weekly:
			p.Daily = amountOf(b)
		case next.To < r.app.Today:
		case last >= 0 && p.Holidays[last].To+1 == next.From && p.Holidays[last].Amount == next.Amount:
			p.Holidays[last].To = next.To
		default:
			p.Holidays = append(p.Holidays, next)
		}
	}
	p.Holidays = append(p.Holidays, make([]holiday, newHolidays)...)
	return render(r, "time", "Your time", p)
}

// budgetOption gives some days an amount, or with none makes them days off.
func budgetOption(days, amount string) message.Option {
	if amount == "" {
		return message.Option{Name: "off", Value: days}
	}
	return message.Option{Name: "daily", Value: days + "=" + amount}
}

func (r *request) weekOptions() (options []message.Option, err error) {
	if amount, changed := r.entered("daily"); changed {
		options = append(options, message.Option{Name: "daily", Value: cmp.Or(r.withUnit(amount), "auto")})
	}
	for _, day := range r.Form["weekday"] {
		amount, amountChanged := r.entered("time-" + day)
		switch off, offChanged := r.entered("off-" + day); {
		case off != "" && amountChanged && amount != "":
			return nil, fmt.Errorf("%s has a time and is ticked as a day off; keep one of them", day)
		case off != "" && offChanged:
			options = append(options, budgetOption(day, ""))
		case amountChanged || offChanged:
			options = append(options, budgetOption(day, cmp.Or(r.withUnit(amount), "none")))
		}
	}
	return options, nil
}

func (r *request) holidayOptions() (options []message.Option, err error) {
	var cleared []message.Option
	for i := 0; r.Form.Has(fmt.Sprint("from-", i)); i++ {
		value := func(name string) string { return strings.TrimSpace(r.FormValue(fmt.Sprint(name, "-", i))) }
		from, to, amount, gone := value("from"), value("to"), value("amount"), value("remove") != ""
		if !gone && from == value("was-from") && to == value("was-to") && amount == value("was-amount") {
			continue
		}
		if value("was-from") != "" {
			cleared = append(cleared, budgetOption(value("was-from")+".."+value("was-to"), "none"))
		}
		switch {
		case gone || from+to+amount == "":
		case from == "":
			return nil, errors.New("a holiday has no first day; give it one")
		default:
			options = append(options, budgetOption(from+".."+cmp.Or(to, from), r.withUnit(amount)))
		}
	}
	return append(cleared, options...), nil
}

// saveHours plans. If the form brings a calendar, or asks for more rows, it only stores what was typed.
func saveHours(r *request) error {
	week, errWeek := r.weekOptions()
	holidays, errHolidays := r.holidayOptions()
	name, data, errFile := r.file("calendar")
	if err := cmp.Or(errWeek, errHolidays, errFile); err != nil {
		return err
	}
	options := slices.Concat(week, holidays)
	switch {
	case name != "":
		folder, err := r.keep(name, data)
		if err != nil {
			return err
		}
		return r.store(options, "events?upload="+r.server.uploads.put(upload{folder: folder, name: name}))
	case r.Form.Has("stay"):
		return r.store(options, "time")
	}
	return r.plan(options)
}

func events(r *request) error {
	u, err := r.upload()
	if err != nil {
		return err
	}
	all, err := r.app.Events(r.Context(), filepath.Join(u.folder, u.name))
	if err != nil {
		return err
	}
	type row struct {
		setting.Event
		Value, Dates string
	}
	return render(r, "events", "Holidays", app.Each(all, func(e setting.Event) row {
		value := func(s ical.Span) string { return s.First.String() + ".." + s.Last.String() }
		dates := func(s ical.Span) string {
			return strings.Join(slices.Compact([]string{shortDate(s.First), shortDate(s.Last)}), " to ")
		}
		return row{e, strings.Join(app.Each(e.Days, value), ","), english.List(app.Each(e.Days, dates), 4)}
	}))
}

func saveEvents(r *request) error {
	amount := strings.TrimSpace(r.FormValue("amount"))
	options := app.Each(r.Form["event"], func(days string) message.Option { return budgetOption(days, amount) })
	return r.store(options, "time")
}

func pause(r *request) error {
	if r.FormValue("from") == "" {
		return errors.New("give the first day of the pause")
	}
	done, err := r.app.Pause(r.Context(), r.FormValue("from")+".."+cmp.Or(r.FormValue("to"), r.FormValue("from")))
	return r.changed("", done, err)
}

func missed(r *request) error {
	done, err := r.app.Missed(r.Context(), r.FormValue("day"))
	return r.changed(r.back(), done, err)
}
