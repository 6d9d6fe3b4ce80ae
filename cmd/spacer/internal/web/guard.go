package web

import (
	"context"
	"crypto/subtle"
	"errors"
	"fmt"
	"net"
	"net/http"
	"slices"
	"strings"
)

const policy = "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src 'self'; " +
	"form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

// A door is how a request came in.
type door struct {
	root   string // of its pages, with its secret
	device bool   // a paired one, and not this computer
}

type doorKey struct{}

// enter serves the pages below a secret that has been checked.
func enter(pages http.Handler, w http.ResponseWriter, r *http.Request, d door) {
	r = r.WithContext(context.WithValue(r.Context(), doorKey{}, d))
	http.StripPrefix(strings.TrimSuffix(d.root, "/"), pages).ServeHTTP(w, r)
}

// shield keeps other sites out, by the names that they use and the forms that they send.
func shield(hosts []string, next http.HandlerFunc) http.Handler {
	protected := http.NewCrossOriginProtection().Handler(next)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		h := w.Header()
		h.Set("Content-Security-Policy", policy)
		h.Set("X-Content-Type-Options", "nosniff")
		h.Set("Referrer-Policy", "same-origin")
		h.Set("Cross-Origin-Resource-Policy", "same-origin")
		h.Set("Cache-Control", "no-store")
		if !slices.Contains(hosts, r.Host) && !slices.Contains(hosts, r.Host+":80") {
			http.Error(w, "spacer answers only to "+strings.Join(hosts, " and ")+".", http.StatusForbidden)
			return
		}
		protected.ServeHTTP(w, r)
	})
}

// guard keeps out the other users of this machine.
func (s *Server) guard(pages http.Handler) http.Handler {
	_, port, _ := net.SplitHostPort(s.listener.Addr().String())
	return shield([]string{"127.0.0.1:" + port, "localhost:" + port}, func(w http.ResponseWriter, r *http.Request) {
		reads, root := r.Method == http.MethodGet || r.Method == http.MethodHead, s.root()
		switch {
		case r.URL.Path == "/plan.ics" && reads && equal(r.URL.Query().Get("key"), s.feedKey):
			s.feed(w, r)
		case r.URL.Path == "/proof" && reads:
			fmt.Fprint(w, proof(s.keys.Load().Secret, s.listener.Addr().String(), r.URL.RawQuery))
		case equal(r.URL.Path[:min(len(r.URL.Path), len(root))], root):
			enter(pages, w, r, door{root: root})
		default:
			http.Error(w, "Start spacer, and use the address that it opens.", http.StatusForbidden)
		}
	})
}

func equal(given, secret string) bool {
	return subtle.ConstantTimeCompare([]byte(given), []byte(secret)) == 1
}

// ownComputer refuses a request from a paired device.
func ownComputer(answer func(*request) error) func(*request) error {
	return func(r *request) error {
		if r.door.device {
			return errors.New("that can be done only on the computer itself")
		}
		return answer(r)
	}
}
