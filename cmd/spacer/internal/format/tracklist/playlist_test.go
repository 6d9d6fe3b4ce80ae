package tracklist

import (
	"strings"
	"testing"
)

func TestANumberIsNoArtist(t *testing.T) {
	for display, want := range map[string]string{
		"01-02 - Rain": "/Rain", "1-02 Rain": "/Rain", "2.11 - Ann - Rain": "Ann/Rain", "01 - 02 - Rain": "/Rain",
		"CD1 - 02 - Rain": "/Rain", "Disc 2 - Rain": "/Rain", "cd2-07 Ann - Rain": "Ann/Rain", "1-02. Rain": "/Rain",
		"311 - Rain": "311/Rain", "24-7 Owls - Rain": "24-7 Owls/Rain", "20-20 Sight": "/20-20 Sight",
		"Disco 2 - Rain": "Disco 2/Rain", "01-02": "/01-02",
	} {
		artist, title := Split(display)
		if artist+"/"+title != want {
			t.Errorf("%q gives %q and %q, want %s", display, artist, title, want)
		}
	}
}

func TestANeighbourShowsANumber(t *testing.T) {
	entries := []Entry{{Path: "a/101 - Rain.mp3"}, {Path: "a/102 - Ann - Sun.mp3"}, {Path: "b/103 - Fog.mp3"}}
	for i := range entries {
		entries[i].NameAfter(FileName(entries[i].Path))
	}
	DropNumbers(entries, []int{0, 1, 2})
	expectNames(t, entries, "/Rain Ann/Sun 103/Fog")
}

func expectNames(t *testing.T, entries []Entry, want string) {
	t.Helper()
	var got []string
	for _, e := range entries {
		got = append(got, e.Artist+"/"+e.Title)
	}
	if strings.Join(got, " ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}

func TestReorder(t *testing.T) {
	for list, want := range map[string]string{
		"Rain - Ann|/m/Ann/One/01 Rain.m4a;Sun - Live - Bo|x.m4a;Memo -|Memo.m4a": "Ann/Rain Bo/Sun - Live /Memo",
		`Why? - AB/CD|D:\AB_CD\Why_\1-03 Why_.m4a`:                                "AB/CD/Why?",
		"Rain - Ann|Compilations/Hits/07 Rain.m4a":                                "Ann/Rain",
		"Ann - Rain|Ann/Rain/01 Rain.mp3;Bo - Sun|x.mp3":                          "Ann/Rain Bo/Sun",
		"Ann - Rain|Rain/Ann - Rain.mp3":                                          "Ann/Rain",
		"Ann - Rain|Ann.mp3":                                                      "Ann/Rain",
	} {
		var entries []Entry
		var displays []string
		for track := range strings.SplitSeq(list, ";") {
			display, path, _ := strings.Cut(track, "|")
			e := Entry{Path: path}
			e.NameAfter(display)
			entries, displays = append(entries, e), append(displays, display)
		}
		Reorder(entries, displays)
		expectNames(t, entries, want)
	}
}

func TestLocalPath(t *testing.T) {
	for location, want := range map[string]string{
		"file:///m/a%20b.mp3": "/m/a b.mp3", "FILE://localhost/C:/a.mp3": "C:/a.mp3", `file://C:\a.mp3`: `C:\a.mp3`,
		"file://nas/m/a.mp3": "//nas/m/a.mp3", "file:/m/100% #1%21.mp3": "/m/100% #1!.mp3",
		"a%20b.mp3": "a%20b.mp3", "http://radio.example/a%20b": "http://radio.example/a%20b",
	} {
		got := LocalPath(location)
		if got != want {
			t.Errorf("%q gives %q, want %q", location, got, want)
		}
	}
}
