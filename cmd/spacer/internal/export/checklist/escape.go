package checklist

import (
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
)

// inline holds what is markup anywhere in a line, to CommonMark or to the
// tables, formulas and tags that GitHub and note-taking programs add.
const inline = "\\`*_[]<>|~#$"

// escape returns text as one line that shows as it is written. It escapes no
// more than it must, since a checklist is also read unrendered.
func escape(text string) string {
	text = strings.TrimSpace(terminal.Safe(text))
	digits := len(text) - len(strings.TrimLeft(text, "0123456789"))
	var out strings.Builder
	for i, r := range text {
		spaceNext := i+1 == len(text) || text[i+1] == ' '
		switch {
		case strings.ContainsRune(inline, r),
			r == '&' && !spaceNext,
			// In an address made into a link, the backslashes would show.
			r == ':' && strings.HasPrefix(text[i:], "://"),
			r == '.' && strings.HasSuffix(text[:i], "www"),
			i == 0 && (r == '-' || r == '+' || r == '='),
			i > 0 && i == digits && (r == '.' || r == ')') && spaceNext:
			out.WriteByte('\\')
		}
		out.WriteRune(r)
	}
	return out.String()
}
