package table

import (
	"cmp"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// A CellReader reads typed cells and gathers their faults, so that a row can
// be read in one expression. A nil column gives zero values.
type CellReader struct {
	Table *Table
	message.Faults
	lengths map[*Column]parse.Lengths
}

// CellReader returns a reader that has met no fault.
func (t *Table) CellReader() *CellReader {
	return &CellReader{Table: t, lengths: map[*Column]parse.Lengths{}}
}

// Fail records an error of a cell. The error may be nil.
func (r *CellReader) Fail(c *Column, row int, err error) {
	if err != nil {
		r.Add(c.Fault(row, err))
	}
}

// Name checks text from the given cell against the limit on a name.
func (r *CellReader) Name(c *Column, row int, text string) string {
	if len(text) > limit.NameRunes && utf8.RuneCountInString(text) > limit.NameRunes {
		r.Fail(c, row, message.New("%.20q… is %w; shorten it", text,
			limit.Exceeded(limit.NameRunes, "characters in a name")).With(AnyColumn("choose another column", "ROLE")))
	}
	return text
}

// Text reads a whole cell as a name.
func (r *CellReader) Text(c *Column, row int) string { return r.Name(c, row, c.Text(row)) }

// Measure sets the units of a column's 90 and 1:30, as [Column.Lengths] does, and returns its reader.
func (r *CellReader) Measure(c *Column, bare, clock time.Duration) parse.Lengths {
	if c != nil {
		r.lengths[c] = c.Lengths(bare, clock)
	}
	return r.lengths[c]
}

// Length reads a cell of a column that has been measured.
func (r *CellReader) Length(c *Column, row int) time.Duration {
	length, _ := r.SoundLength(c, row)
	return length
}

// SoundLength is [CellReader.Length], and reports whether the cell holds one.
func (r *CellReader) SoundLength(c *Column, row int) (time.Duration, bool) {
	text := c.Value(row)
	if text == "" {
		return 0, false
	}
	length, err := r.lengths[c].Read(Abridge(text))
	r.Fail(c, row, err)
	return length, err == nil
}

// Lengths returns a reader for the column. Bare and clock are the units of 90 and 1:30, unless the header names one.
func (c *Column) Lengths(bare, clock time.Duration) parse.Lengths {
	if c.Unit == time.Hour {
		clock = time.Hour
	}
	return parse.Lengths{Bare: cmp.Or(c.Unit, bare), Clock: clock, Decimal: parse.DecimalMark(c.Cells())}
}

// BareNumbers returns the median and the largest of the numbers that have no unit, or zeros.
func (c *Column) BareNumbers() (median, largest float64) {
	asSeconds := parse.Lengths{Bare: time.Second, Decimal: parse.DecimalMark(c.Cells())}
	var numbers []float64
	for _, cell := range c.Cells() {
		if cell != "" && strings.Trim(cell, "0123456789.,") == "" {
			length, _ := asSeconds.Read(cell) // a bad cell is reported when its row is read
			numbers = append(numbers, length.Seconds())
		}
	}
	if len(numbers) == 0 {
		return 0, 0
	}
	slices.Sort(numbers)
	return numbers[len(numbers)/2], numbers[len(numbers)-1]
}

// A Sum adds up lengths, to tell whether a row is their total.
type Sum struct {
	Count int // of the lengths that are not zero
	total time.Duration
}

// Add takes in more lengths.
func (s *Sum) Add(lengths ...time.Duration) {
	for _, length := range lengths {
		if length != 0 {
			s.total += length
			s.Count++
		}
	}
}

// Is reports whether length is the sum, allowing for each part having been rounded to a second.
func (s *Sum) Is(length time.Duration) bool {
	return s.Count > 0 && (s.total-length).Abs() <= time.Duration(s.Count)*time.Second/2
}

// IsName is false for a cell that is empty or holds only dashes, dots or question marks.
func IsName(text string) bool { return strings.Trim(text, "-–—…?.") != "" }
