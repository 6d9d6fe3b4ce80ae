package rotation

import (
	"iter"
	"slices"
)

// What it costs to be one turn from a fair share, of each kind. The square of the distance counts.
// Unevenness is the same for the time between two turns, and keeps a fair share from coming in one run.
const turnsWeight, weekendsWeight, roleWeight, weekdayWeight, unevenness = 8, 4, 4, 0.3, 1

// A board is a rota that is being changed. It may break rules, and counts those.
type board struct {
	*ledger
	slots []int   // the track of each, past the length too
	lists [][]int // the slots of each track, and then of each group
	had   [][]float64
	costs []cost // of each list
	kept  []int  // what an earlier rota had in each slot, or none
	total cost
	work  int
}

type cost struct {
	broken, changed int
	unfair          float64
}

func (c *cost) add(d cost, sign int) {
	c.broken, c.changed = c.broken+sign*d.broken, c.changed+sign*d.changed
	c.unfair += float64(sign) * d.unfair
}

func newBoard(l *ledger, slots, kept []int) *board {
	lists := len(l.tracks) + len(l.groups)
	b := &board{
		ledger: l, slots: slices.Repeat([]int{Empty}, len(slots)), kept: kept,
		lists: make([][]int, lists), costs: make([]cost, lists), had: make([][]float64, len(l.tracks)),
	}
	for i := range b.had {
		b.had[i] = make([]float64, len(l.owed[i]))
	}
	for slot, i := range slots {
		b.total.add(b.slotCost(slot), 1)
		b.set(slot, i)
	}
	for list := range lists {
		b.judge(list)
	}
	return b
}

// may reports whether the calendar and the clock let a slot hold a track, or stay empty.
func (b *board) may(i, slot int) bool {
	if i == Empty {
		return b.closed(slot) || b.allowEmpty && !b.pinned(slot)
	}
	return b.available(i, slot) && (len(b.clock) == 0 || b.clock[slot%len(b.clock)] == b.tracks[i].number)
}

func (b *board) slotCost(slot int) (c cost) {
	if slot < b.length && !b.may(b.slots[slot], slot) {
		c.broken = 1
	}
	if slot < len(b.kept) && b.kept[slot] != none && b.kept[slot] != b.slots[slot] {
		c.changed = 1
	}
	return c
}

// set gives a slot to a track. The lists of both its holders must then be judged.
func (b *board) set(slot, track int) {
	b.total.add(b.slotCost(slot), -1)
	b.enter(slot, -1)
	b.slots[slot] = track
	b.enter(slot, 1)
	b.total.add(b.slotCost(slot), 1)
}

// enter puts a slot into the lists of its holder, or with -1 takes it out.
func (b *board) enter(slot int, sign float64) {
	i := b.slots[slot]
	if i == Empty {
		return
	}
	for list := range b.listsOf(i) {
		k, _ := slices.BinarySearch(b.lists[list], slot)
		if sign > 0 {
			b.lists[list] = slices.Insert(b.lists[list], k, slot)
		} else {
			b.lists[list] = slices.Delete(b.lists[list], k, k+1)
		}
	}
	for k := 0; slot < b.length && k < len(b.kinds[slot]); k++ {
		b.had[i][b.kinds[slot][k]] += sign
	}
	b.work += 20
}

func (b *board) listsOf(i int) iter.Seq[int] {
	return func(yield func(int) bool) {
		more := i != Empty && yield(i)
		for k := 0; more && k < len(b.tracks[i].groups); k++ {
			more = yield(len(b.tracks) + b.tracks[i].groups[k])
		}
	}
}

func (b *board) judge(list int) {
	var c cost
	b.breaches(list, func(int) { c.broken++ })
	if list < len(b.tracks) {
		c.unfair = b.unfairness(list)
	}
	b.total.add(b.costs[list], -1)
	b.total.add(c, 1)
	b.costs[list], b.work = c, b.work+len(b.lists[list])+10
}

// breaches tells of a slot at each place where a list breaks its gap.
func (b *board) breaches(list int, at func(slot int)) {
	var least, most, release, due int
	end := len(b.slots)
	if g := list - len(b.tracks); g >= 0 {
		least, most, release, due = b.groups[g].gap, never, b.start.freed[g], never
	} else {
		least, most, release, due = b.tracks[list].min, b.tracks[list].max, b.start.release[list], b.start.due[list]
		end = min(end, b.tracks[list].leaves)
	}
	for _, slot := range b.lists[list] {
		if slot < release || slot > due {
			at(min(slot, due))
		}
		day := slot - slot%b.perDay
		release, due = day+least, day+most
	}
	if due < end {
		at(due)
	}
}

func (b *board) unfairness(i int) (sum float64) {
	for kind, owed := range b.owed[i] {
		weight := float64(weekdayWeight)
		switch {
		case kind == allTurns:
			weight = turnsWeight
		case kind == weekends:
			weight = weekendsWeight
		case kind >= firstRole:
			weight = roleWeight
		}
		sum += weight * (b.had[i][kind] - owed) * (b.had[i][kind] - owed)
	}
	// One turn should be owed between each two. Before the first and after the last, less is no fault.
	accrued, last := b.accrued[i], float32(0)
	for k, slot := range b.lists[i] {
		if slot >= b.length {
			break
		}
		now := accrued[slot/b.perDay]
		if off := float64(now - last - 1); off > 0 || k > 0 {
			sum += unevenness * off * off
		}
		last = now
	}
	off := max(float64(accrued[len(accrued)-1]-last-1), 0)
	return sum + unevenness*off*off
}
