package topics

import (
	"slices"
	"strconv"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
)

// guess gives an open role the first of the columns that fits, and says so.
func guess(t *table.Table, role string, columns []*table.Column, fits func(*table.Column) bool) {
	if !t.Open(role) {
		return
	}
	at := slices.IndexFunc(columns, fits)
	if at >= 0 {
		t.Take(role, columns[at])
		t.Tell(message.New("%s is read as the %s", columns[at], role).
			With(table.AnyColumn("change that", role)).With(table.NoColumn("change that", role)))
	}
}

// guessFinerNames moves the names to the next column, where that and not they
// go with the lengths: "Topic" is written once over several timed details.
func guessFinerNames(t *table.Table) {
	names, minutes := t.Role(roleName), t.Role(roleMinutes)
	right := rightOfName(t)
	if t.Chosen(roleName) || minutes == nil || len(right) == 0 || !holdsNames(right[0]) {
		return
	}
	var details int
	for row := range t.Len() {
		if names.Exact(row) == "" && minutes.Exact(row) != "" && right[0].Exact(row) != "" {
			details++
		}
	}
	if details*3 < t.Len() {
		return
	}
	t.Release(roleName)
	t.Take(roleName, right[0])
	t.Tell(message.New("%s is read as the name, since it goes with the lengths", right[0]).
		With(names.As("change that", roleName)))
	if t.Open(roleSubject) {
		t.Take(roleSubject, names)
	} else {
		t.Take(roleGroup, names)
	}
}

// finerNames returns, in a table with no header, a column that goes on below some of the names with their parts.
func finerNames(t *table.Table) *table.Column {
	names, right := t.Role(roleName), rightOfName(t)
	if t.HasHeader || t.Chosen(roleName) || len(right) == 0 || !holdsNames(right[0]) {
		return nil
	}
	for row := 1; row < t.Len(); row++ {
		if names.Exact(row) == "" && right[0].Exact(row) != "" && right[0].Exact(row-1) != "" && names.Exact(0) != "" {
			t.Use(right[0])
			t.Tell(message.New("%s is read as parts of the topics beside it", right[0]).With(names.As("leave it", roleName)))
			return right[0]
		}
	}
	return nil
}

// guessSubjects finds subjects that no header names.
func guessSubjects(t *table.Table) {
	guess(t, roleSubject, t.Unknown(), func(c *table.Column) bool {
		p := c.Profile()
		if !c.HoldsWords() || isSide(c) || p.Filled*10 < p.Rows*9 {
			return false
		}
		// Under a header or beside cards, only subjects that come in blocks are clear enough.
		return !t.HasHeader && t.Role(roleBack) == nil || comesInBlocks(c)
	})
	// "Course code" will do where nothing names the courses.
	guess(t, roleSubject, t.Free(), func(c *table.Column) bool {
		return c.Mentions("subject, course") && comesInBlocks(c)
	})
}

func comesInBlocks(c *table.Column) bool {
	p := c.Profile()
	return p.Distinct > 1 && p.Runs*2 <= p.Filled && p.Runs*2 <= p.Distinct*3
}

// guessMinutes finds lengths of time that no header names.
func guessMinutes(t *table.Table) {
	right := rightOfName(t)
	if !t.HasHeader && len(right) > 0 && holdsNames(right[0]) && isWordList(t.Role(roleName)) {
		return // beside a word and its meaning, a number is a score or a level
	}
	guess(t, roleMinutes, right, func(c *table.Column) bool {
		p := c.Profile()
		return p.Mostly(p.Lengths) && holdsLengths(c) && !holdsDates(c) && !countsRows(c) &&
			(!t.HasHeader || c.Unit != 0 || p.Numbers == 0)
	})
}

// rightOfName returns the unknown columns to the right of the names. Numbers to the
// left of a name count weeks or chapters.
func rightOfName(t *table.Table) []*table.Column {
	at := slices.Index(t.Columns, t.Role(roleName))
	return slices.DeleteFunc(t.Unknown(), func(c *table.Column) bool { return slices.Index(t.Columns, c) < at })
}

// countsRows reports a column that starts 1, 2, 3.
func countsRows(c *table.Column) bool { return countsFromOne(c.Cells()[:min(len(c.Cells()), 3)]) }

func countsFromOne(cells []string) bool {
	for i, cell := range cells {
		if cell != strconv.Itoa(i+1) {
			return false
		}
	}
	return true
}

// fillSubjects carries each subject down over the empty cells below it, if the
// table writes it once for each block and before the names, as merged cells are saved.
func fillSubjects(t *table.Table) {
	c := t.Role(roleSubject)
	if c == nil || c.Text(0) == "" || slices.Index(t.Columns, c) > slices.Index(t.Columns, t.Role(roleName)) {
		return
	}
	// Only what is written counts, since some subjects may be merged and others not.
	var written int
	seen := map[string]bool{}
	for row := range t.Len() {
		cell := c.Exact(row)
		if table.IsBlank(cell) {
			continue
		}
		if row > 0 && cell == c.Exact(row-1) {
			return
		}
		written++
		seen[cell] = true
	}
	// A subject that comes back may be a label on some rows, unless few have one.
	if written*3 <= t.Len() || written == len(seen) && written*3 <= t.Len()*2 {
		t.NoticeRows(c.FillDown(), "no subject, so the one above is taken")
	}
}
