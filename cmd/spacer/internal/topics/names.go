package topics

import (
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// nameSeparators part the names in one cell of a scheme of work.
const nameSeparators = ";\n"

// JoinNames puts several names in one cell, so that [SplitNames] returns them
// unchanged. A name that could be misread stands in double quotes.
func JoinNames(names []string) string {
	parts := make([]string, len(names))
	for i, name := range names {
		if strings.ContainsAny(name, nameSeparators+"\r") || strings.HasPrefix(name, `"`) || table.IsBlank(name) ||
			!table.IsName(name) {
			name = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
		}
		parts[i] = name
	}
	return strings.Join(parts, "; ")
}

// SplitNames returns the names in a cell, which semicolons or line breaks part.
// It stops at one more than [limit.Rows].
func SplitNames(cell string) (names []string) {
	for cell != "" && len(names) <= limit.Rows {
		name, rest, quoted := cutQuoted(strings.TrimLeft(cell, " "))
		if !quoted {
			end := strings.IndexAny(cell, nameSeparators)
			if end < 0 {
				end = len(cell)
			}
			name, rest = parse.Name(cell[:end]), cell[end:]
		}
		if name != "" && (quoted || table.IsName(name) && !table.IsBlank(name)) {
			names = append(names, name)
		}
		cell = strings.TrimLeft(rest, nameSeparators)
	}
	return names
}

// cutQuoted takes a whole name in double quotes off the start of text.
func cutQuoted(text string) (name, rest string, ok bool) {
	if !strings.HasPrefix(text, `"`) {
		return "", "", false
	}
	for at := 1; ; at++ {
		next := strings.IndexByte(text[at:], '"')
		if next < 0 {
			return "", "", false
		}
		at += next + 1
		if !strings.HasPrefix(text[at:], `"`) {
			rest = strings.TrimLeft(text[at:], " ")
			return strings.ReplaceAll(text[1:at-1], `""`, `"`), rest, rest == "" ||
				strings.Contains(nameSeparators, rest[:1])
		}
	}
}

// wholeCell is [SplitNames] for a cell that holds one name at most.
func wholeCell(cell string) []string {
	if !table.IsName(cell) || table.IsBlank(cell) {
		return nil
	}
	return []string{cell}
}
