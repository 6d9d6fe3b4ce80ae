package topics

import (
	"slices"
	"strings"
	"testing"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/topics/topicstest"
)

const exportHeader = "date,subject,unit,kind,number,minutes,status"

func TestSchedules(t *testing.T) {
	for _, c := range []struct {
		text string
		grid bool
		want string
	}{
		{exportHeader + "\n2027-05-12,Bio,Cells,learn,0,30,done\n2027-05-14,,Genes,review,2,0.333,late\n", false,
			"2027-05-12/Bio/Cells/30m0s/done/0 | 2027-05-14/Genes/20s/late/2"},
		{"Number;Date;Topic\n1;12 May;Cells\n2;;Genes\n3;TBD;Tort\n", false,
			"2027-05-12/Cells/-1 | 2027-05-12/Genes/-1"},
		{"Cells,25/04/2027\nGenes,03/05/2027\n", false, "2027-04-25/Cells/-1 | 2027-05-03/Genes/-1"},
		{"lesson,date,new,revisited\n1,2027-05-12,A; B,\n2,2027-05-13,,\"A, B\"\n3,2027-05-14,,\n", false,
			"2027-05-12/A/0 | 2027-05-12/B/0 | 2027-05-13/A/-1 | 2027-05-13/B/-1 | 2027-05-14/0"},
		{grid, true, "2027-05-10/Cells/-1 | 2027-05-11/Genes/-1 | 2027-05-17/Tort/-1 | 2027-05-19/Cells/-1"},
		{"10 May,11 May,12 May\nCells,,Genes\n", true, "2027-05-10/Cells/-1 | 2027-05-12/Genes/-1"},
		{"Mon,Tue,Wed\nCells,Genes,Tort\n", true, "error: no column gives the date"},
		{"topic\nCells\n", false, "error: no column gives the date"},
		{"date,topic\nsoon,Cells\n", false, `error: line 2: date "soon" is not a date`},
	} {
		entries, _, err := Schedule(save(t, "t.csv", c.text), table.Options{Grid: c.grid, Today: testOptions.Today})
		var lines []string
		for _, e := range entries {
			lines = append(lines, line(e.Date, e.Subject, e.Name, e.Cost, e.Status, e.Number))
		}
		expect(t, lines, err, c.want)
	}
}

// lessonCases give each entry's day of the month, subject and name, and the columns not read.
var lessonCases = []struct{ text, want, unread string }{
	{"Date,Topic 1,Topic 2,Topic 3\n10 May,Cells,Genes,\n12 May,Tort,-,Cells\n",
		"10/Cells | 10/Genes | 12/Tort | 12/Cells", ""},
	{"Lesson,Date,Slot 1,Slot 2\n1,10 May,Cells,Genes\n2,12 May,,Cells\n", "10/Cells | 10/Genes | 12/Cells", ""},
	{"Day,1st period,2nd period\n10 May,Cells,Genes\n", "10/Cells | 10/Genes", ""},
	{"Date,Topic,Topic (2),Topic C\n10 May,Cells,Genes,Tort\n", "10/Cells | 10/Genes | 10/Tort", ""},
	{"Date,Topic,Topic\n10 May,Cells,Genes\n", "10/Cells | 10/Genes", ""},
	{"Date,Topic 1,Topic 2\n10 May,Topic 1,Topic 2\n", "10/Topic 1 | 10/Topic 2", ""},
	{"Date,Topic,Starter,Review 1,Review 2\n10 May,Cells,Tort,Oil,Ink\n", "10/Cells | 10/Tort | 10/Oil | 10/Ink", ""},
	{"Date,Unit,Topic,Starter\n10 May,Bio,Cells,\n12 May,Law,Tort,Cells\n",
		"10/Bio/Cells | 12/Law/Tort | 12/Bio/Cells", ""},
	{"Date,Topic,Notes\n10 May,Cells,bring slides\n", "10/Cells", ""},
	{"Date,Topic,Plenary\n10 May,Cells,Genes\n", "10/Cells", "'Plenary' --grid"},
	{"Date,Morning,Afternoon\n10 May,Cells,Genes\n", "10/Cells", "'Afternoon' --grid"},
	{"Date,Topic,Review 1\n10 May,Cells,12 May\n", "10/Cells", "'Review 1'"},
	{"Date,Slot 1,Slot 2,Minutes\n10 May,Cells,Genes,60\n", "10/Cells | 10/Genes", "'Minutes'"},
}

// expectLessons returns the columns not read, and --grid if the notice names it.
func expectLessons(t *testing.T, text string, o table.Options, want string) (unread string) {
	t.Helper()
	entries, notices, err := Schedule(save(t, "t.csv", text), o)
	var lines []string
	for _, e := range entries {
		lines = append(lines, line(e.Date.Time().Day(), e.Subject, e.Name))
	}
	expect(t, lines, err, want)
	_, notice, _ := strings.Cut(topicstest.Said(notices...), "not read: ")
	unread, _, _ = strings.Cut(notice, ";")
	if strings.Contains(notice, "--grid") {
		unread += " --grid"
	}
	return unread
}

func TestEveryColumnIsReadOrNamed(t *testing.T) {
	asGrid := table.Options{Grid: true, Today: testOptions.Today}
	for _, c := range lessonCases {
		unread := expectLessons(t, c.text, testOptions, c.want)
		if unread != c.unread {
			t.Errorf("%q: not read: %q, want %q", c.text, unread, c.unread)
		}
		if strings.HasSuffix(c.unread, "--grid") && expectLessons(t, c.text, asGrid, "10/Cells | 10/Genes") != "" {
			t.Errorf("%q: --grid leaves a column unread", c.text)
		}
	}
	for _, header := range []string{"Starter", "Recap", "Retrieval", "Review", "Revisit", "Review topics"} {
		expectLessons(t, "Date,Topic,"+header+"\n10 May,Cells,\n12 May,Genes,Cells\n", testOptions,
			"10/Cells | 12/Genes | 12/Cells")
	}
	one := table.Options{Columns: []string{"name=Topic 2"}, Today: testOptions.Today}
	expectLessons(t, lessonCases[0].text, one, "10/Genes")
}

func TestExportedNamesComeBackUnchanged(t *testing.T) {
	names := []string{
		"<script>x</script>", "=1+1", "'=1", "-", "n/a", "a,b", "a; b", "two\nlines", `"quoted" once`, "\x1b[31mred",
		"細胞 👩‍🔬", "Total", "2027-05-12", "1-3", "007", "# one", "two  spaces", "unit",
	}
	export := [][]string{strings.Split(exportHeader, ",")}
	for _, name := range names {
		export = append(export, []string{"2027-05-12", name, name, "learn", "0", "30", "planned"})
	}
	scheme := [][]string{{"lesson", "date", "new", "revisited"}, {"1", "2027-05-12", JoinNames(names), ""}}
	for _, rows := range [][][]string{export, scheme} {
		var text strings.Builder
		if err := table.WriteBOM(&text, rows); err != nil {
			t.Fatal(err)
		}
		entries, notices, err := Schedule(save(t, "t.csv", text.String()), testOptions)
		var got []string
		for _, e := range entries {
			got = append(got, e.Name)
		}
		if !slices.Equal(got, names) || len(notices) > 0 {
			t.Errorf("under %q got %q, %q, %v", rows[0], got, notices, err)
		}
	}
}
