package scheduler

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/scheduler/internal/fsrs"
	"github.com/spacer/spacer/scheduler/timetable"
)

// With no exam, a timetable shows horizonDays ahead. It is planned a margin
// further, so that extending it has studies to move that nobody has seen.
const (
	horizonDays    = 12 * 7
	marginDays     = 4 * 7
	defaultReviews = 3
)

// A draft is a course as it stands on one day, on numbered days.
type draft struct {
	*Course
	*calendar
	today             Date
	days              int
	rows              []row
	budgets           []time.Duration // by day from 0; auto where a day has none of its own
	logged            []time.Duration
	learned, reviewed []int          // studies in the log
	tick              time.Duration  // divides every cost
	rolling           bool           // some unit has no end
	memories          []fsrs.Outlook // of the rows, once they are needed
}

const auto time.Duration = -1

// A row is a unit that has studies ahead.
type row struct {
	history
	rule    compile.Rule // without its pin, and with a window that may have closed
	end     Date         // its last study day, or the horizon
	leaders []int        // rule.After, looking past the rows that are left out
	leftOut bool         // by a best effort
	mayWait bool         // it has no date to meet, so it starts when there is room
}

// startDraft is called once the course is known to be valid.
func (c *Course) startDraft(today Date, days *calendar) (*draft, error) {
	d := &draft{Course: c, calendar: days, today: today, days: 1}
	all := c.histories()
	order, err := c.order(c.positions())
	if err != nil {
		return nil, err
	}
	ends := make([]Date, len(all))
	for i, h := range all {
		if !c.Settings.Active(*h.Unit) {
			continue
		}
		ends[i] = c.Settings.End(*h.Unit)
		if ends[i] == 0 {
			d.rolling, ends[i] = true, c.Timetable.Horizon
			if lessons := c.Settings.Lessons.Dates; len(lessons) > 0 {
				ends[i] = min(ends[i], lessons[len(lessons)-1])
			}
		}
		if ends[i].Sub(d.start) >= timetable.MaxDays {
			return nil, fmt.Errorf("%s would be studied until %s, which is over the limit of %d days ahead", h.Label(), ends[i],
				timetable.MaxDays)
		}
		d.days = max(d.days, d.day(ends[i]))
	}
	d.tallyDays(all)
	rules := d.ruleMaker()
	for _, i := range order {
		if ends[i] >= today {
			if rule, ahead := rules.of(&all[i], ends[i]); ahead {
				rule.Name = strconv.Itoa(len(d.rows))
				d.rows = append(d.rows, row{history: all[i], rule: rule, end: ends[i]})
			}
		}
	}
	d.link()
	d.divide()
	d.passOver()
	d.markWaiting(func(i int) bool { return d.rows[i].leftOut })
	return d, nil
}

func (c *Course) draft(today Date) (*draft, error) {
	return c.startDraft(today, c.Settings.calendar(max(today, c.Settings.Start)))
}

func (d *draft) tallyDays(all []history) {
	d.budgets, d.logged, d.learned = make([]time.Duration, d.days), make([]time.Duration, d.days), make([]int, d.days)
	d.reviewed = make([]int, d.days)
	for i := range d.budgets {
		var own bool
		d.budgets[i], own = d.Settings.Budget(d.date(i + 1))
		if !own {
			d.budgets[i] = auto
		}
	}
	for _, h := range all {
		for _, s := range h.done {
			day := d.dayOf(s.Date)
			if day > 0 {
				d.logged[day-1] += d.Settings.Counted(s.Cost)
				if s.Learns() {
					d.learned[day-1]++
				} else {
					d.reviewed[day-1]++
				}
			}
		}
	}
}

// dayOf returns the number of a date that is one of the draft's days, or 0.
func (d *draft) dayOf(date Date) int {
	if date < d.start || d.day(date) > d.days || d.day(date) != d.from(date) {
		return 0
	}
	return d.day(date)
}

// divide counts the costs in ticks of their common divisor.
func (d *draft) divide() {
	divisor := 0
	take := func(n int) {
		for n != 0 {
			divisor, n = n, divisor%n
		}
	}
	for _, r := range d.rows {
		take(r.rule.Learn)
		take(r.rule.Review)
	}
	for _, load := range d.logged {
		take(int(load / time.Second))
	}
	divisor = max(divisor, 1)
	d.tick = time.Duration(divisor) * time.Second
	for i := range d.rows {
		d.rows[i].rule.Learn /= divisor
		d.rows[i].rule.Review /= divisor
	}
}

// room returns the ticks left on each day, where the days with no budget of their own get peak.
func (d *draft) room(peak time.Duration) []int {
	room := make([]int, d.days)
	for i, budget := range d.budgets {
		if budget == auto {
			budget = peak
		}
		room[i] = int(max(0, budget-d.logged[i]) / d.tick)
	}
	return room
}

func (d *draft) auto() bool { return slices.Contains(d.budgets, auto) }

// problem returns the rules with each pin as a window of one day, and each closed window open to the end.
func (d *draft) problem(peak time.Duration) compile.Problem {
	p := compile.Problem{Capacity: d.room(peak), MaxNew: remaining(d.Settings.MaxNew, d.learned),
		MaxReviews: remaining(d.Settings.MaxReviews, d.reviewed), Units: make([]compile.Rule, len(d.rows)),
		Siblings: d.siblings()}
	for i, r := range d.rows {
		u := r.rule
		u.Earliest = max(u.Earliest, 1)
		if u.Latest < 1 {
			u.Latest = u.Deadline
		}
		day := d.dayOf(r.Pin)
		if day > 0 {
			u.Earliest, u.Latest = day, day
		}
		p.Units[i] = u
	}
	return p
}

// remaining returns what each day's log leaves of a limit, or nil if there is none.
func remaining(limit int, logged []int) (most []int) {
	for _, n := range logged {
		if limit > 0 {
			most = append(most, max(0, limit-n))
		}
	}
	return most
}

func (d *draft) daysOf(r *row) []int {
	days := make([]int, len(r.pending))
	for k, s := range r.pending {
		days[k] = d.day(s.Date)
	}
	return days
}
