package m3u

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

func withoutLines(entries []Entry) []Entry {
	for i := range entries {
		entries[i].Line = 0
	}
	return entries
}

func TestRead(t *testing.T) {
	const s = time.Second
	for _, c := range []struct {
		name, text string
		want       []Entry
	}{
		{"extended", "#EXTM3U\r\n#EXTINF:215,Ann  -  - Rain - Live \r\n#EXTVLCOPT:x=1\r\n\r\nD:\\a b.mp3\r\n",
			[]Entry{{Artist: "Ann", Title: "Rain - Live", Path: `D:\a b.mp3`, Length: 215 * s}}},
		{"attributes", "#EXTINF:-1 tvg-id=\"a,b\" group-title=\"Rock, old\",10,000 Geese – Hi, you\na\n#EXTINF:0, " +
			"group-title=\"x\",T\nb",
			[]Entry{
				{Artist: "10,000 Geese", Title: "Hi, you", Category: "Rock, old", Path: "a"},
				{Title: "T", Category: "x", Path: "b"},
			}},
		{"lengths", "#EXTINF:1.5,A\na\n#extinf: 3:05 ,B\nb\n#EXTINF:7\nc.ogg",
			[]Entry{
				{Title: "A", Path: "a", Length: 1500 * time.Millisecond}, {Title: "B", Path: "b", Length: 185 * s},
				{Title: "c", Path: "c.ogg", Length: 7 * s},
			}},
		{"bare paths", "m\\01 - Ann - Rain.mp3\nfile:///m/Bo%20-%20Sun.flac\nhttp://radio.example/live\nMr. Blue\nMr. Blue",
			[]Entry{
				{Artist: "Ann", Title: "Rain", Path: `m\01 - Ann - Rain.mp3`}, {
					Artist: "Bo", Title: "Sun", Path: "file:///m/Bo%20-%20Sun.flac",
				},
				{Title: "http://radio.example/live", Path: "http://radio.example/live"}, {Title: "Mr. Blue", Path: "Mr. Blue"},
				{Title: "Mr. Blue", Path: "Mr. Blue"}}},
		{"standing tags", "#EXTART:Ann\n#EXTGRP:hot\na\n#EXTINF:-1,Bo - B\n#EXTGENRE:jazz\nb\nc\n#EXTGRP:\nd", []Entry{
			{Artist: "Ann", Title: "a", Category: "hot", Path: "a"}, {Artist: "Bo", Title: "B", Category: "jazz", Path: "b"},
			{Artist: "Ann", Title: "c", Category: "hot", Path: "c"}, {Artist: "Ann", Title: "d", Path: "d"}}},
		{"own artist", "#EXTINF:-1,Rain - Live\n#EXTART:Ann\na\n#EXTINF:-1,Ann feat. Bo - Sun\n#EXTART:Ann\nb",
			[]Entry{{Artist: "Ann", Title: "Rain - Live", Path: "a"}, {Artist: "Ann feat. Bo", Title: "Sun", Path: "b"}}},
		{"title first", "#EXTINF:-1,Rain - Ann\nAnn/01 Rain.m4a",
			[]Entry{{Artist: "Ann", Title: "Rain", Path: "Ann/01 Rain.m4a"}}},
		{"edited path", "#SPACER-PATH:\"#a\"\nb", []Entry{{Title: "b", Path: "b"}}},
	} {
		got, err := Read("x.m3u", c.text)
		if err != nil || !reflect.DeepEqual(withoutLines(got), c.want) {
			t.Errorf("%s: got %+v, %v\nwant %+v", c.name, got, err, c.want)
		}
	}
}

func TestReadCountsLines(t *testing.T) {
	got, err := Read("x.m3u", "#EXTM3U\n\n#EXTINF:1,A\na\nb\n")
	if err != nil || len(got) != 2 || got[0].Line != 3 || got[1].Line != 5 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestReadRefuses(t *testing.T) {
	for text, want := range map[string]string{
		"#EXTM3U\n#EXTINF:2o,A\na":             `x.m3u line 2: length "2o" is not a number`,
		"#EXTINF:99999999999999999999,A\na":    "over the limit of 1000 hours",
		strings.Repeat("a/", lineKB<<10):       "line 1: over the limit of 64 KB in a line",
		"#EXTINF 12,A\na":                      "line 1: #EXTINF needs a colon",
		"#EXTINF:12,\n":                        "no title and no path",
		"[playlist]\nFile1=a.mp3":              "not an M3U playlist",
		strings.Repeat("a", limit.NameRunes+1): "characters in a name",
	} {
		if _, err := Read("x.m3u", text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q: got %v, want %q", text, err, want)
		}
	}
}

func roundTrip(t *testing.T, entries []Entry) []Entry {
	t.Helper()
	var out strings.Builder
	if err := Write(&out, entries); err != nil {
		t.Fatal(err)
	}
	got, err := Read("x.m3u8", out.String())
	if err != nil {
		t.Fatalf("%v in %q", err, out.String())
	}
	return withoutLines(got)
}

func TestWriteIsReadBack(t *testing.T) {
	entries := []Entry{
		{Title: "Rain", Artist: "Ann", Category: "hot", Path: `D:\雨.mp3`, Length: 200500 * time.Millisecond},
		{Title: "Dishes"},
		{Title: "Rain - Live", Path: "a.mp3", Length: 100 * time.Second},
		{Title: "- x", Artist: "A - B", Category: `a "b", c`},
		{Title: "#1", Path: "#1.mp3"},
		{Title: "01 - Intro", Path: "a\n#EXTINF:1,b\nb.mp3"},
		{Title: `tvg-id="a",b`, Path: " padded "},
		{Title: "Solo", Artist: "Ann", Path: "Solo/01 Ann.mp3"},
		{Title: "Last", Category: "gold"},
	}
	got := roundTrip(t, entries)
	if !reflect.DeepEqual(got, entries) {
		t.Errorf("got %+v", got)
	}
}

func TestWriteKeepsNamesOnOneLine(t *testing.T) {
	got := roundTrip(t, []Entry{{Title: "a\nb.mp3", Artist: "c\rd", Category: "e\u2028f", Path: "p"}})
	want := []Entry{{Title: "a b.mp3", Artist: "c d", Category: "e f", Path: "p"}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("#EXTM3U\n#EXTINF:1.5 group-title=\"a\",A - B\n#EXTART:A\nx/01 - y.mp3\nfile:///a%20b.ogg\n")
	f.Add("#EXTGRP:g\n#EXTINF:-1,A\n#SPACER-PATH:\"#a\"\n./#a")
	f.Fuzz(func(t *testing.T, text string) {
		entries, err := Read("x.m3u", text)
		if err != nil || len(entries) == 0 {
			return
		}
		got := roundTrip(t, entries)
		if !reflect.DeepEqual(got, withoutLines(entries)) {
			t.Errorf("read %#v, and back %#v", entries, got)
		}
	})
}
