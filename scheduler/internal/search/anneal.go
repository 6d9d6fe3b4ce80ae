package search

import (
	"context"
	"slices"

	"github.com/spacer/spacer/spacing"
)

// Simulated annealing with ejection chains. A move changes one unit's run, pushes its neighbours in the
// order along, and may eject studies from the days that it overfills. At first days may stay overfull at a
// penalty, which rises while they do and fades after. That lets full days trade studies, and finds what a
// minute is worth on each. Then the days are cleared, and once no day is overfull, none may be again.
// A best effort can also make room by dropping studies. That fails in other ways, so its lanes take one way each.

const (
	epochs     = 80  // of a stage; the penalties and the temperature change between them
	freeShare  = 0.5 // of the turns, in which days may be overfull
	clearTurns = 100 // for each overfull day, in an epoch of clearing
	// The first temperature. Much more moves studies that never find their way back. With fewer
	// turns than turnsToCool for each unit, the search starts cooler still.
	heat, turnsToCool = 0.002, 1000
	// The penalty for a review too many, and its factors after an epoch.
	firstPenalty, leastPenalty, maxPenalty = 0.02, 0.003, 100
	rise, fade                             = 1.25, 0.9
	ejections                              = 3 // in one move
	// A tight course of up to so many units is cleared patiently. Beyond the second number, clearing at the
	// least peak takes most of the time and gains little, so no day is overfilled at all.
	tightUnits, unclearableUnits = 200, 2000
	// A small course gets the turns of up to so many units, which costs little. One of few days has no use for them.
	leastUnits, daysToAUnit = 30, 10
)

// A clearing is a way to rid the days of their overflow.
type clearing struct {
	share      float64 // of the lane's turns, after which it gives up
	rise, fade float64 // of a penalty
	idle       int     // one turn in so many is for any unit
	hard       bool    // and that may overfill no day
}

var (
	// Brisk clearing lets units find their way back, so a repair moves least.
	brisk = clearing{share: 1.5, rise: rise, fade: 0.98, idle: 2}
	// A best effort can drop what it has not cleared.
	brief = clearing{share: 0.3, rise: rise, fade: 0.98, idle: 2}
	// With no room to spare, a day that is soon cheap again takes back the overflow that it has just passed on.
	patient = clearing{share: 8, rise: 1.08, fade: 0.997, idle: 8, hard: true}
)

// search leaves the lane solved, if it can.
func (l *lane) search(ctx context.Context, from origin, within scope) {
	l.limitStarts()
	order := l.startOrder()
	if !l.build(ctx, from, order) {
		return
	}
	l.scope = within
	if from == fromStored {
		l.scope = min(within, disturbed)
	}
	valid := l.overfull() == nil
	units := max(len(l.Units), min(leastUnits, len(l.Units)*l.Days/daysToAUnit))
	if within != everyUnit {
		units = min(units, 2*len(l.focus)+4*len(l.overfull()))
	}
	turns := float64(l.job.turns(units))
	temperature := heat * min(1, turns/float64(turnsToCool*max(units, 1)))
	if l.job.givesUp() && l.number%2 == 0 {
		l.trim(order)
		turns /= 1 - freeShare
	} else if l.scope == everyUnit && (!l.MinPeak || units <= unclearableUnits) || !valid {
		if valid {
			l.remember()
		}
		way := brisk
		switch {
		case l.job.loose != nil:
			way = brief
		case l.job.valid != nil && units <= tightUnits && (from == fromStored || l.MinPeak && l.job.Occasion == Planning):
			// Only the first stage has found a timetable, and that pays no heed to the score.
			way = patient
		case from == fromStored:
			// Clearing at once often moves least.
			l.explore(ctx, order, way, 0, turns/2, temperature)
		}
		l.explore(ctx, order, way, freeShare*turns, turns, temperature)
		if l.best == nil {
			return
		}
	}
	l.solved, l.scope = true, within
	if within == everyUnit || l.job.Occasion != Logged {
		l.admit(ctx, order)
	}
	for epoch := 0; epoch < epochs && ctx.Err() == nil; epoch++ {
		cooled := max(0, 1-1.25*float64(epoch)/epochs)
		for range int((1-freeShare)*turns) / epochs {
			l.turn(nil, temperature/2*cooled*cooled, true)
		}
	}
	l.bringBack()
	l.part()
}

// explore lets days overfill for some turns, and then tries to clear them.
// It ends on the best valid timetable, if there is one.
func (l *lane) explore(ctx context.Context, order []int, way clearing, free, turns, temperature float64) {
	for day := range l.penalty {
		l.penalty[day] = firstPenalty
	}
	l.negotiate(ctx, int(free), temperature)
	if !l.clear(ctx, way, int(way.share*turns), temperature/2) {
		l.trim(order)
	}
	if l.overfull() == nil {
		l.remember()
	}
	if l.best != nil {
		l.restore(l.best, order)
	}
}

