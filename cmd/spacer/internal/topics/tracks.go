package topics

import (
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/format/m3u"
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// A Track is one item of a library or a playlist. Only its Title is always there.
type Track struct {
	Place                   string // for messages: "library.csv line 14"
	Title, Artist, Category string
	Path                    string // as it was given
	Length                  time.Duration
}

// Tracks reads a table, a plain list of names, or an M3U or M3U8 playlist, in
// order and with its repeats.
func Tracks(path string, o table.Options) (tracks []Track, err error) {
	roles := trackRoles()
	f, err := open(path, o.Encoding.DecodeExact, roles, o)
	if err != nil {
		return nil, err
	}
	switch f.format {
	case playlist:
		return playlistTracks(f)
	case outlineText:
		return outlineTracks(f)
	case bareLines:
		tracks, err = lineTracks(f)
	case workbook, separated, bareCards:
		tracks, err = tableTracks(f, roles, o)
	default:
		err = f.unfit("a table, a list of names or an M3U playlist")
	}
	if err == nil && len(tracks) == 0 {
		err = fmt.Errorf("%s has no titles in it; write one on each line", path)
	}
	return tracks, err
}

func (f file) place(line int) string { return f.path + " line " + strconv.Itoa(line) }

func playlistTracks(f file) ([]Track, error) {
	entries, err := m3u.Read(f.path, f.text)
	if err != nil {
		return nil, err
	}
	tracks := make([]Track, len(entries))
	for i, e := range entries {
		tracks[i] = Track{
			Place: f.place(e.Line), Title: e.Title, Artist: e.Artist, Category: e.Category, Path: e.Path, Length: e.Length,
		}
	}
	return tracks, nil
}

// outlineTracks takes the headings of a list for its categories.
func outlineTracks(f file) ([]Track, error) {
	list, err := f.outline(nil)
	if err != nil {
		return nil, err
	}
	tracks := make([]Track, len(list.Topics))
	for i, t := range list.Topics {
		tracks[i] = Track{Place: t.Place, Title: t.Name, Category: t.Subject}
	}
	return tracks, nil
}

func lineTracks(f file) (tracks []Track, err error) {
	line := 0
	for text := range strings.Lines(f.text) {
		line++
		switch title := parse.Name(text); {
		case !isName(title):
		case len(tracks) == limit.Rows:
			return nil, fmt.Errorf("%s is %w; split it into smaller files", f.path, limit.Exceeded(limit.Rows, "names"))
		case utf8.RuneCountInString(title) > limit.NameRunes:
			return nil, fmt.Errorf("%s is %w; shorten it", f.place(line),
				limit.Exceeded(limit.NameRunes, "characters in a name"))
		default:
			tracks = append(tracks, Track{Place: f.place(line), Title: title})
		}
	}
	return tracks, nil
}

func tableTracks(f file, roles []table.Role, o table.Options) ([]Track, error) {
	o.Grid = false
	t, err := f.table(roles, o)
	if err != nil {
		return nil, err
	}
	titles, artists, categories := t.Role(roleTitle), t.Role(roleArtist), t.Role(roleCategory)
	lengths, paths := t.Role(roleLength), t.Role(rolePath)
	switch {
	case titles == nil && paths == nil:
		return nil, t.Missing(roleTitle)
	case !t.HasHeader && len(o.Columns) == 0 && len(t.Columns) > 1:
		// Nothing in the cells tells a title from an artist.
		return nil, message.New("%s has several columns and no header; add a first row such as title,artist,category",
			t.Name).Set("number them instead", "column", "title=1")
	}
	r := newCellReader(t)
	if lengths != nil {
		bare, ok := bareUnit(lengths, titles)
		if !ok {
			return nil, message.New("%s: the numbers in %s may be seconds or minutes; head it with its unit", t.Name, lengths).
				With(lengths.As("say which", "seconds")).With(lengths.As("say which", "minutes"))
		}
		r.measure(lengths, bare, time.Minute)
	}
	tracks := make([]Track, 0, t.Len())
	for row := 0; row < t.Len() && r.err == nil; row++ {
		track := Track{
			Place: t.Place(row), Title: r.text(titles, row), Artist: r.text(artists, row), Category: r.text(categories, row),
			Path: paths.Exact(row), Length: r.length(lengths, row),
		}
		if track.Title == "" {
			track.Title = r.name(paths, row, fileTitle(track.Path))
		}
		if track.Title == "" && (track.Artist != "" || track.Category != "" || track.Length != 0) {
			return nil, fmt.Errorf("%s: the title is missing; write one, or delete the row", track.Place)
		}
		tracks = append(tracks, track)
	}
	if r.err != nil {
		return nil, r.err
	}
	tracks = restoreTotals(t, tracks, r.lengths[lengths])
	return slices.DeleteFunc(tracks, func(track Track) bool { return track.Title == "" }), nil
}

// bareUnit returns the unit of a column's plain numbers, if its header or their
// size leaves no doubt: no song takes 215 minutes or 215000 seconds, and no chore
// 20 seconds, but a 20 may be a jingle or a programme.
func bareUnit(lengths, titles *table.Column) (unit time.Duration, ok bool) {
	if lengths.Unit != 0 {
		return lengths.Unit, true
	}
	numbers := bareNumbers(lengths)
	usual := median(numbers)
	switch {
	case usual > 20_000:
		return time.Millisecond, true
	case usual < 180 && namesChores(titles):
		return time.Minute, true
	case len(numbers) == 0:
		return time.Second, true
	}
	most := numbers[len(numbers)-1]
	return time.Second, most == 0 || most >= 180 || usual > 60
}

func namesChores(titles *table.Column) bool {
	return titles != nil && slices.Contains(strings.Split(choreHeaders, ", "), strings.TrimSuffix(titles.Key(), "s"))
}

// fileTitle returns the name of a file on any system, without its extension.
func fileTitle(location string) string {
	name := location[strings.LastIndexAny(location, `/\`)+1:]
	return parse.Name(strings.TrimSuffix(name, path.Ext(name)))
}
