package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// FromWorkbook reads one of a workbook's sheets: the one that the options name,
// or else the first whose header is known. The path is for messages.
func FromWorkbook(path string, tabs []spreadsheet.Sheet, roles []Role, o Options) (*Table, error) {
	v, err := newVocabulary(roles, o)
	if err != nil {
		return nil, err
	}
	chosen, others, err := choose(tabs, v, o.Sheet)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	name := path
	if len(tabs) > 1 {
		name += " sheet '" + chosen.Name + "'"
	}
	t, err := fromTab(name, chosen, v)
	if err != nil {
		return nil, err
	}
	if len(others) > 0 {
		t.Tell(message.New("only this sheet is read").Set("read "+tabNames(others), "sheet", "NAME"))
		t.ofFile = t.lastNotice()
	}
	hidden := slices.DeleteFunc(slices.Clone(tabs), func(tab spreadsheet.Sheet) bool {
		return !tab.Hidden || tab.Name == chosen.Name
	})
	if len(hidden) > 0 && o.Sheet == "" {
		notice := message.New("%s: hidden sheets are not read: %s", path, tabNames(hidden))
		t.HiddenSheets = []message.Message{notice.Set("read one", "sheet", "NAME")}
		t.Notices = append(t.Notices, t.HiddenSheets...)
	}
	return t, nil
}

func (t *Table) lastNotice() []message.Message { return slices.Clone(t.Notices[len(t.Notices)-1:]) }

// choose returns the sheet to read, and the others that it might have been.
func choose(tabs []spreadsheet.Sheet, v *vocabulary, name string) (
	chosen spreadsheet.Sheet, others []spreadsheet.Sheet, err error,
) {
	if name != "" {
		chosen, err = findTab(tabs, name)
		return chosen, nil, err
	}
	firstShown := slices.IndexFunc(tabs, func(t spreadsheet.Sheet) bool { return !t.Hidden })
	chosen, best := tabs[max(firstShown, 0)], 0
	for _, t := range tabs {
		if t.Hidden || len(tabs) == 1 {
			continue
		}
		s, err := readSheet(t, headerRows)
		if err != nil {
			return chosen, nil, fmt.Errorf("sheet '%s': %w", t.Name, err)
		}
		if len(s.rows) > 0 {
			others = append(others, t)
		}
		score := v.rankSheet(s.rows)
		if score > best {
			chosen, best = t, score
		}
	}
	return chosen, slices.DeleteFunc(others, func(t spreadsheet.Sheet) bool { return t.Name == chosen.Name }), nil
}

// findTab takes a sheet's name, or failing that its number.
func findTab(tabs []spreadsheet.Sheet, name string) (spreadsheet.Sheet, error) {
	at := slices.IndexFunc(tabs, func(t spreadsheet.Sheet) bool { return parse.NameKey(t.Name) == parse.NameKey(name) })
	if at < 0 {
		number, _ := strconv.Atoi(name) // 0 is no sheet's number
		at = number - 1
	}
	if at < 0 || at >= len(tabs) {
		return spreadsheet.Sheet{}, message.New("no sheet is called %q", name).
			Set("read one of "+tabNames(tabs), "sheet", "NAME")
	}
	return tabs[at], nil
}

// rankSheet scores a sheet by its first rows: one with a header for names comes
// first, then one with any header, then the longest.
func (v *vocabulary) rankSheet(rows []row) int {
	at, score := v.findHeader(rows)
	if score == 0 || at == len(rows)-1 {
		return len(rows)
	}
	if slices.ContainsFunc(rows[at].cells, v.headsFirstRole) {
		return headerRows + 2
	}
	return headerRows + 1
}

func (v *vocabulary) headsFirstRole(cell string) bool {
	h := parseHeading(cell)
	return v.chosen(cell) || v.roleOf(h) == &v.roles[0] || v.mentionsNames(h)
}

func tabNames(tabs []spreadsheet.Sheet) string {
	var names []string
	for _, t := range tabs {
		names = append(names, "'"+t.Name+"'")
	}
	return strings.Join(names, ", ")
}
