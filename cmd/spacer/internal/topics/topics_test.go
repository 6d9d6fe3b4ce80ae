package topics

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
	"github.com/spacer/spacer/cmd/spacer/internal/topics/topicstest"
)

var topicCases = map[string]struct{ text, want string }{
	"a plain date is not read": {"date,topic\n2027-05-12,Cells\n", "Cells"},
	"a time of day":            {"time,topic\n9:00,Cells\n10:30,Genes\n", "Cells | Genes"},
	"an exam ends study":       {"topic,exam date\nCells,12 May\n", "Cells/2027-05-11"},
	"only subjects":            {"Subject,Hours\nLaw,2\n", "Law/2h0m0s"},
	"no header":                {"1,Cells,30\n2,Genes,45\n", "Cells/30m0s | Genes/45m0s"},
	"no header, subject first": {
		"Biology,Cells\nBiology,Enzymes\nChem,Moles\n", "Biology/Cells | Biology/Enzymes | Chem/Moles",
	},
	"no header, subject last": {
		"Cells,Biology\nEnzymes,Biology\nMoles,Chem\n", "Biology/Cells | Biology/Enzymes | Chem/Moles",
	},
	"no header, one repeat": {
		"Bio,Cells,5\nLaw,Tort,6\nArt,Oil,7\nBio,Genes,8\n",
		"Bio/Cells/5m0s | Law/Tort/6m0s | Art/Oil/7m0s | Bio/Genes/8m0s",
	},
	"subjects written once": {"Module,Topic\nBio,Cells\n,Genes\nLaw,\n,Tort\n", "Bio/Cells | Bio/Genes | Law/Tort"},
	"a subject left empty":  {"name,subject\nCells,Bio\nTort,\n", "Bio/Cells | Tort"},
	"a mis-headed subject": {
		"Question,Bio\nCells,Bio\nGenes,Bio\nTort,Law\nWills,Law\n", "Bio/Cells | Bio/Genes | Law/Tort | Law/Wills",
	},
	"reviews merge": {
		"Topic,Hours,Type\nCells,2,learning\nGenes,1,learning\ncells,0.5,review_1\n",
		"Cells/2h0m0s/30m0s | Genes/1h0m0s",
	},
	"groups tell apart": {
		"Unit,Topic,Subtopic\nMaths,Sets,Laws\nMaths,Sets,Venn\nMaths,Logic,Laws\n",
		"Maths/Laws (Sets) | Maths/Venn | Maths/Laws (Logic)",
	},
	"copies and repeats": {"name,minutes\nCells,5\nCells,5\nCells,6\n", "Cells/5m0s | Cells (2)/6m0s"},
	"a scheme of work": {
		"lesson,date,new,revisited\n1,2027-05-12,Cells; Genes,\n2,2027-05-13,,Cells\n", "Cells | Genes",
	},
	"gaps like a date": {"name,gaps\nCells,\"1,3,14\"\n", "Cells/1,3,14"},

	"a parted header":     {"Topic,Hours,\n,Study,Revision\nTort,2,1\n", "Tort/2h0m0s/1h0m0s"},
	"a merged header":     {"Topic,Time (h),Time (h)\nTopic,Learn,Review\nTort,2,1\n", "Tort/2h0m0s/1h0m0s"},
	"a unit above":        {",Hours,\nTopic,Learn,Review\nTort,2,1\n", "Tort/2h0m0s/1h0m0s"},
	"a translated header": {"Sujet,Durée\nTopic,Hours\nTort,2\n", "Tort/2h0m0s"},
	"a bare sum":          {"name,minutes\nTort,5\nWills,6\n,11\n", "Tort/5m0s | Wills/6m0s"},
	"a sum on top":        {"name,minutes\nTotal for the term,11\nTort,5\nWills,6\n", "Tort/5m0s | Wills/6m0s"},
	"a stale sum":         {"name,minutes\nTort,5\nWills,6\nTotal revision time,20\n", "Tort/5m0s | Wills/6m0s"},
	"a topic like a sum":  {"name,minutes\nTort,5\nTotal war,5\n", "Tort/5m0s | Total war/5m0s"},
	"subtotals": {
		"subject,name,minutes\nLaw,Tort,5\nLaw,Law total,5\nArt,Oil,7\nArt,Ink,1\nArt subtotal,,8\n,,13\n",
		"Law/Tort/5m0s | Art/Oil/7m0s | Art/Ink/1m0s",
	},
	"side by side":        {"Topic,Mins,Topic,Mins\nTort,5,Oil,7\nWills,6\n", "Tort/5m0s | Wills/6m0s | Oil/7m0s"},
	"titles side by side": {"Law,,,Art\nTopic,Mins,,Topic,Mins\nTort,5,,Oil,7\n", "Law/Tort/5m0s | Art/Oil/7m0s"},
	"a summary beside":    {"Topic,,Subject,Hours\nTort,,Law,9\nWills\n", "Tort | Wills"},
	"an empty column":     {"Topic,,Subject,Mins\nTort,,Law,9\nOil,,Art,7\n", "Law/Tort/9m0s | Art/Oil/7m0s"},
	"a column a subject": {
		"Law,Art\nTort,Oil\nWills,Ink\nLand\n", "Law/Tort | Law/Wills | Law/Land | Art/Oil | Art/Ink",
	},
	"a title and topics":   {"Title,Topics\nMaps,Scale; keys\n", "Maps"},
	"links":                {"Topic\n[Sets](/a.html)\nf[i](x)\n", "Sets | f[i](x)"},
	"headings":             {"front;back\n## Pets\nkat;cat\n## Food\nei;egg\n", "Pets/kat/true | Food/ei/true"},
	"a count starts again": {"Law\nNo,Topic\n1,Tort\n2,Land\n,Art\n1,Oil\n", "Law/Tort | Law/Land | Art/Oil"},
	"a row with no count":  {"No,Topic\n1,Tort\n,Mock\n2,Land\n...,...\n", "Tort | Mock | Land"},
	"a staircase":          {"Law,,\n,Tort,\n,,Duty\n,,Harm\n,Land,\n", "Law / Tort/Duty | Law / Tort/Harm | Law/Land"},
	"a header comes again": {"No,Topic,Link,Note\n1,Tort\nNo,Topic,Link\n2,Oil\n", "Tort | Oil"},
	"HTML":                 {"Topic\n<b>Sets</b><br/>Maps\nThe <br> tag\n", "Sets; Maps | The <br> tag"},
	"longer headers":       {"Target word,Its meaning\nkat,cat\n", "kat/true"},
	"a deck's intervals":   {"front,back,interval\nkat,cat,0\n", "kat/true"},
	"chapters to read":     {"Topic,Chapter\nSets,\nMaps,\"1, 4\"\n", "Sets | Maps"},
	"a remark":             {"Topic,Mins\nSets,5\n(with proofs),\n(a) Maps,\n", "Sets/5m0s | (a) Maps"},
	"numbered headings": {
		"Unit 1\nTort\nLand\nUnit 2\nOil\nInk\n", "Unit 1/Tort | Unit 1/Land | Unit 2/Oil | Unit 2/Ink",
	},
	"numbered topics": {"Unit 1\nUnit 2\nMock\n", "Unit 1 | Unit 2 | Mock"},
	"answers repeat":  {"Why?,Air\nHow?,Air\nWho?,Ann\n", "Why?/true | How?/true | Who?/true"},
	"long backs repeat": {
		"big," + strings.Repeat("so ", 12) + "\nhuge," + strings.Repeat("so ", 12), "big/true | huge/true",
	},
	"a Korean header":      {"과목,내용,시간\n수학,집합,40\n", "수학/집합/40m0s"},
	"time in hours":        {"項目,時間\n集合,1.5\n", "集合/1h30m0s"},
	"time with its unit":   {"項目,時間(分)\n集合,5\n", "集合/5m0s"},
	"another script":       {"Λέξη,Νόημα\nένα,one\nδύο,two\nτρία,three\n", "ένα | δύο | τρία"},
	"cards":                {"Term,Definition\nTort,A wrong\n", "Tort/true"},
	"cards by language":    {"Dutch,English\nkat,cat\nhond,dog\n", "kat/true | hond/true"},
	"one language named":   {"No,Noun,Plural,English\n1,kat,katten,cat\n2,hond,,dog\n", "kat/true | hond/true"},
	"cards with no header": {"kat,cat\nhond,dog\n", "kat/true | hond/true"},
	"cards with minutes":   {"front,back,minutes\nkat,cat,2\n", "kat/2m0s"},
	"a defined topic":      {"Topic,Definition\nTort,A wrong\n", "Tort"},
	"a language subject": {
		"Maths,Sets\nEnglish,Reading\nEnglish,Odes\n", "Maths/Sets | English/Reading | English/Odes",
	},
	"no sub-topic": {
		"Topic,Subtopic\nSets,Laws\nSets,Venn\nProof,\nLogic,Gates\n",
		"Sets/Laws | Sets/Venn | Proof/Proof | Logic/Gates",
	},
	"flags under a name": {"English,Meaning,New\ncat,kat,0\ndog,hond,0\n", "cat/true | dog/true"},
	"ranges of dates":    {"6-8 June,Tort\nJune 13-15,Land\n28 June - 2 July,Wills\n", "Tort | Land | Wills"},
	"a count in the names": {"Topic\nLaw\n1. Tort\n2. Land\nArt\n1. Oil\n",
		"Law/1. Tort | Law/2. Land | Art/1. Oil"},
	"commas with no quotes":    {"Topic,Mins\nAcids, bases,5\nSalts,7\n", "Acids, bases/5m0s | Salts/7m0s"},
	"spaces after some commas": {"Topic,Subject\nTort, Law\nOil,Art\nInk\n", "Law/Tort | Art/Oil | Ink"},
	"plural headers":           {"Subjects,Topics\nLaw,Tort\n,Land\n,Wills\n", "Law/Tort | Law/Land | Law/Wills"},
	"subjects are the finest":  {"Track,Subject\nA b,Tort\nA b,Land\nA b,Wills\n", "Tort | Land | Wills"},
	"a count of units":         {"Topic,Units\nTort,5\nLand,5\n", "Tort | Land"},
	"headers amid prose": {
		"Git, merges, forks\nSQL, joins, keys, views\nPython, modules, classes\nBash\n",
		"Git, merges, forks | SQL, joins, keys, views | Python, modules, classes | Bash",
	},
	"activities and their aims": {"Activity,Objective\nSets,Know a set\nMaps,\n", "Sets | Maps"},
	"a subject comes back": {
		"Subject,Topic\nLaw,Aa\n,Bb\n,Cc\nArt,Dd\n,Ee\n,Ff\nLaw,Gg\n,Hh\n,Ii\n",
		"Law/Aa | Law/Bb | Law/Cc | Art/Dd | Art/Ee | Art/Ff | Law/Gg | Law/Hh | Law/Ii",
	},
	"subjects by their codes": {"Course code,Topic\n71,Aa\n71,Bb\n85,Cc\n85,Dd\n", "71/Aa | 71/Bb | 85/Cc | 85/Dd"},
	"decimal numbers": {"No,Topic\n1,Law\n1.1,Tort\n1.2,Land\n2,Art\n2.1,Oil\n",
		"Law/Tort | Law/Land | Art/Oil"},
	"a lesson put between": {"No,Topic\n1,Tort\n1.1,Duty\n2,Land\n", "Tort | Duty | Land"},
	"timed details": {
		"Topic,Detailed item,Mins\nLaw,Tort,5\n,Land,6\n,Wills,8\nArt,Oil,7\n",
		"Law/Tort/5m0s | Law/Land/6m0s | Law/Wills/8m0s | Art/Oil/7m0s",
	},
	"a status is no header":  {"Done,Tort\nDone,Land\n,Wills\n", "Tort | Land | Wills"},
	"a grid under a caption": {"Level,Basic,,,,,\nAb,Cd,Ef,Gh,Ij,Kl,Mn\n", "error: add --grid"},
	"a pasted outline":       {"Law\n• Tort\n• Land\nArt\n• Oil\n", "Law/Tort | Law/Land | Art/Oil"},
	"commas between tabs": {
		"Starts a block\tbegin\nAs in while, class, module, until\tend\n",
		"Starts a block/true | As in while, class, module, until/true",
	},
	"cards by their sides":  {"Side 1,Side 2\nkat,cat\nhond,dog\n", "kat/true | hond/true"},
	"keywords are no names": {"Course,Keywords\nTort,duty\nLand,lease\n", "Tort | Land"},
	"numbers under a topic": {"Topic,Covers\n1.1,Sets\n1.2,Maps\n", "error: no column plainly holds the names"},
	"a count runs on": {
		"No,Topic\n,Law\n1,Tort\n2,Land\n,Art\n3,Oil\n", "Law/Tort | Law/Land | Art/Oil",
	},
	"remarks in braces":      {"Topic {all},Time {rough}\nTort,2h\n", "Tort/2h0m0s"},
	"a few remarks by links": {"http://a.b/1,\nhttp://a.b/2,Hard one\nhttp://a.b/3,\n", "error: no column plainly"},

	"subjects or backs": {
		"kat,cat\npoes,cat\nhond,dog\nvis,fish\n", "error: --column subject=2 or --column back=2",
	},
	"a grid with no header": {"Ab,Cd,Ef,Gh,Ij,Kl,Mn\nAb,Op,Qr,St,Uv,Wx\n", "error: add --grid"},
	"numbers for names":     {"Lesson,Description\n1,Sets\n2,Maps\n", "error: no column plainly holds the names"},
	"a header or not":       {"Μάθημα,Θέμα\nΧημεία,Οξέα\nΧημεία,Άλατα\n", "error: add --column 'name=Θέμα'"},
	"subjects, no names":    {"Course,Hours\nLaw,2\nLaw,3\nArt,1\n", "error: 'Course' repeats, as subjects do"},
	"subjects and tasks":    {"Course,Kind\nLaw,\nLaw,\nLaw,task\nArt,\n", "error: 'Course' repeats, as subjects do"},
	"a gap made a date":     {"name,gaps\nCells,03-Jan\n", `error: t.csv line 2: gaps "03-Jan" is a date`},
	"a gap made a serial":   {"name,gaps\nCells,46390\n", "error: format the column as text"},
	"bad minutes": {
		"name,minutes\nCells,5\nGenes,2o\n", `error: t.csv line 3: minutes "2o" is not a length of time`,
	},
	"no minutes":      {"name,minutes\nCells,0\n", "error: no time at all"},
	"no name":         {"name,minutes\nCells,5\n,6\n", "error: t.csv line 3: the name is missing"},
	"a long name":     {"name\n" + strings.Repeat("é", 1001), "error: limit of 1000 characters"},
	"an unclear date": {"name,deadline\nCells,03/04/2027\n", "error: --date-order"},
	"dates crossed":   {"name,earliest,deadline\nCells,2027-05-12,2027-05-01\n", "error: leaves no day"},
	"a grid":          {grid, "error: add --grid"},
}

