package scheduler

import (
	"cmp"
	"slices"
	"time"

	"github.com/spacer/spacer/scheduler/internal/fsrs"
	"github.com/spacer/spacer/scheduler/internal/likely"
	"github.com/spacer/spacer/scheduler/recall"
	"github.com/spacer/spacer/scheduler/timetable"
)

// Likely is the recall to expect at the exams to come, for a student who goes on as they have.
type Likely struct {
	Low, Mid, High float64 // the 10th, 50th and 90th percentiles
	// Unreached are the units that will probably never be learned. In a
	// large course they are some of those, and Unreachable counts them all.
	Unreached   []UnitID
	Unreachable int
	// Steady and Longer are the recall that it would add to finish every list, and to study longer each day.
	Steady, Longer float64
	Path           []Waypoint // from today to the exam
}

// A Waypoint is the range of recall that is likely on one morning, and what following the plan would give.
type Waypoint struct {
	Date                    Date
	Low, Mid, High, Planned float64
}

// likelyUnits is about how many units stand for a larger course.
const likelyUnits = 300

// Likely returns false if no exam is to come. More is the time a day that Longer is for. The course must be valid.
func (c *Course) Likely(today Date, more time.Duration) (l Likely, ok bool) {
	return c.LikelyFor(today, more, Paper{})
}

// LikelyFor is [Course.Likely] with the Path of one exam's units. The zero Paper stands for all exams.
func (c *Course) LikelyFor(today Date, more time.Duration, exam Paper) (l Likely, ok bool) {
	var all []history
	days := 0
	for _, h := range c.histories() {
		end := c.Settings.End(*h.Unit)
		if c.Settings.Active(*h.Unit) && (end == 0 || end+1 >= today) {
			all = append(all, h)
			if end != 0 && !h.Task {
				days, ok = max(days, end.Sub(today)+1), true
			}
		}
	}
	if !ok || c.Timetable.Made == 0 {
		return l, false
	}
	term := likely.Term{Relearning: len(c.Timetable.Losses) == 0}
	term.Graded = slices.ContainsFunc(c.Log, func(s Study) bool { return s.Grade != recall.Good })
	for _, d := range c.pastDays(today) {
		term.Past = append(term.Past, d.Day)
	}
	sample, share, bias := c.sample(all)
	for i := range sample {
		u := c.likelyUnit(&sample[i], today)
		u.Watched = u.Worth > 0 && (exam.Date == 0 || slices.Contains(c.Settings.examsOf(*sample[i].Unit), exam))
		term.Units = append(term.Units, u)
	}
	const steps = 12 // enough for a smooth line
	last := min(cmp.Or(exam.Date, today.Add(days)).Sub(today), timetable.MaxDays)
	for k := range steps + 1 {
		term.Marks = append(term.Marks, max(last, 0)*k/steps)
	}
	term.Marks = slices.Compact(term.Marks)
	for day := range min(days, timetable.MaxDays) {
		budget := c.UsualBudget(today.Add(day))
		if today.Add(day) < c.Settings.Start {
			budget = 0
		}
		term.Budgets = append(term.Budgets, budget.Seconds()*share)
	}
	for _, s := range c.Log {
		if s.Date == today && days > 0 {
			term.Budgets[0] = max(term.Budgets[0]-c.Settings.Counted(s.Cost).Seconds()*share, 0)
		}
	}
	f := term.Forecast(more.Seconds() * share)
	mend := func(recall float64) float64 { return min(max(recall-bias, 0), 1) }
	l = Likely{Low: mend(f.Low), Mid: mend(f.Mid), High: mend(f.High), Steady: f.Steady, Longer: f.Longer}
	for k, day := range term.Marks {
		var sum, worth float64
		for i, u := range term.Units {
			if u.Watched {
				sum, worth = sum+u.Worth*c.forecast(&sample[i], today.Add(min(day, u.End))), worth+u.Worth
			}
		}
		r := f.Ranges[k]
		l.Path = append(l.Path, Waypoint{today.Add(day), mend(r[0]), mend(r[1]), mend(r[2]), mend(sum / cmp.Or(worth, 1))})
	}
	l.Unreachable = len(f.Unreached) * len(all) / len(sample)
	for _, i := range f.Unreached {
		l.Unreached = append(l.Unreached, sample[i].ID)
	}
	return l, true
}

// sample returns units that stand for all, their share of the time,
// and by how much the plan's forecast is higher for them.
func (c *Course) sample(all []history) (sample []history, share, bias float64) {
	if len(all) <= likelyUnits {
		return all, 1, 0
	}
	for k := range likelyUnits {
		// The golden ratio keeps the sample out of step with any pattern in the list.
		const golden = 0.6180339887
		within := float64(k)*golden - float64(int(float64(k)*golden))
		sample = append(sample, all[int((float64(k)+within)*float64(len(all))/likelyUnits)])
	}
	sample = slices.CompactFunc(sample, func(a, b history) bool { return a.Unit == b.Unit })
	measure := func(units []history) (load, recall float64) {
		var worth float64
		for i := range units {
			h := &units[i]
			load += c.cost(h, h.studies == 0).Seconds()
			for _, s := range h.pending {
				load += s.Cost.Seconds()
			}
			if end := c.Settings.End(*h.Unit); end != 0 {
				recall, worth = recall+h.Worth()*c.forecast(h, end+1), worth+h.Worth()
			}
		}
		return load, recall / cmp.Or(worth, 1)
	}
	part, ofSample := measure(sample)
	whole, ofAll := measure(all)
	return sample, part / cmp.Or(whole, 1), ofSample - ofAll
}

func (c *Course) likelyUnit(h *history, today Date) likely.Unit {
	u := likely.Unit{
		Learn: c.cost(h, true).Seconds(), Review: c.cost(h, false).Seconds(), Sittings: h.sittingsLeft(), Task: h.Task,
		End: timetable.MaxDays, Decay: h.Decay,
	}
	if h.studies == 0 && h.Earliest > today {
		u.Earliest = h.Earliest.Sub(today)
	}
	if end := c.Settings.End(*h.Unit); end != 0 {
		u.Worth, u.End = h.Worth(), end.Sub(today)+1
	}
	for _, s := range h.pending {
		u.Planned = append(u.Planned, max(s.Date.Sub(today), 0))
	}
	// The log counts from the last thing that set the memory outright: another program's record, or a rating.
	restart := func(p progress) {
		u.Before, u.Log = likely.Before{Memory: fsrs.Memory(p.memory), Day: p.seen.Sub(today), Guessed: p.justRated}, nil
	}
	p := h.start()
	restart(p)
	for _, s := range h.done {
		if rated := p.at(s.Date); rated.unrated != p.unrated {
			restart(rated)
		}
		if p = p.at(s.Date); s.Date > p.seen && p.sittingsLeft() < 2 {
			grade := int(cmp.Or(s.Grade, recall.Good))
			u.Log = append(u.Log, likely.Study{Day: s.Date.Sub(today), Grade: grade, Assumed: s.Assumed})
		}
		p = p.after(s, h.sequence)
	}
	if p.unrated {
		restart(h.progress)
	}
	return u
}
