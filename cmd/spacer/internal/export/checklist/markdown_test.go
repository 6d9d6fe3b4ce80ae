package checklist

import (
	"html"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"

	"github.com/spacer/spacer/cmd/spacer/internal/export/printable"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/scheduler"
)

func may(date int) scheduler.Date { return scheduler.NewDate(2027, time.May, date) }

func checklist(t *testing.T, p printable.Plan) string {
	t.Helper()
	var out strings.Builder
	if err := Write(&out, p); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestWrite(t *testing.T) {
	const m = time.Minute
	got := checklist(t, printable.Plan{
		Summary: []string{"Two units."},
		Days: []printable.Day{
			{
				Date: may(3), Load: 30 * m, Items: []printable.Item{
					{Subject: "Biology", Name: "Cells", Cost: 30 * m, Status: printable.Done},
				},
			},
			{Date: may(4)},
			{
				Date: may(5), Load: 10 * m,
				Items: []printable.Item{{Name: "Acids & bases", Number: 2, Cost: 10 * m, Status: printable.Late}},
			},
		},
		Exams: []printable.Exam{{Date: may(6)}, {Subject: "Biology", Date: may(4)}},
	})
	const want = `# Study plan

Two units.

## Mon 2027-05-03 · 30m

- [x] Biology: Cells (learn, 30m)

## Tue 2027-05-04 · Exam: Biology

## Wed 2027-05-05 · 10m

- [ ] Acids & bases (review 2, 10m, late)

## Thu 2027-05-06 · Exam
`
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestNamesRenderAsWritten(t *testing.T) {
	renderer := goldmark.New(goldmark.WithExtensions(extension.GFM))
	for _, name := range []string{
		"<script>alert(1)</script>", "=a,b;c", "two\n# lines", "\x1b[31mred", "漢字 👩‍🔬",
		"*a* _b_ `c` ~~d~~ $e$ | f", "![a](b) [x]", "&amp; &#65;", `a\`, "C #", "1. one", "2) two", "---", "+ a", "> a",
		"https://example.com/a_b", "www.example.com/a_b",
	} {
		source := checklist(t, printable.Plan{
			Title: name, Summary: []string{name}, Slots: true,
			Days: []printable.Day{{Date: may(3), Items: []printable.Item{{Subject: name, Name: name, Cost: time.Minute}}}},
		})
		var out strings.Builder
		if err := renderer.Convert([]byte(source), &out); err != nil {
			t.Fatal(err)
		}
		text := html.EscapeString(terminal.Safe(name))
		for _, want := range []string{
			"<h1>" + text + "</h1>", "<p>" + text + "</p>", "> " + text + ": " + text + " (learn, 1 slot)</li>",
		} {
			if !strings.Contains(out.String(), want) {
				t.Errorf("%q is missing from\n%s", want, &out)
			}
		}
	}
}

func TestWriteReportsAClosedPipe(t *testing.T) {
	r, w := io.Pipe()
	_ = r.Close()
	if Write(w, printable.Plan{}) == nil {
		t.Error("no error")
	}
}
