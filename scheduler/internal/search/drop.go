package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/spacer/spacer/scheduler/internal/compile"
)

// A best effort makes room by dropping the studies that add least for their cost.

// A move may drop so many studies, which is room for a long first study. Each is the worst of so many drawn.
const mostDropped, drawnToDrop = 8, 6

// without puts a unit's run less one study into l.run, and returns the worth that loses for each unit of cost.
func (l *lane) without(i, study int) (yield float64) {
	l.run = slices.Delete(append(l.run[:0], l.Runs[i]...), study, study+1)
	if study < l.Units[i].Sittings && l.Units[i].New > 0 {
		l.run = l.run[:0]
	} else if !l.allows(i, l.run) {
		l.run = l.run[:study]
	}
	if !l.mayStop(i, l.run) {
		return math.Inf(1)
	}
	return (l.worth[i] - l.score.Run(i, l.run)) / float64(max(l.Units[i].Cost(study), 1))
}

// drop takes a study of little worth off a day, as a part of the move.
func (l *lane) drop(day int) bool {
	var seen [drawnToDrop]int
	worst, worstStudy, least := -1, 0, math.Inf(1)
	for k := range seen {
		i, study, ok := l.visitor(day)
		if !ok || !l.loose(i) || slices.Contains(seen[:k], i+1) {
			continue
		}
		seen[k] = i + 1
		if yield := l.without(i, study); yield < least {
			worst, worstStudy, least = i, study, yield
		}
	}
	if worst < 0 {
		return false
	}
	if l.Units[worst].Kind(worstStudy) == compile.New && l.random.IntN(4) > 0 {
		// A first study is seldom worth less than what displaces it, so it mostly seeks another day.
		return l.proposeElsewhere(worst, worstStudy) && l.adopt(worst)
	}
	l.without(worst, worstStudy)
	return l.adopt(worst)
}

// trim drops studies of loose units until no day is overfull.
func (l *lane) trim(order []int) {
	type loss struct {
		unit  int
		yield float64
	}
	for _, day := range l.overfull() {
		var losses []loss
		for _, visitor := range l.visitors[day] {
			i := int(visitor)
			if study := slices.Index(l.Runs[i], day); study >= 0 && l.loose(i) {
				losses = append(losses, loss{i, l.without(i, study)})
			}
		}
		slices.SortStableFunc(losses, func(a, b loss) int { return cmp.Compare(a.yield, b.yield) })
		for _, next := range losses {
			if study := slices.Index(l.Runs[next.unit], day); study >= 0 && l.overflow(day) > 0 {
				l.without(next.unit, study)
				l.assign(next.unit, l.run)
			}
		}
	}
	// What may wait gives way last, and whole.
	for _, i := range slices.Backward(order) {
		if l.score.Goals[i].MayWait && slices.ContainsFunc(l.Runs[i], func(day int) bool { return l.overflow(day) > 0 }) {
			l.assign(i, nil)
		}
	}
	for _, i := range order {
		if len(l.Runs[i]) > 0 && l.blocked(i) && (l.loose(i) || l.score.Goals[i].MayWait) {
			l.assign(i, nil)
		}
	}
}
