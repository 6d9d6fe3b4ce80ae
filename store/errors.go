package store

import (
	"errors"
	"fmt"
	"io/fs"
	"syscall"
)

// ErrDamaged marks a file that is not, or no longer, a sound database.
var ErrDamaged = errors.New("the file is damaged, or is not a database")

// ErrUnwritable is in the errors of a write that the disk or the permissions refused.
var ErrUnwritable = errors.New("nothing was changed")

func diskFull() error {
	return fmt.Errorf("the disk is full, and %w; free some space and try again", ErrUnwritable)
}

func readOnly() error {
	return fmt.Errorf("the file or its folder is read-only or not yours, and %w; check the permissions", ErrUnwritable)
}

// explain names the file, and says what a failure means for the user.
func (s *Store) explain(err error) error {
	if err == nil || errors.Is(err, ErrStale) {
		return err
	}
	if _, named := errors.AsType[fileError](err); named {
		return err
	}
	switch err = fromDriver(err); {
	case errors.Is(err, ErrDamaged):
		err = fmt.Errorf("%w; it was left as it is", err)
	case errors.Is(err, syscall.ENOSPC):
		err = diskFull()
	case errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS):
		err = readOnly()
	}
	return fileError{fmt.Errorf("%s: %w", s.path, err)}
}

type fileError struct{ error }

func (e fileError) Unwrap() error { return e.error }

func damaged(cause error) error { return fmt.Errorf("%w (%w)", ErrDamaged, cause) }
