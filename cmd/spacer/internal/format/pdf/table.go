package pdf

import (
	"math"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

// A cell is a stack of spans. Files draw a table row by row, and finish each cell before the next.
type cell struct {
	spans []*span
	box   // its top and bottom are baselines
}

func newCell(spans ...*span) cell {
	c := cell{box: box{spans[0].left, spans[0].baseline, spans[0].right, spans[0].baseline}}
	for _, s := range spans {
		c.add(s)
	}
	return c
}

func (c *cell) add(s *span) {
	c.spans = append(c.spans, s)
	c.box = box{min(c.left, s.left), min(c.top, s.baseline), max(c.right, s.right), max(c.bottom, s.baseline)}
}

// A row is the cells that are not empty, made of spans[start:end].
type row struct {
	cells      []cell
	start, end int
}

type table struct {
	rows    []row
	columns []box
}

// A part is a table, or the text between tables.
type part struct {
	spans []*span
	table *table
}

// findTables parts spans into text and tables. Ruled lines play no part, since many tables have none.
func findTables(spans []*span) []part {
	var parts []part
	done := 0
	for rows := findRows(spans); len(rows) > 0; {
		n := 1
		for n < len(rows) && adjoins(rows[n-1], rows[n], spans) {
			n++
		}
		if t := newTable(rows[:n], spans); t != nil {
			start, end := rows[0].start, rows[n-1].end
			parts = append(parts, part{spans: spans[done:start]}, part{spans[start:end], t})
			done = end
		}
		rows = rows[n:]
	}
	return append(parts, part{spans: spans[done:]})
}

// findRows starts a row wherever the text moves to the right instead of down.
func findRows(spans []*span) []row {
	var rows []row
	done := 0
	for i := 1; i < len(spans); i++ {
		if i <= done || !startsCell(spans[i], newCell(spans[i-1])) {
			continue
		}
		r := row{cells: []cell{newCell(spans[i-1])}, start: i - 1, end: i}
		for r.end < len(spans) && r.take(spans[r.end]) {
			r.end++
		}
		r.extendFirstCell(spans, done)
		if !r.isColumnsOfText() {
			rows = append(rows, r)
		}
		done = r.end
	}
	return rows
}

func startsCell(s *span, before cell) bool {
	const lowest = 3 // a cell may be centred in a tall row
	return s.page == before.spans[0].page && s.left > before.right && s.baseline < before.bottom+lowest*s.size
}

func (r *row) take(s *span) bool {
	const widestDrop = 2.5
	last := &r.cells[len(r.cells)-1]
	above := last.spans[len(last.spans)-1]
	switch {
	case startsCell(s, *last):
		r.cells = append(r.cells, newCell(s))
	case s.under(above) && s.drop(above) < widestDrop && s.left > r.cells[len(r.cells)-2].right:
		last.add(s)
	default:
		return false
	}
	return true
}

// extendFirstCell takes in the lines above its last, which until the next cell looked like any text.
func (r *row) extendFirstCell(spans []*span, done int) {
	first, second := r.cells[0], r.cells[1]
	top := second.top
	if second.bottom < first.bottom && second.top < first.top {
		top = min(top, second.top-(first.bottom-second.bottom)) // if the cells are centred
	}
	highest := second.top
	for _, c := range r.cells[2:] {
		highest = min(highest, c.top)
	}
	last := r.start
	for ; r.start > done; r.start-- {
		s, below := spans[r.start-1], spans[r.start]
		const tightDrop = 1.5
		reach := s.baseline + sameLine*s.size
		within := reach > highest || reach > top && below.drop(s) < tightDrop
		if !within || !below.under(s) || s.right > second.left {
			break
		}
	}
	r.cells[0] = newCell(spans[r.start : last+1]...)
}

// isColumnsOfText reports whether a row is really a page set in columns.
func (r *row) isColumnsOfText() bool {
	const mostLines = 12
	return len(r.cells[0].spans) > mostLines
}

// adjoins reports whether two rows are of one table. Between them may stand one plain line, such as a holiday,
// the rest of a cell, or rows that have only a first cell.
func adjoins(a, b row, spans []*span) bool {
	const widestDrop = 4
	above, below := spans[a.end-1], spans[b.start]
	if between := spans[a.end:b.start]; len(between) > 0 {
		first := between[0]
		line := len(between) == 1 && first.page == above.page && first.drop(above) < widestDrop &&
			!first.bold && first.size < above.size*headingScale && endsOpen(first.text)
		rest := startsLower(first.text) && !slices.ContainsFunc(between, func(s *span) bool {
			return s.page != first.page || s.left < a.cells[0].right
		})
		column := b.cells[1].left
		firsts := math.Abs(a.cells[1].left-column) < first.size/2 && first.size < above.size*headingScale &&
			!slices.ContainsFunc(between, func(s *span) bool { return s.right > column })
		if !line && !rest && !firsts {
			return false
		}
		above = between[len(between)-1]
	}
	if below.page != above.page {
		return below.page.number == above.page.number+1
	}
	bottom, top := above.baseline, below.baseline
	for _, c := range a.cells {
		if c.spans[0].page == below.page {
			bottom = max(bottom, c.bottom)
		}
	}
	for _, c := range b.cells {
		top = min(top, c.top)
	}
	return top > bottom && top-bottom < widestDrop*below.size
}

// newTable returns nil unless the fullest rows have clear lanes between their columns.
func newTable(rows []row, spans []*span) *table {
	t := &table{}
	for i, r := range rows {
		if i > 0 && rows[i-1].end < r.start {
			t.addLoneCells(spans[rows[i-1].end:r.start])
		}
		t.rows = append(t.rows, r)
		if len(r.cells) > len(t.columns) {
			t.columns = nil
			for _, c := range r.cells {
				t.columns = append(t.columns, c.box)
			}
		}
		if len(r.cells) == len(t.columns) {
			for j, c := range r.cells {
				t.columns[j].left, t.columns[j].right = min(t.columns[j].left, c.left), max(t.columns[j].right, c.right)
			}
		}
	}
	const leastCells, mostColumns = 6, 32
	if len(rows) < 2 || len(rows)*len(t.columns) < leastCells || len(t.columns) > mostColumns {
		return nil
	}
	for j := 1; j < len(t.columns); j++ {
		if t.columns[j].left < t.columns[j-1].right {
			return nil
		}
	}
	for _, r := range t.rows {
		for j := 1; j < len(r.cells); j++ {
			if t.columnOf(r.cells[j]) == t.columnOf(r.cells[j-1]) {
				return nil
			}
		}
	}
	return t
}

// addLoneCells makes rows of the lines between two others.
func (t *table) addLoneCells(spans []*span) {
	for i, s := range spans {
		if i > 0 && (s.bullet || startsLower(s.text) || s.left > spans[0].left+slight*s.size || startsLower(spans[0].text)) {
			t.rows[len(t.rows)-1].cells[0].add(s)
		} else {
			t.rows = append(t.rows, row{cells: []cell{newCell(s)}})
		}
	}
}

// columnOf returns the column in which a cell starts. One that starts in a lane belongs to the right.
func (t *table) columnOf(c cell) int {
	column := 0
	for column < len(t.columns)-1 && c.left > t.columns[column].right {
		column++
	}
	return column
}

// texts returns the cells, without the header that each further page repeats.
func (t *table) texts(setting typesetting) [][]string {
	var all [][]string
	for i, r := range t.rows {
		texts := make([]string, len(t.columns))
		for _, c := range r.cells {
			column := t.columnOf(c)
			texts[column] = setting.cellText(c, t.marginOf(column, c))
		}
		first := r.cells[0].spans[0]
		pageTurned := i > 0 && first.page != t.rows[i-1].cells[0].spans[0].page
		isRest := i > 0 && (pageTurned || len(r.cells) == 1) && texts[0] == "" && startsLower(first.text)
		switch {
		case pageTurned && slices.Equal(texts, all[0]):
		case isRest && !slices.ContainsFunc(all[len(all)-1], isLong):
			// The rest of a cell comes after its row at a page break, and where columns are typed with tabs.
			above := all[len(all)-1]
			for j, rest := range texts {
				above[j] = strings.TrimSpace(above[j] + " " + rest)
			}
		default:
			all = append(all, texts)
		}
	}
	return all
}

func isLong(cell string) bool { return len(cell) > limit.NameRunes }

func (t *table) marginOf(column int, c cell) margin {
	first := c.spans[0]
	m := margin{longest: max(t.columns[column].right, c.right)}
	m.obstacle = first.page.right - (t.columns[0].left - first.page.left)
	if column+1 < len(t.columns) {
		m.obstacle = t.columns[column+1].left - first.size
	}
	m.obstacle = max(m.obstacle, m.longest)
	return m
}

func (t typesetting) cellText(c cell, m margin) string {
	var paragraphs []string
	start := 0
	for i := 1; i <= len(c.spans); i++ {
		if i == len(c.spans) || !t.wraps(c.spans[i-1], c.spans[i], m) {
			paragraphs = append(paragraphs, t.join(c.spans[start:i]))
			start = i
		}
	}
	return strings.Join(paragraphs, "\n")
}
