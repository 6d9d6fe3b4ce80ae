package ical

import (
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
)

// escape returns one line as a TEXT value, which may hold no control character.
func escape(text string) string {
	var out strings.Builder
	for _, r := range terminal.Safe(text) {
		if r == '\\' || r == ';' || r == ',' {
			out.WriteByte('\\')
		}
		out.WriteRune(r)
	}
	return out.String()
}

func escapeLines(text string) string {
	lines := strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
	for i, line := range lines {
		lines[i] = escape(line)
	}
	return strings.Join(lines, `\n`)
}

// unescape reads a TEXT value. A backslash that escapes nothing stays.
func unescape(value string) string {
	if !strings.Contains(value, `\`) {
		return value
	}
	return strings.NewReplacer(`\\`, `\`, `\;`, ";", `\,`, ",", `\n`, "\n", `\N`, "\n").Replace(value)
}
