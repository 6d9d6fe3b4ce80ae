package topics

import (
	"maps"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// findSections returns the rows that head the rows below them, with their titles.
// Such a row has one cell, but so may a topic, so it takes a second sign: marks
// as in "## Verbs", a count that starts again below it, or a table that opens so.
func findSections(t *table.Table) map[int]string {
	sections := numberedSections(t)
	if len(sections) == 0 {
		sections = decimalSections(t)
	}
	if len(sections) > 0 {
		return sections
	}
	names := t.Role(roleName)
	count := rowCounter(t)
	opener := loneCell(t, 0)
	infer := t.Open(roleSubject)
	opensUncounted := t.Len() > 1 && count(0) == "" && count(1) == "1"
	for row := range t.Len() - 1 {
		c := loneCell(t, row)
		if c == nil {
			continue
		}
		title := c.Text(row)
		marks, rest, _ := strings.Cut(title, " ")
		switch {
		case len(t.Columns) > 1 && marks != "" && strings.Trim(marks, "#") == "" && rest != "":
			sections[row] = parse.Name(rest)
		case !infer || !table.IsName(names.Text(row+1)) || isValue(title):
		case count(row) == "" && count(row+1) == "1" && (row+2 == t.Len() || count(row+2) != "1"),
			c == opener && opensUncounted && count(row) == "" && count(row+1) != "",
			c == opener && slices.Index(t.Columns, c) < slices.Index(t.Columns, names):
			sections[row] = title
		}
	}
	// A lone row at the top is a title or a remark.
	if len(sections) == 1 && sections[0] != "" && !strings.HasPrefix(opener.Text(0), "#") {
		clear(sections)
	}
	return sections
}

// leadingCount is the "2." of "2. Loops", but not of "2.4 GHz".
var leadingCount = parse.Pattern(`^(\d{1,3})[.)] *\D`)

// rowCounter returns a function that gives a row's number, or "". The numbers
// have the first column to themselves, or else start the names.
func rowCounter(t *table.Table) func(row int) string {
	first, names := t.Columns[0], t.Role(roleName)
	hasOwnColumn := first != names && first.Profile().Mostly(first.Profile().Numbers)
	return func(row int) string {
		if hasOwnColumn && isValue(first.Text(row)) {
			return first.Text(row)
		}
		m := leadingCount().FindStringSubmatch(names.Text(row))
		if m == nil {
			return ""
		}
		return m[1]
	}
}

// numberedSections returns rows such as "Module 2: Loops", if several have
// topics below them. Where most rows are like that, they are the topics.
func numberedSections(t *table.Table) map[int]string {
	const rowsEach = 3 // on average: the heading and two topics
	sections := map[int]string{}
	if !t.Open(roleSubject) {
		return sections
	}
	for row := range t.Len() {
		c := loneCell(t, row)
		if c != nil && isNumberedDivision(c.Exact(row)) {
			sections[row] = c.Text(row)
		}
	}
	isEmpty := func(row int) bool { return row+1 == t.Len() || sections[row+1] != "" }
	if len(sections) < 2 || len(sections)*rowsEach > t.Len() || slices.ContainsFunc(sortedRows(sections), isEmpty) {
		clear(sections)
	}
	return sections
}

// decimalSections returns the rows numbered 1, 2 and so on, if 1.1 follows 1 and
// likewise for all of them.
func decimalSections(t *table.Table) map[int]string {
	sections := map[int]string{}
	numbers, names := t.Columns[0], t.Role(roleName)
	if numbers == names || !t.Open(roleSubject) {
		return sections
	}
	for row, number := range numbers.Cells() {
		if number == "" || strings.Trim(number, "0123456789") != "" {
			continue
		}
		if row+1 == t.Len() || numbers.Text(row+1) != number+".1" || !table.IsName(names.Text(row)) {
			return map[int]string{}
		}
		sections[row] = names.Text(row)
	}
	return sections
}

func sortedRows(sections map[int]string) []int { return slices.Sorted(maps.Keys(sections)) }

var divisionWords = strings.Split(divisions+", week", ", ")

func isNumberedDivision(text string) bool {
	digit := strings.IndexAny(text, "0123456789")
	return digit > 0 && slices.Contains(divisionWords, strings.ToLower(strings.TrimRight(text[:digit], " -#")))
}

// loneCell returns the one column that a row fills, or nil.
func loneCell(t *table.Table, row int) (lone *table.Column) {
	for _, c := range t.Columns {
		if c.Exact(row) == "" {
			continue
		}
		if lone != nil {
			return nil
		}
		lone = c
	}
	return lone
}

// dropRemarks leaves out a row such as "(with exercises)" that only adds to the
// name above it, where the topics have lengths and it has none.
func dropRemarks(t *table.Table) {
	names := t.Role(roleName)
	if t.Role(roleMinutes) == nil {
		return
	}
	var remarks []int
	for row := 1; row < t.Len(); row++ {
		text := names.Exact(row)
		if strings.HasPrefix(text, "(") && strings.Index(text, ")") == len(text)-1 && loneCell(t, row) == names {
			remarks = append(remarks, row)
		}
	}
	t.Drop(remarks, "left out, as a remark on the row above")
}
