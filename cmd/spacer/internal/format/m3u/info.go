package m3u

import (
	"cmp"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/format/tracklist"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// info is an #EXTINF line: #EXTINF:215 group-title="hot",Artist - Title
type info struct {
	line           int
	length         time.Duration
	group, display string
}

var (
	attribute = parse.Pattern(`^\s*([\w-]+)=(?:"([^"]*)"|'([^']*)'|([^\s,"]*))`)
	// lateAttributes matches those that some lists put after the comma.
	lateAttributes = parse.Pattern(`^,\s*(?:tvg-[\w-]+|group-title)="`)
)

func parseInfo(value string) (in info, err error) {
	value = strings.TrimSpace(value)
	end := strings.IndexAny(value, ", \t")
	if end < 0 {
		end = len(value)
	}
	if in.length, err = tracklist.Length(value[:end], "#EXTINF:215,Artist - Title"); err != nil {
		return in, err
	}
	rest := value[end:]
	if lateAttributes().MatchString(rest) {
		rest = rest[1:]
	}
	var name string
	for !strings.HasPrefix(rest, ",") {
		m := attribute().FindStringSubmatch(rest)
		if m == nil {
			break
		}
		switch text := tracklist.Clean(m[2] + m[3] + m[4]); strings.ToLower(m[1]) {
		case "group-title":
			in.group = text
		case "tvg-name":
			name = text
		}
		rest = rest[len(m[0]):]
	}
	// Stray text may stand between the attributes and the comma. With no comma, it is the title.
	if _, display, ok := strings.Cut(rest, ","); ok {
		rest = display
	}
	in.display = cmp.Or(tracklist.Clean(rest), name)
	return in, nil
}
