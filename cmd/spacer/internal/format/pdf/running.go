package pdf

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"
)

// A sighting is a text at a height on the page.
type sighting struct {
	text   string
	height int
}

// dropRunning removes page numbers, and the headers and footers that recur from page to page.
func dropRunning(pages []*page) {
	size := bodySize(pages)
	outer := map[*span]sighting{}
	seen := map[sighting]int{}
	for _, p := range pages {
		onPage := map[sighting]bool{}
		for _, s := range outerSpans(p) {
			outer[s] = sight(s)
			onPage[outer[s]] = true
		}
		for each := range onPage {
			seen[each]++
		}
	}
	often := max(2, min(3, (len(pages)+1)/2)) // a header may change with the chapter
	for _, p := range pages {
		inTable := tableSpans(p)
		p.spans = slices.DeleteFunc(p.spans, func(s *span) bool {
			sighted, isOuter := outer[s]
			if !isOuter || inTable[s] || s.size > size*headingScale && !s.inMargin() {
				return false
			}
			return seen[sighted] >= often && (s.inMargin() || !s.bold) || isPageNumber(s.text)
		})
	}
}

// outerSpans returns the few lines at the top and at the bottom that a gap parts from the rest of a page.
func outerSpans(p *page) []*span {
	const mostLines, leastDrop = 3, 1.6
	spans := slices.Clone(p.spans)
	slices.SortFunc(spans, func(a, b *span) int { return cmp.Compare(a.baseline, b.baseline) })
	var outer []*span
	for range 2 {
		for i, lines := 0, 0; i < len(spans) && lines < mostLines; i++ {
			drop := math.Inf(1)
			if i+1 < len(spans) {
				drop = math.Abs(spans[i+1].baseline-spans[i].baseline) / spans[i].size
			}
			if drop >= leastDrop {
				outer = append(outer, spans[:i+1]...)
				break
			}
			if drop >= sameLine {
				lines++
			}
		}
		slices.Reverse(spans)
	}
	const outerShare = 0.16 // of the page's height; LaTeX's margins are this deep
	return slices.DeleteFunc(outer, func(s *span) bool { return s.bullet || s.inset() > outerShare*(p.bottom-p.top) })
}

// inset is how far s stands from the top or the bottom of its page, in points.
func (s *span) inset() float64 { return min(s.baseline-s.page.top, s.page.bottom-s.baseline) }

func (s *span) inMargin() bool {
	const marginPoints = 70 // just under 2.5 cm
	return s.inset() < marginPoints
}

// sight ignores numbers in the margin, where they count pages. Further in, they may count weeks.
func sight(s *span) sighting {
	text := s.text
	if s.inMargin() {
		text = strings.Join(strings.FieldsFunc(text, unicode.IsDigit), "")
	}
	return sighting{text, int(math.Round(s.inset()))}
}

// isPageNumber reports whether a text is like "4", "- 4 -", "iv" or "Page 4 of 7".
func isPageNumber(text string) bool {
	const highest = 1500 // above it is a year
	words := strings.Fields(strings.ToLower(strings.Trim(text, "-–—| ")))
	if len(words) > 0 && slices.Contains([]string{"page", "p.", "seite", "página", "pagina"}, words[0]) {
		words = words[1:]
	}
	if len(words) == 3 && slices.Contains([]string{"of", "/", "von", "de", "sur", "di"}, words[1]) &&
		pageNumber(words[2]) > 0 {
		words = words[:1]
	}
	if len(words) != 1 {
		return false
	}
	number := pageNumber(words[0])
	return 0 < number && number < highest || strings.Trim(words[0], "ivx") == ""
}

// tableSpans returns those in the tables of a page, whose first and last rows may look like headers and footers.
func tableSpans(p *page) map[*span]bool {
	in := map[*span]bool{}
	for _, part := range findTables(p.spans) {
		for _, s := range part.spans {
			in[s] = part.table != nil
		}
	}
	return in
}
