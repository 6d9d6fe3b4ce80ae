// Package terminal lays out text for people: names made harmless, remedies
// as flags, wrapped paragraphs and aligned tables.
package terminal

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

const ellipsis = "…"

// Safe returns text fit for one line of a terminal. Line breaks and tabs become
// spaces. Whatever else could move the cursor, recolour or reorder the line
// becomes a visible mark, as does invalid UTF-8.
func Safe(text string) string {
	return strings.Map(safeRune, strings.ReplaceAll(text, "\r\n", " "))
}

func safeRune(r rune) rune {
	switch {
	case r >= '\t' && r <= '\r', r == '\u0085', r == '\u2028', r == '\u2029':
		return ' '
	case r < ' ':
		return '␀' + r // Unicode's pictures of the controls are in ASCII's order
	case r == '\x7f':
		return '␡'
	case unicode.IsControl(r), r >= '\u202a' && r <= '\u202e', r >= '\u2066' && r <= '\u2069':
		return utf8.RuneError
	}
	return r
}

// Width returns the number of columns that one line of safe text takes.
func Width(text string) int {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return uniseg.StringWidth(text)
		}
	}
	return len(text)
}

// Wrap breaks the lines of text at spaces so that they fit width, and repeats a
// line's indentation on its continuations. A word too long for any line, such
// as a path, stays whole so that it can be copied, unless it is in a script
// written without spaces. A width of 0 leaves text as it is.
func Wrap(text string, width int) string {
	if width <= 0 {
		return text
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if Width(line) > width {
			lines[i] = wrapLine(line, width)
		}
	}
	return strings.Join(lines, "\n")
}

func wrapLine(line string, width int) string {
	rest := strings.TrimLeft(line, " ")
	indent := line[:len(line)-len(rest)]
	var out strings.Builder
	gap, used := indent, 0
	for rest != "" {
		word := firstWord(rest)
		if used > 0 && used+len(gap)+Width(word) > width {
			out.WriteByte('\n')
			gap, used = indent, 0
		}
		out.WriteString(gap)
		out.WriteString(word)
		used += len(gap) + Width(word)
		rest = rest[len(word):]
		trimmed := strings.TrimLeft(rest, " ")
		gap, rest = rest[:len(rest)-len(trimmed)], trimmed
	}
	return out.String()
}

// firstWord returns text up to the first place where a line may break: a space,
// or a break that Unicode allows after a character outside ASCII. Its breaks
// after "-" and "/" would split flags, dates and paths.
func firstWord(text string) string {
	for end, state := 0, -1; ; {
		var segment string
		segment, _, _, state = uniseg.FirstLineSegmentInString(text[end:], state)
		space := strings.IndexByte(segment, ' ')
		if space >= 0 {
			return text[:end+space]
		}
		end += len(segment)
		if end == len(text) || text[end-1] >= utf8.RuneSelf {
			return text[:end]
		}
	}
}

// shorten cuts text to width between characters, and marks the cut.
func shorten(text string, width int) string {
	if Width(text) <= width {
		return text
	}
	end, used := 0, Width(ellipsis)
	for state := -1; end < len(text); {
		var cluster string
		var columns int
		cluster, _, columns, state = uniseg.FirstGraphemeClusterInString(text[end:], state)
		used += columns
		if used > width {
			break
		}
		end += len(cluster)
	}
	return strings.TrimRight(text[:end], " ") + ellipsis
}
