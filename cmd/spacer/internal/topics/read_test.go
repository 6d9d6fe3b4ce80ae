package topics

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/topics/topicstest"
	"github.com/spacer/spacer/scheduler"
)

var testOptions = table.Options{Today: scheduler.NewDate(2027, 3, 1)}

func save(t testing.TB, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// line joins the fields that are not zero.
func line(fields ...any) string {
	var parts []string
	for _, field := range fields {
		text := fmt.Sprint(field)
		if text != "" && text != "0s" && text != "false" {
			parts = append(parts, text)
		}
	}
	return strings.Join(parts, "/")
}

// expect compares lines with want, or an error with what follows "error: ".
func expect(t *testing.T, lines []string, err error, want string) {
	t.Helper()
	cause, isError := strings.CutPrefix(want, "error: ")
	if isError {
		if err == nil || !strings.Contains(topicstest.Failure(err), cause) {
			t.Errorf("got %q, %v; want %s", lines, err, want)
		}
		return
	}
	got := strings.Join(lines, " | ")
	if got != want || err != nil {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func expectTopics(t *testing.T, name, content string, o table.Options, want string) {
	t.Helper()
	list, err := Topics(save(t, name, content), Options{Options: o})
	var lines []string
	for _, u := range list.Topics {
		lines = append(lines, line(u.Subject, u.Name, u.Learn, u.Review, u.Gaps, u.After, u.Earliest, u.Deadline,
			u.Card))
	}
	expect(t, lines, err, want)
}

func TestEveryFormGivesTheSameUnits(t *testing.T) {
	const (
		tabs = "name\tsubject\tminutes\treview minutes\tgaps\tafter\tearliest\tdeadline\n" +
			"Café\tBio\t22.5\t5\t1-3\t\t2027-04-03\t2027-05-25\nR&D\tLaw\t30\t\t\tCafé\t\t\n"
		want = "Bio/Café/22m30s/5m0s/1-3/2027-04-03/2027-05-25 | Law/R&D/30m0s/Café"
	)
	german := strings.NewReplacer("\t", ";", "\n", "\r\n", "22.5", "22,5", "2027-04-03", "03.04.2027",
		"2027-05-25", "25.05.2027")
	american := strings.NewReplacer("\t", ",", "2027-04-03", "4/3/27", "2027-05-25", "5/25/27")
	for _, text := range []string{tabs, german.Replace(tabs), american.Replace(tabs)} {
		for _, e := range []encoding.Encoding{
			unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
			unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		} {
			encoded, err := e.NewEncoder().String(text)
			if err != nil {
				t.Fatal(err)
			}
			expectTopics(t, "t.csv", encoded, testOptions, want)
			expectTopics(t, "t.txt", encoded, testOptions, want)
		}
	}
	expectTopics(t, "t.xlsx", topicstest.Workbook(t, strings.Replace(tabs, "2027-04-03", "46480", 1)), testOptions, want)
}

func TestFormatsAreRecognised(t *testing.T) {
	for content, want := range map[string]string{
		"# Bio\n- Cells\n- [ ] Genes, alleles\n":          "Bio/Cells | Bio/Genes, alleles",
		"Cells, tissues\nGenes, alleles\n":                "Cells, tissues | Genes, alleles",
		"Topic\nCells\nGenes\n":                           "Cells | Genes",
		"| Topic | Hours |\n|---|---|\n| Cells | 2 |\n":   "Cells/2h0m0s",
		"Cells\t30\nGenes\t20\n":                          "Cells/30m0s | Genes/20m0s",
		"Bio\tCells\nBio\tGenes\nLaw\tTort\nLaw\tWills\n": "Bio/Cells | Bio/Genes | Law/Tort | Law/Wills",
		"chat\tcat\nchien\tdog\n":                         "chat/true | chien/true",
		"#separator:tab\n#deck:French\nchat\tcat\n":       "French/chat/true",
		`[{"name": "Cells"}]`:                             "error: is JSON",
		"BEGIN:VCALENDAR\n":                               "error: is a calendar",
	} {
		expectTopics(t, "t.txt", content, testOptions, want)
	}
}

func TestAHugeLineIsRefused(t *testing.T) {
	expectTopics(t, "t.txt", "name\n"+strings.Repeat("x", lineBytes+1), testOptions, "error: limit of 8 MB in a line")
}
