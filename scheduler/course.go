// Package scheduler plans a course of study on real dates, and keeps the plan
// true as studies are done, graded, moved and missed. It does no I/O, and today's
// date is always an argument.
//
// Start at [Course], [Course.Plan] in plan.go and [Course.Repair] in repair.go. rule.go
// turns a unit into a rule, goals.go into a goal for the score, and check.go is the checker.
package scheduler

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spacer/spacer/scheduler/internal/compile"
	"github.com/spacer/spacer/scheduler/recall"
	"github.com/spacer/spacer/scheduler/timetable"
)

// A Course is all that is known: what to study, by what rules, what has been
// done and what is planned. Only Units need be set.
type Course struct {
	Settings  Settings
	Sequences []Sequence // the user's own
	Units     []Unit
	Log       []Study // at most one for a unit and date
	Timetable Timetable
}

// A UnitID identifies a unit for good. It is above 0.
type UnitID int

// A Unit is one thing to learn and then review. Zero fields follow the [Settings].
type Unit struct {
	ID            UnitID
	Subject, Name string
	Learn, Review time.Duration
	Gaps          string   // as for [Course.Sequence]
	After         []UnitID // it starts on the day on which these are learned, or later
	Earliest      Date     // for its first study
	Deadline      Date     // for any study
	Card          bool     // a flashcard, which by default costs seconds
	Unordered     bool     // it need not start in the order listed
	Skipped       bool
	Removed       bool // kept only for its log
	Resume        Resume
	Memory        recall.Memory // after Resume.Last, if the other program keeps one
	CardID        int64         // in the other program, if that follows the plan
	Pin           Date          // the day of its next study, set by [Course.Move]

	// A Confidence from 1 to 5, or a LastStudied, says that it was learned before. See [Course.Rate].
	Confidence  int
	LastStudied Date
	RatedOn     Date // from which day those hold; studies before it are outdated by them
	// ListedConfidence is what the user's file last said, so that reading it again undoes no rating.
	ListedConfidence int

	Weight        float64  // of its recall against that of other units; 0 means 1
	Sessions      int      // sittings in which it is learned; they share its Learn
	Task          bool     // it happens once, and is no part of recall
	AfterSubjects []string // it comes after all their topics
	Exams         []string // by name; by default those of its subject

	// Sittings is the number that it was planned to be learned in, which holds once it is begun.
	Sittings int
	// PlannedOn is when the unit was first planned to end on PlannedEnd. The
	// default number of reviews depends on the days between the two.
	PlannedOn, PlannedEnd Date

	Note      int64   // in the other program, of which it is a card or the whole
	Apart     bool    // it shares no day with another such unit of its Note
	Cards     int     // that it stands for; each takes the default time. 0 means 1.
	Suspended bool    // there, when its file was last read, which is why it is Skipped
	Decay     float64 // the power by which its recall falls, if the other program has fitted one
}

// Resume is what another program knows of a unit that was studied there.
type Resume struct {
	Last         Date // zero if it never was
	IntervalDays int
	Studies      int
}

// Label returns the unit's name with its subject, as in "Cells / Osmosis".
func (u Unit) Label() string {
	if u.Subject == "" {
		return u.Name
	}
	return u.Subject + " / " + u.Name
}

// A Status says whether a study is done or still to do.
type Status string

// The statuses of a study.
const (
	Planned Status = "planned"
	Late    Status = "late" // planned past its window
	Done    Status = "done"
	Extra   Status = "extra" // optional, and the day has room for it
	Spare   Status = "spare" // optional, and the day has none
)

// A Study is one unit on one day.
type Study struct {
	Unit   UnitID
	Date   Date
	Number int // 0 to learn the unit, then 1 for its first review
	Cost   time.Duration
	Status Status
	Grade  recall.Grade // if Done
	// Rank orders a day's list, and stays the same once the study is done. On
	// the day that is [Timetable.Listed] it is the study's number in the list.
	Rank int
	// Early marks a review made before its window opened. It strengthens the
	// memory but uses up no gap, and it repeats the Number of the study before it.
	Early bool
	// Assumed marks a study that counts as done only because its day has passed.
	Assumed bool
	Took    time.Duration // if it is Done and was timed; budgets count its Cost
	Part                  // set in what is shown, and not stored
}

