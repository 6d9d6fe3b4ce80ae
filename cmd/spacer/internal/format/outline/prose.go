package outline

import (
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

const (
	// sentenceWords is the length from which a full stop or a colon ends a
	// sentence and not a name.
	sentenceWords = 5
	// wrapRunes is the width from which an editor may have broken a line.
	wrapRunes = 65
)

var (
	wholeLink   = parse.Pattern(`^\[[^\[\]]*\]\([^()]*\)$`)
	countedLine = parse.Pattern(`^(\pL+)(?: ?[-–] ?| )0?(\d{1,3}|[IVX]{1,4})(?:$|[:.)]? |:)`)
	bracketed   = parse.Pattern(`^(?:\(([^()]+)\)|\[([^\[\]]+)\])$`)
	codeSign    = parse.Pattern(`^[a-z$#/<]|[=;{]`)
)

// findCountedHeadings makes headings of "Week 1", "Week 2" and so on, if each has lines below it.
// A text must open with them and have no headings, whereas a document's own seldom reach so far down.
func (d *document) findCountedHeadings() {
	const mostAbove = 3 // a title and a line or two about the course
	var found []int
	var word string
	spaced, level := true, 2
	for i, l := range d.lines {
		if l.kind == heading && !l.literal {
			return
		}
		m := countedLine().FindStringSubmatch(l.text)
		switch {
		case l.out != "" || l.kind == item:
		case m != nil && counts(m[2], len(found)+1) && (word == "" || strings.EqualFold(m[1], word)):
			found, word, spaced = append(found, i), m[1], spaced && l.afterBlank
		case l.kind == heading && len(found) == 0:
			level = l.level + 1
		}
	}
	// With no empty lines to set them apart, they must head more than a line each.
	if len(found) < 2 || found[0] > mostAbove && !d.lines[0].literal || !spaced && len(d.lines)-found[0] < 3*len(found) {
		return
	}
	for i, end := range append(slices.Clone(found[1:]), len(d.lines)) {
		if end == found[i]+1 {
			return
		}
	}
	for _, at := range found {
		if l := d.lines[at]; l.kind != heading {
			l.kind, l.level = heading, level
		}
	}
}

// counts reports whether a number, which may be a Roman one, is n.
func counts(number string, n int) bool {
	units := []string{"", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"}
	return number == strconv.Itoa(n) || number == strings.Repeat("X", n/10)+units[n%10]
}

// uncentre moves a centred heading back to the margin of the list below it.
// Otherwise it would stand under the last item of the list above.
func (d *document) uncentre() {
	const leastShift = 3 * tabColumns // less may be a remark on an inner item
	margin := 0                       // of the line above
	for i, l := range d.lines {
		if l.kind == bare && l.afterBlank && i+1 < len(d.lines) {
			below := d.lines[i+1].indent
			if l.indent >= max(margin, below)+leastShift {
				l.indent, l.label = below, true
			}
		}
		margin = l.indent
	}
}

// joinWrapped puts together the items that were broken over several lines.
func (d *document) joinWrapped() {
	kept := d.lines[:0]
	var last string // the line above, before any joining
	for _, l := range d.lines {
		n := len(kept)
		l.lists = l.kind != heading && len(reading.Parts(l.text, d.Split)) > 1
		if n > 0 && len(kept[n-1].text) <= longestBytes && !l.literal && !kept[n-1].card &&
			(kept[n-1].kind == item && continues(l, kept[n-1], last) || kept[n-1].lists && continuesList(l, last)) {
			kept[n-1].text += " " + l.text
		} else {
			kept = append(kept, l)
		}
		last = l.text
	}
	d.lines = kept
}

// continuesList reports the next line of a paragraph that lists topics.
func continuesList(l *line, last string) bool {
	first, _ := utf8.DecodeRuneInString(l.text)
	isFull := utf8.RuneCountInString(last) >= wrapRunes && !endsSentence(last)
	return l.kind == bare && !l.afterBlank && l.out == "" && isFull && (unicode.IsLower(first) || !isLabelled(l.text))
}

// isLabelled reports "Soils:" or "Soils: texture", which start something new.
func isLabelled(text string) bool {
	label, _, found := strings.Cut(text, ":")
	return found && !isLong(label)
}

func continues(l, above *line, last string) bool {
	if l.kind != bare || l.afterBlank || l.out != "" ||
		strings.Contains(l.text, "://") && !strings.Contains(l.text, " ") {
		return false
	}
	first, _ := utf8.DecodeRuneInString(l.text)
	long := utf8.RuneCountInString(last) >= wrapRunes && !strings.ContainsAny(last[len(last)-1:], ".:)")
	if l.indent <= above.indent {
		return long && unicode.IsLower(first)
	}
	return long || strings.HasSuffix(last, ",") ||
		unicode.IsLower(first) && strings.Count(last, " ") >= 2 && !strings.HasSuffix(last, ":")
}

// nameLines removes markup, and leaves out the lines that only point elsewhere.
func (d *document) nameLines() error {
	headings := map[string]bool{}
	for _, l := range d.lines {
		if l.kind == item && len(l.text) > longestBytes {
			return d.nameTooLong(l)
		}
		l.name = l.text
		if !l.literal {
			l.name = dropTick(d.links.plain(l.text))
		}
		if strings.HasSuffix(l.name, ":-") { // an older way to write a colon
			l.name = strings.TrimSuffix(l.name, "-")
		}
		if l.lists && l.kind == bare {
			l.kind = item
		}
		if l.kind == heading {
			headings[parse.NameKey(l.name)] = true
		}
	}
	for _, l := range d.lines {
		switch {
		case l.out != "":
		case strings.Trim(l.name, ": ") == "" && !strings.ContainsAny(l.text, ".]"):
			l.out = asEmpty
		case strings.Trim(l.name, ": ") == "":
			d.leaveOut(l, asLink)
		case l.kind != heading && strings.Contains(l.text, "](#") && headings[parse.NameKey(l.name)]:
			d.leaveOut(l, asContents)
		}
	}
	return nil
}

// dropTick keeps a line the same unit after it has been ticked off.
func dropTick(name string) string {
	for _, tick := range []string{"✅", "✔", "✓", "☑"} {
		if rest, ok := strings.CutSuffix(strings.TrimSuffix(name, "\uFE0F"), tick); ok {
			return strings.TrimSpace(rest)
		}
	}
	return name
}

// judgeBareLines decides which bare lines are units, which head others, and
// which are only text. That depends on the headings and items around them.
func (d *document) judgeBareLines() {
	var counts [heading + 1]int
	for _, l := range d.lines {
		if l.out == "" {
			counts[l.kind]++
		}
		if l.out == "" && l.kind == bare && d.headingsAreUnits {
			d.leaveOut(l, asText)
		}
	}
	isDocument := counts[heading] > 0 || counts[item] >= counts[bare]
	for section := range runs(d.lines, func(l *line) bool { return l.kind == heading }) {
		if counts[heading] > 0 {
			d.leaveOutCode(section)
		}
		for paragraph := range runs(section, startsParagraph()) {
			if isDocument && paragraph[0].kind == bare {
				d.judgeParagraph(paragraph, counts[item] > counts[bare])
			}
		}
		if d.headingsAreUnits {
			d.leaveOutRemark(remaining(section))
		}
		d.judgeSection(section, counts[item] > 0)
	}
}

// leaveOutRemark keeps a list of one sentence from taking the place of its heading.
func (d *document) leaveOutRemark(section []*line) {
	if len(section) != 2 || section[0].level < 2 || section[1].row != nil {
		return
	}
	if isLong(section[1].name) {
		d.leaveOut(section[1], asRemark)
	}
}

// leaveOutCode finds Markdown's indented code. Plain lists indent too, so the
// block must stand outside any list and start with a sign of code.
func (d *document) leaveOutCode(section []*line) {
	inList, inCode := false, false
	for _, l := range section {
		if l.indent < tabColumns {
			inList, inCode = l.kind == item, false
			continue
		}
		inCode = inCode || !inList && l.afterBlank && l.kind == bare && codeSign().MatchString(l.text)
		if inCode && l.out == "" {
			d.leaveOut(l, asCode)
		}
	}
}

// startsParagraph returns a test to be given every line in order.
func startsParagraph() func(*line) bool {
	var above *line
	return func(l *line) bool {
		starts := above == nil || l.afterBlank || l.kind != bare || above.kind != bare || l.indent != above.indent
		above = l
		return starts
	}
}

// judgeParagraph leaves out sentences and quotations. Several lines that each
// end in a full stop are more likely a list of aims, unless the file marks its lists.
func (d *document) judgeParagraph(lines []*line, marksLists bool) {
	words, stops, widest := 0, 0, 0
	for _, l := range lines {
		words += strings.Count(l.name, " ") + 1
		widest = max(widest, utf8.RuneCountInString(l.name))
		if endsSentence(l.name) {
			stops++
		}
	}
	last := lines[len(lines)-1].name
	isRunning := (stops < len(lines) || marksLists) && widest >= wrapRunes/2
	isProse := strings.HasPrefix(lines[0].text, ">") || strings.HasSuffix(last, "。") && len(lines) == 1 ||
		endsSentence(last) && words >= sentenceWords && (len(lines) == 1 || isRunning)
	if !isProse || lines[0] == d.lines[0] && len(lines) == 1 && strings.HasSuffix(last, ":") {
		return
	}
	for _, l := range lines {
		if l.out == "" {
			d.leaveOut(l, asText)
		}
	}
}

func isLong(name string) bool { return strings.Count(name, " ")+1 >= sentenceWords }

func endsSentence(name string) bool {
	return strings.HasSuffix(name, ".") || strings.HasSuffix(name, "!") || strings.HasSuffix(name, ":")
}

// judgeSection finds the labels among the lines under one heading. Other bare
// lines are units where they are indented under something or outnumber the items.
func (d *document) judgeSection(section []*line, hasList bool) {
	lines := remaining(section)
	var loose []*line
	items, outermost := 0, -1 // the least indent that a line could stand under
	for i, l := range lines {
		under := outermost >= 0 && l.indent > outermost
		switch {
		case l.kind == heading:
			continue
		case l.kind == item:
			items++
		case i+1 < len(lines) && heads(l, lines[i+1]):
			l.label, l.name = true, bracketed().ReplaceAllString(l.name, "$1$2")
		case under || i+1 < len(lines) && lines[i+1].indent > l.indent+1:
		default:
			loose = append(loose, l)
		}
		if !under {
			outermost = l.indent
		}
	}
	if hasList && len(loose) <= max(items, 1) {
		for _, l := range loose {
			d.leaveOut(l, asText)
		}
	}
}

// heads reports whether a bare line introduces the next, as "Biology:" and "[Biology]" do.
func heads(l, next *line) bool {
	switch {
	case next.indent < l.indent:
		return false
	case strings.HasSuffix(l.name, ":") || strings.HasSuffix(l.name, "："):
		return true
	case l.afterBlank && !next.afterBlank && bracketed().MatchString(l.name):
		return true
	case next.kind != item:
		return false
	}
	return !next.afterBlank || l.afterBlank && !wholeLink().MatchString(l.text)
}

func remaining(lines []*line) []*line {
	return slices.DeleteFunc(slices.Clone(lines), func(l *line) bool { return l.out != "" })
}

// runs splits lines before each that starts accepts.
func runs(lines []*line, starts func(*line) bool) iter.Seq[[]*line] {
	return func(yield func([]*line) bool) {
		from := 0
		for i, l := range lines {
			if starts(l) && i > from {
				if !yield(lines[from:i]) {
					return
				}
				from = i
			}
		}
		if from < len(lines) {
			yield(lines[from:])
		}
	}
}
