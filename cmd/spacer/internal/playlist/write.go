package playlist

import (
	"slices"
	"strconv"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/format/tracklist"
)

// ownHeaders head the columns that every CSV of a playlist has.
var ownHeaders = []string{"title", "artist", "category", "seconds", "path"}

// CSV returns a header and a row for each play, which ends in the library's other cells.
func (l *Library) CSV(tracks []int) [][]string {
	rows := [][]string{slices.Concat(ownHeaders, l.Headers)}
	for _, i := range tracks {
		row, seconds := l.Rows[i], ""
		if l.Tracks[i].Seconds > 0 {
			seconds = strconv.Itoa(l.Tracks[i].Seconds)
		}
		rows = append(rows, append([]string{row.Title, row.Artist, row.Category, seconds, row.Path}, row.Cells...))
	}
	return rows
}

// Entries returns the plays for a player's playlist.
func (l *Library) Entries(tracks []int) []tracklist.Entry {
	entries := make([]tracklist.Entry, len(tracks))
	for k, i := range tracks {
		row := l.Rows[i]
		entries[k] = tracklist.Entry{
			Title: row.Title, Artist: row.Artist, Category: row.Category, Path: row.Path,
			Length: time.Duration(l.Tracks[i].Seconds) * time.Second,
		}
	}
	return entries
}

// Columns returns a track's other cells by header.
func (l *Library) Columns(track int) map[string]string {
	columns := make(map[string]string, len(l.Headers))
	for k, cell := range l.Rows[track].Cells {
		columns[l.Headers[k]] = cell
	}
	return columns
}
