package table

import (
	"io"
	"strings"
	"testing"

	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
	"github.com/spacer/spacer/cmd/spacer/internal/format/xlsx"
	"github.com/spacer/spacer/cmd/spacer/internal/topics/topicstest"
)

const (
	testIndex = `<workbook><sheets><sheet name="Cover" r:id="a"/><sheet name="Topics" r:id="b"/></sheets></workbook>`
	testLinks = `<Relationships><Relationship Id="a" Type="x/worksheet" Target="a.xml"/>
		<Relationship Id="b" Type="x/worksheet" Target="/xl/b.xml"/>
		<Relationship Id="c" Type="x/sharedStrings" Target="strings.xml"/>
		<Relationship Id="d" Type="x/styles" Target="styles.xml"/></Relationships>`
	testStrings = `<sst><si><t>name</t></si><si><t>subject</t></si><si><t>minutes</t></si>
		<si><r><t>R&amp;</t></r><r><t>D_x000A_2</t></r><rPh><t>reading</t></rPh></si></sst>`
	testStyles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/></numFmts>
		<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>`
	testCover = `<worksheet><sheetData><row><c t="inlineStr"><is><t>Welcome</t></is></c></row></sheetData></worksheet>`
	testSheet = `<worksheet><sheetData>
		<row r="2"><c r="B2" t="s"><v>1</v></c><c t="s"><v>0</v></c><c t="s"><v>2</v></c></row>
		<row r="3"><c r="B3" t="str"><v>Law</v></c><c t="s"><v>3</v></c><c><v>0.30000000000000004</v></c></row>
		<row r="4"><c r="C4" s="1"><v>45525</v></c><c s="2"><f>1/16</f><v>0.0625</v></c></row>
		</sheetData><mergeCells><mergeCell ref="B3:B4"/></mergeCells></worksheet>`
)

func workbookWith(t testing.TB, sheet string) []byte { return indexedWorkbook(t, testIndex, sheet) }

func indexedWorkbook(t testing.TB, index, sheet string) []byte {
	return topicstest.Zip(t, map[string]string{
		"xl/workbook.xml": index, "xl/_rels/workbook.xml.rels": testLinks, "xl/strings.xml": testStrings,
		"xl/styles.xml": testStyles, "xl/a.xml": testCover, "xl/b.xml": sheet,
	})
}

func fromXLSX(data []byte, o Options) (*Table, error) {
	archive, err := spreadsheet.OpenArchive(data)
	if err != nil {
		return nil, err
	}
	tabs, err := xlsx.Open(archive)
	if err != nil {
		return nil, err
	}
	return FromWorkbook("t", tabs, testRoles, o)
}

func TestWorkbookSheets(t *testing.T) {
	for sheet, want := range map[string]string{
		"":      "Law/R&D\n2/0.3 Law/2024-08-21/1:30",
		"cover": "/Welcome/",
		"1":     "/Welcome/",
		"Notes": `t: no sheet is called "Notes"; to read one of 'Cover', 'Topics', add --sheet NAME`,
	} {
		got := show(fromXLSX(workbookWith(t, testSheet), Options{Sheet: sheet}))
		if got != want {
			t.Errorf("sheet %q: got %q, want %q", sheet, got, want)
		}
	}
}

// The cells are as excelize, openpyxl and XlsxWriter write them.
func TestWorkbookCells(t *testing.T) {
	for _, c := range []struct {
		cell, want string
		notice     bool
	}{
		{`<c t="str"><f>10*2</f><v>20</v></c>`, "20", false},
		{`<c t="str"><f>""</f><v></v></c>`, "", false},
		{`<c t="str"><f>""</f><v/></c>`, "", false},
		{`<c t="str"><f>10*2</f></c>`, "", true},
		{`<c><f>10*2</f><v></v></c>`, "", true},
		{`<c t="e"><v>#REF!</v></c>`, "#REF!", true},
		{`<c r="F2" t="e"><v>#REF!</v></c>`, "", false},
		{`<c><f t="shared" si="0"/></c>`, "", true},
		{`<c t="b"><v>0</v></c>`, "FALSE", false},
		{`<c s="1" t="d"><v>2027-05-12</v></c>`, "2027-05-12", false},
		{`<c s="1"><v>1</v></c>`, "1900-01-01", false},
		{`<c r = "B2" s = '1'><v>46519</v></c>`, "2027-05-12", false},
		{`<x:c t="inlineStr"><x:is><x:r><x:t>a </x:t></x:r><x:r><x:t>_x005F_x0041_</x:t></x:r></x:is></x:c>`,
			"a _x0041_", false},
	} {
		sheet := `<worksheet><row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row><row><c t="str"><v>Cells</v>` +
			`</c>` + c.cell + `</row></worksheet>`
		table, err := fromXLSX(workbookWith(t, sheet), Options{Sheet: "Topics"})
		got := show(table, err)
		if got != c.want+"/Cells/" {
			t.Errorf("%s: got %q, want %q", c.cell, got, c.want)
		} else if strings.Contains(topicstest.Said(table.Notices...), "formula") != c.notice {
			t.Errorf("%s: got notices %q", c.cell, table.Notices)
		}
	}
}

