package xlsx

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
	"github.com/spacer/spacer/cmd/spacer/internal/topics/topicstest"
)

type recorder []spreadsheet.Cell

func (r *recorder) Cell(c spreadsheet.Cell) error {
	*r = append(*r, c)
	return nil
}

func (*recorder) Merge(spreadsheet.Merge) {}

func TestPartsAreFoundByTheirLinks(t *testing.T) {
	archive, err := spreadsheet.OpenArchive(topicstest.Zip(t, map[string]string{
		"_rels/.rels": `<R><Relationship Type="x/officeDocument" Target="/main.xml"/></R>`,
		"main.xml":    `<workbook><sheets><sheet name="A" id="1"/></sheets><calcPr fullCalcOnLoad="1"/></workbook>`,
		"_rels/main.xml.rels": `<R><Relationship Id="1" Type="x/worksheet" Target="s/a.xml"/>
			<Relationship Type="x/sharedStrings" Target="text.xml"/></R>`,
		"text.xml": `<sst><si><t>_xD834__xDD1E_ clef</t></si></sst>`,
		"s/a.xml": `<worksheet><row><c t="s"><v>0</v></c><c t="inlineStr"><v>Keys</v><is><t>Keys</t></is></c>
			<c><f>1+1</f><v>0</v></c></row></worksheet>`,
	}))
	if err != nil {
		t.Fatal(err)
	}
	sheets, err := Open(archive)
	if err != nil {
		t.Fatal(err)
	}
	var got recorder
	err = sheets[0].Read(&got)
	want := recorder{
		{Line: 1, Text: "𝄞 clef"}, {Line: 1, Column: 1, Text: "Keys"},
		{Line: 1, Column: 2, Fault: spreadsheet.Uncalculated},
	}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestNumberFormats(t *testing.T) {
	for _, c := range []struct{ code, stored, want string }{
		{`0.0" hrs"`, "2.25", "2.25 hrs"},
		{`General\ \h`, "2", "2 h"},
		{`"Week "00;[Red]-0`, "7", "Week 07"},
		{`General`, "3.0", "3"},
		{`0.00`, "4.2", "4.20"},
		{`0.000`, "30", "30"},
		{`0%`, "0.07", "7%"},
		{`_-[$€-407]* #,##0_-`, "1200", "1200"},
		{`0.00E+00`, "1.5E3", "1500"},
		{`# ?/?`, "1.5", "1.5"},
		{`[h]:mm`, "1.0625", "25:30"},
		{`[<60]0 "min";0.0 "h"`, "45", "45 min"},
		{`[<60]0 "min";0.0 "h"`, "60", "60.0 h"},
		{`[Red][>=10]0" min";General" h"`, "1.5", "1.5 h"},
		{`[=1]0" hour";[<>0]0" hours";"none"`, "1", "1 hour"},
		{`[=1]0" hour";[<>0]0" hours";"none"`, "2", "2 hours"},
		{`[=1]0" hour";[<>0]0" hours";"none"`, "0", "0"},
		{`[>9]0" min";0" owed";0" h"`, "2", "2 h"},
		{`[<=5]0" h;";@`, "5", "5 h;"},
		{`[<=5]0" h";@`, "30", "30"},
		{`[<1]h:mm;0" min"`, "0.0625", "1:30"},
		{`[<1]h:mm;0" min"`, "45", "45 min"},
		{`[<1000]0;0.0,"k"`, "1500", "1500"},
	} {
		w := workbook{formats: []numberFormat{formatOfCode(c.code)}}
		got := w.show(c.stored, 0)
		if got != c.want {
			t.Errorf("%s in %s: got %q, want %q", c.stored, c.code, got, c.want)
		}
	}
}

func TestEastAsianFormatsAreDatesOrTimes(t *testing.T) {
	for id, want := range map[int]string{
		34: "1:30", 52: "1:30", 55: "1:30", 35: "1:30:00", 53: "1:30:00", 56: "1:30:00",
	} {
		w := workbook{formats: []numberFormat{builtInFormat(id)}}
		length, date := w.show("0.0625", 0), w.show("46519", 0)
		if length != want || date != "2027-05-12" {
			t.Errorf("format %d: got %s and %s, want %s and 2027-05-12", id, length, date, want)
		}
	}
}

// BenchmarkFarCells reads a small sheet that reaches the last column in every row.
func BenchmarkFarCells(b *testing.B) {
	const count = 2_000
	var rows strings.Builder
	for line := 1; line <= count; line++ {
		fmt.Fprintf(&rows, `<row r="%[1]d"><c r="A%[1]d" t="inlineStr"><is><t>Topic %[1]d</t></is></c>`+
			`<c r="XFD%[1]d"/></row>`, line)
	}
	archive, err := spreadsheet.OpenArchive(topicstest.Zip(b, map[string]string{
		"xl/workbook.xml":            `<workbook><sheets><sheet name="A" id="1"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<R><Relationship Id="1" Type="x/worksheet" Target="a.xml"/></R>`,
		"xl/a.xml":                   "<worksheet><sheetData>" + rows.String() + "</sheetData></worksheet>",
	}))
	if err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	for b.Loop() {
		sheets, err := Open(archive)
		if err != nil {
			b.Fatal(err)
		}
		var got recorder
		if err := sheets[0].Read(&got); err != nil || len(got) < count {
			b.Fatalf("got %d cells, %v", len(got), err)
		}
	}
}
