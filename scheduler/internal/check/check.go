// Package check is the checker of timetables and of proofs. It shares no code with the solver.
package check

import (
	"cmp"

	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/spacing"
)

// The faults of a timetable, as package timetable describes them.
const (
	Overfull       spacing.Fault = "overfull"
	TooManyNew     spacing.Fault = "too many new"
	TooManyReviews spacing.Fault = "too many reviews"
	OutOfOrder     spacing.Fault = "out of order"
	PastDeadline   spacing.Fault = "past deadline"
	EndsTooSoon    spacing.Fault = "ending too soon"
)

// Timetable returns every violation in a timetable, given as the days of each unit.
// The problem must be valid.
func Timetable(p compile.Problem, days [][]int) []spacing.Violation {
	if len(days) != len(p.Units) {
		return []spacing.Violation{
			{Fault: spacing.Misfit, Amount: len(days), Allowed: spacing.Window{From: len(p.Units), To: len(p.Units)}},
		}
	}
	var found []spacing.Violation
	news, reviews := map[int]int{}, map[int]int{}
	for i, u := range p.Units {
		mine := days[i]
		found = append(found, run(u, mine, len(p.Capacity))...)
		for study, day := range mine {
			if u.Resumed || study >= max(u.Sittings, 1) {
				reviews[day]++
				continue
			}
			news[day]++
			by := spacing.Violation{Value: u.Name, Occurrence: study + 1, Allowed: spacing.Window{To: cmp.Or(u.LearnedBy, day)}}
			found = append(found, by.At(max(day, 0))...)
		}
		if len(mine) == 0 {
			continue
		}
		for _, other := range u.After {
			theirs := days[other]
			theirs = theirs[max(min(p.Units[other].Sittings, len(theirs))-1, 0):]
			if len(theirs) > 0 && theirs[0] > mine[0] {
				found = append(found, spacing.Violation{
					Fault: OutOfOrder, Value: u.Name, Place: mine[0], Other: p.Units[other].Name, Previous: theirs[0],
				})
			}
		}
	}
	for i, load := range Loads(p, days) {
		if load > p.Capacity[i] {
			found = append(found, spacing.Violation{
				Fault: Overfull, Place: i + 1, Amount: load, Allowed: spacing.Window{To: p.Capacity[i]},
			})
		}
		if p.MaxReviews != nil && reviews[i+1] > p.MaxReviews[i] {
			found = append(found, spacing.Violation{
				Fault: TooManyReviews, Place: i + 1, Amount: reviews[i+1], Allowed: spacing.Window{To: p.MaxReviews[i]},
			})
		}
		if p.MaxNew != nil && news[i+1] > p.MaxNew[i] {
			found = append(found, spacing.Violation{
				Fault: TooManyNew, Place: i + 1, Amount: news[i+1], Allowed: spacing.Window{To: p.MaxNew[i]},
			})
		}
	}
	return found
}

func run(u compile.Rule, days []int, horizon int) []spacing.Violation {
	deadline := cmp.Or(u.Deadline, horizon)
	first := spacing.Violation{
		Fault: spacing.Missing, Value: u.Name, Occurrence: 1,
		Allowed: spacing.Window{From: max(u.Earliest, 1), To: cmp.Or(u.Latest, deadline)},
	}
	if len(days) == 0 {
		if u.Resumed && u.MinReviews == 0 && u.LastFrom == 0 && u.Latest > deadline {
			return nil
		}
		return []spacing.Violation{first}
	}
	n, last, reviews := len(days), days[len(days)-1], len(days)-1
	if u.Resumed {
		reviews++
	}
	// The gap after the last study binds only if that review is required or would be overdue.
	gaps := u.Gaps
	if n <= len(gaps) && reviews >= u.MinReviews && last+gaps[n-1].Max() > deadline {
		gaps = gaps[:n-1]
	}
	found := append(first.At(days[0]), gaps.Check(u.Name, days)...)
	end := spacing.Violation{
		Value: u.Name, Occurrence: n, Place: last, Allowed: spacing.Window{From: max(u.LastFrom, 1), To: deadline},
	}
	switch {
	case n > len(u.Gaps)+1:
		end.Fault = spacing.Surplus
	case last > deadline:
		end.Fault = PastDeadline
	case last < u.LastFrom:
		end.Fault = EndsTooSoon
	default:
		return found
	}
	return append(found, end)
}

// Loads returns the load of each day in a timetable.
func Loads(p compile.Problem, days [][]int) []int {
	loads := make([]int, len(p.Capacity))
	for i, u := range p.Units {
		cost := u.Learn
		for study, day := range days[i] {
			if day >= 1 && day <= len(loads) {
				loads[day-1] += cost
			}
			if study+1 >= u.Sittings {
				cost = u.Review
			}
		}
	}
	return loads
}

// Peak returns the greatest load among the days that are not fixed.
func Peak(p compile.Problem, days [][]int) (peak int) {
	loads := Loads(p, days)
	for _, day := range p.Fixed {
		loads[day-1] = 0
	}
	for _, load := range loads {
		peak = max(peak, load)
	}
	return peak
}
