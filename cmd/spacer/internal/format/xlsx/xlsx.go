// Package xlsx reads the sheets of an Office Open XML workbook (ECMA-376). Start
// at [Open]. Sheets are streamed, so that time and memory follow the cells that
// are filled and not the corner that they reach.
//
// It does not use excelize, which tells of merges, formats and formulas only by
// loading a sheet with every gap filled. A small file can then take gigabytes.
package xlsx

import (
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

// Open returns the worksheets of a file, of which there is at least one.
func Open(archive *spreadsheet.Archive) ([]spreadsheet.Sheet, error) {
	w := &workbook{Archive: archive}
	part := w.MainPart("xl/workbook.xml")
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

// readShared reads the strings and styles, and returns the worksheets' parts by id.
func (w *workbook) readShared(mainPart string) (map[string]string, error) {
	links, err := w.Links(mainPart)
	if err != nil {
		return nil, err
	}
	sheetParts := map[string]string{}
	for _, l := range links {
		switch {
		case l.Kind == "worksheet":
			sheetParts[l.ID] = l.Part
		case l.Kind == "sharedStrings" && w.strings == nil:
			err = w.readStrings(l.Part)
		case l.Kind == "styles" && w.formats == nil:
			err = w.readStyles(l.Part)
		}
		if err != nil {
			return nil, err
		}
	}
	return sheetParts, nil
}
