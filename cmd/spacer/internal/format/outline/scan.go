package outline

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

const tabColumns = 4

var errLines = fmt.Errorf("%w; split it into smaller files", limit.Exceeded(limit.Rows, "lines in an outline"))

type kind int

const (
	bare kind = iota
	item
	heading
)

// A line is a line with something on it. Each stage fills in more of it.
type line struct {
	number     int
	indent     int  // in columns
	afterBlank bool // it starts a paragraph
	kind       kind
	level      int            // of a heading
	marker     marker         // of an item
	text       string         // as written, less its marker
	name       string         // without markup
	out        reason         // why it is left out, if it is
	inTable    bool           // a header or a row
	row        *reading.Topic // what an item that came from a table holds
	cells      []string       // of a table's row, if another reader has parted them
	literal    bool           // its text has no markup
	card       bool
	lists      bool // several topics, which will be split
	label      bool // a bare line that heads those after it at its own indent

	parent    *line
	lastChild *line
	previous  *line // among its parent's children
	children  int
	path      string // the subject of its children
}

var (
	atxHeading = parse.Pattern(`^(?:(#{1,6})(?:[\s\pZ]+|$)|(#{2,6})\b|(#)\p{Lu}(?:\p{Ll}|\p{Lu}+ ))`)
	headingEnd = parse.Pattern(`(?:\s+#+|\s*\{#[^{}]*\})$`)
	definition = parse.Pattern(`^\[([^\[\]]+)\]:\s*(?:<[^<>]*>|\S*[/.#]\S*)(?:\s+["'(].*)?$`)
	tableRule  = parse.Pattern(`^\|?(?:\s*:?-+:?\s*\|)+(?:\s*:?-+:?)?$`)
	// attributes are kramdown's, which GitHub Pages uses.
	attributes = parse.Pattern(`^\{:[^{}]*\}$`)
	matterKey  = parse.Pattern(`^[\w-]+\s*[:=]`)
)

// A scanner hands out lines and counts them.
type scanner struct {
	rest   string
	number int
}

func (s *scanner) next() (line string) {
	line, s.rest, _ = strings.Cut(s.rest, "\n")
	s.number++
	return line
}

// skipPast skips to the end of the first line that ends accepts. If there is
// none it reports false and stays where it was.
func (s *scanner) skipPast(ends func(text string) bool) bool {
	for ahead := *s; ahead.rest != ""; {
		if ends(strings.TrimSpace(ahead.next())) {
			*s = ahead
			return true
		}
	}
	return false
}

// skipFrontMatter asks for a key after the opening fence, since a list too may
// stand between two rules.
func (s *scanner) skipFrontMatter() {
	ahead, fence := *s, ""
	ahead.skipPast(func(text string) bool { fence = text; return text != "" })
	if fence != "---" && fence != "+++" || !matterKey().MatchString(ahead.next()) {
		return
	}
	if ahead.skipPast(func(text string) bool { return text == fence || text == "..." }) {
		*s = ahead
	}
}

// scan finds the lines, passing over what Markdown does not show as text.
func (d *document) scan(text string) error {
	s := scanner{rest: text}
	s.skipFrontMatter()
	afterBlank, inTable := true, false
	for seen := 0; s.rest != ""; {
		indent, text := splitIndent(s.next())
		if text == "" {
			afterBlank, inTable = true, false
			continue
		}
		seen++
		if seen > limit.Rows {
			return d.errorAt(s.number, errLines)
		}
		l := &line{number: s.number, indent: indent, afterBlank: afterBlank}
		text, err := s.dropComments(text)
		if err != nil {
			return d.errorAt(l.number, err)
		}
		text = abridge(text)
		l.text = text
		above := d.last()
		if above != nil && (above.number != l.number-1 || above.kind != bare) {
			above = nil
		}
		switch fence := fenceOf(text); {
		case text == "":
		case attributes().MatchString(text):
			if text == "{:toc}" && above != nil && above.out == "" {
				d.lines = d.lines[:len(d.lines)-1] // the item that the contents replace
			}
		case fence != "" && (above == nil || strings.Trim(text, "~") != "" || len(text) == len("~~~")):
			closes := func(text string) bool {
				return strings.HasPrefix(text, fence) && strings.Trim(text, fence[:1]) == ""
			}
			if !s.skipPast(closes) {
				return d.errorAt(l.number, errors.New("this code block is never closed, which hides the rest of "+
					"the file; close it"))
			}
		case isRule(text):
			underline(above, text)
			afterBlank = true
		case isTableRule(text):
			inTable = true
			d.startTable(above)
		case text[0] == '[' && definition().MatchString(text):
			d.links.add(definition().FindStringSubmatch(text)[1])
		default:
			if text[0] == '|' && strings.HasSuffix(text, "|") || inTable && strings.Contains(text, "|") {
				d.addRow(l)
			} else {
				findHeading(l)
			}
			d.lines = append(d.lines, l)
			afterBlank = l.kind == heading
		}
	}
	return nil
}

