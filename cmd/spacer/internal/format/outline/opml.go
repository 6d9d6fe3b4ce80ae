package outline

import (
	"github.com/spacer/spacer/cmd/spacer/internal/format/opml"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// ReadOPML returns the topics of an OPML file. The name is for messages.
func ReadOPML(name, text string) (reading.List, error) {
	items, err := opml.Read(name, text)
	if err != nil {
		return reading.List{}, err
	}
	d := newDocument(name, Options{})
	for _, it := range items {
		d.lines = append(d.lines, &line{number: it.Line, level: it.Depth + 1, text: abridge(parse.Name(it.Text))})
	}
	findMarkers(d.lines)
	for _, l := range d.lines {
		l.kind = heading // these nest by level alone
	}
	d.headingsAreUnits = true
	if err := d.nameLines(); err != nil {
		return reading.List{}, err
	}
	return d.list()
}
