package topics

import (
	"github.com/spacer/spacer/cmd/spacer/internal/format/outline"
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// Outline reads an outline in any syntax.
func (f File) Outline(o outline.Options) (reading.List, error) {
	switch f.syntax {
	case opmlSyntax:
		return outline.ReadOPML(f.path, f.text)
	case orgSyntax:
		return outline.ReadOrg(f.path, f.text, o)
	case blockSyntax:
		return outline.ReadBlocks(f.path, f.blocks, o)
	}
	return outline.Read(f.path, f.text, o)
}

// outlineTopics reads an outline, and the tables in it as any other table.
func outlineTopics(f File, roles []table.Role, o Options) (reading.List, error) {
	tables := func(rows []table.Row, optional bool) (reading.List, error) {
		if optional && !table.HeadsFirstRole(rows, roles, o.Options) {
			return reading.List{}, outline.ErrNoTopics
		}
		t, err := table.FromRows(f.path, rows, roles, o.Options)
		if err != nil {
			return reading.List{}, err
		}
		return besideTopics(t)
	}
	return f.Outline(outline.Options{Tables: tables, Split: o.Split, CardSeparator: o.CardSeparator})
}

func pastedTopics(t *table.Table) (reading.List, error) {
	names := t.Role(roleName)
	list, err := outline.Read(t.Name, names.Lines(), outline.Options{})
	list.Source += " in " + names.String()
	return list, err
}
