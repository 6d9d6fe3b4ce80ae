package topics

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
)

// NoNumber is the Number of an entry whose file does not say which study it is.
const NoNumber = -1

// An Entry is one study in a schedule, or with no Name a lesson that has none.
type Entry struct {
	Place         string // for messages: "term.csv line 14"
	Date          scheduler.Date
	Subject, Name string
	Cost          time.Duration // 0 if not given
	Status        string        // "planned", "late", "done" or ""
	Number        int           // 0 for the first study, or NoNumber
	Task          bool
}

// Schedule reads spacer's own CSV export, any table of dates and topics, a
// scheme of work or, with o.Grid, a grid. Entries keep the order of the file.
func Schedule(path string, o table.Options) (entries []Entry, notices []message.Message, err error) {
	roles := scheduleRoles()
	f, err := open(path, roles, o)
	if err != nil {
		return nil, nil, err
	}
	if !slices.Contains([]Format{Workbook, Separated, BareLines, BareCards, Outline}, f.Format) {
		return nil, nil, f.Unfit("a table of dates and topics")
	}
	return tableEntries(f, roles, o)
}

func tableEntries(f File, roles []table.Role, o table.Options) ([]Entry, []message.Message, error) {
	t, err := f.Table(roles, o)
	if err != nil {
		return nil, nil, err
	}
	guess(t, roleDate, t.Free(), holdsDates)
	r := &entryReader{cellReader: newCellReader(t), days: t.Role(roleDate)}
	r.dates = t.DateReader(parse.Running, r.days)
	if o.Grid {
		err = r.readGrid(len(o.Columns) > 0)
	} else {
		err = r.readRows()
	}
	if err == nil && !slices.ContainsFunc(r.entries, func(e Entry) bool { return e.Name != "" }) {
		err = message.New("%s has no row with both a date and a name", t.Name).
			With(table.AnyColumn("choose the dates", roleDate)).With(table.AnyColumn("choose the names", roleName))
	}
	if err != nil {
		return nil, nil, err
	}
	t.NoticeRows(r.carried, "no date, so the one above is taken")
	t.NoticeRows(r.undated, "left out, with no date")
	t.NoticeRows(r.breaks, "left out, as a break and no lesson")
	r.noticeUnread(o.Grid)
	return r.entries, t.Notices, nil
}

// An entryReader gathers the entries of a table.
type entryReader struct {
	*cellReader
	days    *table.Column
	dates   parse.Dates
	last    scheduler.Date
	entries []Entry

	carried, undated, breaks []int // rows
	overflowed               bool
}

func (r *entryReader) readRows() error {
	t := r.Table
	for _, role := range []string{roleName, roleDate} {
		if t.Role(role) == nil {
			return t.Missing(role)
		}
	}
	if !t.HasHeader {
		guessSubjects(t)
		guessMinutes(t)
	}
	names, minutes := t.Role(roleName), t.Role(roleMinutes)
	if t.Role(roleRevisited) != nil || len(t.All(roleName)) > 1 || isSchemeColumn(names) {
		return r.readScheme()
	}
	r.Measure(minutes, time.Minute, time.Hour)
	for row := 0; row < t.Len() && !r.Full(); row++ {
		date := r.rowDate(row)
		// A row that gives a kind of study is a real one, so there even "-" is the unit's name.
		name := names.Text(row)
		if table.IsName(name) || t.Role(roleKind).Text(row) != "" && name != "" {
			r.add(names, row, []string{name}, Entry{
				Date: date, Cost: r.Length(minutes, row), Status: status(t.Role(roleStatus).Text(row)),
				Number: r.number(row), Task: strings.EqualFold(t.Role(roleKind).Text(row), "task"),
			})
		}
	}
	return r.Err()
}

// rowDate takes the date above for an empty cell, since many schedules write
// each day's date once.
func (r *entryReader) rowDate(row int) scheduler.Date {
	if r.days.Text(row) != "" {
		r.last = r.date(&r.dates, r.days, row)
	}
	return r.last
}

// add adds an entry like e for each of the names in a cell. The subject is
// the row's, unless e has one.
func (r *entryReader) add(c *table.Column, row int, names []string, e Entry) {
	switch {
	case len(names) == 0 || r.overflowed:
		return
	case len(r.entries)+len(names) > limit.Rows:
		r.overflowed = true
		r.Add(tooManyNames(r.Table))
		return
	case e.Date == 0:
		r.undated = addRow(r.undated, row)
		return
	case r.days != nil && r.days.Text(row) == "":
		r.carried = addRow(r.carried, row)
	}
	e.Place, e.Subject = r.Table.Place(row), cmp.Or(e.Subject, r.Text(r.Table.Role(roleSubject), row))
	for _, name := range names {
		if e.Name = r.Name(c, row, name); e.Status == "" && breakName().MatchString(e.Name) {
			r.breaks = addRow(r.breaks, row)
		} else {
			r.entries = append(r.entries, e)
		}
	}
}

// breakName leaves out a plain "Holidays", which a language class has as a topic.
var breakName = parse.Pattern(`^(?:(?i:(?:\w+ )?half[- ]?term(?: break| holiday)?|inset(?: day)?|no lessons?|` +
	`(?:bank|public|school|christmas|easter|summer|autumn|spring|winter) (?:holidays?|break))|HOLIDAYS?|BREAK)$`)

// addRow lists a row once, however many of its cells are read.
func addRow(rows []int, row int) []int {
	if len(rows) > 0 && rows[len(rows)-1] == row {
		return rows
	}
	return append(rows, row)
}

// number trusts the column "number" only beside "kind", as in spacer's export.
// Elsewhere it counts rows or lessons.
func (r *entryReader) number(row int) int {
	kind, c := strings.ToLower(r.Table.Role(roleKind).Text(row)), r.Table.Role(roleNumber)
	switch text := c.Value(row); {
	case text != "" && (kind == "learn" || kind == "review"):
		number, err := strconv.ParseUint(strings.TrimSuffix(text, ".0"), 10, 20)
		if err != nil {
			r.Fail(c, row, fmt.Errorf("%q is not the number of a study; write 0 for the first, then 1, 2 and so on",
				table.Abridge(text)))
		}
		return int(number)
	case strings.HasPrefix(kind, "learn") || kind == "new":
		return 0
	}
	return NoNumber
}

func status(cell string) string {
	cell = strings.ToLower(cell)
	switch cell {
	case "planned", "late":
		return cell
	case "done", "complete", "completed", "finished", "yes", "true", "x", "✓", "✔", "✅":
		return "done"
	}
	return ""
}

// noticeUnread tells of the columns of a schedule that gave nothing.
func (r *entryReader) noticeUnread(grid bool) {
	t := r.Table
	for _, c := range t.Unknown() {
		if countsLessons(c) {
			t.Use(c)
		}
	}
	var more []message.Remedy
	unknown := t.Unknown()
	if !grid && slices.ContainsFunc(t.GridColumns(), func(c *table.Column) bool {
		return slices.Contains(unknown, c)
	}) {
		more = message.Message{}.Set("read every cell as a study", "grid", "true").Remedies
	}
	t.NoticeUnknown(more...)
}

// countsLessons reports a column such as "Lesson: 1, 2, 3", which holds nothing to read.
func countsLessons(c *table.Column) bool {
	p := c.Profile()
	return slices.Contains(slotHeaders, c.Key()) && c.Unit == 0 && p.Mostly(p.Numbers+p.Numbered)
}
