package topics

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
	"github.com/spacer/spacer/scheduler"
)

// The columns that describe a real course. Files with them were read before they had a
// meaning, so a cell that cannot be read gets a notice and the default, and is no error.

func isTask(kind string) bool {
	return slices.Contains([]string{"task", "past paper"}, strings.TrimSuffix(parse.NameKey(kind), "s"))
}

func mostlyRead[T any](read func(string) (T, error)) func(*table.Column) bool {
	return func(c *table.Column) bool {
		good := 0
		for _, cell := range c.Cells() {
			if _, err := read(cell); err == nil {
				good++
			}
		}
		return 2*good >= c.Profile().Filled
	}
}

// holdsWeights takes no priority in numbers, since 1 may be the highest or the lowest.
func holdsWeights(c *table.Column) bool {
	return mostlyRead(parse.Weight)(c) && (!c.Means("priority") || holdsWords(c))
}

// holdsCounts tells how many sittings each row has from which sitting it is.
func holdsCounts(c *table.Column) bool {
	return strings.HasSuffix(strings.ToLower(c.Header), "s") && mostlyRead(parse.Sessions)(c) && !numbersRows(c)
}

func numbersRows(c *table.Column) bool {
	for row, cell := range c.Cells() {
		if cell != strconv.Itoa(row+1) {
			return false
		}
	}
	return len(c.Cells()) > 2
}

// settleCourseRoles takes back the roles that a header's word alone has given.
func settleCourseRoles(t *table.Table) {
	exams, sessions := t.Role(roleExams), t.Role(roleSessions)
	if exams != nil && !t.Chosen(roleExams) && holdsDates(exams) {
		t.Release(roleExams)
		t.Take(roleDeadline, exams)
	}
	if sessions != nil && !t.Chosen(roleSessions) && numbersRows(sessions) {
		t.Release(roleSessions)
	}
}

// lenient reads the cell of a role, and notes its row if that fails.
func lenient[T any](r *topicReader, role string, row int, read func(string) (T, error)) (value T) {
	text := r.table.Role(role).Value(row)
	if text == "" {
		return value
	}
	got, err := read(abridge(text))
	if err == nil {
		return got
	}
	if r.unread[role] == nil {
		r.unread[role] = &unread{first: err}
	}
	r.unread[role].rows = append(r.unread[role].rows, row)
	return value
}

// unread is the cells of one column that could not be read.
type unread struct {
	first error
	rows  []int
}

func (r *topicReader) readCourse(t *reading.Topic, row int) {
	t.Task, t.Exams = isTask(r.kinds.Text(row)), parse.Names(r.table.Role(roleExams).Value(row))
	t.Weight, t.Sessions = lenient(r, roleWeight, row, parse.Weight), lenient(r, roleSessions, row, parse.Sessions)
	if t.Task {
		return
	}
	t.Confidence = lenient(r, roleConfidence, row, parse.Confidence)
	t.StudiedOn = lenient(r, roleStudied, row, func(text string) (scheduler.Date, error) {
		date, guessed, err := r.past.Read(text)
		if guessed && date > r.past.Today {
			date = scheduler.DateOf(date.Time().AddDate(-1, 0, 0))
		}
		if err == nil && date > r.past.Today {
			err = fmt.Errorf("%q is still to come", text)
		}
		return date, err
	})
}

// finishCourse tells of the cells that were not read, and notes which columns the table has.
func (r *topicReader) finishCourse(given *reading.Given) {
	for _, role := range slices.Sorted(maps.Keys(r.unread)) {
		r.table.NoticeRows(r.unread[role].rows, fmt.Sprintf("read as if it had no %s, since %v", role, r.unread[role].first))
	}
	has := func(role string) bool { return r.table.Role(role) != nil }
	given.Confidence, given.StudiedOn, given.Weight = has(roleConfidence), has(roleStudied), has(roleWeight)
	given.Sessions, given.Task, given.Exams = has(roleSessions), has(roleKind), has(roleExams)
}
