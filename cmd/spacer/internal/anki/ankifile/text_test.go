package ankifile

import (
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/format/textfile"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/topics/topicstest"
)

const fullExport = "#separator:tab\n#html:true\n#guid column:1\n#notetype column:2\n#deck column:3\n#tags column:6\n" +
	"\"#a1\"\tBasic\tFrench::Verbs\t<b>aller</b>\tto go\ttag\n" +
	"#b2\tCloze\tFrench::Verbs\t\"Il {{c1::va}}\n\"\"bien\"\"\"\t\t\n" +
	"c3\tBasic\tMaths\t\t\ttag\n"

var exports = map[string]string{
	fullExport:                                    `French::Verbs>aller|French::Verbs>Il va "bien"|Maths>Empty note`,
	"a\tb\n\nA\tc\n#include\td":                   "a|A (2)|#include",
	"a&nbsp;b,x&amp;\n\"c;d\",y":                  "a b|c;d",
	"\"To be\" is from\tHamlet\n5\" disk\tx":      `"To be" is from|5" disk`,
	"#separator:Pipe\n#deck:D\n# note\na,b|c":     "D>a,b",
	"#html:false\nThe <b> tag\t</b>":              "The <b> tag",
	"#separator:comma,,\n#deck column:3,,\na,b,C": "C>a",
	"#separator:tab\n":                            "",
}

func TestReadText(t *testing.T) {
	for text, want := range exports {
		list, err := ReadText("x.txt", text, false)
		if got := topicstest.Summary(list); err != nil || got != want {
			t.Errorf("%q: got %q, %v; want %q", text, got, err, want)
		}
	}
}

func TestReadTextCountsLines(t *testing.T) {
	list, err := ReadText("x.txt", fullExport+"# the end", false)
	if err != nil || list.Topics[2].Place != "x.txt line 10" || !list.Topics[2].Card ||
		len(list.Notices) != 1 || !strings.HasPrefix(topicstest.Said(list.Notices[0]), "x.txt line 11: left out 1 comment") {
		t.Errorf("got %+v, %v", list, err)
	}
}

func TestReadTextByDeck(t *testing.T) {
	list, err := ReadText("x.txt", fullExport, true)
	if err != nil || topicstest.Summary(list) != "French>French::Verbs|Maths>Maths" {
		t.Fatalf("got %+v, %v", list, err)
	}
	deck := list.Topics[0]
	if deck.Learn != 40*time.Second || deck.Review != 16*time.Second || deck.Card || !deck.Unordered {
		t.Errorf("got %+v", deck)
	}
	if list, err = ReadText("decks/Verbs.txt", "a\tb", true); err != nil || topicstest.Summary(list) != "Verbs" {
		t.Errorf("with no deck, got %+v, %v", list, err)
	}
}

func TestReadTextRefuses(t *testing.T) {
	for text, want := range map[string]string{
		"#separator:dash\na-b":               `x.txt line 1: separator "dash" is not known`,
		"#separator:tab\na;b\nc;d":           "x.txt line 2: the notes are separated by ';'",
		fullExport + fullExport:              "x.txt line 11: the header lines must come first",
		"#html:maybe":                        "write true or false",
		"#deck column:x":                     "not the number of a column",
		"#deck column:3\na\tb\tc\nd\te":      "x.txt line 3: the note has only 2 columns",
		"a\tb\n\"c\td\ne\t\"f\"":             `x.txt line 2: a field opens with "`,
		strings.Repeat("a\t", limit.Columns): "over the limit of 1000 columns",
	} {
		if _, err := ReadText("x.txt", text, false); err == nil || !strings.Contains(topicstest.Failure(err), want) {
			t.Errorf("%.30q: got %v, want %q", text, err, want)
		}
	}
}

func TestLooksLikeText(t *testing.T) {
	for text, want := range map[string]bool{
		fullExport: true, "#tags:a\n#deck:B\nc\td": true, "a\tb": false,
		"# Deck: French\n- a": false, "#tags: a\n- b": false,
	} {
		if LooksLikeText(text) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
}

func TestNoteName(t *testing.T) {
	for fields, want := range map[string]string{
		"<div>a&nbsp;<i>b</i>c</div>d<br>&lt;e&gt;<style>p{}</style>": "a bc d <e>",
		"{{c1::a {{c2::b::hint}} c::hint}} {{c1,2::d}}":               "a b c d",
		"<ruby>雨<rt>あめ</rt></ruby> [sound:a.mp3]":                     "雨",
		"List<T> if x<y":        "List<T> if x<y",
		"[$]x^2[/$]\x1b[0m":     "x^2 [0m",
		"<img src=a.png>|Paris": "Picture: Paris",
		"[sound:a.mp3]|":        "Sound: a.mp3",
		"{{c1::image-occlusion:rect:left=.1}}|<img src=a.png>": "Picture: a.png",
		"<br>|":                                "Empty note",
		strings.Repeat("é", 2*limit.NameRunes): strings.Repeat("é", limit.NameRunes-1) + "…",
	} {
		if got := noteName(strings.Split(fields, "|"), true); got != want {
			t.Errorf("%.40q: got %q, want %q", fields, got, want)
		}
	}
}

func FuzzReadText(f *testing.F) {
	for text := range exports {
		f.Add(text, false)
	}
	f.Add("<img src=a alt=b>[sound:c]\t{{c1::d::e}}</p>", true)
	f.Fuzz(func(t *testing.T, data string, byDeck bool) {
		text, err := textfile.Encoding{}.Decode([]byte(data))
		if err != nil {
			return
		}
		LooksLikeText(text)
		list, _ := ReadText("x.txt", text, byDeck) // an error comes with no topics
		seen := map[[2]string]bool{}
		for _, unit := range list.Topics {
			id := [2]string{parse.NameKey(unit.Subject), parse.NameKey(unit.Name)}
			if id[1] == "" || seen[id] ||
				!utf8.ValidString(unit.Name) || utf8.RuneCountInString(unit.Name) > limit.NameRunes {
				t.Errorf("bad or repeated name %q in deck %q", unit.Name, unit.Subject)
			}
			seen[id] = true
		}
	})
}
