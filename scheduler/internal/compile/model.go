package compile

import (
	"encoding/binary"
	"slices"

	"github.com/spacer/spacer/spacing"
)

// A Model is a valid Problem as the solver reads it. Its costs are divided by
// their common divisor, and its slices by day have an unused first element.
type Model struct {
	Days     int
	Divisor  int64
	MinPeak  bool
	Capacity []int64
	Fixed    []bool
	Most     Counts
	Limited  bool // by those
	Units    []Unit
	Links    []Link
	Order    []int // leaders first
	Rank     []int // of each unit in that order
	Typical  int64 // the mean cost of a first study
}

// The kinds of study whose number on a day may be limited.
const (
	New = iota
	Review
)

// Counts holds a number of studies by kind and day.
type Counts [2][]int64

// NewCounts returns the same number for each kind and day.
func NewCounts(days int, each int64) Counts {
	return Counts{slices.Repeat([]int64{each}, days+1), slices.Repeat([]int64{each}, days+1)}
}

// A Unit is the automaton of a [Rule], with its costs and links.
type Unit struct {
	spacing.Automaton
	Learn, Review int64
	New           int64 // 1 if its first study counts as new
	Sittings      int   // 1 or more
	Leaders       []int // links
	Followers     []int
	Siblings      *Siblings // or nil
}

// A Link says that the follower starts no earlier than the leader.
type Link struct{ Leader, Follower int }

// Cost returns the cost of a study, counting from 0.
func (u *Unit) Cost(study int) int64 {
	if study < u.Sittings {
		return u.Learn
	}
	return u.Review
}

// Kind returns New or Review.
func (u *Unit) Kind(study int) int {
	if u.New > 0 && study < u.Sittings {
		return New
	}
	return Review
}

// Linked reports whether the unit has a part in the order.
func (u *Unit) Linked() bool { return len(u.Leaders)+len(u.Followers) > 0 }

// Compile needs a valid problem.
func Compile(p Problem) *Model {
	days, divisor := len(p.Capacity), 0
	for _, u := range p.Units {
		divisor = GCD(GCD(divisor, u.Learn), u.Review)
	}
	m := &Model{
		Days: days, Divisor: int64(max(divisor, 1)), MinPeak: p.MinPeak, Units: make([]Unit, len(p.Units)),
		Capacity: make([]int64, days+1), Fixed: make([]bool, days+1), Most: NewCounts(days, MaxUnits),
		Limited: p.MaxNew != nil || p.MaxReviews != nil,
	}
	m.Order, _ = p.Order()
	m.Rank = make([]int, len(m.Order))
	for rank, i := range m.Order {
		m.Rank[i] = rank
	}
	for i, c := range p.Capacity {
		m.Capacity[i+1] = int64(c) / m.Divisor
	}
	for kind, limits := range [][]int{New: p.MaxNew, Review: p.MaxReviews} {
		for i, limit := range limits {
			m.Most[kind][i+1] = int64(min(limit, MaxUnits))
		}
	}
	for _, day := range p.Fixed {
		m.Fixed[day] = true
	}
	for i, given := range p.Units {
		u := &m.Units[i]
		u.Automaton, u.Learn, u.Review = given.Automaton(days), int64(given.Learn)/m.Divisor, int64(given.Review)/m.Divisor
		if !given.Resumed {
			u.New = 1
		}
		u.Sittings = max(given.Sittings, 1)
		m.Typical += u.Learn
		for _, leader := range given.After {
			u.Leaders = append(u.Leaders, len(m.Links))
			m.Units[leader].Followers = append(m.Units[leader].Followers, len(m.Links))
			m.Links = append(m.Links, Link{leader, i})
		}
	}
	for _, group := range p.Siblings {
		for _, i := range group.Units {
			m.Units[i].Siblings = group
		}
	}
	m.Typical = max(1, m.Typical/int64(max(1, len(m.Units))))
	return m
}

// Unlinked returns the model without any order among its units.
func (m *Model) Unlinked() *Model {
	free := *m
	free.Links, free.Units = nil, slices.Clone(m.Units)
	for i := range free.Units {
		free.Units[i].Leaders, free.Units[i].Followers = nil, nil
	}
	return &free
}

// ReviewsOnly returns the model in which a day's room is its number of reviews.
func (m *Model) ReviewsOnly() *Model {
	counted := *m
	counted.MinPeak, counted.Divisor, counted.Typical = false, 1, 1
	counted.Units, counted.Capacity = slices.Clone(m.Units), slices.Clone(m.Most[Review])
	for i := range counted.Units {
		u := &counted.Units[i]
		u.Learn, u.Review = 1-u.New, 1
	}
	for day, room := range m.Capacity {
		if room == 0 && !slices.ContainsFunc(m.Units, func(u Unit) bool { return min(u.Learn, u.Review) == 0 }) {
			counted.Capacity[day] = 0
		}
	}
	return &counted
}

// GCD returns the greatest common divisor.
func GCD(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// RoomUnder returns the capacities cut to a ceiling.
func (m *Model) RoomUnder(ceiling int64) []int64 {
	room := slices.Clone(m.Capacity)
	for day, c := range room {
		if !m.Fixed[day] {
			room[day] = min(c, ceiling)
		}
	}
	return room
}

// PricedRoom is the priced capacity under a ceiling, or never if that is out of range.
func (m *Model) PricedRoom(prices []int64, ceiling int64) (sum int64) {
	for day, c := range m.Capacity {
		if !m.Fixed[day] {
			c = min(c, ceiling)
		}
		sum = min(sum+c*prices[day], spacing.Never-1)
	}
	return sum
}

// AtPrices prices a unit's studies, and closes the days too small for one.
func (u *Unit) AtPrices(prices, room []int64) spacing.Costs {
	return spacing.Costs{Place: func(study, first int, cost []int64) {
		c := u.Cost(study)
		for j := range cost {
			cost[j] = c * prices[first+j]
			if c > room[first+j] {
				cost[j] = spacing.Never
			}
		}
	}}
}

// ChainPlaces returns the length of the longest chain of links before each unit, and after it.
func (m *Model) ChainPlaces() (before, after []int) {
	before, after = make([]int, len(m.Units)), make([]int, len(m.Units))
	for _, i := range m.Order {
		for _, l := range m.Units[i].Leaders {
			before[i] = max(before[i], before[m.Links[l].Leader]+1)
		}
	}
	for _, i := range slices.Backward(m.Order) {
		for _, l := range m.Units[i].Followers {
			after[i] = max(after[i], after[m.Links[l].Follower]+1)
		}
	}
	return before, after
}

// AppendKey adds some numbers to the key of a map.
func AppendKey(key []byte, values ...int) []byte {
	for _, v := range values {
		key = binary.AppendUvarint(key, uint64(v))
	}
	return key
}
