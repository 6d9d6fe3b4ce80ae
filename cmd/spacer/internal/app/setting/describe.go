package setting

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
)

// BudgetOption returns the flag that sets a budget.
func BudgetOption(b scheduler.Budget) message.Option {
	when := ""
	switch {
	case b.Source != "" && !b.Off:
		when = b.Source
	case b.Weekly && b.Week != 0:
		when = strings.ToLower(b.Weekday.String()[:3]) + "/" + string(rune(b.Week))
	case b.From != b.To:
		when = b.From.String() + ".." + b.To.String()
	case b.From != 0:
		when = b.From.String()
	case b.Weekly:
		when = strings.ToLower(b.Weekday.String()[:3])
	}
	amount := english.Length(b.Amount, false)
	switch {
	case b.Off:
		return message.Option{Name: "off", Value: when}
	case b.Slots:
		amount = fmt.Sprintf("%dslots", b.Amount/scheduler.Slot)
	case b.Amount%time.Minute == 0 && b.Amount%time.Hour != 0:
		amount = fmt.Sprintf("%dm", b.Amount/time.Minute)
	}
	return message.Option{Name: "daily", Value: strings.TrimPrefix(when+"="+amount, "=")}
}

func dailyValues(c *scheduler.Course) []string {
	if slices.ContainsFunc(c.Settings.Budgets, func(b scheduler.Budget) bool { return sortKey(b) == 0 }) {
		return budgetValues(c, false)
	}
	return append([]string{"auto"}, budgetValues(c, false)...)
}

// budgetValues returns the budgets, or the days off with neighbours joined.
func budgetValues(c *scheduler.Course, off bool) (values []string) {
	for rest := c.Settings.Budgets; len(rest) > 0; {
		b := rest[0]
		for rest = rest[1:]; b.Off && b.From != 0 && len(rest) > 0 && rest[0].Off && rest[0].From == b.To+1; {
			b.To, rest = rest[0].To, rest[1:]
		}
		if b.Off == off && !slices.Contains(values, BudgetOption(b).Value) {
			values = append(values, BudgetOption(b).Value)
		}
	}
	return values
}

// A Shown is a setting's flag and all the values that it has.
type Shown struct {
	Name   string
	Values []string
}

// Describe returns every setting of a course, defaults included, as its flag would take it.
func Describe(c *scheduler.Course) (shown []Shown) {
	for _, s := range All() {
		values := s.values(c)
		if len(values) == 0 {
			values = []string{"none"}
		}
		shown = append(shown, Shown{s.Name, values})
	}
	return shown
}

// Values returns those that a course has for a setting.
func Values(c *scheduler.Course, name string) []string { return named(name).values(c) }

// Changes names each setting that differs between two courses, with its new values.
func Changes(before, after *scheduler.Course) (changes []string) {
	old := Describe(before)
	for i, s := range Describe(after) {
		// A course that has a budget from the start never had a reserve to lose.
		unseen := s.Name == "reserve" && before.Timetable.Made == 0 && after.Settings.Reserve == 0
		// The default lengths follow the units, which are no setting.
		sameCosts := before.Settings.Learn == after.Settings.Learn && s.Name == "learn" ||
			before.Settings.Review == after.Settings.Review && s.Name == "review"
		if unseen || sameCosts || slices.Equal(s.Values, old[i].Values) {
			continue
		}
		change := s.Name + " " + english.List(s.Values, 6)
		if before.Timetable.Made != 0 {
			change += " (was " + english.List(old[i].Values, 3) + ")"
		}
		changes = append(changes, change)
	}
	return changes
}
