package scheduler

import (
	"cmp"
	"slices"
	"time"
)

// A Budget is the most load on some days. One for dates outranks one for a
// weekday, and that outranks one for all days. Among equals the last counts.
type Budget struct {
	From, To Date // zero unless it is for dates; with no To it is for the one day
	Weekly   bool
	Weekday  time.Weekday // if Weekly
	Week     Week         // if Weekly, and only in every other week
	Amount   time.Duration
	Slots    bool   // Amount counts in [Slot]s
	Off      bool   // it was given as days off
	Source   string // the calendar that it was read from, whose next reading replaces it
}

// An OffFilter picks the events of a calendar that close days. It is kept for the
// calendar's next reading; planning sees only the budgets that came of it.
type OffFilter struct {
	Source string // as in [Budget]
	Text   string // a part of an event's name
	Except bool   // such events are left out, and not picked
}

// A Week is one of the two that alternate, or 0 for both.
type Week byte

// The weeks of a timetable that takes a fortnight.
const (
	WeekA Week = 'A'
	WeekB Week = 'B'
)

// A Span is the days from one date to another.
type Span struct{ From, To Date }

func within(spans []Span, d Date) bool {
	return slices.ContainsFunc(spans, func(s Span) bool { return s.From <= d && d <= s.To })
}

// Lessons are the only days that are open without a budget for their dates, if there are any.
type Lessons struct {
	Dates            []Date // rising
	Source, Matching string // the calendar that they were read from, and a part of their names there
}

// Budget returns the budget of a day, or false if it has none of its own.
func (s Settings) Budget(d Date) (amount time.Duration, own bool) {
	if within(s.Missed, d) {
		return 0, true
	}
	return s.budgetIn(d, s.week)
}

func (s *Settings) budgetIn(d Date, week func(Date) Week) (amount time.Duration, own bool) {
	const general, weekly, alternate, lessons, dated = 1, 2, 3, 4, 5
	best, lighter := general, time.Duration(-1)
	if within(s.Pauses, d) {
		return 0, true
	}
	if _, lesson := slices.BinarySearch(s.Lessons.Dates, d); !lesson && len(s.Lessons.Dates) > 0 {
		own, best = true, lessons
	}
	for _, b := range s.Budgets {
		rank := 0
		switch {
		case b.From != 0 && (d < b.From || d > cmp.Or(b.To, b.From)):
		case b.From != 0 && b.Source != "" && !b.Off:
			lighter = b.Amount
		case b.From != 0:
			rank = dated
		case !b.Weekly:
			rank = general
		case b.Weekday == d.Weekday() && b.Week == 0:
			rank = weekly
		case b.Weekday == d.Weekday() && best < lessons && b.Week == week(d):
			rank = alternate
		}
		if rank >= best {
			amount, own, best = b.Amount, true, rank
		}
	}
	// A calendar of shifts changes the days that are open, and opens none.
	if lighter >= 0 && best < dated && (amount > 0 || !own) {
		return lighter, true
	}
	return amount, own
}

func (d Date) monday() Date { return d.Add(-(int(d.Weekday()) + 6) % 7) }

// Week returns the kind of week that a date is in, or 0 if they do not alternate.
func (s Settings) Week(d Date) Week {
	if s.WeekA == 0 {
		return 0
	}
	return s.week(d)
}

// week tells A from B. Weeks of holiday are neither, and are passed over.
func (s *Settings) week(d Date) Week {
	from, to := min(d, s.WeekA).monday(), max(d, s.WeekA).monday()
	weeks, first, last := to.Sub(from)/7, to, from
	// Only dates can close a whole week, so there is no need to look outside them.
	for _, b := range s.Budgets {
		if b.From != 0 {
			first, last = min(first, b.From), max(last, b.From, b.To)
		}
	}
	for _, pause := range s.Pauses {
		first, last = min(first, pause.From), max(last, pause.To)
	}
	if len(s.Lessons.Dates) > 0 {
		first, last = from, to
	}
	for monday := max(from, first.monday()); monday < to && monday <= last; monday += 7 {
		if s.closedWeek(monday) {
			weeks--
		}
	}
	return WeekA + Week(weeks%2)
}

// closedWeek reports a week with no open day, unless that is for the sake of one day off.
func (s *Settings) closedWeek(monday Date) bool {
	daysOff := 0
	for day := monday; day < monday+7; day++ {
		dated := func(b Budget) bool { return b.From != 0 && b.From <= day && day <= cmp.Or(b.To, b.From) }
		if len(s.Lessons.Dates) > 0 || within(s.Pauses, day) || slices.ContainsFunc(s.Budgets, dated) {
			daysOff++
		}
		for _, week := range []Week{WeekA, WeekB} {
			amount, own := s.budgetIn(day, func(Date) Week { return week })
			if amount > 0 || !own {
				return false
			}
		}
	}
	return daysOff > 1
}
