package scheduler

import (
	"cmp"
	"slices"

	"github.com/spacer/spacer/scheduler/internal/score"
	"github.com/spacer/spacer/scheduler/recall"
)

// goals tells the score what is known of each row. If anchored, that includes its days in the timetable.
func (d *draft) goals(anchored bool) score.Goals {
	goals := score.Goals{Units: make([]score.Goal, len(d.rows)), Dates: make([]int, d.days), Undone: d.undone(d.today)}
	for i := range goals.Dates {
		goals.Dates[i] = int(d.date(i + 1))
	}
	if d.Settings.Reserve > 0 && d.Timetable.Peak > 0 {
		goals.Usual = d.room(d.Timetable.Peak)
	}
	subjects, slots := map[string]int{}, d.Settings.Slots()
	for i := range d.rows {
		r, g := &d.rows[i], &goals.Units[i]
		if _, known := subjects[r.Subject]; !known {
			subjects[r.Subject] = len(subjects)
		}
		*g = score.Goal{
			Memory: d.outlooks()[i], Exams: d.examDates(r), Weight: cmp.Or(r.Weight, 1), Task: r.Task,
			Class: !r.Task && (slots || r.sequence.Stop), Endless: d.Settings.End(*r.Unit) == 0,
			Subject: subjects[r.Subject],
			Pinned:  r.Pin != 0, MayWait: r.mayWait, Changed: r.seen >= d.today || r.PlannedOn == 0,
		}
		// A class's test has its day, whatever else must give way.
		g.Pinned = g.Pinned || d.Settings.AssumeDone && r.Task && r.Earliest == r.end && len(r.rule.After) == 0
		if anchored {
			g.Had = d.had(r)
		}
		for _, leader := range r.rule.After {
			if slices.Contains(r.After, d.rows[leader].ID) || slices.Contains(r.AfterSubjects, d.rows[leader].Subject) {
				g.Needs = append(g.Needs, leader)
			}
		}
		r.setTiming(g)
	}
	return goals
}

// examDates returns the exams that a row's studies can still serve. Its end stands in for the last.
func (d *draft) examDates(r *row) (dates []int) {
	if len(d.Settings.Mocks)+len(d.Settings.Papers) > 0 {
		for _, exam := range d.Settings.examsOf(*r.Unit) {
			if d.today < exam.Date && exam.Date <= r.end {
				dates = append(dates, int(exam.Date))
			}
		}
	}
	return append(dates, int(r.end)+1)
}

// setTiming says when a row's next study is best, beyond what recall asks for.
func (r *row) setTiming(g *score.Goal) {
	switch {
	case r.Task:
	case r.justRated:
		// The weakest is half as urgent as a topic that was never learned.
		weakness := float64(5-cmp.Or(r.Confidence, usualConfidence)) / 4
		g.Urgency = weakness * weakness / 2
	case r.studies == 0 && r.begun():
		g.Aim, g.Pull = 1, 1
	case r.studies == 0:
		g.Urgency = 1
	case r.grade == recall.Easy:
		g.Aim, g.Pull = max(1, min(r.rule.Latest, r.rule.Deadline)), 1
	case r.grade == recall.Hard || r.grade == recall.Again:
		g.Aim, g.Pull = max(1, r.rule.Earliest), 1
	}
}

// had returns the day that the timetable has for each of a row's next studies, or 0 for one that has lost it.
func (d *draft) had(r *row) (days []int) {
	between := max(r.sittingsLeft()-1, 0)
	for _, s := range r.pending {
		k := s.Number - r.studies + between
		if s.Number == 0 && r.studies == 0 {
			k = min(len(days), between)
		}
		if k >= len(days) && k <= len(r.rule.Gaps) {
			days = append(append(days, make([]int, k-len(days))...), d.dayOf(s.Date))
		}
	}
	return days
}
