package setting

import (
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/timetable"
)

// A Setting is a remembered rule of a course. To add one, declare it here, in
// [scheduler.Settings], and as a column in package store and a migration.
type Setting struct {
	Name  string
	Usage string // a word in backquotes names its value; a switch has none
	Control
	turn   int // flags of a later turn are applied later
	set    func(e *Editor, value string) error
	values func(c *scheduler.Course) []string // as set takes them
}

// Calendars are read up to the exam, so budgets wait for it. A plain
// budget ends the reserve, unless that is given too.
const budgetTurn, reserveTurn = 1, 2

// All returns the settings, in the order in which they are shown.
var All = sync.OnceValue(func() []Setting {
	type settings = scheduler.Settings
	return []Setting{
		{
			Control: Control{Group: Exams, Label: "Exam", Input: field.Date},
			Name:    "exam", set: (*Editor).exam, values: examValues,
			Usage: "the exam's `DATE`, NAME=DATE for a subject or a paper, or SUBJECT=never; study ends the day before; repeats",
		}, {
			Control: Control{Group: Exams, Label: "Mock exams", Input: field.Text},
			Name:    "mock", Usage: "an earlier exam's `DATE`, or SUBJECT=DATE; all is learned before it; repeats",
			set: (*Editor).mock, values: func(c *scheduler.Course) []string { return dateValues(c.Settings.Mocks) },
		}, {
			Control: Control{Group: Rare, Label: "Learn everything by this date, or as in Biology=1 May", Input: Lines},
			Name:    "learn-by", Usage: "the last `DATE` for a first study, or SUBJECT=DATE; repeats",
			set:    func(e *Editor, value string) error { return setDate(e, &e.Settings.LearnBy, value, 0) },
			values: func(c *scheduler.Course) []string { return dateValues(c.Settings.LearnBy) },
		}, {
			Control: Control{Group: Hours, Label: "Time to study", Input: field.Text},
			Name:    "daily", turn: budgetTurn, values: dailyValues,
			Usage: "the `BUDGET`: 90m, sat=3h, mon/A=1slot, FROM..TO=4h, FILE.ics=20m or auto, the least that works; repeats",
			set:   func(e *Editor, value string) error { return e.budget(value, false) },
		},
		single("reserve", "the `PERCENT` by which a repair may raise a day above the least peak (default: 25%)",
			func(s *settings) *int { return &s.Reserve }, percent).at(reserveTurn).
			shown(Rare, "How much longer a day may get, to catch up"),
		{
			Control: Control{Group: Hours, Label: "Days off", Input: field.Text},
			Name:    "off", Usage: "`DAYS` off: sun, sat,sun, DATE, FROM..TO or FILE.ics; repeats", turn: budgetTurn,
			set:    func(e *Editor, value string) error { return e.budget(value, true) },
			values: func(c *scheduler.Course) []string { return budgetValues(c, true) },
		},
		filter(offMatching, "only a calendar's events with this `TEXT` in their names close days; repeats").
			shown(Rare, "In a calendar given in the terminal, only events with these words are days off"),
		filter(offExcept, "a calendar's events close days unless this `TEXT` is in their names; repeats").
			shown(Rare, "In such a calendar, events with these words are no days off"),
		spans("pause", "`DAYS` that are closed and that gaps do not count, as FROM..TO; repeats",
			func(s *settings) *[]scheduler.Span { return &s.Pauses }, (*scheduler.Course).Pause).
			shown(Rare, "Pauses, as in 2027-02-15..2027-02-21"),
		spans("missed", "`DAYS` on which nothing was studied after all, as DATE or FROM..TO; repeats",
			func(s *settings) *[]scheduler.Span { return &s.Missed }, (*scheduler.Course).Miss).
			shown(Class, "Days on which nothing was taught"),
		single("week-a", "a `DATE` in an A week; weeks with no open day are neither A nor B",
			func(s *settings) *scheduler.Date { return &s.WeekA }, date).
			shown(Class, "A day in an A week"),
		{
			Control: Control{Group: Class, Label: "A calendar file whose events are the lessons", Input: File},
			Name:    "lessons", Usage: "a calendar `FILE` whose events are the open days", turn: budgetTurn,
			set:    (*Editor).lessons,
			values: func(c *scheduler.Course) []string { return strings.FieldsFunc(c.Settings.Lessons.Source, isBreak) },
		}, {
			Control: Control{Group: Class, Label: "Only events with these words are lessons", Input: field.Text},
			Name:    "lessons-matching", Usage: "only the events with this `TEXT` in their names are lessons",
			set:    (*Editor).lessonsMatching,
			values: func(c *scheduler.Course) []string { return strings.FieldsFunc(c.Settings.Lessons.Matching, isBreak) },
		},
		single("start", "the first study `DATE`", func(s *settings) *scheduler.Date { return &s.Start }, date).
			shown(Usual, "First day of study"),
		single("gaps", "the `GAPS`: standard, dense, light, a name of your own, 1-3,3-7,7-14 or recall=85-95",
			func(s *settings) *string { return &s.Gaps }, gaps).
			shown(Rare, "Days between reviews: standard, dense, light, or as in 1-3,3-7"),
		single("min-reviews", "the least `NUMBER` of reviews for each unit (default: 3, or fewer before a near exam)",
			func(s *settings) **int { return &s.MinReviews }, reviews).
			shown(Rare, "Reviews that every topic must have"),
		single("final", "study every unit in the last `DAYS` before its exam, such as 14d",
			func(s *settings) *int { return &s.FinalDays }, days).
			shown(Usual, "Go over everything in the last days, as in 14d"),
		single("max-new", "the most new units in a day, as a `NUMBER`",
			func(s *settings) *int { return &s.MaxNew }, number(1, timetable.MaxUnits)).
			shown(Rare, "Most new topics in a day"),
		single("max-reviews", "the most reviews in a day, as a `NUMBER`",
			func(s *settings) *int { return &s.MaxReviews }, number(1, timetable.MaxUnits)).
			shown(Rare, "Most reviews in a day"),
		single("session", "the `LENGTH` of the longest sitting; longer topics are learned over several",
			func(s *settings) *time.Duration { return &s.Session }, length).
			shown(Usual, "Longest time on one topic in a day, as in 45m"),
		cost("learn", "the `LENGTH` of a first study, for units that give none (default: 30m; a card 20s)",
			func(s *settings) *time.Duration { return &s.Learn }).
			shown(Usual, "Usual time to learn a topic"),
		cost("review", "the `LENGTH` of a review, for units that give none (default: 10m; a card 8s)",
			func(s *settings) *time.Duration { return &s.Review }).
			shown(Usual, "Usual time to review a topic"),
		single("pace", "the `NUMBER` that lengths are multiplied by, such as 1.5, or auto to follow the timed studies",
			func(s *settings) *float64 { return &s.Pace }, pace).
			shown(Usual, "Your pace: 1.5 allows half as long again"),
		single("any-order", "let a subject's units start in any order",
			func(s *settings) *bool { return &s.AnyOrder }, either("false", "true")).
			shown(Rare, "A subject's topics can start in any order"),
		single("in-order", "start the units in the order listed, across subjects",
			func(s *settings) *bool { return &s.InOrder }, either("false", "true")).
			shown(Class, "Topics start in the order listed, across subjects"),
		single("assume-done", "take past studies as done, but on the days that were missed",
			func(s *settings) *bool { return &s.AssumeDone }, either("false", "true")).
			shown(Class, "Lessons count as taught unless I say not"),
		single("count-in", "what gaps count, as a `UNIT`: days, or lessons for study days only",
			func(s *settings) *bool { return &s.CountLessons }, either("days", "lessons")).
			shown(Class, "Count the gaps between reviews in lessons, not days"),
		single("remind", "the `TIME` of a daily alarm in the calendar's feed and exports, such as 17:00",
			func(s *settings) *string { return &s.Remind }, timeOfDay).shown(Usual, "Remind me in my calendar at, as in 17:00"),
		{
			Control: Control{Group: Rare, Label: "Topics to leave out, one on each line", Input: Lines},
			Name:    "skip", Usage: "leave a `UNIT` out; repeats", set: (*Editor).skip, values: skipped,
		},
	}
})

