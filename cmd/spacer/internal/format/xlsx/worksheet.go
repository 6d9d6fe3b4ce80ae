package xlsx

import (
	"bytes"
	"cmp"
	"strconv"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
)

// The types of cell, by the first letter of their names.
const (
	numberCell  = 'n'
	sharedCell  = 's'
	booleanCell = 'b'
	errorCell   = 'e'
	dateCell    = 'd'
	inlineCell  = 'i' // any text in place
)

// A sheetReader turns the tags of a worksheet into cells.
type sheetReader struct {
	book     *workbook
	into     spreadsheet.Receiver
	complete bool

	line, column         int
	hidden               bool // the row
	kind                 byte
	style                int
	value                string
	hasValue, hasFormula bool
	inline               richText
}

func (w *workbook) readSheet(part string, into spreadsheet.Receiver) error {
	r := sheetReader{book: w, into: into}
	err := w.Scan(part, r.visit)
	if err == nil && !r.complete {
		return spreadsheet.ErrDamaged
	}
	return err
}

func (r *sheetReader) visit(t *spreadsheet.Tag) error {
	switch string(t.Name) {
	case "row":
		if t.Opens {
			r.line, r.column = cmp.Or(spreadsheet.SmallNumber(t.Attribute("r")), r.line+1), -1
			r.hidden = isTrue(string(t.Attribute("hidden")))
		}
	case "c":
		if !t.Opens {
			return r.endCell()
		}
		r.startCell(t)
	case "v":
		r.hasValue = true
		if !t.Opens {
			r.value = unescape(t.Text())
		}
	case "f":
		r.hasFormula = true
	case "mergeCell":
		r.addMerge(t.Attribute("ref"))
	case "worksheet":
		r.complete = t.Closes
	default:
		return r.inline.visit(t)
	}
	return nil
}

func (r *sheetReader) startCell(t *spreadsheet.Tag) {
	r.column++
	r.value, r.hasValue, r.hasFormula = "", false, false
	column, _ := parseReference(t.Attribute("r"))
	if column >= 0 {
		r.column = column
	}
	r.style = spreadsheet.SmallNumber(t.Attribute("s"))
	switch kind := t.Attribute("t"); string(kind) {
	case "", "n":
		r.kind = numberCell
	case "s", "b", "e", "d":
		r.kind = kind[0]
	default:
		r.kind = inlineCell
	}
}

func (r *sheetReader) endCell() error {
	cell := spreadsheet.Cell{
		Line: r.line, Column: max(r.column, 0), Text: cmp.Or(r.inline.take(), r.value), Hidden: r.hidden,
	}
	switch {
	case r.isUncalculated(cell.Text):
		cell.Text, cell.Fault = "", spreadsheet.Uncalculated
	case cell.Text == "":
		return nil
	case r.kind == sharedCell:
		index, err := strconv.Atoi(strings.TrimSpace(cell.Text))
		if err != nil || index < 0 || index >= len(r.book.strings) {
			return spreadsheet.ErrDamaged
		}
		cell.Text = r.book.strings[index]
	case r.kind == booleanCell:
		cell.Text = strings.ToUpper(strconv.FormatBool(isTrue(cell.Text)))
	case r.kind == errorCell:
		cell.Fault = spreadsheet.Failed
	case r.kind == dateCell:
		cell.Text, _, _ = strings.Cut(strings.TrimPrefix(cell.Text, "T"), "T")
	case r.kind == numberCell:
		cell.Text = r.book.show(cell.Text, r.style)
	}
	return r.into.Cell(cell)
}

// isUncalculated reports a formula with no saved result. An empty value is a result
// only if the formula gives text, and XlsxWriter saves 0 in place of every result.
func (r *sheetReader) isUncalculated(text string) bool {
	return r.hasFormula && (text == "" && (r.kind == numberCell || !r.hasValue) || text == "0" && r.book.stale)
}

func (r *sheetReader) addMerge(reference []byte) {
	from, to, _ := bytes.Cut(reference, []byte(":"))
	column, first := parseReference(from)
	_, last := parseReference(to)
	if last > first {
		r.into.Merge(spreadsheet.Merge{Column: column, FirstLine: first, LastLine: last})
	}
}

// parseReference reads B7 as column 1 of line 7. The column is -1 if there is none.
func parseReference(reference []byte) (column, line int) {
	const mostLetters = len("XFD")
	end := 0
	for ; end < min(len(reference), mostLetters) && reference[end] >= 'A'; end++ {
		column = column*26 + int(reference[end]|0x20-'a') + 1
	}
	return column - 1, spreadsheet.SmallNumber(reference[end:])
}
