package topics

import (
	"bytes"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankifile"
	"github.com/spacer/spacer/cmd/spacer/internal/format/document"
	"github.com/spacer/spacer/cmd/spacer/internal/format/docx"
	"github.com/spacer/spacer/cmd/spacer/internal/format/ods"
	"github.com/spacer/spacer/cmd/spacer/internal/format/opml"
	"github.com/spacer/spacer/cmd/spacer/internal/format/outline"
	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/format/textfile"
	"github.com/spacer/spacer/cmd/spacer/internal/format/xlsx"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// A Format is a kind of file, in the words that messages use for it.
type Format string

// The formats that some reader takes.
const (
	Workbook    Format = "a workbook"
	Separated   Format = "a table"
	Outline     Format = "an outline"
	BareLines   Format = "a plain list"
	BareCards   Format = "a list of flashcards"
	wordFile    Format = "a Word document"
	pdfFile     Format = "a PDF document"
	Playlist    Format = "a playlist"
	ankiPackage Format = "an Anki package"
	ankiText    Format = "an Anki export"
)

// A File is a user's file whose format is known.
type File struct {
	Format Format
	path   string
	sheets []spreadsheet.Sheet // of a workbook
	text   string
	blocks []document.Block // of a Word document or a PDF
	data   []byte           // of a PDF
	syntax syntax           // of an outline
}

// A syntax is a way of writing an outline.
type syntax int

const (
	markdownSyntax syntax = iota // and plain lists
	orgSyntax
	opmlSyntax
	blockSyntax
)

// open reads a file and finds its format.
func open(path string, roles []table.Role, o table.Options) (File, error) {
	if err := o.Check(roles); err != nil {
		return File{}, err
	}
	if isAnkiPackage(path) {
		// Left unread, since its media may be far over the limit on a file.
		return File{path: path, Format: ankiPackage}, nil
	}
	data, err := textfile.Read(path)
	if err != nil {
		return File{}, err
	}
	return Detect(path, data, func() (string, error) { return o.Encoding.Decode(data) }, roles, o)
}

func isAnkiPackage(path string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	return extension == ".apkg" || extension == ".colpkg"
}

// IsArchive reports the bytes of a zip file, which are never text.
func IsArchive(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// Detect finds the format of a file's bytes, and calls decode if they are text. The roles tell a header from data.
func Detect(
	path string, data []byte, decode func() (string, error), roles []table.Role, o table.Options,
) (File, error) {
	switch {
	case isAnkiPackage(path):
		return File{path: path, Format: ankiPackage}, nil
	case IsArchive(data):
		return openArchive(path, data)
	case binaryFormat(data) != "":
		return File{path: path, Format: binaryFormat(data), data: data}, nil
	case hasLongLine(data):
		return File{}, fmt.Errorf("%s is %w; give a text file with one name on each line",
			path, limit.Exceeded(lineBytes>>20, "MB in a line"))
	}
	text, err := decode()
	if err != nil {
		return File{}, fmt.Errorf("%s: %w", path, err)
	}
	extension := strings.ToLower(filepath.Ext(path))
	f := File{path: path, Format: declaredFormat(text, extension), text: text}
	switch {
	case opml.Looks(text):
		f.Format, f.syntax = Outline, opmlSyntax
	case extension == ".org", f.Format == "" && !isMarkdown(extension) && outline.LooksLikeOrg(text):
		f.Format, f.syntax = Outline, orgSyntax
	case f.Format == "":
		f.Format = guessFormat(text, extension, roles, o)
	}
	return f, nil
}

// Table reads the file as one table.
func (f File) Table(roles []table.Role, o table.Options) (*table.Table, error) {
	if f.Format == Workbook {
		return table.FromWorkbook(f.path, f.sheets, roles, o)
	}
	return table.FromText(f.path, f.text, roles, o)
}

// Unfit returns the error for a format that the command has no use for.
func (f File) Unfit(wanted string) error {
	if way := waysOut[f.Format]; way != "" {
		return fmt.Errorf("%s is %s; %s", f.path, f.Format, way)
	}
	return fmt.Errorf("%s is %s; give %s instead", f.path, f.Format, wanted)
}

// lineBytes leaves room for a flashcard with a picture pasted into it. A longer
// line would take seconds to decode, only to be refused.
const lineBytes = 8 << 20

func hasLongLine(data []byte) bool {
	for len(data) > lineBytes {
		end := bytes.LastIndexAny(data[:lineBytes+1], "\r\n")
		if end < 0 {
			return true
		}
		data = data[end+1:]
	}
	return false
}

// openArchive finds what a zip file is, and the sheets of one that is a workbook.
func openArchive(path string, data []byte) (File, error) {
	archive, err := spreadsheet.OpenArchive(data)
	if err != nil && strings.EqualFold(filepath.Ext(path), ".docx") {
		err = docx.ErrDamaged
	}
	if err != nil {
		return File{}, fmt.Errorf("%s: %w", path, err)
	}
	f := File{path: path, Format: archiveFormat(archive)}
	switch {
	case f.Format == openDocument && !ods.IsSpreadsheet(archive):
	case f.Format == openDocument:
		f.Format = Workbook
		f.sheets, err = ods.Open(archive)
	case f.Format == wordFile:
		f.blocks, err = docx.Read(archive)
	case f.Format == Workbook:
		f.sheets, err = xlsx.Open(archive)
	}
	if err != nil {
		return File{}, fmt.Errorf("%s: %w", path, err)
	}
	return f, nil
}

// declaredFormat returns the format that a text's first words give away, or "".
func declaredFormat(text, extension string) Format {
	text = strings.TrimSpace(text)
	start := strings.ToLower(text[:min(len(text), len("begin:vcalendar"))])
	starts := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(start, prefix) })
	}
	switch {
	case starts("#extm3u", "#extinf") || extension == ".m3u" || extension == ".m3u8":
		return Playlist
	case starts("begin:vcalendar"):
		return calendar
	case starts("{", "[") && json.Valid([]byte(text)):
		return jsonText
	case ankifile.LooksLikeText(text):
		return ankiText
	}
	return foreignFormat(text, extension)
}

