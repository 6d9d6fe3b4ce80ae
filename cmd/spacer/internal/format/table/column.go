package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// A Column is one column of a table. A nil Column has only empty cells.
type Column struct {
	Header string
	Unit   time.Duration // the unit of time that its header or flag names, or 0

	table   *Table
	index   int
	heading heading
	taken   bool
	cells   []string // made when first asked for
	profile *Profile
}

// Cells returns the cleaned text of every row.
func (c *Column) Cells() []string {
	if c.cells == nil {
		c.cells = make([]string, c.table.Len())
		for i := range c.cells {
			c.cells[i] = parse.Name(c.Exact(i))
		}
	}
	return c.cells
}

// Text returns the cleaned text of a row.
func (c *Column) Text(row int) string {
	switch {
	case c == nil:
		return ""
	case c.cells != nil:
		return c.cells[row]
	}
	return parse.Name(c.Exact(row))
}

// Value is [Column.Text], but empty for a placeholder such as "-" or "n/a".
func (c *Column) Value(row int) string {
	text := c.Text(row)
	if !IsBlank(text) {
		return text
	}
	return ""
}

// Exact returns a cell with nothing changed but the spaces around it.
func (c *Column) Exact(row int) string {
	if c == nil {
		return ""
	}
	return c.table.sheet.rows[row].cell(c.index)
}

// Lines returns the column as text, with each cell on the line of its row.
func (c *Column) Lines() string {
	var text strings.Builder
	line := 1
	for i, r := range c.table.sheet.rows {
		const mostEmpty = 100 // a damaged file may number a row in the billions
		text.WriteString(strings.Repeat("\n", min(max(r.line-line, 0), mostEmpty)))
		text.WriteString(strings.Join(strings.Fields(c.Text(i)), " "))
		line = r.line
	}
	return text.String()
}

// Key returns the header's words in lower case, without brackets and units.
func (c *Column) Key() string { return c.heading.key }

// Means reports whether the header is one of those listed, as in [Role.Headers].
func (c *Column) Means(headers string) bool { return c.heading.rank(keys(headers)) >= 0 }

// Mentions is [Column.Means] for any one word of the header.
func (c *Column) Mentions(headers string) bool {
	listed := keys(headers)
	return slices.ContainsFunc(strings.Fields(c.Key()), func(word string) bool { return slices.Contains(listed, word) })
}

// NamesLanguage reports a header such as "French".
func (c *Column) NamesLanguage() bool { return languages(c.Key()) }

// String names the column for messages: "column 'Topic'" or "column 2".
func (c *Column) String() string {
	if c.Header == "" {
		return "column " + strconv.Itoa(c.index+1)
	}
	return "column '" + strings.Join(strings.Fields(Abridge(c.Header)), " ") + "'"
}

// As returns the remedy that gives the column a role.
func (c *Column) As(to, role string) message.Remedy {
	column := c.Header
	if column == "" || len(column) > longestHeading || strings.ContainsAny(column, "'\n") {
		column = strconv.Itoa(c.index + 1)
	}
	return giveRole(to, role, column)
}

// AsHeader is [Column.As] if the first row were the header.
func (c *Column) AsHeader(to, role string) message.Remedy {
	return (&Column{Header: c.Text(0), index: c.index}).As(to, role)
}

// AnyColumn returns the remedy that gives a role to a column of the user's choice.
func AnyColumn(to, role string) message.Remedy { return giveRole(to, role, "COLUMN") }

// NoColumn returns the remedy that gives a role to none.
func NoColumn(to, role string) message.Remedy { return giveRole(to, role, "none") }

func giveRole(to, role, column string) message.Remedy {
	return message.Remedy{To: to, Options: []message.Option{{Name: "column", Value: role + "=" + column}}}
}

// Fault puts the place of a cell before an error that starts by quoting it.
func (c *Column) Fault(row int, err error) error {
	place := c.table.Place(row)
	if c.table.sheet.workbook {
		place = c.table.Name + " " + cellName(spreadsheet.Cell{Line: c.table.sheet.rows[row].line, Column: c.index})
	}
	label := Abridge(c.Header)
	if label == "" {
		label = c.String()
	}
	return fmt.Errorf("%s: %s %w", place, label, err)
}

// Abridge keeps a huge cell out of a message. No header, date or length of time is cut.
func Abridge(text string) string {
	if len(text) <= longestHeading {
		return text
	}
	return strings.ToValidUTF8(text[:longestHeading], "") + "…"
}

// span repeats each merged cell in the rows that it covers, but for those given in order.
func (c *Column) span(except ...int) {
	for _, row := range c.covered() {
		_, skip := slices.BinarySearch(except, row)
		if !skip && c.Cells()[row] == "" {
			c.cells[row], c.profile = c.cells[row-1], nil
		}
	}
}

// covered returns the rows into which a merged cell reaches down.
func (c *Column) covered() (rows []int) {
	last := map[int]int{}
	for _, m := range c.table.sheet.merges {
		if m.Column == c.index {
			last[m.FirstLine] = m.LastLine
		}
	}
	if len(last) == 0 {
		return nil
	}
	until := 0
	for i, r := range c.table.sheet.rows {
		if i > 0 && r.line <= until {
			rows = append(rows, i)
		}
		until = max(until, last[r.line])
	}
	return rows
}

// FillDown gives each empty cell the text above it, and returns the rows filled.
func (c *Column) FillDown() (rows []int) {
	cells := c.Cells()
	for row := 1; row < len(cells); row++ {
		if cells[row] == "" && cells[row-1] != "" {
			cells[row] = cells[row-1]
			rows = append(rows, row)
		}
	}
	c.profile = nil
	return rows
}

// columnLetters returns a spreadsheet's name for a column: A for 0, AA for 26.
func columnLetters(index int) (letters string) {
	for index++; index > 0; index = (index - 1) / 26 {
		letters = string(rune('A'+(index-1)%26)) + letters
	}
	return letters
}

// columnIndex undoes columnLetters. It returns -1 for other text.
func columnIndex(letters string) int {
	number := 0
	for i := range len(letters) {
		letter := letters[i] | 0x20
		if letter < 'a' || letter > 'z' || i >= 3 {
			return -1
		}
		number = number*26 + int(letter-'a') + 1
	}
	return number - 1
}

var placeholders = wordSet("- -- --- – — ? ?? n/a na n.a. none null tbd tba tbc")

// IsBlank reports a cell that is empty or holds a placeholder such as "n/a".
func IsBlank(cell string) bool {
	return cell == "" || len(cell) <= 4 && placeholders(strings.ToLower(cell))
}

func startsWithDigit(cell string) bool { return cell != "" && '0' <= cell[0] && cell[0] <= '9' }

func isNumber(cell string) bool {
	return startsWithDigit(cell) && strings.Trim(cell, "0123456789.,") == ""
}

func isLength(cell string) bool {
	if !startsWithDigit(cell) || len(cell) > longestHeading {
		return false
	}
	_, err := parse.Duration(cell)
	return err == nil || isNumber(cell)
}

// isValue reports a number, a length of time or a date, as against words.
func isValue(cell string) bool { return isLength(cell) || parse.IsDate(cell) }
