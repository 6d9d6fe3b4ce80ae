package table

import (
	"slices"
	"strings"
)

// headerRows is how far down a header is looked for.
const headerRows = 30

// findHeader returns the row that has the most known headers, and their number.
// With none known it returns a score of 0.
func (v *vocabulary) findHeader(rows []row) (at, score int) {
	width := tableWidth(rows)
	fullRows := 0
	for i, r := range rows[:min(len(rows), headerRows)] {
		if isComment(r) && filled(r) == 1 && width > 1 || isRuled(r) {
			continue
		}
		known := v.known(r, width)
		if known == 1 && width > 1 && i+1 < len(rows) && repeatsAside(r, rows[i+1]) {
			known = 0 // a status such as "Done", which the next row has too
		}
		// One known word makes a header only at the top. Further down, "Time" or "Reading" is a topic.
		alone := fullRows == 0 || width == 1 && i == 1 && r.line > rows[0].line+1
		if (known > 1 || alone) && (known > score || known == score && filled(r) > filled(rows[at])) {
			at, score = i, known
		}
		if filled(r) >= width && !isComment(r) && !strings.HasSuffix(r.cell(0), ":") {
			fullRows++
			if known > 1 && width > 2 || fullRows > 5 {
				break
			}
		}
	}
	return at, score
}

// repeatsAside reports two rows that have the same word, such as "Done", in a column where it could be a header.
func repeatsAside(r, other row) bool {
	for i, cell := range r.cells {
		if cell == other.cell(i) && asides(parseHeading(cell).key) {
			return true
		}
	}
	return false
}

// known counts the cells of a row that are headers, unless it looks like data.
func (v *vocabulary) known(r row, width int) int {
	var count, values int
	var sure bool
	seen := map[string]bool{}
	for _, cell := range r.cells {
		h := parseHeading(cell)
		role := v.roleOf(h)
		_, isDay := weekdayOf(cell)
		switch {
		case cell == "" || seen[h.plain] && h.plain != "":
		case v.chosen(cell):
			count += 2
			sure = true
		case width == 1 && filled(r) == 1:
			if h.plain == v.roles[0].Name || v.headsNames(cell) {
				return 1
			}
		case isValue(cell):
			values++
		case role != nil || asides(h.key):
			count++
			sure = sure || asides(h.key) || h.plain == role.Name || h.rank(role.headers) >= 0 || role == &v.roles[0]
		case isDay && len(r.cells) > 2:
			count++
		}
		seen[h.plain] = true
	}
	// Dates may head the columns of a tracker, so values alone do not make a row data.
	if count == 1 && (!sure || values > 0 && values < 3) || filled(r) == 1 && width > 1 && r.width == 1 {
		return 0
	}
	return count
}

// tableWidth returns how many cells a usual row fills.
func tableWidth(rows []row) int {
	var counts []int
	for _, r := range rows[:min(len(rows), sampleRows)] {
		counts = append(counts, filled(r))
	}
	if len(counts) == 0 {
		return 0
	}
	slices.Sort(counts)
	return counts[len(counts)/2]
}

// unknownHeader finds a header in words that are not known: the first full row,
// if it has text above a column of numbers or dates, or above another script,
// or heads a grid. It returns -1 if there is none.
func (v *vocabulary) unknownHeader(rows []row) int {
	width := tableWidth(rows)
	at := slices.IndexFunc(rows, func(r row) bool { return filled(r) >= width && !isComment(r) && !isRuled(r) })
	if at < 0 || at >= headerRows || width < 2 {
		return -1
	}
	if isGridHeader(rows[at].cells) || namesLanguages(rows[at], rows[at+1:]) {
		return at
	}
	if slices.ContainsFunc(rows[at].cells, isValue) {
		return -1
	}
	below := rows[at+1:]
	for column, cell := range rows[at].cells {
		if !IsBlank(cell) && holdsValues(below, column) {
			return at
		}
	}
	if v.endsInHeaders(rows[at]) && !slices.ContainsFunc(below[:min(len(below), headerRows)], v.endsInHeaders) {
		return at
	}
	if changesScript(rows[at], below[:min(len(below), headerRows)]) {
		return at
	}
	return -1
}

// endsInHeaders reports a row such as "Lecture topic, Further reading".
func (v *vocabulary) endsInHeaders(r row) bool {
	const mostWords = 3 // more make a sentence
	return !slices.ContainsFunc(r.cells, func(cell string) bool {
		words := strings.Fields(parseHeading(cell).key)
		if len(words) == 0 || len(words) > mostWords {
			return true
		}
		last := words[len(words)-1]
		return !v.hasRole(last) && !asides(last)
	})
}

// namesLanguages reports the header of a list of words. One language alone would
// be a subject, unless the cells below it are too various to be subjects too.
func namesLanguages(r row, below []row) bool {
	const mostSubjects = headerRows * 2 / 3 // among the first rows
	var count int
	for column, cell := range r.cells {
		if !languages(parseHeading(cell).key) {
			continue
		}
		count++
		seen := map[string]bool{}
		for _, r := range below[:min(len(below), headerRows)] {
			seen[r.cell(column)] = true
		}
		if count > 1 || len(seen) > mostSubjects {
			return true
		}
	}
	return false
}

func filled(r row) int { return countFunc(r.cells, func(cell string) bool { return cell != "" }) }

func isComment(r row) bool { return strings.HasPrefix(r.cell(0), "# ") }

// isRuled reports a row that only draws a line, or fences a table pasted from Markdown.
func isRuled(r row) bool {
	if len(r.cells) == 1 && strings.HasPrefix(r.cells[0], "```") {
		return true
	}
	length := 0
	for _, cell := range r.cells {
		if strings.Trim(cell, "-=_*+:|~ —–─") != "" {
			return false
		}
		length += len(cell)
	}
	return length >= 3
}
