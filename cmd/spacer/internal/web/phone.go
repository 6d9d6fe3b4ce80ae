package web

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/view"
)

const (
	pairingTime = 5 * time.Minute
	// An address that has made mostGuesses gets nothing until guessTime has passed.
	mostGuesses = 10
	guessTime   = time.Minute
)

// A phone is the door to the local network.
type phone struct {
	sync.Mutex
	server  *http.Server // nil while the door is shut
	host    string
	code    string // that pairs one device, or ""
	expires time.Time
	guesses map[string]int // by address, since counted
	counted time.Time
}

// localAddress returns this computer's private address, in the range that a home's router is likeliest to use.
func localAddress() (best netip.Addr, err error) {
	interfaces, err := net.Interfaces()
	rank := func(a netip.Addr) int { return slices.Index([]byte{172, 10, 192}, a.As4()[0]) }
	for _, card := range interfaces {
		virtual := slices.ContainsFunc([]string{"docker", "br-", "virbr", "vbox", "vmnet", "vEthernet"},
			func(prefix string) bool { return strings.HasPrefix(card.Name, prefix) })
		if virtual || card.Flags&(net.FlagRunning|net.FlagLoopback|net.FlagPointToPoint) != net.FlagRunning {
			continue
		}
		addresses, _ := card.Addrs() // a card that fails has none
		for _, address := range addresses {
			prefix, err := netip.ParsePrefix(address.String())
			if a := prefix.Addr(); err == nil && a.Is4() && a.IsPrivate() && (!best.IsValid() || rank(a) > rank(best)) {
				best = a
			}
		}
	}
	if !best.IsValid() {
		return best, cmp.Or(err, errors.New("this computer is in no home network; connect it to the phone's Wi-Fi"))
	}
	return best, nil
}

// Pair listens in the local network, and returns a new link that pairs one device.
func (s *Server) Pair(lifetime context.Context) (link string, err error) {
	p := &s.phone
	p.Lock()
	defer p.Unlock()
	if p.server == nil {
		address, err := localAddress()
		if err != nil {
			return "", err
		}
		_, port, _ := net.SplitHostPort(s.listener.Addr().String())
		listener, err := net.Listen("tcp", net.JoinHostPort(address.String(), port))
		if err != nil {
			return "", err
		}
		p.host = listener.Addr().String()
		server := httpServer(lifetime, shield([]string{p.host}, s.admit(s.routes(lifetime))))
		p.server = server
		go func() { _ = server.Serve(listener) }() // until it is closed
	}
	p.code, p.expires = rand.Text(), time.Now().Add(pairingTime)
	return p.link(), nil
}

// link is empty once it has been used or has expired. The caller holds the lock.
func (p *phone) link() string {
	if p.code == "" || time.Now().After(p.expires) {
		return ""
	}
	return "http://" + p.host + "/pair/" + p.code
}

func (p *phone) close() {
	p.Lock()
	defer p.Unlock()
	if p.server != nil {
		_ = p.server.Close()
	}
	p.server, p.code = nil, ""
}

// lets reports whether an address may try a secret and, if it may, whether that is right.
func (p *phone) lets(remote string, isRight func() bool) (may, right bool) {
	p.Lock()
	defer p.Unlock()
	if time.Since(p.counted) > guessTime {
		p.guesses, p.counted = map[string]int{}, time.Now()
	}
	address, _, _ := net.SplitHostPort(remote)
	if p.guesses[address] >= mostGuesses {
		return false, false
	}
	if right = isRight(); !right {
		p.guesses[address]++
	}
	return true, right
}

func hashOf(secret string) string { return fmt.Sprintf("%x", sha256.Sum256([]byte(secret))) }

// admit lets in paired devices, and pairs the one that brings the link.
func (s *Server) admit(pages http.Handler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		secret, rest, _ := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
		if strings.Contains(secret, ".") {
			http.NotFound(w, r) // a browser asks for icons by itself, which is no guess
			return
		}
		may, right := s.phone.lets(r.RemoteAddr, func() bool {
			if secret != "pair" {
				isIt := func(d app.Device) bool { return equal(hashOf(secret), d.Hash) }
				return slices.ContainsFunc(s.keys.Load().Devices, isIt)
			}
			right := s.phone.link() != "" && equal(rest, s.phone.code)
			if right && r.Method == http.MethodPost {
				s.phone.code = ""
			}
			return right
		})
		switch {
		case !may:
			http.Error(w, "Too many wrong addresses. Wait a minute.", http.StatusTooManyRequests)
		case !right:
			http.Error(w, "This device is not paired. On the computer, choose Phone for a new code.", http.StatusForbidden)
		case secret != "pair":
			enter(pages, w, r, door{root: "/" + secret + "/", device: true})
		case r.Method == http.MethodPost:
			s.pair(w, r)
		default:
			// A scanner may fetch a link to preview it, so only the button uses it up.
			_ = s.pages.ExecuteTemplate(w, "pair", view.PhoneWarning)
		}
	}
}

func (s *Server) pair(w http.ResponseWriter, in *http.Request) {
	r, secret, name := s.begin(w, in), rand.Text(), "A device"
	defer r.app.Close()
	for _, kind := range []string{"Linux", "Windows", "Macintosh", "Android", "iPad", "iPhone"} {
		if strings.Contains(in.UserAgent(), kind) {
			name = kind
		}
	}
	device := app.Device{Hash: hashOf(secret), Name: name, Paired: r.app.Today}
	if err := r.changeKeys(func(k *app.Keys) { k.Devices = append(k.Devices, device) }); err != nil {
		http.Error(w, "The pairing could not be stored.", http.StatusInternalServerError)
		return
	}
	root := "/" + secret + "/"
	s.inbox.put(root, []news{{Text: "This device is paired. Bookmark this page, or add it to your home screen."}})
	http.Redirect(w, in, root, http.StatusSeeOther)
}
