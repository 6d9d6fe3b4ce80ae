package printable

import (
	"fmt"
	"math"
	"strings"

	"github.com/spacer/spacer/scheduler"
)

const (
	mostTicks = 10
	// examReach is how far past the last day the charts stretch to show an exam.
	examReach = 31
)

// An axis is the run of dates under both charts. They are drawn one day to the
// unit and stretched by the browser, so their labels are HTML and keep their
// size at any width.
type axis struct {
	first, last scheduler.Date
	Days        int
	Ticks       []tick
	// Lines across a chart, as SVG paths one unit high.
	Grid, Today, Exams string
}

// A tick is a label at a percentage of a chart's width, or of its height from the top.
type tick struct {
	At    float64
	Label string
}

func percent(part, whole float64) float64 { return math.Round(part/whole*10_000) / 100 }

func newAxis(p Plan) axis {
	if len(p.Days) == 0 {
		return axis{}
	}
	a := axis{first: p.Days[0].Date, last: p.Days[len(p.Days)-1].Date}
	reach := a.last.Add(examReach)
	for _, e := range p.Exams {
		if e.Date <= reach {
			a.last = max(a.last, e.Date)
		}
	}
	a.Days = a.last.Sub(a.first) + 1
	a.Today = a.line(p.Today)
	var grid, exams strings.Builder
	for _, e := range p.Exams {
		if e.Subject == "" {
			exams.WriteString(a.line(e.Date))
		}
	}
	dates, layout := a.tickDates()
	for _, d := range dates {
		fmt.Fprintf(&grid, "M%d 0v1", a.x(d))
		// A label near the end would hang over the edge of a phone.
		at := percent(float64(a.x(d)), float64(a.Days))
		if at < 90 {
			a.Ticks = append(a.Ticks, tick{at, d.Time().Format(layout)})
		}
	}
	a.Grid, a.Exams = grid.String(), exams.String()
	return a
}

func (a axis) holds(d scheduler.Date) bool { return a.first <= d && d <= a.last }

// x returns the left edge of a date.
func (a axis) x(d scheduler.Date) int { return d.Sub(a.first) }

// line returns a path down the middle of a date.
func (a axis) line(d scheduler.Date) string {
	if !a.holds(d) {
		return ""
	}
	return fmt.Sprintf("M%d.5 0v1", a.x(d))
}

// tickDates returns days, Mondays or firsts of the month, whichever are few enough.
func (a axis) tickDates() (dates []scheduler.Date, layout string) {
	for _, step := range []int{1, 7, 14} {
		if a.Days > step*mostTicks {
			continue
		}
		d := a.first
		if step > 1 {
			d = monday(d + 6)
		}
		for ; d <= a.last; d = d.Add(step) {
			dates = append(dates, d)
		}
		return dates, "2 Jan"
	}
	step, layout := a.Days/(31*mostTicks)+1, "Jan"
	if a.Days > 365 {
		layout = "Jan ’06"
	}
	t := firstOfMonth(a.first-1).Time().AddDate(0, 1, 0)
	for ; !t.After(a.last.Time()); t = t.AddDate(0, step, 0) {
		dates = append(dates, scheduler.DateOf(t))
	}
	return dates, layout
}
