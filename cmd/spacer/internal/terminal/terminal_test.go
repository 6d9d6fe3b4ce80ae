package terminal

import (
	"strings"
	"testing"
)

func expect(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func TestSafe(t *testing.T) {
	for text, want := range map[string]string{
		"\x1b[31mred\x1b]0;title\a":  "␛[31mred␛]0;title␇",
		"a\r\nb\nc\td\u2028e\u0085f": "a b c d e f",
		"\x00\b\x7f":                 "␀␈␡",
		"\u009b2J \x9b2J":            "\ufffd2J \ufffd2J",
		"a\u202eb\u2066c":            "a\ufffdb\ufffdc",
		"細胞 👩\u200d🔬 =1,2; <b>":      "細胞 👩\u200d🔬 =1,2; <b>",
	} {
		expect(t, Safe(text), want)
	}
}

func TestWidth(t *testing.T) {
	for text, want := range map[string]int{"": 0, "cell": 4, "細胞": 4, "👩\u200d🔬": 2, "e\u0301": 1, "🇫🇷": 2} {
		if got := Width(text); got != want {
			t.Errorf("Width(%q) = %d, want %d", text, got, want)
		}
	}
}

func TestWrap(t *testing.T) {
	expect(t, Wrap("one two three four", 9), "one two\nthree\nfour")
	expect(t, Wrap("one two three four", 0), "one two three four")
	expect(t, Wrap("a\n\n  try --min-reviews 2\n", 16), "a\n\n  try\n  --min-reviews\n  2\n")
	expect(t, Wrap("see /a/very/long/path now", 8), "see\n/a/very/long/path\nnow")
	expect(t, Wrap("細胞の構造と働き", 6), "細胞の\n構造と\n働き")
}

func written(table Table, width int) string {
	var out strings.Builder
	table.Write(&out, width)
	return out.String()
}

func TestTableAligns(t *testing.T) {
	table := Table{Header: []string{"unit", "", "time", "note"}, Right: []int{2}, Indent: 1, Rows: [][]string{
		{"細胞 🧬", "", "5m", ""},
		{"a\nb\x1b", "", "1h30m", "late"},
		{"short"},
		{},
	}}
	expect(t, written(table, 0), " unit      time  note\n 細胞 🧬     5m\n a b␛     1h30m  late\n short\n\n")
	expect(t, table.Rows[1][0], "a\nb\x1b")
	expect(t, written(Table{}, 80), "")
}

func TestTableShortensOnlyText(t *testing.T) {
	table := Table{Right: []int{2}, Rows: [][]string{
		{"2027-05-12", "The structure of the cell", "123456789012"},
		{"2027-05-13", "細胞の構造と働きについて", "1"},
	}}
	expect(t, written(table, 40), "2027-05-12  The structure…  123456789012\n2027-05-13  細胞の構造と…              1\n")
	expect(t, written(table, 1), "2027-05-12  The struc…  123456789012\n2027-05-13  細胞の構…              1\n")
	if strings.Contains(written(table, 0), ellipsis) {
		t.Error("a table in a pipe was shortened")
	}
}
