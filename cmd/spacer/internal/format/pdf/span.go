package pdf

import (
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Distances are in ems, the size of the font, unless a name says otherwise.
const (
	slight    = 0.1
	sameLine  = 0.6 // how far baselines differ within a line, as a superscript's does
	columnGap = 0.8 // three spaces; the padding of two cells is about as wide
)

// A page has its spans in the order in which the file draws them, which is nearly always the reading order.
type page struct {
	number int
	box
	spans []*span
}

// A span is a line, or a part of one that wide gaps set apart.
type span struct {
	page                        *page
	text                        string // without its bullet
	left, right, baseline, size float64
	firstWordWidth              float64
	words                       int
	bold, bullet, numbered      bool
}

func newPage(number int, bounds box, words []word) *page {
	p := &page{number: number, box: bounds}
	for len(words) > 0 {
		n := 1
		for n < len(words) && words[n].follows(words[n-1]) {
			n++
		}
		p.addLine(words[:n])
		words = words[n:]
	}
	return p
}

func (w *word) follows(previous word) bool {
	reach := max(w.size, previous.size)
	return math.Abs(w.baseline-previous.baseline) < sameLine*reach && previous.left-w.right < reach
}

// isScriptOf reports whether only a shift up or down parts w from the previous word, as in H₂O.
func (w *word) isScriptOf(previous word) bool {
	return math.Abs(w.left-previous.right) < slight*w.size && math.Abs(w.baseline-previous.baseline) > slight*w.size
}

// addLine parts a line at its wide gaps, but not at the stretched spaces of justified text or after a list's marker.
func (p *page) addLine(words []word) {
	const leastJustifiedWords, widestSpace, unevenSpaces = 4, 2, 2.5
	gap := func(i int) float64 { return (words[i].left - words[i-1].right) / max(words[i].size, words[i-1].size) }
	narrowest := math.Inf(1)
	for i := 1; i < len(words); i++ {
		narrowest = min(narrowest, gap(i))
	}
	wide := columnGap
	if len(words) >= leastJustifiedWords {
		wide = max(wide, min(widestSpace, unevenSpaces*narrowest))
	}
	if p.isFlushWithProse(words) && gap(len(words)-1)-narrowest < slight && gap(1)-narrowest < slight {
		wide = math.Inf(1)
	}
	start := 0
	for i := 1; i <= len(words); i++ {
		if i == len(words) || gap(i) > wide && (i > start+1 || !isBullet(words[start:]) && !isNumber(words[start])) {
			p.addSpan(words[start:i])
			start = i
		}
	}
}

// isFlushWithProse reports whether a line of several words starts and ends just where the one above does.
func (p *page) isFlushWithProse(words []word) bool {
	if len(p.spans) == 0 || len(words) < 2 {
		return false
	}
	above := p.spans[len(p.spans)-1]
	return above.words >= leastProseWords && math.Abs(above.left-words[0].left) < slight*above.size &&
		math.Abs(above.right-words[len(words)-1].right) < slight*above.size
}

func (p *page) addSpan(words []word) {
	s := &span{page: p, left: words[0].left, bold: true, bullet: isBullet(words), numbered: isNumber(words[0])}
	s.firstWordWidth = words[0].right - words[0].left
	if s.bullet {
		words[0].runes = words[0].runes[1:]
	}
	var text strings.Builder
	runesBySize := map[float64]int{}
	s.right = s.left
	for i, w := range words {
		if i > 0 && !w.isScriptOf(words[i-1]) {
			text.WriteByte(' ')
		}
		text.WriteString(plain(w.runes))
		s.left, s.right = min(s.left, w.left), max(s.right, w.right)
		s.bold = s.bold && (w.bold || !slices.ContainsFunc(w.runes, isAlphanumeric))
		runesBySize[w.size] += len(w.runes)
		if s.size == 0 || runesBySize[w.size] > runesBySize[s.size] {
			s.baseline, s.size = w.baseline, w.size
		}
	}
	fields := strings.Fields(text.String())
	s.text, s.words = strings.Join(fields, " "), len(fields)
	if s.text != "" {
		p.spans = append(p.spans, s)
	}
}

func isAlphanumeric(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }

// isBullet reports whether words start with a bullet. Symbol and Wingdings have theirs in the private area.
func isBullet(words []word) bool {
	first := words[0]
	c := first.runes[0]
	if first.dingbat || unicode.Is(unicode.Co, c) || strings.ContainsRune("•◦▪▫‣⁃●○■□◆◇❖➢➤►▶✓✔☐", c) {
		return true
	}
	if len(first.runes) > 1 || len(words) == 1 {
		return false
	}
	// Word's second level is the letter o, which is also a word in Portuguese.
	tabbed := words[1].left-first.right > first.size/2
	return strings.ContainsRune("-–—−*∗·∙", c) || c == 'o' && tabbed
}

// isNumber reports whether a word is like "1.", "b)" or "(iv)".
func isNumber(w word) bool {
	text := strings.TrimPrefix(string(w.runes), "(")
	label := strings.TrimRight(text, ".)")
	if label == "" || len(label) != len(text)-1 {
		return false
	}
	const mostDigits = 3
	return len(label) == 1 || strings.Trim(label, "ivx") == "" || strings.Trim(label, "IVX") == "" ||
		len(label) <= mostDigits && pageNumber(label) > 0
}

// plain expands ligatures, and leaves out what has no meaning without its font.
func plain(runes []rune) string {
	var text strings.Builder
	for _, c := range runes {
		switch {
		case 'ﬀ' <= c && c <= 'ﬆ':
			text.WriteString(norm.NFKC.String(string(c)))
		case c == '\uf0e0' || c == '\uf0e8': // what Word puts in place of --> and ==>
			text.WriteRune('→')
		case c == '\u00ad':
			text.WriteByte('-')
		case unicode.IsGraphic(c) || unicode.Is(unicode.Join_Control, c):
			text.WriteRune(c)
		}
	}
	return norm.NFC.String(text.String())
}

// drop is how far s stands below another span of its page.
func (s *span) drop(above *span) float64 {
	return (s.baseline - above.baseline) / max(s.size, above.size)
}

// under reports whether s stands below another span, in the same column.
func (s *span) under(above *span) bool {
	return s.page == above.page && s.drop(above) >= sameLine && s.left < above.right && above.left < s.right
}

// beside reports whether s goes on with the line of another span.
func (s *span) beside(before *span) bool {
	return s.page == before.page && math.Abs(s.drop(before)) < sameLine && s.left > before.right
}

// roundedSize is in half points.
func (s *span) roundedSize() float64 { return math.Round(2*s.size) / 2 }

// bodySize returns the size that most of the text has.
func bodySize(pages []*page) (size float64) {
	bytes := map[float64]int{}
	for _, p := range pages {
		for _, s := range p.spans {
			bytes[s.roundedSize()] += len(s.text)
		}
	}
	for _, candidate := range slices.Sorted(maps.Keys(bytes)) {
		if bytes[candidate] > bytes[size] {
			size = candidate
		}
	}
	return size
}
