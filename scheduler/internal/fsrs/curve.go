package fsrs

import (
	"math"
	"sync"
)

// The model's formulas are products of functions of one variable. A sample holds those of one variable.
type sample [3]float64

const (
	recallAt = iota // the chance of remembering
	growthAt        // a factor of the stability gained by a success
	lapseAt         // a factor of the stability left by a failure
)

// A curve samples functions at 16 points in each octave, where the leading bits
// of a float64 are the index. Interpolation is then right to about four digits.
type curve [octaves<<pointBits + 1]sample

const (
	pointBits    = 4
	lowestOctave = -16
	octaves      = 40
	fractionBits = 52 - pointBits
	firstIndex   = (1023 + lowestOctave) << pointBits
)

func (c *curve) at(x float64) sample {
	bits := int64(math.Float64bits(x))
	i := bits>>fractionBits - firstIndex
	if i < 0 || i >= int64(len(c)-1) {
		return c[min(max(i, 0), int64(len(c)-1))]
	}
	part := float64(bits&(1<<fractionBits-1)) / (1 << fractionBits)
	a, b := &c[i], &c[i+1]
	return sample{a[0] + part*(b[0]-a[0]), a[1] + part*(b[1]-a[1]), a[2] + part*(b[2]-a[2])}
}

// delay is the days since the last study, divided by the stability.
type curves struct {
	delay, stability, difficulty curve
	first                        float64 // the stability after a first study
}

var tables = sync.OnceValue(func() *curves { return newCurves(Usual) })

// fitted holds the curves for each decay in hundredths, once they are needed.
var fitted [101]struct {
	once   sync.Once
	curves *curves
}

func curvesFor(decay float64) *curves {
	hundredths := min(max(math.Round(100*decay), 1), 100)
	f := &fitted[int(hundredths)]
	f.once.Do(func() { f.curves = newCurves(Usual.WithDecay(hundredths / 100)) })
	return f.curves
}

// newCurves needs a mind that has the default weights.
func newCurves(mind Mind) *curves {
	t := &curves{first: mind.Start * W[Good-1]}
	for i := range t.delay {
		x := math.Float64frombits(uint64(i+firstIndex) << fractionBits)
		chance := math.Pow(1+mind.factor*x, -mind.decay)
		t.delay[i] = sample{chance, math.Expm1(W[10] * (1 - chance)), math.Exp(W[14] * (1 - chance))}
		growth := mind.growth * math.Exp(W[8]) * math.Pow(x, -W[9])
		t.stability[i] = sample{growthAt: growth, lapseAt: math.Pow(x+1, W[13]) - 1}
		t.difficulty[i] = sample{lapseAt: W[11] * math.Pow(x, -W[12])}
	}
	return t
}
