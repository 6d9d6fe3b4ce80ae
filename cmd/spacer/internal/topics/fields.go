package topics

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
	"github.com/spacer/spacer/scheduler"
)

// This file reads the fields that declare their own headers, such as weight and confidence. People
// fill such columns freely, so a cell that cannot be read gets a notice and the default, and is no error.

func isTask(kind string) bool {
	return slices.Contains([]string{"task", "past paper"}, strings.TrimSuffix(parse.NameKey(kind), "s"))
}

// mostlyRead returns a test for columns of which at least half the filled cells can be read.
func mostlyRead[T any](read func(string) (T, error)) func(*table.Column) bool {
	isRead := func(cell string) bool {
		_, err := read(cell)
		return err == nil
	}
	return func(c *table.Column) bool { return 2*c.Count(isRead) >= c.Profile().Filled }
}

// holdsWeights accepts "Priority" only in words, since 1 may be the highest or the lowest.
func holdsWeights(c *table.Column) bool {
	return mostlyRead(parse.Weight)(c) && (!c.Means("priority") || c.HoldsWords())
}

// namesPapers tells the papers of an exam, which are few, from those of a reading list.
func namesPapers(c *table.Column) bool {
	const mostPapers = 12
	p := c.Profile()
	return c.Means("paper") && p.Distinct <= mostPapers && (p.Distinct < p.Filled || p.Mostly(p.Numbered))
}

func holdsExams(c *table.Column) bool { return namesPapers(c) || c.HoldsWords() && !c.Means("paper") }

// holdsCounts reports a number of sittings, as under "Lessons". Under "Lesson", or as 1, 2, 3, it numbers the rows.
func holdsCounts(c *table.Column) bool {
	return strings.HasSuffix(strings.ToLower(c.Header), "s") && mostlyRead(parse.Sessions)(c) && !numbersRows(c)
}

// numbersRows reports a column that counts 1, 2, 3 to its end.
func numbersRows(c *table.Column) bool { return len(c.Cells()) > 2 && countsFromOne(c.Cells()) }

var inLessons = parse.Pattern(`(?i)(?:[(\[/] ?|\bin )(?:lessons|sessions|periods)[)\]]?$`)

// settleCourseRoles corrects some headers: exams that are dates are deadlines,
// a duration in lessons is sessions, and sessions that number the rows are not read.
func settleCourseRoles(t *table.Table) {
	exams, sessions := t.Role(roleExams), t.Role(roleSessions)
	if exams != nil && !t.Chosen(roleExams) && holdsDates(exams) {
		t.Release(roleExams)
		t.Take(roleDeadline, exams)
	}
	for _, c := range t.Columns {
		if t.Open(roleSessions) && inLessons().MatchString(c.Header) && c == t.Role(roleMinutes) && !t.Chosen(roleMinutes) {
			t.Release(roleMinutes)
		}
		if t.Open(roleSessions) && inLessons().MatchString(c.Header) && slices.Contains(t.Free(), c) {
			t.Take(roleSessions, c)
		}
	}
	if sessions != nil && !t.Chosen(roleSessions) && numbersRows(sessions) {
		t.Release(roleSessions)
	}
}

// unread is the cells of one column that could not be read.
type unread struct {
	first error
	rows  []int
}

// fieldRoles returns a role for each field that declares its own headers.
func fieldRoles() (roles []table.Role) {
	special := map[string]func(*table.Column) bool{
		roleStudied: holdsDates, roleWeight: holdsWeights, roleSessions: holdsCounts, roleExams: holdsExams,
	}
	for _, f := range field.All() {
		role := table.Role{Name: f.Column, Loose: f.Headers, Fits: special[f.Column]}
		if role.Fits == nil {
			role.Fits = mostlyRead(func(text string) (bool, error) { return true, f.Read(new(scheduler.Unit), text, 0) })
		}
		if f.Headers != "" {
			roles = append(roles, role)
		}
	}
	return roles
}

// readFields reads the cells of those roles, and notes the rows where that fails.
func (r *topicReader) readFields(t *reading.Topic, row int) {
	kind := parse.NameKey(r.kinds.Text(row))
	t.Task, t.Unordered = isTask(kind), kind == kindLooseCard
	t.Card = t.Card || t.Unordered || kind == kindCard
	for _, f := range field.All() {
		text, rating := r.Table.Role(f.Column).Value(row), f.Name == field.Confidence || f.Name == field.LastStudied
		if f.Headers == "" || text == "" || t.Task && rating {
			continue
		}
		if f.Column == roleExams && r.Table.Role(roleExams).Means("paper") {
			text = paperNumbers().ReplaceAllString(text, "${1}Paper $2")
		}
		err := r.readField(f, &t.Unit, text)
		if err != nil && r.unread[f.Column] == nil {
			r.unread[f.Column] = &unread{first: err}
		}
		if err != nil {
			r.unread[f.Column].rows = append(r.unread[f.Column].rows, row)
		}
	}
}

var paperNumbers = parse.Pattern(`(^|; ?)(\d\d?)\b`)

// readField reads a date in the order of its column, and anything else as it is written.
func (r *topicReader) readField(f field.Field, u *scheduler.Unit, text string) error {
	if f.Input != field.Date {
		err := f.Read(u, text, r.past.Today)
		if err != nil {
			err = f.Read(u, table.Abridge(text), r.past.Today)
		}
		return err
	}
	date, guessed, err := r.past.Read(table.Abridge(text))
	if guessed && date > r.past.Today {
		date = scheduler.DateOf(date.Time().AddDate(-1, 0, 0))
	}
	if err != nil {
		return err
	}
	if err := f.Read(u, date.String(), r.past.Today); err != nil {
		return fmt.Errorf("%q: %w", text, err)
	}
	return nil
}

func (r *topicReader) noticeUnread() {
	for _, role := range slices.Sorted(maps.Keys(r.unread)) {
		r.Table.NoticeRows(r.unread[role].rows, fmt.Sprintf("read as if it had no %s, since %v", role, r.unread[role].first))
	}
}

// given returns the fields that the table has columns for.
func (r *topicReader) given() field.Set {
	given := field.Set{}
	for _, f := range field.All() {
		if r.Table.Role(f.Column) != nil {
			given[f.Name] = true
		}
	}
	return given
}
