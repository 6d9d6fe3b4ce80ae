package printable

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spacer/spacer/scheduler"
)

// shades is the number of colours in the heat map, as in the style sheet.
const shades = 5

// A month is one sheet of the heat map, in weeks that start on Monday.
type month struct {
	Name   string
	Column int // of its first day
	Cells  []cell
}

type cell struct {
	Day          int
	Class, Title string
	Link         scheduler.Date // zero if the agenda does not list it
}

func monday(d scheduler.Date) scheduler.Date { return d.Add(-(int(d.Weekday()) + 6) % 7) }

func firstOfMonth(d scheduler.Date) scheduler.Date { return d.Add(1 - d.Time().Day()) }

func newMonths(p Plan, list agenda) []month {
	starts := map[scheduler.Date]bool{}
	days := make(map[scheduler.Date]Day, len(p.Days))
	for _, d := range p.Days {
		days[d.Date], starts[firstOfMonth(d.Date)] = d, true
	}
	exams := map[scheduler.Date][]string{}
	for _, e := range p.Exams {
		exams[e.Date], starts[firstOfMonth(e.Date)] = append(exams[e.Date], e.name()), true
	}
	links := map[scheduler.Date]scheduler.Date{}
	for _, l := range list.Lessons {
		links[l.ID] = l.ID
	}
	peak := p.peak()
	var months []month
	for _, start := range slices.Sorted(maps.Keys(starts)) {
		m := month{Name: start.Time().Format("January 2006"), Column: start.Sub(monday(start)) + 1}
		for date := start; firstOfMonth(date) == start; date++ {
			c := cell{Day: date.Sub(start) + 1, Class: "out", Title: dayAndDate(date), Link: links[date]}
			if d, ok := days[date]; ok {
				c.Class, c.Title = shade(d, peak), c.Title+": "+p.loadOf(d)
			}
			if names := exams[date]; names != nil {
				c.Class, c.Title = c.Class+" exam", c.Title+" · "+strings.Join(names, " · ")
			}
			if date == p.Today {
				c.Class += " now"
			}
			m.Cells = append(m.Cells, c)
		}
		months = append(months, m)
	}
	return months
}

func shade(d Day, peak time.Duration) string {
	switch {
	case d.overfull():
		return "over"
	case d.Budget <= 0:
		return "off"
	case d.Load <= 0:
		return "h0"
	}
	return "h" + strconv.Itoa(int(math.Ceil(float64(d.Load)/float64(peak)*shades)))
}
