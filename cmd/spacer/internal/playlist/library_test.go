package playlist

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/format/rulesfile"
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/topics/topicstest"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/rotation"
)

var today = scheduler.NewDate(2027, time.March, 1)

// save writes a file below the working folder, which a test sets to one of its own.
func save(t *testing.T, name, text string) string {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(name), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}

func load(t *testing.T, name, text string, columns ...string) *Library {
	t.Helper()
	f, err := Read(save(t, name, text), table.Options{Today: today, Columns: columns})
	if err != nil {
		t.Fatal(err)
	}
	return New(f)
}

func loadLog(t *testing.T, name, text string) *File {
	t.Helper()
	f, err := ReadLog(save(t, name, text), table.Options{Today: today})
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func expect(t *testing.T, input string, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("%q: got %v, want %s", input, got, want)
	}
}

func TestWhoIsOneArtist(t *testing.T) {
	t.Chdir(t.TempDir())
	for text, want := range map[string]bool{
		"artist\nA,The  Salt OWLS\nB,\"Salt Owls, The\"":                true,
		"artist\nA,Theremin Club\nB,Remin Club":                         false,
		"artist\nA,\"Owls,The\"\nB,\"Kites,The\"":                       false,
		"artist\nA,The The\nB,\"The, The\"":                             true,
		"artist\nA,Søren Đức’s Café\nB,Soren Duc's Cafe":                true,
		"artist\nA,Ｏ．Ｗ．Ｌ．\nB,OWL":                                       true,
		"artist\nA,ガラス\nB,カラス":                                          false,
		"artist\nA,...\nB,...":                                          true,
		"artist\nA,Salt & Pepper\nB,Salt and Pepper":                    true,
		"artist\nA,Salt & Pepper\nB,Salt":                               false,
		"artist\nA,\"Salt, Lime & Ice\"\nB,Salt":                        false,
		"artist\nA,\"10,000 Geese\"\nB,\"10,000 Owls\"":                 false,
		"artist\nA,Owls (Ft Kites & Keys)\nB,Keys":                      true,
		"artist\nA feat. Kites - Radio Edit,Owls\nB,Kites":              true,
		"artist\nA featuring Kites (Live),Owls\nB,The Kites":            true,
		"artist\nA ft. Kites - Edit,Owls\nB ft. Keys - Edit,Wrens":      false,
		"artist\nClean the 6 ft fence,Owls\nB,Fence":                    false,
		"Artist Name(s)\nA,\"Owls, Kites\"\nB,Kites":                    true,
		"Artist Name(s)\nA,\"Salt\\, Lime,Owls\"\nB,Lime":               false,
		"Artist Name(s)\nA,\"Salt, Lime;Owls\"\nB,Lime":                 false,
		"Artist Name(s)\nA,\"Owls(cv. Ann,Bo)\"\nB,\"Keys(cv. Cy,Bo)\"": false,
	} {
		l := load(t, "l.csv", "title,"+text)
		shared := slices.ContainsFunc(l.Tracks[0].Artists, func(key string) bool {
			return slices.Contains(l.Tracks[1].Artists, key)
		})
		if shared != want {
			t.Errorf("%q: the artists are %q and %q", text, l.Tracks[0].Artists, l.Tracks[1].Artists)
		}
	}
}

func TestCategories(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, c := range []struct{ cells, want, notice string }{
		{"hot.|hot|HOT|ｈｏｔ", "hot", `line 2: the category "hot." is read as "hot". The same goes for 1 more.`},
		{"Hip Hop|hip-hop", "Hip Hop", `"hip-hop" is read as "Hip Hop"`},
		{"A|A+|A-|B|A|A|A", "A|A+|A-|B", ""},
		{"gold|gold|gold|gold|glod", "gold|glod", `line 6: "glod" is a category of its own; if it means "gold"`},
		{"gold1|gold1|gold1|gold1|gold2", "gold1|gold2", ""},
	} {
		text := "title,category"
		for i, cell := range strings.Split(c.cells, "|") {
			text += fmt.Sprintf("\nSong %d,%s", i, cell)
		}
		l := load(t, "l.csv", text)
		var got []string
		for _, turnover := range l.Turnover(nil) {
			got = append(got, turnover.Category)
		}
		expect(t, c.cells, strings.Join(got, "|"), c.want)
		notices := topicstest.Said(l.Notices...)
		if !strings.Contains(notices, c.notice) || c.notice == "" && notices != "" {
			t.Errorf("%s: the notices are %q", c.cells, notices)
		}
	}
}

