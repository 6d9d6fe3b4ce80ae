package table

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

var errOpenQuote = errors.New("a quotation mark opens a cell and none closes it; " +
	`close it, or write the mark twice ("") inside a quoted cell`)

// A splitter parts lines into cells.
type splitter struct {
	separator byte
	// punctuates is set if a separator with a space and a word after it is part of its cell.
	punctuates bool
}

// parseWhole also mends a table that was typed by hand, in which names such as
// "Acids, bases" have no quotes. It returns the lines that it mended.
func parseWhole(text string, separator byte) (s sheet, mended []int, err error) {
	s, err = splitter{separator: separator}.parse(text, allRows)
	_, even := usualWidth(s.rows)
	if err != nil || separator == 0 || separator == '\t' || even == 1 {
		return s, nil, err
	}
	joined, joinErr := splitter{separator, true}.parse(text, allRows)
	if joinErr == nil {
		mended = evenedLines(s.rows, joined.rows)
	}
	if len(mended) > 0 {
		return joined, mended, nil
	}
	return s, nil, nil
}

// evenedLines returns the lines on which two readings differ, if the second
// makes each of them exactly as wide as the widest of the rest.
func evenedLines(split, joined []row) (lines []int) {
	if len(split) != len(joined) {
		return nil
	}
	var width int
	for i, r := range joined {
		if r.width == split[i].width {
			width = max(width, r.width)
		}
	}
	for i, r := range joined {
		if r.width == split[i].width {
			continue
		}
		if r.width != width || width < 2 {
			return nil
		}
		lines = append(lines, r.line)
	}
	return lines
}

// parse splits text into at most most rows. Unlike encoding/csv it takes
// spaces around quotes and a name that merely starts with one, and yet never
// lets a stray quote swallow the lines after it. With an error it returns the
// rows before it.
func (s splitter) parse(text string, most int) (sheet, error) {
	var c collector
	line := 1
	if _, rest, ok := cutHint(text); ok {
		text, line = rest, 2
	}
	for text != "" && len(c.rows) != most {
		rest, width, err := s.parseRow(text, &c)
		if err == nil {
			err = c.endRow(line, width)
		}
		if err != nil {
			return sheet{rows: c.rows, separator: s.separator}, fmt.Errorf("line %d: %w", line, err)
		}
		line += strings.Count(text[:len(text)-len(rest)], "\n")
		text = rest
	}
	return sheet{rows: c.rows, separator: s.separator}, nil
}

func (s splitter) parseRow(text string, c *collector) (rest string, width int, err error) {
	for {
		var cell string
		cell, text, err = s.cutCell(text)
		if err != nil {
			return "", 0, err
		}
		if err := c.set(width, cell); err != nil {
			return "", 0, err
		}
		width++
		if text == "" {
			return "", width, nil
		}
		if text[0] == '\n' {
			return text[1:], width, nil
		}
		text = text[1:]
	}
}

// cutCell returns the first cell, and the text from the mark that ends it.
func (s splitter) cutCell(text string) (cell, rest string, err error) {
	start := strings.TrimLeft(text, " ")
	if strings.HasPrefix(start, `"`) {
		cell, rest, closed := CutQuoted(start)
		if closed && (rest == "" || rest[0] == '\n' || rest[0] == s.separator) {
			return cell, rest, nil
		}
		if !closed || strings.Contains(cell, "\n") {
			return "", "", errOpenQuote
		}
	}
	end := 0
	for end < len(text) && text[end] != '\n' && (text[end] != s.separator || s.isPunctuation(text[end:])) {
		end++
	}
	return text[:end], text[end:], nil
}

// isPunctuation is asked of the separator that starts text.
func (s splitter) isPunctuation(text string) bool {
	if !s.punctuates || !strings.HasPrefix(text[1:], " ") {
		return false
	}
	next, _ := utf8.DecodeRuneInString(text[2:])
	return unicode.IsLetter(next)
}

// CutQuoted takes text in double quotes, in which a quote is doubled, and the spaces after it off the start of text.
func CutQuoted(text string) (inner, rest string, ok bool) {
	rest, ok = strings.CutPrefix(text, `"`)
	for ok {
		_, rest, ok = strings.Cut(rest, `"`)
		if ok && !strings.HasPrefix(rest, `"`) {
			return strings.ReplaceAll(text[1:len(text)-len(rest)-1], `""`, `"`), strings.TrimLeft(rest, " "), true
		}
		rest = strings.TrimPrefix(rest, `"`)
	}
	return "", "", false
}

// cutHint takes off the line "sep=;" by which a file tells Excel its separator.
func cutHint(text string) (separator byte, rest string, ok bool) {
	first, rest, _ := strings.Cut(text, "\n")
	first = strings.Trim(first, `"`)
	if len(first) == 5 && strings.EqualFold(first[:4], "sep=") {
		return first[4], rest, true
	}
	return 0, text, false
}
