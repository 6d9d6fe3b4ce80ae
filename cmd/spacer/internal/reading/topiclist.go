// Package reading holds what every reader of a user's file returns: units as the
// file describes them, before they meet a course. Start with [List].
package reading

import (
	"time"

	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/recall"
)

// A Topic is one unit as a file describes it. Zero fields were not given.
type Topic struct {
	Place         string // for messages: "topics.csv line 14"
	Subject, Name string
	Learn, Review time.Duration
	Gaps          string // a name or a sequence, unparsed
	After         string // the cell as written; it may name several units
	Earliest      scheduler.Date
	Deadline      scheduler.Date

	Confidence, Sessions int
	StudiedOn            scheduler.Date // the user's own word
	Weight               float64
	Task                 bool
	Exams                []string

	// Card marks a flashcard: it costs seconds and starts in any order.
	Card bool
	// Unordered marks a topic that need not start in the order listed.
	Unordered bool
	// What another program knows of a unit that was studied there.
	LastStudied  scheduler.Date
	IntervalDays int
	Studies      int
	Memory       recall.Memory
}

// Given tells which optional columns a file has. On a second import an empty
// cell clears a value, and a missing column leaves it alone.
type Given struct {
	Learn, Review, Gaps, After, Earliest, Deadline       bool
	Confidence, StudiedOn, Weight, Sessions, Task, Exams bool
	Progress                                             bool // a topic with no LastStudied is new in the other program
}

// A List is the topics of one file, in its order. No two share subject and
// name, whatever their letter case.
type List struct {
	Topics []Topic
	// Updates bring the progress of units that exist up to date, and add none.
	Updates []Topic
	Given   Given
	// Source ends the line that reports the import: "names from column 'Topic'".
	Source string
	// Notices tell of rows left out and of guesses that the user should see.
	Notices []string
}
