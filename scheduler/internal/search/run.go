package search

import (
	"slices"

	"github.com/spacer/spacer/spacing"
)

// This file knows which runs a unit may have, and bends a run until it is one of them.

// window returns the days for a study, given the day of the one before it. A loose unit's stay open to its deadline.
func (l *lane) window(i, study, previous int) spacing.Window {
	u := &l.Units[i]
	w := u.Next(spacing.State{Count: study, Last: previous})
	if l.loose(i) && (study > 0 || !l.score.Goals[i].Pinned) {
		w.To = u.End
	}
	w.To = min(w.To, u.End)
	if study < u.Sittings {
		w.To = min(w.To, l.latest[i])
	}
	return w
}

// mayStop reports whether a run needs no more studies.
func (l *lane) mayStop(i int, run []int) bool {
	u := &l.Units[i]
	switch {
	case l.loose(i):
		return len(run) >= u.Sittings || len(run) == 0 && !l.score.Goals[i].Pinned
	case len(run) == 0:
		return u.MayStop(spacing.State{})
	}
	return u.MayStop(spacing.State{Count: len(run), Last: run[len(run)-1]})
}

// open reports whether a day could hold a study, if all but its siblings gave way.
func (l *lane) open(i, study, day int) bool {
	u := &l.Units[i]
	return u.Cost(study) <= l.Room[day] && l.Most[u.Kind(study)][day] > 0 && !l.WithSibling(i, study, day)
}

func (l *lane) fits(i, study, day int) bool {
	return l.Fits(&l.Units[i], study, day) && !l.WithSibling(i, study, day)
}

// allows reports whether a unit may have a run, leaving aside its links and the load of the others.
func (l *lane) allows(i int, run []int) bool {
	previous := 0
	for study, day := range run {
		if !l.window(i, study, previous).Contains(day) || !l.open(i, study, day) {
			return false
		}
		previous = day
	}
	return l.mayStop(i, run)
}

// nearbyDays is how far a study that has to move looks for a day with room, before it takes a full one.
const nearbyDays = 4

// nearest returns a day of a window for a study: the wanted one, or else one near that which has room, or 0.
func (l *lane) nearest(i, study, wanted int, w spacing.Window) (best int) {
	if w.Contains(wanted) && l.open(i, study, wanted) {
		return wanted
	}
	wanted = min(max(wanted, w.From), w.To)
	for distance := 0; distance <= w.To-w.From && (best == 0 || distance < nearbyDays); distance++ {
		for _, day := range [...]int{wanted + distance, wanted - distance} {
			switch {
			case !w.Contains(day):
			case l.fits(i, study, day):
				return day
			case best == 0 && l.open(i, study, day):
				best = day
			}
		}
	}
	return best
}

// bend makes l.run an allowed run in which one study stays where it is, or with -1 none. The studies
// on both sides move no further than their windows need, and the last are dropped or added.
func (l *lane) bend(i, held int) bool {
	u, run := &l.Units[i], l.run
	if held > len(u.Gaps) || held >= 0 && (run[held] < 1 || run[held] > u.End || !l.open(i, held, run[held])) {
		return false
	}
	for k := held - 1; k >= 0; k-- {
		w := spacing.Window{From: max(run[k+1]-u.Gaps[k].Max(), 1), To: run[k+1] - u.Gaps[k].Min()}
		if l.loose(i) {
			w.From = 1
		}
		run[k] = l.nearest(i, k, run[k], w)
	}
	for k := held + 1; k < len(run) || !l.mayStop(i, run); k++ {
		previous := 0
		if k > 0 {
			previous = run[k-1]
		}
		w := l.window(i, k, previous)
		if k == len(run) {
			run = append(run, w.From+l.random.IntN(max(w.To-w.From+1, 1)))
		}
		run[k] = l.nearest(i, k, run[k], w)
		if run[k] == 0 {
			run = run[:k]
			break
		}
	}
	l.run = run
	return l.allows(i, run)
}