// Exists reports whether there is a setting of a name.
func Exists(name string) bool {
	return slices.ContainsFunc(All(), func(s Setting) bool { return s.Name == name })
}

// Remind sets the time of the alarms.
func Remind(s *scheduler.Settings, text string) error {
	if err := timeOfDay.set(nil, &s.Remind, text); err != nil {
		return message.Bad(message.Option{Name: "remind", Value: text}, err)
	}
	return nil
}

// Label returns what the page calls a setting, or "".
func Label(name string) string {
	if !Exists(name) {
		return ""
	}
	return named(name).Label
}

func named(name string) Setting {
	return All()[slices.IndexFunc(All(), func(s Setting) bool { return s.Name == name })]
}

func (s Setting) at(turn int) Setting {
	s.turn = turn
	return s
}

// single is a setting with one value, which "none" clears.
func single[T comparable](name, usage string, field func(*scheduler.Settings) *T, k kind[T]) Setting {
	return Setting{
		Name: name, Usage: usage, Control: k.control,
		set:    func(e *Editor, value string) error { return k.set(e, field(&e.Settings), value) },
		values: func(c *scheduler.Course) []string { return []string{k.text(*field(&c.Settings))} },
	}
}

// cost is a length whose default is shown as the units have it, or as "default" where cards and topics mix.
func cost(name, usage string, field func(*scheduler.Settings) *time.Duration) Setting {
	s := single(name, usage, field, length)
	s.values = func(c *scheduler.Course) []string {
		usual := func(card bool) string {
			own := scheduler.Settings{Learn: c.Settings.Learn, Review: c.Settings.Review}
			own.Learn, own.Review = own.Costs(scheduler.Unit{Card: card})
			return length.text(*field(&own))
		}
		has := func(card bool) bool {
			return slices.ContainsFunc(c.Units, func(u scheduler.Unit) bool { return u.Card == card && !u.Removed })
		}
		if has(true) && has(false) && usual(true) != usual(false) {
			return []string{"default"}
		}
		return []string{usual(has(true))}
	}
	return s
}

func skipped(c *scheduler.Course) (labels []string) {
	for _, u := range c.Units {
		if u.Skipped && !u.Removed {
			labels = append(labels, u.Label())
		}
	}
	return labels
}

func isBreak(r rune) bool { return r == '\n' }
