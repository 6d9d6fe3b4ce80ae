package outline

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

// nest gives each line its parent.
func (d *document) nest() error {
	lines := remaining(d.lines)
	step := indentStep(lines)
	root := &line{}
	var open []*line // the latest line and its ancestors
	for _, l := range lines {
		open = open[:depthOf(l, open, step)]
		if len(open) == limit.Nesting {
			tooDeep := limit.Exceeded(limit.Nesting, "levels in an outline")
			return d.errorAt(l.number, fmt.Errorf("%w; indent it less", tooDeep))
		}
		parent := root
		if len(open) > 0 {
			parent = open[len(open)-1]
			l.parent = parent
			parent.name = strings.TrimRight(parent.name, ":： ")
		}
		l.previous, parent.lastChild = parent.lastChild, l
		parent.children++
		open = append(open, l)
	}
	d.leaveOutChildless(lines)
	return nil
}

// indentStep returns how much deeper a child stands than its parent. A single
// space is a slip, unless the file uses it throughout.
func indentStep(lines []*line) int {
	var at [2]int
	for _, l := range lines {
		if l.kind != heading && l.indent < len(at) {
			at[l.indent]++
		}
	}
	if at[1] >= max(at[0], 2) {
		return 1
	}
	return 2
}

// depthOf returns how many of the open lines l stands under.
func depthOf(l *line, open []*line, step int) int {
	depth := len(open)
	for ; depth > 0; depth-- {
		above := open[depth-1]
		switch {
		case above.kind == heading:
			if l.kind != heading || l.level > above.level {
				return depth
			}
		case l.kind == heading:
		case l.indent >= above.indent+step:
			return depth
		case l.indent > above.indent-step && holds(open[:depth], l):
			return depth
		}
	}
	return depth
}

// holds reports whether the last open line is the parent of l, though l is
// indented no further: "Biology:" over a list, 2 over 2.1, or 1. over a).
func holds(open []*line, l *line) bool {
	above := open[len(open)-1]
	switch {
	case above.label:
		return !l.label && (l.kind == item || above.lastChild == nil || above.lastChild.kind == bare && !l.afterBlank)
	case above.kind != item || l.kind != item:
		return false
	case above.marker.style == number && l.marker.style == number:
		return strings.HasPrefix(l.marker.label, above.marker.label+".")
	case above.marker.style == bullet && l.marker.style == subBullet:
		return true
	case above.marker.label == "" || slices.ContainsFunc(open, func(o *line) bool {
		return o.indent == l.indent && o.marker.style == l.marker.style
	}):
		return false
	}
	// After a run of leaves, a new style past a blank line is a new list.
	return !l.afterBlank || above.previous == nil || above.previous.children > 0 || above.children > 0
}

// leaveOutChildless leaves out the leaves that are no units: a title that
// stands alone, and a list's headings that have only text under them.
func (d *document) leaveOutChildless(lines []*line) {
	if d.headingsAreUnits {
		return
	}
	if len(lines) > 1 && isLoneTitle(lines) {
		d.leaveOut(lines[0], asTitle)
	}
	var items, headings int
	for _, l := range lines {
		if l.children == 0 && l.kind == heading {
			headings++
		} else if l.children == 0 {
			items++
		}
	}
	for i, l := range d.lines {
		if l.kind != heading || l.out != "" || l.children > 0 {
			continue
		}
		var under reason
		if i+1 < len(d.lines) && d.lines[i+1].kind != heading {
			under = d.lines[i+1].out
		}
		switch {
		case len(lines) == 1 && l.level == 1:
			d.leaveOut(l, asTitle)
		case under == asContents || under == asTable && items > headings:
			d.leaveOut(l, under)
		case under != "" && items > headings:
			d.leaveOut(l, asText)
		}
	}
}

// isLoneTitle reports a first line that has nothing under it and is set apart
// from what follows.
func isLoneTitle(lines []*line) bool {
	first, second := lines[0], lines[1]
	switch {
	case first.children > 0 || first.kind == item:
		return false
	case first.kind == heading:
		return first.level == 1 && second.children > 0
	case second.kind != bare || second.children > 0:
		return second.afterBlank || second.kind == heading
	}
	// Among bare lines it must be the only one set apart.
	return second.afterBlank && len(lines) > 2 &&
		!slices.ContainsFunc(lines[2:], func(l *line) bool { return l.afterBlank })
}

// title returns the top heading or label under which everything else stands.
func (d *document) title() *line {
	var title *line
	for _, l := range d.lines {
		if l.out == "" && l.parent == nil {
			if title != nil || !l.label && l.level != 1 {
				return nil
			}
			title = l
		}
	}
	return title
}
