// Package reading holds what every reader of a user's file returns: units as the
// file describes them, before they meet a course. Start with [List]; correct.go changes one.
package reading

import (
	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
)

// A Topic is one unit as a file describes it. Zero fields were not given, and Gaps are as written.
type Topic struct {
	scheduler.Unit
	Place string // for messages: "topics.csv line 14"
	Line  int    // from 1, or 0 in a file that has none
	After string // the cell as written; it may name several units
}

// Value returns a field as a cell would have it.
func (t Topic) Value(f field.Field) string {
	if f.Name == field.After {
		return t.After
	}
	return f.Write(&t.Unit)
}

// Named returns a topic of which only the names are known.
func Named(place string, line int, subject, name string) Topic {
	return Topic{Unit: scheduler.Unit{Subject: subject, Name: name}, Place: place, Line: line}
}

// A List is the topics of one file, in its order. No two share subject and
// name, whatever their letter case.
type List struct {
	Topics []Topic
	// Others are the lines that are no topics, and Columns those of the file's tables.
	Others  []Other
	Columns []Column
	Sheets  []string // all that a workbook has
	// Updates bring the progress of units that exist up to date, and add none.
	Updates []Topic
	// Given holds the fields that the file has columns for. On a second import an
	// empty cell clears a value, and a missing column leaves it alone.
	Given field.Set
	// Progress means that a topic with no Resume is new in the program that the file is from.
	Progress bool
	// Source ends the line that reports the import: "names from column 'Topic'".
	Source string
	// Notices tell of rows left out and of guesses that the user should see.
	Notices []message.Message
}