// guessFormat tells tables, outlines, lists and flashcards apart.
func guessFormat(text, extension string, roles []table.Role, o table.Options) Format {
	if len(o.Columns) > 0 || o.Grid || extension == ".csv" || extension == ".tsv" {
		return Separated
	}
	shape := table.Sniff(text, roles)
	// A heading or an item of an outline may happen to read "Topics, notes".
	if outline.Looks(text) && (!shape.Header || !shape.Even) {
		return Outline
	}
	switch mark := string(shape.Separator); {
	case shape.Header:
		return Separated
	case shape.Separator == '\t' && areCards(shape.Rows):
		return BareCards
	case shape.Separator == 0, isProse(text, mark, shape.Rows):
		return BareLines
	}
	return Separated
}

// isProse reports lines such as "Smith, John", where the mark is punctuation.
func isProse(text, mark string, rows [][]string) bool {
	return mark != "\t" && strings.Count(text, mark) == strings.Count(text, mark+" ") &&
		!slices.ContainsFunc(rows, func(cells []string) bool { return slices.ContainsFunc(cells, isValue) })
}

// areCards reports rows that have a front and a back, neither of which repeats
// as a subject would.
func areCards(rows [][]string) bool {
	fronts, backs := map[string]bool{}, map[string]bool{}
	for _, cells := range rows {
		if len(cells) > 1 && !isValue(cells[0]) && !isValue(cells[1]) && cells[1] != "" {
			fronts[cells[0]], backs[cells[1]] = true, true
		}
	}
	return min(len(fronts), len(backs))*5 > len(rows)*4
}

// isValue reports a date or a length of time, as against words.
func isValue(cell string) bool {
	if !strings.ContainsFunc(cell, unicode.IsDigit) {
		return false
	}
	_, err := parse.Duration(cell)
	return err == nil || parse.IsDate(cell)
}
