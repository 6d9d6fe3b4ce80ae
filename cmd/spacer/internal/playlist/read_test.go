package playlist

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/topics/topicstest"
)

var testOptions = table.Options{Today: today}

func TestTracks(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"t.csv", "Song;Artist;Genre;Time;File\n1999;Ants;gold;3:45;e\u0301.mp3\n", "1999/Ants/gold/e\u0301.mp3/3m45s"},
		{"t.csv", "title,length\nRain,215\nIdent,8\n", "Rain/3m35s | Ident/8s"},
		{"t.csv", "title,duration_ms\nRain,215000\n", "Rain/3m35s"},
		{"t.csv", "chore,length\nDishes,20\n", "Dishes/20m0s"},
		{"t.csv", "meal,duration\nStew,90\n", "Stew/1h30m0s"},
		{"t.csv", "name,duration\nRain,180\nSnow,300\n", "Rain/3m0s | Snow/5m0s"},
		{"t.csv", "title,length\nIdent,8\nSting,5\nRain,215\n", "Ident/8s | Sting/5s | Rain/3m35s"},
		{"t.csv", "title,length\nNews,20\n", "error: add --column seconds=length or --column minutes=length"},
		{"t.csv", "title,seconds\nIdent,8\n", "Ident/8s"},
		{"t.csv", "chore,seconds\nOn call,86400\n", "On call/24h0m0s"},
		{"t.csv", "path,artist\nC:\\Rain.mp3,Ants\n", `Rain/Ants/C:\Rain.mp3`},
		{"t.txt", "Smith, Ann\n\nLee, Bo\nSmith, Ann\n", "Smith, Ann | Lee, Bo | Smith, Ann"},
		{"t.md", "# Daily\n- Dishes\n# Weekly\n- Bins\n", "Dishes/Daily | Bins/Weekly"},
		{"t.txt", "#EXTM3U\n#EXTINF:215,Ants - Rain\na.mp3\n", "Rain/Ants/a.mp3/3m35s"},
		{"t.csv", "title,length\nRain,long\n", `error: line 2: length "long" is not`},
		{"t.csv", "title,artist\nRain,Ants\n,Bees\n", "error: line 3: the title is missing"},
		{"t.csv", "Rain,Ants\nSnow,Bees\n", "error: no header"},
		{"t.txt", "\n", "error: no titles"},
	} {
		expectTracks(t, c.name, c.text, testOptions, c.want)
	}
}

// expectTracks compares the rows with want, or an error with what follows "error: ".
func expectTracks(t *testing.T, name, text string, o table.Options, want string) {
	t.Helper()
	f, err := Read(save(t, filepath.Join(t.TempDir(), name), text), o)
	cause, isError := strings.CutPrefix(want, "error: ")
	if isError || err != nil {
		if !isError || err == nil || !strings.Contains(topicstest.Failure(err), cause) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
		return
	}
	var lines []string
	for _, row := range f.Rows {
		fields := []string{row.Title, row.Artist, row.Category, row.Path, row.Length.String()}
		fields = slices.DeleteFunc(fields, func(field string) bool { return field == "" || field == "0s" })
		lines = append(lines, strings.Join(fields, "/"))
	}
	expect(t, text, strings.Join(lines, " | "), want)
}

func TestATotalIsDroppedOnlyIfItAddsUp(t *testing.T) {
	for text, want := range map[string]string{
		"title,length\nRain,3:00\nSnow,4:00\nTotal,7:00":                         "Rain/3m0s | Snow/4m0s",
		"title,length\nTotal,7:00\nRain,3:00\nSnow,4:00":                         "Rain/3m0s | Snow/4m0s",
		"title,length\nRain,3:00\nSnow,4:00\nTotal,3:45":                         "Rain/3m0s | Snow/4m0s | Total/3m45s",
		"title,length\nRain,3:00\nTotal,2:00\nSnow,4:00\nTotal,9:00":             "Rain/3m0s | Total/2m0s | Snow/4m0s",
		"title,length\nRain,3:00\nTotal,3:00\nSnow,4:00":                         "Rain/3m0s | Total/3m0s | Snow/4m0s",
		"title,length\nA,3:00\nSubtotal,3:00\nB,4:00\nSubtotal,4:00\nTotal,7:00": "A/3m0s | B/4m0s",
		"title,duration_ms\nRain,180400\nSnow,240400\nTotal,420800":              "Rain/3m0s | Snow/4m0s",
		"title,time\nRain,4:00:00\nSnow,4:00:00\nTotal,8:00:00":                  "Rain/4h0m0s | Snow/4h0m0s",
		"title,seconds\nRain,86400\nSnow,86400\nTotal,172800":                    "Rain/24h0m0s | Snow/24h0m0s",
		"title,year\nRain,1966\nSoma,2001":                                       "Rain | Soma",
		"artist,title,length\nAnts,Rain,3:00\nTotal,,9:00":                       "Rain/Ants/3m0s",
	} {
		expectTracks(t, "t.csv", text, testOptions, want)
	}
}

