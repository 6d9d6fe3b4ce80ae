package bound

import (
	"context"
	"slices"

	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/spacing"
)

// maxTables caps the tables kept between pricing and tracing. Beyond it, tracing fills them again.
const maxTables = 64

// The Lagrangian relaxation lets every unit take its cheapest days at given prices, ignoring
// the load of the others. It keeps the first link of each unit exactly, by a
// dynamic program over the forest of those links.
type relaxation struct {
	*compile.Model
	ctx context.Context
	// stopped means that the context cut minimise short, so that its never proves nothing.
	stopped bool
	room    []int64
	shapes  []shape
	classes []class // followers first
	classOf []int
	tables  []spacing.Table
	spare   [][]int64
	shuffle int
	run     []int

	load, news []int64 // of the cheapest days
	work       int
}

// A shape is what the units with the same gaps and ending share: the price of
// their reviews, for each unit of cost and each first day. Units with several
// sittings have two costs after the first day, so their shape has both built in.
type shape struct {
	compile.Unit
	reviews []int64
	mass    []int64 // the review costs that start on each day
}

// A class is a linked unit, or any number of equal unlinked ones.
type class struct {
	*compile.Unit
	shape, leader int // leader is a class, or -1
	size          int64
	window        spacing.Window
	lowest        []uint64 // the days that no later start beats
	followers     []int64  // what they pay, by this class's first day
	delayPrice    int64    // the price of starting a day later
	first         int
}

// The Lagrange multipliers price a day's load and, where they are given, its first studies.
// With a perturbation, each class adds to its first days a different stretch of that
// noise, times its size. The cost under it proves nothing.
type multipliers struct {
	load, news   []int64
	perturbation []int64
}

func newRelaxation(ctx context.Context, m *compile.Model, room []int64) *relaxation {
	r := &relaxation{
		Model: m, ctx: ctx, room: room, classOf: make([]int, len(m.Units)), load: make([]int64, m.Days+1),
		news: make([]int64, m.Days+1),
	}
	sizes := slices.Compact(slices.Sorted(slices.Values(room)))
	rank := func(cost int64) int { i, _ := slices.BinarySearch(sizes, cost); return i }
	type classKey struct {
		shape                int
		learn, review, fresh int64
		window               spacing.Window
	}
	shapes, classes := map[string]int{}, map[classKey]int{}
	var key []byte
	for _, i := range slices.Backward(m.Order) {
		u := &m.Units[i]
		key = compile.AppendKey(key[:0], u.End, max(u.Least, 1), u.LastFrom, rank(u.Learn), rank(u.Review))
		if u.Sittings > 1 {
			key = compile.AppendKey(key, 0, u.Sittings, u.EarlyBy, int(u.Learn), int(u.Review))
		}
		for _, g := range u.Gaps[:min(len(u.Gaps), m.Days)] {
			key = compile.AppendKey(key, g.Min(), g.Max())
		}
		s, known := shapes[string(key)]
		if !known {
			s, shapes[string(key)] = len(r.shapes), len(r.shapes)
			r.shapes = append(r.shapes, shape{Unit: *u})
			r.shapes[s].First = spacing.Window{From: 1, To: u.End}
		}
		k := classKey{s, u.Learn, u.Review, u.New, spacing.Window{From: u.First.From, To: min(u.First.To, u.End)}}
		if u.MayStop(spacing.State{}) {
			k = classKey{shape: -1}
		}
		c, known := classes[k]
		if !known || u.Linked() {
			c, r.classes = len(r.classes), append(r.classes, class{Unit: u, shape: k.shape, leader: -1, window: k.window})
			if u.Linked() {
				r.classes[c].lowest = make([]uint64, m.Days/64+1)
			} else {
				classes[k] = c
			}
		}
		r.classOf[i] = c
		r.classes[c].size++
	}
	for i, u := range m.Units {
		if len(u.Leaders) > 0 {
			r.classes[r.classOf[i]].leader = r.classOf[m.Links[u.Leaders[0]].Leader]
		}
	}
	r.tables = make([]spacing.Table, min(len(r.shapes), maxTables))
	return r
}

// scale is what the prices of a unit's shape must be multiplied by.
func scale(u *compile.Unit) int64 {
	if u.Sittings > 1 {
		return 1
	}
	return u.Review
}

// share is the cost of a study in the unit's shape.
func share(u *compile.Unit, study int) int64 {
	if u.Sittings > 1 {
		return u.Cost(study)
	}
	return 1
}
