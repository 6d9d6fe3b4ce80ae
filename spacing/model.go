package spacing

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spacer/spacer/spacing/internal/bitset"
	"github.com/spacer/spacer/spacing/internal/periodic"
)

// A model is a well-formed Problem with its values numbered.
type model struct {
	length  int
	names   []string
	index   map[string]int
	domains []bitset.Set // by place, from 1
	rules   []rule
	cycles  []periodic.Cycle
	voiced  bitset.Set // the values of all the cycles
	free    bitset.Set // the values in no constraint
	shared  bitset.Set // the values in several
	size    int
}

// A rule is a Spacing with its values numbered.
type rule struct {
	Spacing
	values bitset.Set
}

func compile(p Problem) (*model, error) {
	switch {
	case p.Length < 1:
		return nil, fmt.Errorf("the length is %d; it must be at least 1", p.Length)
	case p.Length > MaxLength:
		return nil, fmt.Errorf("the length %d is over the limit of %d places", p.Length, MaxLength)
	case len(p.Values) == 0:
		return nil, errors.New("there are no values")
	case len(p.Values) > MaxValues:
		return nil, fmt.Errorf("%d values are over the limit of %d", len(p.Values), MaxValues)
	case p.Length*len(p.Values) > MaxCells:
		return nil, fmt.Errorf("the length times the number of values is over the limit of %d", MaxCells)
	}
	n := len(p.Values)
	m := &model{
		length: p.Length, names: p.Values, index: make(map[string]int, n),
		voiced: bitset.New(n), free: bitset.New(n), shared: bitset.New(n),
	}
	if err := m.grow(n); err != nil {
		return nil, err
	}
	for i, name := range p.Values {
		if _, twice := m.index[name]; twice {
			return nil, fmt.Errorf("value %q is listed twice", name)
		}
		m.index[name] = i
	}
	m.free.AddRange(0, n-1)
	m.domains = bitset.Grid(p.Length+1, n)
	for _, d := range m.domains {
		copy(d, m.free)
	}
	for i, c := range p.Constraints {
		if c == nil {
			return nil, fmt.Errorf("constraint %d is nil", i+1)
		}
		if err := c.compile(m); err != nil {
			switch c.(type) {
			case Only, Forbid: // known by their places
				return nil, err
			}
			return nil, fmt.Errorf("constraint %d: %w", i+1, err)
		}
	}
	return m, nil
}

func (m *model) grow(rows int) error {
	m.size += rows * m.length
	if m.size > MaxSize {
		return fmt.Errorf("the length times the values and their occurrences is over the limit of %d", MaxSize)
	}
	return nil
}

func (m *model) set(names []string) (bitset.Set, error) {
	set := bitset.New(len(m.names))
	for _, name := range names {
		i, known := m.index[name]
		if !known {
			return nil, fmt.Errorf("unknown value %q; add it to the values", name)
		}
		set.Add(i)
	}
	return set, nil
}

// claim is set for the values of a constraint.
func (m *model) claim(names []string) (bitset.Set, error) {
	set, err := m.set(names)
	if err != nil {
		return nil, err
	}
	seen := bitset.New(len(m.names))
	for _, name := range names {
		i := m.index[name]
		if seen.Has(i) {
			return nil, fmt.Errorf("value %q is listed twice", name)
		}
		seen.Add(i)
		if !m.free.Has(i) {
			m.shared.Add(i)
		}
		m.free.Remove(i)
	}
	return set, nil
}

func (c Spacing) compile(m *model) error {
	values, err := m.claim(c.Values)
	if err != nil {
		return err
	}
	// No value occurs more often than there are places, so further gaps change nothing.
	c.Gaps = c.Gaps[:min(len(c.Gaps), m.length)]
	m.rules = append(m.rules, rule{c, values})
	return m.grow(len(c.Values) * len(c.Gaps))
}

func (c Voice) compile(m *model) error {
	return m.addCycle(c.Values, len(c.Values), c.Period, c.Repeats)
}

func (c Pattern) compile(m *model) error {
	return m.addCycle([]string{c.Value}, c.Onsets, c.Period, c.Repeats)
}

func (m *model) addCycle(names []string, onsets, period, repeats int) error {
	switch {
	case period < 1 || repeats < 1:
		return fmt.Errorf("period %d and repeats %d must both be at least 1", period, repeats)
	case period > m.length || repeats > m.length/period:
		return fmt.Errorf("period %d repeated %d times does not fit in length %d", period, repeats, m.length)
	case period > MaxPeriod:
		return fmt.Errorf("period %d is over the limit of %d", period, MaxPeriod)
	case onsets < 0 || onsets > period:
		return fmt.Errorf("%d onsets do not fit in period %d", onsets, period)
	}
	values, err := m.claim(names)
	if err != nil {
		return err
	}
	i := slices.IndexFunc(names, func(name string) bool { return m.voiced.Has(m.index[name]) })
	if i >= 0 {
		return fmt.Errorf("value %q is in two voices; voices must not overlap", names[i])
	}
	if len(names) > 0 {
		m.voiced.Or(values)
		m.cycles = append(m.cycles, periodic.Cycle{Values: values, Onsets: onsets, Period: period, Repeats: repeats})
	}
	return nil
}

func (c Only) compile(m *model) error   { return m.restrict(c.Place, c.Values, bitset.Set.And) }
func (c Forbid) compile(m *model) error { return m.restrict(c.Place, c.Values, bitset.Set.AndNot) }

func (m *model) restrict(place int, names []string, narrow func(domain, values bitset.Set)) error {
	if place < 1 || place > m.length {
		return fmt.Errorf("place %d is outside 1..%d", place, m.length)
	}
	values, err := m.set(names)
	if err != nil {
		return fmt.Errorf("place %d: %w", place, err)
	}
	narrow(m.domains[place], values)
	return nil
}

// productFits reports whether one product automaton can state the whole problem.
func (m *model) productFits() bool { return len(m.cycles) == 0 && m.shared.Len() == 0 }
