// Package score says how good a timetable is: the recall that it is expected to leave at every exam
// and a month after the last, less the costs of lateness, moving and crowding. It is the planner's
// only objective. Start at weights.go, and then at [Score.Run] and [Score.Day].
package score

import (
	"cmp"
	"slices"

	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/scheduler/internal/fsrs"
	"github.com/spacer/spacer/spacing"
)

// A Goal is what the score needs to know of a unit, beside its rule.
type Goal struct {
	Memory  fsrs.Outlook // before its run
	Exams   []int        // rising, on the scale of [Goals.Dates]; by default the day after its deadline
	Weight  float64      // against the other units
	Task    bool         // it has no recall, and counts in full once it is done
	Class   bool         // see classRecall
	Endless bool         // it has no exam, and its deadline is only the end of what is planned
	// Forgotten, if set, stands in for the estimate of recall. See timetable.Wish.
	Forgotten func(studies, unseen int) float64

	Subject int
	// Urgency, from 0 to 1, is how far its next study counts as a first study, which should come early.
	Urgency float64
	// Aim is the best day for its next study, or 0. Pull, from 0 to 1, says how much that matters.
	Aim  int
	Pull float64
	// Overdue means that its next study cannot be in its window, which closes or closed on the day Due.
	Overdue bool
	Due     int

	Had []int // the day of each study in the stored timetable, or 0 for one that has lost its day

	// The rest is no part of the score, but tells a search what it may give up.
	Pinned  bool  // its next study keeps its day, even in a best effort
	MayWait bool  // it need not start at all
	Needs   []int // those of its leaders that must not be left out if it is to start
	Changed bool  // it has been studied since it was planned
}

// Goals are those of all units.
type Goals struct {
	Units  []Goal
	Dates  []int   // of each day, where the days do not follow one another
	Usual  []int   // what each day holds without its reserve; nil if there is none
	Undone float64 // the share of a day that the student is likely to leave undone
}

// Anchored reports whether there is a stored timetable.
func (g Goals) Anchored() bool {
	return slices.ContainsFunc(g.Units, func(u Goal) bool { return len(u.Had) > 0 })
}

// A Score is the goals for a model. It does not change once it is in use, so searches can share it.
type Score struct {
	*compile.Model
	Goals  []Goal
	Review float64 // the mean cost of a review

	dates   []int     // by day
	weights []float64 // their mean is 1
	starts  []float64 // the cost of starting on the last day
	usual   []float64 // by day
	strict  bool
	price   float64 // of time: what a review adds at the margin
	rise    float64 // the same on a full day
	brim    float64
	// What it costs to move a study of the coming week and a later one, and a factor of both.
	soonMove, laterMove, moveWeight float64
}

// New returns the score for days with some room. If strict, the timetable is to keep its windows.
func New(m *compile.Model, goals Goals, room []int64, strict bool) *Score {
	s := &Score{
		Model: m, Goals: goals.Units, strict: strict,
		brim: brimming, soonMove: moveSoon, laterMove: moveLater, moveWeight: 1,
		dates: make([]int, m.Days+1), usual: make([]float64, m.Days+1), weights: make([]float64, len(m.Units)),
	}
	var time float64
	given := max(1-goals.Undone, leastGiven)
	for day := range s.dates {
		s.dates[day], s.usual[day] = day, float64(max(room[day], 1))
		if day > 0 && goals.Usual != nil && goals.Usual[day-1] > 0 {
			s.usual[day] = min(s.usual[day], max(float64(goals.Usual[day-1])/float64(m.Divisor), 1))
		}
		time += given * min(s.usual[day], float64(room[day]))
	}
	copy(s.dates[1:], goals.Dates)
	var weights, weighted float64
	for i, g := range s.Goals {
		u := &m.Units[i]
		s.Review += float64(max(u.Review, u.Learn/4, 1)) / float64(len(m.Units))
		if g.Weight > 0 {
			weights, weighted = weights+g.Weight, weighted+1
		}
	}
	for i, g := range s.Goals {
		s.weights[i] = g.Weight * weighted / cmp.Or(weights, 1)
	}
	// The least peak is short of time by design, and a price would only leave its few gaps unused.
	if !m.MinPeak || !strict {
		s.price = s.priceOfTime(time)
	}
	// A day to come loses a share of its time, and inherits as much work from the days before it.
	// Beyond twice the price, a full day's time would cost more than the price on average.
	s.rise = s.price * min(1/(given*given), 2)
	if !strict {
		s.brim, s.soonMove, s.laterMove = 0, moveLater+moveIfShort*s.price, moveLaterIfShort
	}
	s.weighStarts()
	return s
}

