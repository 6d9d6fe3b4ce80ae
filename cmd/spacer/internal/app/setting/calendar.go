package setting

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/calendar/holidays"
	"github.com/spacer/spacer/cmd/spacer/internal/calendar/ical"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
)

const (
	// spareDays are read past the last exam, in case that is put off.
	spareDays = 366
	// mostClosing events are listed with their days, and mostNamed in each other list. Both fit on a screen.
	mostClosing = 30
	mostNamed   = 6
)

// readDaysOff closes a calendar's holidays, in place of those from its last reading.
func (e *Editor) readDaysOff(path string) error {
	source, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	planned := e.plannedDays()
	kept := ical.Span{First: planned.First, Last: planned.Last.Add(spareDays)}
	feed, err := ical.Read(path, e.Encoding, around(kept))
	if err != nil {
		return err
	}
	filters := e.updateFilters(source)
	reading := holidays.Find(feed, filters)
	doubts := reading.Doubts(planned)
	if len(doubts) > 0 {
		return question(path, doubts).With(plainHolidays(feed, reading, kept, planned)...)
	}
	// Days that have passed stay as they were, since gaps may have been counted by them.
	e.Settings.Budgets = slices.DeleteFunc(e.Settings.Budgets, func(b scheduler.Budget) bool {
		return b.Off && b.Source == source && b.To >= kept.First
	})
	for _, day := range datesOf(reading.Days(kept)) {
		e.setBudget(scheduler.Budget{From: day, To: day, Off: true, Source: source})
	}
	e.Notices = append(e.Notices, closedLines(path, reading, planned)...)
	e.Notices = append(e.Notices, openLines(reading, planned)...)
	if feed.InclusiveEnds {
		e.Notices = append(e.Notices, message.New("Its one-day events end on the day that they start, "+
			"so longer ones include the day on which they end."))
	}
	for _, f := range filters {
		matches := func(o ical.Occurrence) bool { return holidays.Holds(o.Name, f.Text) }
		if !slices.ContainsFunc(feed.Occurrences, matches) {
			e.Notices = append(e.Notices, message.New("None of its events has %q in its name.", f.Text))
		}
	}
	return nil
}

// plannedDays returns the days on which a study may fall, also of units that are still to be added.
func (e *Editor) plannedDays() ical.Span {
	last := e.Today
	for _, u := range e.Units {
		last = max(last, cmp.Or(e.Settings.End(u), e.Visible(e.Today)))
	}
	for _, exam := range e.Settings.Exams {
		last = max(last, exam.Date.Add(-1))
	}
	if len(e.Units)+len(e.Settings.Exams) == 0 {
		last = e.Visible(e.Today)
	}
	return ical.Span{First: min(e.Today, cmp.Or(e.Past, e.Today)), Last: last}
}

// question asks about the doubtful events.
func question(path string, doubts []ical.Occurrence) message.Message {
	return message.New("%s: the names of some events do not say whether they are days off: %s.", path, namesOf(doubts)).
		Set("pick the events that are", offMatching, "TEXT").Set("leave out all that are not", offExcept, "TEXT")
}

// plainHolidays offers the options that close only those, if there are any. It reads
// the calendar with them, so that the days that it names are the days that they close.
func plainHolidays(feed ical.Feed, r holidays.Reading, kept, planned ical.Span) []message.Remedy {
	var options []message.Option
	var filters []scheduler.OffFilter
	for _, text := range r.Keywords(kept, mostClosing) {
		options = append(options, message.Option{Name: offMatching, Value: text})
		filters = append(filters, scheduler.OffFilter{Text: text})
	}
	if len(options) == 0 {
		return nil
	}
	picked := holidays.Find(feed, filters)
	for _, span := range r.Breaks {
		if span = span.Intersect(kept); span.Len() > 0 && !slices.Contains(picked.Days(span), span) {
			picked.Breaks = append(picked.Breaks, span)
			options = append(options, message.Option{Name: "off", Value: span.First.String() + ".." + span.Last.String()})
		}
	}
	days := cmp.Or(english.Dates(datesOf(picked.Days(planned))), "no day of the plan")
	return []message.Remedy{{To: "close only the plain holidays (" + days + ")", Options: options}}
}

