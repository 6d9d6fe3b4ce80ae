// Package topicstest holds what the tests of several readers share.
package topicstest

import (
	"archive/zip"
	"bytes"
	"html"
	"strings"
	"testing"

	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
)

// Summary writes a list as "subject>name|subject>name".
func Summary(list reading.List) string {
	var units []string
	for _, t := range list.Topics {
		units = append(units, strings.TrimPrefix(t.Subject+">"+t.Name, ">"))
	}
	return strings.Join(units, "|")
}

// Zip returns an archive of the files, whose names are the keys.
func Zip[T string | []byte](t testing.TB, files map[string]T) []byte {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, content := range files {
		part, err := archive.Create(name)
		if err == nil {
			_, err = part.Write([]byte(content))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

// Said writes messages as the terminal does, one on each line.
func Said(all ...message.Message) string {
	var lines []string
	for _, m := range all {
		lines = append(lines, terminal.Words(m))
	}
	return strings.Join(lines, "\n")
}

// Failure is Said for an error.
func Failure(err error) string { return Said(message.Of(err)) }

// Example returns a value of a field, as it is written back, for a course in early 2027 with a subject Biology.
func Example(t testing.TB, f field.Field) string {
	t.Helper()
	value, known := map[field.Name]string{
		field.Learn: "25m", field.Review: "7m", field.Gaps: "dense", field.After: "Biology", field.Earliest: "2027-01-11",
		field.Deadline: "2027-03-01", field.Confidence: "3", field.LastStudied: "2026-12-01", "weight": "2.5",
		"sessions": "3", field.Task: "true", "exams": "Paper 1",
	}[f.Name]
	if !known {
		t.Fatalf("the field %s needs an example", f.Name)
	}
	return value
}

// Workbook saves tab-separated text as XLSX.
func Workbook(t testing.TB, text string) string {
	t.Helper()
	sheet := "<worksheet><sheetData>"
	for row := range strings.Lines(text) {
		sheet += "<row>"
		for cell := range strings.SplitSeq(strings.TrimSuffix(row, "\n"), "\t") {
			sheet += `<c t="inlineStr"><is><t>` + html.EscapeString(cell) + "</t></is></c>"
		}
		sheet += "</row>"
	}
	return string(Zip(t, map[string]string{
		"xl/workbook.xml": `<workbook><sheets><sheet name="A" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="x/worksheet" Target="a.xml"/>` +
			`</Relationships>`,
		"xl/a.xml": sheet + "</sheetData></worksheet>",
	}))
}
