package scheduler

import (
	"cmp"
	"slices"
)

// Visible returns the last day that the timetable shows for units with no exam.
func (c *Course) Visible(today Date) Date { return max(today, c.Settings.Start).Add(horizonDays - 1) }

// A Track is the whole run of one unit.
type Track struct {
	Unit  Unit
	Steps []Step // done, then planned
	// Recall is estimated for today, and for the day after End if the timetable
	// is followed and reviews fail as often as the model expects. It is 0 for a
	// unit that is not learned by then.
	RecallToday, RecallAtEnd float64
	End                      Date // its last study day, or zero
	Learned                  bool
	LastStudy                Date // done or planned, here or in another program
	// Exams are those still to come, with the recall that is estimated for each.
	Exams []Forecast
}

// A Forecast is the recall that is expected at an exam.
type Forecast struct {
	Paper
	Recall float64
}

// A Step is a study with its window, which is zero for a first study.
type Step struct {
	Study
	From, To Date
}

// Tracks returns the run of each unit, in order. The course must be valid.
func (c *Course) Tracks(today Date) []Track {
	days, slots := c.Settings.calendar(today), c.Settings.Slots()
	tracks := make([]Track, len(c.Units))
	for i, h := range c.histories() {
		t := Track{Unit: *h.Unit, End: c.Settings.End(*h.Unit), Learned: h.studies > 0, RecallToday: 1 - h.forgotten(today)}
		t.Steps = slices.Grow(t.Steps, len(h.done)+len(h.pending))
		p := h.start()
		for k, s := range slices.Concat(h.done, h.pending) {
			if s.Status != Done && t.End == 0 && s.Date > max(c.Visible(today), c.Timetable.Horizon.Add(-marginDays)) {
				break
			}
			step := Step{Study: s}
			p = p.at(s.Date)
			if k == len(h.done) {
				p = h.progress
			}
			step.Task = h.Task
			if s.Learns() && h.parts > 1 {
				step.Sitting, step.Sittings = k+1, h.parts
			}
			if slots {
				step.Cost = Slot
			}
			gap, more := p.gap(h.sequence)
			window := gap.After(days.day(cmp.Or(p.gapFrom(s.Date), today)))
			if p.justRated {
				window, more = c.Settings.ratedWindow(p, days, today), true
			}
			if more && p.begun() && s.Date > p.seen {
				step.From, step.To = days.date(window.From), days.date(window.To)
			}
			t.Steps, p = append(t.Steps, step), p.after(s, h.sequence)
		}
		t.LastStudy = max(p.seen, h.seen)
		if len(c.Settings.Mocks)+len(c.Settings.Papers) > 0 && !h.Task {
			for _, exam := range c.Settings.examsOf(*h.Unit) {
				if exam.Date >= today {
					t.Exams = append(t.Exams, Forecast{exam, c.forecast(&h, exam.Date)})
				}
			}
		}
		if t.End != 0 {
			t.RecallAtEnd = c.forecast(&h, t.End+1)
		}
		tracks[i] = t
	}
	return tracks
}

// Agenda returns the studies, done and planned, by date and in the order of each day's list.
func (c *Course) Agenda(today Date) (studies []Study) {
	for _, t := range c.Tracks(today) {
		for _, step := range t.Steps {
			studies = append(studies, step.Study)
		}
	}
	slices.SortFunc(studies, ListOrder)
	return studies
}

// ListOrder compares studies by date, and then as a day's list has them.
func ListOrder(a, b Study) int {
	return cmp.Or(byDate(a, b), a.Rank-b.Rank, int(a.Unit-b.Unit))
}

// Alternatives returns, for each planned study of a unit, the dates that it
// could have without moving any other unit. The timetable must fit.
func (c *Course) Alternatives(today Date, id UnitID) ([][]Date, error) {
	d, _, err := c.Clone().open(today)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(d.rows, func(r row) bool { return r.ID == id && len(r.pending) > 0 })
	if _, fits := d.fits(); i < 0 || !fits {
		return nil, nil
	}
	p, days := d.stored()
	return d.alternatives(p, days, i), nil
}

// forecast returns the recall that a unit is expected to have on a date, if the timetable is followed.
func (c *Course) forecast(h *history, exam Date) float64 {
	var dates []int
	for _, s := range h.pending[min(max(h.sittingsLeft()-1, 0), len(h.pending)):] {
		dates = append(dates, int(s.Date))
	}
	o := h.outlook()
	o.Follow(dates, int(exam), len(c.Timetable.Losses) == 0)
	return o.Recall(int(exam))
}

// Curve returns a unit's recall on each morning from one date to another: as its log
// has it until today, and from then on as is expected if the timetable is followed.
func (c *Course) Curve(today Date, id UnitID, from, to Date) (curve []float64) {
	u := c.Unit(id)
	if u == nil {
		return nil
	}
	alone := *c
	alone.Units = []Unit{*u}
	h := alone.histories()[0]
	p, log := h.start(), h.done
	for date := from; date <= min(today, to); date++ {
		for ; len(log) > 0 && log[0].Date < date; log = log[1:] {
			p = p.after(log[0], h.sequence)
		}
		curve = append(curve, 1-p.at(date).forgotten(date))
	}
	for date := max(from, today+1); date <= to; date++ {
		curve = append(curve, c.forecast(&h, date))
	}
	return curve
}

// Forecast returns the weighted mean recall that is expected on each unit's exam day, if the
// timetable is followed. For a unit with no exam the end of the plan stands in.
func (c *Course) Forecast(today Date) float64 {
	var sum, units float64
	for _, h := range c.histories() {
		if c.Settings.Active(*h.Unit) {
			sum += h.Worth() * c.forecast(&h, cmp.Or(c.Settings.End(*h.Unit), c.Visible(today))+1)
			units += h.Worth()
		}
	}
	return sum / cmp.Or(units, 1)
}
