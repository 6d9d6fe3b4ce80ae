package outline

import (
	"strings"

	model "github.com/spacer/spacer/cmd/spacer/internal/format/document"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// ReadBlocks is [Read] for a Word document or a PDF. Each paragraph, and each row of a table, counts as a line.
func ReadBlocks(name string, blocks []model.Block, o Options) (reading.List, error) {
	d := newDocument(name, o)
	for _, b := range blocks {
		if b.Kind == model.Table {
			d.addTable(b.Rows)
			continue
		}
		l := &line{number: len(d.lines) + 1, literal: true, text: abridge(parse.Name(b.Text))}
		l.afterBlank = b.Spaced || d.last() == nil || d.last().kind == heading || d.last().inTable
		switch b.Kind {
		case model.Heading:
			l.kind, l.level = heading, b.Level
		case model.Item:
			l.kind, l.marker, l.indent = item, marker{style: bullet}, b.Level*tabColumns
		default:
			// A paragraph is whole, so a long one stands apart from the line above.
			l.indent, l.afterBlank = b.Level*tabColumns, l.afterBlank || isLong(l.text) && endsSentence(l.text)
		}
		if l.text != "" {
			d.lines = append(d.lines, l)
		}
	}
	if len(d.lines) > limit.Rows {
		return reading.List{}, d.errorAt(limit.Rows, errLines)
	}
	return d.read()
}

func (d *document) addTable(rows [][]string) {
	var lines []*line
	for _, row := range rows {
		l := &line{number: len(d.lines) + 1, literal: true, afterBlank: lines == nil, inTable: true, out: asTable}
		var filled []string
		for _, cell := range row {
			cell = parse.Name(strings.ReplaceAll(strings.TrimSpace(cell), "\n", "; "))
			if l.cells = append(l.cells, cell); cell != "" {
				filled = append(filled, cell)
			}
		}
		if l.text = abridge(strings.Join(filled, " | ")); l.text != "" {
			lines, d.lines = append(lines, l), append(d.lines, l)
		}
	}
	if lines != nil {
		d.tables = append(d.tables, lines)
	}
}
