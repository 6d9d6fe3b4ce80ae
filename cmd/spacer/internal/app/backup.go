package app

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"sync"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/store"
)

// stored makes a change of the user's, after the day's backup if it is the day's first.
func (a *App) stored(write func() error) error {
	errBackup := a.store.BackUpDaily(a.Today)
	err := write()
	a.wrote = a.wrote || err == nil
	if err == nil && errBackup != nil {
		a.notices(message.New("Today's automatic backup could not be written: %w", a.explain(errBackup)))
	}
	return err
}

// A Backup is an automatic backup.
type Backup struct {
	store.DailyBackup
	Studies int
	Damaged bool
}

// Backups lists the automatic backups, newest first. It works when the database does not.
func (a *App) Backups() ([]Backup, error) {
	if a.Path == "" {
		return nil, errNoPath
	}
	all, err := store.DailyBackups(a.Path)
	return Each(all, a.readBackup), err
}

// A backupFile tells one state of a file from another.
type backupFile struct {
	path           string
	size, modified int64
}

func (a *App) readBackup(b store.DailyBackup) Backup {
	read := sync.OnceValue(func() Backup {
		studies, err := b.Studies()
		return Backup{b, studies, err != nil}
	})
	if info, err := os.Stat(b.Path); err == nil && a.Memo != nil {
		kept, _ := a.Memo.backups.LoadOrStore(backupFile{b.Path, info.Size(), info.ModTime().UnixNano()}, read)
		read = kept.(func() Backup)
	}
	return read()
}

// withNewest adds to a message the way back to the newest sound backup, if there is one.
func (a *App) withNewest(m message.Message) (_ message.Message, found bool) {
	all, _ := store.DailyBackups(a.Path) // with none to offer, the message stands alone
	for _, b := range all {
		if studies, err := b.Studies(); err == nil {
			to := fmt.Sprintf("go back to the backup of %s, with %s", b.Date, english.Count(studies, "logged study"))
			return m.With(message.Remedy{To: to, Action: message.Restore, Of: []string{b.Path}}), true
		}
	}
	return m, false
}

// explain adds to the error of a damaged database the way to its newest backup.
func (a *App) explain(err error) error {
	if !errors.Is(err, store.ErrDamaged) || !strings.Contains(err.Error(), a.Path+":") {
		return err
	}
	m, found := a.withNewest(message.Of(err))
	if !found {
		return m.With(message.Remedy{To: "bring back a backup of your own", Action: message.Restore, Of: []string{"FILE"}})
	}
	return m
}

// checkLost tells a database that has been emptied or deleted from one that is yet to be made, by its backups.
func (a *App) checkLost() error {
	info, err := os.Stat(a.Path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		if m, found := a.withNewest(message.New("%s is gone, so this is a new course.", a.Path)); found {
			a.Watcher.Notice(Notice{Message: m})
		}
	case err == nil && info.Mode().IsRegular() && info.Size() == 0:
		if m, found := a.withNewest(message.New("%s has been emptied; delete it to start a new course", a.Path)); found {
			return m
		}
	}
	return nil
}

// Backup writes a consistent copy of the database.
func (a *App) Backup(path string) (Change, error) {
	if err := a.open(); err != nil {
		return Change{}, err
	}
	return Change{}.saying("Wrote a backup to %s.", path), a.store.Backup(path)
}

// Restore brings a backup back, and keeps a copy of what it replaces.
func (a *App) Restore(path string) (Change, error) {
	if a.Path == "" {
		return Change{}, errNoPath
	}
	kept, err := store.Restore(a.Path, path)
	if kept == "" {
		return Change{Changed: true}.saying("Restored %s.", path), err
	}
	return Change{Changed: true}.saying("Restored %s. What it replaced is kept in %s", path, kept), err
}
