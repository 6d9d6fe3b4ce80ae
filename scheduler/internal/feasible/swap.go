package timetable

import "github.com/spacer/spacer/spacing"

// swapReach is how far apart, in days, two units may start and still swap.
const swapReach = 5

// swap lifts a crowded unit together with one that starts nearby, so that each
// can take the other's room, and keeps the result unless it costs more.
func (n *negotiation) swap(i int) {
	j := i
	for try := 0; try < 20 && (j == i || len(n.runs[j]) == 0 ||
		max(n.runs[j][0]-n.runs[i][0], n.runs[i][0]-n.runs[j][0]) > swapReach); try++ {
		j = n.random.IntN(len(n.units))
	}
	if j == i || len(n.runs[j]) == 0 {
		return
	}
	pair, cost := [2]int{i, j}, n.dayCosts()
	for k, unit := range pair {
		n.before[k] = append(n.before[k][:0], n.runs[unit]...)
		n.count(unit, -1)
	}
	for _, unit := range pair {
		w, first := n.between(unit), n.runs[unit][0]
		n.moving = unit
		if !n.place(unit, spacing.Window{From: max(w.From, first-swapReach), To: min(w.To, first+swapReach)}, n.costs) {
			n.count(unit, 1)
		}
	}
	if n.dayCosts() <= cost {
		return
	}
	for k, unit := range pair {
		n.count(unit, -1)
		n.runs[unit] = append(n.runs[unit][:0], n.before[k]...)
		n.count(unit, 1)
	}
}

// dayCosts is what the loads cost at the present prices and weights.
func (n *negotiation) dayCosts() (sum int64) {
	for day, load := range n.load {
		sum += load*(n.prices[day]+n.weights[day]/loadParts) + n.weights[day]*max(0, load-n.room[day])
	}
	n.work += n.days / 4
	return sum
}
