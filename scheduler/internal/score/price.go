package score

import (
	"cmp"
	"math"
	"slices"
)

// The price is an estimate, so a sample of the units and of their reviews will do.
const pricedUnits, pricedReviews = 100, 6

// priceOfTime returns what a review adds at the margin, if some time goes to all
// first studies and then to the reviews that add most. It is 0 where time is ample.
func (s *Score) priceOfTime(time float64) float64 {
	type review struct{ yield, cost float64 }
	var reviews []review
	step := 1 + len(s.Units)/pricedUnits
	for i := range s.Units {
		u := &s.Units[i]
		time -= float64(u.New * u.Learn * int64(u.Sittings))
		if i%step > 0 || s.Goals[i].Task {
			continue
		}
		cost := float64(max(u.Review, 1))
		before := s.recall(i, s.Goals[i].Memory, s.usualRun(i, 0))
		for n := 1; n <= pricedReviews; n++ {
			after := s.recall(i, s.Goals[i].Memory, s.usualRun(i, n))
			reviews, before = append(reviews, review{(after - before) / cost, cost * float64(step)}), after
		}
	}
	slices.SortFunc(reviews, func(a, b review) int { return cmp.Compare(b.yield, a.yield) })
	for _, r := range reviews {
		time -= r.cost
		if time < 0 {
			return min(max(r.yield*s.Review, 0), dearest)
		}
	}
	return 0
}

// usualRun spaces some reviews as a search tends to: a first study a quarter of the
// way to the exam, growing gaps, and the last review the nearer to the exam the more there are.
func (s *Score) usualRun(i, reviews int) (run []int) {
	u := &s.Units[i]
	from := min(max(u.First.From, 1), u.End)
	if u.New > 0 {
		from += (u.End - from) / 4
		run = slices.Repeat([]int{from}, u.Sittings)
	}
	last := float64(u.End-from) * (1 - 0.3/float64(max(reviews, 1)))
	for k := range reviews {
		run = append(run, from+int(math.Ceil(last*math.Pow(float64(k+1)/float64(reviews), 1.5))))
	}
	return run
}
