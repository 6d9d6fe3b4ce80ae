// Package fsrs works out what a run of reviews is worth, when any of them may
// fail. It follows the FSRS-6 model of package recall, from tables, because a
// search asks millions of times. Start at [Outlook].
package fsrs

import "math"

// W holds the default weights of FSRS-6.
var W = [21]float64{
	0.212, 1.2931, 2.3065, 8.2956, 6.4133, 0.8334, 3.0194, 0.001, 1.8722, 0.1666, 0.796,
	1.4835, 0.0614, 0.2629, 1.6483, 0.6014, 1.8729, 0.5425, 0.0912, 0.0658, 0.1542,
}

// Factor makes recall 90% when the days equal the stability.
var Factor = math.Pow(0.9, -1/W[20]) - 1

var (
	firstDifficulty = difficultyAfter(&W, Good)
	lapseCap        = math.Exp(-W[17] * W[18])
)

// An Outlook is the distribution of a unit's memory after some studies. The
// exact one doubles with every review. This one keeps three branches: no review
// failed, the last one did, and an earlier one did. The zero Outlook is unlearned.
type Outlook struct {
	sound, mended, lapsed branch
	last                  int     // the day of the last study
	own                   *curves // nil for the usual mind
}

type branch struct{ chance, stability, difficulty float64 }

// Known returns the outlook of a memory that was last studied on a day. A stability of 0 is unlearned.
func Known(stability, difficulty float64, day int) Outlook {
	if stability == 0 {
		return Outlook{}
	}
	return Outlook{sound: branch{1, stability, difficulty}, last: day}
}

// WithDecay returns the outlook on a curve of its own, or with 0 as it is.
func (o Outlook) WithDecay(decay float64) Outlook {
	if decay != 0 {
		o.own = curvesFor(decay)
	}
	return o
}

// Outlooks returns [Known] for a mind from [NewMind].
func (mind Mind) Outlooks() func(m Memory, day int) Outlook {
	own := newCurves(mind)
	return func(m Memory, day int) Outlook {
		o := Known(m.Stability, m.Difficulty, day)
		o.own = own
		return o
	}
}

func (o *Outlook) curves() *curves {
	if o.own != nil {
		return o.own
	}
	return tables()
}

// Study moves the outlook past a study on a later day.
func (o *Outlook) Study(day int) {
	days := float64(day - o.last)
	o.last = day
	t := o.curves()
	if o.sound.chance == 0 {
		o.sound = branch{1, t.first, firstDifficulty}
		return
	}
	var failed, mended mixture
	o.sound = o.sound.review(t, days, &failed)
	mended.add(o.mended.review(t, days, &failed))
	mended.add(o.lapsed.review(t, days, &failed))
	o.mended, o.lapsed = mended.mean(), failed.mean()
}

// relearn gives the unit one more study on a later day, in the case that its last review failed.
func (o *Outlook) relearn(day int) {
	var failed, mended mixture
	mended.add(o.mended)
	mended.add(o.lapsed.review(o.curves(), float64(day-o.last), &failed))
	o.mended, o.lapsed = mended.mean(), failed.mean()
}

// review returns the branch in which a review succeeds, and adds the other to failed.
func (b branch) review(t *curves, days float64, failed *mixture) branch {
	if b.chance == 0 {
		return b
	}
	byDelay, byStability := t.delay.at(days/b.stability), t.stability.at(b.stability)
	chance := byDelay[recallAt]
	lapse := t.difficulty.at(b.difficulty)[lapseAt] * byStability[lapseAt] * byDelay[lapseAt]
	failed.add(branch{
		chance:     b.chance * (1 - chance),
		stability:  min(lapse, b.stability*lapseCap),
		difficulty: b.difficulty + 2*W[6]*(10-b.difficulty)/9,
	})
	growth := (11 - b.difficulty) * byStability[growthAt] * byDelay[growthAt]
	return branch{b.chance * chance, b.stability * (1 + growth), b.difficulty}
}

// A mixture merges branches. It averages the stability to the power -1/4, on which recall depends
// about linearly: of the powers tried, that came closest to the exact distribution.
type mixture struct{ chance, weakness, difficulty float64 }

func (m *mixture) add(b branch) {
	if b.chance > 0 {
		m.chance += b.chance
		m.weakness += b.chance / math.Sqrt(math.Sqrt(b.stability))
		m.difficulty += b.chance * b.difficulty
	}
}

func (m *mixture) mean() branch {
	if m.chance == 0 {
		return branch{}
	}
	root := m.chance / m.weakness
	return branch{m.chance, root * root * root * root, m.difficulty / m.chance}
}

// Recall returns the expected recall on a day.
func (o *Outlook) Recall(day int) (sum float64) {
	t, days := o.curves(), float64(day-o.last)
	for _, b := range [...]*branch{&o.sound, &o.mended, &o.lapsed} {
		if b.chance > 0 {
			sum += b.chance * t.delay.at(days / b.stability)[recallAt]
		}
	}
	return sum
}

// Follow moves the outlook past the studies that come before an exam, and returns the others.
// If relearning, a review that fails is repeated on the next day, as a timetable that keeps its windows would have it.
func (o *Outlook) Follow(studies []int, exam int, relearning bool) (rest []int) {
	for ; len(studies) > 0 && studies[0] < exam; studies = studies[1:] {
		day := studies[0]
		o.Study(day)
		if relearning && day+1 < exam && (len(studies) == 1 || day+1 < studies[1]) {
			o.relearn(day + 1)
		}
	}
	return studies
}
