package docx

import (
	"fmt"
	"strings"
	"testing"

	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
	"github.com/spacer/spacer/cmd/spacer/internal/topics/topicstest"
)

const styles = `<w:styles>
<w:style w:styleId="a"><w:name w:val="heading 1"/></w:style>
<w:style w:styleId="Week"><w:name w:val="Week"/><w:basedOn w:val="a"/></w:style>
<w:style w:styleId="Part"><w:pPr><w:outlineLvl w:val="2"/></w:pPr></w:style>
<w:style w:styleId="Body"><w:basedOn w:val="a"/><w:pPr><w:outlineLvl w:val="9"/></w:pPr></w:style>
<w:style w:styleId="Loop"><w:basedOn w:val="Loop"/></w:style>
<w:style w:styleId="Strong"><w:rPr><w:b/></w:rPr></w:style>
<w:style w:styleId="Dots"><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style>
<w:style w:styleId="b"><w:name w:val="List Bullet 2"/><w:basedOn w:val="Dots"/></w:style>
</w:styles>`

func run(text string) string         { return "<w:r><w:t>" + text + "</w:t></w:r>" }
func bold(text string) string        { return "<w:r><w:rPr><w:b/></w:rPr><w:t>" + text + "</w:t></w:r>" }
func p(content ...string) string     { return "<w:p>" + strings.Join(content, "") + "</w:p>" }
func with(props, text string) string { return p("<w:pPr>", props, "</w:pPr>", run(text)) }
func styled(id, text string) string  { return with(`<w:pStyle w:val="`+id+`"/>`, text) }
func mark(kind string) string        { return `<w:r><w:fldChar w:fldCharType="` + kind + `"/></w:r>` }
func row(cells ...string) string     { return "<w:tr>" + strings.Join(cells, "") + "</w:tr>" }
func cell(props, body string) string {
	return "<w:tc><w:tcPr>" + props + "</w:tcPr>" + body + "</w:tc>"
}

func code(text string) string {
	return mark("begin") + "<w:r><w:instrText>" + text + "</w:instrText></w:r>" + mark("separate")
}

func parts(body string) map[string]string {
	return map[string]string{"word/styles.xml": styles,
		"word/document.xml": `<?xml version="1.0"?><w:document><w:body>` + body + "</w:body></w:document>"}
}

// read writes each block as its kind, level and text, after a ^ if it is spaced.
func read(t *testing.T, parts map[string]string) (string, error) {
	t.Helper()
	archive, err := spreadsheet.OpenArchive(topicstest.Zip(t, parts))
	if err != nil {
		t.Fatal(err)
	}
	blocks, err := Read(archive)
	var all []string
	for _, b := range blocks {
		text := fmt.Sprintf("%c%d %s", "PHIT"[b.Kind], b.Level, b.Text)
		if b.Rows != nil {
			text = fmt.Sprintf("%q", b.Rows)
		}
		if b.Spaced {
			text = "^" + text
		}
		all = append(all, text)
	}
	return strings.Join(all, "|"), err
}

