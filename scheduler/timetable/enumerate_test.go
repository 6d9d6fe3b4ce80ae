package timetable

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/spacer/spacer/spacing"
)

func gaps(text string) spacing.Gaps {
	g, err := spacing.ParseGaps(text)
	if err != nil {
		panic(err)
	}
	return g
}

func randomProblem(r *rand.Rand) Problem {
	days, scale := 4+r.IntN(5), 1+r.IntN(2)
	sometimes := func(odds, value int) int { return value * (1 - min(r.IntN(odds), 1)) }
	p := Problem{MinPeak: r.IntN(2) == 0}
	for day := range days {
		if p.Capacity = append(p.Capacity, min(r.IntN(10), 1)*(2+r.IntN(4))*scale+r.IntN(2)); r.IntN(8) == 0 {
			p.Fixed = append(p.Fixed, day+1)
		}
	}
	if r.IntN(3) == 0 {
		p.MaxNew = slices.Repeat([]int{1 + r.IntN(2)}, days)
	}
	if r.IntN(5) == 0 {
		p.MaxReviews = slices.Repeat([]int{1 + r.IntN(2)}, days)
	}
	for i := range 1 + r.IntN(4) {
		u := Unit{
			Name: fmt.Sprint("u", i), Learn: r.IntN(4) * scale, Review: (1 + r.IntN(2)) * scale, Resumed: r.IntN(6) == 0,
			Earliest: sometimes(4, 1+r.IntN(3)), Latest: sometimes(3, 2+r.IntN(days+2)), Deadline: sometimes(4, days-r.IntN(3)),
			LastFrom: sometimes(4, r.IntN(days)),
		}
		for range r.IntN(3) {
			a := 1 + r.IntN(2)
			u.Gaps = append(u.Gaps, gaps(fmt.Sprintf("%d-%d", a, a+r.IntN(3)))...)
		}
		u.MinReviews = r.IntN(len(u.Gaps) + 1)
		if !u.Resumed {
			u.Sittings, u.LearnedBy = sometimes(3, 1+r.IntN(u.MinReviews+1)), sometimes(6, 2+r.IntN(days))
		}
		for other := range i {
			if r.IntN(4) == 0 && !u.Resumed && !p.Units[other].Resumed {
				u.After = append(u.After, other)
			}
		}
		if i > 0 && r.IntN(4) == 0 {
			name := u.Name
			u = p.Units[i-1]
			u.Name = name
		}
		p.Units = append(p.Units, u)
	}
	return p
}

// allowed is the definition of a unit's days, read naively.
func allowed(u Unit, days []int, horizon int) bool {
	deadline, n := cmp.Or(u.Deadline, horizon), len(days)
	if n == 0 {
		return u.Resumed && u.MinReviews == 0 && u.LastFrom == 0 && u.Latest > deadline
	}
	reviews := n - 1
	if u.Resumed {
		reviews = n
	}
	if days[0] < u.Earliest || days[0] > cmp.Or(u.Latest, deadline) || days[n-1] > deadline || days[n-1] < u.LastFrom ||
		reviews < u.MinReviews || n > len(u.Gaps)+1 {
		return false
	}
	for i := range n - 1 {
		if d := days[i+1] - days[i]; d < u.Gaps[i].Min() || d > u.Gaps[i].Max() {
			return false
		}
	}
	return n == len(u.Gaps)+1 || days[n-1]+u.Gaps[n-1].Max() > deadline
}

// alone checks a unit's own days.
func alone(u Unit, days []int, horizon int) []spacing.Violation {
	u.After, u.LearnedBy = nil, 0
	return Problem{Capacity: slices.Repeat([]int{MaxCapacity}, horizon), Units: []Unit{u}}.Check([][]int{days})
}

