package store

import (
	"cmp"
	"database/sql"
	"errors"
	"fmt"

	"github.com/spacer/spacer/scheduler"
)

// An Action is one change that a user made.
type Action struct {
	Description string
	Date        scheduler.Date
}

const lastDate = "SELECT date FROM actions WHERE NOT undone ORDER BY id DESC LIMIT 1"

// A Version tells one state of a database from every other. It is zero for an empty one.
type Version struct {
	UID      string
	Revision int
	Last     Action // that [Store.Undo] would take back
	Undone   Action // that [Store.Redo] would give back
}

// Version is quick, whatever the size of the course.
func (s *Store) Version() (v Version, err error) {
	err = s.read(func(tx *sql.Tx) error {
		last, errLast := findStep(tx, lastStep)
		top, errTop := findStep(tx, topRedo)
		v.Last, v.Undone = last.Action, top.Action
		return cmp.Or(errLast, errTop, tx.QueryRow("SELECT uid, revision FROM identity").Scan(&v.UID, &v.Revision))
	})
	return v, err
}

// begin records an action that is based on a revision, and returns its ID.
func begin(tx *sql.Tx, revision int, today scheduler.Date, description string) (action int, err error) {
	err = tx.QueryRow(`UPDATE identity SET revision = revision + 1 WHERE revision = ? RETURNING revision`,
		revision).Scan(&revision)
	if errors.Is(err, sql.ErrNoRows) {
		return 0, ErrStale
	} else if err != nil {
		return 0, err
	}
	if description != "" {
		if _, err := tx.Exec("DELETE FROM redos"); err != nil {
			return 0, err
		}
	}
	return addAction(tx, Action{description, today})
}

func addAction(tx *sql.Tx, a Action) (id int, err error) {
	err = tx.QueryRow("INSERT INTO actions (description, date) VALUES (?, ?) RETURNING id", a.Description,
		date(a.Date)).Scan(&id)
	return id, err
}

// AsOf returns the course as it stood when a day ended, but with today's log. It
// reports whether nothing but the passing of time has changed it since.
func (s *Store) AsOf(day scheduler.Date) (c *scheduler.Course, onlyTime bool, err error) {
	return s.asOf(day, parts())
}

// PlanAsOf is [Store.AsOf] with only the settings and the timetable.
func (s *Store) PlanAsOf(day scheduler.Date) (*scheduler.Course, error) {
	c, _, err := s.asOf(day, append(parts()[:headParts], studyTable))
	return c, err
}

func (s *Store) asOf(day scheduler.Date, parts []part) (c *scheduler.Course, onlyTime bool, err error) {
	c = new(scheduler.Course)
	err = s.read(func(tx *sql.Tx) error {
		var then, lastByUser int
		err := tx.QueryRow(`SELECT ifnull(max(id) FILTER (WHERE date <= ?), 0),
			ifnull(max(id) FILTER (WHERE description != ''), 0)
			FROM actions WHERE NOT undone`, date(day)).Scan(&then, &lastByUser)
		onlyTime = lastByUser <= then
		for _, p := range parts {
			if err == nil {
				_, err = p.load(tx, c, fmt.Sprintf("added_by <= %[1]d AND (removed_by IS NULL OR removed_by > %[1]d)", then))
			}
		}
		return err
	})
	return c, onlyTime, err
}
