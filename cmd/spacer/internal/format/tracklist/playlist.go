// Package tracklist holds what the playlist formats share: an [Entry], and the
// ways in which players name a track, give its length and say where it is.
package tracklist

import (
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// MostHours limits a track, with room for the longest audiobook.
const MostHours = 1_000

// An Entry is one track of a playlist.
type Entry struct {
	Line                          int // where it starts
	Title, Artist, Category, Path string
	Length                        time.Duration // 0 if unknown
}

// ErrTooMany refuses a playlist of more than [limit.Rows] entries.
var ErrTooMany = fmt.Errorf("%w; split the playlist", limit.Exceeded(limit.Rows, "tracks"))

// Check returns an error if the entry has no name, or too long a one.
func (e Entry) Check() error {
	if e.Title == "" {
		return errors.New("the track has no title and no path; give it one or remove it")
	}
	for _, name := range []string{e.Title, e.Artist, e.Category} {
		if utf8.RuneCountInString(name) > limit.NameRunes {
			return fmt.Errorf("%w; shorten it", limit.Exceeded(limit.NameRunes, "characters in a name"))
		}
	}
	return nil
}

var (
	seconds       = parse.Pattern(`^(?:(?:(\d+):)?(\d*):)?(\d+(?:\.\d*)?)$`)
	unknownLength = parse.Pattern(`^(?:-\d+(?:\.\d*)?)?$`)
)

// Length reads seconds or minutes:seconds. Players write -1 for unknown. The
// example shows a length in the caller's format.
func Length(text, example string) (time.Duration, error) {
	if unknownLength().MatchString(text) {
		return 0, nil
	}
	m := seconds().FindStringSubmatch(text)
	if m == nil {
		return 0, fmt.Errorf("length %.40q is not a number of seconds; write it as %s, with -1 if unknown",
			text, example)
	}
	length, err := time.ParseDuration("0" + m[1] + "h0" + m[2] + "m" + m[3] + "s")
	if err != nil || length > MostHours*time.Hour {
		return 0, fmt.Errorf("length %.40q is %w; write -1 if it is unknown", text,
			limit.Exceeded(MostHours, "hours in a track"))
	}
	return length, nil
}

// Clean makes a name that fits on one line.
func Clean(name string) string {
	return parse.Name(strings.Map(func(r rune) rune {
		if BreaksLine(r) {
			return ' '
		}
		return r
	}, name))
}

// BreaksLine reports what some reader takes for the end of a line or a file.
func BreaksLine(r rune) bool { return strings.ContainsRune("\x00\n\v\f\r\x1a\u0085\u2028\u2029", r) }
