package setting

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
)

// A fileError is no fault of the flag that named the file.
type fileError struct{ error }

// budget applies one value of daily or, with off, of off.
func (e *Editor) budget(value string, off bool) error {
	s := &e.Settings
	switch {
	case isNone(value):
		s.Budgets = slices.DeleteFunc(s.Budgets, func(b scheduler.Budget) bool { return b.Off == off })
		if off {
			s.OffFilters = nil
		}
	case off && e.isCalendar(value):
		if err := e.readDaysOff(value); err != nil {
			return fileError{err}
		}
	default:
		if err := e.writtenBudget(value, off); err != nil {
			return err
		}
	}
	e.sortBudgets()
	return nil
}

// sortBudgets lets equal settings compare equal. Only the order of dates matters, and that stays.
func (e *Editor) sortBudgets() {
	slices.SortStableFunc(e.Settings.Budgets, func(a, b scheduler.Budget) int { return sortKey(a) - sortKey(b) })
}

func (e *Editor) writtenBudget(value string, off bool) (err error) {
	split := strings.LastIndexByte(value, '=')
	when, amount, limited := strings.TrimSpace(value[:max(split, 0)]), value[split+1:], split >= 0
	switch {
	case off:
		when, amount, limited = value, "0", true
	case !limited:
		amount = value
	}
	rules := []scheduler.Budget{{}}
	if limited && e.isCalendar(when) {
		rules, err = e.shiftDays(when)
	} else if limited {
		rules, err = e.days(when)
	}
	if err != nil {
		return err
	}
	amount = strings.ToLower(strings.TrimSpace(amount))
	if !limited {
		e.Settings.Reserve = 0
	}
	if amount == "auto" && limited {
		return errors.New("auto is for all the days that have no budget of their own; write none to take this one away")
	}
	for _, rule := range rules {
		if amount == "auto" || amount == "none" {
			e.clearBudgets(rule)
			continue
		}
		if rule.Amount, rule.Slots, err = parse.Amount(amount); err != nil {
			return err
		}
		rule.Off = off
		e.setBudget(rule)
	}
	return nil
}

// setBudget adds a budget in place of those that it covers.
func (e *Editor) setBudget(b scheduler.Budget) {
	e.clearBudgets(b)
	e.Settings.Budgets = append(e.Settings.Budgets, b)
}

// clearBudgets removes the budgets that b covers. A calendar leaves the days off
// that were given in another way, as they must outlast its next reading.
func (e *Editor) clearBudgets(b scheduler.Budget) {
	e.Settings.Budgets = slices.DeleteFunc(e.Settings.Budgets, func(old scheduler.Budget) bool {
		outlasts := b.Source != "" && (old.Off || !b.Off) && old.Source != b.Source
		return covers(b, old) && !outlasts
	})
}

// sortKey puts the plain budget first, then weekdays from Monday, then dates.
func sortKey(b scheduler.Budget) int {
	switch {
	case b.From != 0:
		return 8
	case b.Weekly:
		return 1 + (int(b.Weekday)+6)%7
	}
	return 0
}

func covers(b, old scheduler.Budget) bool {
	return sortKey(b) == sortKey(old) && (b.Week == old.Week || b.Week == 0) && b.From <= old.From && old.To <= b.To
}

// days reads weekdays, dates or ranges of either, as budgets with no amount yet.
func (e *Editor) days(text string) ([]scheduler.Budget, error) {
	rules, err := e.stretch(text)
	if err == nil || !strings.Contains(text, ",") {
		return rules, err
	}
	// In mon,wed/A the week is that of both.
	if strings.Count(text, "/") == 1 && strings.LastIndexByte(text, '/') == len(text)-2 {
		text = strings.ReplaceAll(text, ",", text[len(text)-2:]+",")
	}
	rules = nil
	for part := range strings.SplitSeq(text, ",") {
		more, err := e.stretch(strings.TrimSpace(part))
		if err != nil {
			return nil, err
		}
		rules = append(rules, more...)
	}
	return rules, nil
}

func (e *Editor) stretch(text string) (rules []scheduler.Budget, err error) {
	var week scheduler.Week
	if days, letter, _ := strings.Cut(strings.ToUpper(text), "/"); letter == "A" || letter == "B" {
		text, week = days, scheduler.Week(letter[0])
	}
	from, to, ranged := strings.Cut(text, "..")
	if !ranged {
		to = from
	}
	firstName, lastName, dashed := strings.Cut(text, "-")
	if !dashed {
		firstName, lastName = from, to
	}
	first, isDay := parse.Weekday(strings.TrimSpace(firstName))
	if last, alsoDay := parse.Weekday(strings.TrimSpace(lastName)); isDay && alsoDay {
		for n := range (last-first+7)%7 + 1 {
			rules = append(rules, scheduler.Budget{Weekly: true, Weekday: (first + n) % 7, Week: week})
		}
		return rules, nil
	}
	var b scheduler.Budget
	if b.From, err = parse.Date(from, e.Today); err != nil {
		if !strings.ContainsAny(from, "0123456789") {
			err = fmt.Errorf("%q is not a weekday or a date; write sun, sat,sun, 2027-05-12 or FROM..TO", from)
		}
		return nil, err
	}
	if b.To, err = parse.Date(to, e.Today); err == nil && b.To < b.From {
		err = fmt.Errorf("the range runs backwards, from %s to %s; put the earlier date first, with its year",
			b.From, b.To)
	}
	return []scheduler.Budget{b}, err
}
