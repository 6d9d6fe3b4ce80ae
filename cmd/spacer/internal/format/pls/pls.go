// Package pls reads PLS playlists: an INI section whose keys File1, Title1 and
// Length1 describe the first track. Start at [Read].
package pls

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/tracklist"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

var (
	start = parse.Pattern(`(?i)^(?:\s*[;#].*\n)*\s*(?:\[playlist\]\s*\n\s*[\w;#-].*\n?|` +
		`(?:numberofentries|file1)\s*=)`)
	field = parse.Pattern(`(?i)^(file|title|length|artist|genre)(\d{1,9})$`)
)

// Looks reports whether a text starts as a PLS does. Some lack the section's name.
func Looks(text string) bool {
	const sampleBytes = 4 << 10 // reaches past comments
	return start().MatchString(text[:min(len(text), sampleBytes)])
}

// A key orders the tracks. Playlists joined end to end each count from 1.
type key struct{ section, number int }

// Read returns the tracks in the order of their numbers, repeats included.
// NumberOfEntries is passed over, since editing by hand often leaves it wrong.
// The name is for messages.
func Read(name, text string) ([]tracklist.Entry, error) {
	r := reader{tracks: map[key]*tracklist.Entry{}}
	for line := range strings.Lines(text) {
		r.line++
		if err := r.readLine(strings.TrimSpace(strings.TrimPrefix(line, "\uFEFF"))); err != nil {
			return nil, fmt.Errorf("%s line %d: %w", name, r.line, err)
		}
	}
	var entries []tracklist.Entry
	var displays []string
	var untitled []int
	for _, k := range slices.SortedFunc(maps.Keys(r.tracks), func(a, b key) int {
		return cmp.Or(a.section-b.section, a.number-b.number)
	}) {
		e, display := *r.tracks[k], ""
		switch {
		case e.Title == "" && e.Path == "":
			continue // the blank rows of a template
		case e.Title == "":
			untitled = append(untitled, len(entries))
			e.NameAfter(tracklist.FileName(e.Path))
		case e.Artist == "":
			display = e.Title
			e.NameAfter(display)
		}
		if err := e.Check(); err != nil {
			return nil, fmt.Errorf("%s line %d: %w", name, e.Line, err)
		}
		entries, displays = append(entries, e), append(displays, display)
	}
	tracklist.Reorder(entries, displays)
	tracklist.DropNumbers(entries, untitled)
	return entries, nil
}

type reader struct {
	tracks        map[key]*tracklist.Entry
	line, section int
	foreign       bool // within a section that is not the playlist
}

func (r *reader) readLine(line string) (err error) {
	if strings.HasPrefix(line, "[") {
		r.section++
		r.foreign = !strings.EqualFold(line, "[playlist]")
		return nil
	}
	name, value, _ := strings.Cut(line, "=")
	m := field().FindStringSubmatch(strings.TrimSpace(name))
	if m == nil || r.foreign {
		return nil
	}
	number, _ := strconv.Atoi(m[2]) // nine digits fit
	e := r.tracks[key{r.section, number}]
	if e == nil {
		if len(r.tracks) == limit.Rows {
			return tracklist.ErrTooMany
		}
		e = &tracklist.Entry{Line: r.line}
		r.tracks[key{r.section, number}] = e
	}
	value = strings.TrimSpace(value)
	switch strings.ToLower(m[1]) {
	case "file":
		if e.Path != "" && e.Path != value {
			return fmt.Errorf("%s is given twice, so one track would be lost; give each its own number", m[0])
		}
		e.Path = value
	case "title":
		e.Title = tracklist.Clean(value)
	case "artist":
		e.Artist = tracklist.Clean(value)
	case "genre":
		e.Category = tracklist.Clean(value)
	case "length":
		e.Length, err = tracklist.Length(value, m[0]+"=215")
	}
	return err
}
