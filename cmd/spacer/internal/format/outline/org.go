package outline

import (
	"errors"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

var (
	orgHeading  = parse.Pattern(`^(\*+)(?:[ \t]+(.*))?$`)
	orgSign     = parse.Pattern(`(?m)^(?:#\+\w+:|\* .*\n(?:.*\n)*?\*\* +[^*\n]+$)`)
	orgKeywords = parse.Pattern(`(?im)^#\+(?:seq_|typ_)?todo:(.*)$`)
	orgTags     = parse.Pattern(`(?:^|\s):(?:[\pL\pN_@#%]+:)+$`)
	orgDrawer   = parse.Pattern(`^:[\w-]+:$`)
	// orgHidden is a setting, a comment, a planning line, a footnote, an example or a rule.
	orgHidden = parse.Pattern(`^(?:#\+|#(?: |$)|(?:SCHEDULED|DEADLINE|CLOSED|CLOCK):|\[fn:|:(?: |$)|-{5,}$)`)
	// orgCookie is a priority, a count of progress or a timestamp.
	orgCookie   = parse.Pattern(`\[(?:#\w{1,2}|\d*/\d*|\d*%)\]|[<\[]\d{4}-\d\d-\d\d[^<>\[\]]*[>\]](?:--)?`)
	orgLink     = parse.Pattern(`\[\[(?:[^\[\]]*\]\[)?([^\[\]]*)\]\]`)
	orgEmphasis = parse.Pattern(`(^|[\s(])(?:/(\S|\S[^/]*\S)/|\+(\pL[^+]*\pL)\+)($|[\s.,:;!?)])`)
	orgCode     = parse.Pattern(`(^|[\s(])(?:=(\S|\S[^=]*\S)=|~(\S|\S[^~]*\S)~)($|[\s.,:;!?)])`)
)

// LooksLikeOrg reports a text that has Org's settings, or stars on two levels.
func LooksLikeOrg(text string) bool {
	const sampleBytes = 16 << 10 // a few screens
	return orgSign().MatchString(text[:min(len(text), sampleBytes)])
}

// ReadOrg is [Read] for Org-mode.
func ReadOrg(name, text string, o Options) (reading.List, error) {
	d := newDocument(name, o)
	if err := d.scanOrg(text); err != nil {
		return reading.List{}, err
	}
	d.headingsAreUnits = slices.ContainsFunc(d.lines, func(l *line) bool { return l.kind == heading })
	return d.read()
}

// scanOrg finds the lines that Org would export, with their markup as Markdown's.
func (d *document) scanOrg(text string) error {
	keywords := todoKeywords(text)
	s := scanner{rest: text}
	hiddenLevel, afterBlank := 0, true
	for s.rest != "" {
		raw := s.next()
		indent, text := splitIndent(raw)
		l := &line{number: s.number, indent: indent, afterBlank: afterBlank, text: abridge(text)}
		afterBlank = text == ""
		m := orgHeading().FindStringSubmatch(abridge(raw))
		if m != nil && (hiddenLevel == 0 || len(m[1]) <= hiddenLevel) {
			l.kind, l.level, hiddenLevel = heading, len(m[1]), 0
			var hidden bool
			l.text, hidden = orgTitle(parse.Name(m[2]), keywords)
			if hidden {
				hiddenLevel = l.level
				d.leaveOut(l, asHidden)
				d.lines = append(d.lines, l)
			}
		}
		switch {
		case text == "" || hiddenLevel > 0:
			continue
		case len(d.lines) == limit.Rows:
			return d.errorAt(l.number, errLines)
		case l.kind == heading:
		case strings.HasPrefix(strings.ToLower(l.text), "#+begin_"):
			if !s.skipPast(func(text string) bool { return strings.HasPrefix(strings.ToLower(text), "#+end_") }) {
				return d.errorAt(l.number, errors.New("this block is never closed; close it with #+end_"))
			}
			continue
		case orgDrawer().MatchString(l.text):
			s.skipDrawer()
			continue
		case orgHidden().MatchString(l.text):
			continue
		case strings.HasPrefix(l.text, "|-"):
			d.startTable(d.last())
			continue
		case strings.HasPrefix(l.text, "|"):
			d.addRow(l)
		}
		l.text = fromOrgMarkup(l.text)
		d.lines = append(d.lines, l)
	}
	return nil
}

// skipDrawer skips past :END:, unless a heading or another drawer comes first.
func (s *scanner) skipDrawer() {
	ahead, last := *s, ""
	ahead.skipPast(func(text string) bool {
		last = text
		return orgDrawer().MatchString(text) || strings.HasPrefix(text, "* ") || strings.HasPrefix(text, "**")
	})
	if strings.EqualFold(last, ":end:") {
		*s = ahead
	}
}

// todoKeywords returns the usual states of a task, and those that the file declares.
func todoKeywords(text string) map[string]bool {
	words := "TODO DONE NEXT WAITING STARTED CANCELLED"
	for _, m := range orgKeywords().FindAllStringSubmatch(text, limit.Nesting) {
		words += " " + m[1]
	}
	keywords := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		word, _, _ = strings.Cut(word, "(") // a shortcut follows
		keywords[word] = true
	}
	return keywords
}

// orgTitle takes the keyword and tags off a heading, and reports whether they hide it.
func orgTitle(text string, keywords map[string]bool) (title string, hidden bool) {
	tags := orgTags().FindString(text)
	title = strings.TrimSuffix(text, tags)
	first, rest, _ := strings.Cut(title, " ")
	if keywords[first] {
		title = rest
	}
	hidden = strings.HasPrefix(title, "COMMENT ") || strings.Contains(tags, ":noexport:") ||
		strings.Contains(tags, ":ARCHIVE:")
	return title, hidden
}

func fromOrgMarkup(text string) string {
	text = orgLink().ReplaceAllString(text, "$1")
	text = orgCookie().ReplaceAllString(text, "")
	text = orgEmphasis().ReplaceAllString(text, "$1$2$3$4")
	return parse.Name(orgCode().ReplaceAllString(text, "$1`$2$3`$4"))
}
