package web

import (
	"cmp"
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/export/printable"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

//go:embed templates static
var files embed.FS

// routes holds every path below the secret. lifetime ends with the server.
func (s *Server) routes(lifetime context.Context) http.Handler {
	mux := http.NewServeMux()
	for path, show := range map[string]func(*request) error{
		"{$}": today, "calendar": planned(calendar), "topics": summed(listTopics), "topic": summed(topic),
		"progress": planned(progress), "what-if": planned(whatIf), "start": start, "reading": showReading,
		"exams": summed(exams), "time": summed(hours), "events": events, "settings": summed(settings),
		"backups": backups, "subjects": subjects, "anki": anki, "phone": ownComputer(devices),
	} {
		mux.Handle("GET /"+path, s.handler(lifetime, show))
	}
	for path, change := range map[string]func(*request) error{
		"done": done, "undo": undo, "redo": redo, "restore": restore, "subject": changeSubject,
		"move": move, "budget": budget, "add": add, "edit": edit, "rate": rate,
		"remove": remove, "read": read, "correct": correct, "export": export,
		"plan": plan, "exams": saveExams, "time": saveHours, "events": saveEvents, "settings": saveSettings,
		"gaps": nameGaps, "pause": pause, "missed": missed, "check": check, "anki": changeAnki,
		"backup": ownComputer(backUp),
		"phone":  ownComputer(changeDevices(lifetime)), "stop": ownComputer(stop), "open": ownComputer(open),
	} {
		mux.Handle("POST /"+path, s.handler(lifetime, s.checked(change)))
	}
	mux.HandleFunc("GET /pulse", s.pulse)
	mux.Handle("GET /static/", http.FileServerFS(files))
	mux.HandleFunc("GET /static/base.css", func(w http.ResponseWriter, r *http.Request) {
		http.ServeContent(w, r, "base.css", time.Time{}, strings.NewReader(printable.BaseStyle))
	})
	return mux
}

func (s *Server) handler(lifetime context.Context, answer func(*request) error) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, in *http.Request) {
		r := s.begin(w, in)
		defer r.app.Close()
		err := r.app.Guard(func() error { return answer(r) })
		if err != nil {
			r.fail(err)
		}
		// The path has lost the secret by now.
		s.log(fmt.Sprintf("page: %s %s in %v, failed: %t", in.Method, in.URL.Path, time.Since(r.app.Started), err != nil))
		s.preparing.Go(func() { s.prepare(lifetime, r.door.root) })
	})
}

// prepare works out the summary and the forecast while the user reads,
// since in a large course that takes longer than a page may.
func (s *Server) prepare(lifetime context.Context, root string) {
	r := s.begin(nil, nil)
	defer r.app.Close()
	// The next page meets any error again.
	_ = r.app.Guard(func() error { return r.app.Prepare(lifetime) })
	s.inbox.put(root, r.said)
}

var errStale = errors.New("the plan has changed meanwhile, so nothing was done; look, and try again")

// checked refuses a form from another day, or one that names a version which is no longer the course's.
func (s *Server) checked(change func(*request) error) func(*request) error {
	return func(r *request) error {
		const formBytes = 1 << 20 // beside a file
		r.Body = http.MaxBytesReader(r.w, r.Body, limit.FileBytes+formBytes)
		err := cmp.Or(r.ParseForm(), r.ParseMultipartForm(limit.FileBytes+formBytes))
		if _, over := errors.AsType[*http.MaxBytesError](err); over {
			return fmt.Errorf("the file is %w", limit.Exceeded(limit.FileBytes>>20, "MB"))
		} else if err != nil && !errors.Is(err, http.ErrNotMultipart) {
			return err
		}
		s.changing.Lock()
		defer s.changing.Unlock()
		defer s.status.Store(nil)
		r.app.Started = time.Now()
		version, err := r.app.Version()
		day, shown := r.FormValue("today"), r.FormValue("version")
		if err != nil && (r.URL.Path == "/restore" || r.URL.Path == "/stop") {
			return change(r) // neither needs the database
		}
		if err != nil || day != "" && day != r.app.Today.String() || shown != "" && shown != r.versionText(version) {
			return cmp.Or(err, errStale)
		}
		return change(r)
	}
}

// pulse tells the script how a search is going, and whether the course has changed.
func (s *Server) pulse(w http.ResponseWriter, in *http.Request) {
	r := s.begin(w, in)
	defer r.app.Close()
	version, _ := r.app.Version()
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(struct {
		Version string  `json:"version"`
		Status  *string `json:"status"`
	}{r.versionText(version), s.status.Load()})
}
