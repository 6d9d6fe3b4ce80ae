package ankifile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// headerLine allows for the quotes that a spreadsheet adds on saving.
var headerLine = parse.Pattern(
	`(?i)^"?#\s*(separator|html|tags|columns|notetype|deck|if matches|(?:notetype|deck|tags|guid) column)\s*:`)

// separatorNames names each of separators in turn.
var separatorNames = []string{"tab", "comma", "semicolon", "pipe", "colon", "space"}

const separators = "\t,;|: "

// A header is what the lines at the top of a text export declare.
type header struct {
	separator  byte // 0 if not declared
	html       bool
	saysHTML   bool
	deck       string
	deckColumn int          // from 1; 0 if there is none
	notFields  map[int]bool // the columns of deck, note type, tags and GUID
}

// LooksLikeText reports whether text starts with the header lines of Anki's
// text export, such as "#separator:tab".
func LooksLikeText(text string) bool {
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		key, _ := cutHeader(line)
		if key != "" {
			// "# Deck: French" is a Markdown heading, and "#tags:" starts many a page of notes.
			if !strings.Contains(line[:3], "# ") && key != "tags" {
				return true
			}
		} else if line != "" && (line[0] != '#' || strings.HasPrefix(line, "# ")) {
			break
		}
	}
	return false
}

// cutHeader returns a header line's key in lower case, or "" for another line.
func cutHeader(line string) (key, value string) {
	line = strings.TrimLeft(line, " ")
	m := headerLine().FindStringSubmatch(line)
	if m == nil {
		return "", ""
	}
	return strings.ToLower(m[1]), line[len(m[0]):]
}

// set takes in a header line's key and value.
func (h *header) set(key, raw string) error {
	// A spreadsheet pads the line with separators to the width of the table.
	value := strings.Trim(raw, " \u00a0\t,;\"")
	switch key {
	case "separator":
		i := slices.Index(separatorNames, strings.ToLower(value))
		if i >= 0 {
			h.separator = separators[i]
			return nil
		}
		char := strings.TrimLeft(raw, " ")
		if char != "" {
			raw = char
		}
		if len(value) > 1 || raw == "" || !strings.Contains(separators, raw[:1]) {
			return fmt.Errorf("separator %.40q is not known; write tab, comma, semicolon, pipe, colon or space", value)
		}
		h.separator = raw[0]
	case "html":
		isHTML, err := strconv.ParseBool(value)
		if err != nil {
			return fmt.Errorf("html is %.40q; write true or false", value)
		}
		h.html, h.saysHTML = isHTML, true
	case "deck":
		h.deck = deckName(value)
	case "notetype column", "deck column", "tags column", "guid column":
		column, err := strconv.Atoi(value)
		if err != nil || column < 0 || column > limit.Columns {
			return fmt.Errorf("%s %.40q is not the number of a column; the first is 1", key, value)
		}
		h.notFields[column] = true
		if key == "deck column" {
			h.deckColumn = column
		}
	}
	return nil
}
