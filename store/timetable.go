package store

import (
	"github.com/spacer/spacer/scheduler"
)

var timetableTable = one("timetables",
	func(c *scheduler.Course) *scheduler.Timetable { return &c.Timetable },
	func(t *scheduler.Timetable) []column {
		return []column{
			{"made", (*date)(&t.Made)}, {"horizon", (*date)(&t.Horizon)}, {"listed", (*date)(&t.Listed)},
			{"peak_seconds", (*seconds)(&t.Peak)}, {"bound_seconds", (*seconds)(&t.Bound)},
			{"repaired", &t.Repaired}, {"accepted", &t.Accepted}, {"seed", (*seed)(&t.Seed)}, {"effort", &t.Effort},
			{"pace", &t.Pace},
		}
	})

func studyColumns(s *scheduler.Study, more ...column) []column {
	return append(more, []column{
		{"unit", &s.Unit}, {"date", (*date)(&s.Date)}, {"number", &s.Number}, {"seconds", (*seconds)(&s.Cost)},
		{"rank", &s.Rank},
	}...)
}

var studyTable = set("studies", "date, unit",
	func(c *scheduler.Course) *[]scheduler.Study { return &c.Timetable.Studies },
	func(s *scheduler.Study) []column { return studyColumns(s, column{"late", (*lateness)(&s.Status)}) })

var extraTable = set("extras", "rank",
	func(c *scheduler.Course) *[]scheduler.Study { return &c.Timetable.Extras },
	func(s *scheduler.Study) []column {
		return studyColumns(s, column{"early", &s.Early}, column{"status", &s.Status})
	})

var lossTable = set("losses", "unit",
	func(c *scheduler.Course) *[]scheduler.Loss { return &c.Timetable.Losses },
	func(l *scheduler.Loss) []column {
		return []column{{"unit", &l.Unit}, {"reviews", &l.Reviews}, {"whole", &l.Whole}, {"late", &l.Late}}
	})

var shortfallTable = set("shortfalls", "date",
	func(c *scheduler.Course) *[]scheduler.Shortfall { return &c.Timetable.Shortfalls },
	func(s *scheduler.Shortfall) []column {
		return []column{{"date", (*date)(&s.Date)}, {"seconds", (*seconds)(&s.Amount)}}
	})