const grid = "Week,Mon,Tue,Wed\n2027-05-10,Cells,Genes,-\n2027-05-17,Tort,,Cells\n"

func TestTopicTables(t *testing.T) {
	for name, c := range topicCases {
		t.Run(name, func(t *testing.T) { expectTopics(t, "t.csv", c.text, testOptions, c.want) })
	}
}

func TestFlagsSettleDoubts(t *testing.T) {
	expectTopics(t, "t.csv", grid, table.Options{Grid: true}, "Cells | Genes | Tort")
	expectTopics(t, "t.csv", "name,due\nCells,03/04/2027\n", table.Options{DateOrder: "mdy"}, "Cells/2027-03-04")
	expectTopics(t, "t.txt", "Was,Wann,Viel\nCells,2027-05-12,2\n",
		table.Options{Columns: []string{"name=Was", "earliest=Wann", "hours=Viel"}}, "Cells/2h0m0s/2027-05-12")
}

func TestAListSaysWhatItTook(t *testing.T) {
	list, err := Topics(save(t, "t.csv", "Topic,gaps,minuets\nCells,,30\n"), Options{})
	if err != nil || list.Source != "names from column 'Topic', gaps from column 'gaps'" ||
		!maps.Equal(list.Given, field.Set{field.Gaps: true}) ||
		len(list.Notices) != 1 || !strings.Contains(topicstest.Said(list.Notices[0]), "not read: 'minuets'") {
		t.Errorf("got %+v, %v", list, err)
	}
}

