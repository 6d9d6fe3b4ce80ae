package scheduler

import (
	"cmp"
	"slices"
	"sort"

	"github.com/spacer/spacer/scheduler/internal/fsrs"
	"github.com/spacer/spacer/scheduler/recall"
	"github.com/spacer/spacer/spacing"
)

// progress is how far a unit has come along its sequence.
type progress struct {
	unit       *Unit
	rests      []Rest // of all subjects
	sittings   int    // still to come; until none is, studies is 0
	unrated    bool   // its rating has yet to hold
	justRated  bool   // and no study has followed that
	studies    int
	last       Date // of the study from which the next gap counts
	seen       Date // of the last study, early ones included
	grade      recall.Grade
	stage      int  // the gap of the next ordinary review
	relearning bool // a short gap comes before that
	memory     recall.Memory
}

// start returns the progress before the first entry of the log.
func (h *history) start() progress {
	p, r := progress{unit: h.Unit, rests: h.rests, sittings: h.parts, unrated: h.rated()}, h.Resume
	if r.Last == 0 {
		return p
	}
	// Flashcard programs aim at 90% recall, which makes an interval a stability.
	p.memory = cmp.Or(h.Memory, recall.Memory{Stability: float64(max(r.IntervalDays, 1)), Difficulty: 5})
	p.studies, p.last, p.seen, p.stage = max(r.Studies, 1), r.Last, r.Last, h.sequence.nearest(r.IntervalDays)
	return p
}

// begun reports whether some of the unit has been studied.
func (p progress) begun() bool { return p.seen != 0 }

// sittingsLeft returns how many of the next studies are first studies.
func (p progress) sittingsLeft() int {
	if p.studies > 0 {
		return 0
	}
	return p.sittings
}

// number returns the Number of one of the next studies.
func (p progress) number(k int) int { return p.studies + max(k-max(p.sittingsLeft()-1, 0), 0) }

// sittingGap is the gap between two sittings of a unit. A longer one would need a recap.
var sittingGap, _ = spacing.NewGap(1, 7)

// after returns the progress once a study is done. One that is not done yet counts as good.
func (p progress) after(study Study, s Sequence) progress {
	p = p.at(study.Date)
	if study.Date <= p.seen {
		// Another program's record of the unit is newer, and includes this study.
		return p
	}
	if p.sittingsLeft() > 1 {
		p.sittings, p.last, p.seen = p.sittings-1, study.Date, study.Date
		return p
	}
	grade := cmp.Or(study.Grade, recall.Good)
	if p.unit.Task {
		grade = recall.Good
	}
	known := int(min(max(grade, recall.Again), recall.Easy))
	p.memory = recall.Memory(p.mind().Study(fsrs.Memory(p.memory), study.Date.Sub(p.seen), known))
	p.seen = study.Date
	early := study.Early && p.studies > 0
	if early && grade != recall.Again {
		return p
	}
	p.grade = grade
	switch {
	case p.grade == recall.Again:
		// The short gap stands in for the first, if that is no longer.
		floor := 0
		if len(s.Gaps) > 0 && s.Gaps[0].Max() == s.relearning().Max() {
			floor = 1
		}
		p.stage = max(floor, min(p.stage, len(s.Gaps))-1)
	case p.studies > 0 && !p.relearning && !p.justRated:
		p.stage++
	}
	if !early {
		p.studies++
	}
	p.last, p.relearning, p.justRated = study.Date, p.grade == recall.Again, false
	return p
}

// next returns a study on a date as the log would have it.
func (p progress) next(date Date, s Sequence, days *calendar) Study {
	p = p.at(date)
	gap, more := p.gap(s)
	if p.studies > 0 && more && !p.justRated && days.day(date) < days.day(p.gapFrom(date))+gap.Min() {
		return Study{Date: date, Number: p.studies - 1, Early: true}
	}
	return Study{Date: date, Number: p.studies}
}

// gapFrom returns the day from which the gap to a date counts: the last study, moved on by its subject's rests since.
func (p progress) gapFrom(date Date) Date {
	if p.last == 0 {
		return 0
	}
	from := p.last
	for _, r := range p.rests {
		if r.Subject == p.unit.Subject {
			from += max(min(r.To, date-1)-max(r.From-1, p.last), 0)
		}
	}
	return from
}

// forgotten estimates the share of a unit that is forgotten on a date.
func (p progress) forgotten(on Date) float64 {
	return 1 - p.mind().Recall(fsrs.Memory(p.memory), on.Sub(p.seen))
}

func (p progress) mind() fsrs.Mind { return fsrs.Usual.WithDecay(p.unit.Decay) }

// outlook returns the memory in the form that estimates of future recall start from.
func (p progress) outlook() fsrs.Outlook {
	return fsrs.Known(p.memory.Stability, p.memory.Difficulty, int(p.seen)).WithDecay(p.unit.Decay)
}

// gap returns the gap of the next review, or false if the sequence has stopped.
func (p progress) gap(s Sequence) (spacing.Gap, bool) {
	switch {
	case p.studies == 0 && p.begun():
		return sittingGap, true
	case p.relearning:
		return s.relearning(), true
	}
	if len(s.Gaps) == 0 || s.Stop && p.stage >= len(s.Gaps) {
		return spacing.Gap{}, false
	}
	return s.Gaps[min(p.stage, len(s.Gaps)-1)], true
}

// A history is one unit's share of a course.
type history struct {
	*Unit
	sequence      Sequence
	parts         int     // its sittings in all
	done, pending []Study // by date
	progress
}

// histories returns one for each unit, in order. The course must be valid.
func (c *Course) histories() []history {
	all, index, sequences := make([]history, len(c.Units)), c.positions(), map[string]Sequence{}
	for _, s := range c.Log {
		if i, known := index[s.Unit]; known {
			all[i].done = append(all[i].done, s)
		}
	}
	for _, s := range c.Timetable.Studies {
		if i, known := index[s.Unit]; known {
			all[i].pending = append(all[i].pending, s)
		}
	}
	for i := range all {
		h, spec := &all[i], cmp.Or(c.Units[i].Gaps, c.Settings.Gaps)
		if _, known := sequences[spec]; !known {
			sequences[spec], _ = c.Sequence(spec)
		}
		h.Unit, h.sequence = &c.Units[i], sequences[spec]
		slices.SortFunc(h.done, byDate)
		slices.SortStableFunc(h.pending, byDate)
		h.parts = c.Sittings(*h.Unit)
		if len(h.done) > 0 {
			h.parts = max(h.Sittings, 1)
		}
		if h.Task {
			h.sequence = Sequence{Stop: true}
		}
		h.rests = c.Settings.Rests
		h.progress = h.start()
		// The other program's record may hold studies from before the log began.
		unlogged := h.Resume.Studies - sort.Search(len(h.done), func(k int) bool { return h.done[k].Date > h.Resume.Last })
		for k, s := range h.done {
			h.progress = h.at(s.Date)
			switch {
			case s.Date <= h.seen:
				h.done[k].Number = k + max(unlogged, 0)
			case s.Early:
				h.done[k].Number = max(h.studies-1, 0)
			default:
				h.done[k].Number = h.studies
			}
			h.progress = h.after(s, h.sequence)
		}
		h.progress = h.at(endOfTime)
	}
	return all
}

func byDate(a, b Study) int { return a.Date.Sub(b.Date) }
