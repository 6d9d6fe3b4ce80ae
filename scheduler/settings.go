package scheduler

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"
)

// Limits on a course, beside those of package timetable.
const (
	MaxLength   = 24 * time.Hour // of a study or a budget
	MaxReviews  = 1000           // that can be required, and gaps in a sequence
	MaxSittings = 1000
	MaxWeight   = 1_000_000
)

var errLength = errors.New("a length of time must be within the limits 0 to 24 hours")

// Slot is what every study costs where budgets are counted in slots.
const Slot = time.Minute

// Settings are the rules of a course. The zero Settings are the defaults.
type Settings struct {
	Start   Date
	Exams   []Exam
	Budgets []Budget // days that none covers get the least that works
	Gaps    string   // as for [Course.Sequence]
	// MinReviews, if nil, is 3, or fewer where the exam is near, and 0 with no exam.
	MinReviews    *int
	FinalDays     int // every unit is studied within so many days before its exam
	MaxNew        int // first studies on a day; 0 for no limit
	Learn, Review time.Duration
	AnyOrder      bool // otherwise the units of a subject start in the order listed
	CountLessons  bool // gaps count only the days that are open
	OffFilters    []OffFilter
	// Reserve is the percentage by which a repair may fill a day beyond the least
	// peak, where it has no budget of its own. With 0 a repair raises the peak instead.
	Reserve int
	LearnBy []Milestone // the last days for first studies

	Mocks      []Milestone   // earlier exams; a subject may have several
	Papers     []Paper       // exams that have names
	Session    time.Duration // the longest sitting, for units that are not begun
	InOrder    bool          // units start in the order listed, across subjects
	MaxReviews int           // on a day; 0 for no limit
	AssumeDone bool          // a study whose day has passed was done, unless that day is among the Missed
	WeekA      Date          // a day of an A week
	Lessons    Lessons
	Pauses     []Span // closed, and gaps do not count them
	Missed     []Span // closed, and no reason for A and B weeks to swap

	Pace     float64 // multiplies planned lengths; 0 follows the timed studies
	Remind   string  // the time of day of a calendar's alarms, as 17:00; planning does not read it
	Subjects []Subject
	Rests    []Rest
}

// A Milestone is a date for a subject. One with no subject is for all others.
type Milestone struct {
	Subject string
	Date    Date
}

// MaxReserve is the limit of [Settings.Reserve].
const MaxReserve = 1000

// An Exam ends the study of a subject on the day before it. One with no subject is for all others.
type Exam struct {
	Subject string
	Date    Date
}

// Slots reports whether load is counted in slots and not in time.
func (s Settings) Slots() bool {
	return slices.ContainsFunc(s.Budgets, func(b Budget) bool { return b.Slots })
}

// Costs returns what it takes to learn and to review a unit, in whole seconds.
func (s Settings) Costs(u Unit) (learn, review time.Duration) {
	learn, review = 30*time.Minute, 10*time.Minute
	switch {
	case s.Slots():
		return Slot, Slot
	case u.Card:
		learn, review = 20*time.Second, 8*time.Second
	}
	cards := time.Duration(max(u.Cards, 1))
	learn, review = min(cards*cmp.Or(s.Learn, learn), MaxLength), min(cards*cmp.Or(s.Review, review), MaxLength)
	return cmp.Or(u.Learn, learn).Round(time.Second), cmp.Or(u.Review, review).Round(time.Second)
}

// Sittings returns in how many sittings a unit that is not begun is to be learned.
func (s Settings) Sittings(u Unit) int {
	if u.Task || s.Session == 0 || s.Slots() {
		return max(u.Sessions, 1)
	}
	learn, _ := s.Costs(u)
	return min(max(int((learn+s.Session-1)/s.Session), u.Sessions, 1), MaxSittings)
}

// Sitting returns the cost of each of so many sittings of a unit.
func (s Settings) Sitting(u Unit, sittings int) time.Duration {
	learn, _ := s.Costs(u)
	if s.Slots() || sittings < 2 {
		return learn
	}
	return max((learn / time.Duration(sittings)).Round(time.Second), time.Second)
}

func (s Settings) validate() error {
	slots := s.Slots()
	for _, b := range s.Budgets {
		if b.Amount < 0 || b.Amount > MaxLength {
			return errLength
		}
		if b.From == 0 && b.To != 0 {
			return fmt.Errorf("the budget that ends on %s has no first day", b.To)
		}
		if b.Week != 0 && s.WeekA == 0 {
			return errors.New("a budget for A or B weeks needs a day of an A week")
		}
		if b.Amount > 0 && b.Slots != slots {
			return errors.New("some budgets are in slots and some in time; give them all in the same way")
		}
	}
	switch {
	case min(s.Learn, s.Review, s.Session) < 0 || max(s.Learn, s.Review) > MaxLength:
		return errLength
	case s.MinReviews != nil && (*s.MinReviews < 0 || *s.MinReviews > MaxReviews):
		return fmt.Errorf("the least number of reviews must be within the limits 0 to %d", MaxReviews)
	case s.Reserve < 0 || s.Reserve > MaxReserve:
		return fmt.Errorf("the reserve must be within the limits 0%% to %d%%", MaxReserve)
	case s.Pace != 0 && !(s.Pace >= MinPace && s.Pace <= MaxPace):
		return fmt.Errorf("the pace must be within the limits %v to %v", MinPace, MaxPace)
	case min(s.FinalDays, s.MaxNew, s.MaxReviews) < 0:
		return errors.New("the final days and the limits on new units and reviews must not be negative")
	}
	return nil
}

// Counted returns what a logged study takes of a budget. In slots that is one, whatever it cost when it was logged.
func (s Settings) Counted(cost time.Duration) time.Duration {
	if s.Slots() {
		return Slot
	}
	return cost
}
