package store

import (
	"database/sql"
	"errors"
	"slices"

	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/recall"
)

// A Day is one day's list. It takes about as long to read in a large course as in a small one.
type Day struct {
	Date scheduler.Date
	// Head is the course without its units, log and studies.
	Head  scheduler.Course
	Items []Item
	// Extras are the optional studies, if the day is the one that the timetable has Listed.
	Extras []Item
	// Behind means that the timetable needs a repair before the list can be trusted.
	Behind bool
	Next   scheduler.Date    // the first later day with a study, or zero
	Ahead  []scheduler.Study // logged on later days, as under a wrong date
	Empty  bool              // there are no units

	revision int
}

// An Item is a study with its unit's names.
type Item struct {
	scheduler.Study
	Name
	Pinned bool
}

// A Name is how people know a unit.
type Name struct {
	ID            scheduler.UnitID
	Subject, Text string
}

// Day reads the list of a day, done and planned.
func (s *Store) Day(today scheduler.Date) (*Day, error) {
	d := &Day{Date: today, Empty: true}
	return d, s.read(func(tx *sql.Tx) error {
		err := tx.QueryRow(`SELECT revision,
			EXISTS (SELECT 1 FROM studies WHERE removed_by IS NULL AND date < ?1) OR ifnull((`+lastDate+`) > ?1, false),
			(SELECT min(date) FROM studies WHERE removed_by IS NULL AND date > ?1),
			NOT EXISTS (SELECT 1 FROM units WHERE removed_by IS NULL AND NOT removed)
			FROM identity`, date(today)).Scan(&d.revision, &d.Behind, (*date)(&d.Next), &d.Empty)
		for _, p := range parts()[:headParts] {
			if err == nil {
				_, err = p.load(tx, &d.Head, live)
			}
		}
		if err != nil {
			return err
		}
		d.Behind = d.Behind || d.Head.Timetable.Extends(today)
		if d.Ahead, err = readLog(tx, "date > ?", date(today)); err != nil {
			return err
		}
		return d.readItems(tx)
	})
}

func (d *Day) readItems(tx *sql.Tx) error {
	planned, err := studyTable.read(tx, "removed_by IS NULL AND date = ?", date(d.Date))
	if err != nil {
		return err
	}
	done, err := readLog(tx, "date = ?", date(d.Date))
	if err != nil {
		return err
	}
	fields := func(i *Item) []any {
		return []any{&i.ID, &i.Subject, &i.Text, &i.Pinned, &i.Task, &i.Sittings, &i.Sitting}
	}
	named, err := query(tx, fields, `SELECT unit, subject, name, pin IS NOT NULL, task, sittings,
			CASE WHEN sittings > 1 THEN (SELECT count(*) + 1 FROM (
				SELECT date FROM assumed WHERE unit = units.unit AND removed_by IS NULL UNION
				SELECT date FROM (SELECT date, retracted, max(id) FROM log WHERE unit = units.unit AND `+notUndone+`
					GROUP BY date) WHERE NOT retracted
			) WHERE date < ?1) ELSE 0 END
		FROM units WHERE removed_by IS NULL AND unit IN (
			SELECT unit FROM studies WHERE removed_by IS NULL AND date = ?1 UNION SELECT unit FROM log WHERE date = ?1
			UNION SELECT unit FROM extras WHERE removed_by IS NULL AND date = ?1)
		ORDER BY unit`, date(d.Date))
	if err != nil {
		return err
	}
	studies := slices.Concat(done, bare(planned), d.Head.Timetable.Extras)
	studies = slices.DeleteFunc(studies, func(s scheduler.Study) bool { return s.Date != d.Date })
	slices.SortFunc(studies, scheduler.ListOrder)
	for _, study := range studies {
		i, known := slices.BinarySearchFunc(named, study.Unit, func(item Item, id scheduler.UnitID) int {
			return int(item.ID - id)
		})
		if !known {
			return damaged(errors.New("a study belongs to no unit"))
		}
		study.Cost = d.Head.Settings.Counted(study.Cost)
		study.Part = named[i].Part
		if !study.Learns() || study.Sittings < 2 {
			study.Sitting, study.Sittings = 0, 0
		}
		named[i].Study = study
		if study.Optional() {
			d.Extras = append(d.Extras, named[i])
		} else {
			d.Items = append(d.Items, named[i])
		}
	}
	return nil
}

// Names returns the names of the units that are not removed, in order.
func (s *Store) Names() (names []Name, err error) {
	err = s.read(func(tx *sql.Tx) error {
		names, err = query(tx, func(n *Name) []any { return []any{&n.ID, &n.Subject, &n.Text} },
			"SELECT unit, subject, name FROM units WHERE removed_by IS NULL AND NOT removed ORDER BY unit")
		return err
	})
	return names, err
}

// Tick logs planned items of a day as done and good, as one action. That moves
// nothing, so it needs no repair. The day must not be Behind, nor an item Pinned.
func (s *Store) Tick(d *Day, items []Item, description string) error {
	var studies []scheduler.Study
	for _, item := range items {
		if d.Behind || item.Pinned || item.Status == scheduler.Done || item.Optional() || item.Date != d.Date {
			return errors.New("only a planned, unpinned item of a list that is up to date can be ticked")
		}
		item.Grade = recall.Good
		studies = append(studies, item.Study)
	}
	return s.write(func(tx *sql.Tx) error {
		action, err := begin(tx, d.revision, d.Date, description)
		if err == nil {
			err = appendLog(tx, action, studies, false)
		}
		if err != nil {
			return err
		}
		return execEach(tx, "UPDATE studies SET removed_by = ?1 WHERE removed_by IS NULL AND date = ?2 AND unit = ?3",
			studies,
			func(s *scheduler.Study) []any { return []any{action, date(d.Date), &s.Unit} })
	})
}
