package store

import (
	"database/sql"
	"fmt"
	"slices"

	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/recall"
)

// An entry is a row of the log.
type entry struct {
	scheduler.Study
	retracted bool
}

const logColumns = "unit, date, number, seconds, grade, rank, early, took_seconds, retracted"

func logFields(e *entry) []any {
	return []any{
		&e.Unit, (*date)(&e.Date), &e.Number, (*seconds)(&e.Cost), &e.Grade, &e.Rank, &e.Early, (*seconds)(&e.Took),
		&e.retracted,
	}
}

const notUndone = "NOT (SELECT undone FROM actions WHERE id = added_by)"

type logKey struct {
	unit scheduler.UnitID
	date scheduler.Date
}

// readLog returns the entries that count, of those that meet a condition.
func readLog(tx *sql.Tx, where string, args ...any) (log []scheduler.Study, err error) {
	all, err := query(tx, logFields, "SELECT "+logColumns+" FROM log WHERE "+where+" AND "+notUndone+" ORDER BY id",
		args...)
	places := make(map[logKey]int, len(all))
	for _, e := range all {
		if !e.retracted {
			e.Status = scheduler.Done
		}
		if i, known := places[logKey{e.Unit, e.Date}]; known {
			log[i] = e.Study
		} else {
			places[logKey{e.Unit, e.Date}], log = len(log), append(log, e.Study)
		}
	}
	return slices.DeleteFunc(log, func(s scheduler.Study) bool { return s.Status != scheduler.Done }), err
}

func appendLog(tx *sql.Tx, action int, studies []scheduler.Study, retracted bool) error {
	entries := make([]entry, len(studies))
	for i, s := range studies {
		entries[i] = entry{s, retracted}
	}
	return execEach(tx, fmt.Sprintf("INSERT INTO log (%s, added_by) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, %d)", logColumns,
		action), entries, logFields)
}

// Retract has a [Store.Save] that is based on the snapshot take some studies out of the log.
func (snap *Snapshot) Retract(studies []scheduler.Study) {
	studies = slices.DeleteFunc(slices.Clone(studies), func(s scheduler.Study) bool { return s.Assumed })
	write := func(tx *sql.Tx, action int) error { return appendLog(tx, action, studies, true) }
	if len(studies) > 0 {
		snap.differs = append(snap.differs, func(*scheduler.Course) func(*sql.Tx, int) error { return write })
	}
}

// logPart is the log as a part of a course. An entry that a course lacks stays in the log.
type logPart struct{}

func (logPart) load(tx *sql.Tx, c *scheduler.Course, _ string) (differ, error) {
	old, err := readLog(tx, "true")
	c.Log = append(c.Log, old...)
	return logDiffer(old), err
}

func (logPart) empty() differ           { return logDiffer(nil) }
func (logPart) undo(*sql.Tx, int) error { return nil }

func (logPart) keepForRedo(tx *sql.Tx, action int) error {
	_, err := tx.Exec("INSERT INTO redo_rows SELECT ?1, 'log', 1, json_array("+logColumns+
		") FROM log WHERE added_by >= ?1 AND "+notUndone+" ORDER BY id", action)
	return err
}

func (logPart) redo(tx *sql.Tx, undone, action int) error {
	return putBack(tx, "log", logColumns, undone, action)
}

func (logPart) same(a, b *scheduler.Course) bool { return logDiffer(a.Log)(b) == nil }

func logDiffer(old []scheduler.Study) differ {
	return func(c *scheduler.Course) func(*sql.Tx, int) error {
		had := make(map[logKey]scheduler.Study, len(old))
		for _, s := range old {
			had[logKey{s.Unit, s.Date}] = s
		}
		var added []scheduler.Study
		for _, s := range c.Log {
			if before, known := had[logKey{s.Unit, s.Date}]; !s.Assumed && (!known || before != s) {
				added = append(added, s)
			}
		}
		if added == nil {
			return nil
		}
		return func(tx *sql.Tx, action int) error { return appendLog(tx, action, added, false) }
	}
}

// assumedTable holds the rest of a course's log.
var assumedTable = table[scheduler.Study]{
	name: "assumed", order: "date, unit",
	columns: func(s *scheduler.Study) []column { return append(studyColumns(s), column{"early", &s.Early}) },
	rows: func(c *scheduler.Course) (rows []scheduler.Study) {
		for _, s := range c.Log {
			if s.Assumed {
				rows = append(rows, s)
			}
		}
		return rows
	},
	fill: func(c *scheduler.Course, rows []scheduler.Study) error {
		logged := map[logKey]bool{}
		for k := 0; len(rows) > 0 && k < len(c.Log); k++ {
			logged[logKey{c.Log[k].Unit, c.Log[k].Date}] = true
		}
		for _, s := range rows {
			s.Status, s.Grade, s.Assumed = scheduler.Done, recall.Good, true
			if !logged[logKey{s.Unit, s.Date}] {
				c.Log = append(c.Log, s)
			}
		}
		return nil
	},
}
