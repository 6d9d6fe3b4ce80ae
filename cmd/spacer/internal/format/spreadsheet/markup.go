package spreadsheet

import (
	"bufio"
	"bytes"
	"html"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

const (
	// MaxCellBytes is several times the longest cell that Excel allows.
	MaxCellBytes = 1 << 20
	// maxTags bounds the time spent on empty cells. A filled one has up to six tags.
	maxTags = 6 * MaxCells
)

// A Tag is one XML tag and the text before it. Its bytes last until the next.
type Tag struct {
	Name   []byte // without a namespace prefix
	Opens  bool
	Closes bool // both, in <c/>

	before, attributes []byte
}

// Scan calls visit for each tag of a part, up to the first error. Sheets are
// machine-written and large, and this is several times as fast as encoding/xml.
func (a *Archive) Scan(part string, visit func(*Tag) error) error {
	r, err := a.open(part)
	if err != nil {
		return err
	}
	defer func() { _ = r.Close() }()
	scanner := bufio.NewScanner(r)
	scanner.Buffer(make([]byte, bufio.MaxScanTokenSize), MaxCellBytes)
	scanner.Split(splitTags)
	var t Tag
	for scanner.Scan() {
		a.unpacked += uint64(len(scanner.Bytes()))
		a.tags++
		switch {
		case a.unpacked > limit.UnpackedBytes:
			return errUnpacked
		case a.tags > maxTags:
			return ErrCells
		}
		t.parse(scanner.Bytes())
		if err := visit(&t); err != nil {
			return err
		}
	}
	if scanner.Err() != nil {
		return ErrDamaged
	}
	return nil
}

const (
	cdataStart, cdataEnd     = "<![CDATA[", "]]>"
	commentStart, commentEnd = "<!--", "-->"
)

// splitTags yields text, with any CDATA and comments in it, up to the end of the next tag.
func splitTags(data []byte, _ bool) (advance int, token []byte, err error) {
	for at := 0; ; {
		open := bytes.IndexByte(data[at:], '<')
		if open < 0 {
			return 0, nil, nil
		}
		at += open
		var end int
		switch rest := data[at:]; {
		case bytes.HasPrefix(rest, []byte(cdataStart)):
			end = bytes.Index(rest, []byte(cdataEnd))
		case bytes.HasPrefix(rest, []byte(commentStart)):
			end = bytes.Index(rest, []byte(commentEnd))
		default:
			end = tagEnd(rest)
			if end >= 0 {
				return at + end + 1, data[:at+end+1], nil
			}
		}
		if end < 0 {
			return 0, nil, nil
		}
		at += end
	}
}

// tagEnd returns the place of the first > outside quotes, or -1.
func tagEnd(data []byte) int {
	var quote byte
	for i, b := range data {
		switch {
		case quote != 0:
			if b == quote {
				quote = 0
			}
		case b == '>':
			return i
		case b == '"' || b == '\'':
			quote = b
		}
	}
	return -1
}

func (t *Tag) parse(token []byte) {
	open := bytes.LastIndexByte(token, '<')
	t.before = token[:open]
	body, isEnd := bytes.CutPrefix(token[open+1:len(token)-1], []byte("/"))
	t.Opens, t.Closes = !isEnd, isEnd || bytes.HasSuffix(body, []byte("/"))
	end := 0
	for end < len(body) && body[end] > ' ' && body[end] != '/' {
		end++
	}
	t.Name, t.attributes = localName(body[:end]), body[end:]
}

func localName(name []byte) []byte { return name[bytes.IndexByte(name, ':')+1:] }

// Attribute returns a value as it is written, or nil. A name with no prefix
// matches under any.
func (t *Tag) Attribute(name string) []byte {
	for rest := t.attributes; ; {
		equals := bytes.IndexByte(rest, '=')
		quote := equals + 1
		for quote < len(rest) && rest[quote] <= ' ' {
			quote++
		}
		if equals < 0 || quote == len(rest) {
			return nil
		}
		value := rest[quote+1:]
		end := bytes.IndexByte(value, rest[quote])
		if end < 0 {
			return nil
		}
		written := bytes.TrimSpace(rest[:equals])
		if string(written) == name || string(localName(written)) == name {
			return value[:end]
		}
		rest = value[end+1:]
	}
}

// Text returns the text before the tag, unescaped.
func (t *Tag) Text() string {
	var text string
	// Any < that is left opens CDATA or a comment.
	plain, rest, more := strings.Cut(string(t.before), "<")
	for more {
		text += html.UnescapeString(plain)
		if inner, ok := strings.CutPrefix(rest, cdataStart[1:]); ok {
			inner, rest, _ = strings.Cut(inner, cdataEnd)
			text += inner
		} else {
			_, rest, _ = strings.Cut(rest, commentEnd)
		}
		plain, rest, more = strings.Cut(rest, "<")
	}
	return strings.ToValidUTF8(text+html.UnescapeString(plain), "\uFFFD")
}

// SmallNumber reads up to nine digits, which no int overflows, and returns 0 for anything else.
func SmallNumber(digits []byte) (number int) {
	const mostDigits = 9
	for i, digit := range digits {
		if digit < '0' || digit > '9' || i >= mostDigits {
			return 0
		}
		number = number*10 + int(digit-'0')
	}
	return number
}
