package pdf

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/format/document"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

const (
	headingScale      = 1.12 // of the body's size; 12 points in a text of 11 is less
	boldHeadingRunes  = 80   // about one line
	largeHeadingRunes = 200
)

// A block also has the spans whose looks decide its kind and level.
type block struct {
	document.Block
	spans []*span
}

// arrange gathers the spans of pages into blocks.
func arrange(pages []*page) []document.Block {
	var spans []*span
	for _, p := range pages {
		spans = append(spans, p.spans...)
	}
	setting := newTypesetting(spans)
	var blocks []block
	for _, part := range findTables(spans) {
		if part.table == nil {
			blocks = append(blocks, paragraphs(part.spans, setting)...)
			continue
		}
		rows := part.table.texts(setting)
		blocks = append(blocks, block{document.Block{Kind: document.Table, Rows: rows}, part.spans})
	}
	markHeadings(blocks, bodySize(pages))
	setIndents(blocks)
	var all []document.Block
	for i, b := range blocks {
		b.Page = b.spans[0].page.number
		b.Spaced = i > 0 && isSpaced(blocks[i-1], b, setting.leading)
		all = append(all, b.Block)
	}
	return all
}

func paragraphs(spans []*span, setting typesetting) []block {
	var blocks []block
	margins := margins(spans)
	start := 0
	for i := 1; i <= len(spans); i++ {
		if i < len(spans) {
			line, next := spans[i-1], spans[i]
			// A line that ends in a date at the right margin is full, but did not wrap.
			const widestTab = 4
			flushRight := i > 1 && line.beside(spans[i-2]) && line.left-spans[i-2].right > widestTab*line.size
			if next.beside(line) && !next.bullet || !flushRight && setting.wraps(line, next, margins[i-1]) {
				continue
			}
		}
		b := block{document.Block{Text: setting.join(spans[start:i])}, spans[start:i]}
		if spans[start].bullet {
			b.Kind = document.Item
		}
		blocks = append(blocks, b)
		start = i
	}
	return blocks
}

func isSpaced(above, b block, leading float64) bool {
	const emptyLine = 1.8 // in leadings; a little under two
	first := b.spans[0]
	return !slices.ContainsFunc(above.spans, func(s *span) bool {
		return s.page == first.page && first.drop(s) < emptyLine*leading
	}) && above.spans[len(above.spans)-1].page == first.page
}

// markHeadings finds the short paragraphs that are large or bold, and ranks them by size.
func markHeadings(blocks []block, bodySize float64) {
	isPlain := func(s *span) bool { return !s.bold }
	somePlain := slices.ContainsFunc(blocks, func(b block) bool { return slices.ContainsFunc(b.spans, isPlain) })
	var sizes []float64
	for i, b := range blocks {
		size, runes := b.spans[0].roundedSize(), utf8.RuneCountInString(b.Text)
		large := size >= bodySize*headingScale && runes <= largeHeadingRunes
		bold := somePlain && !slices.ContainsFunc(b.spans, isPlain) && size*headingScale >= bodySize &&
			runes <= boldHeadingRunes
		if b.Kind == document.Paragraph && (large || bold) && strings.ContainsFunc(b.Text, unicode.IsLetter) {
			blocks[i].Kind, blocks[i].Text = document.Heading, strings.ReplaceAll(b.Text, "\t", " ")
			sizes = append(sizes, size)
		}
	}
	slices.Sort(sizes)
	sizes = slices.Compact(sizes)
	for i, b := range blocks {
		if b.Kind == document.Heading {
			smaller, _ := slices.BinarySearch(sizes, b.spans[0].roundedSize())
			blocks[i].Level = min(len(sizes)-smaller, limit.Nesting)
		}
	}
}

// setIndents nests each block under the nearest before it that starts further left. Items count only other items.
func setIndents(blocks []block) {
	const leastIndent = 0.7 // the numbers 9. and 10. may start half an em apart
	var open []block
	for i, b := range blocks {
		first := b.spans[0]
		newColumn := i > 0 && movesUp(slices.Concat(blocks[i-1].spans, b.spans[:1]))
		if newColumn || b.Kind == document.Heading || b.Kind == document.Table {
			open = nil
		}
		if b.Kind == document.Heading || b.Kind == document.Table {
			continue
		}
		for len(open) > 0 && b.left()-open[len(open)-1].left() < leastIndent*first.size || len(open) > limit.Nesting {
			open = open[:len(open)-1]
		}
		for _, outer := range open {
			if b.Kind == document.Paragraph || outer.Kind == document.Item {
				blocks[i].Level++
			}
		}
		open = append(open, b)
	}
}

// movesUp reports whether the text goes on to the top of another column.
func movesUp(spans []*span) bool {
	for i, s := range spans[1:] {
		if s.page == spans[i].page && s.drop(spans[i]) < -sameLine {
			return true
		}
	}
	return false
}

// left ignores the indent of a first line.
func (b block) left() float64 {
	if len(b.spans) > 1 && b.spans[1].under(b.spans[0]) {
		return min(b.spans[0].left, b.spans[1].left)
	}
	return b.spans[0].left
}
