package table

import (
	"fmt"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// A block is the columns from first up to end.
type block struct{ first, end int }

// Beside returns the tables that stand side by side in t, each with the title
// above it, or only t itself. A short table that is not like the first, such as
// a summary, is left out.
func (t *Table) Beside() ([]*Table, error) {
	v := t.vocabulary
	blocks := t.blocks(v)
	// A flag that gives a position means that column alone.
	if len(blocks) < 2 || slices.ContainsFunc(v.choices, func(c choice) bool { return isPosition(c.column) }) {
		return []*Table{t}, nil
	}
	// Each part keeps empty cells for the columns to its left, so together they may pass the limit.
	if len(t.whole.rows)*len(blocks)*blocks[len(blocks)-1].end > spreadsheet.MaxCells {
		return nil, fmt.Errorf("%s is %w", t.Name, spreadsheet.ErrCells)
	}
	var tables []*Table
	for i, b := range blocks {
		if t.height(b) == 0 {
			continue
		}
		if i > 0 && !slices.ContainsFunc(t.within(b), t.repeatsName) {
			if len(tables) > 0 {
				tables[0].Noticef("left out, as another table: %s", list(t.within(b)))
				for _, r := range t.whole.only(b).rows {
					tables[0].leave(r, "left out, as another table")
				}
			}
			continue
		}
		part, err := build(t.Name, t.whole.only(b), v)
		if err != nil {
			return nil, err
		}
		if err := part.checkCells(); err != nil {
			return nil, err
		}
		part.Title = part.TitleAbove()
		if len(tables) == 0 {
			part.Notices = slices.Concat(part.Notices, t.HiddenRows, t.ofFile, t.HiddenSheets)
		}
		tables = append(tables, part)
	}
	return tables, nil
}

func isPosition(column string) bool { return isNumber(column) || len(column) == 1 }

// blocks parts the columns where the header starts over, or where a table of
// another height follows an empty column.
func (t *Table) blocks(v *vocabulary) []block {
	if !t.HasHeader || t.name() == nil {
		return nil
	}
	var blocks []block
	for _, b := range t.runs() {
		last := len(blocks) - 1
		if last < 0 || t.standsAlone(v, b, blocks[0]) && slices.ContainsFunc(t.within(blocks[last]), v.mayName) {
			blocks = append(blocks, b)
		} else {
			blocks[last].end = b.end
		}
	}
	return blocks
}

// runs cuts the columns at each empty one, and where the first two headers recur.
func (t *Table) runs() (runs []block) {
	for i, c := range t.Columns {
		recurs := i > 1 && i+1 < len(t.Columns) && c.Header != "" && c.Header == t.Columns[0].Header &&
			t.Columns[i+1].Header == t.Columns[1].Header && c.Header != t.Columns[1].Header
		if i == 0 || recurs || c.index > t.Columns[i-1].index+1 {
			runs = append(runs, block{first: c.index})
		}
		runs[len(runs)-1].end = c.index + 1
	}
	return runs
}

func (t *Table) standsAlone(v *vocabulary, b, first block) bool {
	columns := t.within(b)
	if slices.ContainsFunc(columns, t.repeatsName) && slices.ContainsFunc(t.within(first), t.repeatsName) {
		return true
	}
	// A summary has a row for each subject, so it ends well before the topics do.
	return len(columns) > 1 && v.mayName(columns[0]) && columns[0].Profile().Distinct == t.height(b) &&
		t.height(b)*3 <= t.height(first)*2 && t.name().index < first.end
}

func (v *vocabulary) mayName(c *Column) bool { return c.taken || v.headsNames(c.Header) }

func (t *Table) name() *Column { return t.Role(t.vocabulary.roles[0].Name) }

func (t *Table) repeatsName(c *Column) bool { return c.Header != "" && c.Key() == t.name().Key() }

func (t *Table) within(b block) []*Column {
	return slices.DeleteFunc(slices.Clone(t.Columns), func(c *Column) bool {
		return c.index < b.first || c.index >= b.end
	})
}

// height counts the rows down to the last that has a cell in the block.
func (t *Table) height(b block) int {
	for i, r := range slices.Backward(t.sheet.rows) {
		if filled(row{cells: r.cells[min(b.first, len(r.cells)):min(b.end, len(r.cells))]}) > 0 {
			return i + 1
		}
	}
	return 0
}

// only empties the cells outside a block, so that the rest keep their places.
func (s sheet) only(b block) sheet {
	var rows []row
	for _, r := range s.rows {
		end := min(b.end, len(r.cells))
		for end > b.first && r.cells[end-1] == "" {
			end--
		}
		if end > b.first {
			r.cells = append(make([]string, b.first, end), r.cells[b.first:end]...)
			rows = append(rows, r)
		}
	}
	s.rows = rows
	s.uncalculated = slices.DeleteFunc(slices.Clone(s.uncalculated), func(c spreadsheet.Cell) bool {
		return c.Column < b.first || c.Column >= b.end
	})
	return s
}

// TitleAbove returns the one text in the row above the header, or "".
func (t *Table) TitleAbove() string {
	if t.above == 0 {
		return ""
	}
	texts := slices.Compact(slices.DeleteFunc(slices.Clone(t.whole.rows[t.above-1].cells), IsBlank))
	if len(texts) != 1 {
		return ""
	}
	return parse.Name(texts[0])
}
