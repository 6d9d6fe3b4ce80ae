package store

import (
	"cmp"
	"database/sql"
	"errors"
	"fmt"
	"strings"
)

var (
	errNothingToUndo = errors.New("there is nothing to undo")
	errNothingToRedo = errors.New("there is nothing to redo; an undo can be redone only until the next change")
)

// A step is an action of the user's, with the repairs that followed it.
type step struct {
	Action
	id      int // 0 if there is none
	settled int // see the table redos
}

// The queries for the step that an undo would take back, and for the one that a redo would give back.
const (
	lastStep = "SELECT id, description, date, 0 FROM actions WHERE NOT undone AND description != '' ORDER BY id DESC"
	topRedo  = "SELECT id, description, date, settled FROM redos JOIN actions ON id = first_action ORDER BY height DESC"
)

func findStep(tx *sql.Tx, query string) (s step, err error) {
	err = tx.QueryRow(query).Scan(&s.id, &s.Description, (*date)(&s.Date), &s.settled)
	if errors.Is(err, sql.ErrNoRows) {
		return s, nil
	}
	return s, err
}

// Undo takes back the last action, with the repairs that followed it. With dryRun it only names it.
func (s *Store) Undo(dryRun bool) (a Action, err error) {
	return s.travel(dryRun, lastStep, errNothingToUndo, func(tx *sql.Tx, last step) error {
		_, err := tx.Exec("INSERT INTO redos SELECT ?, count(*), 0 FROM redos", last.id)
		for _, p := range parts() {
			if err == nil {
				err = p.keepForRedo(tx, last.id)
			}
		}
		if err == nil {
			err = rollBack(tx, last.id)
		}
		if err == nil {
			_, err = tx.Exec("UPDATE redos SET settled = (SELECT max(id) FROM actions) WHERE first_action = ?", last.id)
		}
		return err
	})
}

// Redo gives back what the last undo took, if nothing has been changed since. With dryRun it only names it.
func (s *Store) Redo(dryRun bool) (a Action, err error) {
	return s.travel(dryRun, topRedo, errNothingToRedo, func(tx *sql.Tx, top step) error {
		action, err := addAction(tx, top.Action)
		for _, p := range parts() {
			if err == nil {
				err = p.redo(tx, top.id, action)
			}
		}
		if err == nil {
			_, err = tx.Exec("DELETE FROM redos WHERE first_action = ?", top.id)
		}
		next, errNext := findStep(tx, topRedo)
		if err = cmp.Or(err, errNext); err == nil {
			_, err = tx.Exec("UPDATE redos SET settled = ? WHERE first_action = ?", action, next.id)
		}
		return err
	})
}

// travel undoes or redoes the step that a query finds.
func (s *Store) travel(dryRun bool, query string, none error, apply func(*sql.Tx, step) error) (Action, error) {
	var found step
	err := s.read(func(tx *sql.Tx) (err error) {
		found, err = findStep(tx, query)
		return err
	})
	if err == nil && found.id == 0 {
		err = none
	}
	if err != nil || dryRun {
		return found.Action, err
	}
	err = s.write(func(tx *sql.Tx) (err error) {
		if found, err = findStep(tx, query); err != nil || found.id == 0 {
			return cmp.Or(err, ErrStale)
		}
		// What can be redone was kept for the rows as they were before time alone changed them.
		top, err := findStep(tx, topRedo)
		if err == nil && top.id != 0 {
			err = rollBack(tx, top.settled+1)
		}
		if err == nil {
			err = apply(tx, found)
		}
		if err == nil {
			_, err = tx.Exec(forgetTaken + "; UPDATE identity SET revision = revision + 1")
		}
		return err
	})
	return found.Action, err
}

// rollBack takes back an action and all after it.
func rollBack(tx *sql.Tx, action int) error {
	for _, p := range parts() {
		if err := p.undo(tx, action); err != nil {
			return err
		}
	}
	_, err := tx.Exec("UPDATE actions SET undone = 1 WHERE id >= ?", action)
	return err
}

func (t table[R]) keepForRedo(tx *sql.Tx, action int) error {
	_, err := tx.Exec(fmt.Sprintf(`INSERT INTO redo_rows SELECT ?1, ?2, added_by >= ?1, json_array(%s) FROM %s
		WHERE added_by >= ?1 AND removed_by IS NULL OR added_by < ?1 AND removed_by >= ?1`,
		t.names(), t.name), action, t.name)
	return err
}

func (t table[R]) redo(tx *sql.Tx, undone, action int) error {
	_, err := tx.Exec(fmt.Sprintf(`UPDATE %s SET removed_by = ?3 WHERE removed_by IS NULL AND json_array(%s) IN (
		SELECT columns FROM redo_rows WHERE first_action = ?1 AND part = ?2 AND NOT taken_away)`, t.name, t.names()),
		undone, t.name, action)
	if err != nil {
		return err
	}
	return putBack(tx, t.name, t.names(), undone, action)
}

// putBack adds the rows that an undo took from a table.
func putBack(tx *sql.Tx, table, columns string, undone, action int) error {
	var values string
	for k := range strings.Count(columns, ",") + 1 {
		values += fmt.Sprintf("columns ->> %d, ", k)
	}
	_, err := tx.Exec(fmt.Sprintf(`INSERT INTO %s (%s, added_by) SELECT %s ?3 FROM redo_rows
		WHERE first_action = ?1 AND part = ?2 AND taken_away ORDER BY rowid`, table, columns, values), undone, table, action)
	return err
}
