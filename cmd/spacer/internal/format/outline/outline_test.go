package outline

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/format/textfile"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/topics/topicstest"
)

// spellings are one outline, as different people type it.
var spellings = map[string]string{
	"headings":       "# Exam\n\n## Biology\n\n- Cells\n- Genes\n\n## Physics\n\n* Waves\n",
	"only headings":  "# Biology\n## Cells\nSome notes on the cell and its parts.\n## Genes\n# Physics\n## Waves",
	"underlined":     "Biology\n=======\n- Cells\n- Genes\n\nPhysics\n=======\n- Waves",
	"bare, headed":   "## Biology ##\nCells\nGenes\n\n##Physics\nWaves",
	"bold labels":    "**Biology**\n- Cells\n- Genes\n\n**Physics:**\n- Waves",
	"colons":         "Biology:\nCells\nGenes\n\nPhysics:\nWaves",
	"brackets":       "[Biology]\nCells\nGenes\n\n(Physics)\nWaves",
	"nested":         "- Biology\n  - Cells\n  - Genes\n- Physics\n    + Waves",
	"tabs":           "Biology\n\tCells\n\tGenes\nPhysics\n\tWaves",
	"decimal":        "1 Biology\n1.1 Cells\n1.2 Genes\n2 Physics\n2.1 Waves",
	"letters":        "1. Biology\na) Cells\nb) Genes\n2. Physics\na) Waves",
	"roman":          "I. Biology\nA. Cells\nB. Genes\nII. Physics\nA. Waves",
	"word processor": "•\tBiology\no\tCells\no\tGenes\n•\tPhysics\no\tWaves",
	"tree":           "Biology\n├── Cells\n└── Genes\nPhysics\n└── Waves",
	"checkboxes":     "# Biology\n- [x] Cells\n- [ ] Genes\n# Physics\n☐ Waves",
	"front matter": "---\ntitle: Exam\n---\n<!-- a\n- b -->\n# Biology\n- Cells\n```\n- code\n```\n- Genes\n# " +
		"Physics\n- Waves",
	"contents": "# Exam\n## Contents\n- [Biology](#biology)\n- [Physics](#physics)\n## Biology\n- Cells\n- " +
		"Genes\n## Physics\n- Waves",
}

