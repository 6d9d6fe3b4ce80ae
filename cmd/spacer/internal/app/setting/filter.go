package setting

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
)

// The flags that pick a calendar's events by name.
const (
	offMatching = "off-matching"
	offExcept   = "off-except"
)

// takeFilters notes the filters for the calendars among the flags. If there is no calendar,
// it adds flags that read the remembered ones again.
func (e *Editor) takeFilters(flags []message.Option) ([]message.Option, error) {
	e.filters = nil
	named := false
	for _, f := range flags {
		f.Value = strings.TrimSpace(f.Value)
		switch f.Name {
		case "off":
			named = named || e.isCalendar(f.Value)
		case offMatching, offExcept:
			if f.Value == "" {
				return nil, message.Bad(f, errors.New("write a part of an event's name, or none"))
			}
			e.filters = append(e.filters, f)
		}
	}
	if named || len(e.filters) == 0 {
		return flags, nil
	}
	var again []message.Option
	for _, source := range e.offSources() {
		again = append(again, message.Option{Name: "off", Value: source})
	}
	for _, f := range e.filters {
		if len(again) == 0 && !isNone(f.Value) {
			return nil, message.Bad(f, message.New("there is no calendar to pick events from").
				Set("give one", "off", "FILE.ics"))
		}
	}
	return append(again, flags...), nil
}

// updateFilters returns the filters for a calendar, and remembers them.
// The filters that a flag gives replace those that the same flag gave before.
func (e *Editor) updateFilters(source string) (own []scheduler.OffFilter) {
	var others []scheduler.OffFilter
	for _, old := range e.Settings.OffFilters {
		replaces := func(f message.Option) bool { return (f.Name == offExcept) == old.Except }
		switch {
		case old.Source != source:
			others = append(others, old)
		case !slices.ContainsFunc(e.filters, replaces):
			own = append(own, old)
		}
	}
	for _, f := range e.filters {
		filter := scheduler.OffFilter{Source: source, Text: f.Value, Except: f.Name == offExcept}
		if isNone(f.Value) {
			own = slices.DeleteFunc(own, func(old scheduler.OffFilter) bool { return old.Except == filter.Except })
		} else if !slices.Contains(own, filter) {
			own = append(own, filter)
		}
	}
	e.Settings.OffFilters = slices.Concat(others, own)
	return own
}

// isCalendar tells a file from days. A file that is named like a weekday or a date does not hide it.
func (e *Editor) isCalendar(text string) bool {
	if strings.EqualFold(filepath.Ext(text), ".ics") {
		return true
	}
	if _, err := e.stretch(text); err == nil || isNone(text) {
		return false
	}
	info, err := os.Stat(text)
	return err == nil && !info.IsDir()
}

// offSources returns the calendars of days off that the course remembers.
func (e *Editor) offSources() (sources []string) {
	for _, b := range e.Settings.Budgets {
		if b.Off && b.Source != "" {
			sources = append(sources, b.Source)
		}
	}
	for _, f := range e.Settings.OffFilters {
		sources = append(sources, f.Source)
	}
	slices.Sort(sources)
	return slices.Compact(sources)
}

// filter is one of the two settings that pick events. takeFilters has applied it before any calendar is read.
func filter(name, usage string) Setting {
	values := func(c *scheduler.Course) (texts []string) {
		for _, f := range c.Settings.OffFilters {
			if f.Except == (name == offExcept) && !slices.Contains(texts, f.Text) {
				texts = append(texts, f.Text)
			}
		}
		return texts
	}
	set := func(*Editor, string) error { return nil }
	return Setting{Name: name, Usage: usage, Control: Control{Input: Lines}, set: set, values: values}
}
