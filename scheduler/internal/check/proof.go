package check

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/spacer/spacer/scheduler/internal/compile"
)

const unpayable = 1 << 61

// Refutes is timetable.Problem.Refutes. A large problem that outlasts its context is not refuted.
func Refutes(ctx context.Context, p compile.Problem, prices []int, ceiling int) bool {
	if len(prices) != len(p.Capacity) || slices.Min(prices) < 0 {
		return false
	}
	room, worth, most := make([]int, len(prices)), 0, 1
	for i, c := range p.Capacity {
		room[i] = min(c, ceiling)
	}
	for _, day := range p.Fixed {
		room[day-1] = p.Capacity[day-1]
	}
	for _, u := range p.Units {
		most += u.Learn*max(u.Sittings, 1) + u.Review*min(len(u.Gaps), len(prices))
	}
	if slices.Max(prices) > unpayable/most {
		return false
	}
	for i, price := range prices {
		if room[i] > 0 && price > (unpayable-1-worth)/room[i] {
			worth = unpayable - 1
		} else {
			worth += price * max(room[i], 0)
		}
	}
	return leastCost(ctx, p, prices, room) > worth
}

// leastCost returns 0 if a large problem outlasts its context.
func leastCost(ctx context.Context, p compile.Problem, prices, room []int) (total int) {
	order, _ := p.Order()
	followers := map[int][]int{} // what a unit's followers pay, by the day that it starts
	known, work := map[string][]int{}, 0
	for _, i := range slices.Backward(order) {
		work += len(prices)
		if work > 20_000_000 && ctx.Err() != nil {
			return 0
		}
		u := p.Units[i]
		deadline, waiting := cmp.Or(u.Deadline, len(prices)), followers[i]
		delete(followers, i)
		if u.Resumed && u.MinReviews == 0 && u.LastFrom == 0 && u.Latest > deadline {
			continue
		}
		key := fmt.Sprint(u.Learn, u.Review, deadline, u.MinReviews, u.LastFrom, u.Resumed, u.Gaps, u.Sittings)
		own, ok := known[key]
		if !ok {
			work += 4 * len(prices) * len(u.Gaps)
			own = costByFirstDay(u, deadline, prices, room)
			if len(known) < 1000 {
				known[key] = own
			}
		}
		var leader []int
		if len(u.After) > 0 {
			if followers[u.After[0]] == nil {
				followers[u.After[0]] = make([]int, len(own))
			}
			leader = followers[u.After[0]]
		}
		least := unpayable
		for day := len(prices); day >= 1; day-- {
			if paid := own[day]; day >= u.Earliest && day <= cmp.Or(u.Latest, deadline) {
				if waiting != nil {
					paid += waiting[day]
				}
				least = min(least, paid)
			}
			if leader != nil {
				leader[day] = min(leader[day]+least, unpayable)
			}
		}
		if leader == nil {
			total = min(total+least, unpayable)
		}
	}
	return total
}

func costByFirstDay(u compile.Rule, deadline int, prices, room []int) (later []int) {
	required := u.MinReviews
	if u.Resumed {
		required--
	}
	for i := min(len(u.Gaps), deadline); i >= 0; i-- {
		cost, row := u.Review, slices.Repeat([]int{unpayable}, len(prices)+1)
		if i < max(u.Sittings, 1) {
			cost = u.Learn
		}
		var cheapest []int // days of the window, each cheaper than those after it
		for day, seen := i+1, 0; day <= deadline; day++ {
			for ; later != nil && seen < min(day+u.Gaps[i].Max(), deadline); seen++ {
				for len(cheapest) > 0 && later[cheapest[len(cheapest)-1]] >= later[seen+1] {
					cheapest = cheapest[:len(cheapest)-1]
				}
				cheapest = append(cheapest, seen+1)
			}
			for len(cheapest) > 0 && cheapest[0] < day+u.Gaps[i].Min() {
				cheapest = cheapest[1:]
			}
			rest := unpayable
			switch {
			case cost > room[day-1]:
			case i >= required && day >= u.LastFrom && (i == len(u.Gaps) || day+u.Gaps[i].Max() > deadline):
				rest = 0
			case len(cheapest) > 0:
				rest = later[cheapest[0]]
			}
			row[day] = min(cost*prices[day-1]+rest, unpayable)
		}
		later = row
	}
	return later
}
