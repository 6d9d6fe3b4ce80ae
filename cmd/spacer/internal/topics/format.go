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

// A format is a kind of file, in the words that messages use for it.
type format string

const (
	workbook    format = "a workbook"
	separated   format = "a table"
	outlineText format = "an outline"
	bareLines   format = "a plain list"
	ankiPackage format = "an Anki package"
	ankiText    format = "an Anki export"
	bareCards   format = "a list of flashcards"
	playlist    format = "a playlist"
	calendar    format = "a calendar"
)

// A file is a user's file whose format is known.
type file struct {
	path   string
	format format
	sheets []spreadsheet.Sheet // of a workbook
	text   string
	syntax syntax // of an outline
}

// A syntax is a way of writing an outline.
type syntax int

const (
	markdownSyntax syntax = iota // and plain lists
	orgSyntax
	opmlSyntax
)

// open reads a file and finds its format. The roles tell a header from data.
func open(path string, decode func([]byte) (string, error), roles []table.Role, o table.Options) (file, error) {
	if err := o.Check(roles); err != nil {
		return file{}, err
	}
	extension := strings.ToLower(filepath.Ext(path))
	if extension == ".apkg" || extension == ".colpkg" {
		// Left unread, since its media may be far over the limit on a file.
		return file{path: path, format: ankiPackage}, nil
	}
	data, err := textfile.Read(path)
	switch {
	case err != nil:
		return file{}, err
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return openArchive(path, data)
	case binaryFormat(data) != "":
		return file{path: path, format: binaryFormat(data)}, nil
	case hasLongLine(data):
		return file{}, fmt.Errorf("%s is %w; give a text file with one name on each line",
			path, limit.Exceeded(lineBytes>>20, "MB in a line"))
	}
	text, err := decode(data)
	if err != nil {
		return file{}, fmt.Errorf("%s: %w", path, err)
	}
	f := file{path: path, format: declaredFormat(text, extension), text: text}
	switch {
	case opml.Looks(text):
		f.format, f.syntax = outlineText, opmlSyntax
	case extension == ".org", f.format == "" && !isMarkdown(extension) && outline.LooksLikeOrg(text):
		f.format, f.syntax = outlineText, orgSyntax
	case f.format == "":
		f.format = guessFormat(text, extension, roles, o)
	}
	return f, nil
}

func (f file) table(roles []table.Role, o table.Options) (*table.Table, error) {
	if f.format == workbook {
		return table.FromWorkbook(f.path, f.sheets, roles, o)
	}
	return table.FromText(f.path, f.text, roles, o)
}

// unfit returns the error for a format that the command has no use for.
func (f file) unfit(wanted string) error {
	return fmt.Errorf("%s is %s; give %s instead", f.path, f.format, wanted)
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
func openArchive(path string, data []byte) (file, error) {
	archive, err := spreadsheet.OpenArchive(data)
	if err != nil {
		return file{}, fmt.Errorf("%s: %w", path, err)
	}
	f := file{path: path, format: archiveFormat(archive)}
	switch {
	case f.format == openDocument && !ods.IsSpreadsheet(archive):
	case f.format == openDocument:
		f.format = workbook
		f.sheets, err = ods.Open(archive)
	case f.format == workbook:
		f.sheets, err = xlsx.Open(archive)
	}
	if err != nil {
		return file{}, fmt.Errorf("%s: %w", path, err)
	}
	return f, nil
}

// declaredFormat returns the format that a text's first words give away, or "".
func declaredFormat(text, extension string) format {
	text = strings.TrimSpace(text)
	start := strings.ToLower(text[:min(len(text), len("begin:vcalendar"))])
	starts := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(start, prefix) })
	}
	switch {
	case starts("#extm3u", "#extinf") || extension == ".m3u" || extension == ".m3u8":
		return playlist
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
func guessFormat(text, extension string, roles []table.Role, o table.Options) format {
	if len(o.Columns) > 0 || o.Grid || extension == ".csv" || extension == ".tsv" {
		return separated
	}
	shape := table.Sniff(text, roles)
	// A heading or an item of an outline may happen to read "Topics, notes".
	if outline.Looks(text) && (!shape.Header || !shape.Even) {
		return outlineText
	}
	switch mark := string(shape.Separator); {
	case shape.Header:
		return separated
	case shape.Separator == '\t' && areCards(shape.Rows):
		return bareCards
	case shape.Separator == 0, isProse(text, mark, shape.Rows):
		return bareLines
	}
	return separated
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
