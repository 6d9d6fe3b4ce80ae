package timetable

import (
	"context"
	"slices"

	"github.com/spacer/spacer/spacing"
)

// An exactSearch is a depth-first branch and bound on the [spacing.Product] of a
// model's units. Within a day they take their turn, leaders first, each to study or
// to wait. The cost is exponential in the units, so it suits a handful of them.
//
// Each unit has a table of its cheapest futures, whose sum bounds a state. With
// prices, the state is dropped if that is more than the remaining room is worth.
// Without, it is dropped if the whole would cost as much as a limit.
type exactSearch struct {
	*model
	product *spacing.Product
	room    []int64
	tables  []spacing.Table
	prices  []int64
	later   []int64 // the worth of the room after each day
	limit   int64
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
	used       int64
	studies    [2]int64
	paid, owed int64
}

// A turn keeps what one move overwrote.
type turn struct {
	totals
	unit    futureOf
	studied bool
}

// small reports whether a search of all the units stands a chance.
func (m *model) small() bool {
	studies := 0
	for _, u := range m.units {
		studies += min(len(u.Gaps)+1, m.days)
	}
	return len(m.units) <= 24 && studies*m.days <= 1<<20
}

// reset starts a search in which units of one class are interchangeable. The caller then fills the tables.
func (x *exactSearch) reset(m *model, room []int64, classOf func(unit int) int) {
	members := make([]spacing.Member, len(m.units))
	for i, u := range m.units {
		members[i] = spacing.Member{Automaton: u.Automaton, Class: classOf(i)}
	}
	tables := slices.Grow(x.tables[:0], len(members))[:len(members)]
	*x = exactSearch{
		model: m, product: spacing.NewProduct(members), room: room, tables: tables,
		now: make([]futureOf, len(members)), path: x.path[:0], later: x.later[:0],
	}
}

// setPrices has the search prune by prices on the days.
func (x *exactSearch) setPrices(prices []int64) {
	x.prices, x.later = prices, append(x.later, make([]int64, x.days+2)...)
	for day := x.days - 1; day >= 1; day-- {
		x.later[day] = min(x.later[day+1]+prices[day+1]*x.room[day+1], never-1)
	}
	for i := range x.units {
		x.tables[i].Fill(&x.units[i].Automaton, x.units[i].atPrices(prices, x.room))
	}
}

func newExactSearch(m *model, prices []int64, ceiling int64) *exactSearch {
	x, room := new(exactSearch), m.roomUnder(ceiling)
	r := newRelaxation(context.Background(), m, room)
	x.reset(m, room, func(i int) int {
		if c := r.classOf[i]; r.classes[c].shape >= 0 {
			return c
		}
		return len(r.classes) + i
	})
	x.setPrices(prices)
	return x
}

func (x *exactSearch) at() (day, unit int) {
	return len(x.path)/len(x.units) + 1, x.order[len(x.path)%len(x.units)]
}

func (x *exactSearch) Accepts() bool { return len(x.path) == x.days*len(x.units) }

// canStudy reports whether a unit's window, the day's room and its leaders allow a study.
func (x *exactSearch) canStudy(i, day int) bool {
	u, count := &x.units[i], x.now[i].Count
	if !x.product.Window(i).Contains(day) || x.current.used+u.cost(count) > x.room[day] {
		return false
	}
	waits := func(l int) bool { return x.now[x.links[l].leader].Count < x.units[x.links[l].leader].sittings }
	kind := u.kind(count)
	return x.current.studies[kind] < x.most[kind][day] && (count > 0 || !slices.ContainsFunc(u.leaders, waits))
}

// Advance tries first whichever of studying and waiting is cheaper for the unit alone.
func (x *exactSearch) Advance(choice int) (moved, more bool) {
	day, i := x.at()
	unit, next := x.now[i], x.current
	waiting, _ := x.tables[i].Best(unit.State, day+1)
	studying := never
	if x.canStudy(i, day) {
		first, row := x.tables[i].Row(unit.Count)
		studying = row[day-first]
	}
	study, cost := studying <= waiting, min(studying, waiting)
	if choice == 1 {
		study, cost = !study, max(studying, waiting)
	}
	if choice > 1 || cost >= never {
		return false, false
	}
	unit.owed = cost
	if study {
		next.used += x.units[i].cost(unit.Count)
		if x.limited {
			next.studies[x.units[i].kind(unit.Count)]++
		}
		unit.State = spacing.State{Count: unit.Count + 1, Last: day}
		unit.owed, _ = x.tables[i].Best(unit.State, day+1)
	}
	next.paid += cost - unit.owed
	next.owed += unit.owed - x.now[i].owed
	left := x.room[day] - next.used
	if (len(x.path)+1)%len(x.units) == 0 {
		next.used, next.studies, left = 0, [2]int64{}, 0
	}
	if x.prices != nil && next.owed > x.later[day]+x.prices[day]*left ||
		x.prices == nil && next.paid+next.owed >= x.limit {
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
	if x.prices == nil {
		key = appendInts(key, int(x.current.paid))
	}
	key = appendInts(key, int(x.current.used), int(x.current.studies[fresh]), int(x.current.studies[old]))
	key = x.product.AppendKey(key, day)
	// A unit that has had its turn today cannot change places with one that has not.
	for _, i := range x.order[:len(x.path)%len(x.units)] {
		key = appendInts(key, x.now[i].Count, x.now[i].Last)
	}
	return key
}

// runs reads the timetable off an accepting path.
func (x *exactSearch) runs() [][]int {
	runs := make([][]int, len(x.units))
	for depth, t := range x.path {
		i := x.order[depth%len(x.units)]
		if t.studied {
			runs[i] = append(runs[i], depth/len(x.units)+1)
		}
	}
	return runs
}
