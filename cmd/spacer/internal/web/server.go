// Package web serves a course as pages on this machine. Each view has a file and a template: it reads
// a request, calls package app, and lays out the result. Every page works without the script, which
// saves the reloads and adds keys and dragging. Start at [Listen], and at the routes in routes.go.
package web

import (
	"cmp"
	"context"
	"errors"
	"html/template"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
)

// A Server serves one database on the loopback interface and, on request, to paired devices.
type Server struct {
	listener net.Listener
	model    app.App // each request gets a copy
	fixedDay bool    // the model's Today holds, and not the clock's
	keys     atomic.Pointer[app.Keys]
	feedKey  string
	folder   string // private to the user, for uploads
	pages    *template.Template
	log      func(event string)
	stopped  chan struct{} // by the page

	changing  sync.Mutex             // one change at a time, so that a double click meets the result of the first
	status    atomic.Pointer[string] // of the search that is running
	pasted    atomic.Pointer[string] // topics that have not been taken in yet, for going back to
	preparing sync.WaitGroup
	revisions app.Feed
	inbox     inbox
	uploads   uploads
	hues      hues
	phone     phone
}

// Listen takes a port, or with 0 a free one. With fixedDay, the app's Today
// holds for the whole run. The error is [Running] if the port serves this course.
func Listen(a *app.App, port int, fixedDay bool) (s *Server, err error) {
	s = &Server{
		model:    app.App{Path: a.Path, Today: a.Today, Limits: a.Limits, Noun: english.Topic, Memo: new(app.Memo)},
		fixedDay: fixedDay, log: a.Watcher.Debug, stopped: make(chan struct{}, 1),
		inbox: inbox{unread: map[string][]news{}}, uploads: uploads{all: map[string]upload{}},
	}
	s.pages = parseTemplates(&s.hues)
	keys, err := a.Keys(nil)
	if err == nil {
		s.feedKey, err = a.FeedKey()
	}
	if err != nil {
		return nil, err
	}
	s.keys.Store(&keys)
	host := net.JoinHostPort("127.0.0.1", strconv.Itoa(port))
	if s.listener, err = net.Listen("tcp", host); err != nil {
		if proves(host, keys.Secret) {
			return nil, Running{"http://" + host + s.root(), s.feedAt(host)}
		}
		return nil, message.New("port %d is in use, perhaps by another spacer (%w)", port, errors.Unwrap(err)).
			Set("use another", "port", "NUMBER")
	}
	if s.folder, err = os.MkdirTemp("", "spacer-"); err != nil {
		return nil, errors.Join(err, s.listener.Close())
	}
	names, _ := a.Names() // the first page meets any error again
	for _, n := range names {
		s.hues.of(n.Subject)
	}
	return s, nil
}

// Address is that of the first page. Whoever has it can change the course.
func (s *Server) Address() string { return "http://" + s.listener.Addr().String() + s.root() }

// The secret is in the path and not in a cookie, since a browser sends a cookie to every port.
func (s *Server) root() string { return "/" + s.keys.Load().Secret + "/" }

// Feed is the address of the calendar, which gives nothing else.
func (s *Server) Feed() string { return s.feedAt(s.listener.Addr().String()) }

func (s *Server) feedAt(host string) string { return "http://" + host + "/plan.ics?key=" + s.feedKey }

func httpServer(ctx context.Context, h http.Handler) *http.Server {
	return &http.Server{
		Handler: h, ReadHeaderTimeout: 10 * time.Second, BaseContext: func(net.Listener) context.Context { return ctx },
	}
}

// Serve answers until the context ends or the page says so.
// Searches then stop, and writes that have begun are finished.
func (s *Server) Serve(ctx context.Context) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	server := httpServer(ctx, s.guard(s.routes(ctx)))
	s.preparing.Go(func() { s.followAnki(ctx) })
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(s.listener) }()
	select {
	case err := <-failed:
		return err
	case <-s.stopped:
	case <-ctx.Done():
	}
	// A browser keeps connections open that it may never use, so Shutdown would wait for nothing.
	s.changing.Lock()
	defer s.changing.Unlock()
	return server.Close()
}

// Close removes the uploads.
func (s *Server) Close() {
	_ = s.listener.Close()
	s.phone.close()
	s.preparing.Wait()
	_ = os.RemoveAll(s.folder)
}

func stop(r *request) error {
	err := render(r, "stopped", "spacer has stopped", struct{}{})
	_ = http.NewResponseController(r.w).Flush() // the browser may have left
	select {
	case r.server.stopped <- struct{}{}:
	default:
	}
	return err
}

// OpenBrowser shows the first page, or tells why it can't. The browser is
// given a private file that leads there, since any user can read its arguments.
func (s *Server) OpenBrowser(w app.Watcher) {
	path := filepath.Join(s.folder, "open.html")
	html := `<!doctype html><meta http-equiv="refresh" content="0; url=` + s.Address() + `"><title>spacer</title>`
	opener := cmp.Or(map[string]string{"darwin": "open", "windows": "explorer"}[runtime.GOOS], "xdg-open")
	browser := exec.Command(opener, path)
	err := os.WriteFile(path, []byte(html), 0o600)
	if err == nil {
		err = browser.Start()
	}
	if err != nil {
		w.Notice(app.Notice{Message: message.New("No browser could be started, so open that address yourself: %v", err)})
		return
	}
	go func() { _ = browser.Wait() }()
}
