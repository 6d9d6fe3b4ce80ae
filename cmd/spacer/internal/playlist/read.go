package playlist

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/format/m3u"
	"github.com/spacer/spacer/cmd/spacer/internal/format/outline"
	"github.com/spacer/spacer/cmd/spacer/internal/format/pls"
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/format/textfile"
	"github.com/spacer/spacer/cmd/spacer/internal/format/tracklist"
	"github.com/spacer/spacer/cmd/spacer/internal/format/xspf"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/topics"
)

// A Row is one item of a library or a playlist. Only its Title is always there.
type Row struct {
	Place                   string // for messages: "library.csv line 14"
	Title, Artist, Category string
	Path                    string // as it was given
	Length                  time.Duration
	Availability
	Person
	Role string // of a turn in a rota
	// Played is when a log says that it played, or zero. It is the log's own
	// wall clock, held as UTC, unless the log gives an offset.
	Played time.Time
	Cells  []string // under the file's Headers

	commas bool // a comma and a space part its artists
}

// A File is the rows of a library or a playlist, in order and with their repeats.
type File struct {
	Path    string
	Rows    []Row
	Headers []string // of the columns beside title, artist, category, length and path
	Notices []message.Message

	isPlaylist bool // a player's, whose paths start at its own folder
	isLog      bool
	library    *Library // if it is a rota of that
}

// Read reads a table, a list of names, a playlist in M3U, PLS or XSPF, or spacer's own JSON.
func Read(path string, o table.Options) (*File, error) { return read(&File{Path: path}, o) }

// ReadLog is [Read] for what has been played. If a table has the times of its
// plays, they give the order.
func ReadLog(path string, o table.Options) (*File, error) {
	return read(&File{Path: path, isLog: true}, o)
}

func read(f *File, o table.Options) (*File, error) {
	path := f.Path
	if err := o.Check(roles()); err != nil {
		return nil, err
	}
	data, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	decode := sync.OnceValues(func() (string, error) { return o.Encoding.DecodeExact(data) })
	text := ""
	if !topics.IsArchive(data) {
		text, _ = decode() // if it fails, Detect says what the file is
	}
	// These come before Detect, since they may have a longer line than it allows.
	switch extension := strings.ToLower(filepath.Ext(path)); {
	case xspf.Looks(text):
		return f, f.readEntries(xspf.Read, text)
	case pls.Looks(text):
		return f, f.readEntries(pls.Read, text)
	case m3u.Looks(text), text != "" && (extension == ".m3u" || extension == ".m3u8"):
		return f, f.readEntries(m3u.Read, text)
	case isOwnJSON(text):
		return f, f.readJSON(text)
	}
	source, err := topics.Detect(path, data, decode, trackRoles(), withoutAvailability(o))
	if err != nil {
		return nil, err
	}
	switch source.Format {
	case topics.Playlist:
		return f, f.readEntries(m3u.Read, text)
	case topics.Workbook, topics.Separated, topics.BareCards:
		return f, f.readTable(source, o)
	case topics.Outline, topics.BareLines:
		return f, f.readList(source, text, o)
	}
	return nil, source.Unfit("a table, a list of names or an M3U playlist")
}

// withoutAvailability keeps the choices of column that show a file to be a table of tracks.
// Turning off the absences does not make a table of a plain list.
func withoutAvailability(o table.Options) table.Options {
	o.Columns = slices.DeleteFunc(slices.Clone(o.Columns), func(choice string) bool {
		return table.Options{Columns: []string{choice}}.Check(availabilityRoles()) == nil
	})
	return o
}

func (f *File) place(line int) string { return f.Path + " line " + strconv.Itoa(line) }

func (f *File) noTitles() error {
	return fmt.Errorf("%s has no titles in it; write one on each line", f.Path)
}

func (f *File) readEntries(read func(name, text string) ([]tracklist.Entry, error), text string) error {
	entries, err := read(f.Path, text)
	f.Rows, f.isPlaylist = make([]Row, len(entries)), true
	for i, e := range entries {
		f.Rows[i] = Row{
			Place: f.place(e.Line),
			Title: e.Title, Artist: e.Artist, Category: e.Category, Path: e.Path, Length: e.Length,
		}
	}
	return err
}

// readList reads a title from each line, or the items of an outline with its headings as their categories.
func (f *File) readList(source topics.File, text string, o table.Options) error {
	if len(o.Columns) > len(withoutAvailability(o).Columns) {
		// A column of days or absences that was asked for must be there.
		if _, err := source.Table(roles(), o); err != nil {
			return err
		}
	}
	if source.Format == topics.BareLines {
		return f.readLines(text)
	}
	list, err := source.Outline(outline.Options{})
	if err == nil && len(list.Topics) == 0 {
		return f.noTitles()
	}
	f.Notices = list.Notices
	for _, t := range list.Topics {
		f.Rows = append(f.Rows, Row{Place: t.Place, Title: t.Name, Category: t.Subject})
	}
	return err
}

func (f *File) readLines(text string) error {
	number := 0
	for line := range strings.Lines(text) {
		number++
		switch title := parse.Name(line); {
		case !table.IsName(title):
		case len(f.Rows) == limit.Rows:
			return fmt.Errorf("%s is %w; split it into smaller files", f.Path, limit.Exceeded(limit.Rows, "names"))
		case utf8.RuneCountInString(title) > limit.NameRunes:
			return fmt.Errorf("%s is %w; shorten it", f.place(number),
				limit.Exceeded(limit.NameRunes, "characters in a name"))
		default:
			f.Rows = append(f.Rows, Row{Place: f.place(number), Title: title})
		}
	}
	if len(f.Rows) == 0 {
		return f.noTitles()
	}
	return nil
}

// A tally gathers the rows that need one notice, and names only the first.
type tally struct {
	first string
	count int
}

func (t *tally) add(format string, args ...any) {
	t.first = cmp.Or(t.first, fmt.Sprintf(format, args...))
	t.count++
}

func (t *tally) notices() []string {
	switch t.count {
	case 0:
		return nil
	case 1:
		return []string{t.first}
	}
	return []string{fmt.Sprintf("%s The same goes for %d more.", t.first, t.count-1)}
}
