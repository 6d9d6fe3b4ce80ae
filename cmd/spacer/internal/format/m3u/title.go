package m3u

import (
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/tracklist"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// splitByOwn divides a display name whose track has an #EXTART of its own. That
// is often the album's artist, so a fuller credit in the name is preferred.
func splitByOwn(display, own string) (artist, title string) {
	if own == "" {
		return "", display
	}
	if title, ok := strings.CutPrefix(display, own+tracklist.Dash); ok {
		return own, tracklist.Clean(title)
	}
	artist, title = tracklist.Split(display)
	key := parse.NameKey(own)
	various := key == "various" || key == "various artists"
	if artist != "" && (various || strings.Contains(parse.NameKey(artist), key)) {
		return artist, title
	}
	return own, display
}
