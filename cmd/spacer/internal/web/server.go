// Package web serves a course as pages on this machine. Each view has a file and a template: it reads
// a request, calls package app, and lays out the result. Every page works without the script, which
// saves the reloads and adds keys and dragging. Start at [Listen], and at the routes in routes.go.
package web

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/subtle"
	"errors"
	"html/template"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
)

// A Server serves one database on the loopback interface.
type Server struct {
	listener net.Listener
	model    app.App // each request gets a copy
	fixedDay bool    // the model's Today holds, and not the clock's
	secret   string  // the first part of every page's path
	feedKey  string
	folder   string // private to the user, for uploads
	pages    *template.Template
	log      func(event string)

	changing  sync.Mutex             // one change at a time, so that a double click meets the result of the first
	status    atomic.Pointer[string] // of the search that is running
	pasted    atomic.Pointer[string] // topics that have not been planned yet, for going back to
	preparing sync.WaitGroup
	revisions app.Feed
	inbox     inbox
}

// Listen takes a port, or with 0 a free one. With fixedDay, the app's Today holds for the whole run.
func Listen(a *app.App, port int, fixedDay bool) (s *Server, err error) {
	s = &Server{
		model:    app.App{Path: a.Path, Today: a.Today, Limits: a.Limits, Memo: new(app.Memo)},
		fixedDay: fixedDay, secret: rand.Text(), pages: parseTemplates(), log: a.Watcher.Debug,
	}
	s.listener, err = net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
	if errors.Is(err, syscall.EADDRINUSE) {
		return nil, message.New("port %d is in use, perhaps by another spacer", port).Set("use another", "port", "NUMBER")
	} else if err != nil {
		return nil, err
	}
	s.feedKey, err = a.FeedKey()
	if err == nil {
		s.folder, err = os.MkdirTemp("", "spacer-")
	}
	if err != nil {
		return nil, errors.Join(err, s.listener.Close())
	}
	return s, nil
}

// Address is that of the first page. Whoever has it can change the course.
func (s *Server) Address() string { return "http://" + s.listener.Addr().String() + s.root() }

// The secret is in the path and not in a cookie, since a browser sends a cookie to every port.
func (s *Server) root() string { return "/" + s.secret + "/" }

// Feed is the address of the calendar, which gives nothing else.
func (s *Server) Feed() string {
	return "http://" + s.listener.Addr().String() + "/plan.ics?key=" + s.feedKey
}

// Serve answers until the context ends. Searches then stop, and writes that have begun are finished.
func (s *Server) Serve(ctx context.Context) error {
	server := &http.Server{
		Handler: s.guard(s.routes(ctx)), ReadHeaderTimeout: 10 * time.Second,
		BaseContext: func(net.Listener) context.Context { return ctx },
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(s.listener) }()
	select {
	case err := <-failed:
		return err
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
	s.preparing.Wait()
	_ = os.RemoveAll(s.folder)
}

const policy = "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src 'self'; " +
	"form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

// guard keeps out other sites, and the other users of this machine.
func (s *Server) guard(pages http.Handler) http.Handler {
	_, port, _ := net.SplitHostPort(s.listener.Addr().String())
	hosts := []string{"127.0.0.1:" + port, "localhost:" + port}
	pages = http.NewCrossOriginProtection().Handler(http.StripPrefix("/"+s.secret, pages))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		h := w.Header()
		h.Set("Content-Security-Policy", policy)
		h.Set("X-Content-Type-Options", "nosniff")
		h.Set("Referrer-Policy", "same-origin")
		h.Set("Cross-Origin-Resource-Policy", "same-origin")
		h.Set("Cache-Control", "no-store")
		reads := r.Method == http.MethodGet || r.Method == http.MethodHead
		switch {
		case !slices.Contains(hosts, r.Host) && !slices.Contains(hosts, r.Host+":80"):
			http.Error(w, "spacer answers only to 127.0.0.1 and localhost.", http.StatusForbidden)
		case r.URL.Path == "/plan.ics" && reads && equal(r.URL.Query().Get("key"), s.feedKey):
			s.feed(w, r)
		case equal(r.URL.Path[:min(len(r.URL.Path), len(s.root()))], s.root()):
			pages.ServeHTTP(w, r)
		default:
			http.Error(w, "Open the address that spacer serve printed. It is new each time.", http.StatusForbidden)
		}
	})
}

func equal(given, secret string) bool {
	return subtle.ConstantTimeCompare([]byte(given), []byte(secret)) == 1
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
