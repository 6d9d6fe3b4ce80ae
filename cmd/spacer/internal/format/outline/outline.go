// Package outline reads Markdown, Org-mode, OPML and plain lists as topics: the
// leaves are the units, and the headings and items above them give the subjects.
// Start at [Read].
//
// Lines are nested here and only their inline markup is left to goldmark,
// because CommonMark takes a list indented with tabs for code, and runs bare
// lines together into one paragraph.
package outline

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// subjectSeparator joins the headings and items above a unit.
const subjectSeparator = " / "

// A document is an outline on its way from lines to topics.
type document struct {
	name    string
	lines   []*line
	links   references
	leftOut map[reason][]*line
	// headingsAreUnits is set where the syntax tells items from the notes under them.
	headingsAreUnits bool

	tables       [][]*line // each a header and its rows
	given        field.Set
	tableSources []string
	tableNotices []message.Message
}

// A reason says why a line is no topic, as the end of a notice.
type reason string

const (
	asTitle    reason = "the title"
	asText     reason = "text beside the list; start a line with \"- \" to make it a unit"
	asRemark   reason = "a remark on its heading; make it a heading to import it"
	asLink     reason = "a bare link or picture"
	asContents reason = "a table of contents"
	asTable    reason = "part of a table that has no column of topics; head one \"Topic\" to import it"
	asHidden   reason = "commented out or archived"
	asCode     reason = "code"
)

var reasons = []reason{asTitle, asText, asRemark, asLink, asContents, asTable, asHidden, asCode}

func newDocument(name string) *document {
	return &document{name: name, links: references{}, leftOut: map[reason][]*line{}}
}

// Read returns the topics of Markdown or a plain list. The name is for messages.
// If tables is nil, they are left out.
func Read(name, text string, tables TableReader) (reading.List, error) {
	d := newDocument(name)
	if err := d.scan(text); err != nil {
		return reading.List{}, err
	}
	return d.read(tables)
}

// read takes scanned lines to topics.
func (d *document) read(tables TableReader) (reading.List, error) {
	findMarkers(remaining(d.lines))
	d.findCountedHeadings()
	d.uncentre()
	d.joinWrapped()
	if err := d.nameLines(); err != nil {
		return reading.List{}, err
	}
	if err := d.readTables(tables); err != nil {
		return reading.List{}, err
	}
	d.judgeBareLines()
	return d.list()
}

// list takes named lines to topics.
func (d *document) list() (reading.List, error) {
	if err := d.nest(); err != nil {
		return reading.List{}, err
	}
	topics, err := d.topics()
	if err != nil {
		return reading.List{}, err
	}
	if len(topics) == 0 {
		return reading.List{}, fmt.Errorf("%s: %s", d.name, strings.Join(
			append([]string{`found no topics; write one on each line, as "- Cell division"`}, d.notices("")...), "; "))
	}
	renamed := makeDistinct(topics)
	notices := slices.Concat(d.notices(d.name+" "), renamed, d.noticeGroups(), d.noticeSentences())
	return reading.List{
		Topics: topics, Given: d.given, Source: d.source(), Notices: append(message.Texts(notices), d.tableNotices...),
	}, nil
}

// source says where the names came from.
func (d *document) source() string {
	var sources []string
	if slices.ContainsFunc(d.lines, func(l *line) bool { return l.out == "" && l.children == 0 && l.row == nil }) {
		sources = append(sources, "names from the outline's innermost items")
	}
	if len(d.tableSources) > 0 {
		sources = append(sources, d.tableSources[0])
	}
	if len(d.tableSources) > 1 {
		sources = append(sources, fmt.Sprintf("%d tables in all", len(d.tableSources)))
	}
	return strings.Join(sources, "; ")
}

func (d *document) leaveOut(l *line, why reason) {
	l.out = why
	d.leftOut[why] = append(d.leftOut[why], l)
}

func (d *document) errorAt(number int, err error) error {
	return fmt.Errorf("%s line %d: %w", d.name, number, err)
}

func (d *document) nameTooLong(l *line) error {
	return d.errorAt(l.number, fmt.Errorf("%w; shorten it", limit.Exceeded(limit.NameRunes, "characters in a name")))
}

// topics returns the leaves. The title is the subject only of what stands
// directly under it, since it would otherwise start every subject.
func (d *document) topics() ([]reading.Topic, error) {
	title := d.title()
	var topics []reading.Topic
	for _, l := range d.lines {
		if l.out != "" {
			continue
		}
		subject := ""
		if l.parent != nil {
			subject = l.parent.path
		}
		switch {
		case utf8.RuneCountInString(l.name) > limit.NameRunes || utf8.RuneCountInString(subject) > limit.NameRunes:
			return nil, d.nameTooLong(l)
		case l.children > 0 && (l.parent == nil || l.parent == title):
			l.path = l.name
		case l.children > 0:
			l.path = subject + subjectSeparator + l.name
		case l.row != nil:
			t := *l.row
			if t.Subject != "" && l.parent != nil && l.parent != title {
				t.Subject = subject + subjectSeparator + t.Subject
			}
			t.Subject = cmp.Or(t.Subject, subject)
			topics = append(topics, t)
		default:
			place := fmt.Sprintf("%s line %d", d.name, l.number)
			topics = append(topics, reading.Named(place, subject, l.name))
		}
	}
	return topics, nil
}

// notices has one notice for each reason, with the first few lines as examples.
func (d *document) notices(prefix string) []string {
	const examples, exampleRunes = 3, 40
	var notices []string
	for _, why := range reasons {
		lines := d.leftOut[why]
		if len(lines) == 0 {
			continue
		}
		slices.SortFunc(lines, func(a, b *line) int { return a.number - b.number })
		var shown []string
		for _, l := range lines[:min(len(lines), examples)] {
			text := cmp.Or(l.name, l.text)
			short := fmt.Sprintf("%.*s", exampleRunes, text)
			if len(short) < len(text) {
				text = short + "…"
			}
			shown = append(shown, fmt.Sprintf("%q", text))
		}
		what := strings.Join(shown, ", ")
		if len(lines) > examples {
			what += fmt.Sprintf(" and %d more", len(lines)-examples)
		}
		notices = append(notices, fmt.Sprintf("%sline %d: left out %s as %s", prefix, lines[0].number, what, why))
	}
	return notices
}
