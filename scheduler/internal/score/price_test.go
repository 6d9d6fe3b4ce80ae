package score

import (
	"math"
	"slices"
	"testing"

	"github.com/spacer/spacer/scheduler/internal/compile"
)

// priced returns the price for units that take 30 to learn and 10 to review, over 60 days with some time for each unit.
func priced(units, timeEach int, undone float64) float64 {
	m := compile.Compile(compile.Problem{
		Capacity: slices.Repeat([]int{units * timeEach / 60}, 60),
		Units:    slices.Repeat([]compile.Rule{{Learn: 30, Review: 10}}, units),
	})
	goals := Goals{Units: slices.Repeat([]Goal{{Weight: 1}}, units), Undone: undone}
	return New(m, goals, m.Capacity, false).price
}

func TestTimeIsDearerTheLessOfItThereIs(t *testing.T) {
	before := priced(60, 20, 0)
	if before != dearest {
		t.Errorf("with no time for all first studies the price is %.3f", before)
	}
	for _, timeEach := range []int{45, 55, 75} {
		price := priced(60, timeEach, 0)
		if price <= 0 || price >= before {
			t.Errorf("the price is %.3f at %d for each unit, and %.3f with less", price, timeEach, before)
		}
		before = price
	}
	if price := priced(60, 200, 0); price != 0 {
		t.Errorf("ample time has the price %.3f", price)
	}
}

func TestThePriceCountsTheTimeThatIsGiven(t *testing.T) {
	if halved, half := priced(600, 110, 0.5), priced(600, 55, 0); math.Abs(halved-half) > 1e-6 {
		t.Errorf("the price is %.3f with half of the time undone, and %.3f with half of the time", halved, half)
	}
	if sampled, whole := priced(6000, 55, 0), priced(60, 55, 0); math.Abs(sampled-whole) > 1e-6 {
		t.Errorf("the price is %.3f in a large course, and %.3f in a small one as full", sampled, whole)
	}
}
