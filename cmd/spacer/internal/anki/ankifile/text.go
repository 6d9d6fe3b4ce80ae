package ankifile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
	"github.com/spacer/spacer/scheduler"
)

// sampleBytes is how much of an export is searched for its separator.
const sampleBytes = 64 << 10

// ReadText reads Anki's text export, with or without its header lines: a topic
// for each note, or with byDeck for each deck. The name is for messages.
func ReadText(name, text string, byDeck bool) (reading.List, error) {
	r := textReader{name: name, rest: text, line: 1, header: header{notFields: map[int]bool{}}}
	err := r.readHeader()
	for err == nil && r.rest != "" {
		err = r.readNote()
	}
	if err != nil {
		return reading.List{}, fmt.Errorf("%s line %d: %w", name, r.start, err)
	}
	var notices []string
	if r.comments > 0 {
		notices = append(notices, fmt.Sprintf("%s line %d: left out %s starting with #; "+
			"put a note that starts so in double quotes",
			name, r.firstComment, english.Count(r.comments, "comment")))
	}
	return listOf(name, r.notes, byDeck, notices), nil
}

// A textReader splits records itself: encoding/csv either refuses the bare
// quotes of old exports or, told to allow them, lets one swallow the notes after it.
type textReader struct {
	header
	name, rest             string
	line, start            int // of rest, and of the record being read
	notes                  []reading.Topic
	comments, firstComment int
}

func (r *textReader) peekLine() string {
	r.start = r.line
	line, _, _ := strings.Cut(r.rest, "\n")
	return strings.TrimSuffix(line, "\r")
}

func (r *textReader) skipLine() {
	_, r.rest, _ = strings.Cut(r.rest, "\n")
	r.line++
}

func (r *textReader) skipComment() {
	r.comments++
	r.firstComment = cmp.Or(r.firstComment, r.line)
	r.skipLine()
}

// isComment spares a note that starts with #, as a GUID or a line of C may.
func (r *textReader) isComment(line string) bool {
	separator := cmp.Or(r.separator, '\t')
	return strings.HasPrefix(line, "#") &&
		(strings.HasPrefix(line, "# ") && separator != '\t' ||
			strings.IndexByte(strings.TrimRight(line, "\t,; "), separator) < 0)
}

func (r *textReader) readHeader() error {
	for r.rest != "" {
		line := r.peekLine()
		key, value := cutHeader(line)
		switch {
		case r.line > limit.Rows:
			return fmt.Errorf("%w; remove them", limit.Exceeded(limit.Rows, "lines before the first note"))
		case key != "":
			if err := r.set(key, value); err != nil {
				return err
			}
			r.skipLine()
		case strings.Trim(line, " \t,;") == "" || r.line == 1 && strings.HasPrefix(line, "tags:"):
			r.skipLine()
		case r.isComment(line):
			r.skipComment()
		default:
			return r.completeHeader()
		}
	}
	return nil
}

// completeHeader takes from the notes what the header lines did not declare.
func (r *textReader) completeHeader() error {
	if !r.saysHTML {
		r.html = showsHTML(r.rest)
	}
	sample := r.rest[:min(len(r.rest), sampleBytes)]
	found := guessSeparator(sample)
	if r.separator == 0 {
		r.separator = found
	} else if strings.IndexByte(sample, r.separator) < 0 && strings.IndexByte(sample, found) >= 0 {
		return fmt.Errorf("the notes are separated by %q, not by %q as the #separator line says; correct that line",
			found, r.separator)
	}
	return nil
}

// showsHTML looks for what a field of plain text is unlikely to hold.
func showsHTML(text string) bool {
	signs := []string{"</", "<br", "<BR", "<img ", "&nbsp;", "&amp;", "&lt;", "&gt;", "&quot;", "&#"}
	return slices.ContainsFunc(signs, func(sign string) bool { return strings.Contains(text, sign) })
}

var quotedOrEntity = parse.Pattern(`"[^"]*"|&#?\w+;`)

