// Package timetable places studies on numbered days, within each day's
// capacity, and proves how light the busiest day can be.
//
// Days count from 1. Costs and capacities are whole numbers in any one unit.
//
// Start at [Problem.Solve]. The work is done by the packages under scheduler/internal.
package timetable

import (
	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/spacing"
)

// Limits on a [Problem]. They keep every sum of a proof within 64 bits.
const (
	MaxDays     = compile.MaxDays
	MaxUnits    = compile.MaxUnits
	MaxCells    = compile.MaxCells   // units times days
	MaxStudies  = compile.MaxStudies // that the units' gaps allow, added up
	MaxCost     = compile.MaxCost
	MaxCapacity = compile.MaxCapacity
	MaxWork     = compile.MaxWork // the costs of all possible studies, added up
)

// A Problem asks for the days on which to study each unit.
type Problem struct {
	Capacity []int // of each day
	MaxNew   []int // first studies on each day; nil for no limit
	MinPeak  bool  // make the busiest day as light as possible
	Fixed    []int // days that do not count towards the peak
	Units    []Unit
	// MaxReviews is as MaxNew, for all the other studies.
	MaxReviews []int
}

// A Unit is studied once to learn it, and then once for each gap. It may stop
// early only if it has had MinReviews and its next window closes after Deadline.
type Unit struct {
	Name             string
	Learn, Review    int // costs
	Gaps             spacing.Gaps
	Earliest, Latest int // of the first study; 0 for no limit
	Deadline         int // the last day for any study; 0 for the last day of all
	MinReviews       int
	LastFrom         int   // the last study is on this day or later
	After            []int // indexes of the units that start on the same day or before
	// Resumed marks a unit that was learned before day 1. Its first study here
	// is a review, which it can do without if Latest is past Deadline. It counts
	// towards MinReviews but not MaxNew, and takes no part in After.
	Resumed bool
	// Sittings, if above 1, is how many of its first studies cost Learn and count as new. Its Gaps and
	// MinReviews include those after the first. The units that come after it wait for the last.
	Sittings  int
	LearnedBy int // the last day for any of those; 0 for no limit
}

// Cost returns the cost of one of the unit's studies, counting from 0.
func (u Unit) Cost(study int) int { return compile.Rule(u).Cost(study) }

// IsNew reports whether one of the unit's studies counts towards MaxNew, and not MaxReviews.
func (u Unit) IsNew(study int) bool { return compile.Rule(u).IsNew(study) }

// Validate reports the first thing that makes the problem malformed.
func (p Problem) Validate() error { return p.internal().Validate() }

// Order returns the indexes of the units, each behind those that it comes after
// and otherwise as listed, or an error that prints a cycle.
func (p Problem) Order() ([]int, error) { return p.internal().Order() }

// Automaton returns the automaton that accepts the unit's runs in a problem of so many days.
func (u Unit) Automaton(days int) spacing.Automaton { return compile.Rule(u).Automaton(days) }

// Owed returns how many more studies the unit would need after the given ones,
// in a problem of so many days, to have its reviews and not be overdue.
func (u Unit) Owed(studies []int, days int) int { return compile.Rule(u).Owed(studies, days) }

func (p Problem) internal() compile.Problem {
	rules := make([]compile.Rule, len(p.Units))
	for i, u := range p.Units {
		rules[i] = compile.Rule(u)
	}
	return compile.Problem{
		Capacity: p.Capacity, MaxNew: p.MaxNew, MaxReviews: p.MaxReviews, MinPeak: p.MinPeak, Fixed: p.Fixed, Units: rules,
	}
}
