package topics

import (
	"fmt"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
	"github.com/spacer/spacer/scheduler"
)

// cellTopics makes a topic of each name in the columns, where it first comes.
func cellTopics(t *table.Table, columns []*table.Column, split func(string) []string) (list reading.List, err error) {
	r := newCellReader(t)
	seen := map[reading.Identity]bool{}
	count := 0
	t.Use(columns...)
	for row := 0; row < t.Len() && !r.Full(); row++ {
		place, subject := t.Place(row), r.Text(t.Role(roleSubject), row)
		for _, c := range columns {
			for _, name := range split(c.Text(row)) {
				count++
				if count > limit.Rows {
					return list, tooManyNames(t)
				}
				next := reading.Named(place, t.Line(row), subject, r.Name(c, row, name))
				id := reading.Identify(next.Subject, next.Name)
				if !seen[id] {
					seen[id] = true
					list.Topics = append(list.Topics, next)
				}
			}
		}
	}
	return list, r.Err()
}

func tooManyNames(t *table.Table) error {
	return fmt.Errorf("%s is %w; split it into smaller files", t.Name, limit.Exceeded(limit.Rows, "names"))
}

// readGrid dates each cell by its column's header, or else by its row's date,
// moved on to the weekday that heads the column.
func (r *entryReader) readGrid(chosen bool) error {
	columns := r.takeGrid(chosen)
	headed, err := r.headerDates(columns)
	if err != nil {
		return err
	}
	for row := 0; row < r.Table.Len() && !r.Full(); row++ {
		start := r.rowDate(row)
		for i, c := range columns {
			date := start
			if weekday, ok := c.Weekday(); headed[i] != 0 {
				date = headed[i]
			} else if ok && start != 0 {
				date = start.Add(int(weekday-start.Weekday()+7) % 7)
			}
			r.add(c, row, wholeCell(c.Text(row)), Entry{Date: date, Number: NoNumber})
		}
	}
	return r.Err()
}

// takeGrid returns the columns of a grid. A column headed "Topic" is one of
// them and not the subject, unless the user has chosen the roles.
func (r *entryReader) takeGrid(chosen bool) []*table.Column {
	t := r.Table
	t.Release(roleName, roleRevisited, roleMinutes)
	c := t.Role(roleSubject)
	if c != nil && c.Key() == "topic" && !chosen {
		t.Release(roleSubject)
	}
	columns := t.GridColumns()
	t.Use(columns...)
	return columns
}

// headerDates returns the date that heads each column. Every column without
// one needs the rows to have dates.
func (r *entryReader) headerDates(columns []*table.Column) ([]scheduler.Date, error) {
	dates := make([]scheduler.Date, len(columns))
	reader := r.Table.DateReader(parse.Running, columns...)
	for i, c := range columns {
		if !parse.IsDate(c.Header) {
			if r.days == nil {
				return nil, r.Table.Missing(roleDate)
			}
			continue
		}
		date, guessed, err := reader.Read(c.Header)
		if err != nil {
			return nil, fmt.Errorf("%s: the header %w", r.Table.Name, err)
		}
		dates[i] = date
		if guessed {
			r.noticeYear(c.Header, date)
		}
	}
	return dates, nil
}
