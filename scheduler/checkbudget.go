package scheduler

import (
	"cmp"
	"slices"
	"time"
)

// ownBudget returns the budget that the settings give a day.
func (a *audit) ownBudget(date Date) (time.Duration, bool) {
	if covered(a.settings.Missed, date) {
		return 0, true
	}
	return a.budgetInWeek(date, a.weekOf(date))
}

func covered(spans []Span, date Date) bool {
	return slices.ContainsFunc(spans, func(s Span) bool { return s.From <= date && date <= s.To })
}

// budgetInWeek returns the budget of a day's date, or its weekday, or all days.
func (a *audit) budgetInWeek(date Date, week Week) (time.Duration, bool) {
	last := func(applies func(Budget) bool) (time.Duration, bool) {
		for _, b := range slices.Backward(a.settings.Budgets) {
			if applies(b) {
				return b.Amount, true
			}
		}
		return 0, false
	}
	onDate := func(shift bool) func(Budget) bool {
		return func(b Budget) bool {
			return b.From != 0 && b.From <= date && date <= cmp.Or(b.To, b.From) && shift == (b.Source != "" && !b.Off)
		}
	}
	if covered(a.settings.Pauses, date) {
		return 0, true
	}
	if amount, ok := last(onDate(false)); ok {
		return amount, true
	}
	if _, lesson := slices.BinarySearch(a.settings.Lessons.Dates, date); !lesson && len(a.settings.Lessons.Dates) > 0 {
		return 0, true
	}
	amount, own := time.Duration(0), false
	for _, applies := range []func(Budget) bool{
		func(b Budget) bool { return b.From == 0 && !b.Weekly },
		func(b Budget) bool { return b.From == 0 && b.Weekly && b.Weekday == date.Weekday() && b.Week == 0 },
		func(b Budget) bool { return b.From == 0 && b.Weekly && b.Weekday == date.Weekday() && b.Week == week },
	} {
		if narrower, ok := last(applies); ok {
			amount, own = narrower, true
		}
	}
	if lighter, ok := last(onDate(true)); ok && (amount > 0 || !own) {
		return lighter, true
	}
	return amount, own
}

// weekOf walks week by week from the one that is known to be A, and turns over after each that
// has an open day, or at most one day that is closed by its date.
func (a *audit) weekOf(date Date) Week {
	if a.settings.WeekA == 0 {
		return 0
	}
	// Date 1 is a Monday.
	monday, known := date-(date-1)%7, a.settings.WeekA-(a.settings.WeekA-1)%7
	if week, ok := a.weeks[monday]; ok || monday == known {
		return cmp.Or(week, WeekA)
	}
	nearer, between := monday-7, monday-7
	if monday < known {
		nearer, between = monday+7, monday
	}
	open, byDate := false, map[Date]bool{}
	for day := between; day < between+7; day++ {
		for _, b := range a.settings.Budgets {
			if b.From != 0 && covered([]Span{{b.From, max(b.From, b.To)}}, day) {
				byDate[day] = true
			}
		}
		if covered(a.settings.Pauses, day) || len(a.settings.Lessons.Dates) > 0 {
			byDate[day] = true
		}
		for _, week := range []Week{WeekA, WeekB} {
			amount, own := a.budgetInWeek(day, week)
			open = open || amount > 0 || !own
		}
	}
	a.weeks[monday] = a.weekOf(nearer)
	if open || len(byDate) < 2 {
		a.weeks[monday] = WeekA + WeekB - a.weeks[monday]
	}
	return a.weeks[monday]
}

func (a *audit) budget(date Date) time.Duration {
	if amount, own := a.ownBudget(date); own {
		return amount
	}
	return a.timetable.Peak + a.timetable.Peak/100*time.Duration(a.settings.Reserve)
}