func TestWorkbookIndex(t *testing.T) {
	for _, c := range []struct{ index, sheet, want string }{
		{strings.Replace(testIndex, `"Cover"`, `"Cover" state="hidden"`, 1), `<worksheet/>`, "sheet 'Topics' is empty"},
		{strings.Replace(testIndex, `<sheets>`, `<workbookPr date1904="1"/><sheets>`, 1), testSheet, "2028-08-22"},
	} {
		got := show(fromXLSX(indexedWorkbook(t, c.index, c.sheet), Options{}))
		if !strings.Contains(got, c.want) {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestWhatIsHiddenGetsANotice(t *testing.T) {
	const (
		rows   = "t sheet 'Topics': hidden rows are read too: 3 and 4; delete any that should be left out"
		sheets = "t: hidden sheets are not read: 'Cover'; to read one, add --sheet NAME"
	)
	data := indexedWorkbook(t, strings.Replace(testIndex, `"Cover"`, `"Cover" state="hidden"`, 1),
		strings.NewReplacer(`r="2"`, `r="2" hidden="0"`, `r="3"`, `r="3" hidden="1"`, `r="4"`, `r="4" hidden="true"`).
			Replace(testSheet))
	for sheet, want := range map[string]string{"": rows + "\n" + sheets, "Topics": rows} {
		table, err := fromXLSX(data, Options{Sheet: sheet})
		got := show(table, err)
		if got != "Law/R&D\n2/0.3 Law/2024-08-21/1:30" {
			t.Fatalf("sheet %q: got %q", sheet, got)
		}
		got = topicstest.Said(table.Notices...)
		if got != want {
			t.Errorf("sheet %q: got %q, want %q", sheet, got, want)
		}
	}
}

func TestWorkbookFaultsNameTheCell(t *testing.T) {
	table, err := fromXLSX(workbookWith(t, testSheet), Options{})
	if err != nil {
		t.Fatal(err)
	}
	got := table.Role("minutes").Fault(1, io.EOF).Error()
	if got != "t sheet 'Topics' cell D4: minutes EOF" {
		t.Errorf("got %s", got)
	}
}

func TestWorkbookRefusals(t *testing.T) {
	for _, c := range []struct {
		data []byte
		want string
	}{
		{workbookWith(t, testSheet)[:200], "damaged"},
		{workbookWith(t, testSheet[:200]), "damaged"},
		{workbookWith(t, strings.Replace(testSheet, "<v>3<", "<v>99<", 1)), "damaged"},
		{workbookWith(t, strings.Replace(testSheet, "C4", "XFD4", 1)), "cell XFD4 is over the limit"},
	} {
		got := show(fromXLSX(c.data, Options{}))
		if !strings.Contains(got, c.want) {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func FuzzWorksheet(f *testing.F) {
	f.Add(testSheet)
	f.Add(`<x:worksheet><x:row><x:c t="str"><x:v><![CDATA[a<b]]></x:v></x:c></x:row></x:worksheet>`)
	f.Fuzz(func(t *testing.T, sheet string) {
		show(fromXLSX(workbookWith(t, sheet), Options{Sheet: "Topics"}))
	})
}
