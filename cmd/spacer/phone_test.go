//go:build programs

package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"
)

// A network is two namespaces of the test's own, with a cable between them: a computer and a phone.
type network struct {
	*user
	computer, phone string
}

func asRoot(args ...string) *exec.Cmd {
	if os.Geteuid() != 0 {
		args = append([]string{"sudo"}, args...)
	}
	return exec.Command(args[0], args[1:]...)
}

func newNetwork(u *user) network {
	n := network{u, fmt.Sprint("spacer-computer-", os.Getpid()), fmt.Sprint("spacer-phone-", os.Getpid())}
	ip := func(line string) {
		if out, err := asRoot(append([]string{"ip"}, strings.Fields(line)...)...).CombinedOutput(); err != nil {
			u.Fatalf("ip %s: %v: %s", line, err, out)
		}
	}
	for _, name := range []string{n.computer, n.phone} {
		ip("netns add " + name)
		u.Cleanup(func() { ip("netns delete " + name) })
	}
	ip("-n " + n.computer + " link add wlan0 type veth peer name wlan0 netns " + n.phone)
	for i, name := range []string{n.computer, n.phone} {
		ip(fmt.Sprintf("-n %s address add 192.168.77.%d/24 dev wlan0", name, i+1))
		ip("-n " + name + " link set wlan0 up")
		ip("-n " + name + " link set lo up")
	}
	return n
}

// curl returns the body, and then the status and any redirect. With no connection the status is 000.
func (n network) curl(from string, args ...string) string {
	out, _ := asRoot(append([]string{
		"ip", "netns", "exec", from, "curl", "-s", "--noproxy", "*", "-w", "\nstatus %{http_code} %{redirect_url}",
	}, args...)...).Output()
	return string(out)
}

type addresses struct{ Address, Feed, Pair string }

func (n network) serve(flags ...string) (a addresses, stop func()) {
	own := n.command(append([]string{"serve", "--no-open", "--json"}, flags...)...)
	cmd := asRoot(append([]string{"ip", "netns", "exec", n.computer, own.Path}, own.Args[1:]...)...)
	cmd.Stderr = n.Output()
	out, err := cmd.StdoutPipe()
	n.check(errors.Join(err, cmd.Start()))
	n.check(json.NewDecoder(out).Decode(&a))
	stop = sync.OnceFunc(func() { n.curl(n.computer, "-d", "", a.Address+"stop"); n.check(cmd.Wait()) })
	n.Cleanup(stop)
	return a, stop
}

func TestAPhoneInTheSameNetwork(t *testing.T) {
	n := newNetwork(plannedUser(t))
	s := site{user: n.user}
	const host = "http://192.168.77.1:8642"
	_, stop := n.serve()
	s.holds(n.curl(n.phone, host), "status 000")
	stop()

	a, stop := n.serve("--phone")
	for _, path := range []string{"/", s.match(`8642(/.*)`, a.Address), s.match(`8642(/.*)`, a.Feed), "/proof?a"} {
		if got := n.curl(n.phone, host+path); !strings.Contains(got, "status 40") {
			t.Errorf("an unpaired device gets %s: %s", path, got)
		}
	}
	own := s.match(`status 303 (\S+)`, n.curl(n.phone, "-d", "", a.Pair))
	s.holds(n.curl(n.phone, "-d", "", a.Pair), "status 403")
	s.holds(n.curl(n.phone, "-H", "Host: example.com", own), "status 403")
	s.holds(n.curl(n.phone, "-H", "Origin: http://example.com", "-d", "all=all", own+"done"), "status 403")
	s.holds(n.curl(n.phone, "-H", "Origin: "+host, "-d", "all=all", own+"done"), "status 303")
	s.holds(n.curl(n.computer, a.Address), "Done for today")
	stop()

	// The pairing outlasts a restart, and the switch on the page opens and shuts the door.
	a, _ = n.serve()
	s.holds(n.curl(n.phone, own), "status 000")
	n.curl(n.computer, "-d", "action=pair", a.Address+"phone")
	s.holds(n.curl(n.phone, own), "Done for today")
	n.curl(n.computer, "-d", "action=off", a.Address+"phone")
	s.holds(n.curl(n.phone, own), "status 000")
}
