package pdf

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// leastProseWords tells a line of prose from an entry of a list, where its width leaves doubt.
const leastProseWords = 4

// A typesetting is what the text as a whole says about how its lines were broken.
type typesetting struct {
	leading float64        // the distance between the lines of a paragraph
	words   map[string]int // in lower case
}

func newTypesetting(spans []*span) typesetting {
	t := typesetting{leading: 1.2, words: map[string]int{}}
	var drops []float64
	for i, s := range spans {
		if i > 0 && s.under(spans[i-1]) && s.drop(spans[i-1]) >= 1 && s.roundedSize() == spans[i-1].roundedSize() {
			drops = append(drops, s.drop(spans[i-1]))
		}
		fields := strings.Fields(s.text)
		for k, field := range fields {
			// The halves of what may be one word are no evidence.
			if half := k == len(fields)-1 && isBroken(s.text) || k == 0 && i > 0 && isBroken(spans[i-1].text); !half {
				t.words[bare(field)]++
			}
		}
	}
	if len(drops) > 0 {
		slices.Sort(drops)
		t.leading = drops[len(drops)/5] // most may be gaps between one-line paragraphs
	}
	return t
}

func bare(word string) string {
	return strings.ToLower(strings.TrimFunc(word, func(c rune) bool { return !isAlphanumeric(c) }))
}

// A margin is where lines wrap. A file does not say, so it lies between the longest line and what is in the way.
type margin struct{ longest, obstacle float64 }

// margins returns the margin of each span. Those that stand in a stack share one.
func margins(spans []*span) []margin {
	all := make([]margin, 0, len(spans))
	for len(spans) > 0 {
		n := 1
		for n < len(spans) && spans[n].page == spans[0].page && spans[n].drop(spans[n-1]) > -sameLine {
			n++
		}
		all = append(all, slices.Repeat([]margin{marginOf(spans[:n])}, n)...)
		spans = spans[n:]
	}
	return all
}

func marginOf(stack []*span) margin {
	first, last := stack[0], stack[len(stack)-1]
	m := margin{longest: first.right, obstacle: first.page.right}
	for _, s := range stack {
		m.longest = max(m.longest, s.right)
	}
	leftmost := first.left
	for _, other := range first.page.spans {
		leftmost = min(leftmost, other.left)
		if other.left > m.longest && other.drop(first) > -3 && other.drop(last) < 3 {
			m.obstacle = min(m.obstacle, other.left-first.size)
		}
	}
	// The right margin of a page is taken to be as wide as the left.
	m.obstacle = max(m.longest, min(m.obstacle, first.page.right-(leftmost-first.page.left)))
	// Where lines plainly wrap, they show the margin better. A few may overrun it.
	var ends []float64
	for i, s := range stack[:len(stack)-1] {
		if s.words >= leastProseWords && m.isNear(s.right, s) && endsOpen(s.text) && startsLower(stack[i+1].text) {
			ends = append(ends, s.right)
		}
	}
	const leastEnds = 3
	if len(ends) >= leastEnds {
		slices.Sort(ends)
		m.obstacle = ends[len(ends)*4/5]
	}
	return m
}

func (m margin) isNear(end float64, line *span) bool {
	const doubt = 0.25 // of the line's width
	return m.obstacle-end < doubt*(m.obstacle-line.left)
}

// wraps reports whether next goes on with a line: whether its first word had no room there.
func (t typesetting) wraps(line, next *span, m margin) bool {
	resized := max(line.size, next.size) > headingScale*min(line.size, next.size)
	if next.bullet || next.numbered || resized || next.bold && !line.bold {
		return false
	}
	const (
		space   = 0.3
		looser  = 1.2 // than the leading
		doubled = 2.4 // the leading of double spacing
	)
	lower := startsLower(next.text)
	needed := line.right + space*line.size + next.firstWordWidth
	full := needed > m.obstacle
	if lower {
		nearlyFull := needed > m.longest && m.isNear(needed, line)
		full = full || line.words >= leastProseWords && (nearlyFull || isBroken(line.text))
	}
	if next.page != line.page || next.drop(line) < 0 { // at the top of a page or a column
		return full && lower && line.words >= leastProseWords && next.page.number <= line.page.number+1
	}
	drop := next.drop(line)
	near := drop < looser*t.leading || drop < doubled && lower && endsOpen(line.text)
	return full && near && drop >= sameLine && next.left < line.right
}

func startsLower(text string) bool {
	start, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLower(start)
}

func endsOpen(text string) bool { return !strings.ContainsAny(text[len(text)-1:], ".?!:") }

// isBroken reports whether a text ends in a letter and a hyphen.
func isBroken(text string) bool {
	stem, cut := strings.CutSuffix(text, "-")
	end, _ := utf8.DecodeLastRuneInString(stem)
	return cut && isAlphanumeric(end)
}

// join puts the lines of a paragraph together.
func (t typesetting) join(lines []*span) string {
	var text strings.Builder
	for i, line := range lines[:len(lines)-1] {
		next := lines[i+1]
		end, _ := utf8.DecodeLastRuneInString(line.text)
		switch {
		case next.beside(line):
			text.WriteString(line.text + "\t")
		case isBroken(line.text) && t.isOneWord(line.text, next.text):
			text.WriteString(strings.TrimSuffix(line.text, "-"))
		case isBroken(line.text), isUnspaced(end):
			text.WriteString(line.text)
		default:
			text.WriteString(line.text + " ")
		}
	}
	return text.String() + lines[len(lines)-1].text
}

// isUnspaced reports whether a character is of a script that has no spaces between words.
func isUnspaced(c rune) bool {
	return unicode.In(c, unicode.Han, unicode.Hiragana, unicode.Katakana) || strings.ContainsRune("、。，", c)
}

// isOneWord reports whether the hyphen between two lines is only there to break a word.
// The best evidence is how the rest of the text spells it.
func (t typesetting) isOneWord(line, next string) bool {
	head := bare(line[strings.LastIndexByte(line, ' ')+1:])
	tail, _, _ := strings.Cut(next, " ")
	tail = bare(tail)
	if whole, compound := t.words[head+tail], t.words[head+"-"+tail]; whole != compound {
		return whole > compound
	}
	bothWords := t.words[head] > 0 && t.words[tail] > 0
	prefix := slices.Contains([]string{"self", "well", "non", "half", "cross", "first", "long", "short", "high"}, head)
	return startsLower(next) && !bothWords && !prefix && !strings.ContainsAny(head, "-0123456789")
}
