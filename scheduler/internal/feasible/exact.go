package feasible

import (
	"slices"

	"github.com/spacer/spacer/scheduler/internal/bound"
	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/spacing"
)

// An exactSearch is a depth-first branch and bound on the [spacing.Product] of a
// model's units. Within a day they take their turn, leaders first, each to study or
// to wait. The cost is exponential in the units, so it suits a handful of them.
//
// Each unit has a table of its cheapest futures, whose sum bounds a state. The state
// is dropped if that is more than the remaining room is worth at the prices.
type exactSearch struct {
	*compile.Model
	product *spacing.Product
	room    []int64
	tables  []spacing.Table
	prices  []int64
	later   []int64 // the worth of the room after each day
	now     []futureOf
	path    []turn
	current totals
}

// A futureOf is where one unit stands, and the least that it has yet to pay.
type futureOf struct {
	spacing.State
	owed int64
}

// totals are the search's state beyond the units' own. The first two are of the day.
type totals struct {
	used    int64
	studies [2]int64
	owed    int64
}

// A turn keeps what one move overwrote.
type turn struct {
	totals
	unit    futureOf
	studied bool
}

// small reports whether a search of all the units stands a chance.
func small(m *compile.Model) bool {
	studies := 0
	for _, u := range m.Units {
		studies += min(len(u.Gaps)+1, m.Days)
	}
	return len(m.Units) <= 24 && studies*m.Days <= 1<<20
}

// reset starts a search in which units of one class are interchangeable. The caller then fills the tables.
func (x *exactSearch) reset(m *compile.Model, room []int64, classOf func(unit int) int) {
	members := make([]spacing.Member, len(m.Units))
	for i, u := range m.Units {
		members[i] = spacing.Member{Automaton: u.Automaton, Class: classOf(i)}
	}
	tables := slices.Grow(x.tables[:0], len(members))[:len(members)]
	*x = exactSearch{
		Model: m, product: spacing.NewProduct(members), room: room, tables: tables,
		now: make([]futureOf, len(members)), path: x.path[:0], later: x.later[:0],
	}
}

// setPrices has the search prune by prices on the days.
func (x *exactSearch) setPrices(prices []int64) {
	x.prices, x.later = prices, append(x.later, make([]int64, x.Days+2)...)
	for day := x.Days - 1; day >= 1; day-- {
		x.later[day] = min(x.later[day+1]+prices[day+1]*x.room[day+1], spacing.Never-1)
	}
	for i := range x.Units {
		x.tables[i].Fill(&x.Units[i].Automaton, x.Units[i].AtPrices(prices, x.room))
	}
}

func newExactSearch(m *compile.Model, prices []int64, ceiling int64) *exactSearch {
	x, room := new(exactSearch), m.RoomUnder(ceiling)
	classes := bound.Classes(m, room)
	x.reset(m, room, func(i int) int { return classes[i] })
	x.setPrices(prices)
	return x
}

func (x *exactSearch) at() (day, unit int) {
	return len(x.path)/len(x.Units) + 1, x.Order[len(x.path)%len(x.Units)]
}

func (x *exactSearch) Accepts() bool { return len(x.path) == x.Days*len(x.Units) }

// canStudy reports whether a unit's window, the day's room and its leaders allow a study.
func (x *exactSearch) canStudy(i, day int) bool {
	u, count := &x.Units[i], x.now[i].Count
	if !x.product.Window(i).Contains(day) || x.current.used+u.Cost(count) > x.room[day] {
		return false
	}
	waits := func(l int) bool { return x.now[x.Links[l].Leader].Count < x.Units[x.Links[l].Leader].Sittings }
	kind := u.Kind(count)
	return x.current.studies[kind] < x.Most[kind][day] && (count > 0 || !slices.ContainsFunc(u.Leaders, waits))
}

// Advance tries first whichever of studying and waiting is cheaper for the unit alone.
func (x *exactSearch) Advance(choice int) (moved, more bool) {
	day, i := x.at()
	unit, next := x.now[i], x.current
	waiting, _ := x.tables[i].Best(unit.State, day+1)
	studying := spacing.Never
	if x.canStudy(i, day) {
		first, row := x.tables[i].Row(unit.Count)
		studying = row[day-first]
	}
	study, cost := studying <= waiting, min(studying, waiting)
	if choice == 1 {
		study, cost = !study, max(studying, waiting)
	}
	if choice > 1 || cost >= spacing.Never {
		return false, false
	}
	unit.owed = cost
	if study {
		next.used += x.Units[i].Cost(unit.Count)
		if x.Limited {
			next.studies[x.Units[i].Kind(unit.Count)]++
		}
		unit.State = spacing.State{Count: unit.Count + 1, Last: day}
		unit.owed, _ = x.tables[i].Best(unit.State, day+1)
	}
	next.owed += unit.owed - x.now[i].owed
	left := x.room[day] - next.used
	if (len(x.path)+1)%len(x.Units) == 0 {
		next.used, next.studies, left = 0, [2]int64{}, 0
	}
	if next.owed > x.later[day]+x.prices[day]*left {
		return false, true
	}
	if study {
		x.product.Occur(i, day)
	}
	x.path = append(x.path, turn{x.current, x.now[i], study})
	x.current, x.now[i] = next, unit
	return true, true
}

func (x *exactSearch) Retreat() {
	last := x.path[len(x.path)-1]
	x.path = x.path[:len(x.path)-1]
	_, i := x.at()
	x.current, x.now[i] = last.totals, last.unit
	if last.studied {
		x.product.Undo()
	}
}

func (x *exactSearch) Key(key []byte) []byte {
	day, _ := x.at()
	key = compile.AppendKey(key, int(x.current.used),
		int(x.current.studies[compile.New]), int(x.current.studies[compile.Review]))
	key = x.product.AppendKey(key, day)
	// A unit that has had its turn today cannot change places with one that has not.
	for _, i := range x.Order[:len(x.path)%len(x.Units)] {
		key = compile.AppendKey(key, x.now[i].Count, x.now[i].Last)
	}
	return key
}

// runs reads the timetable off an accepting path.
func (x *exactSearch) runs() [][]int {
	runs := make([][]int, len(x.Units))
	for depth, t := range x.path {
		i := x.Order[depth%len(x.Units)]
		if t.studied {
			runs[i] = append(runs[i], depth/len(x.Units)+1)
		}
	}
	return runs
}
