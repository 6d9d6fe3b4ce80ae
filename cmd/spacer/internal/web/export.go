package web

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/calendar/ical"
	"github.com/spacer/spacer/cmd/spacer/internal/view"
)

var mediaTypes = map[string]string{
	"csv": "text/csv", "json": "application/json", "ics": "text/calendar", "html": "text/html", "md": "text/markdown",
}

// export is no GET, since a calendar's events are put on record.
func export(r *request) (err error) {
	format, kind, _ := strings.Cut(r.FormValue("format"), "-")
	if mediaTypes[format] == "" || !slices.Contains([]string{"", "scheme", "studies"}, kind) {
		return fmt.Errorf("there is no format %q", format)
	}
	e, name := view.Export{Today: r.app.Today, Scheme: kind == "scheme"}, cmp.Or(kind, "plan")+"."+format
	e.Title = strings.TrimSpace(r.FormValue("title"))
	e.Summary, err = r.app.Summary(r.Context())
	if err == nil && format == "ics" {
		e.Calendar, err = r.app.Calendar(r.Context(), kind == "studies", "")
	}
	if err != nil {
		return err
	}
	r.attach(name, mediaTypes[format]+"; charset=utf-8")
	return e.Write(r.w, view.Output{Path: name, Format: format})
}

// attach makes the answer a file to save.
func (r *request) attach(name, mediaType string) {
	r.server.inbox.put(r.door.root, r.said)
	r.w.Header().Set("Content-Type", mediaType)
	r.w.Header().Set("Content-Disposition", `attachment; filename="`+name+`"`)
}

// feed shows the day's repair and does not store it, so its key only reads.
func (s *Server) feed(w http.ResponseWriter, in *http.Request) {
	r := s.begin(w, in)
	defer r.app.Close()
	r.app.DryRun = true
	calendar, err := r.app.Feed(r.Context(), &s.revisions)
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	w.Header().Set("Content-Type", mediaTypes["ics"]+"; charset=utf-8")
	_ = ical.Write(w, calendar) // the reader may have left
}
