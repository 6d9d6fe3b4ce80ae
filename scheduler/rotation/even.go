package rotation

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// A rota that keeps the rules is evened out by simulated annealing, and an earlier one is repaired by it.
// A move gives a turn to someone else, or has two people swap one turn each or all those of some days.

const (
	movesForSlot, movesForBreach = 3000, 20_000
	mostWork                     = 60_000_000 // of one annealing; about half a second
	// In a repair a changed slot counts 1. Fairness only chooses among repairs that change as few.
	breachCost, fairnessInRepair = 4, 0.004
)

// evenOut returns a fairer rota than a valid one, or the repair of the one to keep.
func (m *model) evenOut(ctx context.Context, valid []int, o Options) []int {
	l := m.newLedger(valid)
	l.carry()
	s := shuffler{random: rand.New(rand.NewPCG(o.Seed, 2))}
	if o.Keep == nil {
		s.board = newBoard(l, slices.Concat(valid, m.onward), nil)
		s.balance(ctx)
		return s.slots[:m.length]
	}
	kept, slots := slices.Repeat([]int{none}, m.length), slices.Clone(valid)
	for slot, play := range o.Keep.Plays[:min(len(o.Keep.Plays), m.length)] {
		switch {
		case play.Empty || m.closed(slot):
			kept[slot], slots[slot] = Empty, Empty
		case play.Track >= 0 && play.Track < len(m.tracks):
			kept[slot], slots[slot] = play.Track, play.Track
		}
	}
	if s.board = newBoard(l, slots, kept); s.total.broken > 0 && !s.repair(ctx) {
		s.board = newBoard(l, valid, kept)
		s.repair(ctx)
	}
	s.balance(ctx)
	return s.slots
}

// A shuffler makes moves on a board.
type shuffler struct {
	*board
	random  *rand.Rand
	journal []Pin // the slots that the move has changed, from 0, and what they had
}

// balance lowers the unfairness of a valid rota, in the slots that need not be kept.
func (s *shuffler) balance(ctx context.Context) {
	var free []int
	isFree := make([]bool, len(s.slots))
	for slot, i := range s.slots[:s.length] {
		// A chore waits until it is nearly due, and has no share.
		if i != Empty && (slot >= len(s.kept) || s.kept[slot] == none) && (!s.allowEmpty || s.tracks[i].max == never) {
			free = append(free, slot)
			isFree[slot] = true
		}
	}
	s.anneal(ctx, movesForSlot*len(free), 1.5, func(c cost) float64 { return c.unfair + 1e9*float64(c.broken) },
		func(int) bool {
			s.propose(free[s.random.IntN(len(free))], false)
			return !slices.ContainsFunc(s.journal, func(was Pin) bool {
				return !isFree[was.Slot] || s.pools[was.Track] != s.pools[s.slots[was.Slot]]
			})
		})
}

// repair seeks a valid rota that changes few slots, and reports whether it has one.
func (s *shuffler) repair(ctx context.Context) bool {
	var hot []int
	price := func(c cost) float64 { return float64(breachCost*c.broken+c.changed) + fairnessInRepair*c.unfair }
	const refresh = 64
	return s.anneal(ctx, movesForBreach*(s.total.broken+s.total.changed+2), 0.45, price, func(move int) bool {
		if move%refresh == 0 {
			hot = s.hotSlots(hot[:0])
		}
		if len(hot) == 0 {
			return false
		}
		slot := hot[s.random.IntN(len(hot))]
		if s.random.IntN(2) == 0 {
			slot = s.near(slot)
		}
		s.propose(slot, true)
		return true
	})
}

// hotSlots appends those that break a rule, which count several times, and those that have changed.
func (s *shuffler) hotSlots(hot []int) []int {
	breach := func(slot int) { hot = append(hot, slices.Repeat([]int{min(max(slot, 0), s.length-1)}, 4)...) }
	for list, c := range s.costs {
		if c.broken > 0 {
			s.breaches(list, breach)
		}
	}
	for slot, i := range s.slots {
		if s.kept[slot] != none && s.kept[slot] != i {
			hot = append(hot, slot)
		} else if s.total.broken > 0 && !s.may(i, slot) {
			breach(slot)
		}
	}
	s.work += len(s.slots)
	return hot
}

// anneal ends on the cheapest valid rota that it met, and reports whether there was one.
func (s *shuffler) anneal(
	ctx context.Context, moves int, heat float64, price func(cost) float64, propose func(move int) bool,
) bool {
	var best []int
	least, began := math.Inf(1), s.work
	remember := func() {
		if s.total.broken == 0 && price(s.total) < least-1e-9 {
			best, least = append(best[:0], s.slots...), price(s.total)
			s.work += len(best) / 16
		}
	}
	remember()
	for move := 0; move < moves && s.work-began < mostWork && (move%1024 > 0 || ctx.Err() == nil); move++ {
		left := 1 - max(float64(move)/float64(moves), float64(s.work-began)/mostWork)
		before := price(s.total)
		s.journal, s.work = s.journal[:0], s.work+10
		allowed := propose(move)
		s.judgeMove()
		if allowed && price(s.total)-before < heat*(0.02+left)*left*s.random.ExpFloat64() {
			remember()
			continue
		}
		for k, was := range slices.Backward(s.journal) {
			s.journal[k].Track = s.slots[was.Slot]
			s.set(was.Slot, was.Track)
		}
		s.judgeMove()
	}
	if best != nil {
		s.board = newBoard(s.ledger, best, s.kept)
	}
	return best != nil
}

func (s *shuffler) judgeMove() {
	var few [8]int
	judged := few[:0]
	for _, was := range s.journal {
		for _, i := range [...]int{was.Track, s.slots[was.Slot]} {
			if !slices.Contains(judged, i) {
				judged = append(judged, i)
				for list := range s.listsOf(i) {
					s.judge(list)
				}
			}
		}
	}
}

// near returns a slot within about two rounds of one.
func (s *shuffler) near(slot int) int {
	reach := 1 + s.random.IntN(2*max(len(s.tracks), 4*s.perDay))
	return min(max(slot+s.random.IntN(2*reach+1)-reach, 0), s.length-1)
}

// propose makes a move that takes in a slot, unless the calendar forbids that. Only a repair may empty a slot.
func (s *shuffler) propose(slot int, repairing bool) {
	i, other, kind := s.slots[slot], s.near(slot), s.random.IntN(16)
	if kind >= 13 {
		other = s.random.IntN(s.length)
	}
	j := s.slots[other]
	switch {
	case kind < 2 && repairing && s.kept[slot] != none:
		j = s.kept[slot]
	case kind < 5:
		j = s.random.IntN(len(s.tracks)+1) - 1
	}
	if i == j || j == Empty && !repairing || !s.may(j, slot) {
		return
	}
	switch {
	case kind < 5:
		s.change(slot, j)
	case kind < 7 && i != Empty && j != Empty:
		// Under tight gaps no single turn can be swapped.
		last := slot + s.random.IntN(8*len(s.tracks))
		for at := min(slot, other); at <= min(max(last, other), s.length-1); at++ {
			if holder := s.slots[at]; holder == i || holder == j {
				s.change(at, i+j-holder)
			}
		}
	case s.may(i, other):
		s.change(slot, j)
		s.change(other, i)
	}
}

func (s *shuffler) change(slot, track int) {
	s.journal = append(s.journal, Pin{slot, s.slots[slot]})
	s.set(slot, track)
}
