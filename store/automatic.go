package store

import (
	"cmp"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/spacer/spacer/migrations"
	"github.com/spacer/spacer/scheduler"
)

// Automatic backups stand in a folder beside the database. Each is named for its day and its course,
// so that a course which is begun in the place of a lost one does not push out the backups of that.

// Beside the last recentBackups, the first of each of the last backupMonths months is kept.
const recentBackups, backupMonths = 7, 3

// A DailyBackup is an automatic backup.
type DailyBackup struct {
	Path string
	Date scheduler.Date // it holds the course from before that day's changes

	course  string
	written time.Time
}

// backupFolder does not start with the database's name, so that deleting that with a wildcard spares it.
func backupFolder(database string) string {
	return filepath.Join(filepath.Dir(database), "backups-of-"+filepath.Base(database))
}

// DailyBackups lists the automatic backups of a database, newest first. It does not open the database.
func DailyBackups(database string) (all []DailyBackup, err error) {
	files, err := os.ReadDir(backupFolder(database))
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) {
		return nil, nil
	}
	for _, file := range files {
		name, isDatabase := strings.CutSuffix(file.Name(), ".db")
		day, course, _ := strings.Cut(name, ".")
		date, errDate := scheduler.ParseDate(day)
		info, errInfo := file.Info()
		if isDatabase && errDate == nil && errInfo == nil {
			all = append(all, DailyBackup{filepath.Join(backupFolder(database), file.Name()), date, course, info.ModTime()})
		}
	}
	// A wrong date must not make a backup the newest.
	slices.SortFunc(all, func(a, b DailyBackup) int { return cmp.Or(b.written.Compare(a.written), b.Date.Sub(a.Date)) })
	return all, err
}

// Studies returns how many studies the backup has logged. It reads the whole file, so no error means that it is sound.
func (b DailyBackup) Studies() (n int, err error) {
	s, err := connect(b.Path, migrations.All())
	if err != nil {
		return 0, err
	}
	defer s.Close() //nolint:errcheck // it was only read
	if err := s.verify(); err != nil {
		return 0, err
	}
	err = s.read(func(tx *sql.Tx) error {
		log, err := readLog(tx, "true")
		n = len(log)
		return err
	})
	return n, err
}

// BackUpDaily writes the day's automatic backup, unless there is one or there is no course, and removes old ones.
func (s *Store) BackUpDaily(today scheduler.Date) error {
	id, err := s.identity()
	if err != nil || id.revision == 0 {
		return err
	}
	course := id.uid[:min(len(id.uid), 8)]
	path := filepath.Join(backupFolder(s.path), fmt.Sprintf("%s.%s.db", today, course))
	if _, err := os.Stat(path); err == nil {
		return nil
	}
	if info, err := os.Stat(s.path); err != nil || info.Mode().Perm()&0o200 == 0 {
		return err // a read-only database will not change
	}
	// A damaged copy must not push out a sound one.
	if err := s.verify(); err != nil {
		return err
	}
	if err := os.MkdirAll(backupFolder(s.path), 0o700); err != nil {
		return err
	}
	if err := s.copyTo(path); err != nil {
		return s.explain(err)
	}
	all, err := DailyBackups(s.path)
	for _, old := range surplus(slices.DeleteFunc(all, func(b DailyBackup) bool { return b.course != course })) {
		if errRemove := os.Remove(old.Path); !errors.Is(errRemove, fs.ErrNotExist) {
			err = errors.Join(err, errRemove)
		}
	}
	return err
}

// surplus returns the backups that need not be kept, of some that are newest first.
func surplus(all []DailyBackup) (old []DailyBackup) {
	month := func(b DailyBackup) string { return b.Date.Time().Format("2006-01") }
	months := 0
	for k := recentBackups; k < len(all); k++ {
		first := k+1 == len(all) || month(all[k+1]) != month(all[k])
		if first {
			months++
		}
		if !first || months > backupMonths {
			old = append(old, all[k])
		}
	}
	return old
}
