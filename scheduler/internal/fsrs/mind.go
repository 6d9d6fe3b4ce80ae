package fsrs

import "math"

// The grades that the formulas tell apart.
const (
	Again = iota + 1
	Hard
	Good
	Easy
)

// A Memory is the state of one unit after its last study. The zero Memory has never been studied.
type Memory struct{ Stability, Difficulty float64 }

// A Mind is the model with three of its habits changed.
type Mind struct {
	Start  float64 // multiplies the stability after a first study
	growth float64 // multiplies the stability that a success gains
	decay  float64
	factor float64
	w      *[21]float64
}

// Usual is the model with its default weights.
var Usual = NewMind(1, 1, W[20])

// NewMind takes the multiples of first stability and of growth, and the power by which recall decays.
func NewMind(start, growth, decay float64) Mind {
	return Mind{Start: start, growth: growth, w: &W}.WithDecay(decay)
}

// Fitted returns the model with weights of its own.
func Fitted(w [21]float64) Mind { return Mind{Start: 1, growth: 1, w: &w}.WithDecay(w[20]) }

// WithDecay returns the mind with another decay, or with 0 as it is.
func (mind Mind) WithDecay(decay float64) Mind {
	if decay != 0 {
		mind.decay, mind.factor = decay, math.Pow(0.9, -1/decay)-1
	}
	return mind
}

// Recall returns the chance of remembering, so many days after the last study.
func (mind Mind) Recall(m Memory, days int) float64 {
	if m.Stability == 0 {
		return 0
	}
	return power(1+mind.factor*float64(max(days, 0))/m.Stability, -mind.decay)
}

// Study returns the memory after a study that comes so many days after the last.
func (mind Mind) Study(m Memory, days, grade int) Memory {
	w := mind.w
	if m.Stability == 0 {
		return Memory{mind.Start * w[grade-1], min(max(difficultyAfter(w, grade), 1), 10)}
	}
	d := m.Difficulty - w[6]*float64(grade-Good)*(10-m.Difficulty)/9
	d = w[7]*difficultyAfter(w, Easy) + (1-w[7])*d
	return Memory{min(max(mind.nextStability(m, days, grade), 0.001), 36500), min(max(d, 1), 10)}
}

// difficultyAfter returns the difficulty after a first study.
func difficultyAfter(w *[21]float64, grade int) float64 {
	return w[4] - math.Exp(w[5]*float64(grade-1)) + 1
}

func (mind Mind) nextStability(m Memory, days, grade int) float64 {
	w, s, forgotten := mind.w, m.Stability, 1-mind.Recall(m, days)
	switch {
	case days <= 0:
		growth := math.Exp(w[17]*(float64(grade-Good)+w[18])) * power(s, -w[19])
		if grade >= Hard {
			growth = max(growth, 1)
		}
		return s * growth
	case grade == Again:
		lapsed := w[11] * power(m.Difficulty, -w[12]) * (power(s+1, w[13]) - 1) * math.Exp(w[14]*forgotten)
		return min(lapsed, s/math.Exp(w[17]*w[18]))
	}
	lean := mind.growth * [...]float64{Hard: w[15], Good: 1, Easy: w[16]}[grade]
	return s * (1 + math.Exp(w[8])*(11-m.Difficulty)*power(s, -w[9])*math.Expm1(w[10]*forgotten)*lean)
}

// power is math.Pow for a positive x. That would take most of the time of a fit, for digits that do not matter here.
func power(x, y float64) float64 { return math.Exp(y * math.Log(x)) }
