// Package topics recognises the format of a user's file and reads it as topics, or
// as a schedule made elsewhere. Start at [Topics]; roles.go lists what a column may hold.
package topics

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankifile"
	"github.com/spacer/spacer/cmd/spacer/internal/format/outline"
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// Options are the choices of an import.
type Options struct {
	table.Options
	reading.Corrections
	ByDeck bool   // each Anki deck is one unit
	Pages  string // of a PDF, as in 4-7
	Shown  bool   // the user sees the whole reading before any of it is imported
}

// Topics reads a table, an outline, a document, an Anki package or Anki's text export. An
// option that would be wrong with any file gives a [message.Bad] error.
func Topics(path string, o Options) (reading.List, error) {
	roles := topicRoles()
	f, err := open(path, roles, o.Options)
	if err != nil {
		return reading.List{}, err
	}
	list, err := f.topics(roles, o)
	if err == nil {
		err = list.Correct(path, o.Corrections, o.Today)
	}
	if err != nil {
		return reading.List{}, err
	}
	for _, sheet := range f.sheets {
		list.Sheets = append(list.Sheets, sheet.Name)
	}
	if len(o.Split) == 0 && o.CardSeparator == "" {
		list.Notices = append(list.Notices, reading.Doubts(path, list.Rows())...)
	}
	if len(list.Topics) == 0 && f.Format != ankiPackage && f.Format != ankiText && (!o.Shown || len(list.Others) == 0) {
		return reading.List{}, noTopics(path, list)
	}
	if o.Pages != "" && f.Format != pdfFile {
		list.Notices = append(list.Notices, message.New("%s is not a PDF, so all of it is read, whatever the pages", path))
	}
	return list, nil
}

// DraftOf is the remedy for a reading that may be wrong.
func DraftOf(to string, paths ...string) message.Remedy {
	return message.Remedy{
		To: to, Action: message.Import, Of: paths, Options: []message.Option{{Name: "draft", Value: "draft.csv"}},
	}
}

// noTopics gives the notices of a reading as the reasons why it is empty.
func noTopics(path string, list reading.List) error {
	m := message.New(`%s: found no topics; write one on each line, as "- Cell division"`, path)
	for _, notice := range list.Notices {
		m.Text += "; " + strings.TrimLeft(strings.TrimPrefix(notice.Text, path), ": ")
		m.Remedies = append(m.Remedies, notice.Remedies...)
	}
	return m.With(DraftOf("pick from its lines", path))
}

func (f File) topics(roles []table.Role, o Options) (list reading.List, err error) {
	switch f.Format = f.reconsider(roles, o); f.Format {
	case ankiPackage:
		return ankifile.ReadPackage(f.path, o.ByDeck)
	case ankiText:
		return ankifile.ReadText(f.path, f.text, o.ByDeck)
	case BareCards:
		list, err = ankifile.ReadText(f.path, f.text, o.ByDeck)
		list.Notices = append(list.Notices, message.New(
			"%s: read as flashcards, since it has a front and a back and no header", f.path).
			Set("read a table of topics", "column", "name=1"))
		return list, err
	case Outline, BareLines:
		list, err = outlineTopics(f, roles, o)
	case wordFile, pdfFile:
		list, err = documentTopics(f, roles, o)
	case Workbook, Separated:
		list, err = tableTopics(f, roles, o.Options)
	default:
		return list, f.Unfit("a table, an outline or an Anki deck")
	}
	if err == nil && o.ByDeck {
		list.Notices = append(list.Notices, message.New("%s is not an Anki deck, so it cannot be read by deck", f.path))
	}
	return list, err
}

// reconsider reads as lines what looks like a table, if it is one of several or the user has named its separator.
func (f File) reconsider(roles []table.Role, o Options) Format {
	if f.Format != Separated && f.Format != BareCards {
		return f.Format
	}
	if f.Format == Separated && outline.HasTable(f.text) && outline.Looks(f.text) ||
		isMarkdown(strings.ToLower(filepath.Ext(f.path))) && outline.HasNoteCards(f.text) {
		return Outline
	}
	if len(o.Columns) > 0 || o.Grid || len(o.Split) == 0 && o.CardSeparator == "" {
		return f.Format
	}
	shape := table.Sniff(f.text, roles)
	named := slices.ContainsFunc(append([]string{o.CardSeparator}, o.Split...), func(separator string) bool {
		return strings.Contains(separator, string(shape.Separator))
	})
	if (!shape.Header || !shape.Even) && (named || o.CardSeparator != "") {
		return Outline
	}
	return f.Format
}
