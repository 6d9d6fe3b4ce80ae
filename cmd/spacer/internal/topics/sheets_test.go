package topics

import (
	"fmt"
	"strings"
	"testing"

	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
	"github.com/spacer/spacer/cmd/spacer/internal/topics/topicstest"
)

// sheetOf reads "Name:a,b/c,d" as a sheet of two rows.
func sheetOf(text string, merges ...spreadsheet.Merge) spreadsheet.Sheet {
	name, rows, _ := strings.Cut(text, ":")
	return spreadsheet.Sheet{Name: name, Read: func(r spreadsheet.Receiver) error {
		for i, row := range strings.Split(rows, "/") {
			for column, cell := range strings.Split(row, ",") {
				c := spreadsheet.Cell{Line: i + 1, Column: column, Text: cell}
				switch cell {
				case "#REF!":
					c.Fault = spreadsheet.Failed
				case "=":
					c.Text, c.Fault = "", spreadsheet.Uncalculated
				}
				if err := r.Cell(c); err != nil {
					return err
				}
			}
		}
		for _, m := range merges {
			r.Merge(m)
		}
		return nil
	}}
}

func TestMergedCells(t *testing.T) {
	tall := func(column int) spreadsheet.Merge {
		return spreadsheet.Merge{Column: column, FirstLine: 2, LastLine: 3}
	}
	for want, sheet := range map[string]spreadsheet.Sheet{
		"Tort|Oil": sheetOf("A:Topic,Hours,Details/Tort,3,Duty/,,Harm/Oil,2,Tone",
			tall(0), tall(1)),
		"Law>Tort|Law>Land|Art>Oil|Art>Ink": sheetOf("A:Subject,Topic/Law,Tort/,Land/Art,Oil/,Ink", tall(0)),
	} {
		f := File{path: "t", Format: Workbook, sheets: []spreadsheet.Sheet{sheet}}
		list, err := tableTopics(f, topicRoles(), testOptions)
		if err != nil || topicstest.Summary(list) != want {
			t.Errorf("got %q, %v; want %q", topicstest.Summary(list), err, want)
		}
	}
}

func TestSheetsShareANotice(t *testing.T) {
	sheets := []spreadsheet.Sheet{sheetOf("Law:Topic,Odd/Tort,x"), sheetOf("Art:Topic,Odd/Oil,x")}
	list, err := tableTopics(File{path: "t", Format: Workbook, sheets: sheets}, topicRoles(), testOptions)
	if err != nil || len(list.Notices) != 1 || !strings.Contains(topicstest.Said(list.Notices[0]), "other sheets") {
		t.Errorf("got %q, %v", list.Notices, err)
	}
}

func TestTablesSideBySideNameOtherSheets(t *testing.T) {
	sheets := []spreadsheet.Sheet{sheetOf("Plan:Topic,Mins,Topic,Mins/Tort,5,Oil,7"), sheetOf("More:Wills")}
	list, err := tableTopics(File{path: "t", Format: Workbook, sheets: sheets}, topicRoles(), testOptions)
	if err != nil || len(list.Notices) != 1 ||
		!strings.Contains(topicstest.Said(list.Notices[0]), "to read 'More', add --sheet") {
		t.Errorf("got %q, %v", list.Notices, err)
	}
}

func TestTablesSideBySideTellOfTheirFormulas(t *testing.T) {
	for row, want := range map[string]string{
		"Land,5,#REF!,7": "t row 3: a formula gives an error", "Land,5,Ink,=": "cell D3 read as empty",
		"Land,5,=,7": "t cell C3: ",
	} {
		sheets := []spreadsheet.Sheet{sheetOf("A:Topic,Mins,Topic,Mins/Tort,5,Oil,7/" + row)}
		list, err := tableTopics(File{path: "t", Format: Workbook, sheets: sheets}, topicRoles(), testOptions)
		if got := fmt.Sprint(topicstest.Said(list.Notices...), err); strings.Count(got, want) != 1 {
			t.Errorf("%s: got %q", row, got)
		}
	}
}

func TestAHiddenSheetIsNamedOnceInAnyLayout(t *testing.T) {
	for _, book := range []string{
		"Law:Topic/Tort", "Law:Topic/Tort Art:Topic/Oil", "A:Topic,Mins,Topic,Mins/Tort,5,Oil,7",
	} {
		f := File{path: "t", Format: Workbook, sheets: []spreadsheet.Sheet{sheetOf("Old:Topic/Wills")}}
		f.sheets[0].Hidden = true
		for sheet := range strings.FieldsSeq(book) {
			f.sheets = append(f.sheets, sheetOf(sheet))
		}
		list, err := tableTopics(f, topicRoles(), testOptions)
		got := topicstest.Said(list.Notices...)
		if got != "t: hidden sheets are not read: 'Old'; to read one, add --sheet NAME" {
			t.Errorf("%s: got %q, %v", book, got, err)
		}
	}
}

func TestSheetsAsSubjects(t *testing.T) {
	for book, want := range map[string]string{
		"Cover:Welcome Law:Topic/Tort Art:Topic/Oil":               "Law>Tort|Art>Oil",
		"Law:Tort/Wills Art:Oil/Ink":                               "Law>Tort|Law>Wills|Art>Oil|Art>Ink",
		"Law:Chapter,Topic/Civil,Tort Art:Chapter,Topic/Paint,Oil": "Law>Tort|Art>Oil",
		"Sheet1:Topic/Tort Sheet2:Topic/Oil":                       "Tort",
		"May:Topic/Tort/Wills June:Topic/Tort/Wills/Land":          "Tort|Wills",
		"May:Subject,Topic/Law,Tort June:Subject,Topic/Art,Oil":    "Law>Tort",
	} {
		f := File{path: "t", Format: Workbook}
		for sheet := range strings.FieldsSeq(book) {
			f.sheets = append(f.sheets, sheetOf(sheet))
		}
		list, err := tableTopics(f, topicRoles(), testOptions)
		got := topicstest.Summary(list)
		if got != want || err != nil {
			t.Errorf("%s: got %s, %v; want %s", book, got, err, want)
		}
	}
}