// negotiate anneals with days that may be overfull.
func (l *lane) negotiate(ctx context.Context, turns int, temperature float64) {
	for epoch := 0; epoch < min(epochs, turns) && ctx.Err() == nil; epoch++ {
		overfull := l.reweigh(rise, fade)
		if overfull == nil {
			l.remember()
		}
		cooled := temperature * (1 - float64(epoch)/(2*epochs))
		for turn := range turns/epochs + 1 {
			if turn%4 == 0 {
				l.turn(overfull, cooled, false)
			} else {
				l.turn(nil, cooled, false)
			}
		}
	}
}

// clear gives most turns to the overfull days until there are none, and reports whether it got there.
func (l *lane) clear(ctx context.Context, way clearing, turns int, temperature float64) bool {
	for overfull := l.overfull(); overfull != nil; overfull = l.reweigh(way.rise, way.fade) {
		if turns < 0 || ctx.Err() != nil {
			return false
		}
		epoch := len(overfull) * clearTurns * (1 + len(l.Units)/l.Days/4)
		for turn := range epoch {
			if turn%way.idle == 0 {
				l.turn(nil, temperature, way.hard)
			} else {
				l.turn(overfull, temperature, false)
			}
		}
		turns -= epoch
	}
	return true
}

// reweigh moves every penalty one step, and returns the overfull days.
func (l *lane) reweigh(rising, fading float64) []int {
	for day, penalty := range l.penalty {
		l.penalty[day] = max(penalty*fading, leastPenalty)
		if l.overflow(day) > 0 {
			l.penalty[day] = min(penalty*rising, maxPenalty)
		}
	}
	return l.overfull()
}

// turn tries one move, which starts by relieving one of some days if there are any. If hard, it overfills none.
func (l *lane) turn(overfull []int, temperature float64, hard bool) {
	l.begin()
	var moved bool
	if len(overfull) > 0 {
		moved = l.eject(overfull[l.random.IntN(len(overfull))])
	} else if i := l.pick(); i >= 0 {
		moved = l.propose(i) && !slices.Equal(l.run, l.Runs[i]) && l.adopt(i)
	}
	drops := l.job.givesUp() && l.random.IntN(2) == 0
	for k := 0; moved && (k < ejections || drops && k < mostDropped); k++ {
		overfilled := slices.IndexFunc(l.filled, func(day int) bool { return l.overflow(day) > 0 })
		if overfilled < 0 || !hard && l.random.IntN(2) == 0 {
			break
		}
		if drops {
			moved = l.gain() > 0 && l.drop(l.filled[overfilled])
		} else {
			moved = l.eject(l.filled[overfilled])
		}
	}
	if moved && (!hard || l.added <= 0) && l.gain() > -temperature*l.random.ExpFloat64() {
		l.commit()
	} else {
		l.rollBack()
	}
}

// pick returns the unit whose turn it is, or -1. Half the turns go to those that have had to change.
func (l *lane) pick() int {
	switch {
	case l.scope == everyUnit && len(l.Units) > 0 && (len(l.focus) == 0 || l.random.IntN(2) == 0):
		return l.random.IntN(len(l.Units))
	case len(l.focus) == 0:
		return -1
	}
	return l.focus[l.random.IntN(len(l.focus))]
}

func (l *lane) eject(day int) bool {
	i, study, ok := l.visitor(day)
	return ok && l.proposeElsewhere(i, study) && l.adopt(i)
}

// remember keeps a valid timetable, if it is the best so far.
func (l *lane) remember() {
	total := l.total()
	if l.best == nil || total > l.bestTotal {
		l.best, l.bestTotal = l.Snapshot(), total
	}
}

// restore goes back to earlier runs.
func (l *lane) restore(runs [][]int, order []int) {
	for _, i := range order {
		first := l.afterLeaders(i)
		l.sittings[i] = spacing.Window{From: first, To: first}
		l.assign(i, runs[i])
	}
}

// bringBack returns units to their stored runs wherever that gains, which the random turns of a large course may miss.
func (l *lane) bringBack() {
	for _, i := range l.focus {
		l.begin()
		l.run = append(l.run[:0], l.score.Goals[i].Had...)
		if len(l.run) > 0 && l.allows(i, l.run) && l.adopt(i) && l.added <= 0 && l.gain() >= 0 {
			l.commit()
		} else {
			l.rollBack()
		}
	}
}
