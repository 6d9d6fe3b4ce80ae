package table

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

// joinHeader reads the header in rows[at] with a row next to it that belongs to
// it. It returns the header, a row that may give its units, and the rows that
// they span, from first up to end.
func (v *vocabulary) joinHeader(rows []row, at int) (header, units row, first, end int) {
	header, below := rows[at], rows[at+1:]
	switch {
	case at > 0 && (v.isParted(rows[at-1], header) || givesUnit(rows[at-1], header)):
		return v.joinParts(rows[at-1], header), row{}, at - 1, at + 1
	case len(below) == 0:
	case isUnits(below[0]):
		return header, below[0], at, at + 2
	case v.isParted(header, below[0]):
		return v.joinParts(header, below[0]), row{}, at, at + 2
	case v.isTranslated(header, below):
		return header, below[0], at, at + 2
	}
	return header, row{}, at, at + 1
}

// isParted reports a header over two rows, such as "Hours" above "Learn" and
// "Review". The lower row has nothing of its own in the column of names.
func (v *vocabulary) isParted(upper, lower row) bool {
	name := slices.IndexFunc(upper.cells, v.headsNames)
	if name < 0 || filled(upper) < 2 || slices.ContainsFunc(lower.cells, isValue) {
		return false
	}
	below := lower.cell(name)
	if below != "" && below != upper.cell(name) {
		return false
	}
	for i := 1; i < len(lower.cells); i++ {
		spanned := upper.cell(i) == "" || upper.cell(i) == upper.cell(i-1)
		if spanned && lower.cell(i-1) != "" && lower.cell(i) != "" && lower.cell(i) != lower.cell(i-1) {
			return true
		}
	}
	return false
}

// givesUnit reports a row such as ",,Hours" right above the header. A title
// would start in the first column.
func givesUnit(upper, lower row) bool {
	return upper.line+1 == lower.line && upper.cell(0) == "" && !slices.ContainsFunc(upper.cells, isValue) &&
		slices.ContainsFunc(upper.cells, func(cell string) bool { return parseHeading(cell).key == "time" })
}

// joinParts makes one header of two rows. Of the ways to join a column's two
// cells it takes the first that has a role: "Review Hours" for "Review" under "Hours".
func (v *vocabulary) joinParts(upper, lower row) row {
	joined := row{line: lower.line, width: max(upper.width, lower.width)}
	var over string
	for i := range max(len(upper.cells), len(lower.cells)) {
		own, part := upper.cell(i), lower.cell(i)
		if own != "" || part == "" {
			over = own
		}
		text := cmp.Or(part, own)
		if part != "" && over != "" && part != over {
			wordings := []string{part + " " + over, part + " (" + over + ")", own, part}
			text = wordings[max(0, slices.IndexFunc(wordings, v.hasRole))]
		}
		joined.cells = append(joined.cells, text)
	}
	return joined
}

// isTranslated reports a row that says the header again in other words. Two
// columns must show it, since one may be chance or a mistake in the first row.
func (v *vocabulary) isTranslated(header row, below []row) bool {
	second := below[0]
	if slices.ContainsFunc(second.cells, isValue) {
		return false
	}
	var signs int
	for i, cell := range second.cells {
		role := v.roleOf(parseHeading(cell))
		if role != nil && role == v.roleOf(parseHeading(header.cell(i))) {
			signs++
		}
		if !IsBlank(cell) && !strings.ContainsAny(cell, "0123456789") && holdsValues(below[1:], i) {
			signs++
		}
	}
	return signs >= 2 && filled(second) >= filled(header)
}

// holdsValues reports numbers or dates in two thirds of a column's first rows.
func holdsValues(rows []row, column int) bool {
	rows = rows[:min(len(rows), headerRows)]
	values := countFunc(rows, func(r row) bool { return isValue(r.cell(column)) })
	return values*3 > len(rows)*2
}

// changesScript reports a row in one script above a column that is wholly in
// another, as the header of a list of foreign words is.
func changesScript(first row, below []row) bool {
	const leastRows = 3 // fewer may differ by chance
	own := scriptOf(first.cell(0))
	if len(below) < leastRows || own == nil {
		return false
	}
	if slices.ContainsFunc(first.cells, func(cell string) bool { return cell != "" && scriptOf(cell) != own }) {
		return false
	}
	for column, cell := range first.cells {
		differs := func(r row) bool { return scriptOf(r.cell(column)) != nil && scriptOf(r.cell(column)) != own }
		if cell != "" && !slices.ContainsFunc(below, func(r row) bool { return !differs(r) }) {
			return true
		}
	}
	return false
}

// scriptOf returns the script of the first letter that is not Latin, since text
// in any script may quote Latin. Japanese counts as Han.
func scriptOf(text string) (script *unicode.RangeTable) {
	for _, r := range text {
		switch {
		case !unicode.IsLetter(r):
		case unicode.Is(unicode.Latin, r):
			script = unicode.Latin
		case unicode.In(r, unicode.Hiragana, unicode.Katakana):
			return unicode.Han
		default:
			for _, other := range unicode.Scripts {
				if unicode.Is(other, r) {
					return other
				}
			}
		}
	}
	return script
}
