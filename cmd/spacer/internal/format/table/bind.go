package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// none, in place of a column, turns a role off.
const none = "none"

// bind gives columns their roles, from the surest evidence to the weakest.
func (t *Table) bind() error {
	v := t.vocabulary
	for _, c := range v.choices {
		if err := t.bindChoice(c); err != nil {
			return err
		}
	}
	for _, r := range v.roles {
		t.bindSeveral(r)
		at := slices.IndexFunc(t.Free(), func(c *Column) bool { return c.heading.plain == r.Name })
		if at >= 0 {
			t.Take(r.Name, t.Free()[at])
		}
	}
	for _, r := range v.roles[1:] {
		matches := ranked(t.Free(), r.headers)
		if len(matches) > 0 {
			t.Take(r.Name, matches[0])
		}
	}
	if !v.options.Grid {
		if err := t.bindName(); err != nil {
			return err
		}
	}
	for _, r := range v.roles[1:] {
		for _, c := range ranked(t.Free(), r.loose) {
			if t.Open(r.Name) && (r.Fits == nil || r.Fits(c)) {
				t.Take(r.Name, c)
			}
		}
		c := t.Role(r.Name)
		if c != nil && r.Spans {
			c.span()
		}
	}
	return nil
}

// Roles returns the names of all the roles that the table was read with, in their order.
func (t *Table) Roles() []string { return t.vocabulary.roleNames() }

// Open reports whether a role has no column, and no flag has turned it off.
func (t *Table) Open(role string) bool { return t.roles[role] == nil && !t.refused[role] }

// Chosen reports whether a flag has settled a role.
func (t *Table) Chosen(role string) bool {
	return slices.ContainsFunc(t.vocabulary.choices, func(c choice) bool { return c.role.Name == role })
}

// Refuse keeps an open role from being given to any column.
func (t *Table) Refuse(role string) { t.refused[role] = true }

// Take gives a column a role, if that role is open.
func (t *Table) Take(role string, c *Column) {
	if t.Open(role) {
		t.roles[role], c.taken = []*Column{c}, true
	}
}

// Release frees the columns of roles that turn out to have no use.
func (t *Table) Release(roles ...string) {
	for _, role := range roles {
		for _, c := range t.roles[role] {
			c.taken = false
		}
		delete(t.roles, role)
	}
}

// Use marks columns as dealt with, though they have no role.
func (t *Table) Use(columns ...*Column) {
	for _, c := range columns {
		c.taken = true
	}
}

// Free returns the columns that have no role.
func (t *Table) Free() []*Column {
	return slices.DeleteFunc(slices.Clone(t.Columns), func(c *Column) bool { return c.taken })
}

// Unknown returns the columns that have cells but no role, leaving out the
// usual ones that hold nothing to read: notes, links, difficulty.
func (t *Table) Unknown() []*Column {
	return slices.DeleteFunc(t.Free(), func(c *Column) bool { return c.heading.isAside() || c.Profile().Filled == 0 })
}

// NoticeUnknown tells of the unknown columns, since one may be a misspelt
// header. The remedies follow its own.
func (t *Table) NoticeUnknown(more ...message.Remedy) {
	unknown := t.Unknown()
	if len(unknown) > 0 {
		own := AnyColumn("read one as "+strings.Join(t.Roles(), ", "), "ROLE")
		t.Tell(message.New("not read: %s", list(unknown)).With(own).With(more...))
	}
}

// Missing returns the error for a role that is needed and has no column.
func (t *Table) Missing(role string) error {
	return message.New("%s: no column gives the %s", t.Name, role).With(AnyColumn("choose one of "+t.List(), role))
}

// List names the columns for a message.
func (t *Table) List() string { return list(t.Columns) }

func list(columns []*Column) string {
	const most = 12
	var names []string
	for _, c := range columns[:min(len(columns), most)] {
		if c.Header == "" {
			names = append(names, c.String())
		} else {
			names = append(names, strings.TrimPrefix(c.String(), "column "))
		}
	}
	if len(columns) > most {
		names = append(names, "…")
	}
	return strings.Join(names, ", ")
}

// ranked returns the columns that have one of the keys, best first.
func ranked(columns []*Column, keys []string) []*Column {
	columns = slices.DeleteFunc(slices.Clone(columns), func(c *Column) bool { return c.heading.rank(keys) < 0 })
	order := func(c *Column) int {
		if c.heading.named || c.Unit != 0 {
			return 2 * c.heading.rank(keys)
		}
		return 2*c.heading.rank(keys) + 1
	}
	slices.SortStableFunc(columns, func(a, b *Column) int { return order(a) - order(b) })
	return columns
}

func (t *Table) bindChoice(choice choice) error {
	c := t.find(choice.column)
	switch {
	case c == nil && strings.EqualFold(choice.column, none):
		t.Refuse(choice.role.Name)
	case c == nil:
		return fmt.Errorf("%s has no column %q for the %s; it has %s", t.Name, choice.column, choice.role.Name,
			list(t.Columns))
	default:
		t.Take(choice.role.Name, c)
		// "minutes=Hours" names the role, not the unit.
		if choice.unit != 0 && (c.Unit == 0 || parseHeading(choice.role.Name).unit != choice.unit) {
			c.Unit = choice.unit
		}
	}
	return nil
}

// find returns the column with that header, number or letter, or nil.
func (t *Table) find(name string) *Column {
	index := columnIndex(name)
	if number, err := strconv.Atoi(name); err == nil {
		index = number - 1
	}
	key, plain := parse.NameKey(name), parseHeading(name).plain
	for _, matches := range []func(*Column) bool{
		func(c *Column) bool { return c.Header == name },
		func(c *Column) bool { return parse.NameKey(c.Header) == key },
		func(c *Column) bool { return plain != "" && c.heading.plain == plain },
		func(c *Column) bool { return c.index == index },
	} {
		at := slices.IndexFunc(t.Columns, matches)
		if at >= 0 {
			return t.Columns[at]
		}
	}
	return nil
}
