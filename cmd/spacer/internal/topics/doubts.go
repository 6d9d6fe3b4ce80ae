package topics

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
)

// doubtNames returns a question where the names that were guessed may as well
// be something else.
func doubtNames(t *table.Table) error {
	names := t.Role(roleName)
	switch {
	case t.Chosen(roleName):
	case !t.HasHeader && mayBeHeader(t):
		return fmt.Errorf("%s: this may be a header; if it is, add %s, and if not, add %s",
			t.Place(0), names.FlagAsHeader(roleName), names.Flag(roleName))
	case mayBeGrid(t):
		return fmt.Errorf("%s has many columns of words and no header for the names; add --grid to read every cell, "+
			"or --column name=COLUMN to read one column", t.Name)
	case areUnlikely(t, names):
		return fmt.Errorf("%s: no column plainly holds the names; add --column name=COLUMN with one of %s",
			t.Name, t.List())
	case t.HasHeader && repeatsLikeSubjects(names) && !hasReviewRows(t):
		return fmt.Errorf("%s: %s repeats, as subjects do; choose the names with --column name=COLUMN from %s, "+
			"or add a column of topics", t.Name, names, t.List())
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

// mayBeHeader reports a first row whose subject is the only one with a single
// row. That is enough only in the scripts whose headers are mostly unknown.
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
		return !holdsWords(c) || isHeaded(names) && isHeaded(c)
	})
	return len(words) >= others && t.Role(roleMinutes) == nil
}
