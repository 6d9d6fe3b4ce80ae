package playlist

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/format/tracklist"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

var playlistKey = parse.Pattern(`"playlist"\s*:\s*\[`)

func isOwnJSON(text string) bool {
	return strings.HasPrefix(strings.TrimSpace(text), "{") && playlistKey().MatchString(text)
}

// readJSON reads what rotate --json prints.
func (f *File) readJSON(text string) error {
	var output struct {
		Playlist []struct {
			Title, Artist, Category, Path string
			Date, Start, Role             string
			Seconds                       float64
			Columns                       map[string]string
		}
	}
	if err := json.Unmarshal([]byte(text), &output); err != nil {
		return fmt.Errorf("%s line %d: the JSON is not as rotate wrote it; write it again", f.Path, lineOf(err, text))
	}
	switch {
	case len(output.Playlist) == 0:
		return fmt.Errorf("%s has an empty playlist; give the output of a run that was solved", f.Path)
	case len(output.Playlist) > limit.Rows:
		return fmt.Errorf("%s is %w", f.Path, tracklist.ErrTooMany)
	}
	f.Headers = slices.Sorted(maps.Keys(output.Playlist[0].Columns))
	for i, play := range output.Playlist {
		row := Row{
			Place: fmt.Sprintf("%s slot %d", f.Path, i+1), Path: play.Path, Role: play.Role,
			Title: parse.Name(play.Title), Artist: parse.Name(play.Artist), Category: parse.Name(play.Category),
			Length: time.Duration(play.Seconds * float64(time.Second)),
		}
		if play.Seconds < 0 || play.Seconds > (tracklist.MostHours*time.Hour).Seconds() {
			return fmt.Errorf("%s: %v seconds is not a track's length; write 0 if it is unknown",
				row.Place, play.Seconds)
		}
		row.Title = cmp.Or(row.Title, tracklist.FileName(row.Path))
		if err := (tracklist.Entry{Title: row.Title, Artist: row.Artist, Category: row.Category}).Check(); err != nil {
			return fmt.Errorf("%s: %w", row.Place, err)
		}
		row.Played, _ = readMoment(cmp.Or(play.Start, play.Date), &parse.Dates{})
		for _, header := range f.Headers {
			row.Cells = append(row.Cells, play.Columns[header])
		}
		f.Rows = append(f.Rows, row)
	}
	return nil
}

func lineOf(err error, text string) int {
	offset := int64(len(text))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = min(offset, syntax.Offset)
	} else if value, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset = min(offset, value.Offset)
	}
	return 1 + strings.Count(text[:offset], "\n")
}