func TestSpellingsAgree(t *testing.T) {
	for name, text := range spellings {
		list, err := Read("x.md", text, Options{})
		got := topicstest.Summary(list)
		if err != nil || got != "Biology>Cells|Biology>Genes|Physics>Waves" {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
		want := name != "colons" && name != "brackets"
		if Looks(text) != want {
			t.Errorf("%s: Looks is %v", name, !want)
		}
	}
}

func TestStructure(t *testing.T) {
	for text, want := range map[string]string{
		"Law\n\t->tort\n\t=> land":                          "Law>tort|Law>land",
		"#LAW NOTES\n- Tort":                                "LAW NOTES>Tort",
		"1. Law of tort:\n    duty\n    harm":               "Law of tort>duty|Law of tort>harm",
		"Day 1: Tort\n\nDay 2: Land\n\nMock":                "Day 1: Tort|Day 2: Land|Mock",
		"Law\n\nDay 1: Tort\n\nDuty\nHarm\n\nDay 2\n\nLand": "Day 1: Tort>Duty|Day 1: Tort>Harm|Day 2>Land",
		"# Law\n{:.no_toc}\n* TOC\n{:toc}\n\n- Tort":        "Law>Tort",
		"- Cells ✅\n- Genes✔️":                              "Cells|Genes",
		"\t\t\t\tLaw\n• Tort\n\n\t\t\t\tArt\n• Oil":         "Law>Tort|Art>Oil",
		"7. Cells\n8 Genes\n9\n10.Waves\n11.":               "Cells|Genes|Waves",
		"Cells\nGenes\n\nPart 2:-\n\nWaves":                 "Cells|Genes|Part 2>Waves",
		"Cells\nGenes\nWaves":                               "Cells|Genes|Waves",
		"A\n  1.1 B\n  1.2 C\nD\n  2.1 E":                   "A>B|A>C|D>E",
		"My topics\n\nCells\nGenes":                         "Cells|Genes",
		"# Exam\n- Cells\n- Physics\n  - Waves":             "Exam>Cells|Physics>Waves",
		"# A\n## B\n- C\n  - D\n# E\n- F":                   "A / B / C>D|E>F",
		"- Cells\n - Genes\n- Waves":                        "Cells|Genes|Waves",
		"- Cells\n- cells\n- Cells (2)":                     "Cells|cells (3)|Cells (2)",
		"- Cells, genes,\n  and proteins\n- Waves":          "Cells, genes, and proteins|Waves",
		"E. coli\n2.4 GHz radio\n3 laws\n#include":          "E. coli|2.4 GHz radio|3 laws|#include",
	} {
		list, err := Read("x.md", text, Options{})
		got := topicstest.Summary(list)
		if err != nil || got != want {
			t.Errorf("%q: got %q, %v; want %q", text, got, err, want)
		}
	}
}

func TestMarkupIsRemoved(t *testing.T) {
	for text, want := range map[string]string{
		"[x] [**Cells**](a_(b).md) ![](c.png)":   "Cells",
		"[Cells][c] and a[i][j]":                 "Cells and a[i][j]",
		"[[notes/c|Cells]] ~~old~~ &amp; \\*":    "Cells old & *",
		"<a href=x>Cells</a><br>Genes":           "Cells Genes",
		"Cells - https://example.org/a_b":        "Cells",
		"`*p` and Box<T> in __init__ with 2*3*4": "*p and Box<T> in __init__ with 2*3*4",
		"=SUM(A1) 細胞 🧬":                          "=SUM(A1) 細胞 🧬",
	} {
		list, err := Read("x.md", "- "+text+"\n\n[C]: c.md", Options{})
		got := topicstest.Summary(list)
		if err != nil || got != want {
			t.Errorf("%q: got %q, %v; want %q", text, got, err, want)
		}
	}
}

func TestLinesLeftOutAreReported(t *testing.T) {
	list, err := Read("x.md", "# Exam\nRead all of these before the exam.\n\n- Cells\n- Genes\n\n"+
		"https://example.org\n\n| a | b |\n|---|---|", Options{})
	if err != nil || topicstest.Summary(list) != "Exam>Cells|Exam>Genes" || list.Topics[1].Place != "x.md line 5" ||
		len(list.Notices) != 3 {
		t.Fatalf("got %+v, %v", list, err)
	}
	for i, want := range []string{`x.md line 2: left out "Read all`, `x.md line 7: left out "https:`,
		`x.md line 9: left out "| a`} {
		if !strings.HasPrefix(topicstest.Said(list.Notices[i]), want) {
			t.Errorf("got %q, want %q", list.Notices[i], want)
		}
	}
}

func TestDoubtsAreReported(t *testing.T) {
	for text, want := range map[string]int{
		"- Tort\n- Tort": 1,
		"- Tort\n  - It needs a duty first.\n  - The harm must be real.": 1,
		"Law\nTort\nLand\n\nArt\nOil\nInk":                               1,
		"Law:\nTort\nLand\n\nArt:\nOil\nInk":                             0,
		"Tort\nLand\nWills\n\nOil":                                       0,
	} {
		list, err := Read("x.txt", text, Options{})
		if err != nil || len(list.Notices) != want {
			t.Errorf("%q: got %q, %v", text, list.Notices, err)
		}
	}
}

func TestRemarksAreNoUnits(t *testing.T) {
	list, err := Read("x.md", "Note:\nThe list below may change before the exam.\nAsk if unsure.\n\n"+
		"# Law\n- Tort\n- Land\n- Wills\n- Crime", Options{})
	if err != nil || topicstest.Summary(list) != "Law>Tort|Law>Land|Law>Wills|Law>Crime" {
		t.Errorf("got %q, %v", topicstest.Summary(list), err)
	}
	list, err = ReadOrg("x.org", "* Law\n** Tort\n- ask about the second case\n** Land\n- Leases", Options{})
	if err != nil || topicstest.Summary(list) != "Law>Tort|Land>Leases" {
		t.Errorf("got %q, %v", topicstest.Summary(list), err)
	}
}

func TestReadRefuses(t *testing.T) {
	var deep strings.Builder
	for i := range limit.Nesting + 1 {
		deep.WriteString(strings.Repeat("\t", i) + "- a\n")
	}
	for text, want := range map[string]string{
		"- a\n```\n- b":  "x.md line 2: this code block is never closed",
		"- a\n<!--\n- b": "x.md line 2: this comment is never closed",
		deep.String():    "x.md line 33: over the limit of 32 levels",
		"- " + strings.Repeat("é", limit.NameRunes+1): "x.md line 1: over the limit of 1000 characters",
		strings.Repeat("a\n", limit.Rows+1):           "over the limit of 250000 lines",
	} {
		if _, err := Read("x.md", text, Options{}); err == nil || !strings.Contains(topicstest.Failure(err), want) {
			t.Errorf("%.30q: got %v, want %q", text, err, want)
		}
	}
}

func TestTablesDoNotLookLikeOutlines(t *testing.T) {
	for _, text := range []string{"", "Cells\nGenes", "# Exam\nname,minutes\nCells,20\nGenes,30",
		"1. Cells\t20\n2. Genes\t30"} {
		if Looks(text) {
			t.Errorf("%q looks like an outline", text)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, text := range spellings {
		f.Add(text)
	}
	f.Add("- [**a**][b] <i>c</i> `d` [[e|f]] &#x41; <g:h>\n\n[b]: b.md\n|a|\n|-|")
	f.Fuzz(func(t *testing.T, data string) {
		text, err := textfile.Encoding{}.Decode([]byte(data))
		if err != nil {
			return
		}
		Looks(text)
		list, err := Read("x.md", text, Options{})
		if (err == nil) == (len(list.Topics) == 0) {
			t.Fatalf("got %d topics and %v", len(list.Topics), err)
		}
		seen := map[[2]string]bool{}
		for _, unit := range list.Topics {
			id := [2]string{parse.NameKey(unit.Subject), parse.NameKey(unit.Name)}
			if id[1] == "" || seen[id] || !utf8.ValidString(unit.Name) ||
				utf8.RuneCountInString(unit.Name) > limit.NameRunes {
				t.Errorf("bad or repeated name %q in subject %q", unit.Name, unit.Subject)
			}
			seen[id] = true
		}
	})
}
