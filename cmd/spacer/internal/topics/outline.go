package topics

import (
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/format/outline"
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// Outline reads an outline in any syntax. With no reader for tables, they are left out.
func (f File) Outline(tables outline.TableReader) (reading.List, error) {
	switch f.syntax {
	case opmlSyntax:
		return outline.ReadOPML(f.path, f.text)
	case orgSyntax:
		return outline.ReadOrg(f.path, f.text, tables)
	}
	return outline.Read(f.path, f.text, tables)
}

// outlineTopics reads an outline, and the tables in it as any other table.
func outlineTopics(f File, roles []table.Role, o table.Options) (reading.List, error) {
	return f.Outline(func(rows []table.Row, optional bool) (reading.List, error) {
		if optional && !table.HeadsFirstRole(rows, roles, o) {
			return reading.List{}, outline.ErrNoTopics
		}
		t, err := table.FromRows(f.path, rows, roles, o)
		if err != nil {
			return reading.List{}, err
		}
		return besideTopics(t)
	})
}

func pastedTopics(t *table.Table) (reading.List, error) {
	names := t.Role(roleName)
	list, err := outline.Read(t.Name, names.Lines(), nil)
	list.Source += " in " + names.String()
	list.Notices = slices.Concat(t.Notices, list.Notices)
	return list, err
}
