package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// A Role is something that a column may hold. The first role that a caller
// lists is the one that names a row; it is guessed if no header shows it.
type Role struct {
	// Name is the role in --column, and the header that always means it.
	Name string
	// Headers lists other headers that mean it, best first, between commas.
	// Case, accents, plurals, brackets and units of time make no difference.
	Headers string
	// Loose lists headers that mean it only if no other role has taken the
	// column, and Fits, unless it is nil, accepts it.
	Loose string
	Fits  func(*Column) bool
	// Several, unless it is nil, picks columns that all hold the role, such as
	// "Topic 1" and "Topic 2". They come before any other.
	Several func(*Column) bool
	// Words, in a short header such as "Proposed topic", mean the first role if no other header does.
	Words string
	// Spans is set if a merged cell holds for every row that it covers.
	Spans bool
}

// A vocabulary is the headers that one reading of a table knows.
type vocabulary struct {
	roles   []role
	choices []choice
	options Options
}

type role struct {
	Role
	headers, loose []string // as keys
}

// A choice is one --column flag.
type choice struct {
	role   *role
	unit   time.Duration // hours=Effort
	column string
}

func newVocabulary(roles []Role, o Options) (*vocabulary, error) {
	v := &vocabulary{options: o}
	for _, r := range roles {
		v.roles = append(v.roles, role{r, keys(r.Headers), keys(r.Loose)})
	}
	if !slices.Contains([]parse.Order{parse.AnyOrder, parse.DayFirst, parse.MonthFirst}, parse.Order(o.DateOrder)) {
		return nil, message.Bad(message.Option{Name: "date-order", Value: o.DateOrder},
			errors.New("that is not an order; write dmy or mdy"))
	}
	for _, flag := range o.Columns {
		option := message.Option{Name: "column", Value: flag}
		name, column, _ := strings.Cut(flag, "=")
		h := parseHeading(name)
		c := choice{v.roleOf(h), h.unit, parse.Name(column)}
		if c.column == "" {
			return nil, message.Bad(option, fmt.Errorf("it names no column; write it as %s=HEADER", roles[0].Name))
		}
		if c.role == nil {
			return nil, message.Bad(option, fmt.Errorf("%q is not something a column can hold; use %s", name,
				strings.Join(v.roleNames(), ", ")))
		}
		// The later flag wins.
		v.choices = append(slices.DeleteFunc(v.choices, func(old choice) bool { return old.role == c.role }), c)
	}
	return v, nil
}

func keys(headers string) (list []string) {
	for header := range strings.SplitSeq(headers, ",") {
		key := parseHeading(header).key
		if key != "" {
			list = append(list, key)
		}
	}
	return list
}

// roleOf returns the role that a heading most plainly means, or nil.
func (v *vocabulary) roleOf(h heading) *role {
	for _, means := range []func(role) bool{
		func(r role) bool { return h.plain == r.Name },
		func(r role) bool { return h.rank(r.headers) >= 0 },
		func(r role) bool { return h.rank(r.loose) >= 0 },
	} {
		at := slices.IndexFunc(v.roles, means)
		if at >= 0 {
			return &v.roles[at]
		}
	}
	return nil
}

func (v *vocabulary) roleNames() (names []string) {
	for _, r := range v.roles {
		names = append(names, r.Name)
	}
	return names
}

// chosen reports whether a --column flag names this header. A number or a
// single letter is more likely a position, and makes no row a header.
func (v *vocabulary) chosen(header string) bool {
	return len(header) > 1 && slices.ContainsFunc(v.choices, func(c choice) bool {
		return !isNumber(c.column) && c.column != none && parse.NameKey(c.column) == parse.NameKey(header)
	})
}

func (v *vocabulary) hasRole(header string) bool { return v.roleOf(parseHeading(header)) != nil }

// mentionsNames reports a header with one of the first role's [Role.Words].
func (v *vocabulary) mentionsNames(h heading) bool {
	const mostWords = 3
	words := strings.Fields(h.key)
	return len(words) > 1 && len(words) <= mostWords && !h.counted && !asides(words[len(words)-1]) &&
		slices.ContainsFunc(words, func(word string) bool {
			return slices.Contains(strings.Fields(v.roles[0].Words), strings.TrimSuffix(word, "s"))
		})
}

// headsNames reports a header under which the names may stand.
func (v *vocabulary) headsNames(header string) bool {
	h, name := parseHeading(header), v.roles[0]
	return h.rank(name.headers) >= 0 || h.rank(name.loose) >= 0 || v.chosen(header)
}
