// Package playlist reads a music library or a rota's items as tracks to rotate,
// and recognises them again in playlists. Start at [Read] and [New].
package playlist

import (
	"cmp"
	"slices"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler/rotation"
)

// A Library is the different tracks of a file.
type Library struct {
	Rows    []Row
	Tracks  []rotation.Track // one for each row
	Headers []string         // of each row's Cells
	Notices []message.Message
	Zone    *time.Location // of the station, or nil

	roles      []string   // of the rota
	folders    []string   // where a relative path may start, likeliest first
	paths      *pathIndex // made when first needed
	byName     map[name][]int
	byTitle    index
	categories map[string]string // by key
}

type name struct{ title, artist string }

func nameOf(row Row) name { return name{titleKey(row.Title), artistKey(row.Artist)} }

// New keeps one of each set of rows that have the same title, artist and path.
// A track that stands in two categories keeps the first.
func New(f *File) *Library {
	l := &Library{
		Headers: f.Headers, folders: slices.Compact([]string{folderOf(f.Path), folderOf(".")}),
		byName: map[name][]int{}, byTitle: index{}, categories: map[string]string{},
	}
	rows := slices.Clone(f.Rows)
	l.Notices = slices.Concat(f.Notices, message.Texts(unifyCategories(rows)))
	type identity struct {
		name
		path string
	}
	seen := make(map[identity]int, len(rows))
	var moved tally
	for _, row := range rows {
		id := identity{nameOf(row), pathKey(row.Path)}
		i, repeats := seen[id]
		if !repeats {
			i = len(l.Rows)
			seen[id], l.Rows, l.byName[id.name] = i, append(l.Rows, row), append(l.byName[id.name], i)
			l.byTitle.add(id.title, i)
			continue
		}
		first := &l.Rows[i]
		first.Category, first.Length = cmp.Or(first.Category, row.Category), cmp.Or(first.Length, row.Length)
		first.add(row.Availability)
		first.Roles, first.Gap = append(first.Roles, row.Roles...), cmp.Or(first.Gap, row.Gap)
		first.Every = cmp.Or(first.Every, row.Every)
		if row.Category != "" && row.Category != first.Category {
			moved.add("%s: %q is also at %s, and keeps the category %q that it has there.",
				row.Place, row.Title, first.Place, first.Category)
		}
	}
	if len(l.Rows) < len(rows) {
		l.Notices = append(l.Notices, message.New("%s: left out %s of a track listed before.",
			f.Path, english.Count(len(rows)-len(l.Rows), "repeat")))
	}
	l.Notices = append(l.Notices, message.Texts(moved.notices())...)
	used := map[string]bool{"": true}
	for _, row := range l.Rows {
		l.Tracks = append(l.Tracks, trackOf(row))
		if !used[row.Category] {
			used[row.Category], l.categories[categoryKey(row.Category)] = true, row.Category
		}
	}
	return l
}

func trackOf(row Row) rotation.Track {
	t := rotation.Track{Name: row.Title, Artists: artists(row), Category: row.Category, Song: songOf(row.Title)}
	if row.Length > 0 {
		t.Seconds = max(1, int(row.Length.Round(time.Second)/time.Second))
	}
	return t
}

// HasArtists reports whether an artist gap has anything to keep apart.
func (l *Library) HasArtists() bool {
	return slices.ContainsFunc(l.Tracks, func(t rotation.Track) bool { return len(t.Artists) > 0 })
}