func TestAFlagSettlesTheUnit(t *testing.T) {
	for unit, want := range map[string]string{"seconds": "News/20s", "minutes": "News/20m0s"} {
		expectTracks(t, "t.csv", "title,length\nNews,20\n", table.Options{Columns: []string{unit + "=length"}}, want)
	}
}

func TestRotasAreLibraries(t *testing.T) {
	for _, header := range []string{"name", "Chore", "meal", "person", "Tasks"} {
		for _, name := range []string{"t.csv", "t.txt"} {
			expectTracks(t, name, header+",category\nAnn,daily\nBo,weekly\n", testOptions, "Ann/daily | Bo/weekly")
			expectTracks(t, name, "category,"+header+",phone\ndaily,A1,home\nweekly,A2,work\n", testOptions,
				"A1/daily | A2/weekly")
		}
	}
}

func TestAnExportedPlaylistComesBackUnchanged(t *testing.T) {
	header := []string{"title", "artist", "category", "seconds", "path"}
	for _, rows := range [][][]string{
		{{"Ident", "", "", "8", ""}, {"Sting", "", "", "", ""}, {"Ident", "", "", "8", ""}},
		{{"Dishes", "", "", "", ""}, {"Bins", "", "", "", ""}},
		{{"=1", "A; B", "hot", "46480", "a, b.mp3"}, {"Song", "Band", "type", "", ""}, {"1999", "", "gold", "30", "-.mp3"}},
	} {
		var text strings.Builder
		if err := table.WriteBOM(&text, append([][]string{header}, rows...)); err != nil {
			t.Fatal(err)
		}
		f, err := Read(save(t, filepath.Join(t.TempDir(), "t.csv"), text.String()), testOptions)
		if err != nil {
			t.Fatal(err)
		}
		if !slices.EqualFunc(f.Rows, rows, func(track Row, row []string) bool {
			seconds := strings.TrimPrefix(strconv.Itoa(int(track.Length.Seconds())), "0")
			return slices.Equal(row, []string{track.Title, track.Artist, track.Category, seconds, track.Path})
		}) {
			t.Errorf("got %v, want %q", f.Rows, rows)
		}
	}
}

func TestAPlainListHasNoColumnOfAbsences(t *testing.T) {
	for choice, want := range map[string]string{"away=none": "Smith, Ann | Lee, Bo", "away=Leave": "error: no column"} {
		expectTracks(t, "t.txt", "Smith, Ann\nLee, Bo\n", table.Options{Columns: []string{choice}}, want)
	}
}

func TestAWorkbookTellsOfWhatIsHidden(t *testing.T) {
	t.Chdir(t.TempDir())
	book := string(topicstest.Zip(t, map[string]string{"content.xml": `<document-content>
		<style name="h"><table-properties display="false"/></style><table name="Old" style-name="h"></table>
		<table name="Now"><table-row><table-cell><p>title</p></table-cell></table-row>
		<table-row visibility="filter"><table-cell><p>Rain</p></table-cell></table-row></table></document-content>`}))
	const want = "l.ods sheet 'Now': hidden rows are read too: 2; delete any that should be left out\n" +
		"l.ods: hidden sheets are not read: 'Old'"
	expect(t, "library", topicstest.Said(load(t, "l.ods", book).Notices...), want+"; to read one, add --sheet NAME")
	expect(t, "log", topicstest.Said(loadLog(t, "l.ods", book).Notices...), want)
}

func TestXLSXHasTheColumnsOfAnyTable(t *testing.T) {
	t.Chdir(t.TempDir())
	book := topicstest.Workbook(t, "name\tdays\tplayed at\nBo\tMon\t2027-03-01 10:00\nAnn\t\t2027-03-01 09:00\n")
	l := load(t, "l.xlsx", book)
	expect(t, "cells", l.CSV([]int{0})[1][len(ownHeaders):], "[Mon 2027-03-01 10:00]")
	expect(t, "days", []bool{l.Rows[0].On(today), l.Rows[0].On(today.Add(1))}, "[true false]")
	expect(t, "oldest play", loadLog(t, "l.xlsx", book).Rows[0].Title, "Ann")
}
