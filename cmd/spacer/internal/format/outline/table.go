package outline

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// maxTables bounds the time spent on finding the columns of tables.
const maxTables = 1_000

// A TableReader reads a table that stands in an outline. If optional is set, the outline has units without it.
type TableReader func(rows []table.Row, optional bool) (reading.List, error)

// ErrNoTopics is a [TableReader]'s answer for an optional table that is about something else.
var ErrNoTopics = errors.New("not a table of topics")

var (
	lineBreak = parse.Pattern(`(?i)<br\s*/?>`)
	pipeCell  = parse.Pattern(`((?:[^|\\]|\\.?)*)(?:\||$)`)
)

// HasTable reports whether text has the rule that stands under the header of a Markdown table.
func HasTable(text string) bool {
	s := scanner{rest: text}
	return s.skipPast(isTableRule)
}

func isTableRule(text string) bool {
	return strings.Contains(text, "|") && tableRule().MatchString(text)
}

func (d *document) last() *line {
	if len(d.lines) == 0 {
		return nil
	}
	return d.lines[len(d.lines)-1]
}

// startTable begins a table at the line above a rule, unless the rule is inside one.
func (d *document) startTable(header *line) {
	if header == nil || header.kind != bare || !strings.Contains(header.text, "|") || header.inTable {
		return
	}
	header.out, header.inTable = asTable, true
	d.tables = append(d.tables, []*line{header})
}

// addRow adds a line to the table that is just above it. With none, the line may yet prove a header.
func (d *document) addRow(l *line) {
	l.out = asTable
	above := d.last()
	if above != nil && above.inTable && !l.afterBlank {
		l.inTable = true
		d.tables[len(d.tables)-1] = append(d.tables[len(d.tables)-1], l)
	}
}

// readTables replaces each table of topics with an item for each of them.
func (d *document) readTables() error {
	if len(d.tables) > maxTables {
		return fmt.Errorf("%s is %w; split it into smaller files", d.name, limit.Exceeded(maxTables, "tables"))
	}
	lists, err := d.tableLists(d.Tables)
	if err != nil {
		return err
	}
	var lines []*line
	replaced := false
	for _, l := range d.lines {
		list, isHeader := lists[l]
		if isHeader {
			lines = append(lines, d.tableItems(l, list)...)
		}
		replaced = isHeader || replaced && l.inTable && !l.afterBlank
		if replaced {
			continue
		}
		if l.out == asTable {
			d.leaveOut(l, asTable)
		}
		lines = append(lines, l)
	}
	d.lines = lines
	return nil
}

// tableLists returns the topics of the tables, by header. A table that does not
// say that it holds topics is read only if the outline has nothing else.
func (d *document) tableLists(read TableReader) (map[*line]reading.List, error) {
	lists := map[*line]reading.List{}
	for _, optional := range []bool{true, false} {
		if read == nil || !optional && (len(lists) > 0 || d.hasOwnUnits()) {
			break
		}
		for _, rows := range d.tables {
			if len(rows) == 1 {
				continue
			}
			list, err := read(d.cells(rows), optional)
			if err == nil {
				lists[rows[0]] = list
			} else if !errors.Is(err, ErrNoTopics) {
				return nil, err
			}
		}
	}
	return lists, nil
}

// hasOwnUnits reports list items, or more headings than a title and the tables account for.
func (d *document) hasOwnUnits() bool {
	headings := 0
	for _, l := range d.lines {
		if l.kind == heading {
			headings++
		}
	}
	return headings > 2*len(d.tables)+1 || slices.ContainsFunc(d.lines, func(l *line) bool { return l.kind == item })
}

func (d *document) tableItems(header *line, list reading.List) []*line {
	d.fromTables.Append(reading.List{Others: list.Others, Columns: list.Columns, Given: list.Given})
	d.fromTables.Notices = append(d.fromTables.Notices, list.Notices...)
	d.tableSources = append(d.tableSources, fmt.Sprintf("in the table at line %d, %s", header.number, list.Source))
	items := make([]*line, len(list.Topics))
	for i, t := range list.Topics {
		items[i] = &line{
			number: header.number, indent: header.indent, afterBlank: i == 0 && header.afterBlank,
			kind: item, marker: marker{style: bullet}, name: t.Name, row: &list.Topics[i],
		}
	}
	return items
}

// cells parts the lines of a table at their bars.
func (d *document) cells(lines []*line) []table.Row {
	rows := make([]table.Row, len(lines))
	for i, l := range lines {
		rows[i] = table.Row{Line: l.number, Cells: l.cells}
		if l.cells != nil {
			continue
		}
		for _, m := range pipeCell().FindAllStringSubmatch(strings.TrimPrefix(l.text, "|"), -1) {
			rows[i].Cells = append(rows[i].Cells, d.cellText(m[1]))
		}
	}
	return rows
}

// cellText removes markup, and parts the lines of a cell with semicolons.
func (d *document) cellText(cell string) string {
	var parts []string
	for _, part := range lineBreak().Split(strings.ReplaceAll(cell, `\|`, "|"), -1) {
		part = d.links.plain(strings.TrimSpace(part))
		if part != "" {
			parts = append(parts, part)
		}
	}
	return strings.Join(parts, "; ")
}
