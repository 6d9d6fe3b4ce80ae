// Package outline reads Markdown, Org-mode, OPML, documents and plain lists as topics: the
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

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// Options say how to read an outline.
type Options struct {
	Tables        TableReader // if it is nil, tables are left out
	Split         []string    // a line with one of these is a list of topics, for the caller to part
	CardSeparator string
}

// A document is an outline on its way from lines to topics.
type document struct {
	Options
	name    string
	lines   []*line
	links   references
	leftOut map[reason][]*line
	// headingsAreUnits is set where the syntax tells items from the notes under them.
	headingsAreUnits bool

	tables       [][]*line    // each a header and its rows
	fromTables   reading.List // with no topics
	tableSources []string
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
	asBack     reason = "the back of a card"
	asNoCard   reason = "no card, with no separator"
	asEmpty    reason = "empty" // a marker or a tag alone, which is not worth a notice
)

var reasons = []reason{asTitle, asText, asRemark, asLink, asContents, asTable, asHidden, asCode, asBack, asNoCard}

func newDocument(name string, o Options) *document {
	return &document{Options: o, name: name, links: references{}, leftOut: map[reason][]*line{}}
}

// Read returns the topics of Markdown or a plain list. The name is for messages.
func Read(name, text string, o Options) (reading.List, error) {
	d := newDocument(name, o)
	if err := d.scan(text); err != nil {
		return reading.List{}, err
	}
	d.leaveOutFoldedAnswers()
	d.findNoteCards(text)
	return d.read()
}

// read takes scanned lines to topics.
func (d *document) read() (reading.List, error) {
	findMarkers(remaining(d.lines))
	d.findCards()
	d.findCountedHeadings()
	d.uncentre()
	d.joinWrapped()
	if err := d.nameLines(); err != nil {
		return reading.List{}, err
	}
	if err := d.readTables(); err != nil {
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
	renamed := makeDistinct(topics)
	notices := slices.Concat(d.notices(), renamed, d.noticeGroups(), d.noticeSentences(), d.noticeLoneHeadings())
	list := d.fromTables
	list.Topics, list.Source, list.Notices = topics, d.source(), append(message.Texts(notices), list.Notices...)
	list.Place(d.others())
	return list, nil
}

// others returns the lines that are no topics.
func (d *document) others() (others []reading.Other) {
	subject := ""
	for _, l := range d.lines {
		other := reading.Other{Role: reading.AsNothing, Line: l.number, Subject: subject, Text: cmp.Or(l.name, l.text)}
		switch {
		case l.out == asEmpty:
		case l.out != "":
			other.Why = "left out as " + string(l.out)
			others = append(others, other)
		case l.children > 0:
			other.Role, subject = reading.AsHeading, l.path
			other.Subject = strings.TrimSuffix(strings.TrimSuffix(l.path, l.name), reading.SubjectSeparator)
			others = append(others, other)
		}
	}
	return others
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
		case !l.lists && utf8.RuneCountInString(l.name) > limit.NameRunes,
			utf8.RuneCountInString(subject) > limit.NameRunes:
			return nil, d.nameTooLong(l)
		case l.children > 0 && (l.parent == nil || l.parent == title):
			l.path = l.name
		case l.children > 0:
			l.path = subject + reading.SubjectSeparator + l.name
		case l.row != nil:
			t := *l.row
			if t.Subject != "" && l.parent != nil && l.parent != title {
				t.Subject = subject + reading.SubjectSeparator + t.Subject
			}
			t.Subject = cmp.Or(t.Subject, subject)
			topics = append(topics, t)
		default:
			t := reading.Named(fmt.Sprintf("%s line %d", d.name, l.number), l.number, subject, l.name)
			t.Card = l.card
			topics = append(topics, t)
		}
	}
	return topics, nil
}

// notices has one notice for each reason, with the first few lines as examples.
func (d *document) notices() []string {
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
		notices = append(notices, fmt.Sprintf("%s line %d: left out %s as %s", d.name, lines[0].number, what, why))
	}
	return notices
}
