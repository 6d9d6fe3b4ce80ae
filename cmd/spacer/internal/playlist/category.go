package playlist

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

var wordBreak = parse.Pattern(`(\pL)[ _\p{Pd}]+([\pL\d])`)

// categoryKey is equal for the spellings of one category. It keeps signs, since
// A, A+ and A- are three categories at many stations.
func categoryKey(category string) string {
	key := titleKey(norm.NFKC.String(category))
	return wordBreak().ReplaceAllString(cmp.Or(strings.Trim(key, ` .,;:。、'"`), key), "$1$2")
}

// A spelling is one way in which a file writes a category, letter case aside.
type spelling struct {
	first Row
	key   string
	count int
}

// unifyCategories gives each row the commonest spelling of its category.
func unifyCategories(rows []Row) (notices []string) {
	var all []*spelling
	byName, spellings := map[string]*spelling{}, make([]*spelling, len(rows))
	for i, row := range rows {
		name := parse.NameKey(row.Category)
		if byName[name] == nil {
			byName[name] = &spelling{first: row, key: categoryKey(name)}
			all = append(all, byName[name])
		}
		spellings[i] = byName[name]
		spellings[i].count++
	}
	slices.SortStableFunc(all, func(a, b *spelling) int { return b.count - a.count })
	usual := map[string]*spelling{}
	var merged, doubted tally
	for _, s := range all {
		if usual[s.key] != nil {
			merged.add("%s: the category %q is read as %q.", s.first.Place, s.first.Category,
				usual[s.key].first.Category)
			continue
		}
		usual[s.key] = s
		meant := s.mayMean(all)
		if meant != nil {
			doubted.add("%s: %q is a category of its own; if it means %q, correct it.", s.first.Place,
				s.first.Category, meant.first.Category)
		}
	}
	for i := range rows {
		rows[i].Category = usual[spellings[i].key].first.Category
	}
	return append(merged.notices(), doubted.notices()...)
}

// mayMean returns a far commoner category of which s may be a slip of the hand.
// The commonest come first in all.
func (s *spelling) mayMean(all []*spelling) *spelling {
	const (
		rarer      = 4  // times; two categories of like size are both meant
		candidates = 50 // bounds the work where every row has its own genres
	)
	for _, other := range all[:min(len(all), candidates)] {
		if other.count >= rarer*s.count && isSlip([]rune(s.key), []rune(other.key)) {
			return other
		}
	}
	return nil
}

// isSlip reports words that differ by one letter, or by two that have changed places.
func isSlip(a, b []rune) bool {
	const shortest = 3 // codes such as A and B differ by design
	// A slip is seldom in the first letter, by which j-pop and k-pop differ.
	if min(len(a), len(b)) < shortest || a[0] != b[0] {
		return false
	}
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	swapped := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
	return (swapped || max(len(a), len(b)) == 1) && !slices.ContainsFunc(slices.Concat(a, b), unicode.IsDigit)
}

// Category returns a category as the library spells it.
func (l *Library) Category(text string) (string, error) {
	category := l.categories[categoryKey(text)]
	if category != "" {
		return category, nil
	}
	all := slices.Sorted(maps.Values(l.categories))
	if len(all) == 0 {
		return "", errors.New("the library has no categories; give it a column named category")
	}
	return "", fmt.Errorf("no track has the category %q; there are %s", text, english.List(all, 12))
}
