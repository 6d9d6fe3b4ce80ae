package feasible

import "github.com/spacer/spacer/spacing"

// swapReach is how far apart, in days, two units may start and still swap.
const swapReach = 5

// swap lifts a crowded unit together with one that starts nearby, so that each
// can take the other's room, and keeps the result unless it costs more.
func (n *negotiation) swap(i int) {
	j := i
	for try := 0; try < 20 && (j == i || len(n.Runs[j]) == 0 ||
		max(n.Runs[j][0]-n.Runs[i][0], n.Runs[i][0]-n.Runs[j][0]) > swapReach); try++ {
		j = n.random.IntN(len(n.Units))
	}
	if j == i || len(n.Runs[j]) == 0 {
		return
	}
	pair, cost := [2]int{i, j}, n.dayCosts()
	for k, unit := range pair {
		n.before[k] = append(n.before[k][:0], n.Runs[unit]...)
		n.Count(unit, -1)
	}
	for _, unit := range pair {
		w, first := n.Between(unit), n.Runs[unit][0]
		n.moving = unit
		if !n.Place(unit, spacing.Window{From: max(w.From, first-swapReach), To: min(w.To, first+swapReach)}, n.costs) {
			n.Count(unit, 1)
		}
	}
	if n.dayCosts() <= cost {
		return
	}
	for k, unit := range pair {
		n.Count(unit, -1)
		n.Runs[unit] = append(n.Runs[unit][:0], n.before[k]...)
		n.Count(unit, 1)
	}
}

// dayCosts is what the loads cost at the present prices and weights.
func (n *negotiation) dayCosts() (sum int64) {
	for day, load := range n.Load {
		sum += load*(n.prices[day]+n.weights[day]/loadParts) + n.weights[day]*max(0, load-n.Room[day])
	}
	n.Work += n.Days / 4
	return sum
}
