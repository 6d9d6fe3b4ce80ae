package rhythm

import (
	"context"
	"math/rand/v2"
	"slices"
)

// spreadWork caps the beats that spreading looks at.
const spreadWork = 10_000_000

// A layout is the onsets of each voice within its period, from 0 and in order.
type layout [][]int

// A spreader improves a pattern by lifting a few voices and setting each down
// as evenly as the others allow.
type spreader struct {
	Problem
	random *rand.Rand
	taken  []bool
	work   int
}

func (p Problem) spread(ctx context.Context, sequence []string, random *rand.Rand) []string {
	s := &spreader{Problem: p, random: random, taken: make([]bool, p.Length)}
	best := make(layout, len(p.Voices))
	for i, v := range p.Voices {
		for at, name := range sequence[:v.Period] {
			if name == v.Name {
				best[i] = append(best[i], at)
			}
		}
	}
	for try := 0; try < 3000 && s.work < spreadWork && ctx.Err() == nil; try++ {
		next := s.vary(best)
		if next != nil && s.unevenness(next) <= s.unevenness(best) {
			best = next
		}
	}
	sequence = slices.Repeat([]string{Rest}, p.Length)
	for i, v := range p.Voices {
		mark(sequence[:p.span(v)], v.Period, best[i], v.Name)
	}
	return sequence
}

// mark writes a value on every repetition of some onsets.
func mark[T bool | string](beats []T, period int, onsets []int, value T) {
	for _, onset := range onsets {
		for beat := onset; beat < len(beats); beat += period {
			beats[beat] = value
		}
	}
}

// unevenness is least when the onsets are equally far apart. A little is added unless the first voice opens.
func (s *spreader) unevenness(l layout) float64 {
	sum := float64(min(l[0][0], 1)) * 1e-6
	for i, onsets := range l {
		period, squares := s.Voices[i].Period, 0
		for k, onset := range onsets {
			gap := (onsets[(k+1)%len(onsets)]-onset+period-1)%period + 1
			squares += gap * gap
		}
		sum += float64(squares*len(onsets)) / float64(period*period)
	}
	return sum
}

// vary returns the layout with some voices set down anew, or nil if one found no room.
func (s *spreader) vary(l layout) layout {
	l = slices.Clone(l)
	order := s.random.Perm(len(l))
	lifted := 1 + s.random.IntN(len(l))
	take := func(v Voice, onsets []int) { mark(s.taken[:s.span(v)], v.Period, onsets, true) }
	clear(s.taken)
	for k, i := range order {
		if v := s.Voices[i]; k >= lifted {
			take(v, l[i])
		} else {
			take(v, fixed(v))
		}
	}
	for _, i := range order[:lifted] {
		l[i] = s.place(s.Voices[i])
		if l[i] == nil {
			return nil
		}
		take(s.Voices[i], l[i])
	}
	return l
}

func fixed(v Voice) (onsets []int) {
	for _, beat := range v.Fixed {
		onsets = append(onsets, (beat-1)%v.Period)
	}
	slices.Sort(onsets)
	return slices.Compact(onsets)
}

// place lays an even grid over the period, and takes the free place nearest each of its lines.
func (s *spreader) place(v Voice) []int {
	s.work += s.Length + v.Period*v.Onsets/8
	free := slices.Repeat([]bool{true}, v.Period)
	for beat, taken := range s.taken[:s.span(v)] {
		free[beat%v.Period] = free[beat%v.Period] && !taken
	}
	for _, beat := range v.Forbidden {
		if beat <= s.span(v) {
			free[(beat-1)%v.Period] = false
		}
	}
	onsets, step := fixed(v), float64(v.Period)/float64(v.Onsets)
	offset := s.random.Float64() * float64(v.Period)
	lines := make([]int, v.Onsets)
	for k := range lines {
		lines[k] = int(offset+float64(k)*step) % v.Period
	}
	distance := func(a, b int) int { return min((a-b+v.Period)%v.Period, (b-a+v.Period)%v.Period) }
	for _, onset := range onsets {
		nearest := slices.Index(lines, slices.MinFunc(lines, func(a, b int) int {
			return distance(a, onset) - distance(b, onset)
		}))
		lines = slices.Delete(lines, nearest, nearest+1)
	}
	for _, line := range lines {
		at, side := line, 1-2*s.random.IntN(2)
		for tried := 1; !free[at]; tried++ {
			if tried > v.Period {
				return nil
			}
			at, side = (at+side*tried+v.Period)%v.Period, -side
		}
		onsets, free[at] = append(onsets, at), false
	}
	slices.Sort(onsets)
	return onsets
}
