package scheduler

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/spacer/spacer/scheduler/recall"
)

// Study logs a study of some units, and returns those for which that is news: the same
// unit and date count once, with the later grade. A grade of 0 means good, or as before.
// After an error nothing is logged. Call [Course.Repair] afterwards.
func (c *Course) Study(ids []UnitID, date Date, grade recall.Grade) (news []UnitID, err error) {
	index := c.positions()
	for _, id := range ids {
		if _, known := index[id]; !known {
			return nil, fmt.Errorf("there is no unit %d", id)
		}
	}
	if !loggable(date, grade) {
		return nil, fmt.Errorf("a study needs a date and a grade from again to easy, not %q and %d", date, grade)
	}
	return c.Record(ids, date, grade), nil
}

func loggable(date Date, grade recall.Grade) bool {
	return date > 0 && grade >= 0 && grade <= recall.Easy
}

// Record is [Course.Study], but it passes over what that would refuse.
func (c *Course) Record(ids []UnitID, date Date, grade recall.Grade) (news []UnitID) {
	if !loggable(date, grade) {
		return nil
	}
	all, index, days := c.histories(), c.positions(), c.Settings.calendar(date)
	logged, ranks := map[UnitID]int{}, c.numbering(date)
	for k, s := range c.Log {
		if s.Date == date {
			logged[s.Unit] = k
		}
	}
	for _, id := range ids {
		i, known := index[id]
		k, regraded := logged[id]
		if !known || regraded && (grade == 0 || c.Log[k].Grade == grade) {
			continue
		}
		h := &all[i]
		news = append(news, id)
		if !regraded {
			k, logged[id] = len(c.Log), len(c.Log)
			c.Log = append(c.Log, h.record(c, date, days))
			c.Log[k].Rank = ranks.of(id)
			c.Timetable.makeUp(c.Log[k])
		}
		s := &c.Log[k]
		was := cmp.Or(s.Grade, recall.Good)
		s.Grade, s.Assumed = cmp.Or(grade, recall.Good), false
		leans := s.Grade != was && (!s.Early || s.Grade == recall.Again || was == recall.Again)
		if leans && date >= h.last && h.sittingsLeft() < 2 && (h.studies > 0 || !regraded) {
			// The next review has another window or leans another way, so it loses its day.
			h.pending = h.pending[min(1, len(h.pending)):]
			// What a best effort gave up of it is open again too.
			c.Timetable.reopen(id)
		}
	}
	c.Timetable.Studies = c.Timetable.Studies[:0]
	for _, h := range all {
		c.Timetable.Studies = append(c.Timetable.Studies, h.pending...)
	}
	c.Timetable.Extras = slices.DeleteFunc(c.Timetable.Extras, func(s Study) bool {
		_, done := logged[s.Unit]
		return done && s.Date == date
	})
	return news
}

// record returns the entry for the log, and takes the study that it stands for off the timetable.
func (h *history) record(c *Course, date Date, days *calendar) Study {
	p, later := h.start(), h.done
	for len(later) > 0 && later[0].Date < date {
		p, later = p.after(later[0], h.sequence), later[1:]
	}
	p, h.Sittings = p.at(date), h.parts
	s := Study{Date: date, Number: max(p.studies-1, 0)}
	if date > p.seen {
		s = p.next(date, h.sequence, days)
	}
	planned := len(h.pending) > 0 && h.pending[0].Date == date
	if planned && len(later) == 0 {
		s.Number, s.Early = p.studies, false
	}
	s.Unit, s.Status, s.Cost = h.ID, Done, c.cost(h, s.Learns())
	if s.Early || date <= p.seen {
		return s
	}
	lossy := len(c.Timetable.Losses) > 0
	if !planned {
		c.Timetable.reopen(h.ID)
	}
	switch {
	case len(later) > 0:
		h.renumber(c, p.after(s, h.sequence), later, days)
	case lossy && !s.Learns() && len(h.pending) > 0 && h.pending[0].Date > date && h.Pin == 0:
		// In a best effort reviews are few, and this one comes on top of those planned.
		for k := range h.pending {
			h.pending[k].Number++
		}
	default:
		h.Pin, h.pending = 0, h.pending[min(1, len(h.pending)):]
	}
	return s
}

// renumber counts again the studies that come after one that was logged late.
func (h *history) renumber(c *Course, p progress, later []Study, days *calendar) {
	for _, s := range later {
		k := slices.IndexFunc(c.Log, func(entry Study) bool { return entry.Unit == h.ID && entry.Date == s.Date })
		next := p.next(s.Date, h.sequence, days)
		if next.Learns() != s.Learns() {
			c.Log[k].Cost = c.cost(h, next.Learns())
		}
		c.Log[k].Number, c.Log[k].Early = next.Number, next.Early
		p = p.after(c.Log[k], h.sequence)
	}
	for k := range h.pending {
		h.pending[k].Number += p.studies - h.studies
	}
}

// reopen forgets what a best effort gave up of a unit, so that the next repair weighs it again.
func (t *Timetable) reopen(id UnitID) {
	t.Losses = slices.DeleteFunc(t.Losses, func(l Loss) bool { return l.Unit == id })
}
