// Package printable writes a timetable as one self-contained HTML page that works
// offline, on a phone and in print.
package printable

import (
	"time"

	"github.com/spacer/spacer/scheduler"
)

// The values of [Item.Status] and [Study.Status] that are marked. Any other shows as planned.
const (
	Late = "late" // planned past its window
	Done = "done"
)

// A Plan is a timetable ready to be shown. All its strings are plain text.
type Plan struct {
	Title   string
	Today   scheduler.Date
	Summary []string // sentences to stand under the title
	Slots   bool     // a minute of any cost, load or budget stands for one slot
	Scheme  bool     // also show a scheme of work, one row a lesson
	Days    []Day    // every calendar day, in order
	Units   []Unit
	Exams   []Exam
}

// A Day is one date of the timetable. A closed day has no budget.
type Day struct {
	Date         scheduler.Date
	Budget, Load time.Duration
	Items        []Item
	Week         string // "Week A", where they alternate
}

// An Item is one study on a day's list.
type Item struct {
	Subject, Name string
	Number        int // 0 to learn the unit, then 1 for its first review
	Cost          time.Duration
	Status        string
	Kind          string // if Number does not tell it: "task", or "learn 2/4"
}

// A Unit is one row of the timeline, with its studies in order.
type Unit struct {
	Subject, Name string
	Studies       []Study
}

// A Study is one mark on a unit's timeline.
type Study struct {
	Date     scheduler.Date
	From, To scheduler.Date // its window, or zero if it has none
	Number   int
	Status   string
}

// An Exam ends the study of a subject, or of all if Subject is empty.
type Exam struct {
	Subject string
	Date    scheduler.Date
	Name    string // of a paper or a mock
}