// guessSeparator prefers a tab, and otherwise takes what nearly every line has.
func guessSeparator(sample string) byte {
	if strings.Contains(sample, "\t") {
		return '\t'
	}
	lines := strings.FieldsFunc(quotedOrEntity().ReplaceAllString(sample, "x"), func(r rune) bool { return r == '\n' })
	for _, separator := range []byte("|;,") {
		with := 0
		for _, line := range lines {
			if strings.IndexByte(line, separator) >= 0 {
				with++
			}
		}
		if with*5 > len(lines)*4 {
			return separator
		}
	}
	return '\t'
}

func (r *textReader) readNote() error {
	line := r.peekLine()
	switch {
	case strings.TrimSpace(line) == "":
		r.skipLine()
		return nil
	case strings.HasPrefix(line, "#separator:"): // the columns below may not be those above
		return errors.New("the header lines must come first; remove what is above them, " +
			"or import each export as a file of its own")
	case r.isComment(line):
		r.skipComment()
		return nil
	}
	record, err := r.readRecord()
	if err != nil || strings.TrimSpace(strings.Join(record, "")) == "" {
		return err
	}
	var fields []string
	for i, cell := range record {
		if !r.notFields[i+1] {
			fields = append(fields, cell)
		}
	}
	deck := r.deck
	switch {
	case len(fields) == 0 || len(record) < r.deckColumn:
		return fmt.Errorf("the note has only %s, too few for the header lines; "+
			"put a field with line breaks in double quotes", english.Count(len(record), "column"))
	case len(r.notes) == limit.Rows:
		return tooMany(limit.Rows, "notes")
	case r.deckColumn > 0:
		deck = cmp.Or(deckName(record[r.deckColumn-1]), deck)
	}
	r.notes = append(r.notes, reading.Topic{Place: fmt.Sprintf("%s line %d", r.name, r.start), Unit: scheduler.Unit{
		Subject: deck, Name: noteName(fields, r.html), Card: true, Cards: several(clozes(fields)),
	}})
	return nil
}

var clozeNumber = parse.Pattern(`\{\{c(\d+)::`)

// clozes counts the cards of a cloze note: one for each number.
func clozes(fields []string) int {
	numbers := map[string]bool{}
	for _, field := range fields {
		if strings.Contains(field, "{{c") {
			for _, found := range clozeNumber().FindAllStringSubmatch(field, -1) {
				numbers[found[1]] = true
			}
		}
	}
	return len(numbers)
}

func (r *textReader) readRecord() ([]string, error) {
	var record []string
	for len(record) < limit.Columns {
		field, size, err := firstField(r.rest, r.separator)
		if err != nil {
			return nil, err
		}
		record = append(record, field)
		r.line += strings.Count(r.rest[:size], "\n")
		r.rest = r.rest[size:]
		if r.rest == "" || r.rest[0] == '\n' {
			r.skipLine()
			return record, nil
		}
		r.rest = r.rest[1:]
	}
	return nil, fmt.Errorf("%w; write each note on a line of its own", limit.Exceeded(limit.Columns, "columns"))
}

var errOpenQuote = errors.New(`a field opens with " and is not closed; close it, and double each " inside it`)

// firstField returns the field that text starts with and the bytes it takes up.
func firstField(text string, separator byte) (field string, size int, err error) {
	ends := string([]byte{separator, '\n'})
	bare := strings.IndexAny(text, ends)
	if bare < 0 {
		bare = len(text)
	}
	if !strings.HasPrefix(text, `"`) {
		return text[:bare], bare, nil
	}
	closing := 0
	for {
		next := strings.IndexByte(text[closing+1:], '"')
		if next < 0 {
			return "", 0, errOpenQuote
		}
		closing += next + 1
		if !strings.HasPrefix(text[closing+1:], `"`) {
			break
		}
		closing++
	}
	after := text[closing+1:]
	if separator != ' ' {
		after = strings.TrimLeft(after, " \r")
	}
	switch {
	case after == "" || strings.IndexByte(ends, after[0]) >= 0:
		return strings.ReplaceAll(text[1:closing], `""`, `"`), len(text) - len(after), nil
	case closing < bare: // a quotation that only starts the field
		return text[:bare], bare, nil
	}
	return "", 0, errOpenQuote
}
