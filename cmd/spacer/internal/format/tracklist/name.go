package tracklist

import (
	"cmp"
	"net/url"
	"strconv"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// Dash stands between the artist and the title.
const Dash = " - "

var (
	dashes = parse.Pattern(` [-–—](?: +[-–—])* `)
	// trackNumber matches a number with or without its disc. It spares the bands 311, 10,000 Maniacs and 24-7 Spyz.
	trackNumber = parse.Pattern(`^(?:` +
		`(?i:cd|dis[ck]) ?\d\d?(?:[ ._-]+\d\d\d?\.?(?: -)?| -) |` + // CD1 - 02 - Title
		`\d\d?(?:[-._]| - )\d\d\d?(?: -|\.) |0?\d-\d\d |` + // 01-02 - Title, 1-02 Title
		`\d\d? - |\d\d\. |0\d+ (?:- )?)`)
	extension = parse.Pattern(`\.(?:[a-zA-Z][a-zA-Z0-9]{1,3}|3gp)$`)
)

// Split divides "Artist - Title" at its first dash.
func Split(display string) (artist, title string) {
	display = cmp.Or(Clean(trackNumber().ReplaceAllString(display, "")), display)
	at := dashes().FindStringIndex(display)
	if at == nil {
		return "", display
	}
	artist, title = Clean(display[:at[0]]), Clean(display[at[1]:])
	if title == "" {
		return "", display
	}
	return artist, title
}

// NameAfter gives an entry the title in a one-line name, and its artist if it has none.
func (e *Entry) NameAfter(display string) {
	artist, title := Split(display)
	e.Artist, e.Title = cmp.Or(e.Artist, artist), title
}

// FileName returns the name of the file that a path or an address of any system
// points to, without its extension.
func FileName(path string) string {
	name := path
	if u, err := url.Parse(path); err == nil && strings.Contains(path, "://") {
		if u.Host != "" && extension().FindString(u.Path) == "" {
			return Clean(path) // streams differ by host more than by "/live"
		}
		name = u.Path
	} else if !strings.Contains(path, " ") {
		name = Unescape(path)
	}
	name = strings.TrimRight(name, `/\`)
	name = name[strings.LastIndexAny(name, `/\`)+1:]
	name = strings.ReplaceAll(extension().ReplaceAllString(name, ""), "_-_", Dash)
	return cmp.Or(Clean(name), Clean(path))
}

// Folder returns a path of any system up to its file's name.
func Folder(path string) string { return path[:strings.LastIndexAny(path, `/\`)+1] }

// DropNumbers mends the entries of files such as "101 - Title.mp3", where 101 is
// a disc and a track. Only its neighbour 102 tells it from the band 311.
// Untitled lists the entries that are named after their files.
func DropNumbers(entries []Entry, untitled []int) {
	type place struct {
		folder string
		number int
	}
	numbered := map[place][]int{}
	for _, i := range untitled {
		e := entries[i]
		number, err := strconv.Atoi(e.Artist)
		if err == nil {
			at := place{Folder(e.Path), number}
			numbered[at] = append(numbered[at], i)
		}
	}
	for at, same := range numbered {
		if numbered[place{at.folder, at.number - 1}] == nil && numbered[place{at.folder, at.number + 1}] == nil {
			continue
		}
		for _, i := range same {
			entries[i].Artist, entries[i].Title = Split(entries[i].Title)
		}
	}
}
