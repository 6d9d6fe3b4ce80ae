package search

import (
	"context"
	"slices"

	"github.com/spacer/spacer/scheduler/internal/bound"
	"github.com/spacer/spacer/scheduler/internal/check"
	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/scheduler/internal/feasible"
	"github.com/spacer/spacer/scheduler/internal/score"
	"github.com/spacer/spacer/scheduler/internal/work"
)

// maxEased caps the units that are found, one search at a time, to start too late behind their leaders.
const maxEased = 40

// easeMisfits solves the problem without the reviews of the units that cannot fit even alone, and marks those.
// If they were the only obstacle, all the others keep their windows. It returns no runs otherwise.
func easeMisfits(
	ctx context.Context, p compile.Problem, m *compile.Model, goals score.Goals, o feasible.Options,
) (runs [][]int, eased []bool) {
	ctx, cancel := work.Share(ctx, 0.7)
	defer cancel()
	p, eased = p.Without(func(i int) bool { return goals.Units[i].MayWait }), make([]bool, len(p.Units))
	ease := func(i int) {
		u := &p.Units[i]
		between := max(u.Sittings-1, 0)
		u.Gaps, u.MinReviews, u.LastFrom, u.LearnedBy, eased[i] = u.Gaps[:between], between, 0, 0, true
		if !goals.Units[i].Pinned {
			u.Latest = 0
		}
	}
	for _, i := range bound.Misfits(ctx, m) {
		if !goals.Units[i].MayWait {
			ease(i)
		}
	}
	if !slices.Contains(eased, true) && !p.MinPeak {
		return nil, nil
	}
	hopeless := bound.Misfits(ctx, compile.Compile(p))
	o.Unexplained, o.Progress = true, nil
	for range maxEased {
		r, _ := feasible.Solve(ctx, p.Without(func(i int) bool {
			_, found := slices.BinarySearch(hopeless, i)
			return found
		}), o)
		if r.Obstacle.Cause != bound.Disorder {
			return r.Days, eased
		}
		ease(r.Obstacle.Unit)
	}
	return nil, nil
}

// peakFor returns the peak of a timetable. Given none, it returns one that holds
// any study, and three reviews of each unit on average.
func peakFor(p compile.Problem, days [][]int) int {
	if days != nil {
		return check.Peak(p, days)
	}
	var total, longest, open int
	for _, u := range p.Units {
		total, longest = total+u.Learn*max(u.Sittings, 1)+u.Review*min(len(u.Gaps), 3), max(longest, u.Learn, u.Review)
	}
	for _, c := range p.Capacity {
		open += min(c, 1)
	}
	return max(longest, total/max(open, 1)+1)
}
