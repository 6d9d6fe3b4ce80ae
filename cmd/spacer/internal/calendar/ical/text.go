package ical

import (
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
)

var (
	escaper   = strings.NewReplacer(`\`, `\\`, ";", `\;`, ",", `\,`)
	unescaper = strings.NewReplacer(`\\`, `\`, `\;`, ";", `\,`, ",", `\n`, "\n", `\N`, "\n")
)

// escape returns one line as a TEXT value, which may hold no control character.
func escape(text string) string { return escaper.Replace(terminal.Safe(text)) }

func escapeLines(text string) string {
	lines := strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
	for i, line := range lines {
		lines[i] = escape(line)
	}
	return strings.Join(lines, `\n`)
}

// unescape reads a TEXT value. A backslash that escapes nothing stays.
func unescape(value string) string { return unescaper.Replace(value) }
