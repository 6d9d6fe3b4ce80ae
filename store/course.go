package store

import (
	"database/sql"
	"errors"
	"slices"

	"github.com/spacer/spacer/scheduler"
)

// The parts of a course, each after those that its fill relies on.
func parts() []part {
	return []part{
		settingsTable, examTable, budgetTable, timetableTable, lossTable, extraTable,
		mockTable, paperTable, lessonTable, pauseTable, missedTable, subjectTable, restTable,
		unitTable, prerequisiteTable, sequenceTable, gapTable, studyTable, offFilterTable, learnByTable, logPart{},
		assumedTable, shortfallTable,
	}
}

// headParts is how many of the parts are small whatever the size of the course.
const headParts = 13

// A Snapshot is the course as it was at one revision.
type Snapshot struct {
	Course   *scheduler.Course // to change a copy of it, use Clone
	UID      string            // of the database
	Revision int
	Written  scheduler.Date // the today of the last change
	differs  []differ
}

// Load reads the whole course.
func (s *Store) Load() (*Snapshot, error) {
	snap := &Snapshot{Course: new(scheduler.Course)}
	for _, p := range parts() {
		snap.differs = append(snap.differs, p.empty())
	}
	return snap, s.read(func(tx *sql.Tx) error {
		err := tx.QueryRow("SELECT uid, revision, ("+lastDate+") FROM identity").Scan(&snap.UID, &snap.Revision,
			(*date)(&snap.Written))
		for i, p := range parts() {
			if err == nil {
				snap.differs[i], err = p.load(tx, snap.Course, live)
			}
		}
		if err != nil {
			return err
		}
		return sound(snap.Course)
	})
}

// sound checks what the schema cannot.
func sound(c *scheduler.Course) error {
	known := make(map[scheduler.UnitID]bool, len(c.Units))
	for _, u := range c.Units {
		known[u.ID] = true
	}
	stray := func(s scheduler.Study) bool { return !known[s.Unit] }
	if slices.ContainsFunc(c.Log, stray) || slices.ContainsFunc(c.Timetable.Studies, stray) ||
		slices.ContainsFunc(c.Timetable.Extras, stray) ||
		slices.ContainsFunc(c.Timetable.Losses, func(l scheduler.Loss) bool { return !known[l.Unit] }) {
		return damaged(errors.New("a study belongs to no unit"))
	}
	if err := c.Validate(); err != nil {
		return damaged(err)
	}
	return nil
}

func (snap *Snapshot) writes(c *scheduler.Course) (writes []func(*sql.Tx, int) error) {
	for _, d := range snap.differs {
		write := d(c)
		if write != nil {
			writes = append(writes, write)
		}
	}
	return writes
}

// Differs reports whether saving a course would change anything.
func (snap *Snapshot) Differs(c *scheduler.Course) bool { return len(snap.writes(c)) > 0 }

// Same reports whether two courses would be stored alike.
func Same(a, b *scheduler.Course) bool {
	return !slices.ContainsFunc(parts(), func(p part) bool { return !p.same(a, b) })
}

// Save makes the database hold a course that was derived from a snapshot, as one
// action that [Store.Undo] can take back. With no description the change is no
// step of its own, as suits a repair that only the passing of time called for.
func (s *Store) Save(base *Snapshot, c *scheduler.Course, today scheduler.Date, description string) error {
	writes := base.writes(c)
	// The first action counts even if it changes nothing: it tells a course with the zero settings from none.
	if len(writes) == 0 && (base.Written != 0 || description == "") {
		return nil
	}
	if err := c.Validate(); err != nil {
		return err
	}
	return s.write(func(tx *sql.Tx) error {
		action, err := begin(tx, base.Revision, today, description)
		if err == nil {
			err = addKeys(tx, c)
		}
		for _, write := range writes {
			if err == nil {
				err = write(tx, action)
			}
		}
		return err
	})
}

// addKeys adds the rows that foreign keys point to.
func addKeys(tx *sql.Tx, c *scheduler.Course) error {
	have, err := query(tx, alone[scheduler.UnitID], "SELECT id FROM unit_ids ORDER BY id")
	if err != nil {
		return err
	}
	var ids []scheduler.UnitID
	var subjects []string
	for _, e := range c.Settings.Exams {
		subjects = append(subjects, e.Subject)
	}
	for _, u := range c.Units {
		if _, known := slices.BinarySearch(have, u.ID); !known {
			ids = append(ids, u.ID)
		}
		subjects = append(subjects, u.Subject)
	}
	slices.Sort(subjects)
	if err := execEach(tx, "INSERT OR IGNORE INTO subjects VALUES (?)", slices.Compact(subjects), alone); err != nil {
		return err
	}
	return execEach(tx, "INSERT INTO unit_ids VALUES (?)", ids, alone)
}
