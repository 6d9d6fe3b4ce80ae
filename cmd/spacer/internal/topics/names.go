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
		if strings.ContainsAny(name, nameSeparators+"\r") || strings.HasPrefix(name, `"`) || !isPlainName(name) {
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
		name, rest, quoted := table.CutQuoted(strings.TrimLeft(cell, " "))
		quoted = quoted && (rest == "" || strings.Contains(nameSeparators, rest[:1]))
		if !quoted {
			end := strings.IndexAny(cell, nameSeparators)
			if end < 0 {
				end = len(cell)
			}
			name, rest = parse.Name(cell[:end]), cell[end:]
		}
		if name != "" && (quoted || isPlainName(name)) {
			names = append(names, name)
		}
		cell = strings.TrimLeft(rest, nameSeparators)
	}
	return names
}

// wholeCell is [SplitNames] for a cell that holds one name at most.
func wholeCell(cell string) []string {
	if !isPlainName(cell) {
		return nil
	}
	return []string{cell}
}

// isPlainName is false for what stands for no name unless it is quoted, such as "?" or "n/a".
func isPlainName(text string) bool { return table.IsName(text) && !table.IsBlank(text) }
