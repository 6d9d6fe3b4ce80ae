package web

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/store"
)

// A request has an app of its own, and is its [app.Watcher].
type request struct {
	*http.Request
	w      http.ResponseWriter
	server *Server
	door   door
	app    *app.App
	said   []news
}

func (s *Server) begin(w http.ResponseWriter, in *http.Request) *request {
	a := s.model
	r := &request{Request: in, w: w, server: s, app: &a}
	if in != nil {
		r.door, _ = in.Context().Value(doorKey{}).(door)
	}
	a.Watcher, a.Started = r, time.Now()
	if !s.fixedDay {
		a.Today = scheduler.DateOf(a.Started)
	}
	return r
}

func (r *request) Notice(n app.Notice) {
	if n.Reading {
		return // it stands beside the reading, which was shown before the plan was asked for
	}
	told := r.newsOf(n.Message)
	// News that can be acted on stays on the page.
	told.Fixes = n.Fixes
	told.Result = r.Request != nil && r.Method == http.MethodPost && len(told.Controls)+len(told.Fixes) == 0
	if n.Repair != nil && !told.Result {
		told.Moves = movesOf(*n.Repair, r.app.Today)
	}
	r.said = append(r.said, told)
}

func (r *request) Debug(event string)     { r.server.log(event) }
func (r *request) Progress(status string) { r.server.status.Store(&status) }

// Search leaves it to the request's context, which ends when the browser leaves.
func (r *request) Search(ctx context.Context) (context.Context, func()) { return ctx, func() {} }

// versionText changes with the course and with the day.
func (r *request) versionText(v store.Version) string {
	return fmt.Sprint(v.UID, "-", v.Revision, "-", r.app.Today, "-", len(r.server.keys.Load().Devices))
}

func (r *request) ref() app.Ref { return app.Ref(cmp.Or(r.FormValue("unit"), "none")) }

func (r *request) unit() app.Choice { return app.Choice{Refs: []app.Ref{r.ref()}} }

// date returns a field's date, or zero if it is empty.
func (r *request) date(field string) (scheduler.Date, error) {
	if r.FormValue(field) == "" {
		return 0, nil
	}
	return parse.Date(r.FormValue(field), r.app.Today)
}

// entered returns a field's value, and whether it differs from what the form showed, which it sends as was-NAME.
func (r *request) entered(name string) (value string, changed bool) {
	clean := func(text string) string { return strings.TrimSpace(strings.ReplaceAll(text, "\r", "")) }
	value = clean(r.FormValue(name))
	return value, value != clean(r.FormValue("was-"+name))
}

// edited returns an option for each field that has changed.
func (r *request) edited(names ...string) (options []message.Option) {
	for _, name := range names {
		if value, changed := r.entered(name); changed {
			options = append(options, message.Option{Name: name, Value: cmp.Or(value, "none")})
		}
	}
	return options
}

// A frame is what every page has around its own part.
type frame[T any] struct {
	View, Title string
	Today       scheduler.Date
	Version     string
	Undo        store.Action // what it would take back
	Redo        store.Action
	Device      bool // it is shown on a paired one
	AskUndo     bool // since that was on another day
	News        []news
	Results     []news
	Page        T
}

func render[T any](r *request, view, title string, own T) error {
	return renderStatus(r, http.StatusOK, view, title, own)
}

// renderStatus writes a whole page, or nothing.
func renderStatus[T any](r *request, status int, view, title string, own T) error {
	version, _ := r.app.Version() // the page of an error must show even so
	f := frame[T]{
		View: view, Title: title, Today: r.app.Today, Version: r.versionText(version), Undo: version.Last,
		Redo: version.Undone, Device: r.door.device, Page: own,
	}
	f.AskUndo = f.Undo.Date != f.Today
	for _, m := range append(r.server.inbox.take(r.door.root), r.said...) {
		if m.Result {
			f.Results = append(f.Results, m)
		} else {
			f.News = append(f.News, m)
		}
	}
	var html bytes.Buffer
	if err := r.server.pages.ExecuteTemplate(&html, view, f); err != nil {
		return err
	}
	r.w.Header().Set("Content-Type", "text/html; charset=utf-8")
	r.w.Header().Set("Content-Length", strconv.Itoa(html.Len()))
	r.w.WriteHeader(status)
	_, _ = html.WriteTo(r.w) // the browser may have left
	return nil
}

// redirect leads to a page, which shows what was said.
func (r *request) redirect(to string) error {
	r.server.inbox.put(r.door.root, r.said)
	http.Redirect(r.w, r.Request, r.door.root+to, http.StatusSeeOther)
	return nil
}

// back returns the page that a form was on, if that is one of ours.
func (r *request) back() string {
	from, err := url.Parse(r.Referer())
	if err != nil {
		return ""
	}
	to, ours := strings.CutPrefix(from.RequestURI(), r.door.root)
	if !ours || slices.Contains([]string{"read", "correct", "import", "plan", "undo", "redo", "restore"}, to) {
		return ""
	}
	return to
}

// changed ends a change, and leads to a page.
func (r *request) changed(to string, done app.Change, err error) error {
	if err != nil {
		return err
	}
	result := r.newsOf(done.Message)
	result.Text, result.Result = cmp.Or(result.Text, "Nothing has changed."), true
	r.said = append([]news{result}, r.said...)
	return r.redirect(to)
}

// fail shows an error. The script puts it over the page that the user is on, so that nothing typed is lost.
func (r *request) fail(err error) {
	if r.Context().Err() != nil {
		r.server.inbox.put(r.door.root, r.said)
		return
	}
	failure := r.newsOf(message.Of(err))
	failure.Error, failure.Result = true, true
	r.said = append(r.said, failure)
	switch {
	case errors.Is(err, app.ErrNoSuchUnit) && r.Method == http.MethodGet:
		_ = r.redirect("topics")
	case errors.Is(err, errStale) || errors.Is(err, app.ErrNoSuchUnit):
		_ = r.redirect(r.back())
	case renderStatus(r, http.StatusUnprocessableEntity, "failed", "That did not work", struct{}{}) != nil:
		http.Error(r.w, failure.Text, http.StatusInternalServerError)
	}
}

// summed gives a page the summary of the course.
func summed(show func(*request, app.Summary) error) func(*request) error {
	return func(r *request) error {
		sum, err := r.app.Summary(r.Context())
		if err != nil {
			return err
		}
		return show(r, sum)
	}
}

// planned is like [summed], but leads to the start if there is no plan to show.
func planned(show func(*request, app.Summary) error) func(*request) error {
	return summed(func(r *request, sum app.Summary) error {
		if sum.Course.Timetable.Made == 0 {
			return r.redirect("")
		}
		return show(r, sum)
	})
}
