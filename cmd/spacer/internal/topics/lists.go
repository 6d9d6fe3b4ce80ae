package topics

import (
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// listsSubjects reports a column of topics for each subject. Such lists have no
// gaps and end at different rows, which the cells of one row seldom do by chance.
func listsSubjects(t *table.Table) bool {
	const leastRows = 3 // a subject and two topics
	if t.HasHeader || t.Chosen(roleName) || len(t.Free()) == 0 || len(t.Free()) < len(t.Columns)-1 {
		return false
	}
	shortest := t.Len()
	for _, c := range t.Columns {
		height := slices.Index(c.Cells(), "")
		if height < 0 {
			height = t.Len()
		}
		if height < leastRows || slices.ContainsFunc(c.Cells()[height:], table.IsName) || !holdsWords(c) ||
			!rarelyRepeats(c) {
			return false
		}
		shortest = min(shortest, height)
	}
	// A deck whose last few backs are still to be written is not so uneven.
	return shortest*5 <= t.Len()*4
}

// columnTopics reads each column as a subject above its topics.
func columnTopics(t *table.Table) (list reading.List, err error) {
	r := newCellReader(t)
	for _, c := range t.Columns {
		for row := 1; row < t.Len() && c.Text(row) != ""; row++ {
			next := reading.Named(t.Place(row), r.Text(c, 0), r.Text(c, row))
			list.Topics = append(list.Topics, next)
		}
		if len(list.Topics) > limit.Rows {
			return reading.List{}, tooManyNames(t)
		}
	}
	reading.Distinct(list.Topics)
	t.Notices = slices.DeleteFunc(t.Notices, table.IsHeaderNotice)
	t.Tell(message.New("each column is read as a subject").With(t.Role(roleName).As("read one unit a row", roleName)))
	list.Source = "subjects from the first row, names from the cells below"
	return list, r.Err
}
