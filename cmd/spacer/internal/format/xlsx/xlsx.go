// Package xlsx reads the sheets of an Office Open XML workbook (ECMA-376). Start
// at [Open]. Sheets are streamed, so that time and memory follow the cells that
// are filled and not the corner that they reach.
//
// It does not use excelize, which tells of merges, formats and formulas only by
// loading a sheet with every gap filled. A small file can then take gigabytes.
package xlsx

import (
	"path"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
)

// A workbook is what the sheets of a file share.
type workbook struct {
	*spreadsheet.Archive
	strings  []string
	formats  []numberFormat // by style
	from1904 bool
	// stale is set by programs that write formulas without working them out.
	stale bool
}

// A link is a relationship from one part to another.
type link struct{ id, kind, part string }

// Open returns the worksheets of a file, of which there is at least one.
func Open(archive *spreadsheet.Archive) ([]spreadsheet.Sheet, error) {
	w := &workbook{Archive: archive}
	part := w.mainPart()
	var book struct {
		Properties struct {
			From1904 string `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Calculation struct {
			OnLoad string `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	if err := w.Unmarshal(part, &book); err != nil {
		return nil, err
	}
	w.from1904, w.stale = isTrue(book.Properties.From1904), isTrue(book.Calculation.OnLoad)
	sheetParts, err := w.readShared(part)
	if err != nil {
		return nil, err
	}
	var sheets []spreadsheet.Sheet
	for _, s := range book.Sheets {
		if part, ok := sheetParts[s.ID]; ok {
			sheets = append(sheets, spreadsheet.Sheet{
				Name: unescape(s.Name), Hidden: s.State != "" && s.State != "visible",
				Read: func(into spreadsheet.Receiver) error { return w.readSheet(part, into) },
			})
		}
	}
	if len(sheets) == 0 {
		return nil, spreadsheet.ErrDamaged
	}
	return sheets, nil
}

func isTrue(value string) bool { return value == "1" || value == "true" }

// mainPart returns the part that lists the sheets.
func (w *workbook) mainPart() string {
	links, _ := w.links("") // without them the usual place will do
	for _, l := range links {
		if l.kind == "officeDocument" && w.Has(l.part) {
			return l.part
		}
	}
	return "xl/workbook.xml"
}

// links returns the relationships of a part, or of the package for "".
func (w *workbook) links(part string) ([]link, error) {
	var written struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	folder, name := path.Split(part)
	if err := w.Unmarshal(folder+"_rels/"+name+".rels", &written); err != nil {
		return nil, err
	}
	var links []link
	for _, l := range written.All {
		target, absolute := strings.CutPrefix(l.Target, "/")
		if !absolute {
			target = path.Join(folder, target)
		}
		links = append(links, link{l.ID, path.Base(l.Type), target})
	}
	return links, nil
}

// readShared reads the strings and styles, and returns the worksheets' parts by id.
func (w *workbook) readShared(mainPart string) (map[string]string, error) {
	links, err := w.links(mainPart)
	if err != nil {
		return nil, err
	}
	sheetParts := map[string]string{}
	for _, l := range links {
		switch {
		case l.kind == "worksheet":
			sheetParts[l.id] = l.part
		case l.kind == "sharedStrings" && w.strings == nil:
			err = w.readStrings(l.part)
		case l.kind == "styles" && w.formats == nil:
			err = w.readStyles(l.part)
		}
		if err != nil {
			return nil, err
		}
	}
	return sheetParts, nil
}
