// Package table reads CSV, TSV and the sheets of a workbook, finds
// their header, and gives their columns the roles that the caller asks for. It
// also writes CSV that a spreadsheet opens safely. Start at [FromText].
package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
	"github.com/spacer/spacer/cmd/spacer/internal/format/textfile"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
	"github.com/spacer/spacer/scheduler"
)

// Options are the flags that override what the reader would guess.
type Options struct {
	// Columns holds ROLE=COLUMN, where the column is a header, a number, a
	// letter or "none".
	Columns   []string
	Sheet     string // a name or a number
	DateOrder string // "", "dmy" or "mdy"
	Grid      bool   // every cell of a weekly grid is a unit
	Encoding  textfile.Encoding
	Today     scheduler.Date
}

// Check returns a [message.Bad] error if the options cannot apply to the roles.
func (o Options) Check(roles []Role) error {
	_, err := newVocabulary(roles, o)
	return err
}

// A Table is the rows below a header, without the empty, ruled and total rows.
// Rows count from 0.
type Table struct {
	Name      string    // for messages: the file, and the sheet if there are several
	Title     string    // tells the table from the others of its file
	Columns   []*Column // those with a header or a cell, from left to right
	HasHeader bool
	Totals    []Total // the rows left out as totals
	Notices   []message.Message
	LeftOut   []reading.Other // the rows that are neither the header nor data
	// HiddenRows and HiddenSheets are those of the Notices, one at most, that tell of what a workbook does not show.
	HiddenRows, HiddenSheets []message.Message

	whole      sheet // with the titles, the header and the totals
	above      int   // rows above the header
	vocabulary *vocabulary
	guesses    map[Guess]string  // the text of their notices
	ofFile     []message.Message // those of the Notices that hold for every table in the file
	sheet      sheet
	roles      map[string][]*Column
	refused    map[string]bool // roles given as "none"
}

// A Total is a row that has only a word such as "Total" and amounts.
type Total struct {
	Place string
	Above int // how many of the table's rows come before it
	row   row
}

// Text returns the cleaned text in a column, which may be nil.
func (t Total) Text(c *Column) string {
	if c == nil {
		return ""
	}
	return parse.Name(t.row.cell(c.index))
}

// Label reports whether the word stands in the column.
func (t Total) Label(c *Column) bool {
	text := t.Text(c)
	return text != "" && !startsWithDigit(text)
}

// A sheet is the rows of a file that are not empty.
type sheet struct {
	rows         []row
	separator    byte // 0 for one column of text, and in a workbook
	workbook     bool
	merges       []spreadsheet.Merge
	failed       map[int][]int // by line, the columns with an error such as #REF!
	hidden       map[int]bool  // by line
	uncalculated []spreadsheet.Cell
}

type row struct {
	line  int      // from 1
	cells []string // up to the last that is not empty
	width int      // with the empty ones after it
}

func (r row) cell(column int) string {
	if column < len(r.cells) {
		return r.cells[column]
	}
	return ""
}

// FromText reads separated values. The name is for messages.
func FromText(name, text string, roles []Role, o Options) (*Table, error) {
	v, err := newVocabulary(roles, o)
	if err != nil {
		return nil, err
	}
	s, mended, err := parseWhole(text, v.separator(text))
	if err != nil {
		return nil, fmt.Errorf("%s %w", name, err)
	}
	t, err := build(name, s, v)
	if err == nil && len(mended) > 0 {
		t.noticeLines(mended[0], len(mended), fmt.Sprintf("%q is read as part of a cell, since that gives the row "+
			"as many cells as the others", string(rune(s.separator))+" "))
		t.ofFile = t.lastNotice()
	}
	return t, err
}

// A Row is the cells on one line of a file that another reader has parted.
type Row struct {
	Line  int // from 1
	Cells []string
}

// FromRows reads a table that stands within another format. The name is for messages.
func FromRows(name string, rows []Row, roles []Role, o Options) (*Table, error) {
	v, err := newVocabulary(roles, o)
	if err != nil {
		return nil, err
	}
	var c collector
	for _, r := range rows {
		if err := c.addRow(r); err != nil {
			return nil, fmt.Errorf("%s line %d: %w", name, r.Line, err)
		}
	}
	return build(name, sheet{rows: c.rows}, v)
}

// HeadsFirstRole reports whether the first row that is not empty has a header
// for the first role, or one that the options choose.
func HeadsFirstRole(rows []Row, roles []Role, o Options) bool {
	v, err := newVocabulary(roles, o)
	first := slices.IndexFunc(rows, func(r Row) bool { return cmp.Or(r.Cells...) != "" })
	return err == nil && first >= 0 && slices.ContainsFunc(rows[first].Cells, v.headsFirstRole)
}

