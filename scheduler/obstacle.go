package scheduler

import (
	"cmp"
	"slices"
	"time"

	"github.com/spacer/spacer/scheduler/internal/bound"
	"github.com/spacer/spacer/scheduler/timetable"
)

// An Obstacle is a [timetable.Obstacle] on real dates.
type Obstacle struct {
	Cause    timetable.Cause
	Unit     UnitID // under NoRun and Disorder
	Number   int    // of its study that has no day
	From, To Date
	Short    time.Duration // under Crowded, at least this much is lacking; 0 if not known
	Starts   int           // under FewStarts, so many too many must start; under ManyReviews, be reviewed
	Shares   []Share       // under Crowded, the largest first
}

// A Share is one unit's part of what crowds some days, from 0 to 1.
type Share struct {
	Unit UnitID
	Part float64
}

func (d *draft) explain(o bound.Obstacle) Obstacle {
	e := Obstacle{Cause: timetable.Cause(o.Cause), From: d.date(o.Days.From), To: d.date(o.Days.To)}
	switch e.Cause {
	case timetable.NoRun, timetable.Disorder:
		e.Unit, e.Number = d.rows[o.Unit].ID, d.rows[o.Unit].number(o.Study)
	case timetable.FewStarts, timetable.ManyReviews:
		e.Starts = o.Short
	case timetable.Crowded:
		e.Short = time.Duration(o.Short) * d.tick
		for i, part := range o.Shares[:min(len(o.Shares), len(d.rows))] {
			if part > 0 {
				e.Shares = append(e.Shares, Share{d.rows[i].ID, part})
			}
		}
		slices.SortStableFunc(e.Shares, func(a, b Share) int { return cmp.Compare(b.Part, a.Part) })
	case timetable.Exhausted:
		e.From, e.To = d.date(1), d.date(d.days)
	}
	return e
}