func TestRanksAreNotOfferedAsDates(t *testing.T) {
	list, err := Topics(save(t, "t.csv", "Position,Topic\n46001,Tort\n46002,Wills\n"), Options{})
	if err != nil || strings.Contains(topicstest.Said(list.Notices...), "dates") {
		t.Errorf("got %q, %v", list.Notices, err)
	}
}

func FuzzTables(f *testing.F) {
	for _, c := range topicCases {
		f.Add(c.text[:min(len(c.text), 200)], c.text == grid)
	}
	for _, c := range lessonCases {
		f.Add(c.text, false)
	}
	f.Fuzz(func(t *testing.T, text string, isGrid bool) {
		o := testOptions
		o.Grid = isGrid
		file := File{path: "t", Format: Separated, text: text}
		guessFormat(text, "", topicRoles(), o)
		_, _, _ = tableEntries(file, scheduleRoles(), o)
		list, _ := tableTopics(file, topicRoles(), o)
		seen := map[reading.Identity]bool{}
		for _, u := range list.Topics {
			if seen[reading.Identify(u.Subject, u.Name)] || parse.Name(u.Name) == "" {
				t.Errorf("%q is empty or comes twice", u.Name)
			}
			seen[reading.Identify(u.Subject, u.Name)] = true
		}
	})
}

