// Package docx reads the text of a Word document. Start at [Read].
package docx

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/format/document"
	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

// headingRunes is about one line. A longer bold paragraph is a warning, not a heading.
const headingRunes = 80

var (
	// ErrDamaged does not name the file.
	ErrDamaged = errors.New("the Word document is damaged; open it in a word processor and save it again as DOCX")
	errLarge   = errors.New("the Word document is too large to read; split it into smaller files")
)

func exceeded(most int, what string) error {
	return fmt.Errorf("the Word document is %w; split it into smaller files", limit.Exceeded(most, what))
}

// Read returns the body of a document, without its headers, footers, notes and comments.
// A tab between words is kept, since it often parts the two sides of a flashcard.
func Read(archive *spreadsheet.Archive) ([]document.Block, error) {
	part := archive.MainPart("word/document.xml")
	root, err := parsePart(archive, part)
	if err != nil {
		return nil, err
	}
	body := root.find("body")
	if body == nil {
		return nil, ErrDamaged
	}
	styles, err := readStyles(archive, path.Join(path.Dir(part), "styles.xml"))
	if err != nil {
		return nil, err
	}
	r := reader{styles: styles}
	r.readBlocks(body)
	if r.err != nil {
		return nil, r.err
	}
	if len(r.blocks) > limit.Rows {
		return nil, exceeded(limit.Rows, "paragraphs")
	}
	promoteBold(r.blocks)
	return setLevels(r.blocks), nil
}

// A block also has the looks that mean something only beside those of other blocks.
type block struct {
	document.Block
	bold        bool
	indentTwips int
}

// promoteBold finds the headings of a document whose author used no heading styles.
func promoteBold(blocks []block) {
	styled := slices.ContainsFunc(blocks, func(b block) bool { return b.Kind == document.Heading && b.Level > title })
	allBold := !slices.ContainsFunc(blocks, func(b block) bool { return b.Kind != document.Heading && !b.bold })
	if styled || allBold {
		return
	}
	for i, b := range blocks {
		if b.Kind == document.Paragraph && b.bold && utf8.RuneCountInString(b.Text) <= headingRunes {
			blocks[i].Kind, blocks[i].Level = document.Heading, 1
		}
	}
}

// setLevels makes room above the headings for a title, and ranks the indents of paragraphs.
func setLevels(blocks []block) []document.Block {
	const stepTwips = 180 // an eighth of an inch; less is a slip on the ruler
	steps := func(b block) int { return max(0, b.indentTwips+stepTwips/2) / stepTwips }
	indents, titled := []int{0}, false
	for _, b := range blocks {
		titled = titled || b.Kind == document.Heading && b.Level == title
		if b.Kind == document.Paragraph {
			indents = append(indents, steps(b))
		}
	}
	slices.Sort(indents)
	indents = slices.Compact(indents)
	var all []document.Block
	for _, b := range blocks {
		switch {
		case b.Kind == document.Heading && titled:
			b.Level++
		case b.Kind == document.Paragraph:
			rank, _ := slices.BinarySearch(indents, steps(b))
			b.Level = min(rank, limit.Nesting)
		}
		all = append(all, b.Block)
	}
	return all
}
