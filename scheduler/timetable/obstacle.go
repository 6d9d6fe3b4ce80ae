package timetable

import "github.com/spacer/spacer/spacing"

// A Cause is a kind of [Obstacle].
type Cause int

// The reasons why there is no timetable.
const (
	Exhausted   Cause = iota // every arrangement was tried, and none fits
	NoRun                    // Unit does not fit even with the days to itself
	Disorder                 // Unit cannot start late enough to follow those that it comes after
	Crowded                  // Days need at least Short more than they have; Short is 0 if not known
	FewStarts                // Short more units must start within Days than can
	ManyReviews              // Days need at least Short more reviews than they may have
)

// An Obstacle is a proof of impossibility, put so that it can be explained.
type Obstacle struct {
	Cause Cause
	Unit  int
	// Under NoRun, Study is the first of the unit's studies that has no day,
	// counting from 0, and Days is where it would have to fall.
	Study int
	Days  spacing.Window
	Short int
	// Shares holds each unit's part of what crowds the Days. They add up to 1.
	Shares []float64
}

func (c Cause) String() string {
	return map[Cause]string{
		Exhausted: "exhausted", NoRun: "no run", Disorder: "disorder", Crowded: "crowded", FewStarts: "few starts",
		ManyReviews: "many reviews",
	}[c]
}
