package playlist

import (
	"slices"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/format/tracklist"
	"github.com/spacer/spacer/scheduler/rotation"
)

// Plays finds each row of a playlist by its path, or else by its title and artist.
func (l *Library) Plays(f *File) []rotation.Play {
	if l.paths == nil {
		l.paths = newPathIndex(l.Rows, l.folders)
	}
	plays, folder := make([]rotation.Play, len(f.Rows)), folderOf(f.Path)
	for k, row := range f.Rows {
		plays[k] = rotation.Play{Track: -1, Other: trackOf(row), At: l.wallClock(row.Played), Role: row.Role}
		plays[k].Again = l.Zone != nil && l.wallClock(row.Played.Add(-time.Hour)).Equal(plays[k].At)
		byPath := l.paths.find(row.Path, folder, f.isPlaylist)
		if len(byPath) == 1 {
			plays[k].Track = byPath[0]
			continue
		}
		found := l.named(row, plays[k].Other.Artists)
		// Tracks may share a file, as those of a cue sheet do.
		both := slices.DeleteFunc(slices.Clone(found), func(i int) bool { return !slices.Contains(byPath, i) })
		switch {
		case len(both) > 0:
			found = both
		case namedAfterFile(row, f.isPlaylist) && (tracklist.Folder(row.Path) != "" || len(found) > 1):
			// A file of that name in another folder is another recording.
			found = slices.DeleteFunc(slices.Clone(found), func(i int) bool { return l.Rows[i].Path != "" })
		}
		if len(found) > 0 {
			plays[k].Track = found[0]
		}
	}
	return plays
}

// named returns the tracks that have a row's title and artist.
func (l *Library) named(row Row, artists []string) []int {
	n := nameOf(row)
	// A playlist has one line for artist and title, so it may have parted them at another dash.
	whole := l.byTitle[titleKey(row.Artist+tracklist.Dash+row.Title)]
	namesakes := l.byTitle[n.title]
	switch {
	case l.byName[n] != nil:
		return l.byName[n]
	case whole != nil:
		return whole
	case len(namesakes) == 1 && (n.artist == "" || l.Rows[namesakes[0]].Artist == ""):
		return namesakes
	}
	// A log often credits only the first of several artists.
	return slices.DeleteFunc(slices.Clone(namesakes), func(i int) bool {
		return len(artists) == 0 || !slices.Contains(l.Tracks[i].Artists, artists[0])
	})
}

// namedAfterFile reports a row that tells no more of its track than its file's name does.
func namedAfterFile(row Row, isPlaylist bool) bool {
	name := tracklist.FileName(row.Path)
	artist, title := tracklist.Split(name)
	if row.Artist == "" {
		return row.Title == title || row.Title == name
	}
	return isPlaylist && row.Length == 0 && row.Artist == artist && row.Title == title
}

// wallClock drops the offset of a time. One that says what its offset is goes to the station's zone first.
func (l *Library) wallClock(t time.Time) time.Time {
	if l.Zone != nil && t.Location() != time.UTC {
		t = t.In(l.Zone)
	}
	_, offset := t.Zone()
	return t.Add(time.Duration(offset) * time.Second).UTC()
}
