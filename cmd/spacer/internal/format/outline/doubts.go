package outline

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// noticeGroups tells of bare lines that come in groups, since nothing shows
// whether the first of each is a heading.
func (d *document) noticeGroups() []string {
	const leastLines = 3 // a heading and two units
	isStructure := func(l *line) bool { return l.kind != bare || l.children > 0 }
	var firsts []*line
	for group := range runs(remaining(d.lines), func(l *line) bool { return l.afterBlank }) {
		if len(group) >= leastLines && group[0].parent == nil && !slices.ContainsFunc(group, isStructure) {
			firsts = append(firsts, group[0])
		}
	}
	if len(firsts) < 2 {
		return nil
	}
	return []string{fmt.Sprintf("%s line %d and %d more: the first line of a group, such as %.40q, is read as a unit; "+
		"to make it the group's subject, end it with a colon", d.name, firsts[0].number, len(firsts)-1, firsts[0].name)}
}

// noticeSentences tells of an outline in which many units read as notes. They
// may as well be a syllabus's aims, so they are kept.
func (d *document) noticeSentences() []string {
	const oneIn = 3 // a list of topics has a few sentences too
	var sentences []*line
	var units int
	for _, l := range remaining(d.lines) {
		if l.children > 0 {
			continue
		}
		units++
		if l.parent != nil && strings.HasSuffix(l.name, ".") && isLong(l.name) {
			sentences = append(sentences, l)
		}
	}
	if len(sentences) < 2 || len(sentences)*oneIn < units {
		return nil
	}
	first := sentences[0]
	return []string{fmt.Sprintf("%s line %d and %d more: a sentence is read as a unit; if these are notes, "+
		"delete them, and lines such as %.40q become the units", d.name, first.number, len(sentences)-1,
		first.parent.name)}
}

// noticeLoneHeadings tells of bare lines that head all of their section. A paste often loses the first line's indent.
func (d *document) noticeLoneHeadings() []string {
	lone := slices.DeleteFunc(remaining(d.lines), func(l *line) bool {
		return l.kind != bare || l.label || l.children == 0 || l.parent == nil || l.parent.children > 1 ||
			l.number != l.parent.number+1 || l.indent != l.parent.indent
	})
	if len(lone) == 0 {
		return nil
	}
	names := make([]string, len(lone))
	for i, l := range lone {
		names[i] = fmt.Sprintf("%.40q", l.name)
	}
	return []string{fmt.Sprintf("%s line %d: read as a heading, since the lines below are indented: %s; "+
		"if it is a topic, indent it too", d.name, lone[0].number, english.List(names, 3))}
}

// makeDistinct renames namesakes and returns a notice, since one may be a slip
// or an entry in a table of contents.
func makeDistinct(topics []reading.Topic) []string {
	places := reading.Distinct(topics)
	if len(places) == 0 {
		return nil
	}
	return []string{english.List(places, 1) + ": the name is used already, so a suffix in brackets tells them apart"}
}
