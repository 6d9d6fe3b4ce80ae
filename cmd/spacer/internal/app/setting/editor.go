// Package setting declares each setting of a course: its option, how that is read, and how it is
// shown. Its [Editor] changes a course. Start at settings.go.
package setting

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/app/lookup"
	"github.com/spacer/spacer/cmd/spacer/internal/format/textfile"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
)

// A Request is some changes of settings. Options hold values as people write them.
type Request struct {
	Options []message.Option
	Budgets []scheduler.Budget // each in place of those that it covers
	Usual   []scheduler.Budget // days that lose their own budgets, before the others are given
}

// One returns the request for one value.
func One(name, value string) Request {
	return Request{Options: []message.Option{{Name: name, Value: value}}}
}

// Empty reports whether the request asks for nothing.
func (r Request) Empty() bool { return len(r.Options)+len(r.Budgets)+len(r.Usual) == 0 }

// An Editor applies flags to a course.
type Editor struct {
	*scheduler.Course
	Today    scheduler.Date
	Encoding textfile.Encoding // of calendars
	// Past is the first day that a calendar of days off is read for, if that is before Today.
	Past       scheduler.Date
	Notices    []message.Message
	index      *lookup.Index
	goodGaps   string // the last that a unit was found to have rightly
	examGiven  bool   // for all subjects, by these flags
	mocksGiven []scheduler.Milestone
	had        []scheduler.Milestone // dates that may be given again, though they have passed
	filters    []message.Option      // for the calendars that are read
}

func (e *Editor) units() *lookup.Index {
	if e.index == nil {
		e.index = lookup.Of(e.Course)
	}
	return e.index
}

// Apply takes the flags by their settings' turns, and otherwise in order.
func (e *Editor) Apply(r Request) error {
	e.had = slices.Concat(e.Settings.Mocks, e.Settings.LearnBy)
	for _, b := range r.Usual {
		e.clearBudgets(b)
	}
	for _, b := range r.Budgets {
		e.setBudget(b)
	}
	e.sortBudgets()
	flags, err := e.takeFilters(r.Options)
	if err != nil {
		return err
	}
	flags = slices.Clone(flags)
	given := func(name string) bool {
		return slices.ContainsFunc(flags, func(f message.Option) bool { return f.Name == name })
	}
	if source := e.Settings.Lessons.Source; source != "" && given("lessons-matching") && !given("lessons") {
		flags = append(flags, message.Option{Name: "lessons", Value: source})
	}
	slices.SortStableFunc(flags, func(a, b message.Option) int { return named(a.Name).turn - named(b.Name).turn })
	for _, f := range flags {
		err := named(f.Name).set(e, strings.TrimSpace(f.Value))
		if unreadable, ok := errors.AsType[fileError](err); ok {
			return unreadable.error
		} else if err != nil {
			return message.Bad(f, err)
		}
	}
	for _, b := range e.Settings.Budgets {
		if b.Week != 0 && e.Settings.WeekA == 0 {
			return message.Bad(BudgetOption(b), message.New("it is not known which week is A").Set("say so", "week-a", "DATE"))
		}
		if b.Amount > 0 && b.Slots != e.Settings.Slots() {
			return message.Bad(BudgetOption(b), message.New("other budgets are in slots; give them all in the same way").
				Set("clear the old ones first", "daily", "none"))
		}
	}
	return nil
}

func isNone(text string) bool { return strings.EqualFold(text, "none") }

func (e *Editor) date(text string) (scheduler.Date, error) { return parse.Date(text, e.Today) }

func (e *Editor) skip(name string) error {
	if isNone(name) {
		for i := range e.Units {
			e.Units[i].Skipped = false
		}
		return nil
	}
	id, err := e.units().Find(name)
	if err = cmp.Or(e.units().NotSubject(name), err); err != nil {
		return err
	}
	e.Unit(id).Skipped = true
	return nil
}
