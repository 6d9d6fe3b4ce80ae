package store

import (
	"cmp"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Backup writes a consistent copy to path, whole or not at all, while others may
// be using the database. It replaces an earlier backup of it, but no other file.
// If path is a symbolic link, the copy goes where that points.
func (s *Store) Backup(path string) error {
	if same(path, s.path) {
		return fmt.Errorf("%s is the database itself; name another file", path)
	}
	if err := s.verify(); err != nil {
		return err
	}
	if _, err := followLinks(path); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	target, err := connect(path, s.steps)
	if err != nil {
		return err
	}
	ours, err := s.identity()
	theirs, unreadable := target.identity()
	if err := errors.Join(err, target.Close()); err != nil {
		return err
	}
	if unreadable != nil || theirs != (identity{}) && (theirs.uid != ours.uid || theirs.revision > ours.revision) {
		return fmt.Errorf("%s exists and is not a backup of this database from earlier; name another file", path)
	}
	return target.explain(s.copyTo(path))
}

type identity struct {
	uid      string
	revision int
}

func (s *Store) identity() (id identity, err error) {
	err = s.readAsIs(func(tx *sql.Tx, _ int) error {
		return tx.QueryRow("SELECT uid, revision FROM identity").Scan(&id.uid, &id.revision)
	})
	return id, err
}

func same(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// verify reads every page of a database, which must hold a course.
func (s *Store) verify() error {
	verdict := ""
	err := s.readAsIs(func(tx *sql.Tx, _ int) error {
		if err := tx.QueryRow("PRAGMA integrity_check(1)").Scan(&verdict); err != nil || verdict == "ok" {
			return err
		}
		return ErrDamaged
	})
	if err == nil && verdict == "" {
		return fmt.Errorf("%s: there is no database here, or it is empty", s.path)
	}
	return err
}

// mostLinks is the longest chain of symbolic links that Linux follows.
const mostLinks = 40

// followLinks returns the file that a path stands for, whether or not that exists yet.
// Renaming a file onto the path itself would replace a link, and leave its target as it was.
func followLinks(path string) (string, error) {
	for range mostLinks {
		// Split does not clean the path, which would misplace a ".." that follows a link.
		folder, name := filepath.Split(path)
		folder, err := filepath.EvalSymlinks(cmp.Or(folder, "."))
		if errors.Is(err, fs.ErrNotExist) {
			return "", fmt.Errorf("the folder of %s does not exist; make that first", path)
		} else if err != nil {
			return "", err
		}
		path = filepath.Join(folder, name)
		info, err := os.Lstat(path)
		if errors.Is(err, fs.ErrNotExist) {
			return path, nil
		} else if err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return path, err
		}
		if path, err = os.Readlink(path); err != nil {
			return "", err
		}
		if !filepath.IsAbs(path) {
			path = folder + string(filepath.Separator) + path
		}
	}
	return "", errors.New("its symbolic links go round in a circle; name another file")
}

func (s *Store) copyTo(path string) error {
	path, err := followLinks(path)
	if err != nil {
		return err
	}
	f, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+".*")
	if err != nil {
		return err
	}
	defer os.Remove(f.Name()) //nolint:errcheck // it is gone once renamed
	_, err = s.db.Exec("VACUUM INTO ?", fileURI(f.Name()))
	if err := errors.Join(err, f.Sync(), f.Close()); err != nil {
		return err
	}
	return rename(f.Name(), path)
}

func rename(from, to string) error {
	if err := os.Rename(from, to); err != nil {
		return err
	}
	// Not every system can sync a folder, and the file itself is safe by now.
	if folder, err := os.Open(filepath.Dir(to)); err == nil {
		_, _ = folder.Sync(), folder.Close()
	}
	return nil
}

// spare returns an unused name beside a database.
func spare(database, label string) string {
	for n := 1; ; n++ {
		path := fmt.Sprintf("%s.%s.%d.bak", database, label, n)
		if _, err := os.Lstat(path); err != nil {
			return path
		}
	}
}

// keepCopy backs up the committed state. The caller holds the write lock.
func (s *Store) keepCopy(label string) (string, error) {
	path := spare(s.path, label)
	return path, s.copyTo(path)
}
