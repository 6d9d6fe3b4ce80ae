package timetable

import (
	"slices"

	"github.com/spacer/spacer/spacing"
)

const never = spacing.Never

// A model is a valid Problem as the solver reads it. Its costs are divided by
// their common divisor, and its slices by day have an unused first element.
type model struct {
	days     int
	divisor  int64
	minPeak  bool
	capacity []int64
	fixed    []bool
	most     counts
	limited  bool // by those
	units    []unit
	links    []link
	order    []int // leaders first
	rank     []int // of each unit in that order
	typical  int64 // the mean cost of a first study
}

// The kinds of study whose number on a day may be limited.
const fresh, old = 0, 1

// counts holds a number of studies by kind and day.
type counts [2][]int64

func newCounts(days int, each int64) counts {
	return counts{slices.Repeat([]int64{each}, days+1), slices.Repeat([]int64{each}, days+1)}
}

type unit struct {
	spacing.Automaton
	learn, review int64
	fresh         int64 // 1 if its first study counts as new
	sittings      int   // 1 or more
	leaders       []int // links
	followers     []int
}

// A link says that the follower starts no earlier than the leader.
type link struct{ leader, follower int }

func (u *unit) cost(study int) int64 {
	if study < u.sittings {
		return u.learn
	}
	return u.review
}

func (u *unit) kind(study int) int {
	if u.fresh > 0 && study < u.sittings {
		return fresh
	}
	return old
}

func (u *unit) linked() bool { return len(u.leaders)+len(u.followers) > 0 }

func compile(p Problem) *model {
	days, divisor := len(p.Capacity), 0
	for _, u := range p.Units {
		divisor = gcd(gcd(divisor, u.Learn), u.Review)
	}
	m := &model{
		days: days, divisor: int64(max(divisor, 1)), minPeak: p.MinPeak, units: make([]unit, len(p.Units)),
		capacity: make([]int64, days+1), fixed: make([]bool, days+1), most: newCounts(days, MaxUnits),
		limited: p.MaxNew != nil || p.MaxReviews != nil,
	}
	m.order, _ = p.Order()
	m.rank = make([]int, len(m.order))
	for rank, i := range m.order {
		m.rank[i] = rank
	}
	for i, c := range p.Capacity {
		m.capacity[i+1] = int64(c) / m.divisor
	}
	for kind, limits := range [][]int{fresh: p.MaxNew, old: p.MaxReviews} {
		for i, limit := range limits {
			m.most[kind][i+1] = int64(min(limit, MaxUnits))
		}
	}
	for _, day := range p.Fixed {
		m.fixed[day] = true
	}
	for i, given := range p.Units {
		u := &m.units[i]
		u.Automaton, u.learn, u.review = given.Automaton(days), int64(given.Learn)/m.divisor, int64(given.Review)/m.divisor
		if !given.Resumed {
			u.fresh = 1
		}
		u.sittings = max(given.Sittings, 1)
		m.typical += u.learn
		for _, leader := range given.After {
			u.leaders = append(u.leaders, len(m.links))
			m.units[leader].followers = append(m.units[leader].followers, len(m.links))
			m.links = append(m.links, link{leader, i})
		}
	}
	m.typical = max(1, m.typical/int64(max(1, len(m.units))))
	return m
}

// unlinked returns the model without any order among its units.
func (m *model) unlinked() *model {
	free := *m
	free.links, free.units = nil, slices.Clone(m.units)
	for i := range free.units {
		free.units[i].leaders, free.units[i].followers = nil, nil
	}
	return &free
}

// reviewsOnly returns the model in which a day's room is its number of reviews.
func (m *model) reviewsOnly() *model {
	counted := *m
	counted.minPeak, counted.divisor, counted.typical = false, 1, 1
	counted.units, counted.capacity = slices.Clone(m.units), slices.Clone(m.most[old])
	for i := range counted.units {
		u := &counted.units[i]
		u.learn, u.review = 1-u.fresh, 1
	}
	for day, room := range m.capacity {
		if room == 0 && !slices.ContainsFunc(m.units, func(u unit) bool { return min(u.learn, u.review) == 0 }) {
			counted.capacity[day] = 0
		}
	}
	return &counted
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// roomUnder returns the capacities cut to a ceiling.
func (m *model) roomUnder(ceiling int64) []int64 {
	room := slices.Clone(m.capacity)
	for day, c := range room {
		if !m.fixed[day] {
			room[day] = min(c, ceiling)
		}
	}
	return room
}

// pricedRoom is the priced capacity under a ceiling, or never if that is out of range.
func (m *model) pricedRoom(prices []int64, ceiling int64) (sum int64) {
	for day, c := range m.capacity {
		if !m.fixed[day] {
			c = min(c, ceiling)
		}
		sum = min(sum+c*prices[day], never-1)
	}
	return sum
}

// atPrices prices a unit's studies, and closes the days too small for one.
func (u *unit) atPrices(prices, room []int64) spacing.Costs {
	return spacing.Costs{Place: func(study, first int, cost []int64) {
		c := u.cost(study)
		for j := range cost {
			cost[j] = c * prices[first+j]
			if c > room[first+j] {
				cost[j] = never
			}
		}
	}}
}

// chainPlaces returns the length of the longest chain of links before each unit, and after it.
func (m *model) chainPlaces() (before, after []int) {
	before, after = make([]int, len(m.units)), make([]int, len(m.units))
	for _, i := range m.order {
		for _, l := range m.units[i].leaders {
			before[i] = max(before[i], before[m.links[l].leader]+1)
		}
	}
	for _, i := range slices.Backward(m.order) {
		for _, l := range m.units[i].followers {
			after[i] = max(after[i], after[m.links[l].follower]+1)
		}
	}
	return before, after
}

// accepts reports whether days are a run of the unit's automaton.
func (u *unit) accepts(days []int) bool {
	var s spacing.State
	for study, day := range days {
		if day > u.End || !u.Next(s).Contains(day) {
			return false
		}
		s = spacing.State{Count: study + 1, Last: day}
	}
	return u.MayStop(s)
}