// propose puts a random neighbour of a unit's run into l.run, and reports whether that is allowed.
func (l *lane) propose(i int) bool {
	run := l.Runs[i]
	l.run = append(l.run[:0], run...)
	kind := l.random.IntN(16)
	switch {
	case kind == 0 && len(l.score.Goals[i].Had) > 0:
		return l.proposeStored(i)
	case kind == 1 && len(run) > 0 && l.loose(i):
		l.run = l.run[:0]
		return l.mayStop(i, nil)
	case kind < 4 || len(run) == 0:
		return l.proposeMore(i)
	}
	study := l.random.IntN(len(run))
	switch {
	case kind < 6:
		return l.proposeWithout(i, study)
	case kind < 9:
		// Some studies in a row move together, and so keep their gaps.
		by := l.step()
		for k := range l.run[study : study+1+l.random.IntN(len(run)-study)] {
			l.run[study+k] += by
		}
	case kind < 13:
		l.run[study] += l.step()
	default:
		l.run[study] = l.anyDay(i, study)
	}
	return l.bend(i, study)
}

// step returns a number of days, mostly few, and never 0.
func (l *lane) step() int {
	return (1 + l.random.IntN(2<<l.random.IntN(3))) * (2*l.random.IntN(2) - 1)
}

// anyDay returns a random day of a study's window. A first study stays between its neighbours in the order.
func (l *lane) anyDay(i, study int) int {
	if study > 0 {
		return l.within(l.window(i, study, l.Runs[i][study-1]))
	}
	w, order := l.window(i, 0, 0), l.between(i)
	return l.within(spacing.Window{From: max(w.From, order.From), To: min(w.To, order.To)})
}

func (l *lane) within(w spacing.Window) int { return w.From + l.random.IntN(max(w.To-w.From+1, 1)) }

func (l *lane) proposeStored(i int) bool {
	l.run = append(l.run[:0], l.score.Goals[i].Had...)
	if len(l.Runs[i]) > 0 && (l.run[0] == 0 || l.random.IntN(2) == 0) {
		l.run[0] = l.Runs[i][0]
	}
	return (len(l.Runs[i]) > 0 || !l.score.Goals[i].MayWait) && l.bend(i, 0)
}

// proposeMore adds a study, more often late than early, since that is where most of them are worth most.
func (l *lane) proposeMore(i int) bool {
	if len(l.run) == 0 {
		l.run = append(l.run, l.anyDay(i, 0))
		return !l.score.Goals[i].MayWait && l.bend(i, 0)
	}
	w := l.window(i, 0, 0)
	w.To = l.Units[i].End
	if l.Units[i].New > 0 {
		w.From = l.sittings[i].To + 1
	}
	day := max(l.within(w), l.within(w))
	study, taken := slices.BinarySearch(l.run, day)
	l.run = slices.Insert(l.run, study, day)
	return !taken && l.bend(i, study)
}

func (l *lane) proposeWithout(i, study int) bool {
	if study < l.Units[i].Sittings && l.Units[i].New > 0 {
		l.run = l.run[:0]
		return l.mayStop(i, nil)
	}
	l.run = slices.Delete(l.run, study, study+1)
	return l.bend(i, study-1)
}

// proposeElsewhere takes a study off its day: to one that the move has vacated, to one with room, or away.
func (l *lane) proposeElsewhere(i, study int) bool {
	l.run = append(l.run[:0], l.Runs[i]...)
	from, kind := l.run[study], l.random.IntN(8)
	switch {
	case kind == 0 || kind == 1 && l.loose(i):
		return l.proposeWithout(i, study) && !slices.Contains(l.run, from)
	case kind < 5 && len(l.vacated) > 0:
		l.run[study] = l.vacated[l.random.IntN(len(l.vacated))]
	default:
		for try := range 4 {
			l.run[study] = from + l.step()
			if try%2 == kind%2 {
				l.run[study] = l.anyDay(i, study)
			}
			if day := l.run[study]; day >= 1 && day <= l.Days && l.fits(i, study, day) {
				break
			}
		}
	}
	return l.run[study] != from && l.bend(i, study)
}