// leastPeak tries every timetable, and returns -1 if none is valid.
func leastPeak(t *testing.T, p Problem) int {
	horizon, best := len(p.Capacity), -1
	options := make([][][]int, len(p.Units))
	for i, u := range p.Units {
		for set := range 1 << horizon {
			var days []int
			for day := range horizon {
				if set>>day&1 == 1 {
					days = append(days, day+1)
				}
			}
			ok := allowed(u, days, horizon)
			if ok {
				options[i] = append(options[i], days)
			}
			if ok != (len(alone(u, days, horizon)) == 0) {
				t.Fatalf("the checker is wrong about %v for %+v", days, u)
			}
		}
	}
	load, news, olds := make([]int, horizon+1), make([]int, horizon+1), make([]int, horizon+1)
	learned := make([]int, len(p.Units))
	var try func(i, peak int)
	try = func(i, peak int) {
		if best >= 0 && peak >= best {
			return
		}
		if i == len(p.Units) {
			best = peak
			return
		}
		u := p.Units[i]
		for _, days := range options[i] {
			oldLoad, oldNews, oldOlds, ok, top := slices.Clone(load), slices.Clone(news), slices.Clone(olds), true, peak
			for study, day := range days {
				switch {
				case study >= max(u.Sittings, 1):
					load[day], olds[day] = load[day]+u.Review, olds[day]+1
				case u.Resumed:
					load[day], olds[day] = load[day]+u.Learn, olds[day]+1
				default:
					load[day], news[day], learned[i] = load[day]+u.Learn, news[day]+1, day
					ok = ok && day <= cmp.Or(u.LearnedBy, day)
				}
				ok = ok && load[day] <= p.Capacity[day-1] && (p.MaxNew == nil || news[day] <= p.MaxNew[day-1]) &&
					(p.MaxReviews == nil || olds[day] <= p.MaxReviews[day-1])
				if !slices.Contains(p.Fixed, day) {
					top = max(top, load[day])
				}
			}
			if ok && !slices.ContainsFunc(u.After, func(other int) bool { return learned[other] > days[0] }) {
				try(i+1, top)
			}
			load, news, olds = oldLoad, oldNews, oldOlds
		}
	}
	try(0, 0)
	return best
}

func TestAgainstEnumeration(t *testing.T) {
	t.Parallel()
	answers := map[spacing.Status]int{}
	for seed := range uint64(2500) {
		r := rand.New(rand.NewPCG(seed, 4))
		p, o := randomProblem(r), Options{Seed: seed}
		for range len(p.Units) * min(int(seed%3), 1) {
			o.Wishes = append(o.Wishes, Wish{Aim: r.IntN(3), Haste: 0.5, Had: []int{r.IntN(4), 4 + r.IntN(6)}[:seed%3/2*2]})
		}
		want := leastPeak(t, p)
		got, err := p.Solve(t.Context(), o)
		answers[got.Status]++
		switch {
		case err != nil, got.Status == spacing.Unknown, got.Status.Found() != (want >= 0):
		case got.Status.Found() && p.MinPeak && (got.Status != spacing.Optimal || got.Peak != want || got.Bound != want):
		default:
			forge(t, r, p, want)
			continue
		}
		t.Fatalf("seed %d: %+v, %v; the least peak is %d\n%+v", seed, got, err, want, p)
	}
	if min(answers[spacing.Solved], answers[spacing.Optimal], answers[spacing.Infeasible]) < 200 {
		t.Errorf("the problems are one-sided: %v", answers)
	}
}

// forge tries to refute a peak that can be reached.
func forge(t *testing.T, r *rand.Rand, p Problem, peak int) {
	for try := 0; try < 10 && peak >= 0; try++ {
		prices := make([]int, len(p.Capacity))
		for i := range prices {
			prices[i] = r.IntN(4) << (r.IntN(3) * try * 3)
		}
		if p.Refutes(prices, peak) {
			t.Fatalf("%v refutes the peak %d of %+v", prices, peak, p)
		}
	}
}
