package docx

import (
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/document"
	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

// readTable adds a table whose rows are equally long. A merged cell has its text at the top left.
func (r *reader) readTable(table *element) {
	var rows [][]string
	width, filled := 0, false
	for row := range table.all("tr") {
		if row.find("trPr", "del") != nil {
			continue
		}
		cells := r.readRow(row)
		rows = append(rows, cells)
		width = max(width, len(cells))
		filled = filled || slices.ContainsFunc(cells, func(cell string) bool { return cell != "" })
		switch {
		case width > limit.Columns:
			r.err = exceeded(limit.Columns, "columns")
		case len(rows) > limit.Rows:
			r.err = exceeded(limit.Rows, "rows")
		case r.cells+width*len(rows) > spreadsheet.MaxCells:
			r.err = exceeded(spreadsheet.MaxCells, "cells")
		}
		if r.err != nil {
			return
		}
	}
	r.cells += width * len(rows)
	if !filled {
		return
	}
	for i, cells := range rows {
		rows[i] = append(cells, blanks(width-len(cells))...)
	}
	r.add(block{Block: document.Block{Kind: document.Table, Rows: rows}})
}

func (r *reader) readRow(row *element) []string {
	cells := blanks(row.number("trPr", "gridBefore"))
	for cell := range row.all("tc") {
		text := r.cellText(cell)
		if merge := cell.find("tcPr", "vMerge"); merge != nil && merge.value != "restart" {
			text = ""
		}
		cells = append(cells, text)
		cells = append(cells, blanks(cell.number("tcPr", "gridSpan")-1)...)
		if len(cells) > limit.Columns {
			break
		}
	}
	return cells
}

func blanks(count int) []string { return make([]string, min(max(count, 0), limit.Columns+1)) }

// cellText has a line for each paragraph, and for each row of a table within the cell.
func (r *reader) cellText(cell *element) string {
	start, spaced := len(r.blocks), r.spaced
	r.readBlocks(cell)
	var lines []string
	for _, b := range r.blocks[start:] {
		lines = append(lines, b.Text)
		for _, cells := range b.Rows {
			lines = append(lines, tidy(strings.Join(cells, " ")))
		}
	}
	r.blocks, r.spaced = r.blocks[:start], spaced
	return strings.Join(slices.DeleteFunc(lines, func(l string) bool { return l == "" }), "\n")
}