// A Part says what a first study is a part of.
type Part struct {
	Task              bool
	Sitting, Sittings int // from 1, if there are several
}

// Learns reports whether the study is a first study and not a review.
func (s Study) Learns() bool { return s.Number == 0 && !s.Early }

// Optional reports whether the study is an extra, which may be skipped.
func (s Study) Optional() bool { return s.Status == Extra || s.Status == Spare }

// Until its day is listed, a study ranks by its kind.
const (
	rankLearn  = 1000
	rankReview = 2000
	rankExtra  = 4000
)

// A Timetable is the studies still to do, and how they came to be planned.
type Timetable struct {
	Made    Date // zero if the course has never been planned
	Studies []Study
	// Peak is the budget of the days that have none of their own, or 0 if there are
	// none. Bound is the least that it could be on the day Made, or 0 after a repair.
	Peak, Bound time.Duration
	// Horizon is the last day planned for units with no exam. It is zero if there are none.
	Horizon  Date
	Losses   []Loss // of a best effort
	Repaired bool   // since [Course.Plan] made it
	Seed     uint64
	Effort   float64
	// Accepted means that the Losses were asked for, and that no day has been missed since.
	Accepted bool
	// Listed is the day whose list has been numbered, and Extras are that day's optional studies.
	Listed Date
	Extras []Study
	// Pace is what its lengths are multiplied by. 0 means 1.
	Pace       float64
	Shortfalls []Shortfall // by date
}

// A Loss is what a best-effort timetable gave up for one unit.
type Loss struct {
	Unit    UnitID
	Reviews int  // left out
	Whole   bool // the unit is never learned
	Late    int  // reviews put off past their windows
}

// Clone returns a course that shares nothing with c.
func (c *Course) Clone() *Course {
	d := *c
	d.Settings.Exams, d.Settings.Budgets = slices.Clone(c.Settings.Exams), slices.Clone(c.Settings.Budgets)
	d.Settings.OffFilters = slices.Clone(c.Settings.OffFilters)
	d.Sequences, d.Units, d.Log = slices.Clone(c.Sequences), slices.Clone(c.Units), slices.Clone(c.Log)
	d.Timetable.Studies, d.Timetable.Losses = slices.Clone(c.Timetable.Studies), slices.Clone(c.Timetable.Losses)
	d.Settings.LearnBy, d.Timetable.Extras = slices.Clone(c.Settings.LearnBy), slices.Clone(c.Timetable.Extras)
	s := &d.Settings
	s.Mocks, s.Papers, s.Lessons.Dates = slices.Clone(s.Mocks), slices.Clone(s.Papers), slices.Clone(s.Lessons.Dates)
	s.Pauses, s.Missed = slices.Clone(s.Pauses), slices.Clone(s.Missed)
	s.Subjects, s.Rests = slices.Clone(s.Subjects), slices.Clone(s.Rests)
	d.Timetable.Shortfalls = slices.Clone(c.Timetable.Shortfalls)
	for i := range d.Units {
		u := &d.Units[i]
		u.After, u.AfterSubjects, u.Exams = slices.Clone(u.After), slices.Clone(u.AfterSubjects), slices.Clone(u.Exams)
	}
	for i := range d.Sequences {
		d.Sequences[i].Gaps = slices.Clone(d.Sequences[i].Gaps)
	}
	if n := c.Settings.MinReviews; n != nil {
		d.Settings.MinReviews = new(*n)
	}
	return &d
}

