package search

import (
	"context"
	"reflect"
	"slices"

	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/spacing"
)

// Recall does not add up along a run, so no shortest path can maximise it. The automaton's table
// proposes runs by the parts of the score that do add up, and the local search then judges them whole.

// An origin is what a lane starts from.
type origin int

const (
	fromNothing origin = iota
	fromStored
	fromValid
)

// startShare is how full a day may be for a timetable that is being built to start a unit on it.
// That is about where the score stops wanting more.
const startShare = 0.8

// build gives a run to every unit that needs one. It reports whether each has one.
func (l *lane) build(ctx context.Context, from origin, order []int) bool {
	for i := range l.Units {
		had := l.score.Goals[i].Had
		switch {
		case from == fromValid && l.Shared(i, l.job.valid[i]) < 0:
			l.assign(i, l.job.valid[i])
		case from == fromStored && l.allows(i, had):
			l.assign(i, had)
		default:
			l.assign(i, nil)
		}
	}
	for turn, i := range order {
		g, first := &l.score.Goals[i], l.afterLeaders(i)
		if turn%256 == 0 && ctx.Err() != nil && !l.loose(i) && from != fromValid {
			return false
		}
		if g.Changed && l.loose(i) {
			l.attend(i)
		}
		if len(l.Runs[i]) > 0 && l.Runs[i][0] >= first && !l.blocked(i) {
			continue
		}
		l.assign(i, nil)
		l.sittings[i] = spacing.Window{From: first, To: first}
		stays := from == fromStored && len(g.Had) == 0 && !g.Changed && (l.job.Occasion == Missed || l.job.Occasion == Logged)
		switch {
		case l.blocked(i) && !l.loose(i) && !g.MayWait:
			return false
		case l.blocked(i), g.MayWait && (from != fromStored || len(g.Had) == 0):
		case l.mayStop(i, nil) && (from == fromValid || stays):
		case !l.place(i, from, first) && !l.loose(i) && !g.MayWait:
			return false
		}
	}
	return true
}

// afterLeaders returns the first day on which a unit's leaders let it start.
func (l *lane) afterLeaders(i int) int {
	first := 1
	for _, k := range l.Units[i].Leaders {
		first = max(first, l.sittings[l.Links[k].Leader].To)
	}
	return first
}

// place gives a unit a run that starts on a day or later, even if that overfills days.
func (l *lane) place(i int, from origin, first int) bool {
	l.attend(i)
	u, w := &l.Units[i], l.window(i, 0, 0)
	w.From = max(w.From, first)
	near := spacing.Window{From: w.From, To: min(w.To, l.between(i).To)}
	if u.New > 0 && from == fromNothing {
		near.From = l.firstFit(i, w)
		near.To = min(near.From+2, w.To)
	}
	if !l.loose(i) {
		return l.cheapest(i, near, overfilling) || l.cheapest(i, w, overfilling) || l.shareLast(i, w)
	}
	l.run = append(l.run[:0], l.score.Goals[i].Had...)
	if len(l.run) == 0 && u.New == 0 && !l.score.Goals[i].Pinned {
		return true // the search adds the reviews that are worth their time
	}
	if len(l.run) == 0 {
		l.run = append(l.run, 0)
	}
	if u.New > 0 && from == fromNothing {
		l.run = append(l.run[:0], near.From) // its reviews must not take the room of later first studies
	}
	l.run[0] = l.nearest(i, 0, l.run[0], w)
	if !l.bend(i, 0) {
		return false
	}
	l.assign(i, l.run)
	return true
}

// firstFit returns the first day of a window that is empty, or that a first study leaves some room in.
// Or else its first.
func (l *lane) firstFit(i int, w spacing.Window) int {
	u := &l.Units[i]
	for _, share := range []float64{startShare, 1} {
		for day := w.From; day <= w.To; day++ {
			roomy := l.Load[day] == 0 || day == 1 || l.loose(i) || float64(l.Load[day]+u.Learn) <= share*float64(l.Room[day])
			if roomy && l.fits(i, 0, day) {
				return day
			}
		}
	}
	return w.From
}

// tableScale turns the score into the whole numbers of a table.
const tableScale = 1 << 24

// A licence says which days a run may take.
type licence int

const (
	fitting     licence = iota // those with room
	overfilling                // full ones too
	sharing                    // and those of its siblings
)

// cheapest gives a unit that has none its cheapest run that keeps its windows and starts within one.
func (l *lane) cheapest(i int, start spacing.Window, may licence) bool {
	u, had := &l.Units[i], l.score.Goals[i].Had
	// A table takes no negative cost, so each study that a run has or lacks pays for a move, and a kept day is paid back.
	move := l.score.Move(1)
	costs := spacing.Costs{
		Stop: func(s spacing.State) int64 { return int64(tableScale * move * float64(len(u.Gaps)+1-s.Count)) },
		Place: func(study, first int, prices []int64) {
			for j := range prices {
				day := first + j
				fits, shared := l.fits(i, study, day), may == sharing && l.WithSibling(i, study, day)
				allowed := fits || may != fitting && l.open(i, study, day) || shared && l.Fits(u, study, day)
				if !allowed {
					prices[j] = spacing.Never
					continue
				}
				cost := move + l.score.Day(day, l.Load[day]+u.Cost(study)) - l.score.Day(day, l.Load[day])
				if !fits {
					cost += 1 + float64(l.overflow(day))/l.score.Review
				}
				if shared {
					cost += 1e5 / float64(day) // dearer than any overflow, and the later the cheaper
				}
				if study == 0 {
					cost += l.score.Start(i, day)
				}
				if slices.Contains(had, day) {
					cost -= l.score.Move(day)
				}
				prices[j] = int64(tableScale * min(cost, 1e6))
			}
		},
	}
	run, found := l.Cheapest(l.run[:0], i, start, costs)
	if found {
		l.run = run
		l.assign(i, run)
	}
	return found
}

// admit starts the units that may wait, in their order, each as soon as its whole run has room.
func (l *lane) admit(ctx context.Context, order []int) {
	var failed *compile.Unit
	for _, i := range order {
		u := &l.Units[i]
		if !l.score.Goals[i].MayWait || len(l.Runs[i]) > 0 {
			continue
		}
		w := l.window(i, 0, 0)
		w.From = max(w.From, l.afterLeaders(i))
		l.sittings[i] = spacing.Window{From: l.Days, To: l.Days}
		// Where one of thousands of like cards has found no room, the next will find none.
		if l.blocked(i) || ctx.Err() != nil || failed != nil && !u.Linked() && alike(u, failed) {
			continue
		}
		for w.From < w.To && !l.fits(i, 0, w.From) {
			w.From++
		}
		if l.cheapest(i, spacing.Window{From: w.From, To: w.From}, fitting) || l.cheapest(i, w, fitting) {
			l.attend(i)
		} else {
			failed = u
		}
	}
}

func alike(a, b *compile.Unit) bool {
	u := *a
	u.Siblings = b.Siblings
	return reflect.DeepEqual(&u, b)
}
