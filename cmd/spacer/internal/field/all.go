package field

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
)

// All returns the fields, in the order in which they are shown.
var All = sync.OnceValue(func() []Field {
	type unit = scheduler.Unit
	return []Field{
		length.of(func(u *unit) *time.Duration { return &u.Learn }, Field{
			Name: Learn, Column: "minutes", Label: "Time to learn", Usage: "the `LENGTH` of its first study",
		}),
		length.of(func(u *unit) *time.Duration { return &u.Review }, Field{
			Name: Review, Column: "review minutes", Label: "Time to review", Usage: "the `LENGTH` of each review",
		}),
		asWritten.of(func(u *unit) *string { return &u.Gaps }, Field{
			Name: Gaps, Label: "Days between reviews, as in 1-3,3-7", Usage: "its own `GAPS`", Rare: true,
		}),
		// Only a course can tell which of these names are units, so its editor sorts them.
		names.of(func(u *unit) *[]string { return &u.AfterSubjects }, Field{
			Name: After, Label: "Comes after these topics or subjects", Rare: true,
			Usage: "a `UNIT` or a subject that must be learned first; repeats",
		}),
		date.of(func(u *unit) *scheduler.Date { return &u.Earliest }, Field{
			Name: Earliest, Label: "Not before", Input: Date, Usage: "the first `DATE` on which it can start",
		}),
		date.of(func(u *unit) *scheduler.Date { return &u.Deadline }, Field{
			Name: Deadline, Label: "Deadline", Input: Date, Usage: "the last `DATE` for any study of it",
		}),
		plain(parse.Confidence, strconv.Itoa).of(func(u *unit) *int { return &u.Confidence }, Field{
			Name: Confidence, Label: "How well you know it, from 1 to 5", Rare: true,
			Usage: "how well it is known already, as a `LEVEL`: red, amber, green, or 1 to 5",
			Headers: "confidence, rag, rag rating, confidence level, confidence rating, traffic light, " +
				"self assessment, self rating, understanding, familiarity",
		}),
		pastDate.of(func(u *unit) *scheduler.Date { return &u.LastStudied }, Field{
			Name: LastStudied, Column: "last studied", Label: "Last studied, before this plan", Input: Date, Rare: true,
			Usage:   "the `DATE` on which it was last studied, if it is learned already",
			Headers: "last studied, last study, last reviewed, last review, last revised, date studied, studied on",
		}),
		weight.of(func(u *unit) *float64 { return &u.Weight }, Field{
			Name: "weight", Label: "Weight in the exam",
			Usage: "its `WEIGHT` in the exam: a number, 15%, or high, medium or low (default: 1)",
			Headers: "weight, weighting, exam weight, exam weighting, mark, marks, exam mark, total mark, max mark, " +
				"maximum mark, importance, yield, priority",
		}),
		plain(parse.Sessions, strconv.Itoa).of(func(u *unit) *int { return &u.Sessions }, Field{
			Name: "sessions", Label: "Sittings to learn it", Usage: "the `NUMBER` of sittings in which it is learned",
			Headers: "session, sitting, lesson, number of sessions, number of lessons, no of lessons, lesson count",
		}),
		yesOrNo.of(func(u *unit) *bool { return &u.Task }, Field{
			Name: Task, Column: "kind", Label: "It happens once, as a past paper does", Input: Switch, Rare: true,
			Usage: "it happens once, and has no reviews",
		}),
		names.of(func(u *unit) *[]string { return &u.Exams }, Field{
			Name: "exams", Label: "Its papers, as in Paper 1; Paper 2", Rare: true,
			Usage:   "the `NAMES` of its exams, as in 'Mock; Paper 1'",
			Headers: "exam, exam paper, examined in, assessed in, paper",
		}),
	}
})

var (
	length    = plain(parse.Cost, func(d time.Duration) string { return english.Length(d, false) })
	weight    = plain(parse.Weight, func(w float64) string { return strconv.FormatFloat(w, 'f', -1, 64) })
	asWritten = plain(func(text string) (string, error) { return text, nil }, strings.TrimSpace)
	names     = plain(
		func(text string) ([]string, error) {
			all := parse.Names(text)
			if slices.ContainsFunc(all, func(name string) bool { return utf8.RuneCountInString(name) > limit.NameRunes }) {
				return nil, limit.Exceeded(limit.NameRunes, "characters in a name")
			}
			return all, nil
		},
		func(names []string) string { return strings.Join(names, "; ") },
	)
	yesOrNo = plain(func(text string) (bool, error) {
		if !strings.EqualFold(text, "true") && !strings.EqualFold(text, "false") {
			return false, errors.New("write false or true")
		}
		return strings.EqualFold(text, "true"), nil
	}, strconv.FormatBool)
	date     = kind[scheduler.Date]{parse.Date, scheduler.Date.String}
	pastDate = kind[scheduler.Date]{func(text string, today scheduler.Date) (scheduler.Date, error) {
		date, err := parse.PastDate(text, today)
		if err == nil && date > today {
			err = errors.New("that day is still to come")
		}
		return date, err
	}, scheduler.Date.String}
)
