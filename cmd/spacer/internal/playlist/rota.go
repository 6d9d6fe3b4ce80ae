package playlist

import (
	"fmt"
	"math"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/rotation"
)

// ReadRota is [ReadLog] for a rota, which may have a column for each role.
func (l *Library) ReadRota(path string, o table.Options) (*File, error) {
	return read(&File{Path: path, isLog: true, library: l}, o)
}

// roleColumns returns the columns of a table that a role heads or that mostly
// hold the library's people. One column alone must have a role's name.
func (f *File) roleColumns(t *table.Table) (columns []*table.Column) {
	if f.library == nil || isOwnTable(t) {
		return nil
	}
	headed := func(c *table.Column) bool { return RoleIndex(f.library.roles, c.Header) >= 0 }
	for _, c := range t.Columns {
		known := c.Count(func(cell string) bool { return f.library.byTitle[titleKey(cell)] != nil })
		if headed(c) || 2*known > c.Profile().Filled {
			columns = append(columns, c)
		}
	}
	if len(columns) == 1 && !headed(columns[0]) {
		return nil
	}
	return columns
}

// readRoleColumns gives each cell of those columns a row.
func (f *File) readRoleColumns(t *table.Table, columns []*table.Column) {
	t.Release(roleTitle, roleArtist, roleCategory, roleLength, rolePath)
	for _, c := range columns {
		t.Use(c)
	}
	days := make([]Row, t.Len())
	newestFirst := f.readTimes(t, days)
	for i, day := range days {
		for _, c := range columns {
			if name := c.Value(i); name != "" {
				f.Rows = append(f.Rows, Row{Place: t.Place(i), Title: name, Role: c.Header, Played: day.Played})
			}
		}
	}
	if newestFirst {
		slices.SortStableFunc(f.Rows, func(a, b Row) int { return a.Played.Compare(b.Played) })
	}
	sortByTime(f.Rows, false)
	if unread := t.Unread(); unread != "" {
		f.Notices = append(f.Notices, message.New("%s: no turn is taken from %s", t.Name, unread))
	}
}

// readRoles takes each turn's role from a column of them.
func readRoles(t *table.Table, rows []Row) {
	columns := t.Free()
	if isOwnTable(t) {
		columns = ownColumns(t)
	}
	if k := slices.IndexFunc(columns, func(c *table.Column) bool { return headerKey(c) == "role" }); k >= 0 {
		t.Use(columns[k])
		for i := range rows {
			rows[i].Role = columns[k].Value(i)
		}
	}
}

// Dated returns a rota's plays with empty slots among them, so that each stands on its date and in its role.
// They are those from the calendar's start on, or if before, those up to it.
func Dated(plays []rotation.Play, c rotation.Calendar, before bool) (slots []rotation.Play, err error) {
	if slices.ContainsFunc(plays, func(p rotation.Play) bool { return p.At.IsZero() }) || len(plays) == 0 {
		return slices.Concat(Padded(nil, (c.PerDay-len(plays)%c.PerDay)%c.PerDay), plays), nil
	}
	turnOf := func(play rotation.Play) int {
		days := scheduler.DateOf(play.At).Sub(scheduler.DateOf(c.Start))
		return int(math.Floor(float64(days) / float64(max(c.Shift, 1))))
	}
	first := 0
	for k := 0; before && k < len(plays); k++ {
		first = min(first, turnOf(plays[k]))
	}
	for _, play := range plays {
		turn, date := turnOf(play), scheduler.DateOf(play.At)
		slot := (turn - first) * c.PerDay
		switch {
		case before != (turn < 0):
			return nil, fmt.Errorf("a turn on %s is on the wrong side of the first day", date)
		case max(slot, -first*c.PerDay) > rotation.MaxSlots:
			return nil, fmt.Errorf("its dates span more than the limit of %d slots", rotation.MaxSlots)
		}
		slots = Padded(slots, slot+c.PerDay)
		place := slices.IndexFunc(slots[slot:slot+c.PerDay], func(p rotation.Play) bool { return p.Empty })
		if c.Roles != nil && play.Role != "" {
			if place = RoleIndex(c.Roles, play.Role); place < 0 {
				return nil, fmt.Errorf("it has the role %q, and the rota has %s", play.Role, english.List(c.Roles, 8))
			}
		}
		if place < 0 || !slots[slot+place].Empty {
			return nil, fmt.Errorf("%s has more turns than a day has slots", date)
		}
		slots[slot+place] = play
	}
	return Padded(slots, -first*c.PerDay), nil
}

// Padded adds empty slots up to a length.
func Padded(plays []rotation.Play, length int) []rotation.Play {
	for len(plays) < length {
		plays = append(plays, rotation.Play{Track: rotation.Empty, Empty: true})
	}
	return plays
}
