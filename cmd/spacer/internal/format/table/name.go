package table

import (
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/message"
)

// bindName finds the column that names the rows.
func (t *Table) bindName() error {
	v := t.vocabulary
	r := v.roles[0]
	if !t.Open(r.Name) {
		return nil
	}
	headed := slices.DeleteFunc(ranked(t.Free(), r.headers), func(c *Column) bool { return c.Profile().Filled == 0 })
	best := finest(headed)
	if best == nil && t.isGrid() {
		return message.New("%s is a grid of days or weeks, with no one column of names", t.Name).
			Set("read every cell", "grid", "true").With(AnyColumn("read one column", r.Name))
	}
	if best == nil && len(ranked(t.Free(), r.headers)) > 0 {
		best = ranked(t.Free(), r.headers)[0] // headed rightly but empty: no other column stands in
	}
	if best == nil || best.Profile().Filled > 0 && !isNamed(best.Profile()) {
		unknown := slices.DeleteFunc(t.Unknown(), func(c *Column) bool {
			return v.roleOf(c.heading) != nil || len(t.Columns) > 1 && !c.HoldsWords()
		})
		loose := slices.DeleteFunc(ranked(t.Free(), r.loose), func(c *Column) bool { return c.Profile().Filled == 0 })
		if best != nil && !holdsFlags(best.Profile()) {
			unknown = nil // a known header is not given up for a guess
		}
		mentioned := slices.DeleteFunc(t.Free(), func(c *Column) bool {
			return best != nil || !v.mentionsNames(c.heading) || !c.HoldsWords()
		})
		if len(mentioned) > 0 {
			unknown = nil
		}
		best = finest(slices.Concat(headed, loose, mentioned, unknown))
		if len(headed) == 0 {
			best = t.borrow(r, best)
		}
		if slices.Contains(unknown, best) {
			t.noticeGuess(r.Name, best)
		}
	}
	if best != nil {
		t.Take(r.Name, best)
	}
	return nil
}

// finest returns the first column, unless a later one divides the rows much
// more finely (a topic's lessons) or has names where it has numbers.
func finest(columns []*Column) (best *Column) {
	for _, c := range columns {
		if best == nil {
			best = c
			continue
		}
		p, b := c.Profile(), best.Profile()
		// With no header to go by, a column that repeats is the subject. A stray
		// copy in a long list of names is not enough.
		repeats := !c.table.HasHeader && b.Distinct < b.Filled && p.Distinct*10 > b.Distinct*11
		finer := (repeats || p.Distinct*2 > b.Distinct*3) && p.Mostly(p.Words) &&
			(isNamed(p) || !isNamed(b) || c.Header == "")
		// Sub-topics that only some topics have would lose the other topics.
		fuller := c.index < best.index && c.Header != "" && isNamed(p) && p.Distinct > b.Distinct &&
			p.Filled > b.Filled &&
			strings.HasPrefix(best.Key(), "sub")
		// Beside a title, "Topics" lists what each row covers.
		titled := best.Key() == "topics" && c.Key() == "title" && isNamed(p) && p.Distinct >= b.Distinct
		if finer || fuller || titled || isNamed(p) && !isNamed(b) && p.Distinct*10 >= b.Distinct*7 {
			best = c
		}
	}
	return best
}

func isNamed(p Profile) bool { return p.Mostly(p.Words - p.Numbered) }

// holdsFlags reports marks or numbers that repeat. They name nothing, whatever their header.
func holdsFlags(p Profile) bool { return !p.Mostly(p.Words) && p.Distinct*2 <= p.Filled }

// borrow takes the names from another role, as in a table of only "Subject" and
// "Hours", if they are finer than the best free column, which may be nil.
func (t *Table) borrow(name role, best *Column) *Column {
	columns := ranked(t.Columns, name.loose)
	if best != nil {
		columns = slices.DeleteFunc(columns, func(c *Column) bool {
			p := c.Profile()
			return !c.taken || len(t.vocabulary.choices) > 0 || p.Distinct < p.Rows ||
				best.Profile().Distinct*3 > p.Distinct*2
		})
	}
	if len(columns) == 0 {
		return best
	}
	for role := range t.roles {
		if t.Role(role) == columns[0] {
			t.Release(role)
		}
	}
	return columns[0]
}

func (t *Table) noticeGuess(role string, c *Column) {
	if t.HasHeader {
		t.Tell(message.New("no header says %q, so %s is read as that", role, c).With(AnyColumn("change it", role)))
		return
	}
	t.Tell(message.New("no header was found, so %q in %s is the first %s", Abridge(c.Text(0)), c, role).
		With(c.AsHeader("read it as a header", role)))
	t.guessed(NoHeader)
}
