package tracklist

import (
	"net/url"
	"strings"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

var (
	// A scheme of one letter is a drive.
	scheme  = parse.Pattern(`^[a-zA-Z][a-zA-Z0-9+.-]+:\S`)
	drive   = parse.Pattern(`^[a-zA-Z]:[/\\]`)
	fileURI = parse.Pattern(`(?is)^file:(?://(?:localhost)?(/.*)|//([a-z]:.*)|(.*))$`)
	escapes = parse.Pattern(`(?:%[0-9a-fA-F]{2})+`)
)

// IsAddress reports a URI such as http://… or spotify:track:…, as against a path.
func IsAddress(location string) bool { return scheme().MatchString(location) }

// HasDrive reports a path that starts as C:\ does.
func HasDrive(path string) bool { return drive().MatchString(path) }

// LocalPath turns a file: URI into a path, and leaves all else as it is.
func LocalPath(location string) string {
	m := fileURI().FindStringSubmatch(location)
	if m == nil {
		return location
	}
	path := Unescape(m[1] + m[2] + m[3])
	if strings.HasPrefix(path, "/") && HasDrive(path[1:]) {
		return path[1:]
	}
	return path
}

// Unescape undoes percent-encoding. Unlike [url.PathUnescape] it lets a stray
// percent sign stand, since many programs do not encode what they should.
func Unescape(text string) string {
	if !strings.Contains(text, "%") {
		return text
	}
	return escapes().ReplaceAllStringFunc(text, func(run string) string {
		plain, err := url.PathUnescape(run)
		if err != nil || !utf8.ValidString(plain) {
			return run
		}
		return plain
	})
}
