package scheduler

import (
	"cmp"

	"github.com/spacer/spacer/scheduler/internal/fsrs"
	"github.com/spacer/spacer/scheduler/recall"
	"github.com/spacer/spacer/scheduler/timetable"
)

// How much a day's distance from its aim matters to a next study.
const (
	hasteToStart  = 2   // over the whole course; an early start leaves days for what gets missed
	hasteWhenWeak = 0.6 // likewise, and up to 17 times that, the lower the confidence
	hasteToLean   = 0.1
	hasteWhenLate = 0.2  // and up to 1, the more is forgotten
	hasteToPace   = 0.15 // with no exam, a budget and a date to learn by
)

// recallInLessons scales what recall weighs for a class, and for gaps that stop.
// In full, it would put off first studies, leave early days idle and crowd the last.
const recallInLessons = 0.05

// wishes says what a student would like. If anchored, that is first of all to keep the timetable.
func (d *draft) wishes(anchored bool) []timetable.Wish {
	wishes, subjects, curves := make([]timetable.Wish, len(d.rows)), map[string]int{}, map[curveKey]*curve{}
	eager := !d.auto()
	needed := map[UnitID]bool{}
	for _, r := range d.rows {
		for _, id := range r.After {
			needed[id] = true
		}
	}
	for i := range d.rows {
		r, w := &d.rows[i], &wishes[i]
		if _, known := subjects[r.Subject]; !known {
			subjects[r.Subject] = len(subjects)
		}
		w.Subject, w.Pinned, w.Needed = subjects[r.Subject], r.Pin != 0, needed[r.ID]
		if anchored {
			w.Had = d.had(r)
		}
		w.Weight = cmp.Or(r.Weight, 1)
		w.Memory, w.Seen, w.Exam = r.memory, int(r.seen), int(r.end)+1
		switch {
		case len(w.Had) > 0 && w.Had[0] > 0 || r.Task:
		case r.justRated:
			weakness := 5 - cmp.Or(r.Confidence, usualConfidence)
			w.Aim, w.Haste = 1, hasteWhenWeak*float64(1+weakness*weakness)/float64(max(d.days, 70))
		case r.begun() && r.studies == 0:
			w.Aim, w.Haste = 1, hasteToLean
		case r.studies == 0 && eager && d.Settings.End(*r.Unit) == 0:
			w.Aim, w.Haste = 1, hasteToPace
		case r.grade == recall.Easy:
			w.Aim, w.Haste = max(1, min(r.rule.Latest, r.rule.Deadline)), hasteToLean
		case r.grade == recall.Hard || r.grade == recall.Again:
			w.Aim, w.Haste = max(1, r.rule.Earliest), hasteToLean
		case !r.rule.Resumed || len(w.Had) > 0:
			w.Aim, w.Haste = 1, hasteToStart/float64(max(d.days, 70))
		}
		if d.Settings.End(*r.Unit) == 0 || r.Task {
			continue
		}
		// Units that are equally far along share a curve.
		key := curveKey{r.Gaps, r.stage + min(r.studies, 1)}
		if curves[key] == nil {
			curves[key] = newCurve(r.sequence, key.studies, len(r.rule.Gaps)+1, d.days)
		}
		c, now := curves[key], 1-d.worth(r)
		weight, between := r.Worth()/d.meanWorth, max(r.sittingsLeft()-1, 0)
		if d.Settings.Slots() || r.sequence.Stop {
			weight *= recallInLessons
		}
		w.Forgotten = func(studies, unseen int) float64 {
			if studies <= between {
				return weight * now
			}
			return weight * (*c)[min(studies-between, len(*c))-1][unseen]
		}
	}
	return wishes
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

type curveKey struct {
	gaps    string
	studies int
}

// A curve holds what is expected to be forgotten, by further studies and days
// unseen, of a unit that is reviewed in the middle of each window.
type curve [][]float64

// Past so many more studies little is forgotten, and a curve stops growing.
const curveStudies = 12

func newCurve(s Sequence, before, more, days int) *curve {
	var c curve
	var o fsrs.Outlook
	day := 0
	for study := range min(before, curveStudies) + min(more, curveStudies) {
		n := len(s.Gaps)
		if n > 0 && study > 0 {
			gap := s.Gaps[min(study, n)-1]
			day += min((gap.Min()+gap.Max())/2, timetable.MaxDays)
		}
		o.Study(day)
		if study < min(before, curveStudies) {
			continue
		}
		row := make([]float64, days+1)
		for unseen := range row {
			row[unseen] = 1 - o.Worth(day+unseen+1)
		}
		c = append(c, row)
	}
	return &c
}
