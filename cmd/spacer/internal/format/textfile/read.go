// Package textfile reads a user's file within the size limit, and is the one
// place where its bytes become text. Start at [Read] and [Encoding.Decode].
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

// Open opens a file for reading. Its errors name the file and the remedy, and
// still match [fs.ErrNotExist] and [fs.ErrPermission].
func Open(path string) (*os.File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, explain(path, err)
	}
	if info, err := f.Stat(); err == nil && info.IsDir() {
		_ = f.Close() // nothing was written
		return nil, fmt.Errorf("%s is a folder; name a file in it", path)
	}
	return f, nil
}

// Read returns the bytes of a file, a pipe or a device.
func Read(path string) ([]byte, error) {
	f, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	if info, err := f.Stat(); err == nil && info.Size() > limit.FileBytes {
		return nil, tooLarge(path)
	}
	return ReadFrom(path, f)
}

// ReadFrom reads r to its end, or fails past [limit.FileBytes]. The name is
// for messages.
func ReadFrom(name string, r io.Reader) ([]byte, error) {
	var data bytes.Buffer
	if _, err := data.ReadFrom(io.LimitReader(r, limit.FileBytes+1)); err != nil {
		return nil, explain(name, err)
	}
	if data.Len() > limit.FileBytes {
		return nil, tooLarge(name)
	}
	return data.Bytes(), nil
}

func tooLarge(name string) error {
	return fmt.Errorf("%s is %w; split it into smaller files", name,
		limit.Exceeded(limit.FileBytes>>20, "MB in a file"))
}

// plainError puts a system error in plain words without hiding it from errors.Is.
type plainError struct {
	message string
	cause   error
}

func (e plainError) Error() string { return e.message }
func (e plainError) Unwrap() error { return e.cause }

func explain(name string, err error) error {
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return plainError{name + ": no such file; check the name and the folder", err}
	case errors.Is(err, fs.ErrPermission):
		return plainError{name + ": no permission to read it; change its permissions or use a copy", err}
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("%s cannot be read: %w", name, err)
}