// Unit returns the unit with an ID, or nil.
func (c *Course) Unit(id UnitID) *Unit {
	// Units are mostly numbered in order.
	if i := int(id) - 1; i >= 0 && i < len(c.Units) && c.Units[i].ID == id {
		return &c.Units[i]
	}
	if i := slices.IndexFunc(c.Units, func(u Unit) bool { return u.ID == id }); i >= 0 {
		return &c.Units[i]
	}
	return nil
}

func (c *Course) positions() map[UnitID]int {
	index := make(map[UnitID]int, len(c.Units))
	for i, u := range c.Units {
		index[u.ID] = i
	}
	return index
}

// Validate reports the first thing that makes the course malformed, such as a cycle in After.
func (c *Course) Validate() error {
	if err := c.Settings.validate(); err != nil {
		return err
	}
	if len(c.Units) > timetable.MaxUnits {
		return fmt.Errorf("%d units are over the limit of %d", len(c.Units), timetable.MaxUnits)
	}
	index, known := c.positions(), map[string]bool{}
	for i, u := range c.Units {
		spec := cmp.Or(u.Gaps, c.Settings.Gaps)
		var err error
		switch {
		case u.ID < 1 || index[u.ID] != i:
			err = fmt.Errorf("its ID %d must be above 0 and its own", u.ID)
		case min(u.Learn, u.Review) < 0 || max(u.Learn, u.Review) > MaxLength:
			err = errLength
		case min(u.Confidence, u.Sessions, u.Sittings) < 0 || u.Confidence > 5 || max(u.Sessions, u.Sittings) > MaxSittings:
			err = fmt.Errorf("its confidence must be within the limits 1 to 5, and its sessions 1 to %d", MaxSittings)
		case !(u.Weight >= 0 && u.Weight <= MaxWeight):
			err = fmt.Errorf("its weight must be within the limits 0 to %d", MaxWeight)
		case u.Cards < 0 || u.Cards > MaxSittings || !(u.Decay >= 0 && u.Decay <= 1):
			err = fmt.Errorf("its cards must be within the limits 0 to %d, and its decay 0 to 1", MaxSittings)
		case u.Task && u.rated():
			err = errors.New("it is a task, which happens once, and also has a confidence or a last study; clear one")
		case !known[spec] && !u.Removed:
			_, err = c.Sequence(spec)
			known[spec] = true
		}
		if err != nil {
			return fmt.Errorf("%s: %w", u.Label(), err)
		}
	}
	_, err := c.order(index)
	return err
}

// order returns the places of the units as listed, but each behind those that it comes after.
func (c *Course) order(index map[UnitID]int) ([]int, error) {
	p := compile.Problem{Units: make([]compile.Rule, len(c.Units))}
	after := c.prerequisites()
	for i, u := range c.Units {
		for _, id := range after(u) {
			other, known := index[id]
			if !known {
				return nil, fmt.Errorf("%s comes after unit %d, which does not exist", u.Label(), id)
			}
			if !u.Removed && !c.Units[other].Removed {
				p.Units[i].Name, p.Units[i].After = u.Label(), append(p.Units[i].After, other)
			}
		}
	}
	return p.Order()
}

// prerequisites returns a function that gives a unit's After, with the topics of its AfterSubjects.
func (c *Course) prerequisites() func(Unit) []UnitID {
	var topics map[string][]UnitID
	return func(u Unit) []UnitID {
		if len(u.AfterSubjects) == 0 {
			return u.After
		}
		if topics == nil {
			topics = map[string][]UnitID{}
			for _, t := range c.Units {
				if !t.Task {
					topics[t.Subject] = append(topics[t.Subject], t.ID)
				}
			}
		}
		var ids []UnitID
		for _, subject := range u.AfterSubjects {
			ids = append(ids, topics[subject]...)
		}
		return append(slices.DeleteFunc(ids, func(id UnitID) bool { return id == u.ID }), u.After...)
	}
}

// Worth returns the unit's share in recall: its Weight, and 0 for a task.
func (u Unit) Worth() float64 {
	if u.Task {
		return 0
	}
	return cmp.Or(u.Weight, 1)
}
