//go:build cgo

package store

import (
	"errors"
	"fmt"

	"github.com/mattn/go-sqlite3"
)

func driverMissing() error { return nil }

func fromDriver(err error) error {
	e, ok := errors.AsType[sqlite3.Error](err)
	if !ok {
		return err
	}
	switch e.Code {
	case sqlite3.ErrNotADB, sqlite3.ErrCorrupt:
		return ErrDamaged
	case sqlite3.ErrError:
		// Every statement is fixed, so it is the schema that is not as it should be.
		return damaged(err)
	case sqlite3.ErrFull:
		return diskFull()
	case sqlite3.ErrReadonly, sqlite3.ErrPerm, sqlite3.ErrCantOpen:
		return readOnly()
	case sqlite3.ErrIoErr:
		return fmt.Errorf("the disk is full or failing, and %w (%w)", ErrUnwritable, err)
	case sqlite3.ErrBusy, sqlite3.ErrLocked:
		return errors.New("another program has kept the database locked for a minute; close it and try again")
	}
	return err
}
