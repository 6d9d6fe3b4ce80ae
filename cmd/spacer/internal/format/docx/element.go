package docx

import (
	"errors"
	"iter"
	"strconv"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

const (
	// maxElements holds the tree of a part to about 200 MB. A page has some hundreds.
	maxElements = 2_000_000
	// maxDepth bounds recursion. A text box adds about ten levels.
	maxDepth = 256
)

// attributes are those that are needed besides val.
var attributes = map[string][]string{
	"Relationship": {"Type", "Target"},
	"fldChar":      {"fldCharType"},
	"fldSimple":    {"instr"},
	"ind":          {"left", "start", "firstLine", "hanging"},
	"style":        {"styleId"},
	"sym":          {"char"},
}

// An element is a node of XML. Its value is its text or its val attribute, and other attributes are children.
// A nil element is an empty one.
type element struct {
	name, value string
	children    []*element
}

// parsePart returns the root element of a part.
func parsePart(archive *spreadsheet.Archive, part string) (*element, error) {
	top := &element{}
	open := []*element{top}
	elements, textBytes := 0, 0
	err := archive.Scan(part, func(tag *spreadsheet.Tag) error {
		if strings.HasPrefix(string(tag.Name), "?") {
			return nil
		}
		e := open[len(open)-1]
		if tag.Opens {
			parent := e
			e = newElement(tag)
			parent.children = append(parent.children, e)
			open = append(open, e)
			elements += 1 + len(e.children)
			for _, attribute := range e.children {
				textBytes += len(attribute.value)
			}
		} else if e.name == "t" || e.name == "instrText" {
			e.value = tag.Text()
		}
		if tag.Closes {
			if e == top || e.name != string(tag.Name) {
				return spreadsheet.ErrDamaged
			}
			open = open[:len(open)-1]
			textBytes += len(e.name) + len(e.value)
		}
		if elements > maxElements || len(open) > maxDepth || textBytes > limit.FileBytes {
			return errLarge
		}
		return nil
	})
	// The archive's own errors speak of workbooks.
	switch {
	case err != nil && !errors.Is(err, spreadsheet.ErrDamaged):
		return nil, errLarge
	case err != nil || len(open) > 1 || len(top.children) == 0:
		return nil, ErrDamaged
	}
	return top.children[0], nil
}

func newElement(tag *spreadsheet.Tag) *element {
	e := &element{name: string(tag.Name), value: string(tag.Attribute("val"))}
	for _, name := range attributes[e.name] {
		if value := tag.Attribute(name); value != nil {
			e.children = append(e.children, &element{name: name, value: string(value)})
		}
	}
	return e
}

// find follows a path of children, and returns nil if it leads nowhere.
func (e *element) find(path ...string) *element {
	if e == nil || len(path) == 0 {
		return e
	}
	for _, child := range e.children {
		if child.name == path[0] {
			return child.find(path[1:]...)
		}
	}
	return nil
}

// all yields the children of a name, and those that content controls wrap.
func (e *element) all(name string) iter.Seq[*element] {
	return func(yield func(*element) bool) { _ = e == nil || e.visit(name, yield) }
}

func (e *element) visit(name string, yield func(*element) bool) bool {
	for _, child := range e.children {
		wraps := child.name == "sdt" || child.name == "sdtContent" || child.name == "customXml"
		if child.name == name && !yield(child) || wraps && !child.visit(name, yield) {
			return false
		}
	}
	return true
}

func (e *element) get(path ...string) string {
	if found := e.find(path...); found != nil {
		return found.value
	}
	return ""
}

// number returns 0 for anything but a number of 32 bits.
func (e *element) number(path ...string) int {
	n, err := strconv.ParseInt(e.get(path...), 10, 32)
	if err != nil {
		return 0
	}
	return int(n)
}

// on reads a switch, which is on if it has no value.
func (e *element) on() bool {
	return e != nil && e.value != "0" && e.value != "false" && e.value != "off"
}
