package topics

import (
	"slices"
	"strings"
	"unicode"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
)

// doubtNames returns a question where the names that were guessed may as well
// be something else.
func doubtNames(t *table.Table) error {
	names := t.Role(roleName)
	switch {
	case t.Chosen(roleName):
	case !t.HasHeader && mayBeHeader(t):
		return message.New("%s: this may be a header", t.Place(0)).
			With(names.AsHeader("read it as one", roleName)).With(names.As("read it as a topic", roleName))
	case mayBeGrid(t):
		return message.New("%s has many columns of words and no header for the names", t.Name).
			Set("read every cell", "grid", "true").With(table.AnyColumn("read one column", roleName))
	case areUnlikely(t, names):
		return message.New("%s: no column plainly holds the names", t.Name).
			With(table.AnyColumn("choose one of "+t.List(), roleName))
	case t.HasHeader && repeatsLikeSubjects(names) && !hasReviewRows(t):
		return message.New("%s: %s repeats, as subjects do, so it may need a column of topics", t.Name, names).
			With(table.AnyColumn("choose the names from "+t.List(), roleName))
	}
	return nil
}

// areUnlikely reports names that only number the rows while another column has
// words, or that are a few cells under no header.
func areUnlikely(t *table.Table, names *table.Column) bool {
	p := names.Profile()
	if names.Header == "" {
		return p.Filled*2 < p.Rows
	}
	return p.Mostly(p.Numbers) && !names.Means("name, title, "+frontHeaders) &&
		slices.ContainsFunc(t.Free(), holdsNames)
}

// hasReviewRows reports a study plan, in which a name stands once for each of its studies.
func hasReviewRows(t *table.Table) bool {
	kinds := t.Role(roleKind)
	return kinds != nil && slices.ContainsFunc(kinds.Cells(), isReview)
}

func repeatsLikeSubjects(c *table.Column) bool {
	p := c.Profile()
	return p.Distinct*5 < p.Filled*4 && !c.Means(nameHeaders+","+frontHeaders)
}

// mayBeHeader reports a first row whose subject never comes again, while the others do.
// It asks only outside the Latin script, where few headers are in the vocabulary.
func mayBeHeader(t *table.Table) bool {
	subjects := t.Role(roleSubject)
	isOther := func(r rune) bool { return unicode.IsLetter(r) && !unicode.Is(unicode.Latin, r) }
	if subjects == nil || t.Role(roleMinutes) != nil || !strings.ContainsFunc(subjects.Text(0), isOther) {
		return false
	}
	counts := map[string]int{}
	for _, cell := range subjects.Cells() {
		counts[cell]++
	}
	return counts[subjects.Text(0)] == 1 && t.Len()-1 >= 2*(len(counts)-1)
}

// mayBeGrid reports names whose column is no different from many others.
func mayBeGrid(t *table.Table) bool {
	const others = 5 // a subject, a group and a few notes are fewer
	names := t.Role(roleName)
	if names.Means(nameHeaders+","+looseNameHeaders) || t.Role(roleBack) != nil {
		return false
	}
	isHeaded := func(c *table.Column) bool { return strings.ContainsFunc(c.Header, unicode.IsLetter) }
	words := slices.DeleteFunc(t.Unknown(), func(c *table.Column) bool {
		return !c.HoldsWords() || isHeaded(names) && isHeaded(c)
	})
	return len(words) >= others && t.Role(roleMinutes) == nil
}
