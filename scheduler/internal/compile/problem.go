// Package compile turns a [Problem] into the [Model] that every search reads, and keeps
// the [Board] that they work on.
package compile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spacer/spacer/spacing"
)

// Limits on a [Problem]. They keep every sum of a proof within 64 bits.
const (
	MaxDays     = 3_660
	MaxUnits    = 250_000
	MaxCells    = 100_000_000 // units times days
	MaxStudies  = 10_000_000  // that the units' gaps allow, added up
	MaxCost     = 1_000_000
	MaxCapacity = 1_000_000_000
	MaxWork     = 1_000_000_000_000 // the costs of all possible studies, added up
)

// A Problem is a timetable.Problem, which says what the fields mean.
type Problem struct {
	Capacity, MaxNew, MaxReviews []int
	MinPeak                      bool
	Fixed                        []int
	Units                        []Rule
	// Siblings bind only the second stage, so a proof from the first holds with them too.
	Siblings []*Siblings
}

// Siblings are units that share no day.
type Siblings struct {
	Units  []int
	Taken  []int // days that a study in the log or a pin has taken
	Pinned []int // the units whose next study has its day whatever the others do
}

// A Rule is a timetable.Unit, which says what the fields mean.
type Rule struct {
	Name                       string
	Learn, Review              int
	Gaps                       spacing.Gaps
	Earliest, Latest, Deadline int
	MinReviews, LastFrom       int
	After                      []int
	Resumed                    bool
	Sittings, LearnedBy        int
}

// Without returns the problem in which some units have no studies.
// What waited for one of them waits for its leaders instead.
func (p Problem) Without(absent func(unit int) bool) Problem {
	old, passed := p.Units, map[int][]int{}
	var leaders func(i int) []int
	leaders = func(i int) []int {
		if present, known := passed[i]; known {
			return present
		}
		passed[i] = nil
		var present []int
		for _, leader := range old[i].After {
			if absent(leader) {
				present = append(present, leaders(leader)...)
			} else {
				present = append(present, leader)
			}
		}
		slices.Sort(present)
		passed[i] = slices.Compact(present)
		return passed[i]
	}
	p.Units = slices.Clone(old)
	for i, u := range old {
		if absent(i) {
			p.Units[i] = Rule{Name: u.Name, Resumed: true, Earliest: len(p.Capacity) + 1, Latest: len(p.Capacity) + 1}
		} else if slices.ContainsFunc(u.After, absent) {
			p.Units[i].After = leaders(i)
		}
	}
	return p
}

// Cost returns the cost of one of the unit's studies, counting from 0.
func (u Rule) Cost(study int) int {
	if study < max(u.Sittings, 1) {
		return u.Learn
	}
	return u.Review
}

// IsNew reports whether one of the unit's studies counts towards MaxNew, and not MaxReviews.
func (u Rule) IsNew(study int) bool { return !u.Resumed && study < max(u.Sittings, 1) }

// Validate reports the first thing that makes the problem malformed.
func (p Problem) Validate() error {
	days := len(p.Capacity)
	switch {
	case days == 0:
		return errors.New("the capacity lists no days")
	case days > MaxDays:
		return fmt.Errorf("%d days are over the limit of %d", days, MaxDays)
	case len(p.Units) > MaxUnits:
		return fmt.Errorf("%d units are over the limit of %d", len(p.Units), MaxUnits)
	case len(p.Units)*days > MaxCells:
		return fmt.Errorf("%d units times %d days is over the limit of %d", len(p.Units), days, MaxCells)
	case p.MaxNew != nil && (len(p.MaxNew) != days || slices.Min(p.MaxNew) < 0):
		return errors.New("the limit on new units must be 0 or more on every day")
	case p.MaxReviews != nil && (len(p.MaxReviews) != days || slices.Min(p.MaxReviews) < 0):
		return errors.New("the limit on reviews must be 0 or more on every day")
	}
	for i, c := range p.Capacity {
		if c < 0 || c > MaxCapacity {
			return fmt.Errorf("day %d: capacity %d is outside the limits 0..%d", i+1, c, MaxCapacity)
		}
	}
	for _, day := range p.Fixed {
		if day < 1 || day > days {
			return fmt.Errorf("fixed day %d is outside 1..%d", day, days)
		}
	}
	work, studies := 0, 0
	for _, u := range p.Units {
		if err := p.validateUnit(u); err != nil {
			return fmt.Errorf("unit %q: %w", u.Name, err)
		}
		work += u.Learn*min(max(u.Sittings, 1), days) + u.Review*min(len(u.Gaps), days)
		studies += min(len(u.Gaps)+1, days)
	}
	if studies > MaxStudies {
		return fmt.Errorf("the gaps allow %d studies, which is over the limit of %d", studies, MaxStudies)
	}
	if work > MaxWork {
		return fmt.Errorf("the costs of all the studies add up to more than the limit of %d", MaxWork)
	}
	_, err := p.Order()
	return err
}

