package scheduler

import (
	"cmp"
	"math"
	"slices"

	"github.com/spacer/spacer/scheduler/recall"
	"github.com/spacer/spacer/scheduler/timetable"
	"github.com/spacer/spacer/spacing"
)

// A standing is where the log has left a unit.
type standing struct {
	Sequence
	count    int  // studies, early ones aside
	from     Date // the study from which the next gap counts
	step     int  // of the sequence
	failed   bool // the last study was graded again
	sittings int  // still to come
	rated    bool // and no study has followed
}

func (a *audit) standing(u Unit) standing {
	text := cmp.Or(u.Gaps, a.settings.Gaps)
	if _, known := a.sequences[text]; !known {
		a.sequences[text], _ = a.sequence(text)
	}
	s := standing{Sequence: a.sequences[text], sittings: a.sittings(u)}
	if u.Task {
		s.Sequence = Sequence{Stop: true}
	}
	if r := u.Resume; r.Last != 0 {
		s.count, s.from, s.step = max(r.Studies, 1), r.Last, s.stepFor(r.IntervalDays)
		s.sittings = 0
	}
	pending, seen := isRated(u), u.Resume.Last
	rate := func() {
		seen = max(seen, u.LastStudied)
		s.count, s.sittings, s.step = max(s.count, 1), 0, (cmp.Or(u.Confidence, 3)+1)/2
		s.from, s.failed, s.rated, pending = cmp.Or(seen, max(u.RatedOn-21, 1)), false, true, false
	}
	for _, study := range a.done[u.ID] {
		if pending && study.Date >= u.RatedOn {
			rate()
		}
		failed, early := study.Grade == recall.Again && !u.Task, study.Early && s.count > 0
		outdated := study.Date <= seen
		seen = max(seen, study.Date)
		if outdated || early && !failed {
			continue
		}
		s.sittings = max(s.sittings-1, 0)
		if s.sittings > 0 {
			s.from = study.Date
			continue
		}
		if failed {
			s.step = max(min(s.step, len(s.Gaps))-1, 0)
			if s.step == 0 && len(s.Gaps) > 0 && s.Gaps[0].Max() <= 3 {
				s.step = 1 // the review after the failure stands in for the first
			}
		} else if s.count > 0 && !s.failed && !s.rated {
			s.step++
		}
		if !early {
			s.count++
		}
		s.from, s.failed, s.rated = study.Date, failed, false
	}
	if pending {
		rate()
	}
	return s
}

// stepFor returns the step whose gap is nearest an interval, and of several the one whose middle is.
func (s standing) stepFor(interval int) (step int) {
	distance := func(g spacing.Gap) float64 {
		middle := math.Sqrt(float64(g.Min()) * float64(g.Max()))
		return 1000*float64(max(g.Min()-interval, interval-g.Max(), 0)) + math.Abs(math.Log(float64(max(interval, 1))/middle))
	}
	for k, g := range s.Gaps {
		if distance(g) < distance(s.Gaps[step]) {
			step = k
		}
	}
	return step
}

// sittingGaps returns how many of the next gaps lead to a sitting.
func (s standing) sittingGaps() int {
	if s.from == 0 {
		return max(s.sittings-1, 0)
	}
	return s.sittings
}

// since returns the first day that a unit could have had, when it was first planned for its last day.
func (a *audit) since(u Unit) Date {
	if u.PlannedEnd == a.lastDay(u) && u.PlannedOn != 0 {
		return max(u.PlannedOn, a.settings.Start, u.Earliest)
	}
	return max(a.today, a.settings.Start, u.Earliest)
}

// ratedGap returns a day before the first review of a rated unit, and the gap from there.
func (a *audit) ratedGap(u Unit, s standing) (Date, spacing.Gap) {
	eve := max(a.since(u)-1, u.RatedOn-1, s.from)
	days := horizonDays
	if a.lastDay(u) != 0 || a.settings.CountLessons {
		days = a.place(cmp.Or(a.lastDay(u), eve+1+horizonDays)) - a.place(eve) - 1
	}
	gap, _ := spacing.NewGap(1, 1+max(days, 0)*(cmp.Or(u.Confidence, 3)+3)/10)
	return eve, gap
}

// nextGaps returns the gaps of the next reviews, so many or as many as there are.
func (s standing) nextGaps(most int) (gaps spacing.Gaps) {
	aWeek, _ := spacing.NewGap(1, 7)
	gaps = slices.Repeat(spacing.Gaps{aWeek}, s.sittingGaps())
	if s.failed {
		longest := 3
		if len(s.Gaps) > 0 {
			longest = min(longest, s.Gaps[0].Max())
		}
		gap, _ := spacing.NewGap(1, longest)
		gaps = append(gaps, gap)
	}
	for step := s.step; len(gaps) < most && len(s.Gaps) > 0 && (step < len(s.Gaps) || !s.Stop); step++ {
		gaps = append(gaps, s.Gaps[min(step, len(s.Gaps)-1)])
	}
	return gaps[:min(len(gaps), most)]
}

// leastReviews returns how many reviews a unit must have in all.
func (a *audit) leastReviews(u Unit, s standing) (least int) {
	last := a.lastDay(u)
	switch {
	case a.settings.MinReviews != nil:
		return *a.settings.MinReviews
	case last == 0 || u.Resume.Last != 0 || isRated(u):
		return 0
	}
	days := (a.place(last) - a.place(a.since(u)-1)) / 3
	for _, gap := range (standing{Sequence: s.Sequence}).nextGaps(3) {
		days -= gap.Min()
		if days >= 0 {
			least++
		}
	}
	return least
}

