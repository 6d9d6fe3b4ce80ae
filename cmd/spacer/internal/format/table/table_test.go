package table

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/topics/topicstest"
)

var testRoles = []Role{{Name: "name", Headers: "topic"}, {Name: "subject", Spans: true},
	{Name: "minutes", Headers: "time"}}

// show lists the cells that have a role, or gives the error.
func show(t *Table, err error) string {
	if err != nil {
		return topicstest.Failure(err)
	}
	var rows []string
	for row := range t.Len() {
		rows = append(rows, t.Role("subject").Text(row)+"/"+t.Role("name").Text(row)+"/"+t.Role("minutes").Text(row))
	}
	return strings.Join(rows, " ")
}

var layouts = map[string]string{
	"plain":      "name,minutes\nCells,30\nMoles,20\n",
	"semicolons": "Est. Time (min);TOPICS\n30;Cells\n20;Moles",
	"hint":       "sep=|\nname|minutes\nCells|30\nMoles|20\n",
	"title":      "My course,,\n\nname,minutes,\n-----,-----\nCells,30\n,,\nMoles,20,,\nTotal,50\n",
	"units row":  "name\ttime\n\t(min)\nCells\t30\nname\ttime\nMoles\t20\n",
	"quotes":     "\"name\", \"minutes\"\n \"Cells\" , \"30\"\nMoles,20\n",
	"Markdown":   "```\n| name | minutes |\n|---|--:|\n| Cells | 30 |\n| Moles | 20 |\n```\n",
}

func TestLayouts(t *testing.T) {
	for name, text := range layouts {
		got := show(FromText("t", text, testRoles, Options{}))
		if got != "/Cells/30 /Moles/20" {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestColumnFlags(t *testing.T) {
	const text = "name,What,minutes\nold,new,5\n"
	for flag, want := range map[string]string{
		"name=what": "/new/5", "topic=2": "/new/5", "name=B": "/new/5", "minutes=none": "/old/",
		"name=Which": `t has no column "Which" for the name; it has 'name', 'What', 'minutes'`,
	} {
		got := show(FromText("t", text, testRoles, Options{Columns: []string{flag}}))
		if got != want {
			t.Errorf("%s: got %s, want %s", flag, got, want)
		}
	}
	for _, o := range []Options{{Columns: []string{"name"}}, {Columns: []string{"colour=1"}}, {DateOrder: "ymd"}} {
		if err := o.Check(testRoles); err == nil || message.Of(err).About.Name == "" {
			t.Errorf("%v: got %v, want a bad option", o, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"":               "t is empty",
		"name,minutes\n": "a header but no rows",
		"name,minutes\n\"a\nb\",1\n\"Cells,30\nMoles,20\n":    "t line 4: a quotation mark",
		"Mon,Tue,Wed\nCells,Moles,Waves\n":                    "add --grid",
		"name\n" + strings.Repeat("x\n", limit.Rows+1):        "limit of 250000 rows",
		"name,minutes\n" + strings.Repeat("x,", 1001) + "x\n": "limit of 1000 columns",
	} {
		got := show(FromText("t", text, testRoles, Options{}))
		if !strings.Contains(got, want) {
			t.Errorf("%.40q: got %.200s, want %s", text, got, want)
		}
	}
}

func TestWrite(t *testing.T) {
	var plain, marked strings.Builder
	rows := [][]string{{"=1+1", "'=x", "it's", "a;b", "é\"\n"}}
	if err := errors.Join(Write(&plain, rows), WriteBOM(&marked, rows)); err != nil {
		t.Fatal(err)
	}
	want := "'=1+1,''=x,it's,\"a;b\",\"é\"\"\n\"\n"
	if plain.String() != want || marked.String() != "\uFEFF"+want {
		t.Errorf("got %q and %q", plain.String(), marked.String())
	}
}

func FuzzWriteReadsBack(f *testing.F) {
	for _, name := range []string{"=1+1", "'-x", "a,b;c", "\"a\"\nb", "# x", "Total", "name"} {
		f.Add(name)
	}
	f.Fuzz(func(t *testing.T, name string) {
		name = parse.Name(name)
		if name == "" {
			return
		}
		text := format([][]string{{"date", "name", "minutes"}, {"2027-05-12", name, "5"}})
		table, err := FromText("t", text, testRoles, Options{})
		if err != nil || !slices.Equal(table.Role("name").Cells(), []string{name}) {
			t.Errorf("%q came back as %s", name, show(table, err))
		}
	})
}
