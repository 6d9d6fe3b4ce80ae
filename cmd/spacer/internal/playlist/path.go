package playlist

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/tracklist"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// pathKey is equal for the ways in which systems and players write one path.
func pathKey(location string) string {
	local := tracklist.LocalPath(location)
	if local == location {
		local = tracklist.Unescape(location)
	}
	local = parse.Compose(strings.ReplaceAll(local, `\`, "/"))
	if local == "" || tracklist.IsAddress(local) {
		return local
	}
	return path.Clean(local)
}

func isRelative(key string) bool {
	return key != "" && !path.IsAbs(key) && !tracklist.HasDrive(key) && !tracklist.IsAddress(key)
}

// folderOf returns the folder that holds a file. Links are followed, since ".."
// leads from where a folder really is.
func folderOf(file string) string {
	folder, _ := filepath.Abs(filepath.Dir(file)) // with no working folder, no relative file was read
	if target, err := filepath.EvalSymlinks(folder); err == nil {
		return target
	}
	return folder
}

// An index finds the tracks that have a key.
type index map[string][]int

func (x index) add(key string, track int) {
	same := x[key]
	if key != "" && (len(same) == 0 || same[len(same)-1] != track) {
		x[key] = append(same, track)
	}
}

// A pathIndex finds a library's tracks by their paths.
type pathIndex struct {
	exact   index
	written index // by key
	located index // by the key of the whole path, where it is relative
	folded  index // by key in lower case, for Windows
	tails   index // by each end of a whole path's key
}

func newPathIndex(rows []Row, folders []string) *pathIndex {
	x := &pathIndex{index{}, index{}, index{}, index{}, index{}}
	for i, row := range rows {
		key := pathKey(row.Path)
		x.exact.add(row.Path, i)
		x.written.add(key, i)
		x.folded.add(strings.ToLower(key), i)
		if isRelative(key) {
			for _, folder := range folders {
				x.located.add(within(folder, key), i)
			}
			continue
		}
		x.located.add(key, i)
		for _, tail := range tails(key) {
			x.tails.add(tail, i)
		}
	}
	return x
}

func within(folder, key string) string { return path.Join(pathKey(folder), key) }

// tails returns the ends of a path that still have a folder, longest first.
func tails(key string) (all []string) {
	const mostFolders = 16 // bounds the work on one path
	for at := strings.LastIndexByte(key, '/'); at > 0 && len(all) < mostFolders; {
		at = strings.LastIndexByte(key[:at], '/')
		if at >= 0 {
			all = append(all, key[at+1:])
		}
	}
	slices.Reverse(all)
	return all
}

// find returns the tracks that a path may mean, which a file in the folder gives.
// A player's paths start at that folder, while our CSV and JSON repeat the library's.
func (x *pathIndex) find(location, folder string, isPlaylist bool) []int {
	key := pathKey(location)
	located := x.located[key]
	if isRelative(key) {
		located = x.located[within(folder, key)]
	}
	candidates := [][]int{x.exact[location], x.written[key], located}
	if isPlaylist && located != nil && !slices.Equal(located, x.written[key]) && locate(location, folder) != "" {
		return located
	}
	if strings.Contains(location, `\`) || tracklist.HasDrive(key) {
		candidates = append(candidates, x.folded[strings.ToLower(key)])
	}
	// One side may give the whole path, and the other the path within the music folder.
	if isRelative(key) {
		candidates = append(candidates, x.tails[key])
	} else {
		for _, tail := range tails(key) {
			candidates = append(candidates, x.written[tail])
		}
	}
	for _, tracks := range candidates {
		if tracks != nil {
			return tracks
		}
	}
	return nil
}

// locate returns the file that a relative path leads to from one of the folders, or "".
func locate(location string, folders ...string) string {
	key := pathKey(location)
	if !isRelative(key) {
		return ""
	}
	for _, folder := range folders {
		for _, name := range []string{location, strings.ReplaceAll(location, `\`, "/"), key} {
			file := filepath.Join(folder, name)
			if _, err := os.Stat(file); err == nil {
				return file
			}
		}
	}
	return ""
}

// Relocate fits the paths of a playlist to the file that it is written to. A
// relative path to a file that exists is made to start at that playlist's folder.
// Any other may be another machine's, and stays as it is.
func (l *Library) Relocate(entries []tracklist.Entry, out string) {
	folder, moved := folderOf(out), map[string]string{}
	for i, e := range entries {
		if moved[e.Path] == "" {
			moved[e.Path] = l.pathFrom(folder, e.Path)
		}
		entries[i].Path = moved[e.Path]
	}
}

func (l *Library) pathFrom(folder, location string) string {
	file := locate(location, l.folders...)
	if file == "" || file == filepath.Join(folder, location) {
		return location
	}
	relative, err := filepath.Rel(folder, file)
	if err != nil {
		return file // it is on another drive
	}
	return filepath.ToSlash(relative)
}
