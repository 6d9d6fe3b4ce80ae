package bound

import "github.com/spacer/spacer/spacing"

// The subproblem of the relaxation: a shortest path for each shape, and a dynamic program
// over the forest of links. It takes O(days) time for each class and each study of a shape.

func (r *relaxation) fill(s int, t multipliers) *spacing.Table {
	sh, table := &r.shapes[s], &r.tables[s%maxTables]
	table.Fill(&sh.Automaton, spacing.Costs{Place: func(study, first int, cost []int64) {
		copy(cost, t.load[first:])
		for j := 0; sh.Sittings > 1 && j < len(cost); j++ {
			cost[j] *= sh.Cost(study)
			if study < sh.Sittings && t.news != nil {
				cost[j] += t.news[first+j]
			}
		}
		if study == 0 {
			clear(cost)
		}
		for j, room := range r.room[first : first+len(cost)] {
			if room < sh.Cost(study) {
				cost[j] = spacing.Never
			}
		}
	}})
	r.work += table.Work()
	return table
}

// minimise returns the least that the units can pay, or never if one has no run.
func (r *relaxation) minimise(t multipliers) (total int64) {
	for s := range r.shapes {
		if r.interrupted(s) {
			return spacing.Never
		}
		if sh := &r.shapes[s]; sh.reviews == nil {
			sh.reviews, sh.mass = make([]int64, sh.End+1), make([]int64, sh.End+1)
		}
		_, row := r.fill(s, t).Row(0)
		copy(r.shapes[s].reviews[1:], row)
	}
	for i := range r.classes {
		c := &r.classes[i]
		if r.interrupted(i / 16) {
			return spacing.Never
		}
		if c.shape < 0 {
			continue
		}
		least := r.price(c, t)
		if least == spacing.Never || total == spacing.Never {
			total = spacing.Never
		} else if c.leader < 0 {
			total += least * c.size
		}
	}
	return total
}

// interrupted looks at the context now and then, and never in a small problem.
func (r *relaxation) interrupted(step int) bool {
	r.stopped = r.stopped || step%64 == 63 && r.ctx.Err() != nil
	return r.stopped
}

// alone returns what one unit of the class pays if it starts on a day.
func (r *relaxation) alone(c *class, t multipliers, day int) int64 {
	reviews := r.shapes[c.shape].reviews[day]
	if reviews == spacing.Never {
		return spacing.Never
	}
	cost := c.Learn*t.load[day] + scale(c.Unit)*reviews
	if t.news != nil {
		cost += c.New*t.news[day] + c.delayPrice*int64(day)
	}
	return cost
}

// price finds the class's cheapest start, and hands its leader the cheapest from each day on.
func (r *relaxation) price(c *class, t multipliers) int64 {
	least, day, floor := spacing.Never, c.window.To, c.window.From
	var from []int64
	if c.leader >= 0 {
		day, floor = r.Days, 1
		from = c.followers
		if from == nil {
			from = r.borrow()
		}
	}
	r.work += max(0, day-floor)/2 + 4
	var perturbation []int64
	if t.perturbation != nil {
		r.shuffle = (r.shuffle*1103515245 + 12345) % (1 << 31)
		perturbation = t.perturbation[r.shuffle>>8%noiseSpan:]
	}
	for clear(c.lowest); day >= floor; day-- {
		if c.window.Contains(day) {
			cost := r.alone(c, t, day)
			if perturbation != nil {
				cost = add(cost, perturbation[day]*(c.Learn+2*c.Review))
			}
			if c.followers != nil {
				cost = add(cost, c.followers[day])
			}
			if cost <= least && cost != spacing.Never {
				least, c.first = cost, day
				if from != nil {
					c.lowest[day>>6] |= 1 << (day & 63)
				}
			}
		}
		if from != nil {
			from[day] = least
		}
	}
	switch {
	case from == nil:
		from = c.followers
	case r.classes[c.leader].followers == nil:
		r.classes[c.leader].followers, from = from, nil
	default:
		for day, sum := range r.classes[c.leader].followers {
			r.classes[c.leader].followers[day] = add(sum, from[day])
		}
	}
	c.followers = nil
	if from != nil {
		r.spare = append(r.spare, from)
	}
	return least
}

func add(a, b int64) int64 {
	if a == spacing.Never || b == spacing.Never {
		return spacing.Never
	}
	return a + b
}

func (r *relaxation) borrow() []int64 {
	if len(r.spare) == 0 {
		return make([]int64, r.Days+1)
	}
	row := r.spare[len(r.spare)-1]
	r.spare = r.spare[:len(r.spare)-1]
	return row
}

// trace follows the cheapest days that minimise last found, which must have been a solution.
func (r *relaxation) trace(t multipliers) {
	clear(r.load)
	clear(r.news)
	for i := len(r.classes) - 1; i >= 0; i-- {
		c := &r.classes[i]
		if c.shape < 0 {
			continue
		}
		if c.leader >= 0 {
			for c.first = r.classes[c.leader].first; c.lowest[c.first>>6]>>(c.first&63)&1 == 0; {
				c.first++
			}
		}
		r.load[c.first] += c.Learn * c.size
		r.news[c.first] += c.New * c.size
		r.shapes[c.shape].mass[c.first] += scale(c.Unit) * c.size
	}
	for s := range r.shapes {
		if r.interrupted(s) {
			return
		}
		table := &r.tables[s%maxTables]
		if len(r.shapes) > maxTables {
			r.fill(s, t)
		}
		for first, mass := range r.shapes[s].mass {
			if mass > 0 {
				r.run = table.Run(r.run[:0], first)
				for k, day := range r.run[1:] {
					r.load[day] += mass * share(&r.shapes[s].Unit, k+1)
					if k+1 < r.shapes[s].Sittings {
						r.news[day] += mass
					}
				}
				r.work += r.Days / 4
			}
		}
		clear(r.shapes[s].mass)
	}
}
