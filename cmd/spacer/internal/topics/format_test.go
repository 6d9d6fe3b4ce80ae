package topics

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spacer/spacer/cmd/spacer/internal/topics/topicstest"
)

func summaryOf(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	list, err := Topics(path, Options{})
	if err != nil {
		return strings.TrimPrefix(topicstest.Failure(err), path)
	}
	return topicstest.Summary(list)
}

func TestOutlineSyntaxes(t *testing.T) {
	const table = "\n| Topic | Minutes |\n|---|---|\n| **Keys** | 5 |\n| A \\| B<br>C | 9 |\n"
	for _, c := range []struct{ name, content, want string }{
		{"a.org", "#+TODO: READ(r) | OK\n* Music [1/2] :x:\n** READ [#B] /Keys/ and =a*b*c=\nSCHEDULED: " +
			"<2027-01-04>\n" +
			":LOGBOOK:\n- note\n:END:\nA remark\n** [[https://example.org][Modes]]\n#+begin_src\n- x\n#+end_src\n" +
			"* COMMENT Old\n** Gone\n* Art\n- [X] Ink\n", "Music>Keys and a*b*c|Music>Modes|Art>Ink"},
		{"a.txt", "* Music\n** Keys\n* Art\n** Ink\n", "Music>Keys|Art>Ink"},
		{"a.txt", "* Keys\n* Modes\n", "Keys|Modes"},
		{"a.org", "* Music\n| Topic | Min |\n|---+---|\n| Keys | 5 |\n|---+---|\n| Modes | 9 |\n",
			"Music>Keys|Music>Modes"},
		{"a.xml", `<opml><body><outline text="R&B"><outline text="&lt;b>Keys&lt;/b>"/><outline title="Modes"/></outline>
			<outline text="Old" isComment="true"><outline text="Gone"/></outline><outline text="Ink"/></body></opml>`,
			"R&B>Keys|R&B>Modes|Ink"},
		{"a.opml", `<opml><body><outline text="a">`, " line 1: the OPML is broken or cut short; export it again"},
		{"a.txt", "1 Keys\n2 12 bar blues\n3 Modes\n", "Keys|12 bar blues|Modes"},
		{"a.txt", "1 John\n2 John\n3 John\n", "1 John|2 John|3 John"},
		{"a.txt", "1914 Marne\n1915 Loos\n1916 Somme\n", "1914 Marne|1915 Loos|1916 Somme"},
		{"a.txt", "1 Music\n1a Keys\n1b Modes\n2 Art\n2a Ink\n", "Music>Keys|Music>Modes|Art>Ink"},
		{"a.txt", "M1 Music\nM1.1 Keys\nM1.2 Modes\nM2 Art\nM2.1 Ink\n", "Music>Keys|Music>Modes|Art>Ink"},
		{"a.txt", "B6 vitamin\nA4 paper\n3d printing\n", "B6 vitamin|A4 paper|3d printing"},
		{"a.md", "## Music\n" + table + "\n## Art\n" + table, "Music>Keys|Music>A | B; C|Art>Keys|Art>A | B; C"},
		{"a.md", "## Art\n- Ink\n- Oil\n## Marks\n\n| Grade | From |\n|---|---|\n| A | 90 |\n", "Art>Ink|Art>Oil"},
		{"a.md", "# Art\n\n| Medium |\n|---|---|\n| Oil | wet |\n| Clay |\n| Wax |\n| Wood |\n",
			"Art>Oil|Art>Clay|Art>Wax|Art>Wood"},
		{"a.yml", "Art:\n  - Ink\n  - Oil\n", "Art>Ink|Art>Oil"},
	} {
		got := summaryOf(t, c.name, c.content)
		if got != c.want {
			t.Errorf("%q: got %q, want %q", c.content, got, c.want)
		}
	}
}

func TestWordOnTheWebNamesItsTextOtherwise(t *testing.T) {
	file := topicstest.Zip(t, map[string]string{
		"_rels/.rels": `<Relationships><Relationship Type="x/officeDocument" Target="/word/document2.xml"/>` +
			`</Relationships>`,
		"word/document2.xml": `<document><body><p><r><t>Ink</t></r></p><p><r><t>Oil</t></r></p></body></document>`,
	})
	if got := summaryOf(t, "a.docx", string(file)); got != "Ink|Oil" {
		t.Errorf("got %q", got)
	}
}

func TestForeignFormatsAreNamed(t *testing.T) {
	zip := func(parts map[string]string) string { return string(topicstest.Zip(t, parts)) }
	for _, c := range []struct{ name, content, want string }{
		{"a.xls", "\xd0\xcf\x11\xe0", "old or password-protected"},
		{"a.txt", "%PDF-1.4\n", "the PDF is damaged"},
		{"cut.docx", zip(map[string]string{"word/document.xml": ""})[:60], "the Word document is damaged"},
		{"a.docx", zip(map[string]string{"_rels/.rels": "", "word/document.xml": ""}), "the Word document is damaged"},
		{"a.odt", zip(map[string]string{"mimetype": "text", "content.xml": ""}), "OpenDocument text"},
		{"a.zip", zip(map[string]string{"a.csv": ""}), "a zip archive"},
		{"a.txt", "<ul>\n<li>Ink</li>\n</ul>\n", "HTML"},
		{"a.tex", "% notes\n\\section{Ink}\n", "LaTeX"},
		{"a.yaml", "- name: Ink\n  minutes: 5\n", "YAML"},
		{"a.jsonl", "{}\n{}\n", "JSON"},
	} {
		got := summaryOf(t, c.name, c.content)
		if !strings.Contains(got, " is ") || !strings.Contains(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}