func TestBlocks(t *testing.T) {
	box := "<w:txbxContent>" + p(run("boxed")) + "</w:txbxContent>"
	for _, c := range []struct{ name, body, want string }{
		{"headings", styled("a", "A") + styled("Week", "B") + styled("Part", "C") + styled("berschrift2", "D") +
			with(`<w:outlineLvl w:val="3"/>`, "E") + styled("Body", "f") + styled("Loop", "g") + p(bold("h")),
			"H1 A|H1 B|H3 C|H2 D|H4 E|P0 f|P0 g|P0 h"},
		{"title", styled("Title", "A") + styled("a", "B"), "H1 A|H2 B"},
		{"bold headings", styled("Title", "A") + p(bold("B"), run(":")) + p(bold("c"), run(" d")) +
			p(`<w:r><w:rPr><w:rStyle w:val="Strong"/></w:rPr><w:t>E</w:t></w:r>`) +
			p(`<w:r><w:rPr><w:b w:val="0"/></w:rPr><w:t>f</w:t></w:r>`) + p(bold(strings.Repeat("g", 81))),
			"H1 A|H2 B:|P0 c d|H2 E|P0 f|P0 " + strings.Repeat("g", 81)},
		{"all bold", p(bold("a")) + p(bold("b")), "P0 a|P0 b"},
		{"lists", styled("Dots", "a") + styled("b", "b") +
			with(`<w:numPr><w:ilvl w:val="2"/><w:numId w:val="4"/></w:numPr>`, "c") +
			with(`<w:pStyle w:val="Dots"/><w:numPr><w:numId w:val="0"/></w:numPr>`, "d"), "I0 a|I1 b|I2 c|P0 d"},
		{"indents", with(`<w:ind w:left="720" w:hanging="720"/>`, "a") + with(`<w:ind w:left="708"/>`, "b") +
			with(`<w:ind w:start="1440"/>`, "c") + p("<w:r><w:tab/></w:r>", run("d")), "P0 a|P1 b|P2 c|P1 d"},
		{"breaks", p(run("a"), "<w:r><w:br/></w:r>", run("b &amp;  c"), "<w:r><w:tab/><w:tab/></w:r>", run("d")) +
			"<w:p/>" + p(run("e"), `<w:r><w:sym w:char="F0E0"/></w:r>`), "P0 a|P0 b & c\td|^P0 e→"},
		{"changes", p("<w:del>", run("x"), "</w:del><w:ins>", run("a"), "</w:ins><w:moveFrom>", run("x"),
			"</w:moveFrom><w:r><w:rPr><w:vanish/></w:rPr><w:t>x</w:t></w:r>") +
			p("<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>") + p(run("b")), "P0 a|P0 b"},
		{"links and controls", p(code("HYPERLINK x"), run("a"), mark("end"), "<w:hyperlink>", run("b"),
			"</w:hyperlink><w:sdt><w:sdtContent>", run("c"), "</w:sdtContent></w:sdt>"), "P0 abc"},
		{"contents", p(code(` TOC \o`), run("x"), code("PAGEREF x"), run("1"), mark("end")) + p(run("x")) +
			p(mark("end"), run("a")) + styled("TOC1", "x") + `<w:sdt><w:sdtPr><w:docPartObj>` +
			`<w:docPartGallery w:val="Table of Contents"/></w:docPartObj></w:sdtPr><w:sdtContent>` + p(run("x")) +
			"</w:sdtContent></w:sdt>", "P0 a"},
		{"text box", p("<w:r><mc:AlternateContent><mc:Choice>", box, "</mc:Choice><mc:Fallback>", box,
			"</mc:Fallback></mc:AlternateContent></w:r>", run("a")), "P0 a|P0 boxed"},
		{"table", "<w:tbl>" + row(cell(`<w:gridSpan w:val="2"/>`, p(run("a"))), cell("", p(run("b"))+p()+p(run("c")))) +
			row(cell(`<w:vMerge w:val="restart"/>`, p(run("d"))),
				cell("", "<w:tbl>"+row(cell("", p(run("e"))), cell("", p(run("f"))))+"</w:tbl>"+p())) +
			row("<w:trPr><w:del/></w:trPr>", cell("", p(run("x")))) +
			row(cell("<w:vMerge/>", p(run("x"))), "<w:sdt><w:sdtContent>", cell("", p(run("g"))),
				"</w:sdtContent></w:sdt>") + "</w:tbl>" + p(run("h")),
			`[["a" "" "b\nc"] ["d" "e f" ""] ["" "g" ""]]|P0 h`},
	} {
		if got, err := read(t, parts(c.body)); got != c.want || err != nil {
			t.Errorf("%s:\n got %q, %v\nwant %q", c.name, got, err, c.want)
		}
	}
}

func TestMainPartOfAnotherName(t *testing.T) {
	got, err := read(t, map[string]string{
		"_rels/.rels": `<Relationships><Relationship Type="x/officeDocument" Target="/word/document2.xml"/>` +
			`</Relationships>`,
		"word/document2.xml": parts(p(run("a")))["word/document.xml"],
	})
	if got != "P0 a" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestErrors(t *testing.T) {
	for _, c := range []struct {
		parts map[string]string
		want  string
	}{
		{map[string]string{"other": ""}, "is damaged"},
		{map[string]string{"word/document.xml": "<w:document><w:body>" + p(run("cut"))}, "is damaged"},
		{parts("</w:p>"), "is damaged"},
		{parts(strings.Repeat("<w:p>", 1000)), "is too large"},
		{parts("<w:tbl>" + row(cell(`<w:gridSpan w:val="999999999"/>`, "")) + "</w:tbl>"), "is over the limit of 1000"},
	} {
		if _, err := read(t, c.parts); err == nil || !strings.HasPrefix(err.Error(), "the Word document "+c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
