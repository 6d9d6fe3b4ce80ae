//go:build cgo

package app

import (
	"context"
	"html"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/topics/topicstest"
	"github.com/spacer/spacer/scheduler"
)

type quiet struct{}

func (quiet) Notice(Notice)                                        {}
func (quiet) Debug(string)                                         {}
func (quiet) Progress(string)                                      {}
func (quiet) Search(ctx context.Context) (context.Context, func()) { return ctx, func() {} }

func newApp(t *testing.T) *App {
	a := &App{
		Path: filepath.Join(t.TempDir(), "s.db"), Today: scheduler.NewDate(2027, time.January, 4), Started: time.Now(),
		Watcher: quiet{},
	}
	t.Cleanup(a.Close)
	return a
}

// writers write rows in each format that can hold a table of topics.
func writers(t *testing.T) map[string]func(rows [][]string) []byte {
	joined := func(rows [][]string, rowStart, between, rowEnd string) (text string) {
		for _, row := range rows {
			text += rowStart + strings.Join(Each(row, html.EscapeString), between) + rowEnd
		}
		return text
	}
	piped := func(heading, rule string) func([][]string) []byte {
		return func(rows [][]string) []byte {
			return []byte(heading + joined(rows[:1], "| ", " | ", " |\n") + rule + joined(rows[1:], "| ", " | ", " |\n"))
		}
	}
	return map[string]func([][]string) []byte{
		"t.csv": func(rows [][]string) []byte { return []byte(joined(rows, "", ",", "\n")) },
		"t.tsv": func(rows [][]string) []byte { return []byte(joined(rows, "", "\t", "\n")) },
		"t.md":  piped("# Course\n\n", "|---|---|---|\n"),
		"t.org": piped("#+TITLE: Course\n\n", "|---+---+---|\n"),
		"t.xlsx": func(rows [][]string) []byte {
			const open, end = `<c t="inlineStr"><is><t>`, `</t></is></c>`
			return topicstest.Zip(t, map[string]string{
				"xl/workbook.xml": `<workbook xmlns:r="r"><sheets><sheet name="Sheet1" r:id="s"/></sheets></workbook>`,
				"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="s" Type="x/worksheet" Target="s.xml"/>` +
					`</Relationships>`,
				"xl/s.xml": "<worksheet><sheetData>" + joined(rows, "<row>"+open, end+open, end+"</row>") +
					"</sheetData></worksheet>",
			})
		},
		"t.ods": func(rows [][]string) []byte {
			const open, end = `<table:table-cell><text:p>`, `</text:p></table:table-cell>`
			return topicstest.Zip(t, map[string]string{
				"mimetype": "application/vnd.oasis.opendocument.spreadsheet",
				"content.xml": `<office:document-content><office:spreadsheet><table:table table:name="Sheet1">` +
					joined(rows, "<table:table-row>"+open, end+open, end+"</table:table-row>") +
					`</table:table></office:spreadsheet></office:document-content>`,
			})
		},
	}
}

func TestEveryFieldInEveryFormat(t *testing.T) {
	t.Parallel()
	for name, write := range writers(t) {
		for _, f := range field.All() {
			a, want := newApp(t), topicstest.Example(t, f)
			path, cell := filepath.Join(filepath.Dir(a.Path), name), strings.Replace(want, "true", "task", 1)
			// The second import has an empty cell, which clears the value.
			for _, step := range [][2]string{{cell, want}, {"", ""}} {
				rows := [][]string{{"name", "subject", f.Column}, {"Cells", "Biology", cell}, {"Forces", "Physics", step[0]}}
				if f.Name == field.After {
					rows[1][2] = ""
				}
				if err := os.WriteFile(path, write(rows), 0o600); err != nil {
					t.Fatal(err)
				}
				if _, err := a.Import(t.Context(), Files{Paths: []string{path}}); err != nil {
					t.Fatalf("%s, %s: %v", name, f.Name, err)
				}
				c, err := a.Course(t.Context())
				if err != nil || len(c.Units) != 2 || f.Write(&c.Units[1]) != step[1] {
					t.Errorf("%s, %s: %q was stored as %+v, %v", name, f.Name, step[0], c.Units, err)
				}
			}
		}
	}
}
