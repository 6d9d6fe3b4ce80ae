package timetable

import (
	"cmp"
	"slices"

	"github.com/spacer/spacer/scheduler/internal/fsrs"
	"github.com/spacer/spacer/scheduler/internal/score"
	"github.com/spacer/spacer/scheduler/recall"
)

// A Wish says what a person would like for a unit. It is never a rule.
type Wish struct {
	// Subject numbers the unit's subject, from 0, so that subjects can be mixed.
	Subject int
	// Had holds the day of each study in an earlier timetable, or 0 for a study
	// that has lost its day. If any unit has one, the search is a repair: each
	// study that moves has a cost, and the nearest the most.
	Had []int
	// Aim is the best day for the first study, or 0 for any. Haste, from 0 to 1,
	// says how much that matters.
	Aim   int
	Haste float64
	// Pinned keeps [Problem.BestEffort] from putting off or dropping the first study,
	// and Needed has it leave out the units that follow this one before it.
	Pinned, Needed bool
	// Forgotten, if set, estimates the share of the unit that is forgotten at
	// its deadline, after so many studies and so many days unseen. It may be called from two goroutines.
	Forgotten func(studies, unseen int) float64
	// Otherwise recall is estimated from the Memory that the unit had
	// after the day Seen, for the day Exam. Both are on the scale of [Options.Dates],
	// and an Exam of 0 is the day after the deadline. Weight scales the unit's worth; 0 means 1.
	Memory     recall.Memory
	Seen, Exam int
	Weight     float64
}

// goals puts the wishes in the terms of the score.
func (p Problem) goals(o Options) score.Goals {
	goals := score.Goals{Units: make([]score.Goal, len(p.Units)), Dates: o.Dates}
	for i, w := range o.Wishes {
		u := p.Units[i]
		g := score.Goal{
			Memory: fsrs.Known(w.Memory.Stability, w.Memory.Difficulty, w.Seen), Weight: cmp.Or(w.Weight, 1),
			Forgotten: w.Forgotten, Subject: w.Subject, Aim: w.Aim, Pull: 2 * w.Haste, Had: w.Had, Pinned: w.Pinned,
			Needs: slices.DeleteFunc(slices.Clone(u.After), func(leader int) bool { return !o.Wishes[leader].Needed }),
		}
		if w.Exam != 0 {
			g.Exams = []int{w.Exam}
		}
		if u.Resumed && w.Memory.Stability == 0 {
			// Of a unit learned earlier nothing is known but its window, which tells about how long it lasts.
			g.Memory = fsrs.Known(float64(max(u.Automaton(len(p.Capacity)).First.To, 2)), 5, 0)
		} else if !u.Resumed && w.Aim == 0 {
			g.Urgency = 1
		}
		goals.Units[i] = g
	}
	return goals
}