func TestASongInTwoGenresKeepsTheFirst(t *testing.T) {
	t.Chdir(t.TempDir())
	l := load(t, "l.csv", "title,artist,genre\nRain,Owls,\nRain,The Owls,folk\nRain,Owls,rock")
	expect(t, "tracks", l.Tracks, "[{Rain [owls] folk 0 rain}]")
	if _, err := l.Category("rock"); err == nil || !strings.Contains(fmt.Sprint(l.Notices), `the category "folk"`) {
		t.Errorf("got %v and %q", err, l.Notices)
	}
}

func TestOtherColumnsAreKept(t *testing.T) {
	t.Chdir(t.TempDir())
	for text, want := range map[string]string{
		"Cart,Song,Time\n007,Ident,:07":                    "Cart: Ident|||7||007",
		"title,length,Seconds,x,x,\nRain,3:00,1,a,b,c":     "Seconds (2)|x|x (2)|column 6: Rain|||180||1|a|b|c",
		"title,Time\nRain,7:30\nSun,3:12":                  ": Rain|||450|",
		"chore,Time\nBins,7:30\nCat,19:00":                 "Time: Bins|||||7:30",
		"title,length,cart\nTotal,1:00\nRain,3:00,9":       "cart: Total|||60||",
		"title,category,genre,days\nRain,hot,folk,Mon":     "genre|days: Rain||hot|||folk|Mon",
		"chore,minutes,days\nBins,5,7\nFloors,20,14":       "days: Bins|||300||7",
		`{"playlist":[{"title":"A","columns":{"c":"1"}}]}`: "c: A|||||1",
	} {
		rows := load(t, "l.txt", text).CSV([]int{0})
		expect(t, text, strings.Join(rows[0][len(ownHeaders):], "|")+": "+strings.Join(rows[1], "|"), want)
	}
}

func TestAvailability(t *testing.T) {
	t.Chdir(t.TempDir())
	for cells, want := range map[string]string{
		"Mon; tuesdays,,":                            "{6 [] []}",
		"Fri - Mon,n/a,all day":                      "{99 [] []}",
		"weekends and Wed,,Morning  Drive; 10pm-2am": "{73 [] [{morning drive 0s 0s} { 22h0m0s 2h0m0s}]}",
		",2027-03-08..2027-03-21; 2 Apr,":            "{0 [{2027-03-08 2027-03-21} {2027-04-02 2027-04-02}] []}",
		",,06:30-24":                                 "{0 [] [{ 6h30m0s 24h0m0s}]}",
		",03/04/2027 - 25/04/2027,":                  "{0 [{2027-04-03 2027-04-25}] []}",
		`,"2027-03-08, 2027-03-10",`:                 "{0 [{2027-03-08 2027-03-08} {2027-03-10 2027-03-10}] []}",
		",2027-03-08,\nAnn,,2027-05-01,":             "{0 [{2027-03-08 2027-03-08} {2027-05-01 2027-05-01}] []}",
	} {
		a := load(t, "l.csv", "name,days,away,dayparts\nAnn,"+cells).Rows[0].within(today, today+90)
		expect(t, cells, fmt.Sprintf("{%d %v %v}", a.Days, a.Away, a.Dayparts), want)
	}
	a := load(t, "l.csv", "name,Works,Leave\nAnn,mon-fri,2027-03-02", "days=Works", "away=Leave").Rows[0]
	expect(t, "flags", []bool{a.On(today), a.On(today.Add(1)), a.On(today.Add(5))}, "[true false false]")
}

