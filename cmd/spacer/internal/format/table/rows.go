package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

var totals = wordSet(`total totals subtotal subtotals sum overall summe zwischensumme gesamt insgesamt gesamtzeit
	totale totaal totalt soma suma razem toplam итого всего 合计 总计 小计 合計 総計 總計 小計 합계 총계 소계`)

// SaysTotal reports text that has a word such as "Total" in it.
func SaysTotal(text string) bool {
	return slices.ContainsFunc(strings.Fields(parseHeading(text).plain), totals)
}

// findRows parts the header from the rows, drops what is neither, and makes the columns.
func (t *Table) findRows() {
	t.whole = t.sheet
	v, rows := t.vocabulary, t.sheet.rows
	at, score := v.findHeader(rows)
	if score == 0 {
		at = v.unknownHeader(rows)
	}
	var header, units row
	var end int
	t.HasHeader = at >= 0
	if t.HasHeader {
		header, units, t.above, end = v.joinHeader(rows, at)
	} else {
		t.above = titleRows(rows)
		end = t.above
	}
	if t.above > 0 {
		t.noticeLines(rows[0].line, t.above, "left out, as a title above the table")
		t.guessed(TitleAbove)
	}
	for _, r := range rows[:t.above] {
		t.leave(r, "left out, as a title above the table")
	}
	t.sheet.rows = t.dataRows(rows[end:], header)
	t.makeColumns(header, units)
	t.noticeLongRows(header)
}

// Drop takes rows, given in order, out of the table, and says why.
func (t *Table) Drop(rows []int, why string) {
	if len(rows) == 0 {
		return
	}
	t.Leave(rows, why)
	for _, c := range t.Columns {
		c.cells, c.profile = without(c.cells, rows), nil
	}
	t.sheet.rows = without(t.sheet.rows, rows)
}

func without[T any](all []T, places []int) (kept []T) {
	for i, item := range all {
		_, found := slices.BinarySearch(places, i)
		if !found {
			kept = append(kept, item)
		}
	}
	return kept
}

// titleRows counts the comments and titles above a table with no header. Only
// an empty line after it tells a title from a row that has just a name.
func titleRows(rows []row) (count int) {
	for count < len(rows) && isComment(rows[count]) {
		count++
	}
	rest := rows[count:]
	if len(rest) > 1 && filled(rest[0]) == 1 && filled(rest[1]) > 1 && rest[1].line > rest[0].line+1 {
		count++
	}
	return count
}

// isUnits reports a row such as "-, (min), hours" below the header.
func isUnits(r row) bool {
	return len(r.cells) > 1 && !slices.ContainsFunc(r.cells, func(cell string) bool {
		_, ok := parse.Unit(unitWord(cell))
		return !ok && !IsBlank(cell)
	})
}

func unitWord(cell string) string { return strings.ToLower(strings.Trim(cell, "()[].")) }

func (t *Table) dataRows(rows []row, header row) []row {
	several := filled(header) > 1
	kept := make([]row, 0, len(rows))
	for _, r := range rows {
		switch {
		case isTotal(r):
			t.Totals = append(t.Totals, Total{t.place(r.line), len(kept), r})
			t.leave(r, "left out, as a total")
		case isRuled(r), several && repeatsHeader(r, header):
		case several && isComment(r) && r.width == 1:
			t.leave(r, "left out, as a comment")
		default:
			kept = append(kept, r)
		}
	}
	if len(t.Totals) > 0 {
		t.noticeLines(t.Totals[0].row.line, len(t.Totals), "left out, as a total")
	}
	return kept
}

// repeatsHeader allows a wide header to differ in a few cells further down.
func repeatsHeader(r, header row) bool {
	const leastSame = 3 // a row of data may match two cells by chance
	var same int
	for i, cell := range r.cells {
		if cell != "" && cell == header.cell(i) && !isValue(cell) {
			same++
		}
	}
	first := slices.IndexFunc(header.cells, func(cell string) bool { return cell != "" })
	return slices.Equal(r.cells, header.cells) || same >= leastSame && r.cell(first) == header.cell(first) &&
		same*3 >= filled(r)*2
}

// isTotal reports a row that has the word "Total" and otherwise only amounts.
func isTotal(r row) bool {
	var labels, amounts int
	for _, cell := range r.cells {
		switch {
		case cell == "":
		case startsWithDigit(cell):
			if !isLength(strings.TrimRight(cell, " %")) || labels == 0 {
				return false
			}
			amounts++
		case len(cell) <= len("total minutes:") && totals(strings.TrimPrefix(parseHeading(cell).key, "grand ")):
			labels++
		default:
			return false
		}
	}
	return labels == 1 && amounts > 0
}

func (t *Table) makeColumns(header, units row) {
	width := len(header.cells)
	for _, r := range t.sheet.rows {
		width = max(width, len(r.cells))
	}
	used := make([]bool, width)
	for _, r := range t.sheet.rows {
		for i, cell := range r.cells {
			used[i] = used[i] || cell != ""
		}
	}
	for i := range width {
		c := &Column{Header: parse.Name(header.cell(i)), table: t, index: i}
		c.heading = parseHeading(c.Header)
		below, _ := parse.Unit(unitWord(units.cell(i)))
		c.Unit = cmp.Or(c.heading.unit, below, parseHeading(units.cell(i)).unit)
		if c.Unit == 0 && c.heading.mayBeHours && holdsFewHours(c) {
			c.Unit = time.Hour
		}
		if used[i] || c.Header != "" {
			t.Columns = append(t.Columns, c)
		}
	}
}

// holdsFewHours reports plain numbers that are mostly too small to be minutes.
func holdsFewHours(c *Column) bool {
	small := c.Count(func(cell string) bool {
		whole, _, _ := strings.Cut(strings.ReplaceAll(cell, ",", "."), ".")
		return isNumber(cell) && len(whole) == 1
	})
	return small*2 > c.Profile().Filled
}

// noticeLongRows warns of the usual sign of a comma that should have been quoted.
func (t *Table) noticeLongRows(header row) {
	if !t.HasHeader || t.sheet.separator == 0 || t.sheet.separator == '\t' {
		return
	}
	var long []int
	for i, r := range t.sheet.rows {
		if len(r.cells) > header.width {
			long = append(long, i)
		}
	}
	t.NoticeRows(long, fmt.Sprintf("more cells than the header has; if %q belongs inside a cell, "+
		"put that cell in double quotes",
		string(rune(t.sheet.separator))))
}
