package table

import (
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// Account returns what each column is read as. One that is used with no role holds names, as in a grid.
func (t *Table) Account() (columns []reading.Column) {
	roles := map[*Column]string{}
	for role, holders := range t.roles {
		for _, c := range holders {
			roles[c] = role
		}
	}
	for _, c := range t.Columns {
		role := roles[c]
		if role == "" && c.taken {
			role = t.vocabulary.roles[0].Name
		}
		if !slices.Contains(t.Roles(), role) {
			role = ""
		}
		columns = append(columns, reading.Column{Header: c.Header, Number: c.index + 1, Role: role})
	}
	return columns
}

// Leave records that some rows are not read, and says why.
func (t *Table) Leave(rows []int, why string) {
	t.NoticeRows(rows, why)
	for _, row := range rows {
		t.leave(t.sheet.rows[row], why)
	}
}

func (t *Table) leave(r row, why string) {
	text := strings.Join(slices.DeleteFunc(slices.Clone(r.cells), func(cell string) bool { return cell == "" }), " | ")
	t.LeftOut = append(t.LeftOut, reading.Other{Role: reading.AsNothing, Line: r.line, Text: parse.Name(text), Why: why})
}

// Aside lists the columns that have cells and no role, but whose headers need no notice. It may be empty.
func (t *Table) Aside() string {
	return list(slices.DeleteFunc(t.Free(), func(c *Column) bool {
		return !c.heading.isAside() || c.Profile().Filled == 0
	}))
}

// Unread lists all the columns that have cells and no role. It may be empty.
func (t *Table) Unread() string {
	return list(slices.DeleteFunc(t.Free(), func(c *Column) bool { return c.Profile().Filled == 0 }))
}