func TestFaultsNameTheirPlace(t *testing.T) {
	t.Chdir(t.TempDir())
	const header = "name,days,away,dayparts\nBo\nAnn,"
	for text, want := range map[string]string{
		header + "mon; tux,,":               `l.csv line 3: days "tux" is not a weekday`,
		header + ",soon,":                   `l.csv line 3: away "soon" is not a date`,
		header + ",2027-03-08..,":           `l.csv line 3: away "2027-03-08.." is not a date or a range`,
		header + ",03/04/2027,":             "add --date-order",
		header + ",2027-03-08..2027-03-01,": "l.csv line 3: away runs backwards",
		header + ",,6-25":                   `l.csv line 3: dayparts "6-25" is not a daypart`,
		`{"playlist":[{"title":"A"},{}]}`:   "l.csv slot 2: the track has no title",
		`{"playlist":[{"title":"A"}`:        "l.csv line 1: the JSON is not as rotate wrote it",
		`{"playlist":[{"seconds":-1}]}`:     "l.csv slot 1: -1 seconds",
		`{"playlist":[]}`:                   "l.csv has an empty playlist",
	} {
		_, err := Read(save(t, "l.csv", text), table.Options{Today: today})
		if err == nil || !strings.Contains(topicstest.Failure(err), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestALogIsPutInOrder(t *testing.T) {
	t.Chdir(t.TempDir())
	for text, want := range map[string]string{
		"title,played at\nC,2027-03-01 00:03\nB,2027-02-28 23:59\nA,2027-02-28 23:59":              "ABC",
		"title,Timestamp\nB,2027-03-01T09:00:00Z\nA,2027-03-01T10:30:00.5+02:00":                   "AB",
		"uts,track\n,C\n1804000300,B\n1804000000,A":                                                "ABC",
		"title,aired\nB,\"1 Mar 2027, 1:02 PM\"\nA,\"1 Mar 2027, 12:58 PM\"":                       "AB",
		"title,date,time\nC,03/01/2027,00:02\nB,02/28/2027,23:58\nA,02/28/2027,23:54":              "ABC",
		"title,played\nB,01/03/2027 00:02\nA,12/02/2027 23:58":                                     "AB",
		"title,played\nB,46447.51\nA,46447.5":                                                      "AB",
		"time,title\n00:02,C\n23:58,B\n23:54,A":                                                    "ABC",
		"title,start\nA,23:58\nB,00:02":                                                            "AB",
		"title,start\nB,2027-03-01 9:00\nA,2027-03-01 6:00\nD,2027-03-02 9:00\nC,2027-03-02 6:00":  "ABCD",
		"title,start\nA,2027-10-31 02:54\nB,2027-10-31 02:58\nC,2027-10-31 02:02":                  "ABC",
		"title,time\nA,4:10\nB,3:50\nC,3:20":                                                       "ABC",
		"title,date\nA,1999-01-01\nB,1984-01-01\nC,2001-01-01":                                     "ABC",
		"title,artist,category,seconds,path,played\nA,,,,,2027-02-02 10:00\nB,,,,,2027-02-01 9:00": "AB",
	} {
		f, got := loadLog(t, "log.csv", text), ""
		for _, row := range f.Rows {
			got += row.Title
		}
		if strings.Contains(text, "1984") { // years of release, which are named as unread
			want += "[log.csv: titles from column 'title'; no rule is taken from 'date']"
		} else {
			want += "[]"
		}
		expect(t, text, fmt.Sprint(got, f.Notices), want)
	}
	for rows, want := range map[string]string{
		"B,2027-03-01 10:00\nA,2027-03-01 27:00": "log.csv line 3: played at",
		"B,2027-03-01\nA,2027-03-01":             "is the same for every play",
	} {
		f := loadLog(t, "log.csv", "title,played at\n"+rows)
		if !strings.Contains(fmt.Sprint(f.Notices), want) {
			t.Errorf("%q: the notices are %q", rows, f.Notices)
		}
	}
}

func TestWhichTrackAPlayIs(t *testing.T) {
	t.Chdir(t.TempDir())
	l := load(t, "l.csv", "title,artist,path\nIntro,Ann,café/Intro.mp3\nIntro,Bo,live set/Intro.mp3\n"+
		"Rain,Cy feat. Di,/srv/m/c/Rain.mp3\nSun,Ed,Sun.mp3\nFog,Flo,")
	for entry, want := range map[string]int{
		"cafe\u0301/Intro.mp3":                     0,
		`.\live set\Intro.mp3`:                     1,
		"live%20set/Intro.mp3":                     1,
		"../live set/Intro.mp3":                    1,
		`LIVE SET\intro.MP3`:                       1,
		"file:///D:/Music/live%20set/Intro.mp3":    1,
		"file:///srv/m/c/Rain.mp3":                 2,
		"c/Rain.mp3":                               2,
		"#EXTINF:200,Cy - Rain\nmoved/1.mp3":       2,
		"#EXTINF:200,Ed - Sun\nmoved/Ed - Sun.mp3": 3,
		"demos/Flo - Fog.mp3":                      4,
		"Intro.mp3":                                -1,
		"demos/Rain.mp3":                           -1,
		"/demos/Sun.mp3":                           -1,
		"demos/Ed - Sun.mp3":                       -1,
		"#EXTINF:200,Sun\ndemos/Sun.mp3":           -1,
		"#EXTINF:200,Someone - Rain\nmoved/1.mp3":  -1,
	} {
		expect(t, entry, l.Plays(loadLog(t, "lists/log.m3u8", entry))[0].Track, fmt.Sprint(want))
	}
}

func TestPathsLeadFromThePlaylistsFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"m/a.mp3", "m/out/a.mp3", "m/out/b.mp3", "here.mp3"} {
		save(t, name, "")
	}
	l := load(t, "m/l.m3u", "a.mp3\nout/a.mp3\nout\\b.mp3\nhere.mp3\ngone.mp3\n/c.mp3\nhttp://radio.example/d.mp3")
	entries := l.Entries([]int{0, 1, 2, 3, 4, 5, 6})
	l.Relocate(entries, "m/out/day.m3u8")
	var paths []string
	for _, e := range entries {
		paths = append(paths, e.Path)
	}
	expect(t, "paths", paths, "[../a.mp3 a.mp3 b.mp3 ../../here.mp3 gone.mp3 /c.mp3 http://radio.example/d.mp3]")
	for want, play := range l.Plays(loadLog(t, "m/out/day.m3u8", strings.Join(paths, "\n"))) {
		expect(t, paths[want], play.Track, fmt.Sprint(want))
	}
}

func FuzzRead(f *testing.F) {
	f.Add("title,artists,days,away,dayparts\nA ft. B,\"C,D\",mon-fri,2027-03-08..9 Mar,6-10")
	f.Add("title;artist;length;path\nRain;Ants;3:45;a.mp3\n")
	f.Add("date,time,title,path\n2027-03-01,23:55,A,/a/b/c.mp3\n,1:00 pm,B,file:///c%20d")
	f.Add(`{"playlist":[{"title":"A","start":"2027-03-01T06:00:00+01:00","columns":{"c":"1"}}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		name := save(t, filepath.Join(t.TempDir(), "l.txt"), text)
		file, err := Read(name, table.Options{Today: today})
		if err != nil {
			return
		}
		l := New(file)
		for k, play := range l.Plays(file) {
			if play.Track < 0 {
				t.Errorf("%+v is not in its own library", file.Rows[k])
			}
		}
		_, _ = ReadLog(name, table.Options{Today: today})
	})
}

func TestADaypartIsNamedOnce(t *testing.T) {
	rules := rulesfile.File{Dayparts: map[string]string{"Morning": "6-10", "morning": "7-11"}}
	err := new(Library).SetStation(new(rotation.Problem), rules)
	expect(t, "error", err, `the daypart "morning" is given twice; keep one`)
}
