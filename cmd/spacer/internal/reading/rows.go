package reading

import (
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

// A Role is what a line of a file is taken for.
type Role string

// The roles of a line.
const (
	AsTopic   Role = "topic"
	AsHeading Role = "heading"
	AsNothing Role = "skip"
)

// An Other is a heading, or a line that was left out.
type Other struct {
	Role          Role
	Line          int
	Subject, Text string // the Subject is that of a topic in its place
	Why           string // it was left out
	Before        int    // how many topics come before it
}

// A Column is one of a table's, and what it was read as.
type Column struct {
	Header string // or "" if it has none
	Number int    // from 1
	Role   string // or "" if it was not read
}

// Place adds lines that are no topics to the list of one text or sheet, by their numbers.
func (l *List) Place(others []Other) {
	l.Others = append(l.Others, others...)
	slices.SortStableFunc(l.Others, func(a, b Other) int { return a.Line - b.Line })
	before := 0
	for i := range l.Others {
		for before < len(l.Topics) && l.Topics[before].Line < l.Others[i].Line {
			before++
		}
		l.Others[i].Before = before
	}
}

// Append adds the topics and lines of another table of the same file, and those of its columns that are new.
func (l *List) Append(more List) {
	for _, other := range more.Others {
		other.Before += len(l.Topics)
		l.Others = append(l.Others, other)
	}
	l.Topics, l.Given = append(l.Topics, more.Topics...), l.Given.With(more.Given)
	for _, c := range more.Columns {
		if len(l.Columns) < limit.Columns && !slices.Contains(l.Columns, c) {
			l.Columns = append(l.Columns, c)
		}
	}
}

// LeftOut returns the lines that are neither topics nor headings.
func (l List) LeftOut() []Other {
	return slices.DeleteFunc(slices.Clone(l.Others), func(o Other) bool { return o.Role != AsNothing })
}

// A Row is any line of a reading. Unless it is a topic, it has only a subject, a line, and its text as the name.
type Row struct {
	Topic
	Role Role
	Why  string
}

// Rows returns the whole reading, in the order of the file.
func (l List) Rows() []Row {
	rows, others := make([]Row, 0, len(l.Topics)+len(l.Others)), l.Others
	for i := range len(l.Topics) + 1 {
		for ; len(others) > 0 && others[0].Before <= i; others = others[1:] {
			o := others[0]
			rows = append(rows, Row{Named("", o.Line, o.Subject, o.Text), o.Role, o.Why})
		}
		if i < len(l.Topics) {
			rows = append(rows, Row{Topic: l.Topics[i], Role: AsTopic})
		}
	}
	return rows
}

// setRows undoes [List.Rows].
func (l *List) setRows(rows []Row) {
	l.Topics, l.Others = nil, nil
	for _, r := range rows {
		if r.Role == AsTopic {
			l.Topics = append(l.Topics, r.Topic)
		} else {
			l.Others = append(l.Others, Other{r.Role, r.Line, r.Subject, r.Name, r.Why, len(l.Topics)})
		}
	}
	Distinct(l.Topics)
}
