package recall

import (
	"cmp"
	"math"

	"github.com/spacer/spacer/scheduler/internal/fsrs"
)

// A Model is FSRS with the weights that were fitted to one person. The zero Model has the defaults.
type Model struct {
	// Weights are the 21 of FSRS-6, or the 17 or 19 of an earlier version. Any other number stands for the defaults.
	Weights []float64
}

// Decay returns the power by which recall falls, or 0 for the default.
func (m Model) Decay() float64 {
	switch len(m.Weights) {
	case 17, 19:
		return 0.5
	case 21:
		return min(max(m.Weights[20], 0.01), 1)
	}
	return 0
}

func (m Model) mind() fsrs.Mind {
	if m.Decay() == 0 {
		return fsrs.Usual
	}
	var w [21]float64
	copy(w[:], m.Weights)
	w[20] = m.Decay()
	return fsrs.Fitted(w)
}

// Days returns how long after its last study a memory has fallen to a level of recall.
func (m Model) Days(memory Memory, level float64) float64 {
	power := -1 / cmp.Or(m.Decay(), fsrs.W[20])
	return memory.Stability * (math.Pow(level, power) - 1) / (math.Pow(0.9, power) - 1)
}

// Study is [Memory.Study] with these weights.
func (m Model) Study(memory Memory, days int, grade Grade) Memory {
	return Memory(m.mind().Study(fsrs.Memory(memory), days, int(min(max(grade, Again), Easy))))
}
