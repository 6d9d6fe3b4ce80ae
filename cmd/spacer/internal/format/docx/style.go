package docx

import (
	"cmp"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/document"
	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

const (
	title   = 0 // the rank above that of Heading 1
	deepest = 8 // of Word's levels of lists and headings, from 0
)

// Word saves the names of its own styles in English, and translates their ids, dropping letters with accents.
var (
	titleName   = parse.Pattern(`^(?:title|titel|titre|t[ií]?tulo|titolo)$`)
	headingName = parse.Pattern(
		`^(?:heading|ü?berschrift|titre|t[ií]?tulo|titolo|kop|rubrik|overskrift|otsikko|nadpis|заголовок)([1-9])$`)
	listName     = parse.Pattern(`^list(?:bullet|number)([2-5])$`)
	contentsName = parse.Pattern(`^(?:(?:toc|contents)(?:[1-9]|heading)|tableoffigures)$`)
)

// A styleSheet has the styles of a document by id.
type styleSheet map[string]*element

func readStyles(archive *spreadsheet.Archive, part string) (styleSheet, error) {
	styles := styleSheet{}
	if !archive.Has(part) {
		return styles, nil
	}
	root, err := parsePart(archive, part)
	for style := range root.all("style") {
		styles[style.get("styleId")] = style
	}
	return styles, err
}

// A cascade is a paragraph or a run, followed by the styles that it inherits from, nearest first.
type cascade []*element

func (s styleSheet) cascade(e *element, id string) cascade {
	c := cascade{e}
	for id != "" && len(c) < limit.Nesting { // styles may be based on each other
		style := s[id]
		if style == nil {
			style = &element{children: []*element{{name: "name", value: id}}}
		}
		c = append(c, style)
		id = style.get("basedOn")
	}
	return c
}

// find returns the nearest setting of a property.
func (c cascade) find(path ...string) *element {
	for _, e := range c {
		if found := e.find(path...); found != nil {
			return found
		}
	}
	return nil
}

func styleName(style *element) string {
	name := cmp.Or(style.get("name"), style.get("styleId"))
	return strings.ToLower(strings.ReplaceAll(name, " ", ""))
}

// role returns the kind of a paragraph, with its level if it is a heading or an item.
func (c cascade) role() (document.Kind, int) {
	if rank, ok := c.headingRank(); ok {
		return document.Heading, rank
	}
	if c.find("pPr", "numPr", "numId").number() == 0 {
		return document.Paragraph, 0
	}
	level := c.find("pPr", "numPr", "ilvl").number()
	for _, style := range c[1:] {
		// List Bullet 2 looks nested, but is the top level of a list of its own.
		if match := listName().FindStringSubmatch(styleName(style)); match != nil && level == 0 {
			level = int(match[1][0] - '1')
		}
	}
	return document.Item, min(max(level, 0), deepest)
}

func (c cascade) headingRank() (rank int, ok bool) {
	for _, e := range c {
		name := styleName(e)
		if titleName().MatchString(name) {
			return title, true
		}
		if match := headingName().FindStringSubmatch(name); match != nil {
			return int(match[1][0] - '0'), true
		}
		if outline := e.find("pPr", "outlineLvl"); outline != nil {
			level := outline.number()
			return level + 1, level >= 0 && level <= deepest
		}
		if name == "subtitle" { // it is often based on Title
			break
		}
	}
	return 0, false
}

func (c cascade) inContents() bool { return len(c) > 1 && contentsName().MatchString(styleName(c[1])) }

// indentTwips is where the first line starts.
func (c cascade) indentTwips() int {
	twips := func(name string) int { return c.find("pPr", "ind", name).number() }
	return cmp.Or(twips("left"), twips("start")) + twips("firstLine") - twips("hanging")
}
