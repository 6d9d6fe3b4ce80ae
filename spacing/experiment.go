package spacing

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/spacer/spacer/spacing/internal/bitset"
	"github.com/spacer/spacer/spacing/internal/engine"
	"github.com/spacer/spacer/spacing/internal/periodic"
)

// A Model is one of the report's ways to state the asynchronous rhythms problem.
type Model string

// The models of the report's Table 1.
const (
	OM Model = "OM" // a variable for each onset, AllDifferent and disequalities
	SM Model = "SM" // SPACING1 for each voice
	SR Model = "SR" // SM and the rule between voices
	SB Model = "SB" // SPACING_SB for each voice, for onsets that are interchangeable
)

// Experiment solves a problem of voices in one of the report's models, to
// compare them. All get the same plain search: the first open onset tries its
// first open place. [Problem.Solve] is much faster.
func (p Problem) Experiment(ctx context.Context, model Model) (result Result, backtracks int, err error) {
	m, err := compile(p)
	if err != nil {
		return Result{}, 0, err
	}
	if len(m.rules) > 0 || len(m.cycles) == 0 || slices.ContainsFunc(m.domains, func(d bitset.Set) bool {
		return !d.Meets(m.free)
	}) {
		return Result{}, 0, errors.New("the report's models need voices alone, and a rest allowed on every place")
	}
	s := m.store(ctx)
	var onsets []onset
	for _, c := range m.cycles {
		if !c.Labelled() && c.Onsets != 1 || model == SB && len(s.Classes(c.Values)) > 1 {
			return Result{}, 0, fmt.Errorf("model %s cannot state these voices", model)
		}
		for value := range c.Values.All() {
			onsets = append(onsets, onset{c, value})
		}
	}
	var b plainBrancher
	searched, ok := s, true
	switch model {
	case OM:
		searched, b = m.onsetModel(ctx, onsets)
	case SB:
		searched, b, ok = m.patternModel(ctx)
	case SM, SR:
		_, ok = m.post(s)
		b = firstPlace(s, onsets)
		if model == SR {
			periodic.PostPairs(s, m.cycles)
		}
	default:
		return Result{}, 0, fmt.Errorf("unknown model %q", model)
	}
	if !ok {
		return Result{Status: Infeasible}, 0, nil
	}
	search := engine.NewSearch(searched, b, 0)
	status := statusOf(search.Run(math.MaxInt))
	if status != Solved {
		return Result{Status: status}, search.Backtracks, nil
	}
	if model == OM || model == SB {
		transfer(s, searched, onsets, model)
	}
	result, err = p.checked(m.read(s))
	return result, search.Backtracks, err
}

type onset struct {
	periodic.Cycle
	value int
}

// A plainBrancher learns nothing.
type plainBrancher func() (engine.Decision, bool)

func (b plainBrancher) Choose() (engine.Decision, bool) { return b() }
func (plainBrancher) Failed()                           {}
func (plainBrancher) Restarted()                        {}

func assignOrRemove(s *engine.Store, place, value int) (engine.Decision, bool) {
	return engine.Decision{Take: func() bool {
		return s.Assign(place, value)
	}, Refuse: func() bool { return s.Remove(place, value) }}, true
}

func firstPlace(s *engine.Store, onsets []onset) plainBrancher {
	return func() (engine.Decision, bool) {
		for _, o := range onsets {
			for place := 1; place <= o.Period; place++ {
				d := s.Domain(place)
				if d.Has(o.value) && d.Len() > 1 {
					return assignOrRemove(s, place, o.value)
				}
			}
		}
		return engine.Decision{}, false
	}
}

func (m *model) onsetModel(ctx context.Context, onsets []onset) (*engine.Store, plainBrancher) {
	longest := slices.MaxFunc(m.cycles, func(a, b periodic.Cycle) int { return a.Period - b.Period }).Period
	domains := bitset.Grid(len(onsets)+1, longest)
	for i, o := range onsets {
		domains[i+1].AddRange(0, o.Period-1)
		for at := range o.Period * o.Repeats {
			if !m.domains[at+1].Has(o.value) {
				domains[i+1].Remove(at % o.Period)
			}
		}
	}
	s := engine.New(ctx, domains, longest)
	periodic.PostOnsets(s, m.cycles, longest)
	return s, func() (engine.Decision, bool) {
		for i := range onsets {
			d := s.Domain(i + 1)
			if d.Len() > 1 {
				return assignOrRemove(s, i+1, d.Next(0))
			}
		}
		return engine.Decision{}, false
	}
}

// patternModel lets the first value of each voice stand for all its onsets.
func (m *model) patternModel(ctx context.Context) (*engine.Store, plainBrancher, bool) {
	s, kept, ok := m.store(ctx), slices.Clone(m.free), true
	var onsets []onset
	for _, c := range m.cycles {
		value := c.Values.Next(0)
		c.Values = bitset.New(len(m.names), value)
		kept.Add(value)
		onsets, ok = append(onsets, onset{c, value}), ok && c.Post(s)
	}
	for place := 1; place <= m.length; place++ {
		s.Keep(place, kept)
	}
	return s, firstPlace(s, onsets), ok
}

// transfer writes a solution of OM or SB into a store of the problem's own shape.
func transfer(s, solved *engine.Store, onsets []onset, model Model) {
	place := 0
	for i, o := range onsets {
		first := o.Values.Next(0)
		if model == OM {
			place = solved.Domain(i+1).Next(0) + 1
		} else {
			if o.value == first {
				place = 0
			}
			for place++; !solved.Domain(place).Has(first); {
				place++
			}
		}
		for repeat := range o.Repeats {
			s.Assign(place+repeat*o.Period, o.value)
		}
	}
}