// checkUnit puts a unit's days through the general checker of a Spacing, and then checks both their ends.
func (a *audit) checkUnit(u Unit) {
	planned := a.planned[u.ID]
	last := cmp.Or(a.lastDay(u), a.timetable.Horizon)
	if lessons := a.settings.Lessons.Dates; len(lessons) > 0 && a.lastDay(u) == 0 {
		last = min(last, slices.Max(lessons))
	}
	if a.setAside(u) || len(planned) == 0 && last < a.today {
		return
	}
	s := a.standing(u)
	if s.count == 0 && len(planned) == 0 {
		if a.toLearn(u) && !a.losses[u.ID].Whole && !a.mayWait(u) {
			a.report(spacing.Violation{
				Fault: spacing.Missing, Value: u.Label(), Occurrence: 1, Allowed: spacing.Window{From: int(a.first), To: int(last)},
			})
		}
		return
	}
	run := planned
	if s.from != 0 {
		run = append([]Study{{Date: a.rested(u, s.from)}}, planned...)
	}
	skipped := max(s.count-1, 0) - s.sittingGaps() // the reviews before the run
	a.checkStart(u, s)
	gaps := s.nextGaps(len(run))
	if s.rated {
		var gap spacing.Gap
		run[0].Date, gap = a.ratedGap(u, s)
		gaps = slices.Insert(gaps, 0, gap)[:min(len(gaps)+1, len(run))]
	}
	finalFrom := last + 1 - Date(a.settings.FinalDays)
	hasFinal := a.settings.FinalDays > 0 && a.lastDay(u) != 0 && !u.Task && (s.from < finalFrom || s.count == 0) &&
		a.place(last) > a.place(finalFrom-1)
	if hasFinal && u.CardID != 0 && s.count > 0 && !s.rated && len(gaps) > 0 &&
		a.place(s.from)+gaps[0].Min() > a.place(last) {
		gaps = nil // a card may be seen in the final days although its window has not opened
	}
	final := run[len(run)-1].Date
	stopped := len(gaps) < len(run)
	// The gap after the last study binds only if that review is required or would be overdue.
	excused := a.losses[u.ID].Reviews > 0 || len(planned) == 0 && a.place(last) <= a.place(a.first-1)
	if !stopped {
		overdue := a.place(final)+gaps[len(run)-1].Max() <= a.place(last)
		learned := len(run) > s.sittingGaps()
		if learned && (excused || !overdue && skipped+len(run)-1 >= a.leastReviews(u, s)) {
			gaps = gaps[:len(run)-1]
		}
	}
	a.checkGaps(u, run, gaps, skipped)
	end := spacing.Violation{
		Value: u.Label(), Occurrence: max(skipped+len(run), 1), Place: int(final),
		Allowed: spacing.Window{From: int(a.first), To: int(last)},
	}
	// A unit whose gaps have stopped may have one more review, for the final days.
	forFinal := hasFinal && s.count > 0 && len(gaps) == 0 && len(planned) == 1
	switch {
	case stopped && len(run) > len(gaps)+1 && !forFinal:
		end.Fault = spacing.Surplus
	case len(planned) > 0 && final > last:
		end.Fault = timetable.PastDeadline
	case hasFinal && (final < finalFrom || len(planned) == 0 && !s.rated) && !excused:
		end.Fault, end.Allowed.From = timetable.EndsTooSoon, int(finalFrom)
	default:
		return
	}
	a.report(end)
}

// checkStart holds a unit's next study to the start of the course, its own first days and its pin.
func (a *audit) checkStart(u Unit, s standing) {
	planned := a.planned[u.ID]
	v := spacing.Violation{
		Value: u.Label(), Occurrence: s.count + 1, Allowed: spacing.Window{From: int(a.first), To: int(endOfTime)},
	}
	if len(planned) == 0 {
		if u.Pin >= a.first {
			v.Fault, v.Allowed = spacing.Missing, spacing.Window{From: int(u.Pin), To: int(u.Pin)}
			a.report(v)
		}
		return
	}
	next := planned[0]
	if s.from == 0 {
		v.Allowed.From = int(max(a.first, u.Earliest))
	}
	by := a.learnedBy(u)
	for _, sitting := range planned[:min(s.sittings, len(planned))] {
		excused := sitting.Status == Late && (len(a.timetable.Losses) > 0 || a.place(by) <= a.place(a.first-1))
		if by != 0 && !excused {
			late := v
			late.Allowed.To = int(by)
			a.report(late.At(max(int(sitting.Date), v.Allowed.From))...)
		}
	}
	faults := v.At(int(next.Date))
	if faults == nil && u.Pin >= a.first {
		v.Allowed = spacing.Window{From: int(u.Pin), To: int(u.Pin)}
		faults = v.At(int(next.Date))
	}
	for _, fault := range faults {
		fault.Allowed.To = min(fault.Allowed.To, int(max(a.lastDay(u), a.timetable.Horizon, Date(fault.Allowed.From))))
		a.report(fault)
	}
}

func (a *audit) checkGaps(u Unit, run []Study, gaps spacing.Gaps, skipped int) {
	places := make([]int, len(run))
	for k, study := range run {
		places[k] = a.place(study.Date)
	}
	next := len(run) - len(a.planned[u.ID])
	for _, v := range gaps.Check(u.Label(), places) {
		k := v.Occurrence - 1
		if v.Fault == spacing.TooLate && run[k].Status == Late && (k == next || len(a.timetable.Losses) > 0) {
			continue
		}
		if v.Fault != spacing.Missing {
			v.Place = int(run[k].Date)
		}
		v.Occurrence, v.Previous = max(v.Occurrence+skipped, 1), int(run[k-1].Date)
		v.Allowed = spacing.Window{From: a.dateAt(v.Allowed.From), To: a.dateAt(v.Allowed.To)}
		a.report(v)
	}
}
