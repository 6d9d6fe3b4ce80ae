package table

import (
	"slices"
	"strings"
)

// A Layout is how the names stand in a table.
type Layout int

// The layouts.
const (
	Records   Layout = iota // a name in each row, in the column of the first role
	Nameless                // no column has that role
	Grid                    // a name in every cell; see [Table.GridColumns]
	Lists                   // a list in each column, under its heading
	Staircase               // an outline, indented by columns
	Bullets                 // an outline, pasted into one column
)

// Layout returns the first layout that fits, from the surest evidence to the weakest.
func (t *Table) Layout() Layout {
	onlyNames := len(t.Free()) >= len(t.Columns)-1
	guessed := onlyNames && len(t.Columns) > 1 && !t.HasHeader && !t.Chosen(t.vocabulary.roles[0].Name)
	switch {
	case t.vocabulary.options.Grid:
		return Grid
	case t.name() == nil:
		return Nameless
	case guessed && t.hasUnevenLists():
		return Lists
	case guessed && t.isStaircase():
		return Staircase
	case onlyNames && t.name().Mostly(isBulleted):
		return Bullets
	}
	return Records
}

// hasUnevenLists reports columns of names that have no gaps and end at different
// rows, which the cells of records seldom do by chance.
func (t *Table) hasUnevenLists() bool {
	const leastRows = 3 // a heading and two names
	shortest := t.Len()
	for _, c := range t.Columns {
		height := slices.Index(c.Cells(), "")
		if height < 0 {
			height = t.Len()
		}
		if height < leastRows || slices.ContainsFunc(c.Cells()[height:], IsName) ||
			!c.HoldsWords() || !c.RarelyRepeats() {
			return false
		}
		shortest = min(shortest, height)
	}
	// A deck whose last few backs are still to be written is not so uneven.
	return shortest*5 <= t.Len()*4
}

// isStaircase reports columns of words, of which the first is half empty, and
// even the best for names lacks them in a fifth of the rows.
func (t *Table) isStaircase() bool {
	isOther := func(c *Column) bool { return !c.HoldsWords() }
	top, names := t.Columns[0].Profile(), t.name().Profile()
	return !slices.ContainsFunc(t.Columns, isOther) && top.Filled*2 <= top.Rows && names.Filled*5 <= names.Rows*4
}

func isBulleted(cell string) bool {
	return strings.IndexAny(cell, "•●▪◦➢") == 0 || strings.HasPrefix(cell, "- ")
}
