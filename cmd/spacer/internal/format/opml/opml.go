// Package opml reads the items of an OPML 1.0 or 2.0 outline. Start at [Read].
package opml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// An Item is one outline element.
type Item struct {
	Line  int
	Depth int    // 0 at the top
	Text  string // may hold HTML
}

var opmlStart = parse.Pattern(`(?is)^\s*(?:(?:<\?.*?\?>|<!.*?>)\s*)*<opml[\s>]`)

// Looks reports whether the root element of a text is opml.
func Looks(text string) bool {
	const sampleBytes = 4 << 10 // reaches past a declaration and comments
	return opmlStart().MatchString(text[:min(len(text), sampleBytes)])
}

// Read returns the items in order, without those marked as comments. The name is for messages.
func Read(name, text string) ([]Item, error) {
	d := xml.NewDecoder(strings.NewReader(text))
	// Outliners write HTML's entities, and bare ampersands.
	d.Strict, d.Entity = false, xml.HTMLEntity
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var items []Item
	for depth := 0; ; {
		token, err := d.Token()
		line, _ := d.InputPos()
		switch token := token.(type) {
		case xml.StartElement:
			if token.Name.Local != "outline" {
				break
			}
			if attribute(token, "isComment") == "true" {
				err = d.Skip()
				break
			}
			items = append(items, Item{line, depth, cmp.Or(attribute(token, "text"), attribute(token, "title"))})
			depth++
		case xml.EndElement:
			if token.Name.Local == "outline" {
				depth--
			}
		}
		switch {
		case errors.Is(err, io.EOF):
			return items, nil
		case err != nil:
			return nil, fmt.Errorf("%s line %d: the OPML is broken or cut short; export it again", name, line)
		case len(items) > limit.Rows:
			return nil, fmt.Errorf("%s is %w; split it into smaller files", name, limit.Exceeded(limit.Rows, "items"))
		}
	}
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
