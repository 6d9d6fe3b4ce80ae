package docx

import (
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

// A field is a code followed by its result. It may span paragraphs, and hold other fields.
type field struct {
	code  string // its start
	shown bool
}

// fields are those that are open, outermost first.
type fields []field

// follow takes the next child of a run.
func (f *fields) follow(e *element) {
	const codeBytes = 32 // enough for the first word
	mark, last := e.get("fldCharType"), len(*f)-1
	switch {
	case mark == "begin" && last < limit.Nesting:
		*f = append(*f, field{})
	case last < 0:
	case e.name == "instrText" && len((*f)[last].code) < codeBytes:
		(*f)[last].code += e.value
	case mark == "separate":
		(*f)[last].shown = !isContents((*f)[last].code)
	case mark == "end":
		*f = (*f)[:last]
	}
}

// hiding reports whether the text is within a code or a table of contents.
func (f *fields) hiding() bool {
	return slices.ContainsFunc(*f, func(open field) bool { return !open.shown })
}

func isContents(code string) bool {
	return strings.HasPrefix(strings.ToUpper(strings.TrimSpace(code))+" ", "TOC ")
}