func (p Problem) validateUnit(u Rule) error {
	reviews := len(u.Gaps)
	if u.Resumed {
		reviews++
	}
	switch {
	case min(u.Learn, u.Review) < 0 || max(u.Learn, u.Review) > MaxCost:
		return fmt.Errorf("costs %d and %d must be within the limits 0..%d", u.Learn, u.Review, MaxCost)
	case min(u.Earliest, u.Latest, u.LastFrom) < 0 || max(u.Earliest, u.Latest, u.LastFrom) > spacing.MaxGap:
		return fmt.Errorf("a day is outside the limits 1..%d", spacing.MaxGap)
	case u.Deadline < 0 || u.Deadline > len(p.Capacity):
		return fmt.Errorf("deadline %d is outside 1..%d", u.Deadline, len(p.Capacity))
	case u.Sittings > 1 && (u.Resumed || u.Sittings > u.MinReviews+1) || u.LearnedBy < 0:
		return fmt.Errorf("%d sittings need as many required studies, of a unit that is not resumed", u.Sittings)
	case u.MinReviews < 0 || u.MinReviews > reviews:
		return fmt.Errorf("%d reviews are required, but its gaps allow 0 to %d", u.MinReviews, reviews)
	}
	for _, other := range u.After {
		if other < 0 || other >= len(p.Units) || u.Resumed || p.Units[other].Resumed {
			return fmt.Errorf("it cannot come after unit %d", other)
		}
	}
	return nil
}

// Order returns the indexes of the units, each behind those that it comes after
// and otherwise as listed, or an error that prints a cycle.
func (p Problem) Order() ([]int, error) {
	const unseen, open, closed = 0, 1, 2
	type frame struct{ unit, next int }
	order, marks := make([]int, 0, len(p.Units)), make([]uint8, len(p.Units))
	var path []frame
	for root := range p.Units {
		if marks[root] == unseen {
			path, marks[root] = append(path, frame{root, 0}), open
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			if top.next == len(p.Units[top.unit].After) {
				order, marks[top.unit], path = append(order, top.unit), closed, path[:len(path)-1]
				continue
			}
			other := p.Units[top.unit].After[top.next]
			top.next++
			switch marks[other] {
			case unseen:
				path, marks[other] = append(path, frame{other, 0}), open
			case open:
				var cycle []string
				for _, f := range path[slices.IndexFunc(path, func(f frame) bool { return f.unit == other }):] {
					cycle = append(cycle, p.Units[f.unit].Name)
				}
				return nil, fmt.Errorf(`the order has a cycle: "%s" after "%s"; remove one of these links`,
					strings.Join(cycle, `" after "`), cycle[0])
			}
		}
	}
	return order, nil
}

// Automaton returns the automaton that accepts the unit's runs in a problem of so many days.
func (u Rule) Automaton(days int) spacing.Automaton {
	end := cmp.Or(u.Deadline, days)
	a := spacing.Automaton{
		Gaps: u.Gaps, First: spacing.Window{From: max(u.Earliest, 1), To: cmp.Or(u.Latest, end)},
		End: end, Least: u.MinReviews + 1, LastFrom: u.LastFrom,
	}
	switch {
	case u.Resumed:
		a.Least = max(u.MinReviews, min(u.LastFrom, 1))
	case u.LearnedBy > 0:
		a.First.To = min(a.First.To, u.LearnedBy)
	}
	if u.Sittings > 1 {
		a.Early, a.EarlyBy = u.Sittings, u.LearnedBy
	}
	return a
}

// Owed returns how many more studies the unit would need after the given ones,
// in a problem of so many days, to have its reviews and not be overdue.
func (u Rule) Owed(studies []int, days int) int {
	a, s := u.Automaton(days), spacing.State{Count: len(studies)}
	if s.Count > 0 {
		s.Last = studies[s.Count-1]
	}
	n := 0
	for ; !a.MayStop(s); n++ {
		if s.Count > len(a.Gaps) {
			return max(n, 1)
		}
		s = spacing.State{Count: s.Count + 1, Last: min(a.Next(s).To, a.End)}
	}
	return n
}
