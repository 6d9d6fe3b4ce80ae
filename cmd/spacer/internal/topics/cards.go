package topics

import (
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
)

// findCards gives the role of the back to a column only if the rows are
// flashcards, which take seconds where a topic takes half an hour.
func findCards(t *table.Table) error {
	names := t.Role(roleName)
	switch {
	case t.Chosen(roleBack):
	case t.Role(roleMinutes) != nil:
		t.Release(roleBack)
	case !t.HasHeader:
		return findBareCards(t)
	case names.Means(frontHeaders), names.NamesLanguage():
		guessBack(t)
	case names.Means(nameHeaders + "," + looseNameHeaders):
		t.Release(roleBack) // a topic may have a definition too
	case names.Mentions(frontHeaders):
		guess(t, roleBack, t.Unknown(), func(c *table.Column) bool { return c.Mentions(backHeaders) })
	case isWordList(names):
		guessBack(t)
	default:
		guess(t, roleBack, t.Unknown(), isTranslation)
	}
	// In a deck, an interval is what another program has reached.
	gaps := t.Role(roleGaps)
	if t.Role(roleBack) != nil && gaps != nil && gaps.Means("interval") && !t.Chosen(roleGaps) {
		t.Release(roleGaps)
	}
	return nil
}

// guessBack looks for the other side of a word or a term.
func guessBack(t *table.Table) {
	names := t.Role(roleName)
	// A question with no answer beside it is a problem to work through.
	if names.Means(questionHeaders) {
		return
	}
	guess(t, roleBack, t.Unknown(), isTranslation)
	guess(t, roleBack, t.Unknown(), func(c *table.Column) bool { return c.HoldsWords() && isSide(c) })
}

// isWordList reports more single words than a course has topics.
func isWordList(c *table.Column) bool {
	const leastWords = 100
	const wordBytes = 12 // four Chinese characters, which have no spaces to count
	return c.Profile().Words >= leastWords && c.Mostly(func(cell string) bool {
		return !strings.Contains(cell, " ") && len(cell) <= wordBytes
	})
}

func isTranslation(c *table.Column) bool { return c.NamesLanguage() && holdsNames(c) }

func holdsNames(c *table.Column) bool { return c.HoldsWords() && c.RarelyRepeats() }

// findBareCards decides whether the column after the names, in a table with no
// header, holds the backs of cards. Subjects repeat, and backs seldom do.
func findBareCards(t *table.Table) error {
	names := t.Role(roleName)
	right := rightOfName(t)
	if t.Chosen(roleName) || len(right) == 0 || !right[0].HoldsWords() {
		return nil
	}
	second := right[0]
	left := t.Columns[:slices.Index(t.Columns, names)]
	p := second.Profile()
	switch {
	case slices.ContainsFunc(left, holdsWords), p.Filled*5 < p.Rows*4:
	case isSide(names) && isSide(second), names.Mostly(isQuestion) && p.Distinct*2 > p.Filled,
		second.Mostly(isSentence) && !names.Mostly(isSentence):
		guess(t, roleBack, right, holdsWords)
	case isSide(names) && p.Distinct*3 > p.Filled*2 && t.Open(roleSubject):
		return message.New("%s: %s may hold subjects or the backs of flashcards", t.Name, second).
			With(second.As("say which", roleSubject)).With(second.As("say which", roleBack))
	}
	return nil
}

// isSide reports cells that are too many and too scattered to be subjects.
func isSide(c *table.Column) bool {
	p := c.Profile()
	return c.RarelyRepeats() || p.Distinct > mostSubjects && p.Runs*3 > p.Filled
}

func isQuestion(cell string) bool {
	return strings.HasSuffix(cell, "?") || strings.HasSuffix(cell, "？")
}

// isSentence reports more words than a subject has.
func isSentence(cell string) bool {
	const leastWords = 12
	return strings.Count(cell, " ")+1 >= leastWords
}
