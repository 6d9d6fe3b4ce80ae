package topics

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/format/document"
	"github.com/spacer/spacer/cmd/spacer/internal/format/pdf"
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// documentTopics reads a Word document or a PDF. Most have more in them than topics, so it names their sections.
func documentTopics(f File, roles []table.Role, o Options) (reading.List, error) {
	if f.Format == pdfFile {
		var err error
		if f.blocks, err = readPDF(f, o); err != nil {
			return reading.List{}, err
		}
	}
	f.syntax = blockSyntax
	list, err := outlineTopics(f, roles, o)
	sections := reading.Sections(list.Rows())
	if len(sections) > 1 && len(o.Only)+len(o.Drop)+len(o.Rows)+len(o.Without) == 0 {
		list.Notices = append(list.Notices, message.New("%s: all its sections are read as topics: %s", f.path,
			reading.Quoted(sections)).Set("keep one", "only", "TEXT").Set("leave one out", "drop", "TEXT"))
	}
	return list, err
}

// readPDF refuses to turn a handbook into topics that nobody has looked at.
func readPDF(f File, o Options) ([]document.Block, error) {
	pages, err := pdf.ParsePages(o.Pages)
	if err != nil {
		return nil, message.Bad(message.Option{Name: "pages", Value: o.Pages}, err)
	}
	blocks, count, err := pdf.Read(f.data, pages)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.path, err)
	}
	const mostPages = 10 // of a bare list
	if o.Pages == "" && !o.Shown && len(o.Only) == 0 && (count > mostPages || slices.ContainsFunc(blocks, isParagraph)) {
		return nil, message.New("%s has %s, with more in them than a list of topics", f.path, english.Count(count, "page")).
			Set("read the pages that list them", "pages", "FROM-TO").With(DraftOf("pick from all its lines", f.path))
	}
	return blocks, nil
}

func isParagraph(b document.Block) bool {
	return b.Kind == document.Paragraph &&
		(isSentence(b.Text) && strings.HasSuffix(b.Text, ".") || strings.Contains(b.Text, "。"))
}
