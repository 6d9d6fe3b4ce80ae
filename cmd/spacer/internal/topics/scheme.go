package topics

import (
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// isSchemeColumn reports the column in which a scheme of work lists what is new.
func isSchemeColumn(c *table.Column) bool { return strings.HasPrefix(c.Key()+" ", "new ") }

// readScheme reads a row for each lesson. It reads no minutes, since a lesson's
// are not those of any one of its topics.
func (r *entryReader) readScheme() error {
	t := r.Table
	t.Release(roleMinutes, roleKind)
	c := t.Role(roleName)
	if !isSchemeColumn(c) && !c.HoldsWords() {
		t.Release(roleName) // only the lessons' numbers
	}
	var once *table.Column // as in spacer's own scheme
	if k := slices.IndexFunc(t.Free(), func(c *table.Column) bool { return strings.EqualFold(c.Header, "once") }); k >= 0 {
		once = t.Free()[k]
		t.Use(once)
	}
	taught := map[string]string{} // the latest subject of each name
	known := map[reading.Identity]bool{}
	for row := 0; row < t.Len() && !r.Full(); row++ {
		date, subject := r.rowDate(row), t.Role(roleSubject).Text(row)
		first := len(r.entries)
		for _, c := range t.All(roleName) {
			names, e := SplitNames(c.Text(row)), Entry{Date: date, Number: NoNumber}
			if isSchemeColumn(c) || t.Role(roleRevisited) != nil {
				e.Number = 0
			}
			for _, name := range names {
				taught[parse.NameKey(name)], known[reading.Identify(subject, name)] = subject, true
			}
			r.add(c, row, names, e)
		}
		for _, c := range t.All(roleRevisited) {
			for _, name := range revisitedNames(c.Text(row), taught) {
				e := Entry{Date: date, Number: NoNumber}
				// A lesson may start with a topic from another subject.
				if !known[reading.Identify(subject, name)] {
					e.Subject = taught[parse.NameKey(name)]
				}
				r.add(c, row, []string{name}, e)
			}
		}
		for k := first; k < len(r.entries); k++ {
			r.entries[k].Task = slices.Contains(SplitNames(once.Text(row)), r.entries[k].Name)
		}
		if first == len(r.entries) && date != 0 && r.days.Text(row) != "" && !slices.Contains(r.breaks, row) {
			r.entries = append(r.entries, Entry{Place: t.Place(row), Date: date})
		}
	}
	return r.Err()
}

func revisitedNames(cell string, taught map[string]string) (names []string) {
	for _, name := range SplitNames(cell) {
		names = append(names, splitTaught(name, taught)...)
	}
	return names
}

// splitTaught parts "Cells, Enzymes" if each has been taught and the whole has not.
func splitTaught(name string, taught map[string]string) []string {
	isNew := func(name string) bool {
		_, ok := taught[parse.NameKey(name)]
		return !ok
	}
	parts := strings.SplitN(name, ",", len(taught)+1)
	if len(parts) == 1 || !isNew(name) || slices.ContainsFunc(parts, isNew) {
		return []string{name}
	}
	for i := range parts {
		parts[i] = parse.Name(parts[i])
	}
	return parts
}
