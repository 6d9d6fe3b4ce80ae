package topics

import (
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// The kinds of a draft's rows.
const (
	kindTopic     = string(reading.AsTopic)
	kindHeading   = string(reading.AsHeading)
	kindSkip      = string(reading.AsNothing)
	kindTask      = "task"
	kindCard      = "card"
	kindLooseCard = "unordered card" // as Anki's are
)

var draftKinds = []string{kindTopic, kindHeading, kindSkip, kindTask, kindCard, kindLooseCard}

// Draft returns a reading as a table, which gives the same units when it is read.
func Draft(all reading.List) [][]string {
	header := []string{roleSubject, roleName, roleKind}
	var fields []field.Field
	for _, f := range field.All() {
		has := func(t reading.Topic) bool { return t.Value(f) != "" }
		if f.Name != field.Task && (all.Given[f.Name] || slices.ContainsFunc(all.Topics, has)) {
			header, fields = append(header, f.Column), append(fields, f)
		}
	}
	rows := [][]string{header}
	for _, r := range all.Rows() {
		if r.Role == reading.AsHeading {
			continue // it is in the subjects
		}
		cells := []string{r.Subject, r.Name, kindOf(r)}
		for _, f := range fields {
			cells = append(cells, r.Value(f))
		}
		rows = append(rows, cells)
	}
	return rows
}

func kindOf(r reading.Row) string {
	switch {
	case r.Role != reading.AsTopic:
		return kindSkip
	case r.Task:
		return kindTask
	case r.Card && r.Unordered:
		return kindLooseCard
	case r.Card:
		return kindCard
	}
	return kindTopic
}

// isDraft reports a table in which every row says what it is.
func isDraft(t *table.Table) bool {
	for _, role := range []string{roleSubject, roleName, roleKind} {
		if c := t.Role(role); c == nil || c.Header != role {
			return false
		}
	}
	isKind := func(cell string) bool { return slices.Contains(draftKinds, parse.NameKey(cell)) }
	return t.Role(roleKind).Count(isKind) == t.Len()
}
