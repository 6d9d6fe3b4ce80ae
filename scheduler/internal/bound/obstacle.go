package bound

import (
	"context"
	"slices"
	"sort"

	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/spacing"
)

// A Cause is a timetable.Cause.
type Cause int

// The causes, as package timetable numbers and describes them.
const (
	Exhausted Cause = iota
	NoRun
	Disorder
	Crowded
	FewStarts
	ManyReviews
)

// An Obstacle is a timetable.Obstacle.
type Obstacle struct {
	Cause       Cause
	Unit, Study int
	Days        spacing.Window
	Short       int
	Shares      []float64
}

// Crowding explains the prices that refute a model, or returns false if they do not.
func (b *Bound) Crowding(ctx context.Context, m *compile.Model) (Obstacle, bool) {
	switch {
	case b.plain.impossible:
		return crowding(ctx, m, b.plain.multipliers.load), true
	case b.reviews.impossible:
		o := crowding(ctx, m.ReviewsOnly(), b.reviews.multipliers.load)
		o.Cause = ManyReviews
		return o, true
	}
	return Obstacle{}, false
}

// StartObstacle narrows the days on which each unit could start if it had the
// days to itself, along all the links, and looks for a reason in those alone.
func StartObstacle(ctx context.Context, m *compile.Model) (Obstacle, bool) {
	r, free := newRelaxation(ctx, m, m.Capacity), multipliers{load: make([]int64, m.Days+1)}
	r.minimise(free)
	if r.stopped {
		return Obstacle{}, false
	}
	windows := make([]spacing.Window, len(m.Units))
	narrow := func(i int) bool {
		w, c := &windows[i], &r.classes[r.classOf[i]]
		for w.From <= w.To && r.alone(c, free, w.From) == spacing.Never {
			w.From++
		}
		for w.From <= w.To && r.alone(c, free, w.To) == spacing.Never {
			w.To--
		}
		return w.From <= w.To
	}
	for _, i := range m.Order {
		c := &r.classes[r.classOf[i]]
		windows[i] = c.window
		if c.shape < 0 {
			continue
		}
		if !narrow(i) {
			return deadEnd(m, i), true
		}
		for _, l := range c.Leaders {
			windows[i].From = max(windows[i].From, windows[m.Links[l].Leader].From+m.Units[m.Links[l].Leader].Sittings-1)
		}
		if !narrow(i) {
			return Obstacle{Cause: Disorder, Unit: i, Days: windows[i]}, true
		}
	}
	for _, i := range slices.Backward(m.Order) {
		for _, l := range m.Units[i].Followers {
			windows[i].To = min(windows[i].To, windows[m.Links[l].Follower].To)
			narrow(i)
		}
	}
	return fewStarts(m, windows)
}

// fewStarts finds the stretch in which the most units must start beyond those that can.
func fewStarts(m *compile.Model, windows []spacing.Window) (worst Obstacle, found bool) {
	most := newLimits(m)
	if most == nil {
		return worst, false
	}
	opening, closing := make([][]int, m.Days+1), make([]int64, m.Days+1)
	for i, w := range windows {
		if m.Units[i].New > 0 {
			opening[w.From] = append(opening[w.From], w.To)
		}
	}
	for from := m.Days; from >= 1; from-- {
		for _, to := range opening[from] {
			closing[to]++
		}
		for to, short := from, int64(0); to <= m.Days && len(opening[from]) > 0; to++ {
			short += closing[to] - most[to]
			if int(short) > worst.Short {
				worst = Obstacle{Cause: FewStarts, Days: spacing.Window{From: from, To: to}, Short: int(short)}
			}
		}
	}
	return worst, worst.Short > 0
}

// deadEnd follows a unit without a run forward, to the study that has no day.
func deadEnd(m *compile.Model, i int) Obstacle {
	u := &m.Units[i]
	states := []spacing.State{{}}
	for study := 0; ; study++ {
		all := spacing.Window{From: u.Next(states[0]).From, To: u.Next(states[len(states)-1]).To}
		var next []spacing.State
		day := 1
		for _, s := range states {
			w := u.Next(s)
			for day = max(day, w.From); day <= min(w.To, u.End); day++ {
				if m.Capacity[day] >= u.Cost(study) {
					next = append(next, spacing.State{Count: study + 1, Last: day})
				}
			}
		}
		states = next
		if len(states) == 0 {
			return Obstacle{Cause: NoRun, Unit: i, Study: study, Days: all}
		}
	}
}

// crowding trims refuting prices to a stretch of days. Since one more unit of
// capacity is worth at most the top price, the excess over that is a shortfall.
func crowding(ctx context.Context, m *compile.Model, prices []int64) Obstacle {
	r := newRelaxation(ctx, m, m.Capacity)
	within := func(from, to int, limit int64) multipliers {
		t := multipliers{load: make([]int64, m.Days+1)}
		for day := from; day <= to; day++ {
			t.load[day] = min(prices[day], limit)
		}
		return t
	}
	short := func(t multipliers) int64 {
		if r.stopped {
			return 0
		}
		top := max(slices.Max(t.load), 1)
		return max(0, r.minimise(t)-m.PricedRoom(t.load, compile.MaxCapacity)+top-1) / top
	}
	if r.minimise(multipliers{load: prices}) == spacing.Never {
		return Obstacle{Cause: Crowded, Days: spacing.Window{From: 1, To: m.Days}}
	}
	limit, most := int64(TopPrice), short(multipliers{load: prices})
	for lower := limit * 3 / 4; lower > TopPrice/100; lower = lower * 3 / 4 {
		s := short(within(1, m.Days, lower))
		if s > most {
			limit, most = lower, s
		}
	}
	holds := func(from, to int) bool { return 10*short(within(from, to, limit)) >= 9*most }
	to := sort.Search(m.Days, func(to int) bool { return holds(1, to) })
	from := to - sort.Search(to-1, func(back int) bool { return holds(to-back, to) })
	t := within(from, to, limit)
	o := Obstacle{
		Cause: Crowded, Days: spacing.Window{From: from, To: to}, Short: int(short(t) * m.Divisor),
		Shares: make([]float64, len(m.Units)),
	}
	total := float64(r.minimise(t))
	if r.stopped {
		return Obstacle{Cause: Crowded, Days: spacing.Window{From: 1, To: m.Days}}
	}
	r.trace(t)
	for i, k := range r.classOf {
		if c := &r.classes[k]; c.shape >= 0 {
			o.Shares[i] = float64(r.alone(c, t, c.first)) / total
		}
	}
	return o
}