// weighStarts has a best effort cover the syllabus first. A unit that others are examined
// before has less need to, or it would take the days of their last reviews.
func (s *Score) weighStarts() {
	ends := make([]int, len(s.Units))
	for i, u := range s.Units {
		ends[i] = u.End
	}
	slices.Sort(ends)
	for i, u := range s.Units {
		cost := lateStartInReviews * s.price
		if s.strict {
			// Where windows are kept, a late start takes the late days for all the studies that a unit must have.
			cost *= float64(max(u.Least, 1))
		}
		cost = max(cost, lateStart)
		if !s.strict && u.New > 0 {
			sooner, _ := slices.BinarySearch(ends, u.End)
			share := 1 - float64(sooner)/float64(len(ends))
			cost *= share * share * share
		}
		cost *= s.Goals[i].Urgency * s.weights[i]
		if s.Goals[i].MayWait {
			// With no date to meet there is no need of room for missed days, so a day sooner is worth a full one.
			cost = (brimming + dearest) * float64(u.End)
		}
		s.starts = append(s.starts, cost)
	}
}

// CapMoves makes moving cheaper, if moving every study would cost more recall than a change of the course may.
func (s *Score) CapMoves() {
	var all float64
	for i := range s.Goals {
		all += s.Moves(i, nil)
	}
	s.moveWeight = min(1, steadiness*float64(len(s.Goals))/all)
}

// Steady is for a course that the user has not changed, where no move is expected. A later move then costs more,
// and the more so the shorter time is. A repair may fill the room that was left for missed days.
func (s *Score) Steady() {
	if s.strict {
		s.brim, s.laterMove = moveLater, min(moveLaterIfSteady+s.price, moveSoon)
	}
}

// ForbidMoves makes a move cost more than anything that it could gain.
func (s *Score) ForbidMoves() { s.moveWeight = 1000 / s.laterMove }

// Run returns the worth of some days for a unit. It takes O(k) time for k studies.
func (s *Score) Run(i int, run []int) float64 {
	g := &s.Goals[i]
	recall := s.recall(i, g.Memory, run)
	if g.Class && s.strict {
		// Only its timing counts for less, and not whether it is learned at all.
		recall = classRecall*recall + (1-classRecall)*s.weights[i]*float64(min(len(run), 1)*int(s.Units[i].New))
	}
	return recall - s.timing(i, run) - s.Moves(i, run)
}

// recall is weighted, and starts from a memory.
func (s *Score) recall(i int, memory fsrs.Outlook, run []int) float64 {
	u, g, weight := &s.Units[i], &s.Goals[i], s.weights[i]
	switch {
	case g.Task:
		return weight * float64(min(len(run), 1))
	case g.Forgotten != nil && len(run) > 0:
		return weight * (1 - g.Forgotten(len(run), u.End-run[len(run)-1]))
	case g.Forgotten != nil:
		return weight * (1 - g.Forgotten(0, 0))
	}
	var few [16]int
	dates, exams := few[:0], g.Exams
	// Nothing is learned until the last sitting.
	for _, day := range run[min(u.Sittings-1, len(run)):] {
		dates = append(dates, s.dates[day])
	}
	if len(exams) == 0 {
		exams = []int{s.dates[u.End] + 1}
	}
	var sum float64
	for _, exam := range exams {
		// The review that answers a failure takes time that the plan does not have yet, so it is not counted on.
		dates = memory.Follow(dates, exam, false)
		sum += memory.Recall(exam)
	}
	later := memory.Recall(exams[len(exams)-1] + monthDays)
	return weight * (sum/float64(len(exams)) + monthOn*later) / (1 + monthOn)
}

// timing is the cost of where a run's studies fall within their windows, or beyond them.
func (s *Score) timing(i int, run []int) (cost float64) {
	u, g := &s.Units[i], &s.Goals[i]
	var state spacing.State
	closes := func() int {
		if state.Count == 0 && g.Overdue {
			return g.Due
		}
		return u.Next(state).To
	}
	for study, day := range run {
		switch late := day - closes(); {
		case late > 0:
			cost += s.lateness(late)
		case study > 0:
			cost += offBest(u, study, day-state.Last)
		}
		state = spacing.State{Count: study + 1, Last: day}
	}
	if !u.MayStop(state) {
		cost += s.lateness(max(u.End-closes(), 0))
	}
	if len(run) == 0 {
		return cost + s.starts[i]
	}
	if s.strict && !g.Task && !g.Class && !g.Endless {
		cost += s.unseen(i, run)
	}
	return cost + s.Start(i, run[0])
}

