package scheduler

import (
	"cmp"
	"slices"
	"time"

	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/spacing"
)

// A ruleMaker shares the gaps among the units that are equally far along.
type ruleMaker struct {
	*draft
	gaps map[gapsKey]spacing.Gaps
}

func (d *draft) ruleMaker() ruleMaker { return ruleMaker{d, map[gapsKey]spacing.Gaps{}} }

type gapsKey struct {
	spec         string
	stage, least int
	sittings     int
	task         bool
}

// of returns a unit's rule, with costs in seconds, or false if it has no studies ahead.
func (m ruleMaker) of(h *history, end Date) (compile.Rule, bool) {
	u := compile.Rule{
		Learn: int(m.cost(h, true) / time.Second), Review: int(m.cost(h, false) / time.Second),
		Deadline: m.day(end), Resumed: h.studies > 0, Sittings: h.sittingsLeft(),
		MinReviews: max(0, m.required(h)-max(0, h.studies-1)),
	}
	rolling, finalFrom := m.Settings.End(*h.Unit) == 0, end.Add(1-m.Settings.FinalDays)
	if m.Settings.FinalDays > 0 && !rolling && (h.last < finalFrom || !u.Resumed) && !h.Task {
		u.LastFrom = max(m.from(finalFrom), 1)
	}
	stage := h.stage
	gap, more := h.gap(h.sequence)
	window := gap.After(m.day(cmp.Or(h.gapFrom(m.today), m.today)))
	switch {
	case h.justRated:
		window = m.Settings.ratedWindow(h.progress, m.calendar, m.today)
	case u.Resumed && (!more || h.CardID != 0 && u.LastFrom > 0 && window.From > u.Deadline):
		// Its gaps have stopped, or it is a card that is not due in time, so only the final days ask for one more review.
		u.Learn, u.Earliest, u.Latest, u.MinReviews = u.Review, u.LastFrom, u.Deadline, 0
		return u, u.LastFrom > 0 && u.LastFrom <= u.Deadline
	case u.Resumed && !h.relearning:
		stage++
	case h.begun():
	case rolling && h.Earliest > m.Timetable.Horizon.Add(-marginDays-7):
		return u, false
	case rolling:
		shown := min(end, m.Timetable.Horizon.Add(-marginDays))
		window = spacing.Window{From: max(m.from(max(h.Earliest, m.start)), 1), To: m.day(shown)}
	default:
		window = spacing.Window{From: max(m.from(max(h.Earliest, m.start)), 1), To: u.Deadline}
	}
	u.Earliest, u.Latest = window.From, min(window.To, spacing.MaxGap)
	if u.Resumed {
		u.Learn = u.Review
	} else if by := m.Settings.LearnedBy(*h.Unit, m.today); by != 0 {
		u.Latest, u.LearnedBy = min(u.Latest, m.day(by)), max(m.day(by), 0)
	}
	between := max(u.Sittings-1, 0)
	key := gapsKey{h.Gaps, stage, u.MinReviews, between, h.Task}
	if _, known := m.gaps[key]; !known {
		m.gaps[key] = append(slices.Repeat(spacing.Gaps{sittingGap}, between),
			h.sequence.ahead(stage, u.MinReviews, m.days)...)
	}
	u.Gaps = m.gaps[key]
	u.MinReviews = min(u.MinReviews+between, len(u.Gaps)+min(h.studies, 1))
	if u.Deadline < 1 {
		// No day is left for it, which a window that closes before it opens expresses.
		u.Deadline, u.Earliest, u.Latest = 1, 2, 1
		return u, !u.Resumed
	}
	return u, true
}

// required returns the reviews that a unit must have in all.
func (d *draft) required(h *history) int {
	end := d.Settings.End(*h.Unit)
	switch {
	case d.Settings.MinReviews != nil:
		return *d.Settings.MinReviews
	case end == 0 || h.Resume.Last != 0 || h.rated():
		return 0
	}
	left := d.day(end) - d.from(d.Settings.plannedFrom(*h.Unit, d.today)) + 1
	return h.sequence.fitting(defaultReviews, left/3)
}

// link orders the units that are still to learn. The rows are in an order that
// keeps every After, so chaining a subject's rows makes no cycle.
func (d *draft) link() {
	rowOf, last, after := map[UnitID]int{}, map[string][]int{}, d.prerequisites()
	for i := range d.rows {
		r := &d.rows[i]
		if r.rule.Resumed {
			continue
		}
		rowOf[r.ID] = i
		var leaders []int
		chain, chained := r.Subject, !d.Settings.AnyOrder && !r.Unordered && !r.Card
		if d.Settings.InOrder {
			chain, chained = "", true
		}
		if chained && !r.Task {
			leaders = slices.Clone(last[chain])
			last[chain] = []int{i}
			if r.begun() {
				// It waits for nothing and will soon be gone, so what follows it must wait for those before it too.
				last[chain] = append(last[chain], leaders...)
			}
		}
		for _, id := range after(*r.Unit) {
			if before, known := rowOf[id]; known && !slices.Contains(leaders, before) {
				leaders = append(leaders, before)
			}
		}
		// What is logged is never at fault, so a unit that is begun waits for nothing.
		if !r.begun() {
			r.rule.After = leaders
		}
	}
}

// passOver has each row that is left out hand its leaders on to its followers.
func (d *draft) passOver() {
	leftOut := map[UnitID]bool{}
	for _, l := range d.Timetable.Losses {
		leftOut[l.Unit] = l.Whole
	}
	for i := range d.rows {
		r := &d.rows[i]
		r.leftOut, r.leaders = leftOut[r.ID] && r.studies == 0 && len(r.pending) == 0, nil
		for _, leader := range r.rule.After {
			if d.rows[leader].leftOut {
				r.leaders = append(r.leaders, d.rows[leader].leaders...)
			} else {
				r.leaders = append(r.leaders, leader)
			}
		}
		slices.Sort(r.leaders)
		r.leaders = slices.Compact(r.leaders)
	}
}

// markWaiting finds the rows that go at the user's pace: with a budget, and no date to meet for
// themselves or a follower. Those that find no room before the horizon wait for a later one.
func (d *draft) markWaiting(except func(row int) bool) {
	if !d.rolling || d.auto() {
		return
	}
	needed := make([]bool, len(d.rows))
	for i := range slices.Backward(d.rows) {
		r := &d.rows[i]
		r.mayWait = !r.begun() && !needed[i] && r.Pin == 0 && !except(i) &&
			d.Settings.End(*r.Unit) == 0 && d.Settings.LearnedBy(*r.Unit, d.today) == 0
		for _, leader := range r.rule.After {
			needed[leader] = needed[leader] || !r.mayWait
		}
	}
}
