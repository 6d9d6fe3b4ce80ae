package docx

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/spacer/spacer/cmd/spacer/internal/format/document"
)

// tabTwips is the usual distance between tab stops.
const tabTwips = 720

// A reader collects the blocks of a body.
type reader struct {
	styles styleSheet
	blocks []block
	spaced bool // an empty line has come since the last block
	fields fields
	cells  int
	err    error
}

// shown returns the children of an element that are part of the text as it now stands.
func shown(e *element) []*element {
	switch e.name {
	case "del", "moveFrom", "pPr", "rPr", "sdtPr", "rt":
		return nil
	case "AlternateContent": // the same text box, for new and for old programs
		return e.children[:min(1, len(e.children))]
	case "fldSimple":
		if isContents(e.get("instr")) {
			return nil
		}
	case "sdt":
		contents := e.get("sdtPr", "docPartObj", "docPartGallery") == "Table of Contents"
		if contents || e.find("sdtPr", "showingPlcHdr").on() {
			return nil
		}
	}
	return e.children
}

func (r *reader) readBlocks(parent *element) {
	for _, e := range shown(parent) {
		switch e.name {
		case "p":
			r.readParagraph(e)
		case "tbl":
			r.readTable(e)
		default:
			r.readBlocks(e)
		}
	}
}

func (r *reader) add(b block) {
	b.Spaced, r.spaced = r.spaced, false
	r.blocks = append(r.blocks, b)
}

// A paragraph is text being gathered from runs.
type paragraph struct {
	style cascade
	lines []*line // parted by manual breaks
	boxes []*element
}

type line struct {
	text  strings.Builder
	plain bool // some of its words are not bold
}

func (r *reader) readParagraph(e *element) {
	p := paragraph{style: r.styles.cascade(e, e.get("pPr", "pStyle")), lines: []*line{{}}}
	r.readRuns(e, &p)
	if p.style.inContents() {
		return
	}
	kind, level := p.style.role()
	mark := e.find("pPr", "rPr")
	gone := mark.find("del") != nil || mark.find("moveFrom") != nil || mark.find("vanish").on() || r.fields.hiding()
	for _, l := range p.lines {
		typed := l.text.String()
		text := tidy(typed)
		if text == "" {
			r.spaced = r.spaced || !gone
			continue
		}
		tabs := len(typed) - len(strings.TrimLeft(typed, "\t"))
		r.add(block{
			Block:       document.Block{Kind: kind, Level: level, Text: text},
			bold:        !l.plain,
			indentTwips: p.style.indentTwips() + tabs*tabTwips,
		})
	}
	for _, box := range p.boxes {
		r.readBlocks(box)
	}
}

func (r *reader) readRuns(parent *element, p *paragraph) {
	for _, e := range shown(parent) {
		switch e.name {
		case "r":
			r.readRun(e, p)
		case "txbxContent":
			p.boxes = append(p.boxes, e)
		default:
			r.readRuns(e, p)
		}
	}
}

func (r *reader) readRun(run *element, p *paragraph) {
	style := slices.Concat(r.styles.cascade(run, run.get("rPr", "rStyle")), p.style)
	hidden, bold := style.find("rPr", "vanish").on(), style.find("rPr", "b").on()
	for _, e := range run.children {
		r.fields.follow(e)
		if hidden || r.fields.hiding() {
			continue
		}
		l := p.lines[len(p.lines)-1]
		switch e.name {
		case "t":
			l.text.WriteString(strings.ReplaceAll(e.value, "\u00ad", ""))
			l.plain = l.plain || !bold && strings.ContainsFunc(e.value, isAlphanumeric)
		case "tab", "ptab":
			l.text.WriteByte('\t')
		case "noBreakHyphen":
			l.text.WriteByte('-')
		case "sym":
			l.text.WriteString(symbol(e.get("char")))
		case "br", "cr":
			p.lines = append(p.lines, &line{})
		default:
			r.readRuns(e, p)
		}
	}
}

func isAlphanumeric(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }

// symbol returns a character by its code. One in the private area means nothing without its font,
// but for the arrows that Word puts in place of --> and ==>.
func symbol(hex string) string {
	code, err := strconv.ParseUint(hex, 16, 16)
	if err != nil || !unicode.IsGraphic(rune(code)) {
		return cmp.Or(map[uint64]string{0xF0E0: "→", 0xF0E8: "→"}[code], " ")
	}
	return string(rune(code))
}

// tidy leaves one space or one tab between words.
func tidy(text string) string {
	var parts []string
	for part := range strings.SplitSeq(text, "\t") {
		words := strings.FieldsFunc(part, func(c rune) bool { return unicode.IsSpace(c) || unicode.IsControl(c) })
		if len(words) > 0 {
			parts = append(parts, strings.Join(words, " "))
		}
	}
	return strings.Join(parts, "\t")
}
