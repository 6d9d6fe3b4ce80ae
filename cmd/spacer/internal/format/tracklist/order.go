package tracklist

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// An order is what a track's path shows of its one-line name.
type order int

const (
	unclear order = iota
	artistFirst
	titleFirst
)

// mostDashes bounds the work on one name. No real title has more.
const mostDashes = 8

// Reorder reads the entries again as "Title - Artist", which Apple's players
// write, if more of their paths show that order than the usual one. Displays
// holds each entry's one-line name, or "" where its artist is not in doubt.
func Reorder(entries []Entry, displays []string) {
	orders, cuts := make([]order, len(entries)), make([][]int, len(entries))
	votes := map[order]int{}
	for i, display := range displays {
		orders[i], cuts[i] = orderOf(display, entries[i].Path)
		votes[orders[i]]++
	}
	if votes[titleFirst] <= votes[artistFirst] {
		return
	}
	for i, display := range displays {
		switch e, cut := &entries[i], cuts[i]; {
		case display == "" || orders[i] == artistFirst:
		case strings.HasSuffix(display, " -"): // a track with no artist
			e.Title, e.Artist = cmp.Or(Clean(strings.TrimSuffix(display, " -")), e.Title), ""
		case cut != nil && Clean(display[:cut[0]]) != "":
			e.Title, e.Artist = Clean(display[:cut[0]]), Clean(display[cut[1]:])
		}
	}
}

// ShowsTitleFirst reports a name and a path that count towards [Reorder].
func ShowsTitleFirst(display, path string) bool {
	shown, _ := orderOf(display, path)
	return shown == titleFirst
}

// orderOf compares a name with a path such as "Artist/Album/01 Title.m4a". It
// also returns the dash that would end the title if that came first.
func orderOf(display, path string) (shown order, cut []int) {
	cuts := dashes().FindAllStringIndex(display, mostDashes)
	if cuts == nil {
		return unclear, nil
	}
	name := FileName(path)
	bare := leadingNumber().ReplaceAllString(name, "")
	isFile := func(text string) bool { return text != "" && (text == letters(bare) || text == letters(name)) }
	folders := strings.FieldsFunc(Folder(Unescape(path)), func(r rune) bool { return r == '/' || r == '\\' })
	isFolder := func(text string) bool {
		return text != "" && slices.ContainsFunc(folders, func(folder string) bool { return letters(folder) == text })
	}
	for _, cut := range cuts {
		left, right := letters(display[:cut[0]]), letters(display[cut[1]:])
		switch {
		case isFile(right) || isFile(left+right):
			return artistFirst, cut
		case isFile(left) && (isFolder(right) || bare != name && !isFolder(left)):
			return titleFirst, cut
		}
	}
	return unclear, cuts[len(cuts)-1]
}

var leadingNumber = parse.Pattern(`^(?:\d\d?-)?\d\d\d?[ ._-]+`)

// letters leaves out the marks that a file's name cannot hold, with all others.
func letters(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, parse.Compose(text))
}
