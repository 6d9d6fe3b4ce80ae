package store

import (
	"cmp"
	"database/sql"
	"errors"
	"fmt"
	"os"

	"github.com/spacer/spacer/migrations"
)

// Restore makes the database at path hold what a backup holds. It returns the
// file that keeps what was there before, or "" if nothing was. The record of
// published events and the links are kept too, since other programs still hold what they were given.
func Restore(path, backup string) (kept string, err error) {
	if same(path, backup) {
		return "", fmt.Errorf("%s is the database itself; name a backup", backup)
	}
	source, err := connect(backup, migrations.All())
	if err != nil {
		return "", err
	}
	defer source.Close() //nolint:errcheck // it was only read
	if err := source.verify(); errors.Is(err, ErrDamaged) {
		return "", fmt.Errorf("%s: %w, so it cannot be restored", backup, ErrDamaged)
	} else if err != nil {
		return "", err
	}
	s, err := connect(path, source.steps)
	if err != nil {
		return "", err
	}
	defer s.Close() //nolint:errcheck // its write is committed or undone
	if errors.Is(s.verify(), ErrDamaged) {
		return s.setAside(source)
	}
	// Replacing the rows and not the file keeps the locks of other processes good.
	err = s.transact(true, func(tx *sql.Tx) error {
		format, err := s.format(tx)
		if err != nil {
			return err
		}
		var past lasting
		if format > 0 {
			if kept, err = s.keepCopy("before-restore"); err != nil {
				return err
			}
			if err := past.read(tx, format); err != nil {
				return err
			}
		}
		return s.replace(tx, source, past)
	})
	return kept, err
}

// lasting is what a restore must not take back, since others have seen it.
type lasting struct {
	revision, sequence int
	published          []Event
	links              []Link
}

// firstWithSequence is the format that brought the tables last_export and links.
const firstWithSequence = 2

// read goes on after an error, to save what it can from a damaged file.
func (l *lasting) read(tx *sql.Tx, format int) (err error) {
	l.published, err = readPublished(tx)
	err = errors.Join(err, tx.QueryRow("SELECT revision FROM identity").Scan(&l.revision))
	if format >= firstWithSequence {
		last, lastErr := readLastExport(tx)
		links, linksErr := readLinks(tx)
		l.sequence, l.links, err = last.sequence, links, errors.Join(err, lastErr, linksErr)
	}
	return err
}

func (l lasting) write(tx *sql.Tx) error {
	if _, err := tx.Exec("UPDATE main.identity SET revision = max(revision, ?) + 1", l.revision); err != nil {
		return err
	}
	last, err := readLastExport(tx)
	if err != nil {
		return err
	}
	// With no digest, the next export counts as changed: others may have followed the backup's last.
	if err := writeLastExport(tx, lastExport{sequence: max(last.sequence, l.sequence)}); err != nil {
		return err
	}
	if _, err := tx.Exec("DELETE FROM main.redos"); err != nil {
		return err
	}
	if err := keepLinks(tx, l.links); err != nil {
		return err
	}
	return writePublished(tx, l.published)
}

// setAside puts a restored file in the place of a damaged one, once it is whole.
func (s *Store) setAside(source *Store) (kept string, err error) {
	var past lasting
	_ = s.readAsIs(past.read) // the damage may have spared it
	path, err := followLinks(s.path)
	if err := cmp.Or(err, s.Close()); err != nil {
		return "", s.explain(err)
	}
	fresh, err := connect(spare(path, "restoring"), s.steps)
	if err != nil {
		return "", err
	}
	defer os.Remove(fresh.path) //nolint:errcheck // it is gone once renamed
	err = fresh.transact(true, func(tx *sql.Tx) error { return fresh.replace(tx, source, past) })
	if err := cmp.Or(err, fresh.Close()); err != nil {
		return "", s.explain(err)
	}
	kept = spare(path, "damaged")
	if err := rename(path, kept); err != nil {
		return "", s.explain(err)
	}
	// A journal left beside the new file would be played into it.
	_ = os.Rename(path+"-journal", kept+"-journal")
	return kept, s.explain(rename(fresh.path, path))
}

// replace drops every table, and fills new ones from the source.
func (s *Store) replace(tx *sql.Tx, source *Store, past lasting) error {
	var format int
	if err := source.readAsIs(func(_ *sql.Tx, found int) error { format = found; return nil }); err != nil {
		return err
	}
	_, err := tx.Exec("PRAGMA defer_foreign_keys = on; ATTACH ? AS backup", fileURI(source.path)+"?mode=ro")
	if err != nil {
		return err
	}
	if err := eachTable(tx, "DROP TABLE main.%q"); err != nil {
		return err
	}
	if err := s.steps[:format].Apply(tx, 0); err != nil {
		return err
	}
	// Without a WHERE, SQLite copies in bulk and never settles the deferred keys.
	if err := eachTable(tx, "INSERT OR REPLACE INTO main.%[1]q SELECT * FROM backup.%[1]q WHERE true"); err != nil {
		return err
	}
	if err := s.steps.Apply(tx, format); err != nil {
		return err
	}
	return past.write(tx)
}

// eachTable runs a statement with the name of each table, the newest first.
func eachTable(tx *sql.Tx, statement string) error {
	names, err := query(tx, alone[string],
		"SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%' ORDER BY rowid DESC")
	if err != nil {
		return err
	}
	for _, name := range names {
		if _, err := tx.Exec(fmt.Sprintf(statement, name)); err != nil {
			return err
		}
	}
	return nil
}
