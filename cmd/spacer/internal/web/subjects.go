package web

import (
	"errors"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/scheduler"
)

func subjects(r *request) error {
	all, err := r.app.Subjects(r.Context())
	if err != nil {
		return err
	}
	return render(r, "subjects", "Subjects", all)
}

func changeSubject(r *request) error {
	var done app.Change
	var err error
	switch name, action := r.FormValue("subject"), r.FormValue("action"); action {
	case "rename":
		done, err = r.app.RenameSubject(r.Context(), name, r.FormValue("name"))
	case "never":
		done, err = r.app.Set(r.Context(), setting.One("exam", name+"=never"))
	case string(scheduler.Active), string(scheduler.Paused), string(scheduler.Finished):
		done, err = r.app.SetSubjects(r.Context(), []string{name}, scheduler.SubjectState(action))
	default:
		err = errors.New("that cannot be done with a subject")
	}
	return r.changed("subjects", done, err)
}
