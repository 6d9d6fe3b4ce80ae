package web

import (
	"cmp"
	"errors"
	"net/http"
	"os"
	"path/filepath"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
)

func undo(r *request) error {
	if r.FormValue("future") != "" {
		done, err := r.app.UndoFuture(r.Context())
		return r.changed(r.back(), done, err)
	}
	done, err := r.app.Undo()
	return r.changed(r.back(), done, err)
}

func redo(r *request) error {
	done, err := r.app.Redo()
	return r.changed(r.back(), done, err)
}

func backups(r *request) error {
	all, err := r.app.Backups()
	if err != nil {
		return err
	}
	return render(r, "backups", "Backups", all)
}

// restore takes an automatic backup or an uploaded one, and no other file of the computer's.
func restore(r *request) error {
	path := r.FormValue("file")
	name, data, errFile := r.file("upload")
	all, err := r.app.Backups()
	switch {
	case cmp.Or(err, errFile) != nil:
		return cmp.Or(err, errFile)
	case name != "":
		folder, err := r.keep(name, data)
		if path = filepath.Join(folder, name); err != nil {
			return err
		}
	case !slices.ContainsFunc(all, func(b app.Backup) bool { return b.Path == path }):
		return errors.New("that backup is no longer kept")
	}
	r.app.Close()
	done, err := r.app.Restore(path)
	return r.changed("", done, err)
}

func backUp(r *request) error {
	folder, err := os.MkdirTemp(r.server.folder, "")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }() // what is left goes when the server ends
	name := "spacer-" + r.app.Today.String() + ".db"
	if _, err := r.app.Backup(filepath.Join(folder, name)); err != nil {
		return err
	}
	r.attach(name, "application/vnd.sqlite3")
	http.ServeFile(r.w, r.Request, filepath.Join(folder, name))
	return nil
}
