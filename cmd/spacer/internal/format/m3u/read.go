// Package m3u reads and writes M3U and M3U8 playlists.
package m3u

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/tracklist"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// lineKB leaves room for a signed address, and bounds the work on one line.
const lineKB = 64

// An Entry is one track of a playlist.
type Entry = tracklist.Entry

// tags are the directives that describe a track beside its #EXTINF.
type tags struct {
	artist, group, genre string
	hasArtist            bool // an empty #EXTART says that the track has none
}

type reader struct {
	entries  []Entry
	displays []string // for [tracklist.Reorder]
	untitled []int    // for [tracklist.DropNumbers]
	// A tag between an #EXTINF and its path is that track's own. Anywhere else
	// it starts an album or a group, and holds until the next of its kind.
	standing, own tags
	info          *info  // the #EXTINF that waits for its path
	exactPath     string // see pathDirective
}

var start = parse.Pattern(`(?i)^\s*#EXT(?:M3U|INF)`)

// Looks reports whether a text starts as an extended playlist does.
func Looks(text string) bool { return start().MatchString(text) }

// Read returns the tracks of a playlist in order, repeats included. The name
// is for messages.
func Read(name, text string) ([]Entry, error) {
	if err := checkFormat(text); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	var r reader
	number := 0
	for line := range strings.Lines(text) {
		number++
		// Playlists joined end to end have a byte order mark in the middle.
		if err := r.readLine(number, strings.TrimSpace(strings.TrimPrefix(line, "\uFEFF"))); err != nil {
			return nil, fmt.Errorf("%s line %d: %w", name, number, err)
		}
	}
	if err := r.finishPathless(); err != nil {
		return nil, fmt.Errorf("%s line %d: %w", name, number, err)
	}
	tracklist.Reorder(r.entries, r.displays)
	tracklist.DropNumbers(r.entries, r.untitled)
	return r.entries, nil
}

// checkFormat refuses other kinds of playlist, whose every line would pass for a path.
func checkFormat(text string) error {
	text = strings.TrimSpace(text)
	start := strings.ToLower(text[:min(len(text), 16)])
	for _, sign := range []string{"[playlist]", "<?xml", "<?wpl", "<asx", "<!doctype", "<html"} {
		if strings.HasPrefix(start, sign) {
			return errors.New("this is not an M3U playlist; save it from the player as M3U or M3U8")
		}
	}
	return nil
}

func (r *reader) readLine(number int, line string) error {
	if line == "" {
		return nil
	}
	// Other directives may embed a picture, and are passed over at any length.
	if len(line) > lineKB<<10 && (line[0] != '#' || strings.EqualFold(line[:len("#EXTINF")], "#EXTINF")) {
		return fmt.Errorf("%w; write each track on a line of its own", limit.Exceeded(lineKB, "KB in a line"))
	}
	if line[0] != '#' {
		return r.finish(number, line)
	}
	directive, value, _ := strings.Cut(line, ":")
	to := &r.standing
	if r.info != nil {
		to = &r.own
	}
	switch strings.ToUpper(strings.TrimSpace(directive)) {
	case "#EXTINF":
		if err := r.finishPathless(); err != nil {
			return err
		}
		parsed, err := parseInfo(value)
		parsed.line = number
		r.info = &parsed
		return err
	case "#EXTART":
		to.artist, to.hasArtist = tracklist.Clean(value), true
	case "#EXTGRP":
		to.group = tracklist.Clean(value)
	case "#EXTGENRE":
		to.genre = tracklist.Clean(value)
	case "#EXTM3U":
		r.standing = tags{}
	case pathDirective:
		r.exactPath, _ = strconv.Unquote(value) // if it is damaged, the path below stands
	default:
		if len(directive) > len("#EXTINF") && strings.EqualFold(directive[:len("#EXTINF")], "#EXTINF") {
			return errors.New("#EXTINF needs a colon; write it as #EXTINF:215,Artist - Title")
		}
	}
	return nil
}

// finishPathless ends an #EXTINF that no path followed.
func (r *reader) finishPathless() error {
	if r.info == nil {
		return nil
	}
	return r.finish(r.info.line, "")
}

func (r *reader) finish(number int, path string) error {
	if r.exactPath != "" && playable(r.exactPath) == path {
		path = r.exactPath
	}
	in := cmp.Or(r.info, &info{line: number})
	e := Entry{
		Line: in.line, Path: path, Length: in.length,
		Category: cmp.Or(in.group, r.own.group, r.own.genre, r.standing.group, r.standing.genre),
	}
	display, doubtful := cmp.Or(in.display, tracklist.FileName(path)), in.display
	if r.own.hasArtist {
		doubtful = ""
		e.Artist, e.Title = splitByOwn(display, r.own.artist)
	} else {
		e.Artist, e.Title = tracklist.Split(display)
		e.Artist = cmp.Or(e.Artist, r.standing.artist)
	}
	if in.display == "" {
		r.untitled = append(r.untitled, len(r.entries))
	}
	r.info, r.own, r.exactPath = nil, tags{}, ""
	switch {
	case e.Title == "":
		return fmt.Errorf("the track on line %d has no title and no path; give it one or remove it", e.Line)
	case len(r.entries) == limit.Rows:
		return tracklist.ErrTooMany
	}
	r.entries, r.displays = append(r.entries, e), append(r.displays, doubtful)
	return e.Check()
}
