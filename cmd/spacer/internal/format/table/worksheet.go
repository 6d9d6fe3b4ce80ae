package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

var (
	// errEnough stops a read that has the rows it came for.
	errEnough       = errors.New("enough")
	errUncalculated = errors.New("a formula has no saved result; open the file in a spreadsheet and save it again")
)

// fromTab reads one sheet of a workbook as a table.
func fromTab(name string, tab spreadsheet.Sheet, v *vocabulary) (*Table, error) {
	s, err := readSheet(tab, allRows)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	t, err := build(name, s, v)
	if err != nil && len(s.uncalculated) > 0 {
		return nil, fmt.Errorf("%w; also, in %s %w", err, cellName(s.uncalculated[0]), errUncalculated)
	}
	if err != nil {
		return nil, err
	}
	err = t.checkCells()
	t.noticeHiddenRows()
	return t, err
}

// checkCells deals with what only a workbook has: merged cells, and formulas.
func (t *Table) checkCells() error {
	names := t.name()
	t.spanMerges(names)
	t.noticeFailed()
	return t.checkUncalculated(names)
}

func cellName(c spreadsheet.Cell) string {
	return fmt.Sprintf("cell %s%d", columnLetters(c.Column), c.Line)
}

// A sheetReader gathers the cells of a sheet into rows.
type sheetReader struct {
	collector
	sheet      sheet
	most       int
	line, size int
}

func readSheet(tab spreadsheet.Sheet, most int) (sheet, error) {
	r := sheetReader{most: most, sheet: sheet{workbook: true, failed: map[int][]int{}, hidden: map[int]bool{}}}
	err := tab.Read(&r)
	if err == nil || errors.Is(err, errEnough) {
		err = r.endRow(r.line, len(r.current))
	}
	r.sheet.rows = r.rows
	return r.sheet, err
}

func (r *sheetReader) Cell(c spreadsheet.Cell) error {
	if c.Line != r.line {
		if err := r.endRow(r.line, len(r.current)); err != nil {
			return err
		}
		r.line = c.Line
	}
	r.size += max(len(c.Text), 1) // a blank cell too must count, since ODS can repeat it without end
	switch {
	case len(r.rows) == r.most:
		return errEnough
	case r.size > limit.FileBytes:
		return spreadsheet.ErrText
	case c.Fault == spreadsheet.Uncalculated && len(r.sheet.uncalculated) < limit.Rows:
		r.sheet.uncalculated = append(r.sheet.uncalculated, c)
	case c.Fault == spreadsheet.Failed:
		r.sheet.failed[c.Line] = append(r.sheet.failed[c.Line], c.Column)
	}
	if c.Hidden && c.Text != "" {
		r.sheet.hidden[c.Line] = true
	}
	if err := r.set(c.Column, c.Text); err != nil {
		return fmt.Errorf("%s is %w", cellName(c), err)
	}
	return nil
}

func (r *sheetReader) Merge(m spreadsheet.Merge) {
	if len(r.sheet.merges) < limit.Rows {
		r.sheet.merges = append(r.sheet.merges, m)
	}
}

// spanMerges repeats each merged cell in the rows that it covers. A name is
// repeated only if those rows say something of their own, or else one tall
// cell would become several units.
func (t *Table) spanMerges(names *Column) {
	if len(t.sheet.merges) == 0 {
		return
	}
	var details []int // rows that only add to the name above, and so have no length or date
	if names != nil && !t.hasNamelessValues(names) {
		details = names.covered()
	}
	for _, c := range t.Columns {
		c.span(details...)
	}
}

func (t *Table) hasNamelessValues(names *Column) bool {
	for row := range t.Len() {
		hasValue := func(c *Column) bool { return c.taken && isValue(c.Exact(row)) }
		if names.Exact(row) == "" && slices.ContainsFunc(t.Columns, hasValue) {
			return true
		}
	}
	return false
}

// noticeFailed warns of cells such as #REF!, which would pass for names.
func (t *Table) noticeFailed() {
	read := map[int]bool{}
	for _, c := range t.Columns {
		read[c.index] = c.taken
	}
	var rows []int
	for i, r := range t.sheet.rows {
		if slices.ContainsFunc(t.sheet.failed[r.line], func(column int) bool { return read[column] }) {
			rows = append(rows, i)
		}
	}
	t.NoticeRows(rows, "a formula gives an error; correct it in a spreadsheet and save again")
}

// noticeHiddenRows names the rows that are read though the user does not see them.
func (t *Table) noticeHiddenRows() {
	const mostNamed = 12
	var lines []string
	for _, r := range t.sheet.rows {
		if t.sheet.hidden[r.line] {
			lines = append(lines, strconv.Itoa(r.line))
		}
	}
	if len(lines) > 0 {
		t.Noticef("hidden rows are read too: %s; delete any that should be left out", english.List(lines, mostNamed))
		t.HiddenRows = t.lastNotice()
	}
}

// checkUncalculated refuses a name that was never worked out, and tells of any other such cell.
func (t *Table) checkUncalculated(names *Column) error {
	cells := t.sheet.uncalculated
	if len(cells) == 0 {
		return nil
	}
	for _, c := range cells {
		if names != nil && c.Column == names.index && c.Line >= t.sheet.rows[0].line {
			return fmt.Errorf("%s %s: %w", t.Name, cellName(c), errUncalculated)
		}
	}
	t.Noticef("%s read as empty, since %v", andMore(cellName(cells[0]), len(cells)), errUncalculated)
	return nil
}
