package scheduler

import (
	"slices"
	"time"

	"github.com/spacer/spacer/scheduler/internal/check"
	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/spacing"
)

// Budget returns the budget of a day: its own, or else the timetable's peak and the reserve.
func (c *Course) Budget(d Date) time.Duration {
	if amount, own := c.Settings.Budget(d); own {
		return amount
	}
	return c.Ceiling()
}

// Ceiling returns the budget of the days that have none of their own: the timetable's peak and the reserve.
func (c *Course) Ceiling() time.Duration {
	peak := c.Timetable.Peak
	if c.Settings.Reserve == 0 || peak > MaxLength {
		return peak
	}
	reserve := peak * time.Duration(c.Settings.Reserve) / 100
	if peak%time.Minute == 0 {
		return min(peak+reserve.Truncate(time.Minute), MaxLength)
	}
	return min(peak+reserve.Truncate(time.Second), MaxLength)
}

// stored returns the timetable on numbered days, and the rules less what it openly gave up.
func (d *draft) stored() (compile.Problem, [][]int) {
	p, days := d.problem(d.Ceiling()), make([][]int, len(d.rows))
	losses, absent := map[UnitID]Loss{}, make([]bool, len(d.rows))
	for _, l := range d.Timetable.Losses {
		losses[l.Unit] = l
	}
	for i := range d.rows {
		r, u := &d.rows[i], &p.Units[i]
		days[i], u.After = d.daysOf(r), r.leaders
		if r.rule.Latest < 1 && len(r.pending) > 0 && r.pending[0].Status != Late {
			u.Earliest, u.Latest = 2, 1
		}
		for k, s := range r.pending {
			if s.Status == Late && s.Learns() && len(losses) > 0 {
				u.LearnedBy = 0
			}
			switch {
			case s.Status != Late:
			case k == 0 && r.Pin == 0:
				u.Latest = max(u.Latest, days[i][0])
			case k > 0 && k <= len(u.Gaps) && len(losses) > 0:
				gap := u.Gaps[k-1]
				u.Gaps = slices.Clone(u.Gaps)
				u.Gaps[k-1], _ = spacing.NewGap(gap.Min(), max(gap.Max(), days[i][k]-days[i][k-1]))
			}
		}
		dropped := losses[r.ID].Reviews > 0
		switch {
		case len(days[i]) == 0 && r.Pin == 0 && (r.leftOut || r.mayWait || dropped && r.studies > 0):
			absent[i] = true
		case len(days[i]) > 0 && dropped:
			u.Gaps, u.MinReviews, u.LastFrom = u.Gaps[:min(len(u.Gaps), len(days[i])-1)], 0, 0
			u.MinReviews = min(max(u.Sittings-1, 0), len(u.Gaps))
		}
	}
	return p.Without(func(i int) bool { return absent[i] }), days
}

// fits reports whether the timetable keeps the rules as it stands, and returns its days.
func (d *draft) fits() ([][]int, bool) {
	for _, r := range d.rows {
		for k, s := range r.pending {
			if s.Number != r.number(k) || d.dayOf(s.Date) == 0 || len(r.pending) < r.sittingsLeft() {
				return nil, false
			}
		}
		if len(r.pending) > 0 && d.followsWaiting(r) {
			return nil, false
		}
	}
	p, days := d.stored()
	together := len(p.Siblings) > 0 && compile.Compile(p).Together(days)
	return days, !together && len(check.Timetable(p, days)) == 0
}

func (d *draft) followsWaiting(r row) bool {
	return slices.ContainsFunc(r.leaders, func(leader int) bool { return len(d.rows[leader].pending) == 0 })
}
