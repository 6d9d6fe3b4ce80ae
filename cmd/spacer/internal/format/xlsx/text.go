package xlsx

import (
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// richText gathers the runs of a string, without its phonetic guide.
type richText struct {
	text     []byte
	phonetic bool
}

func (r *richText) visit(t *spreadsheet.Tag) error {
	switch string(t.Name) {
	case "rPh":
		r.phonetic = !t.Closes
	case "t":
		if !t.Opens && !r.phonetic {
			r.text = append(r.text, t.Text()...)
		}
	}
	if len(r.text) > spreadsheet.MaxCellBytes {
		return spreadsheet.ErrDamaged
	}
	return nil
}

func (r *richText) take() string {
	text := unescape(string(r.text))
	r.text = r.text[:0]
	return text
}

func (w *workbook) readStrings(part string) error {
	w.strings = []string{}
	var rich richText
	size := 0
	return w.Scan(part, func(t *spreadsheet.Tag) error {
		if string(t.Name) != "si" || !t.Closes {
			return rich.visit(t)
		}
		size += len(rich.text)
		w.strings = append(w.strings, rich.take())
		switch {
		case size > limit.FileBytes:
			return spreadsheet.ErrText
		case len(w.strings) > spreadsheet.MaxCells:
			return spreadsheet.ErrCells
		}
		return nil
	})
}

var (
	// escapes are UTF-16 code units. They are taken in runs, since two may be one character.
	escapes  = parse.Pattern(`(?:_x[0-9A-Fa-f]{4}_)+`)
	lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")
)

// unescape decodes the characters that XML cannot hold, and ends lines in LF.
func unescape(text string) string {
	if strings.Contains(text, "_x") {
		text = escapes().ReplaceAllStringFunc(text, func(run string) string {
			var units []uint16
			for digits := range strings.FieldsFuncSeq(run, func(r rune) bool { return r == '_' || r == 'x' }) {
				unit, _ := strconv.ParseUint(digits, 16, 16) // the pattern has checked them
				units = append(units, uint16(unit))
			}
			return strings.ReplaceAll(string(utf16.Decode(units)), "\x00", "")
		})
	}
	if strings.Contains(text, "\r") {
		text = lineEnds.Replace(text)
	}
	return text
}
