package topics

import (
	"fmt"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/spacing"
)

// A cellReader adds the costs, dates and gaps of a course to what any table has.
type cellReader struct {
	*table.CellReader
	// yearless is set once a guessed year has had its notice.
	yearless bool
}

func newCellReader(t *table.Table) *cellReader { return &cellReader{CellReader: t.CellReader()} }

// cost is Length for a topic, where zero would silently mean the default.
func (r *cellReader) cost(c *table.Column, row int) time.Duration {
	cost, sound := r.SoundLength(c, row)
	if cost == 0 && sound {
		r.Fail(c, row, fmt.Errorf("%q is no time at all; write 20 or 20m, or leave the cell empty", c.Text(row)))
	}
	return cost
}

func (r *cellReader) date(dates *parse.Dates, c *table.Column, row int) scheduler.Date {
	text := c.Value(row)
	if text == "" {
		return 0
	}
	date, guessed, err := dates.Read(table.Abridge(text))
	r.Fail(c, row, err)
	if guessed {
		r.noticeYear(text, date)
	}
	return date
}

func (r *cellReader) noticeYear(text string, date scheduler.Date) {
	if !r.yearless {
		r.yearless = true
		r.Table.Noticef("dates have no year, so %q is read as %s; write the year if that is wrong", text, date)
	}
}

// gaps returns the cell unparsed, since it may name a sequence.
func (r *cellReader) gaps(c *table.Column, row int) string {
	text := c.Text(row)
	if text == "" || !strings.ContainsAny(text, "0123456789") {
		return c.Value(row)
	}
	if _, err := spacing.ParseGaps(text); err != nil && parse.IsDate(text) || parse.IsSerial(text) {
		r.Fail(c, row, fmt.Errorf("%q is a date, which is what a spreadsheet makes of a gap such as 1-3; "+
			"format the column as text and type the gap again", text))
	}
	return text
}
