package setting

import (
	"errors"
	"path/filepath"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/calendar/holidays"
	"github.com/spacer/spacer/cmd/spacer/internal/calendar/ical"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
)

// eventDays returns the coming days that a calendar's events touch, if their names hold a text.
func (e *Editor) eventDays(path, text string) (source string, days []scheduler.Date, err error) {
	span := e.plannedDays()
	span.Last = span.Last.Add(spareDays)
	feed, err := ical.Read(path, e.Encoding, span)
	if err != nil {
		return "", nil, fileError{err}
	}
	for _, o := range feed.Occurrences {
		touched := o.Days.Intersect(span)
		for day := touched.First; day <= touched.Last && (text == "" || holidays.Holds(o.Name, text)); day++ {
			days = append(days, day)
		}
	}
	source, err = filepath.Abs(path)
	return source, slices.Compact(slices.Sorted(slices.Values(days))), err
}

func (e *Editor) lessonsMatching(text string) error {
	e.Settings.Lessons.Matching = ""
	if !isNone(text) {
		e.Settings.Lessons.Matching = parse.Name(text)
	}
	return nil
}

func (e *Editor) lessons(path string) error {
	lessons := &e.Settings.Lessons
	if isNone(path) {
		*lessons = scheduler.Lessons{}
		return nil
	}
	source, days, err := e.eventDays(path, lessons.Matching)
	switch {
	case err != nil:
		return err
	case len(days) == 0 && lessons.Matching != "":
		return message.New("none of its coming events has %q in its name", lessons.Matching).
			Set("pick others", "lessons-matching", "TEXT")
	case len(days) == 0:
		return errors.New("it has no event from today on")
	}
	// Past lessons stay, since gaps may have been counted by them.
	past, _ := slices.BinarySearch(lessons.Dates, e.plannedDays().First)
	lessons.Source, lessons.Dates = source, append(lessons.Dates[:past:past], days...)
	planned, _ := slices.BinarySearch(days, e.plannedDays().Last+1)
	e.Notices = append(e.Notices, message.New("%s has lessons on %s of the plan, from %s.",
		path, english.Count(planned, "day"), english.Day(days[0])))
	return nil
}

// shiftDays returns a budget with no amount yet for each day of a calendar's events, and clears its last reading.
func (e *Editor) shiftDays(path string) (budgets []scheduler.Budget, err error) {
	source, days, err := e.eventDays(path, "")
	e.Settings.Budgets = slices.DeleteFunc(e.Settings.Budgets, func(b scheduler.Budget) bool {
		return !b.Off && b.Source == source && b.To >= e.Today
	})
	for _, day := range days {
		budgets = append(budgets, scheduler.Budget{From: day, To: day, Source: source})
	}
	if err == nil && len(days) == 0 {
		e.Notices = append(e.Notices, message.New("%s has no event from today on, so it changes no day.", path))
	}
	return budgets, err
}
