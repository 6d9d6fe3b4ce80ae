// Package recall estimates what a person remembers, by the FSRS-6 model with its
// default weights. The model was fitted on flashcards, so for a whole topic its
// figures are a rough guide.
package recall

import (
	"fmt"
	"math"

	"github.com/spacer/spacer/scheduler/internal/fsrs"
	"github.com/spacer/spacer/spacing"
)

// A Grade says how well a study went.
type Grade int

// The grades, numbered as in FSRS.
const (
	Again Grade = iota + 1
	Hard
	Good
	Easy
)

// String returns "again", "hard", "good" or "easy", and "" for any other value.
func (g Grade) String() string {
	if g < Again || g > Easy {
		return ""
	}
	return [...]string{"again", "hard", "good", "easy"}[g-1]
}

// ParseGrade reads what [Grade.String] writes.
func ParseGrade(text string) (Grade, error) {
	for g := Again; g <= Easy; g++ {
		if g.String() == text {
			return g, nil
		}
	}
	return 0, fmt.Errorf("%q is not a grade; write again, hard, good or easy", text)
}

// A Memory is the state of one unit after its last study. The zero Memory has never been studied.
type Memory struct {
	Stability  float64 // the days in which recall falls to 90%
	Difficulty float64 // from 1 to 10
}

// Recall returns the chance of remembering, so many days after the last study.
func (m Memory) Recall(days int) float64 { return fsrs.Usual.Recall(fsrs.Memory(m), days) }

// Study returns the memory after a study that comes so many days after the last.
func (m Memory) Study(days int, grade Grade) Memory {
	return Model{}.Study(m, days, grade)
}

// Gaps derives gaps that keep each review between two levels of recall, given in
// percent, wherever in their windows the reviews before it fell and if all went
// well. Where no whole day does that for every history, a gap is the one day
// between. The gaps reach ten years ahead.
func Gaps(low, high int) (spacing.Gaps, error) {
	if low < 50 || high > 99 || low >= high {
		return nil, fmt.Errorf("recall %d-%d must be two rising figures from 50 to 99, such as 85-95", low, high)
	}
	var gaps spacing.Gaps
	weakest := Memory{}.Study(0, Good)
	strongest := weakest
	for total := 0; total < 3660; total += gaps[len(gaps)-1].Min() {
		from, to := Model{}.Days(strongest, float64(high)/100), Model{}.Days(weakest, float64(low)/100)
		a, b := int(math.Ceil(from)), int(to)
		if a > b {
			a = max(1, int(math.Round((from+to)/2)))
			b = a
		}
		gap, err := spacing.NewGap(a, b)
		if err != nil {
			return nil, err
		}
		gaps, weakest, strongest = append(gaps, gap), weakest.Study(a, Good), strongest.Study(b, Good)
	}
	return gaps, nil
}
