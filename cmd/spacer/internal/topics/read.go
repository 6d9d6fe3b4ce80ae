// Package topics recognises the format of a user's file and reads it as topics, or
// as a schedule made elsewhere. Start at [Topics]; roles.go lists what a column may hold.
package topics

import (
	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankifile"
	"github.com/spacer/spacer/cmd/spacer/internal/format/outline"
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// Options are the choices of an import.
type Options struct {
	table.Options
	ByDeck bool // each Anki deck is one unit
}

// Topics reads a table, an outline, an Anki package or Anki's text export. An
// option that would be wrong with any file gives a [message.Bad] error.
func Topics(path string, o Options) (reading.List, error) {
	roles := topicRoles()
	f, err := open(path, roles, o.Options)
	if err != nil {
		return reading.List{}, err
	}
	if f.Format == Separated && outline.HasTable(f.text) && outline.Looks(f.text) {
		f.Format = Outline // the table may be one of several
	}
	var list reading.List
	switch f.Format {
	case ankiPackage:
		return ankifile.ReadPackage(path, o.ByDeck)
	case ankiText:
		return ankifile.ReadText(path, f.text, o.ByDeck)
	case BareCards:
		list, err = ankifile.ReadText(path, f.text, o.ByDeck)
		list.Notices = append(list.Notices, message.New(
			"%s: read as flashcards, since it has a front and a back and no header", path).
			Set("read a table of topics", "column", "name=1"))
		return list, err
	case Outline, BareLines:
		list, err = outlineTopics(f, roles, o.Options)
	case Workbook, Separated:
		list, err = tableTopics(f, roles, o.Options)
	default:
		return list, f.Unfit("a table, an outline or an Anki deck")
	}
	if err == nil && o.ByDeck {
		list.Notices = append(list.Notices, message.New("%s is not an Anki deck, so it cannot be read by deck", path))
	}
	return list, err
}