func datesOf(spans []ical.Span) (dates []scheduler.Date) {
	for _, span := range spans {
		for day := span.First; day <= span.Last; day++ {
			dates = append(dates, day)
		}
	}
	return dates
}

// closedLines tells which days are closed, and by what.
func closedLines(path string, r holidays.Reading, planned ical.Span) []message.Message {
	dates := datesOf(r.Days(planned))
	if len(dates) == 0 {
		return []message.Message{message.New("%s closes no day in %s.", path, spanText(planned))}
	}
	causes := within(slices.Concat(r.Closed, breaksOf(r)), planned)
	slices.SortStableFunc(causes, func(a, b ical.Occurrence) int { return a.Whole.First.Sub(b.Whole.First) })
	var names []string
	days := map[string][]string{}
	for _, o := range causes {
		if days[o.Name] == nil {
			names = append(names, o.Name)
		}
		days[o.Name] = append(days[o.Name], spanText(o.Whole.Intersect(planned)))
	}
	lines := []string{fmt.Sprintf("%s closes %s: %s.", path, english.Count(len(dates), "day"), english.Dates(dates))}
	for _, name := range names[:min(len(names), mostClosing)] {
		lines = append(lines, fmt.Sprintf("- %s: %s", shown(name), english.List(slices.Compact(days[name]), mostNamed)))
	}
	if len(names) > mostClosing {
		lines = append(lines, fmt.Sprintf("- and %s", english.Count(len(names)-mostClosing, "more event")))
	}
	return append(message.Texts(lines), message.New("Those days are off.").
		Set("leave an event out", offExcept, "TEXT").Set("open a day", "daily", "DATE=LENGTH"))
}

// openLines tells what the calendar holds that closes nothing.
func openLines(r holidays.Reading, planned ical.Span) (lines []message.Message) {
	leftOut, timed := within(r.LeftOut, planned), within(r.Timed, planned)
	later := within(r.Unclear, ical.Span{First: planned.Last.Add(1), Last: planned.Last.Add(spareDays)})
	if len(leftOut) > 0 {
		lines = append(lines, message.New("Not days off: %s.", namesOf(leftOut)).Set("pick others", offMatching, "TEXT"))
	}
	if len(later) > 0 {
		lines = append(lines, message.New("Unclear after %s, and left open: %s.", planned.Last, namesOf(later)))
	}
	for _, gap := range r.Gaps {
		if gap.Intersect(planned).Len() > 0 {
			lines = append(lines, message.New("Some days between two terms stay open").
				Set("close them", "off", gap.First.String()+".."+gap.Last.String()))
		}
	}
	if len(timed) > 0 {
		lines = append(lines, message.New("Ignored %s, as only a whole day closes: %s.",
			english.Count(len(timed), "timed event"), namesOf(timed)))
	}
	return lines
}

func within(occurrences []ical.Occurrence, dates ical.Span) (found []ical.Occurrence) {
	for _, o := range occurrences {
		days := o.Whole
		if days.Len() == 0 {
			days = o.Days
		}
		if days.Intersect(dates).Len() > 0 {
			found = append(found, o)
		}
	}
	return found
}

func namesOf(occurrences []ical.Occurrence) string {
	var names []string
	seen := map[string]bool{}
	for _, o := range occurrences {
		if !seen[o.Name] {
			seen[o.Name], names = true, append(names, `"`+shown(o.Name)+`"`)
		}
	}
	return english.List(names, mostNamed)
}

func shown(name string) string { return cmp.Or(name, "(no name)") }

func spanText(s ical.Span) string { return english.Span(s.First, s.Last) }
