package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// profileRows is how many rows, spread evenly, stand for a long column.
const profileRows = 1_000

// A Profile counts the kinds of cell in a column, or in a sample of a long one.
type Profile struct {
	Rows     int
	Filled   int
	Distinct int
	Runs     int // stretches of equal cells
	Numbers  int
	Lengths  int // of time, numbers among them
	Dates    int
	Words    int // cells that could be a name: no value, link, tick or weekday
	Numbered int // words and a number: "Week 3"
}

// Mostly reports whether count is more than half of the filled cells.
func (p Profile) Mostly(count int) bool { return count*2 > p.Filled }

var marks = wordSet("x y n yes no true false ja nein oui non done todo pending easy medium hard low high")

// Profile returns what the column holds.
func (c *Column) Profile() Profile {
	if c.profile != nil {
		return *c.profile
	}
	var p Profile
	var last string
	seen := map[string]bool{}
	for row := 0; row < c.table.Len(); row += c.table.Len()/profileRows + 1 {
		p.Rows++
		cell := c.Value(row)
		if cell == "" {
			continue
		}
		p.Filled++
		seen[cell] = true
		if cell != last {
			p.Runs++
		}
		last = cell
		p.count(cell)
	}
	p.Distinct = len(seen)
	c.profile = &p
	return p
}

// HoldsWords reports cells that could mostly be names.
func (c *Column) HoldsWords() bool { return c.Profile().Mostly(c.Profile().Words) }

// RarelyRepeats reports that fewer than one cell in five repeats another, as synonyms in a deck may.
func (c *Column) RarelyRepeats() bool { return c.Profile().Distinct*5 > c.Profile().Filled*4 }

// Mostly reports whether more than half of all cells fit, the empty ones among them.
func (c *Column) Mostly(fits func(cell string) bool) bool { return c.Count(fits)*2 > c.table.Len() }

// Count returns how many cells fit.
func (c *Column) Count(fits func(cell string) bool) int { return countFunc(c.Cells(), fits) }

func countFunc[T any](items []T, fits func(T) bool) (count int) {
	for _, item := range items {
		if fits(item) {
			count++
		}
	}
	return count
}

func (p *Profile) count(cell string) {
	switch {
	case isNumber(cell) && !parse.IsDate(cell):
		p.Numbers++
		p.Lengths++
	case parse.IsDate(cell):
		p.Dates++
	case isLength(cell):
		p.Lengths++
	case isWords(cell):
		p.Words++
		if isNumbered(cell) {
			p.Numbered++
		}
	}
}

func isWords(cell string) bool {
	if len(cell) <= len("segunda-feira") {
		_, isDay := parse.Weekday(cell)
		if isDay || marks(strings.ToLower(cell)) {
			return false
		}
	}
	isLink := !strings.Contains(cell, " ") && (strings.Contains(cell, "://") || cell[0] == '/')
	return !isLink && strings.ContainsFunc(cell, unicode.IsLetter) && !isDateRange(cell)
}

// isDateRange reports "6-8 June", "June 6-8" or "28 June - 2 July".
func isDateRange(cell string) bool {
	ends := strings.FieldsFunc(cell, func(r rune) bool { return r == '-' || r == '–' })
	return len(ends) == 2 && !slices.ContainsFunc(ends, func(end string) bool {
		end = strings.TrimSpace(end)
		return !isNumber(end) && !parse.IsDate(end)
	})
}

func isNumbered(cell string) bool {
	word := strings.TrimRight(cell, "0123456789.")
	return word != cell && !strings.Contains(strings.TrimSpace(word), " ")
}
