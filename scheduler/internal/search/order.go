package search

import (
	"cmp"
	"slices"

	"github.com/spacer/spacer/spacing"
)

// A move keeps the order of first studies by pushing the followers of a unit later, and pulling its leaders earlier.

// A move may push so many units that have runs, and so many in all. Longer pushes are seldom kept.
const mostPushed, mostTouched = 8, 64

// between returns the days on which a unit can be learned without pushing any that has a run.
func (l *lane) between(i int) spacing.Window {
	w := l.Anywhere()
	for _, k := range l.Units[i].Leaders {
		if leader := l.Links[k].Leader; len(l.Runs[leader]) > 0 {
			w.From = max(w.From, l.sittings[leader].To)
		}
	}
	for _, k := range l.Units[i].Followers {
		if follower := l.Links[k].Follower; len(l.Runs[follower]) > 0 {
			w.To = min(w.To, l.sittings[follower].From)
		}
	}
	return w
}

// needs reports whether a unit cannot start without one of its leaders. One that fits no day holds nothing up.
func (l *lane) needs(i, leader int) bool {
	g, u := &l.score.Goals[i], &l.Units[leader]
	if l.score.Goals[leader].MayWait {
		return true
	}
	return !g.Pinned && slices.Contains(g.Needs, leader) &&
		u.First.From <= u.End && slices.Max(l.Room[u.First.From:u.End+1]) >= u.Learn
}

// blocked reports whether a unit needs one that is left out.
func (l *lane) blocked(i int) bool {
	return slices.ContainsFunc(l.Units[i].Leaders, func(k int) bool {
		leader := l.Links[k].Leader
		return len(l.Runs[leader]) == 0 && l.needs(i, leader)
	})
}

// adopt gives a unit l.run as a part of the move, and mends its links. It reports whether that could be done.
func (l *lane) adopt(i int) bool {
	if len(l.Runs[i]) == 0 && l.blocked(i) {
		return false
	}
	l.change(i, l.run)
	pushes := mostPushed
	return l.mendLinks(i, &pushes)
}

func (l *lane) mendLinks(i int, pushes *int) bool {
	for _, k := range l.Units[i].Leaders {
		leader := l.Links[k].Leader
		if l.sittings[leader].To > l.sittings[i].From && !l.push(leader, l.sittings[i].From, -1, pushes) {
			return false
		}
	}
	for _, k := range l.Units[i].Followers {
		follower := l.Links[k].Follower
		if len(l.Runs[i]) == 0 && len(l.Runs[follower]) > 0 && l.needs(follower, i) {
			return false
		}
		if l.sittings[follower].From < l.sittings[i].To && !l.push(follower, l.sittings[i].To, 1, pushes) {
			return false
		}
	}
	return true
}

// push has a unit start on a day or later, or with direction -1 be learned on that day or earlier.
func (l *lane) push(i, day, direction int, pushes *int) bool {
	if len(l.journal) >= mostTouched {
		return false
	}
	if len(l.Runs[i]) == 0 {
		l.change(i, nil)
		l.sittings[i] = spacing.Window{From: day, To: day}
		return l.mendLinks(i, pushes)
	}
	*pushes--
	study, w := 0, spacing.Window{From: day, To: l.Units[i].End}
	if direction < 0 {
		study, w = l.Units[i].Sittings-1, spacing.Window{From: 1, To: day}
	}
	l.run = append(l.run[:0], l.Runs[i]...)
	l.run[study] = l.nearest(i, study, day-direction, w)
	if *pushes < 0 || !l.mayChange(i) || !l.bend(i, study) {
		return false
	}
	l.change(i, l.run)
	return l.mendLinks(i, pushes)
}

// limitStarts has every unit start in time for the followers that cannot be left out.
func (l *lane) limitStarts() {
	for _, i := range slices.Backward(l.Order) {
		limit := l.latest[i]
		if !l.score.Goals[i].MayWait && !l.mayStop(i, nil) {
			limit = l.window(i, 0, 0).To
		}
		for _, k := range l.Units[i].Leaders {
			leader := l.Links[k].Leader
			l.latest[leader] = min(l.latest[leader], limit)
		}
	}
}

// startOrder sorts the units so that leaders come first,
// and all chains advance at the pace that their deadlines ask for.
func (l *lane) startOrder() []int {
	before, after := l.ChainPlaces()
	due, keys := make([]int, len(l.Units)), make([]float64, len(l.Units))
	for _, i := range slices.Backward(l.Order) {
		due[i] = min(l.Units[i].End, l.Units[i].First.To)
		for _, k := range l.Units[i].Followers {
			due[i] = min(due[i], due[l.Links[k].Follower])
		}
	}
	for _, i := range l.Order {
		u := &l.Units[i]
		keys[i] = max(float64(u.First.From), float64(due[i])*(float64(before[i])+0.5)/float64(before[i]+after[i]+1))
		switch {
		case u.New == 0:
			keys[i] = -1 / float64(max(due[i], 1)) // reviews have narrow windows, so they go first
		case l.score.Goals[i].MayWait:
			keys[i] = float64(l.Days + before[i]) // the subjects take turns
		}
		for _, k := range u.Leaders {
			keys[i] = max(keys[i], keys[l.Links[k].Leader])
		}
	}
	order := slices.Clone(l.Order)
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(keys[i], keys[j]) })
	return order
}
