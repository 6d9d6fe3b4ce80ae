package timetable

import (
	"context"
	"slices"
	"sort"

	"github.com/spacer/spacer/spacing"
)

// A Cause is a kind of [Obstacle].
type Cause int

// The reasons why there is no timetable.
const (
	Exhausted   Cause = iota // every arrangement was tried, and none fits
	NoRun                    // Unit does not fit even with the days to itself
	Disorder                 // Unit cannot start late enough to follow those that it comes after
	Crowded                  // Days need at least Short more than they have; Short is 0 if not known
	FewStarts                // Short more units must start within Days than can
	ManyReviews              // Days need at least Short more reviews than they may have
)

// An Obstacle is a proof of impossibility, put so that it can be explained.
type Obstacle struct {
	Cause Cause
	Unit  int
	// Under NoRun, Study is the first of the unit's studies that has no day,
	// counting from 0, and Days is where it would have to fall.
	Study int
	Days  spacing.Window
	Short int
	// Shares holds each unit's part of what crowds the Days. They add up to 1.
	Shares []float64
}

func (s *search) obstacle(ctx context.Context, plain estimate) Obstacle {
	switch {
	case plain.impossible:
		return s.crowding(ctx, plain.multipliers.load)
	case s.reviews.impossible:
		o := s.reviewsOnly().crowding(ctx, s.reviews.multipliers.load)
		o.Cause = ManyReviews
		return o
	case s.walker == nil:
		return Obstacle{Cause: Crowded, Days: spacing.Window{From: 1, To: s.days}}
	}
	return Obstacle{Cause: Exhausted}
}

// startObstacle narrows the days on which each unit could start if it had the
// days to itself, along all the links, and looks for a reason in those alone.
func (m *model) startObstacle(ctx context.Context) (Obstacle, bool) {
	r, free := newRelaxation(ctx, m, m.capacity), multipliers{load: make([]int64, m.days+1)}
	r.minimise(free)
	if r.stopped {
		return Obstacle{}, false
	}
	windows := make([]spacing.Window, len(m.units))
	narrow := func(i int) bool {
		w, c := &windows[i], &r.classes[r.classOf[i]]
		for w.From <= w.To && r.alone(c, free, w.From) == never {
			w.From++
		}
		for w.From <= w.To && r.alone(c, free, w.To) == never {
			w.To--
		}
		return w.From <= w.To
	}
	for _, i := range m.order {
		c := &r.classes[r.classOf[i]]
		windows[i] = c.window
		if c.shape < 0 {
			continue
		}
		if !narrow(i) {
			return m.deadEnd(i), true
		}
		for _, l := range c.leaders {
			windows[i].From = max(windows[i].From, windows[m.links[l].leader].From+m.units[m.links[l].leader].sittings-1)
		}
		if !narrow(i) {
			return Obstacle{Cause: Disorder, Unit: i, Days: windows[i]}, true
		}
	}
	for _, i := range slices.Backward(m.order) {
		for _, l := range m.units[i].followers {
			windows[i].To = min(windows[i].To, windows[m.links[l].follower].To)
			narrow(i)
		}
	}
	return m.fewStarts(windows)
}

// fewStarts finds the stretch in which the most units must start beyond those that can.
func (m *model) fewStarts(windows []spacing.Window) (worst Obstacle, found bool) {
	most := m.newLimits()
	if most == nil {
		return worst, false
	}
	opening, closing := make([][]int, m.days+1), make([]int64, m.days+1)
	for i, w := range windows {
		if m.units[i].fresh > 0 {
			opening[w.From] = append(opening[w.From], w.To)
		}
	}
	for from := m.days; from >= 1; from-- {
		for _, to := range opening[from] {
			closing[to]++
		}
		for to, short := from, int64(0); to <= m.days && len(opening[from]) > 0; to++ {
			short += closing[to] - most[to]
			if int(short) > worst.Short {
				worst = Obstacle{Cause: FewStarts, Days: spacing.Window{From: from, To: to}, Short: int(short)}
			}
		}
	}
	return worst, worst.Short > 0
}

// deadEnd follows a unit without a run forward, to the study that has no day.
func (m *model) deadEnd(i int) Obstacle {
	u := &m.units[i]
	states := []spacing.State{{}}
	for study := 0; ; study++ {
		all := spacing.Window{From: u.Next(states[0]).From, To: u.Next(states[len(states)-1]).To}
		var next []spacing.State
		day := 1
		for _, s := range states {
			w := u.Next(s)
			for day = max(day, w.From); day <= min(w.To, u.End); day++ {
				if m.capacity[day] >= u.cost(study) {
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
func (m *model) crowding(ctx context.Context, prices []int64) Obstacle {
	r := newRelaxation(ctx, m, m.capacity)
	within := func(from, to int, limit int64) multipliers {
		t := multipliers{load: make([]int64, m.days+1)}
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
		return max(0, r.minimise(t)-m.pricedRoom(t.load, MaxCapacity)+top-1) / top
	}
	if r.minimise(multipliers{load: prices}) == never {
		return Obstacle{Cause: Crowded, Days: spacing.Window{From: 1, To: m.days}}
	}
	limit, most := int64(topPrice), short(multipliers{load: prices})
	for lower := limit * 3 / 4; lower > topPrice/100; lower = lower * 3 / 4 {
		s := short(within(1, m.days, lower))
		if s > most {
			limit, most = lower, s
		}
	}
	holds := func(from, to int) bool { return 10*short(within(from, to, limit)) >= 9*most }
	to := sort.Search(m.days, func(to int) bool { return holds(1, to) })
	from := to - sort.Search(to-1, func(back int) bool { return holds(to-back, to) })
	t := within(from, to, limit)
	o := Obstacle{
		Cause: Crowded, Days: spacing.Window{From: from, To: to}, Short: int(short(t) * m.divisor),
		Shares: make([]float64, len(m.units)),
	}
	total := float64(r.minimise(t))
	if r.stopped {
		return Obstacle{Cause: Crowded, Days: spacing.Window{From: 1, To: m.days}}
	}
	r.trace(t)
	for i, k := range r.classOf {
		if c := &r.classes[k]; c.shape >= 0 {
			o.Shares[i] = float64(r.alone(c, t, c.first)) / total
		}
	}
	return o
}

func (c Cause) String() string {
	return map[Cause]string{
		Exhausted: "exhausted", NoRun: "no run", Disorder: "disorder", Crowded: "crowded", FewStarts: "few starts",
		ManyReviews: "many reviews",
	}[c]
}
