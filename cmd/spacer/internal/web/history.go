package web

import (
	"cmp"
	"errors"
	"net/http"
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
	return render(r, http.StatusOK, "backups", "Backups", all)
}

// restore takes only the automatic backups, and no other file of the computer's.
func restore(r *request) error {
	all, err := r.app.Backups()
	i := slices.IndexFunc(all, func(b app.Backup) bool { return b.Path == r.FormValue("file") })
	if err != nil || i < 0 {
		return cmp.Or(err, errors.New("that backup is no longer kept"))
	}
	r.app.Close()
	done, err := r.app.Restore(all[i].Path)
	return r.changed("", done, err)
}