// unseen is the cost of the days before each exam in which a run has no study,
// beyond a fortnight or a fifth of its time.
func (s *Score) unseen(i int, run []int) (cost float64) {
	grace, last := max(fortnight, s.Units[i].End/5), s.dates[1]
	for _, exam := range s.Goals[i].Exams {
		for ; len(run) > 0 && s.dates[run[0]] < exam; run = run[1:] {
			last = s.dates[run[0]]
		}
		over := float64(max(exam-last-grace, 0)) / float64(grace)
		cost += longUnseen * min(over*(1+over)/2, 3)
	}
	return cost
}

func (s *Score) lateness(days int) float64 {
	return slight * (1 + 10*float64(days)/float64(s.Days))
}

// offBest is least in the middle of a review's gap. A sitting is best as soon as it can be.
func offBest(u *compile.Unit, study, distance int) float64 {
	gap := u.Gaps[study-1]
	if study < u.Sittings {
		return lean * float64(distance-gap.Min())
	}
	off := float64(2*distance-gap.Min()-gap.Max()) / float64(max(gap.Max()-gap.Min(), 1))
	return slight * off * off
}

// Start returns the cost of having a unit's next study on a day.
func (s *Score) Start(i, day int) float64 {
	g := &s.Goals[i]
	cost := s.starts[i] * float64(day) / float64(s.Units[i].End)
	if g.Aim != 0 {
		cost += lean * g.Pull * float64(max(day-g.Aim, g.Aim-day))
	}
	if g.Overdue && s.strict {
		cost += overdue * float64(day)
	}
	return cost
}

// Moves returns the cost of the stored days that a run gives up, and of any studies that it adds to a strict plan.
func (s *Score) Moves(i int, run []int) (cost float64) {
	for _, day := range s.Goals[i].Had {
		if day > 0 && !slices.Contains(run, day) {
			cost += s.Move(day)
		}
	}
	if had := len(s.Goals[i].Had); s.strict && had > 0 {
		cost += min(s.moveWeight, 1) * s.laterMove * float64(max(len(run)-had, 0))
	}
	return cost
}

// Move returns the cost of taking a study off its stored day.
func (s *Score) Move(day int) float64 {
	if day <= soon {
		return s.moveWeight * s.soonMove
	}
	return s.moveWeight * s.laterMove
}

// Day returns the cost of a day's load. The first day's time is lost if it is not used, so it has no price.
func (s *Score) Day(day int, load int64) float64 {
	share := float64(load) / s.usual[day]
	full := min(share, 1)
	// The integral of a review's price, which is (slight + rise)·full + brim·full⁸, and their sum beyond a full day.
	cost := slight*full*full/2 + (slight+s.rise+s.brim)*(share-full)
	if day > 1 {
		cubed := full * full * full
		cost += s.rise*full*full/2 + s.brim*cubed*cubed*cubed/9
	}
	return cost * s.usual[day] / s.Review
}

// Subject returns the cost of one subject's load on a day.
func (s *Score) Subject(day int, load int64) float64 {
	return slight * float64(load) * float64(load) / (2 * s.usual[day] * s.Review)
}

// Early returns what a review on a date adds, if it comes before a run and uses up no gap.
func (s *Score) Early(i int, run []int, date int) float64 {
	memory := s.Goals[i].Memory
	memory.Study(date)
	return s.recall(i, memory, run) - s.recall(i, s.Goals[i].Memory, run)
}

// Next returns what is lost if the first study of a run is put off for good. That grows as it becomes overdue.
func (s *Score) Next(i int, run []int) float64 {
	u, g := &s.Units[i], &s.Goals[i]
	if u.New > 0 {
		return s.recall(i, g.Memory, run[:u.Sittings]) / float64(u.Sittings)
	}
	loss := s.recall(i, g.Memory, run) - s.recall(i, g.Memory, run[1:])
	if g.Overdue {
		loss += overdue * float64(run[0]-g.Due)
	}
	return loss
}
