package scheduler

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/scheduler/timetable"
)

const endOfTime Date = 1 << 30

// countDays lists the days that gaps count, from the first study that is known to well past the last day.
func (a *audit) countDays(log []Study) {
	if !a.settings.CountLessons && len(a.settings.Pauses) == 0 {
		return
	}
	from := a.today
	for _, s := range log {
		from = min(from, s.Date)
	}
	for _, u := range a.units {
		for _, date := range []Date{u.Resume.Last, u.PlannedOn, u.RatedOn} {
			if date != 0 {
				from = min(from, date)
			}
		}
	}
	a.counted = []Date{from - 1}
	for date := from; date <= a.first+2*timetable.MaxDays; date++ {
		// A study on a closed day needs a number too, to be found at fault.
		counts := !covered(a.settings.Pauses, date)
		if a.settings.CountLessons {
			amount, own := a.ownBudget(date)
			counts = amount > 0 || !own
		}
		if counts || a.taken[date] {
			a.counted = append(a.counted, date)
		}
	}
}

// place returns the number of the last counted day up to a date.
func (a *audit) place(date Date) int {
	if a.counted == nil {
		return int(date)
	}
	after, _ := slices.BinarySearch(a.counted, date+1)
	return after - 1
}

// dateAt is the inverse of place.
func (a *audit) dateAt(place int) int {
	if a.counted == nil {
		return place
	}
	return int(a.counted[min(max(place, 0), len(a.counted)-1)])
}

// exams returns the dates of a unit's exams, but for the mocks.
func (a *audit) exams(u Unit) []Date {
	var own, general Date
	for _, e := range a.settings.Exams {
		if e.Subject == "" {
			general = e.Date
		} else if e.Subject == u.Subject && own == 0 {
			own = e.Date
		}
	}
	if a.subject(u).NoExam {
		own, general = 0, 0
	}
	var named, all []Date
	for _, p := range a.settings.Papers {
		if p.Subject != u.Subject {
			continue
		}
		all = append(all, p.Date)
		if slices.ContainsFunc(u.Exams, func(name string) bool { return strings.EqualFold(name, p.Name) }) {
			named = append(named, p.Date)
		}
	}
	switch {
	case named == nil:
		return append(all, cmp.Or(own, general))
	case len(named) < len(u.Exams):
		return append(named, cmp.Or(own, general))
	}
	return named
}

// lastDay returns the last day on which a unit can be studied, or zero if nothing ends it.
func (a *audit) lastDay(u Unit) Date {
	exam := slices.Max(a.exams(u))
	if exam != 0 && (u.Deadline == 0 || exam-1 < u.Deadline) {
		return exam - 1
	}
	return u.Deadline
}

// learnedBy returns the last day for a unit's sittings that the settings give, or zero.
func (a *audit) learnedBy(u Unit) Date {
	if u.Task {
		return 0
	}
	by := endOfTime
	for _, subject := range []string{"", u.Subject} {
		for _, m := range a.settings.LearnBy {
			if m.Subject == subject {
				by = m.Date
			}
		}
	}
	exams := a.exams(u)
	for _, m := range a.settings.Mocks {
		if m.Subject == "" && !a.subject(u).NoExam || m.Subject == u.Subject {
			exams = append(exams, m.Date)
		}
	}
	for _, exam := range exams {
		if exam > a.today && exam <= cmp.Or(a.lastDay(u), exam) {
			by = min(by, exam-1)
		}
	}
	return by % endOfTime
}

func isRated(u Unit) bool { return u.Confidence > 0 || u.LastStudied > 0 }

// sittings returns in how many a unit is learned.
func (a *audit) sittings(u Unit) int {
	if len(a.done[u.ID]) > 0 {
		return max(u.Sittings, 1)
	}
	n, takes := max(u.Sessions, 1), a.cost(u, false)
	if pace := a.timetable.Pace; pace != 0 && u.CardID == 0 {
		// A length in whole minutes stays so, unless it is short.
		paced, step := min(time.Duration(float64(takes)*pace), MaxLength), time.Second
		if takes%time.Minute == 0 && paced >= 4*time.Minute {
			step = time.Minute
		}
		takes = paced.Round(step)
	}
	for a.settings.Session > 0 && !u.Task && n < MaxSittings && time.Duration(n)*a.settings.Session < takes {
		n++
	}
	if a.slots {
		return max(u.Sessions, 1)
	}
	return n
}

// toLearn reports whether a unit's first study is still to come, and within the plan's reach.
func (a *audit) toLearn(u Unit) bool {
	if a.setAside(u) || u.Resume.Last != 0 || isRated(u) || len(a.done[u.ID]) >= a.sittings(u) {
		return false
	}
	last := a.lastDay(u)
	if last == 0 {
		return a.timetable.Horizon >= a.today && (len(a.done[u.ID]) > 0 || u.Earliest <= a.timetable.Horizon-marginDays-7)
	}
	return last >= a.today
}

// mayWait reports whether a unit has no date to meet, so that it may start beyond the horizon.
func (a *audit) mayWait(u Unit) bool {
	return a.lastDay(u) == 0 && a.learnedBy(u) == 0 && u.Pin == 0 && a.timetable.Peak == 0 && len(a.done[u.ID]) == 0
}

func (a *audit) subject(u Unit) Subject {
	if i := slices.IndexFunc(a.settings.Subjects, func(s Subject) bool { return s.Name == u.Subject }); i >= 0 {
		return a.settings.Subjects[i]
	}
	return Subject{}
}

func (a *audit) setAside(u Unit) bool { return u.Removed || u.Skipped || a.subject(u).State != Active }

// rested moves the date of a study on by a day for each that its subject has rested since.
func (a *audit) rested(u Unit, studied Date) Date {
	moved := studied
	for _, r := range a.settings.Rests {
		for date := max(r.From, studied+1); r.Subject == u.Subject && date <= min(r.To, a.today-1); date++ {
			moved++
		}
	}
	return moved
}
