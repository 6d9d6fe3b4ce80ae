package m3u

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/format/tracklist"
)

// pathDirective carries, quoted, a path that cannot stand on a line as it is.
// Players pass over it. Read trusts it only while the path below still matches.
const pathDirective = "#SPACER-PATH"

// Write writes an extended playlist in UTF-8, which [Read] takes back unchanged
// except that a line break in a name becomes a space, and a track with no title
// is named after its file. An entry with no path has an #EXTINF alone, which
// players skip.
func Write(w io.Writer, entries []Entry) error {
	out := bufio.NewWriter(w)
	fmt.Fprintln(out, "#EXTM3U")
	for i, e := range entries {
		artist, title := tracklist.Clean(e.Artist), cmp.Or(tracklist.Clean(e.Title), tracklist.FileName(e.Path))
		if title == "" {
			return fmt.Errorf("track %d has no title and no path", i+1)
		}
		display := title
		if artist != "" {
			display = artist + tracklist.Dash + title
		}
		attributes := ""
		if lateAttributes().MatchString("," + display) {
			attributes = ` tvg-id=""` // so that the name is not taken for the attributes
		}
		fmt.Fprintf(out, "#EXTINF:%s%s,%s\n", formatLength(e.Length), attributes, display)
		if isMisread(display, artist, title, e.Path) {
			fmt.Fprintf(out, "#EXTART:%s\n", artist)
		}
		category := tracklist.Clean(e.Category)
		if category != "" {
			fmt.Fprintf(out, "#EXTGRP:%s\n", category)
		}
		path := playable(e.Path)
		if path != e.Path {
			fmt.Fprintf(out, "%s:%s\n", pathDirective, strconv.QuoteToASCII(e.Path))
		}
		if path != "" {
			fmt.Fprintln(out, path)
		}
	}
	return out.Flush()
}

// isMisread reports a one-line name that needs an #EXTART to be parted rightly.
func isMisread(display, artist, title, path string) bool {
	a, t := tracklist.Split(display)
	return a != artist || t != title || tracklist.ShowsTitleFirst(display, path)
}

func formatLength(length time.Duration) string {
	if length <= 0 {
		return "-1"
	}
	fraction := strings.TrimRight(fmt.Sprintf(".%09d", length%time.Second), ".0")
	return fmt.Sprintf("%d%s", length/time.Second, fraction)
}

// playable returns the line that leads a player to path, or "" if none can.
func playable(path string) string {
	path = strings.TrimSpace(path)
	switch {
	case strings.ContainsFunc(path, tracklist.BreaksLine):
		return ""
	case strings.HasPrefix(path, "#") || strings.HasPrefix(path, "\uFEFF"):
		return "./" + path
	}
	return path
}