func build(name string, s sheet, v *vocabulary) (*Table, error) {
	t := &Table{
		Name: name, sheet: s, vocabulary: v,
		guesses: map[Guess]string{}, roles: map[string][]*Column{}, refused: map[string]bool{},
	}
	t.findRows()
	switch {
	case t.Len() > limit.Rows:
		return nil, fmt.Errorf("%s is %w", name, errRows)
	case t.Len() == 0 && t.HasHeader:
		return nil, fmt.Errorf("%s has a header but no rows; add a row below it", name)
	case t.Len() == 0:
		return nil, fmt.Errorf("%s is empty; write one name on each line", name)
	}
	return t, t.bind()
}

// Len returns the number of rows.
func (t *Table) Len() int { return len(t.sheet.rows) }

// Role returns the first column that has the role, or nil.
func (t *Table) Role(name string) *Column {
	columns := t.roles[name]
	if len(columns) > 0 {
		return columns[0]
	}
	return nil
}

// All returns every column that has the role, from left to right.
func (t *Table) All(role string) []*Column { return t.roles[role] }

// Place names a row for messages: "topics.csv line 14".
func (t *Table) Place(row int) string { return t.place(t.sheet.rows[row].line) }

func (t *Table) place(line int) string {
	if t.sheet.workbook {
		return t.Name + " row " + strconv.Itoa(line)
	}
	return t.Name + " line " + strconv.Itoa(line)
}

// Line returns the number of a row in its file.
func (t *Table) Line(row int) int { return t.sheet.rows[row].line }

// Fingerprint is equal for two rows exactly when all their cells are.
func (t *Table) Fingerprint(row int) string { return strings.Join(t.sheet.rows[row].cells, "\x00") }

// Noticef adds a notice about the whole table.
func (t *Table) Noticef(format string, args ...any) { t.Tell(message.New(format, args...)) }

// Tell is Noticef for a message with remedies.
func (t *Table) Tell(m message.Message) {
	m.Text = t.Name + ": " + m.Text
	t.Notices = append(t.Notices, m)
}

// A Guess is about a table's first rows. A caller that reads them otherwise takes back its notice.
type Guess int

// The guesses.
const (
	NoHeader   Guess = iota // the first row is data
	TitleAbove              // the rows above the table are a title, and left out
)

// guessed marks the last notice as that of a guess.
func (t *Table) guessed(g Guess) { t.guesses[g] = t.Notices[len(t.Notices)-1].Text }

// Retract removes the notice of a guess, if there is one.
func (t *Table) Retract(g Guess) {
	t.Notices = slices.DeleteFunc(t.Notices, func(m message.Message) bool { return m.Text == t.guesses[g] })
}

// NoticeRows adds one notice for all the given rows, if there are any.
func (t *Table) NoticeRows(rows []int, text string) {
	if len(rows) > 0 {
		t.noticeLines(t.sheet.rows[rows[0]].line, len(rows), text)
	}
}

func (t *Table) noticeLines(first, count int, text string) {
	t.Notices = append(t.Notices, message.New("%s: %s", andMore(t.place(first), count), text))
}

// andMore names the first of several places, and counts the rest.
func andMore(first string, count int) string {
	if count > 1 {
		return fmt.Sprintf("%s and %d more", first, count-1)
	}
	return first
}

// DateReader returns a reader for dates in the order that the flag or any date
// in the given columns shows. Nil columns are passed over.
func (t *Table) DateReader(years parse.Years, columns ...*Column) parse.Dates {
	order := parse.Order(t.vocabulary.options.DateOrder)
	for _, c := range columns {
		if c == nil || order != parse.AnyOrder {
			continue
		}
		order = parse.OrderOf([]string{c.Header})
		if order == parse.AnyOrder {
			order = parse.OrderOf(c.Cells())
		}
	}
	return parse.Dates{Order: order, Years: years, Today: t.vocabulary.options.Today}
}

var (
	errRows    = fmt.Errorf("%w; split it into smaller files", limit.Exceeded(limit.Rows, "rows"))
	errColumns = fmt.Errorf("%w; delete what stands to the right of the table",
		limit.Exceeded(limit.Columns, "columns"))
)

// allRows asks a parser for the whole sheet.
const allRows = -1

// A collector gathers the rows of a sheet within the limits.
type collector struct {
	rows    []row
	current []string
	cells   int
}

// set fills a cell of the current row.
func (c *collector) set(column int, text string) error {
	text = unguard(strings.TrimSpace(text))
	if text == "" {
		return nil
	}
	if column >= limit.Columns {
		return errColumns
	}
	for len(c.current) <= column {
		c.current = append(c.current, "")
	}
	c.current[column] = text
	return nil
}

func (c *collector) addRow(r Row) error {
	for column, text := range r.Cells {
		if err := c.set(column, text); err != nil {
			return err
		}
	}
	return c.endRow(r.Line, len(r.Cells))
}

func (c *collector) endRow(line, width int) error {
	if len(c.current) == 0 {
		return nil
	}
	c.cells += len(c.current)
	if c.cells > spreadsheet.MaxCells {
		return spreadsheet.ErrCells
	}
	if len(c.rows) >= limit.Rows+headerRows {
		return errRows
	}
	c.rows = append(c.rows, row{line, append([]string(nil), c.current...), width})
	c.current = c.current[:0]
	return nil
}
