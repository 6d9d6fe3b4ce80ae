package topics

import (
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// columnTopics reads each column as a subject above its topics.
func columnTopics(t *table.Table) (list reading.List, err error) {
	r := newCellReader(t)
	for _, c := range t.Columns {
		t.Use(c)
		for row := 1; row < t.Len() && c.Text(row) != ""; row++ {
			next := reading.Named(t.Place(row), t.Line(row), r.Text(c, 0), r.Text(c, row))
			list.Topics = append(list.Topics, next)
		}
		if len(list.Topics) > limit.Rows {
			return reading.List{}, tooManyNames(t)
		}
	}
	reading.Distinct(list.Topics)
	t.Retract(table.NoHeader)
	t.Tell(message.New("each column is read as a subject").With(t.Role(roleName).As("read one unit a row", roleName)))
	list.Source = "subjects from the first row, names from the cells below"
	return list, r.Err()
}
