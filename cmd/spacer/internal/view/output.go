package view

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/term"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
)

// An Output is where a result goes, and in what format.
type Output struct {
	Path   string // or "" or "-" for standard output
	Format string
	// It must never replace these files.
	Database string
	Inputs   []string
}

// ToFile reports whether the output is a file of its own.
func (o Output) ToFile() bool { return o.Path != "" && o.Path != "-" }

// write writes to standard output, or to a file whole or not at all.
func (v *View) write(o Output, write func(io.Writer) error) error {
	v.printed = o.Format == "json" && !o.ToFile()
	switch {
	case !o.ToFile() && term.IsTerminal(int(os.Stdout.Fd())):
		return v.writeSafely(write)
	case !o.ToFile():
		return write(v.out)
	}
	err := o.replace(write)
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = onPath.Err
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", o.Path, err)
	}
	return nil
}

// writeSafely keeps the names in a file that is shown on a terminal from acting as commands to it.
func (v *View) writeSafely(write func(io.Writer) error) error {
	var text strings.Builder
	err := write(&text)
	for line := range strings.Lines(text.String()) {
		fmt.Fprintln(v.out, terminal.Safe(strings.TrimRight(line, "\r\n")))
	}
	return err
}

func (o Output) replace(write func(io.Writer) error) error {
	path := o.Path
	buffered := func(f *os.File) error {
		w := bufio.NewWriter(f)
		return cmp.Or(write(w), w.Flush())
	}
	old, err := os.Stat(path)
	exists := err == nil
	database, _ := filepath.Abs(o.Database)
	if target, _ := filepath.Abs(path); target == database {
		return errors.New("it is the database; name another file")
	}
	if exists {
		for _, input := range append([]string{database}, o.Inputs...) {
			if info, err := os.Stat(input); err == nil && os.SameFile(old, info) {
				return errors.New("it is the file that is being read; name another")
			}
		}
		// Opening it also asks whether it may be written.
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		if !old.Mode().IsRegular() {
			return cmp.Or(buffered(f), f.Close())
		}
		if path, err = filepath.EvalSymlinks(path); cmp.Or(err, f.Close()) != nil {
			return cmp.Or(err, fs.ErrInvalid)
		}
	}
	temporary := filepath.Join(filepath.Dir(path), fmt.Sprintf(".spacer-%x", rand.Uint64()))
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(temporary) //nolint:errcheck // it is gone once renamed
	if exists {
		err = f.Chmod(old.Mode().Perm())
	}
	if err := cmp.Or(err, buffered(f), f.Sync(), f.Close()); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

// writeCSV adds the byte order mark that spreadsheets need only to a file.
func (o Output) writeCSV(w io.Writer, rows [][]string) error {
	if o.ToFile() {
		return table.WriteBOM(w, rows)
	}
	return table.Write(w, rows)
}
