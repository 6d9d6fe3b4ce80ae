package topics

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// staircaseTopics takes the cells with nothing under them for the units, and
// those above them for the subject, as in any outline.
func staircaseTopics(t *table.Table) (list reading.List, err error) {
	r := newCellReader(t)
	path := make([]string, len(t.Columns))
	for row := range t.Len() {
		first, last := depths(t, row)
		if last < 0 {
			continue
		}
		for i, c := range t.Columns[first:] {
			path[first+i] = c.Text(row)
		}
		if row+1 < t.Len() && continues(t, row+1, path[:last+1]) {
			continue
		}
		above := slices.DeleteFunc(slices.Clone(path[:last]), func(text string) bool { return text == "" })
		name := r.Text(t.Columns[last], row)
		subject := r.Name(t.Columns[first], row, strings.Join(above, reading.SubjectSeparator))
		list.Topics = append(list.Topics, reading.Named(t.Place(row), t.Line(row), subject, name))
	}
	t.Use(t.Columns...)
	reading.Distinct(list.Topics)
	t.Retract(table.NoHeader)
	t.Tell(message.New("read as an outline, indented by columns").With(table.AnyColumn("read one column", roleName)))
	list.Source = "names from the innermost cells"
	return list, r.Err()
}

// depths returns the first and the last column that have a name in a row, or -1.
func depths(t *table.Table, row int) (first, last int) {
	first, last = -1, -1
	for i, c := range t.Columns {
		if !table.IsName(c.Text(row)) {
			continue
		}
		if first < 0 {
			first = i
		}
		last = i
	}
	return first, last
}

// continues reports a row that goes deeper under the path, which it may repeat.
func continues(t *table.Table, row int, path []string) bool {
	for i, text := range path {
		if cmp.Or(t.Columns[i].Text(row), text) != text {
			return false
		}
	}
	_, last := depths(t, row)
	return last >= len(path)
}
