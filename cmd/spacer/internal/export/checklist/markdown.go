// Package checklist writes a timetable as a Markdown checklist by day.
package checklist

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/export/printable"
	"github.com/spacer/spacer/scheduler"
)

// Write writes a heading for each day that has studies or an exam, and a box
// for each study, ticked if it is done.
func Write(w io.Writer, p printable.Plan) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "# %s\n", cmp.Or(escape(p.Title), "Study plan"))
	for _, sentence := range p.Summary {
		text := escape(sentence)
		if text != "" {
			fmt.Fprintf(out, "\n%s\n", text)
		}
	}
	exams := slices.Clone(p.Exams)
	slices.SortStableFunc(exams, func(a, b printable.Exam) int { return cmp.Compare(a.Date, b.Date) })
	for _, day := range p.Days {
		for ; len(exams) > 0 && exams[0].Date <= day.Date; exams = exams[1:] {
			writeExam(out, exams[0])
		}
		if len(day.Items) > 0 {
			writeDay(out, day, p.Slots)
		}
	}
	for _, exam := range exams {
		writeExam(out, exam)
	}
	return out.Flush()
}

func heading(d scheduler.Date) string { return d.Time().Format("## Mon 2006-01-02") }

func writeExam(out io.Writer, exam printable.Exam) {
	text := "Exam"
	if exam.Label() != "" {
		text += ": " + escape(exam.Label())
	}
	fmt.Fprintf(out, "\n%s · %s\n", heading(exam.Date), text)
}

func writeDay(out io.Writer, day printable.Day, slots bool) {
	fmt.Fprintf(out, "\n%s · %s\n\n", heading(day.Date), english.Length(day.Load, slots))
	for _, item := range day.Items {
		box, name, kind, note := " ", escape(item.Name), cmp.Or(item.Kind, "learn"), ""
		if item.Subject != "" {
			name = escape(item.Subject) + ": " + name
		}
		if item.Number > 0 {
			kind = english.Review(item.Number)
		}
		switch item.Status {
		case printable.Done:
			box = "x"
		case printable.Late:
			note = ", late"
		}
		fmt.Fprintf(out, "- [%s] %s (%s, %s%s)\n", box, name, kind, english.Length(item.Cost, slots), note)
	}
}
