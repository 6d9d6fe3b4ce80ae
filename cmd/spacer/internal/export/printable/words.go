package printable

import (
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/scheduler"
)

func shortDate(d scheduler.Date) string  { return d.Time().Format("2 Jan") }
func dayAndDate(d scheduler.Date) string { return d.Time().Format("Mon 2 Jan") }
func fullDate(d scheduler.Date) string   { return d.Time().Format("Monday 2 January 2006") }

func kind(number int) string {
	if number <= 0 {
		return "learn"
	}
	return english.Review(number)
}

func (p Plan) length(d time.Duration) string { return english.Length(d, p.Slots) }

// loadOf returns "45m of 1h30m", "2 of 3 slots" or "day off".
func (p Plan) loadOf(d Day) string {
	load := p.length(d.Load)
	switch {
	case d.Budget <= 0 && d.Load <= 0:
		return "day off"
	case d.Budget <= 0:
		return load + " on a day off"
	case p.Slots:
		load, _, _ = strings.Cut(load, " ")
	}
	return load + " of " + p.length(d.Budget)
}

func (d Day) overfull() bool { return d.Load > max(d.Budget, 0) }

func (e Exam) name() string {
	return strings.TrimSuffix("Exam: "+terminal.Safe(e.Label()), ": ")
}

// Label returns the exam's subject and name, which may both be empty.
func (e Exam) Label() string { return strings.TrimSpace(e.Subject + " " + e.Name) }

// peak returns the load of the busiest day.
func (p Plan) peak() (load time.Duration) {
	for _, d := range p.Days {
		load = max(load, d.Load)
	}
	return load
}
