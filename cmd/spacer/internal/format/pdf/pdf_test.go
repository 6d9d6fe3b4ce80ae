package pdf

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/spacer/spacer/cmd/spacer/internal/format/document"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

// file makes a PDF of pages that are 400 by 800 points. In its fonts, a character is 0.6 ems wide.
// The codes 1, 2 and 3 are a bullet, Symbol's bullet and the ligature fi.
func file(trailer string, pages ...string) []byte {
	const font = "<</Type/Font/Subtype/Type1/BaseFont/%s/Encoding<</Differences[1/bullet/uniF0B7/fi]>>>>"
	objects := []string{"<</Type/Catalog/Pages 2 0 R>>", "", fmt.Sprintf(font, "Courier"),
		fmt.Sprintf(font, "Courier-Bold")}
	kids := ""
	for _, content := range pages {
		kids += fmt.Sprintf("%d 0 R ", len(objects)+1)
		objects = append(objects, fmt.Sprintf("<</Type/Page/Parent 2 0 R/MediaBox[0 0 400 800]/Contents %d 0 R"+
			"/Resources<</Font<</R 3 0 R/B 4 0 R>>>>>>", len(objects)+2),
			fmt.Sprintf("<</Length %d>>stream\n%s\nendstream", len(content), content))
	}
	objects[1] = fmt.Sprintf("<</Type/Pages/Count %d/Kids[%s]>>", len(pages), kids)
	data, index := []byte("%PDF-1.4\n"), "0000000000 65535 f \n"
	for i, object := range objects {
		index += fmt.Sprintf("%010d 00000 n \n", len(data))
		data = fmt.Appendf(data, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	return fmt.Appendf(data, "xref\n0 %d\n%strailer<</Size %[1]d/Root 1 0 R%[3]s>>\nstartxref\n%d\n%%%%EOF",
		len(objects)+1, index, trailer, len(data))
}

// set draws lines from a place measured from the top left. At 10 points, 50 characters fill the margins of 50.
func set(font string, size, x, y int, lines ...string) (content string) {
	for i, line := range lines {
		content += fmt.Sprintf("BT /%s %d Tf %d %d Td (%s) Tj ET\n", font, size, x, 800-y-12*i, line)
	}
	return content
}

func at(x, y int, lines ...string) string { return set("R", 10, x, y, lines...) }

// show writes a block as its page, a ^ if it is spaced, its kind, its level and its text.
func show(b document.Block) string {
	gap := " "
	if b.Spaced {
		gap = "^"
	}
	if b.Kind == document.Table {
		return fmt.Sprintf("%d%s%q", b.Page, gap, b.Rows)
	}
	return fmt.Sprintf("%d%s%c%d %s", b.Page, gap, "PHI"[b.Kind], b.Level, b.Text)
}

func check(t *testing.T, choice string, pages []string, want ...string) {
	t.Helper()
	t.Parallel()
	chosen, err := ParsePages(choice)
	if err != nil {
		t.Fatal(err)
	}
	blocks, count, err := Read(file("", pages...), chosen)
	if err != nil || count != len(pages) {
		t.Fatalf("%d pages, %v", count, err)
	}
	var got []string
	for _, b := range blocks {
		got = append(got, show(b))
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func TestHeadingsAndLists(t *testing.T) {
	check(t, "", []string{set("R", 20, 50, 100, "Biology") + set("R", 14, 50, 120, "Cells") +
		set("B", 10, 50, 136, "Parts") + at(50, 148, `\001 Membranes, and the many ways of passing through`) +
		at(62, 160, "them") + at(70, 172, `\002 Pumps`) + at(90, 184, "o") + at(108, 184, "Sodium") +
		at(50, 196, `- De\003nitions`, "", "1. First") + at(70, 232, "a. Inner") +
		"BT /R 40 Tf .7 .7 -.7 .7 100 300 Tm (DRAFT) Tj ET"},
		"1 H1 Biology", "1 H2 Cells", "1 H3 Parts", "1 I0 Membranes, and the many ways of passing through them",
		"1 I1 Pumps", "1 I2 Sodium", "1 I0 Definitions", "1^P0 1. First", "1 P1 a. Inner")
}

func TestWrappedLines(t *testing.T) {
	check(t, "", []string{at(50, 100,
		"We study the cell, its parts, and also the experi-",
		"ments that made them known, in the style of self-",
		"study, with readings from the collected papers of",
		"Darwin.",
		"A second paragraph runs on to the foot of the page"), at(50, 100, "and over it.")},
		"1 P0 We study the cell, its parts, and also the experiments that made them known, "+
			"in the style of self-study, with readings from the collected papers of Darwin.",
		"1 P0 A second paragraph runs on to the foot of the page and over it.")
}

func TestShortLinesStayApart(t *testing.T) {
	check(t, "", []string{at(50, 100,
		"el gato - the cat", "la vaca - the cow", "el toro - the bull", "la oca - goose")},
		"1 P0 el gato - the cat", "1 P0 la vaca - the cow", "1 P0 el toro - the bull", "1 P0 la oca - goose")
}

func TestTurnedPage(t *testing.T) {
	check(t, "", []string{"0 1 -1 0 800 0 cm " + at(50, 500, "Cells and genes", "Species")},
		"1 P0 Cells and genes", "1 P0 Species")
}

func weeks(count int) (pages []string) {
	for i := 1; i <= count; i++ {
		pages = append(pages, at(50, 40, fmt.Sprint("Biology, sheet ", i))+at(50, 100, fmt.Sprint("Week ", i))+
			at(180, 760, fmt.Sprintf("Page %d of %d", i, count)))
	}
	return pages
}

func TestRunningLinesAreDropped(t *testing.T) {
	check(t, "1,3-", weeks(4), "1 P0 Week 1", "3 P0 Week 3", "4 P0 Week 4")
}

func TestRunningLinesAreDroppedFromOnePage(t *testing.T) { check(t, "2", weeks(3), "2 P0 Week 2") }

func TestLongFile(t *testing.T) {
	var want []string
	for i := 1; i <= maxInterpretedPages+1; i++ {
		want = append(want, fmt.Sprintf("%d P0 Week %[1]d", i))
	}
	check(t, "", weeks(len(want)), want...)
}

func TestSchedule(t *testing.T) {
	header := set("B", 10, 50, 100, "Week") + set("B", 10, 100, 100, "Topic") + set("B", 10, 250, 100, "Reading")
	check(t, "", []string{
		header + at(50, 116, "1") + at(100, 116, "Membranes and the ways", "through them") + at(250, 116, "Ch. 1") +
			at(50, 144, "2") + at(100, 144, "Genes", "Species") + at(50, 172, "Break") +
			at(50, 188, "3") + at(250, 188, "Ch. 3"),
		header + at(50, 116, "4") + at(100, 116, "Ecology") + at(250, 116, "Ch. 4") +
			at(50, 150, "Bring a pencil.") + at(50, 162, "Room") + at(150, 162, "B12")},
		`1 [["Week" "Topic" "Reading"] ["1" "Membranes and the ways through them" "Ch. 1"] `+
			`["2" "Genes\nSpecies" ""] ["Break" "" ""] ["3" "" "Ch. 3"] ["4" "Ecology" "Ch. 4"]]`,
		"2^P0 Bring a pencil.", "2 P0 Room\tB12")
}

// As LaTeX sets one: justified cells, lists that start a line down, and rows that have only a first cell.
func TestScheduleOfNarrowCells(t *testing.T) {
	check(t, "", []string{
		at(50, 100, "Topic") + at(190, 100, "Aims") + at(290, 100, "Work") +
			at(50, 116, "Cells and genes as", "parts of life") + at(190, 128, "Name them") +
			at(290, 116, "Quiz") + at(332, 116, "and") + at(290, 128, "essay"),
		at(50, 116, "Food") + at(92, 116, "webs") + at(134, 116, "manage-") + at(50, 128, "ment") +
			at(190, 128, "Draw one") + at(290, 116, "Poster") + set("B", 10, 50, 144, "Soils", "Rivers") +
			at(50, 172, "Seas and the manage-", "ment") + at(190, 172, "Map one") + at(290, 172, "Talk")},
		`1 [["Topic" "Aims" "Work"] ["Cells and genes as parts of life" "Name them" "Quiz and essay"] `+
			`["Food webs management" "Draw one" "Poster"] ["Soils" "" ""] ["Rivers" "" ""] `+
			`["Seas and the management" "Map one" "Talk"]]`)
}

func TestAShortRowJoinsNoCells(t *testing.T) {
	row := func(y int, date, topic string) string {
		return at(50, y, date) + at(100, y, "Lab") + at(140, y, topic) + at(320, y, "Quiz")
	}
	header := at(50, 100, "Date") + at(100, 100, "Room") + at(200, 100, "Topic") + at(320, 100, "Work")
	short := at(50, 132, "2nd") + at(100, 132, "Closed-all-week") + at(320, 132, "None")
	check(t, "", []string{header + row(116, "1st", "Cells-and-organelles") + short + row(148, "3rd", "Genes")},
		`1 [["Date" "Room" "Topic" "Work"] ["1st" "Lab" "Cells-and-organelles" "Quiz"] `+
			`["2nd" "Closed-all-week" "" "None"] ["3rd" "Lab" "Genes" "Quiz"]]`)
}

func TestColumnsOfText(t *testing.T) {
	check(t, "", []string{at(50, 100, "Cells", "Genes", "Species") + at(220, 100, "Atoms", "Bonds", "Acids")},
		"1 P0 Cells", "1 P0 Genes", "1 P0 Species", "1 P0 Atoms", "1 P0 Bonds", "1 P0 Acids")
}

func TestErrors(t *testing.T) {
	key := strings.Repeat("ab", 32)
	locked := "/ID[<00><00>]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<" + key + ">/U<" + key + ">>>"
	for _, c := range []struct {
		data        []byte
		pages, want string
	}{
		{file("", weeks(2)...), "1-3", "there is no page 3; the PDF has 2 pages"},
		{file("", "0 0 99 99 re f"), "", "OCR"},
		{file(locked, weeks(1)...), "", "save an unlocked copy"},
		{file("", weeks(1)...)[:40], "", "the PDF is damaged"},
		{nil, "", "the PDF is damaged"},
		{make([]byte, limit.FileBytes+1), "", "over the limit of 64 MB"},
	} {
		t.Run(c.want, func(t *testing.T) {
			t.Parallel()
			pages, _ := ParsePages(c.pages)
			if _, _, err := Read(c.data, pages); err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestOutOfTime(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := read(ctx, file("", weeks(1)...), Pages{}); !errors.Is(err, errTooMuch) {
		t.Errorf("got %v", err)
	}
}

func TestParsePages(t *testing.T) {
	for text, want := range map[string]string{"": "", "4": "4", "4-4": "4", "2, 4 – 7": "2,4-7", "4-": "4-"} {
		if pages, err := ParsePages(text); err != nil || pages.String() != want {
			t.Errorf("%q: got %q, %v", text, pages, err)
		}
	}
	for text, want := range map[string]string{"0": "not a page", "-3": "not a page", "1,": "not a page",
		"1-2-3": "not a page", "x": "not a page", "7-4": "write 4-7"} {
		if _, err := ParsePages(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}
