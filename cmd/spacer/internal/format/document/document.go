// Package document is what the readers of Word and PDF files return: the blocks of a text, in reading order.
package document

// A Kind is what a block is in its document.
type Kind int

// The kinds of block.
const (
	Paragraph Kind = iota
	Heading
	Item // of a list
	Table
)

// A Block is a paragraph, a heading, an item of a list or a table. Its text is plain: no character in it is markup.
type Block struct {
	Kind Kind
	// Level is a heading's rank, from 1, or how deeply an item or a paragraph is indented, from 0.
	Level int
	// Text is on one line. It lacks the bullet or number of an Item, but a Paragraph keeps any that was typed.
	Text string
	// Spaced means that an empty line, or a gap as wide, stands above it.
	Spaced bool
	// Rows are a table's cells. The paragraphs of a cell are parted by "\n".
	Rows [][]string
	// Page counts from 1, and is 0 in a format that has no pages.
	Page int
}
