package ical

import (
	"bytes"
	"iter"
	"strings"
	"unicode/utf8"
)

// A property is one unfolded content line.
type property struct {
	line     int    // where it starts in the file
	name     string // in capitals
	zone     string // its TZID parameter
	future   bool   // it has RANGE=THISANDFUTURE
	value    string
	hasValue bool
}

// properties unfolds the lines of text. It passes over empty lines, which a
// second conversion to CRLF leaves even inside a folded line.
func properties(text string) iter.Seq[property] {
	return func(yield func(property) bool) {
		var head string
		var tail []byte
		number, start := 0, 0
		for line := range strings.SplitSeq(text, "\n") {
			number++
			switch {
			case line == "":
			case start > 0 && (line[0] == ' ' || line[0] == '\t'):
				tail = append(tail, line[1:]...)
			case start > 0 && !yield(parseProperty(start, head+string(tail))):
				return
			default:
				head, tail, start = line, tail[:0], number
			}
		}
		if start > 0 {
			yield(parseProperty(start, head+string(tail)))
		}
	}
}

// parseProperty never fails: feeds leave raw line breaks in descriptions, and
// only the few properties that hold dates need to be right.
func parseProperty(line int, text string) property {
	end := strings.IndexAny(text, ";:")
	if end < 0 {
		word, _, _ := strings.Cut(text, " ")
		return property{line: line, name: word}
	}
	// Files joined end to end keep their byte order marks.
	name := strings.TrimPrefix(strings.TrimSpace(text[:end]), "\uFEFF")
	p := property{line: line, name: strings.ToUpper(name)}
	for text = text[end:]; strings.HasPrefix(text, ";"); text = text[end:] {
		text = text[1:]
		end = parameterEnd(text)
		key, value, _ := strings.Cut(text[:end], "=")
		key, value = strings.TrimSpace(key), strings.Trim(value, `" `)
		switch {
		case strings.EqualFold(key, "TZID"):
			p.zone = value
		case strings.EqualFold(key, "RANGE"):
			p.future = strings.EqualFold(value, "THISANDFUTURE")
		}
	}
	p.value, p.hasValue = strings.CutPrefix(text, ":")
	p.value = strings.TrimSpace(p.value)
	return p
}

// parameterEnd also takes brackets as quotes, for Outlook's bare
// "(UTC+01:00) Amsterdam".
func parameterEnd(text string) int {
	var quoted, bracketed bool
	for i := range len(text) {
		c := text[i]
		switch {
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '(' || c == ')':
			bracketed = c == '('
		case !bracketed && (c == ';' || c == ':'):
			return i
		}
	}
	return len(text)
}

// mendFolds moves each fold that splits a UTF-8 character to that character's
// end. Left there, it would make the file pass for Windows-1252.
func mendFolds(data []byte) []byte {
	if utf8.Valid(data) {
		return data
	}
	mended := bytes.Clone(data)
	for i := 1; i+2 < len(data); i++ {
		if data[i] != '\n' || data[i+1] != ' ' && data[i+1] != '\t' {
			continue
		}
		start, end := i, i+2
		if data[i-1] == '\r' {
			start--
		}
		for end < len(data) && !utf8.RuneStart(data[end]) {
			end++
		}
		moved := copy(mended[start:], data[i+2:end])
		copy(mended[start+moved:], data[start:i+2])
	}
	if !utf8.Valid(mended) {
		return data
	}
	return mended
}
