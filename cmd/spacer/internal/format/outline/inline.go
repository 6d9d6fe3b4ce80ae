package outline

import (
	"strings"
	"sync"
	"unicode"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// Inline parsing is quadratic at worst, so a line with more markup or more
// bytes than any name has is taken as it is written.
const (
	markup       = "*_`[]<&\\~"
	mostMarkup   = 100
	longestBytes = 8 << 10
)

// inlineParser knows no blocks, so "1. x" or "> x" inside a name stays text.
var inlineParser = sync.OnceValue(func() parser.Parser {
	return parser.NewParser(
		parser.WithBlockParsers(util.Prioritized(parser.NewParagraphParser(), 0)),
		parser.WithInlineParsers(parser.DefaultInlineParsers()...),
	)
})

// references holds the labels that a document defines for [text][label].
type references map[string]bool

func (r references) add(label string) { r[util.ToLinkReference([]byte(label))] = true }

// A linkContext lends the document's references to the parse of one line.
type linkContext struct {
	parser.Context
	links references
}

func (c linkContext) Reference(label string) (parser.Reference, bool) {
	return parser.NewReference([]byte(label), nil, nil), c.links[label]
}

var (
	// Code spans come first only so that what is inside them is passed over. An embedded picture is dropped.
	wikiOrStruck = parse.Pattern("(`[^`]*`)|(?i:!\\[\\[[^\\[\\]]*\\.(?:png|jpe?g|gif|svg|webp)(?:\\|[^\\[\\]]*)?\\]\\])|" +
		"!?\\[\\[(?:[^\\[\\]|]*\\|)?([^\\[\\]]+)\\]\\]|~~([^~]+)~~")
	trailingURL = parse.Pattern(`(?:^|[\s:–—-]*\s)\(?(?:https?://|www\.)\S+$`)
	htmlTag     = parse.Pattern(`^<(/?)([a-zA-Z][a-zA-Z0-9]*)(\s[^=]*=)?`)
	dunder      = parse.Pattern(`^__[a-z][a-z_]*__`)
)

// plain returns a line without its markup, and without a web address at its end.
func (r references) plain(source string) string {
	marks := 0
	for _, mark := range []byte(markup) {
		marks += strings.Count(source, string(mark))
	}
	if len(source) > longestBytes {
		return source
	}
	if 0 < marks && marks <= mostMarkup {
		if strings.Contains(source, "[[") || strings.Contains(source, "~~") {
			source = wikiOrStruck().ReplaceAllString(source, "$1$2$3")
		}
		w := plainWriter{source: source}
		context := linkContext{parser.NewContext(), r}
		w.children(inlineParser().Parse(text.NewReader([]byte(source)), parser.WithContext(context)))
		source = string(w.out)
	}
	source = strings.Join(strings.FieldsFunc(source, unicode.IsSpace), " ")
	if strings.Contains(source, "://") || strings.Contains(source, "www.") {
		source = trailingURL().ReplaceAllString(source, "")
	}
	return parse.Name(source)
}

// A plainWriter writes the text of inline nodes.
type plainWriter struct {
	source string
	out    []byte
}

func (w *plainWriter) children(parent ast.Node) {
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		switch node := node.(type) {
		case *ast.Text:
			value := []byte(w.source[node.Segment.Start:node.Segment.Stop])
			if parent.Kind() != ast.KindCodeSpan {
				value = util.ResolveEntityNames(util.ResolveNumericReferences(util.UnescapePunctuations(value)))
			}
			w.out = append(w.out, value...)
		case *ast.Emphasis:
			marks := w.literalMarks(node)
			w.out = append(w.out, marks...)
			w.children(node)
			w.out = append(w.out, marks...)
		case *ast.AutoLink:
			w.autoLink(node)
		case *ast.RawHTML:
			w.tag(string(node.Segments.Value([]byte(w.source))))
		case *ast.Image:
		default:
			w.children(node)
		}
	}
}

// literalMarks returns the marks around what is emphasis only to a parser:
// __init__ or 2*3*4.
func (w *plainWriter) literalMarks(node *ast.Emphasis) string {
	first, ok := node.FirstChild().(*ast.Text)
	if !ok || first.Segment.Start < node.Level {
		return ""
	}
	start := first.Segment.Start - node.Level
	marks := w.source[start:first.Segment.Start]
	inWord := start > 0 && util.IsAlphaNumeric(w.source[start-1])
	if marks == "*" && inWord || marks == "__" && dunder().MatchString(w.source[start:]) {
		return marks
	}
	return ""
}

// autoLink keeps the brackets of <std::string>, which has the form of an address.
func (w *plainWriter) autoLink(node *ast.AutoLink) {
	label := string(node.Label([]byte(w.source)))
	if !strings.Contains(label, "://") && node.AutoLinkType != ast.AutoLinkEmail {
		label = "<" + label + ">"
	}
	w.out = append(w.out, label...)
}

// tag drops HTML that is markup, and keeps what is part of a name: the lone
// tags of Box<T> and "The <div> element".
func (w *plainWriter) tag(raw string) {
	m := htmlTag().FindStringSubmatch(raw)
	switch {
	case m != nil && strings.EqualFold(m[2], "br"):
		w.out = append(w.out, ' ')
	case m == nil:
		w.out = append(w.out, raw...)
	case m[1] == "" && m[3] == "" && !strings.Contains(w.source, "</"+m[2]+">") &&
		!strings.HasPrefix(w.source, "<details>"):
		w.out = append(w.out, raw...)
	}
}
