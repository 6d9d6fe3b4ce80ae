package rotation

import (
	"cmp"
	"slices"
)

// Fairness has one rule: each turn is owed, in equal parts, by those who could have taken it. So leave and the
// time before joining are no debt. The rule holds for each kind of turn: all, weekends, each weekday and each role.
const (
	allTurns = iota
	weekends
	firstWeekday
	firstRole = firstWeekday + 7
)

// A ledger holds what each track of a rota owes.
type ledger struct {
	*model
	pools []int       // tracks share turns with those that have the same gap and place on the clock
	kinds [][]int     // of each slot
	owed  [][]float64 // by track and kind
	// accrued is what each track owes in all before each day.
	accrued [][]float32
}

func (m *model) kindsOf(slot int) []int {
	day, kinds := m.moment(point{slot}), []int{allTurns}
	if m.Shift <= 1 {
		if kinds = append(kinds, firstWeekday+int(day.Weekday())); isWeekend(day) {
			kinds = append(kinds, weekends)
		}
	}
	if len(m.Roles) > 1 {
		kinds = append(kinds, firstRole+slot-m.aligned(point{slot})[inSlots])
	}
	return kinds
}

func (m *model) newLedger(playlist []int) *ledger {
	l, pools := &ledger{model: m}, map[[3]int]int{}
	for _, t := range m.tracks {
		key := [3]int{t.min, t.max, t.number * min(len(m.clock), 1)}
		if _, known := pools[key]; !known {
			pools[key] = len(pools)
		}
		l.pools, l.owed = append(l.pools, pools[key]), append(l.owed, make([]float64, firstRole+len(m.Roles)))
		l.accrued = append(l.accrued, make([]float32, m.length/m.perDay+1))
	}
	for slot := range m.length {
		l.kinds = append(l.kinds, m.kindsOf(slot))
	}
	for first := 0; first < m.length; first += m.perDay {
		l.divide(first, playlist[first:first+m.perDay], m.qualified, func(i, slot int, part float64) {
			for _, kind := range l.kinds[slot] {
				l.owed[i][kind] += part
			}
		})
		for i := range l.accrued {
			l.accrued[i][first/m.perDay+1] = float32(l.owed[i][allTurns])
		}
	}
	return l
}

// divide shares out the turns of one day. Whoever can take several roles owes less of each,
// so that all owe the same in all, as far as their roles allow.
func (l *ledger) divide(first int, holders []int, can func(i, slot int) bool, owe func(i, slot int, part float64)) {
	takers, weights := make([][]int, len(holders)), slices.Repeat([]float64{1}, len(l.tracks))
	for k, holder := range holders {
		for i := 0; holder >= 0 && i < len(l.tracks); i++ {
			if l.pools[i] == l.pools[holder] && can(i, first+k) {
				takers[k] = append(takers[k], i)
			}
		}
	}
	each := func(owe func(i, slot int, part float64)) {
		for k, some := range takers {
			var sum float64
			for _, i := range some {
				sum += weights[i]
			}
			for _, i := range some {
				owe(i, first+k, weights[i]/sum)
			}
		}
	}
	const rounds = 20 // of proportional fitting
	for round := 0; l.Takes != nil && round < rounds; round++ {
		totals := make([]float64, len(weights))
		each(func(i, _ int, part float64) { totals[i] += part })
		for i, total := range totals {
			weights[i] /= cmp.Or(total, 1)
		}
	}
	each(owe)
}

// carry adds what was left owing from the rotas before. It is at most a turn of each kind, since a longer
// lack of turns is leave that the library no longer lists. Whoever had none is a newcomer.
func (l *ledger) carry() {
	const most = 1
	history := l.history[max(len(l.history)-mostCells/len(l.tracks)/l.perDay*l.perDay, 0):]
	left, holders, seen := make([][]float64, len(l.tracks)), make([]int, len(history)), make([]bool, len(l.tracks))
	for i := range left {
		left[i] = make([]float64, len(l.owed[i]))
	}
	owe := func(i, slot int, part float64) {
		for _, kind := range l.kindsOf(slot) {
			left[i][kind] += part
		}
	}
	for k, play := range history {
		if holders[k] = Empty; !play.Empty && play.Track >= 0 {
			holders[k], seen[play.Track] = play.Track, true
			owe(play.Track, k-len(history), -1)
		}
	}
	can := func(i, slot int) bool { return seen[i] && l.qualified(i, slot) }
	for k := 0; k < len(history); k += l.perDay {
		l.divide(k-len(history), holders[k:k+l.perDay], can, owe)
	}
	for i := range left {
		for kind, debt := range left[i] {
			l.owed[i][kind] += min(max(debt, -most), most)
		}
	}
}

// A Share is what one track has of a rota, beside what would be fair.
type Share struct {
	Turns, Weekends    int
	Fair, FairWeekends float64
	Roles              []int // its turns in each
}

// Shares returns one for each track of a rota, or none if that is too large. The problem must be valid.
func (p Problem) Shares(playlist []int) []Share {
	m := compile(p)
	if m.absences == nil || len(playlist) != m.length {
		return nil
	}
	l, shares := m.newLedger(playlist), make([]Share, len(p.Tracks))
	for i := range shares {
		shares[i] = Share{Fair: l.owed[i][allTurns], FairWeekends: l.owed[i][weekends], Roles: make([]int, len(p.Roles))}
	}
	for slot, i := range playlist {
		if i < 0 {
			continue
		}
		if shares[i].Turns++; slices.Contains(l.kinds[slot], weekends) {
			shares[i].Weekends++
		}
		if len(p.Roles) > 0 {
			shares[i].Roles[slot%p.PerDay]++
		}
	}
	return shares
}
