package terminal

import (
	"fmt"
	"io"
	"slices"
	"strings"
)

const (
	gutter = 2
	// narrowest keeps a date whole, and enough of a name to recognise it.
	narrowest = 10
)

// A Table is rows of text in aligned columns. Rows may differ in length, and a
// column with nothing in it, not even a header, takes no room.
type Table struct {
	Header []string // none if empty
	Right  []int    // the right-aligned columns, counted from 0
	// Optional columns are left out, in this order, where the table would not fit otherwise.
	Optional []int
	Indent   int
	Rows     [][]string
}

// Write prints the table with every cell made [Safe]. Where width is above 0 it
// shortens the widest left-aligned columns to fit, as far as they stay legible.
// Like the fmt.Fprint calls around it, it leaves write errors to w's owner.
func (t Table) Write(w io.Writer, width int) {
	rows, widths := t.cells()
	if width > 0 {
		t.fit(widths, width)
	}
	for _, row := range rows {
		fmt.Fprintln(w, t.line(row, widths))
	}
}

// cells returns the safe text of header and rows, and each column's width.
func (t Table) cells() (rows [][]string, widths []int) {
	if len(t.Header) > 0 {
		rows = append(rows, t.Header)
	}
	rows = append(rows, t.Rows...)
	for i, row := range rows {
		rows[i] = make([]string, len(row))
		for column, cell := range row {
			if column == len(widths) {
				widths = append(widths, 0)
			}
			rows[i][column] = Safe(cell)
			widths[column] = max(widths[column], Width(rows[i][column]))
		}
	}
	return rows, widths
}

// fit narrows widths. Right-aligned columns hold numbers, which a cut would
// falsify, so it leaves them.
func (t Table) fit(widths []int, width int) {
	excess, slack := max(t.Indent, 0)-gutter-width, 0
	slackOf := func(column int) int {
		if slices.Contains(t.Right, column) {
			return 0
		}
		return max(widths[column]-narrowest, 0)
	}
	for column, columns := range widths {
		if columns > 0 {
			excess, slack = excess+columns+gutter, slack+slackOf(column)
		}
	}
	for _, column := range t.Optional {
		if excess > slack && column < len(widths) && widths[column] > 0 {
			excess, slack = excess-widths[column]-gutter, slack-slackOf(column)
			widths[column] = 0
		}
	}
	for ; excess > 0; excess-- {
		widest, most := -1, narrowest
		for column, columns := range widths {
			if columns > most && !slices.Contains(t.Right, column) {
				widest, most = column, columns
			}
		}
		if widest < 0 {
			return
		}
		widths[widest]--
	}
}

func (t Table) line(row []string, widths []int) string {
	var line strings.Builder
	line.WriteString(strings.Repeat(" ", max(t.Indent, 0)))
	for column, cell := range row {
		if widths[column] == 0 {
			continue
		}
		cell = shorten(cell, widths[column])
		padding := strings.Repeat(" ", max(widths[column]-Width(cell), 0))
		if slices.Contains(t.Right, column) {
			line.WriteString(padding + cell)
		} else {
			line.WriteString(cell + padding)
		}
		line.WriteString(strings.Repeat(" ", gutter))
	}
	return strings.TrimRight(line.String(), " ")
}
