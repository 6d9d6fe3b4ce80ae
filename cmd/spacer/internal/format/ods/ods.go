// Package ods reads the sheets of an OpenDocument spreadsheet (ODF 1.3, part 3,
// chapter 9). Start at [Open].
package ods

import (
	"errors"
	"html"

	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

// content is the part that holds all the sheets.
const content = "content.xml"

var errPassword = errors.New("the workbook has a password; save a copy without one")

// A run is a cell and the equal ones to its right. Runs stay folded until a
// sheet is read, since a file may repeat a cell a million times.
type run struct {
	spreadsheet.Cell
	count int
}

// A band is a row and the equal ones below it.
type band struct {
	runs   []run
	hidden bool
	count  int
}

type sheet struct {
	name   string
	hidden bool
	bands  []band
	merges []spreadsheet.Merge
}

// Open returns the sheets of a file, of which there is at least one.
func Open(archive *spreadsheet.Archive) ([]spreadsheet.Sheet, error) {
	if isEncrypted(archive) {
		return nil, errPassword
	}
	r := reader{hiddenStyles: map[string]bool{}}
	if err := archive.Scan(content, r.visit); err != nil {
		return nil, err
	}
	if !r.complete || len(r.sheets) == 0 {
		return nil, spreadsheet.ErrDamaged
	}
	var sheets []spreadsheet.Sheet
	for _, s := range r.sheets {
		sheets = append(sheets, spreadsheet.Sheet{Name: s.name, Hidden: s.hidden, Read: s.read})
	}
	return sheets, nil
}

// IsSpreadsheet tells a spreadsheet from the other kinds of OpenDocument file.
func IsSpreadsheet(archive *spreadsheet.Archive) bool {
	const mediaType = "application/vnd.oasis.opendocument.spreadsheet"
	return archive.StartsWith("mimetype", mediaType) || !archive.Has("mimetype")
}

func isEncrypted(archive *spreadsheet.Archive) bool {
	err := archive.Scan("META-INF/manifest.xml", func(t *spreadsheet.Tag) error {
		if string(t.Name) == "encryption-data" {
			return errPassword
		}
		return nil
	})
	return errors.Is(err, errPassword)
}

func (s *sheet) read(into spreadsheet.Receiver) error {
	for _, m := range s.merges {
		into.Merge(m)
	}
	for _, b := range s.bands {
		for down := range b.count {
			for _, r := range b.runs {
				for across := range r.count {
					cell := r.Cell
					cell.Line, cell.Column = r.Line+down, r.Column+across
					if err := into.Cell(cell); err != nil {
						return err
					}
				}
			}
		}
	}
	return nil
}

// A reader turns the tags of the content into sheets.
type reader struct {
	sheets       []*sheet
	complete     bool
	style        string // the one being defined
	hiddenStyles map[string]bool
	skipping     int // the depth within something that is no part of a cell's text
	cells, size  int

	sheet        *sheet
	band         band
	line, column int
	cell         *cell
}

func (r *reader) visit(t *spreadsheet.Tag) error {
	if r.skipping > 0 {
		r.skip(t)
		return nil
	}
	if r.cell != nil {
		r.cell.visit(t)
		if len(r.cell.text) > spreadsheet.MaxCellBytes {
			return spreadsheet.ErrDamaged
		}
	}
	switch string(t.Name) {
	case "annotation", "frame", "custom-shape", "shapes", "tracked-changes", "dde-links", "ruby-text":
		r.skip(t)
	case "style":
		r.style = string(t.Attribute("name"))
	case "table-properties":
		if string(t.Attribute("display")) == "false" {
			r.hiddenStyles[r.style] = true
		}
	case "table":
		return r.visitSheet(t)
	case "table-row":
		r.visitRow(t)
	case "table-cell", "covered-table-cell":
		return r.visitCell(t)
	case "document-content":
		r.complete = t.Closes
	}
	return nil
}

func (r *reader) skip(t *spreadsheet.Tag) {
	if t.Opens {
		r.skipping++
	}
	if t.Closes {
		r.skipping--
	}
}

func (r *reader) visitSheet(t *spreadsheet.Tag) error {
	if !t.Opens {
		return nil
	}
	r.sheet = &sheet{
		name:   html.UnescapeString(string(t.Attribute("name"))),
		hidden: r.hiddenStyles[string(t.Attribute("style-name"))],
	}
	r.sheets, r.line = append(r.sheets, r.sheet), 1
	if len(r.sheets) > limit.Rows {
		return spreadsheet.ErrCells
	}
	return nil
}

func (r *reader) visitRow(t *spreadsheet.Tag) {
	if t.Opens {
		r.band, r.column = band{count: count(t, "number-rows-repeated")}, 0
		visibility := string(t.Attribute("visibility"))
		r.band.hidden = visibility == "collapse" || visibility == "filter"
	}
	if t.Closes {
		if len(r.band.runs) > 0 {
			r.sheet.bands = append(r.sheet.bands, r.band)
		}
		r.line += r.band.count
		r.band = band{}
	}
}

func (r *reader) visitCell(t *spreadsheet.Tag) error {
	if t.Opens {
		r.cell = newCell(t)
	}
	c := r.cell
	if c == nil || r.sheet == nil {
		return spreadsheet.ErrDamaged
	}
	if !t.Closes {
		return nil
	}
	text, fault := c.result()
	if text != "" || fault != spreadsheet.Sound {
		first := spreadsheet.Cell{Line: r.line, Column: r.column, Text: text, Fault: fault, Hidden: r.band.hidden}
		r.band.runs = append(r.band.runs, run{first, c.repeats})
		r.cells, r.size = r.cells+1, r.size+len(text)
		if c.lines > 1 {
			merge := spreadsheet.Merge{Column: r.column, FirstLine: r.line, LastLine: r.line + c.lines - 1}
			r.sheet.merges = append(r.sheet.merges, merge)
		}
	}
	r.column, r.cell = r.column+c.repeats, nil
	switch {
	case r.cells > spreadsheet.MaxCells:
		return spreadsheet.ErrCells
	case r.size > limit.FileBytes:
		return spreadsheet.ErrText
	}
	return nil
}

// count reads an attribute that is 1 by default.
func count(t *spreadsheet.Tag, name string) int {
	return max(spreadsheet.SmallNumber(t.Attribute(name)), 1)
}