// abridge bounds the work on a line far longer than any name. An embedded
// picture loses its data; other text keeps the ends that tell what kind it is.
func abridge(text string) string {
	if len(text) <= longestBytes {
		return text
	}
	var kept strings.Builder
	for i, part := range strings.SplitN(text, "](data:", mostMarkup) {
		_, after, closed := strings.Cut(part, ")")
		if i > 0 && closed {
			part = "]()" + after
		}
		kept.WriteString(part)
	}
	text = kept.String()
	if len(text) <= 2*longestBytes {
		return text
	}
	return strings.ToValidUTF8(text[:longestBytes]+text[len(text)-longestBytes:], "")
}

// splitIndent counts the branches of a drawn tree as indentation too.
func splitIndent(raw string) (indent int, text string) {
	for i, r := range raw {
		switch {
		case r == '\t':
			indent += tabColumns - indent%tabColumns
		case r == '\u3000':
			indent += 2
		case unicode.IsSpace(r) || strings.ContainsRune("│├└─", r):
			indent++
		default:
			return indent, parse.Name(raw[i:])
		}
	}
	return 0, ""
}

// dropComments removes HTML comments, of which the last may go on for lines.
func (s *scanner) dropComments(text string) (string, error) {
	var kept strings.Builder
	for {
		before, comment, found := strings.Cut(text, "<!--")
		if !found || strings.Count(before, "`")%2 == 1 {
			break
		}
		_, after, closed := strings.Cut(comment, "-->")
		if !closed && before != "" {
			break
		}
		if !closed && !s.skipPast(func(text string) bool { return strings.Contains(text, "-->") }) {
			return "", errors.New("this comment is never closed, which hides the rest of the file; close it with -->")
		}
		kept.WriteString(before)
		text = after
	}
	return parse.Name(kept.String() + text), nil
}

// fenceOf returns the fence with which text opens a code block, or "".
func fenceOf(text string) string {
	text = strings.TrimPrefix(strings.TrimPrefix(text, "- "), "* ")
	if !strings.HasPrefix(text, "```") && !strings.HasPrefix(text, "~~~") {
		return ""
	}
	info := strings.TrimLeft(text, text[:1])
	if strings.Contains(info, text[:1]) {
		return ""
	}
	return text[:len(text)-len(info)]
}

func isRule(text string) bool {
	return len(text) >= 2 && text != "__" && strings.Trim(text, "-=*_~—–━═ ") == ""
}

// underline makes a heading of a line with a rule under it, unless the rule
// merely ends a run of bare lines or follows an item.
func underline(above *line, rule string) {
	if above == nil || !above.afterBlank || above.out != "" || strings.Contains(rule, " ") {
		return
	}
	m, _ := parseMarker(above.text)
	if m.style == bullet {
		return
	}
	level := strings.IndexByte("=-~", rule[0])
	if level >= 0 {
		above.kind, above.level = heading, level+1
	}
}

// findHeading also takes "#Biology" and "##biology", but not "#include".
func findHeading(l *line) {
	if l.text[0] != '#' {
		return
	}
	m := atxHeading().FindStringSubmatch(l.text)
	if m != nil {
		l.kind, l.level = heading, len(m[1]+m[2]+m[3])
		l.text = parse.Name(headingEnd().ReplaceAllString(l.text[l.level:], ""))
	}
}
