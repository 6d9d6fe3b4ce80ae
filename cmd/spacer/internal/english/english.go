// Package english puts dates, amounts, findings and proofs into a student's words.
package english

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spacer/spacer/scheduler"
)

// Day writes a date as "Mon 2027-03-01".
func Day(d scheduler.Date) string { return d.Weekday().String()[:3] + " " + d.String() }

// Span writes a stretch of dates as "2027-03-01 to 2027-03-05", or one date alone.
func Span(from, to scheduler.Date) string {
	if from == to {
		return from.String()
	}
	return from.String() + " to " + to.String()
}

// Dates writes rising dates, with each run of three or more as a span.
func Dates(dates []scheduler.Date) string {
	var parts []string
	for len(dates) > 0 {
		n := 1
		for n < len(dates) && dates[n] == dates[0].Add(n) {
			n++
		}
		if n == 2 {
			n = 1
		}
		parts, dates = append(parts, Span(dates[0], dates[n-1])), dates[n:]
	}
	return strings.Join(parts, ", ")
}

// List joins items as "a, b and c", naming at most so many.
func List(items []string, most int) string {
	if len(items) > most {
		items = append(items[:most:most], fmt.Sprintf("%d more", len(items)-most))
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// Minutes returns a length of time in minutes, exact to the second.
func Minutes(d time.Duration) float64 { return math.Round(d.Minutes()*1e4) / 1e4 }

// Amount writes a load as "83 minutes" or "3 slots", or with its seconds if it has any.
func Amount(d time.Duration, slots bool) string {
	if slots || d%time.Minute != 0 {
		return Length(d, slots)
	}
	return Count(int(d/time.Minute), "minute")
}

// Percent writes a share as "93%".
func Percent(share float64) string { return strconv.Itoa(int(math.Round(100*share))) + "%" }

// Kind returns "learn", "review" or "task".
func Kind(s scheduler.Study) string {
	switch {
	case s.Task && s.Learns():
		return "task"
	case s.Learns():
		return "learn"
	}
	return "review"
}

// Step returns "learn", "learn 2/4", "review 2", or "review" for one that came before its window.
func Step(s scheduler.Study) string {
	if s.Sittings > 1 {
		return fmt.Sprintf("%s %d/%d", Kind(s), s.Sitting, s.Sittings)
	}
	if s.Learns() || s.Early {
		return Kind(s)
	}
	return Review(s.Number)
}

// Review returns "review 2".
func Review(number int) string { return "review " + strconv.Itoa(number) }

// Command writes arguments so that they can be pasted into a shell.
func Command(args []string) string {
	quoted := make([]string, len(args))
	for i, arg := range args {
		plain := strings.Trim(arg, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-=.,+/:_") == ""
		quoted[i] = arg
		if !plain || arg == "" {
			quoted[i] = "'" + strings.ReplaceAll(arg, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}

// Exam names an exam, as "Biology Paper 1" or "Biology exam".
func Exam(p scheduler.Paper) string {
	return strings.TrimSpace(p.Subject + " " + cmp.Or(p.Name, "exam"))
}

// ExamsFrom returns the exams from a day on, but for those of subjects that are not being studied.
func ExamsFrom(s scheduler.Settings, day scheduler.Date) []scheduler.Paper {
	return slices.DeleteFunc(Exams(s), func(e scheduler.Paper) bool {
		return e.Date < day || s.Subject(e.Subject).State != scheduler.Active
	})
}

// Countdown names the exams of today and tomorrow, and counts the days to the next. It is empty if none is to come.
func Countdown(s scheduler.Settings, today scheduler.Date) string {
	var sentences []string
	for rest := ExamsFrom(s, today); len(rest) > 0; {
		date, names := rest[0].Date, []string{}
		for ; len(rest) > 0 && rest[0].Date == date; rest = rest[1:] {
			names = append(names, "the "+Exam(rest[0]))
		}
		switch what := List(names, 4); date {
		case today:
			sentences = append(sentences, "Today: "+what+". Good luck!")
		case today + 1:
			return strings.Join(append(sentences, "Tomorrow: "+what+"."), " ")
		default:
			return strings.Join(append(sentences, Count(date.Sub(today), "day")+" to "+what+"."), " ")
		}
	}
	return strings.Join(sentences, " ")
}

// Exams returns every exam of a course by date, mocks and papers included.
func Exams(s scheduler.Settings) []scheduler.Paper {
	all := slices.Clone(s.Papers)
	for _, m := range s.Mocks {
		all = append(all, scheduler.Paper{Subject: m.Subject, Name: "mock", Date: m.Date})
	}
	for _, e := range s.Exams {
		all = append(all, scheduler.Paper{Subject: e.Subject, Date: e.Date})
	}
	slices.SortStableFunc(all, func(a, b scheduler.Paper) int { return a.Date.Sub(b.Date) })
	return all
}
