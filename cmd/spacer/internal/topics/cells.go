package topics

import (
	"cmp"
	"fmt"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/spacing"
)

// A cellReader reads typed cells and keeps the first fault, so that a row can
// be read in one expression. A nil column gives zero values.
type cellReader struct {
	table   *table.Table
	err     error
	lengths map[*table.Column]parse.Lengths
	// yearless is set once a guessed year has had its notice.
	yearless bool
}

func newCellReader(t *table.Table) *cellReader {
	return &cellReader{table: t, lengths: map[*table.Column]parse.Lengths{}}
}

func (r *cellReader) fail(c *table.Column, row int, err error) {
	if err != nil && r.err == nil {
		r.err = c.Fault(row, err)
	}
}

// name checks text from the given cell against the limit on a name.
func (r *cellReader) name(c *table.Column, row int, text string) string {
	if len(text) > limit.NameRunes && utf8.RuneCountInString(text) > limit.NameRunes {
		r.fail(c, row, message.New("%.20q… is %w; shorten it", text,
			limit.Exceeded(limit.NameRunes, "characters in a name")).With(table.AnyColumn("choose another column", "ROLE")))
	}
	return text
}

func (r *cellReader) text(c *table.Column, row int) string { return r.name(c, row, c.Text(row)) }

// measure sets the units of a column's 90 and 1:30, where its header names none.
func (r *cellReader) measure(c *table.Column, bare, clock time.Duration) {
	if c == nil {
		return
	}
	if c.Unit == time.Hour {
		clock = time.Hour
	}
	r.lengths[c] = parse.Lengths{Bare: cmp.Or(c.Unit, bare), Clock: clock, Decimal: parse.DecimalMark(c.Cells())}
}

// length reads a cell of a column that has been measured.
func (r *cellReader) length(c *table.Column, row int) time.Duration {
	text := c.Value(row)
	if text == "" {
		return 0
	}
	length, err := r.lengths[c].Read(abridge(text))
	r.fail(c, row, err)
	return length
}

// cost is length for a topic, where zero would silently mean the default.
func (r *cellReader) cost(c *table.Column, row int) time.Duration {
	cost := r.length(c, row)
	if cost == 0 && c.Value(row) != "" {
		r.fail(c, row, fmt.Errorf("%q is no time at all; write 20 or 20m, or leave the cell empty", c.Text(row)))
	}
	return cost
}

func (r *cellReader) date(dates *parse.Dates, c *table.Column, row int) scheduler.Date {
	text := c.Value(row)
	if text == "" {
		return 0
	}
	date, guessed, err := dates.Read(abridge(text))
	r.fail(c, row, err)
	if guessed {
		r.noticeYear(text, date)
	}
	return date
}

func (r *cellReader) noticeYear(text string, date scheduler.Date) {
	if !r.yearless {
		r.yearless = true
		r.table.Noticef("dates have no year, so %q is read as %s; write the year if that is wrong", text, date)
	}
}

// gaps returns the cell unparsed, since it may name a sequence.
func (r *cellReader) gaps(c *table.Column, row int) string {
	text := c.Text(row)
	if text == "" || !strings.ContainsAny(text, "0123456789") {
		return c.Value(row)
	}
	if _, err := spacing.ParseGaps(text); err != nil && parse.IsDate(text) || parse.IsSerial(text) {
		r.fail(c, row, fmt.Errorf("%q is a date, which is what a spreadsheet makes of a gap such as 1-3; "+
			"format the column as text and type the gap again", text))
	}
	return text
}

// abridge keeps a huge cell out of the message that refuses it.
func abridge(text string) string {
	const longest = 80 // bytes; no date or length of time has as many
	if len(text) <= longest {
		return text
	}
	return strings.ToValidUTF8(text[:longest], "") + "…"
}

// isName is false for a cell that is empty or holds only dashes, dots or question marks.
func isName(text string) bool { return strings.Trim(text, "-–—…?.") != "" }
