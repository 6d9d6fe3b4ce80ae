package playlist

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/format/m3u"
	"github.com/spacer/spacer/cmd/spacer/internal/format/pls"
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/format/textfile"
	"github.com/spacer/spacer/cmd/spacer/internal/format/tracklist"
	"github.com/spacer/spacer/cmd/spacer/internal/format/xspf"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/topics"
)

// A Row is one item of a library or a playlist. Only its Title is always there.
type Row struct {
	Place                   string // for messages: "library.csv line 14"
	Title, Artist, Category string
	Path                    string // as it was given
	Length                  time.Duration
	Availability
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
}

// Read reads a table, a list of names, a playlist in M3U, PLS or XSPF, or spacer's own JSON.
func Read(path string, o table.Options) (*File, error) { return read(path, o, false) }

// ReadLog is [Read] for what has been played. If a table has the times of its
// plays, they give the order.
func ReadLog(path string, o table.Options) (*File, error) { return read(path, o, true) }

func read(path string, o table.Options, isLog bool) (*File, error) {
	if err := o.Check(roles()); err != nil {
		return nil, err
	}
	data, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	f, text := &File{Path: path}, ""
	if !isArchive(data) {
		text, _ = o.Encoding.DecodeExact(data) // the importer says what such a file is
	}
	switch extension := strings.ToLower(filepath.Ext(path)); {
	case xspf.Looks(text):
		err = f.readEntries(xspf.Read, text)
	case pls.Looks(text):
		err = f.readEntries(pls.Read, text)
	case m3u.Looks(text), text != "" && (extension == ".m3u" || extension == ".m3u8"):
		err = f.readEntries(m3u.Read, text)
	case isOwnJSON(text):
		err = f.readJSON(text)
	default:
		err = f.readTable(data, text, o, isLog)
	}
	return f, err
}

func isArchive(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

func (f *File) readEntries(read func(name, text string) ([]tracklist.Entry, error), text string) error {
	entries, err := read(f.Path, text)
	f.Rows, f.isPlaylist = make([]Row, len(entries)), true
	for i, e := range entries {
		f.Rows[i] = Row{
			Place: f.Path + " line " + strconv.Itoa(e.Line),
			Title: e.Title, Artist: e.Artist, Category: e.Category, Path: e.Path, Length: e.Length,
		}
	}
	return err
}

// importRows has the importer read a table or a list, whose bytes are given.
func (f *File) importRows(data []byte, o table.Options) error {
	source := f.Path
	if info, err := os.Stat(source); err == nil && !info.Mode().IsRegular() {
		// A pipe can be read only once.
		folder, err := os.MkdirTemp("", "spacer")
		if err != nil {
			return err
		}
		defer os.RemoveAll(folder) //nolint:errcheck // the system clears what is left
		source = filepath.Join(folder, filepath.Base(source))
		if err := os.WriteFile(source, data, 0o600); err != nil {
			return err
		}
	}
	tracks, err := topics.Tracks(source, o)
	if err != nil && source != f.Path {
		return errors.New(strings.ReplaceAll(err.Error(), source, f.Path))
	}
	f.Rows = make([]Row, len(tracks))
	for i, t := range tracks {
		f.Rows[i] = Row{
			Place: f.Path + strings.TrimPrefix(t.Place, source),
			Title: t.Title, Artist: t.Artist, Category: t.Category, Path: t.Path, Length: t.Length,
		}
	}
	return err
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