func BenchmarkTopics(b *testing.B) {
	var text strings.Builder
	text.WriteString("name,subject,minutes,review minutes,gaps,deadline\n")
	for i := range 20_000 {
		fmt.Fprintf(&text, "Topic number %d,Subject %d,30,7.5,\"1-3,3-7\",2027-05-%02d\n", i, i/500, i%28+1)
	}
	path := save(b, "t.csv", text.String())
	for b.Loop() {
		if _, err := Topics(path, Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

func TestOneLanguageHeadsManyWords(t *testing.T) {
	text := "Singular,English\n"
	for i := range 30 {
		text += fmt.Sprintf("front of %d,back of %d\n", i, i)
	}
	list, err := Topics(save(t, "t.csv", text), Options{})
	if err != nil || len(list.Topics) != 30 || !list.Topics[0].Card {
		t.Errorf("got %d, %v", len(list.Topics), err)
	}
}

func TestManyShortWordsAreCards(t *testing.T) {
	for _, text := range []string{"Glyph,Sound,Level\n", ""} {
		for i := range rune(120) {
			text += fmt.Sprintf("%c,%c,5\n", '一'+i, '가'+i)
		}
		list, err := Topics(save(t, "t.csv", text), Options{})
		if err != nil || len(list.Topics) != 120 || !list.Topics[0].Card {
			t.Errorf("got %d, %v", len(list.Topics), err)
		}
	}
}

func TestManyScatteredSubjectsAreBacks(t *testing.T) {
	var text strings.Builder
	for i := range 200 {
		fmt.Fprintf(&text, "front of %d,back of %d\n", i, i%100)
	}
	list, err := Topics(save(t, "t.csv", text.String()), Options{})
	if err != nil || !list.Topics[0].Card || list.Topics[0].Subject != "" {
		t.Errorf("got %.80v, %v", list.Source, err)
	}
}
