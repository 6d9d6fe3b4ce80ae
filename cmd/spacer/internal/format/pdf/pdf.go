// Package pdf reads the text of a PDF file. Start at [Read].
//
// A file says only where each character stands. PDFium finds the characters, and this package gathers them into
// words, the words into spans, and the spans into blocks, all in the order in which the file draws them.
package pdf

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/format/document"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

const (
	maxTime        = time.Minute
	maxMemoryBytes = 4 * limit.FileBytes // of the sandbox, which holds the file and one page
	maxPages       = 2_000
	maxWords       = 1_000_000
	maxPageSpans   = 5_000  // finding margins compares each with each
	maxPageChars   = 50_000 // five times a page of a dictionary
)

const paste = "copy its text and paste it into a text file"

var (
	errDamaged = errors.New("the PDF is damaged; download or export it again, or " + paste)
	errLocked  = errors.New("the PDF is locked; open it with its password and save an unlocked copy, or " + paste)
	errNoText  = errors.New("the PDF has no text on the pages read, and may be a scan; " +
		"run text recognition (OCR) on it, or type the text into a text file")
	errTooMuch = errors.New("the PDF takes too much time or memory to read; choose fewer pages, or " + paste)
)

func exceeded(most int, what string) error {
	return fmt.Errorf("the PDF is %w; choose fewer pages, or %s", limit.Exceeded(most, what), paste)
}

// Read returns the blocks on some pages of a file, and how many pages the file has. It returns that count with
// an error too, if the file could be opened. A tab stands for a wide gap in a line that is not part of a table.
func Read(data []byte, pages Pages) (blocks []document.Block, pageCount int, err error) {
	ctx, cancel := context.WithTimeout(context.Background(), maxTime)
	defer cancel()
	return read(ctx, data, pages)
}

func read(ctx context.Context, data []byte, pages Pages) ([]document.Block, int, error) {
	if len(data) > limit.FileBytes {
		return nil, 0, fmt.Errorf("the PDF is %w; save only the pages that you need as a new PDF",
			limit.Exceeded(limit.FileBytes>>20, "MB"))
	}
	extracted, count, err := extract(ctx, data, pages)
	if err != nil && ctx.Err() != nil {
		err = errTooMuch
	}
	if err != nil {
		return nil, count, err
	}
	dropRunning(extracted)
	joinStretched(extracted)
	blocks := arrange(slices.DeleteFunc(extracted, func(p *page) bool { return !pages.has(p.number) }))
	switch {
	case len(blocks) == 0:
		return nil, count, errNoText
	case len(blocks) > limit.Rows:
		return nil, count, exceeded(limit.Rows, "paragraphs")
	}
	return blocks, count, nil
}
