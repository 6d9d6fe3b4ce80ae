package store

import (
	"errors"
	"slices"

	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/spacing"
)

var settingsTable = one("settings",
	func(c *scheduler.Course) *scheduler.Settings { return &c.Settings },
	func(s *scheduler.Settings) []column {
		return []column{
			{"start", (*date)(&s.Start)}, {"gaps", &s.Gaps}, {"min_reviews", &optional{&s.MinReviews}},
			{"final_days", &s.FinalDays}, {"max_new", &s.MaxNew},
			{"learn_seconds", (*seconds)(&s.Learn)}, {"review_seconds", (*seconds)(&s.Review)},
			{"any_order", &s.AnyOrder}, {"count_lessons", &s.CountLessons}, {"reserve", &s.Reserve},
			{"session_seconds", (*seconds)(&s.Session)}, {"in_order", &s.InOrder}, {"max_reviews", &s.MaxReviews},
			{"assume_done", &s.AssumeDone}, {"week_a", (*date)(&s.WeekA)}, {"pace", &s.Pace},
			{"lessons_source", &s.Lessons.Source}, {"lessons_matching", &s.Lessons.Matching}, {"remind", &s.Remind},
		}
	})

var examTable = list("exams",
	func(c *scheduler.Course) *[]scheduler.Exam { return &c.Settings.Exams },
	func(e *scheduler.Exam) []column { return milestoneColumns((*scheduler.Milestone)(e)) })

var learnByTable = list("learn_by",
	func(c *scheduler.Course) *[]scheduler.Milestone { return &c.Settings.LearnBy }, milestoneColumns)

var mockTable = list("mocks",
	func(c *scheduler.Course) *[]scheduler.Milestone { return &c.Settings.Mocks }, milestoneColumns)

var paperTable = list("papers",
	func(c *scheduler.Course) *[]scheduler.Paper { return &c.Settings.Papers },
	func(p *scheduler.Paper) []column {
		return []column{{"subject", &p.Subject}, {"name", &p.Name}, {"date", (*date)(&p.Date)}}
	})

var lessonTable = set("lessons", "date",
	func(c *scheduler.Course) *[]scheduler.Date { return &c.Settings.Lessons.Dates },
	func(d *scheduler.Date) []column { return []column{{"date", (*date)(d)}} })

var (
	pauseTable  = list("pauses", func(c *scheduler.Course) *[]scheduler.Span { return &c.Settings.Pauses }, spanColumns)
	missedTable = list("missed", func(c *scheduler.Course) *[]scheduler.Span { return &c.Settings.Missed }, spanColumns)
)

var subjectTable = list("subject_states",
	func(c *scheduler.Course) *[]scheduler.Subject { return &c.Settings.Subjects },
	func(s *scheduler.Subject) []column {
		return []column{{"name", &s.Name}, {"state", &s.State}, {"since", (*date)(&s.Since)}, {"no_exam", &s.NoExam}}
	})

var restTable = list("rests",
	func(c *scheduler.Course) *[]scheduler.Rest { return &c.Settings.Rests },
	func(r *scheduler.Rest) []column { return append(spanColumns(&r.Span), column{"subject", &r.Subject}) })

func spanColumns(s *scheduler.Span) []column {
	return []column{{"from_date", (*date)(&s.From)}, {"to_date", (*date)(&s.To)}}
}

func milestoneColumns(m *scheduler.Milestone) []column {
	return []column{{"subject", &m.Subject}, {"date", (*date)(&m.Date)}}
}

var budgetTable = list("budgets",
	func(c *scheduler.Course) *[]scheduler.Budget { return &c.Settings.Budgets },
	func(b *scheduler.Budget) []column {
		return []column{
			{"from_date", (*date)(&b.From)}, {"to_date", (*date)(&b.To)}, {"weekly", &b.Weekly}, {"weekday", &b.Weekday},
			{"seconds", (*seconds)(&b.Amount)}, {"slots", &b.Slots}, {"day_off", &b.Off}, {"source", &b.Source},
			{"week", &b.Week},
		}
	})

var offFilterTable = list("off_filters",
	func(c *scheduler.Course) *[]scheduler.OffFilter { return &c.Settings.OffFilters },
	func(f *scheduler.OffFilter) []column {
		return []column{{"source", &f.Source}, {"text", &f.Text}, {"leaves_out", &f.Except}}
	})

var sequenceTable = set("sequences", "name",
	func(c *scheduler.Course) *[]scheduler.Sequence { return &c.Sequences },
	func(s *scheduler.Sequence) []column { return []column{{"name", &s.Name}, {"stop", &s.Stop}} })

type gapRow struct {
	sequence       string
	position, a, b int
}

var gapTable = table[gapRow]{
	name: "gaps", order: "position",
	columns: func(r *gapRow) []column {
		return []column{{"sequence", &r.sequence}, {"position", &r.position}, {"min_days", &r.a}, {"max_days", &r.b}}
	},
	rows: func(c *scheduler.Course) (rows []gapRow) {
		for _, s := range c.Sequences {
			for i, g := range s.Gaps {
				rows = append(rows, gapRow{s.Name, i, g.Min(), g.Max()})
			}
		}
		return rows
	},
	fill: func(c *scheduler.Course, rows []gapRow) error {
		for _, r := range rows {
			i := slices.IndexFunc(c.Sequences, func(s scheduler.Sequence) bool { return s.Name == r.sequence })
			gap, err := spacing.NewGap(r.a, r.b)
			if i < 0 {
				err = errors.New("a gap belongs to no sequence")
			}
			if err != nil {
				return damaged(err)
			}
			c.Sequences[i].Gaps = append(c.Sequences[i].Gaps, gap)
		}
		return nil
	},
}
