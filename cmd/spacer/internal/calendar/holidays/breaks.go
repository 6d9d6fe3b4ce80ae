package holidays

import (
	"cmp"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/calendar/ical"
	"github.com/spacer/spacer/scheduler"
)

const (
	// LongestBreak is the most days between two terms. A longer gap is more likely a term that the feed lacks.
	LongestBreak = 130
	// shortestBreak is longer than a weekend.
	shortestBreak = 3
	// shortestTerm keeps an event such as "Term 2 photos" from passing for a term.
	shortestTerm = 21
)

// betweenTerms returns the stretches from the end of one term to the start of the next. They are breaks,
// or gaps if something else goes on in them, such as exams. It passes over those that the feed lists as
// holidays. Without guess, a stretch is a break only if a holiday's own start or end bounds it.
func betweenTerms(events []event, guess bool) (breaks, gaps []ical.Span) {
	var began *event // the end of a term or the start of a holiday; nil during a term
	var busyUntil scheduler.Date
	var listed []ical.Span
	for _, e := range withTermsAsMarks(events) {
		switch {
		case e.kind == termEnd || e.kind == holidayStart && (began == nil || busyUntil > began.Days.Last):
			began, listed = &e, nil
		case e.kind == holiday || e.kind == feast:
			listed = append(listed, e.Whole)
		case e.kind == work && e.Whole.Len() > 0:
			busyUntil = max(busyUntil, e.Whole.Last)
		case (e.kind == termStart || e.kind == holidayEnd) && began != nil:
			between := ical.Span{First: began.Days.Last + 1, Last: e.Days.First - 1}
			named := began.kind == holidayStart || e.kind == holidayEnd
			switch {
			case between.Len() > LongestBreak || 2*daysWithin(listed, between) >= between.Len():
			case between.Len() < shortestBreak && !named:
			case began.kind == holidayStart && e.kind == holidayEnd, busyUntil < between.First && (guess || named):
				breaks = append(breaks, between)
			default:
				gaps = append(gaps, between)
			}
			began = nil
		}
	}
	return breaks, gaps
}

// withTermsAsMarks replaces the events that are terms, or parts of terms, by marks on their first and last days.
func withTermsAsMarks(events []event) (marked []event) {
	var terms []ical.Span
	var others []event
	for _, e := range events {
		if e.kind == term {
			terms = append(terms, e.Days)
		} else {
			others = append(others, e)
		}
	}
	mark := func(k kind, first, last scheduler.Date) {
		days := ical.Span{First: first, Last: last}
		marked = append(marked, event{ical.Occurrence{Days: days, Whole: days}, k})
	}
	for _, s := range ical.Union(terms) {
		if s.Len() >= shortestTerm {
			mark(termStart, s.First, s.First)
			mark(termEnd, s.Last, s.Last)
		}
		mark(work, s.First, s.Last)
	}
	marked = append(marked, others...)
	// On one day, a start comes first: the other events of that day belong to the new term.
	slices.SortStableFunc(marked, func(a, b event) int {
		return cmp.Or(a.Days.First.Sub(b.Days.First), int(a.kind-b.kind))
	})
	return marked
}

func daysWithin(spans []ical.Span, dates ical.Span) (days int) {
	for _, s := range ical.Union(spans) {
		days += s.Intersect(dates).Len()
	}
	return days
}
