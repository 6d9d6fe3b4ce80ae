package main

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"html"
	"io"
	"mime/multipart"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

// A site is a spacer serve of the test's own.
type site struct {
	*user
	cmd           *exec.Cmd
	address, feed string
	client        *http.Client
}

func (u *user) serve() *site { return u.serveOn("0") }

func (u *user) serveOn(port string) *site {
	// A transport of its own uses no proxy.
	s := &site{user: u, client: &http.Client{Transport: &http.Transport{}}}
	s.cmd = u.command("serve", "--port", port, "--no-open")
	s.cmd.Stderr = u.Output()
	out, err := s.cmd.StdoutPipe()
	u.check(errors.Join(err, s.cmd.Start()))
	u.Cleanup(func() { _, _ = s.cmd.Process.Signal(os.Interrupt), s.cmd.Wait() })
	_, err = fmt.Fscanf(bufio.NewReader(out), "%s\nThe calendar feed is %s\n", &s.address, &s.feed)
	u.check(err)
	return s
}

type reply struct {
	*http.Response
	text string
}

func (s *site) send(request *http.Request, err error) reply {
	s.Helper()
	s.check(err)
	response, err := s.client.Do(request)
	s.check(err)
	body, err := io.ReadAll(response.Body)
	s.check(errors.Join(err, response.Body.Close()))
	return reply{response, html.UnescapeString(string(body))}
}

func (s *site) fetch(address string) reply {
	return s.send(http.NewRequest(http.MethodGet, address, nil))
}

func (s *site) get(page string) string {
	s.Helper()
	r := s.fetch(s.address + page)
	if r.StatusCode != http.StatusOK {
		s.Fatalf("%s: %s: %s", page, r.Status, r.text)
	}
	return r.text
}

// form returns a request that sends some names and their values.
func (s *site) form(action string, fields ...string) *http.Request {
	values := url.Values{}
	for pair := range slices.Chunk(fields, 2) {
		values.Add(pair[0], pair[1])
	}
	request, err := http.NewRequest(http.MethodPost, s.address+action, strings.NewReader(values.Encode()))
	s.check(err)
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	return request
}

func (s *site) post(action string, fields ...string) string {
	return s.send(s.form(action, fields...), nil).text
}

func (s *site) holds(text string, parts ...string) {
	s.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			s.Fatalf("no %q in\n%s", part, text)
		}
	}
}

func (s *site) match(pattern, text string) string {
	s.Helper()
	found := regexp.MustCompile(pattern).FindStringSubmatch(text)
	if found == nil {
		s.Fatalf("no %s in\n%s", pattern, text)
	}
	return found[1]
}

func (s *site) ref(name string) string {
	return s.match(`topic\?unit=([^"]+)`, s.get("topics?q="+url.QueryEscape(name)))
}

func (s *site) version() string { return s.match(`data-version="([^"]+)`, s.get("topics")) }

func plannedUser(t *testing.T) *user {
	t.Parallel()
	u := newUser(t)
	u.must("plan", u.topics("u", 12, "20", "5"), "--exam", "+4w", "--daily", "45m")
	return u
}

func TestThePageKeepsOthersOut(t *testing.T) {
	s := plannedUser(t).serve()
	before, origin := s.bytes(), s.match(`^(http://127\.0\.0\.1:\d+)/`, s.address)
	key := s.match(`key=(.+)`, s.feed)
	for _, path := range []string{"/", "/calendar", "/plan.ics", "/plan.ics?key=A", "/" + key + "/", "/?key=" + key} {
		if r := s.fetch(origin + path); r.StatusCode != http.StatusForbidden {
			t.Errorf("%s: %s", path, r.Status)
		}
	}
	for name, spoil := range map[string]func(*http.Request){
		"host":       func(r *http.Request) { r.Host = "example.com" },
		"origin":     func(r *http.Request) { r.Header.Set("Origin", "http://example.com") },
		"other port": func(r *http.Request) { r.Header.Set("Sec-Fetch-Site", "same-site") },
		"get":        func(r *http.Request) { r.Method, r.URL.RawQuery = http.MethodGet, "all=all" },
	} {
		request := s.form("done", "all", "all")
		spoil(request)
		if r := s.send(request, nil); r.StatusCode != http.StatusForbidden && r.StatusCode != http.StatusMethodNotAllowed {
			t.Errorf("%s: %s", name, r.Status)
		}
	}
	ref := s.ref("u-00003")
	for _, page := range []string{
		"", "?time=20", "calendar?day=tomorrow", "calendar?to=tomorrow&unit=" + ref, "topic?unit=" + ref, "progress",
		"what-if", "start", "time", "exams", "settings", "phone", "?day=yesterday",
	} {
		s.get(page)
	}
	s.holds(s.fetch(s.address).Header.Get("Content-Security-Policy"), "default-src 'none'", "script-src 'self';")
	if !bytes.Equal(before, s.bytes()) {
		t.Error("the database was changed")
	}
}

func TestAStalePageChangesNothingWrongly(t *testing.T) {
	s := plannedUser(t).serve()
	s.must("add", "First")
	ref, version := s.ref("First"), s.version()
	s.must("undo")
	s.must("add", "Second") // which gets the same ID
	before := s.bytes()
	for _, action := range []string{"done", "remove", "edit", "rate", "move"} {
		s.holds(s.post(action, "unit", ref, "level", "red", "name", "Third"), "removed or renamed")
	}
	s.holds(s.post("undo", "version", version), "changed meanwhile")
	s.holds(s.post("done", "unit", s.ref("Second"), "today", "2027-01-03"), "changed meanwhile")
	if !bytes.Equal(before, s.bytes()) {
		t.Fatal("the database was changed")
	}
	twice := func(action string, fields ...string) {
		var clicks sync.WaitGroup
		for range 2 {
			clicks.Go(func() { s.post(action, fields...) })
		}
		clicks.Wait()
	}
	twice("done", "unit", s.ref("Second"), "grade", "hard")
	twice("undo", "version", s.version())
	s.holds(s.must("undo"), "Undid: add Second")
}

func TestTheFeedFollowsTheCourseAndOnlyReads(t *testing.T) {
	u := plannedUser(t)
	first := u.serve()
	u.check(errors.Join(first.cmd.Process.Signal(os.Interrupt), first.cmd.Wait()))
	u.today += 2
	s, before := u.serve(), u.bytes()
	if s.match(`(/plan.*)`, s.feed) != s.match(`(/plan.*)`, first.feed) {
		t.Errorf("the feed was %s, and is %s", first.feed, s.feed)
	}
	feed := s.fetch(s.feed).text
	if strings.Contains(feed, "DTSTART;VALUE=DATE:20270104") || !bytes.Equal(before, u.bytes()) {
		t.Errorf("the feed has the missed days, or stored their repair:\n%s", feed)
	}
	s.holds(s.get(""), "Repaired the timetable", "What moved", "u-00000")
	u.must("edit", "u-00000", "--name", "Renamed")
	s.holds(s.fetch(s.feed).text, "Renamed")
	s.holds(s.get("calendar"), "Renamed")
	s.holds(s.post("export", "format", "csv"), "date,subject", "Renamed")
}

func TestTheDaysThatLightUpKeepTheWindows(t *testing.T) {
	s := plannedUser(t).serve()
	s.must("done", "--all")
	lit := 0
	for _, name := range []string{"u-00000", "u-00005", "u-00011"} {
		page := s.get("calendar?tight&unit=" + s.ref(name))
		for _, day := range regexp.MustCompile(`data-date="(.*?)" class="(.*?)"`).FindAllStringSubmatch(page, 28) {
			o, class := s.try("move", name, day[1], "--dry-run"), day[2]
			others := regexp.MustCompile(`u-\d+:`).FindAllString(strings.ReplaceAll(o.errs, name, ""), -1)
			switch {
			case strings.Contains(class, "free"):
				lit++
				if o.status != 0 || others != nil {
					t.Errorf("%s is free for %s: %+v", day[1], name, o)
				}
			case strings.Contains(class, "tight") && o.status != 0:
				t.Errorf("%s is lit for %s: %+v", day[1], name, o)
			case name != "u-00000":
				// A first study may also pass other units, if they move too.
			case !strings.Contains(class, "tight") && !strings.Contains(class, "origin") && o.status == 0:
				t.Errorf("%s is not lit for %s, which can move there", day[1], name)
			}
		}
	}
	if lit == 0 {
		t.Error("no day was lit")
	}
}

func TestAnUploadIsReadAsAFileIs(t *testing.T) {
	t.Parallel()
	s := newUser(t).serve()
	upload := func(name string, content []byte) string {
		var body bytes.Buffer
		form := multipart.NewWriter(&body)
		part, err := form.CreateFormFile("file", name)
		s.check(err)
		_, err = part.Write(content)
		s.check(errors.Join(err, form.Close()))
		request, err := http.NewRequest(http.MethodPost, s.address+"read", &body)
		request.Header.Set("Content-Type", form.FormDataContentType())
		return s.send(request, err).text
	}
	s.holds(upload("bad.csv", []byte("name,minutes\nA,2o\n")), ">bad.csv line 2")
	s.holds(upload("vast.csv", bytes.Repeat([]byte("a\n"), limit.FileBytes/2+1)), "over the limit")
	page := upload("../good.csv", []byte("Topic;Minutes\r\nCaf\xe9;25\r\n"))
	s.holds(page, "Café", "25m")
	s.post("correct", "upload", s.match(`name="upload" value="(.*?)"`, page), "use", "")
	s.holds(s.must("undo"), "Undid: import good.csv")
}

func TestASecondStartFindsTheFirstAndABookmarkLasts(t *testing.T) {
	s := plannedUser(t).serve()
	port := s.match(`:(\d+)/`, s.address)
	s.holds(s.must("serve", "--port", port, "--no-open"), s.address, "running already")
	if o := newUser(t).try("serve", "--port", port, "--no-open"); o.status != 1 || !strings.Contains(o.errs, "in use") {
		t.Errorf("another course got %+v", o)
	}
	s.holds(s.post("stop"), "has stopped")
	s.check(s.cmd.Wait())
	if again := s.serveOn(port); again.address != s.address {
		t.Errorf("the address was %s, and is %s", s.address, again.address)
	}
	s.holds(s.post("phone", "action", "new-address"), "new address")
	if r := s.fetch(s.address); r.StatusCode != http.StatusForbidden {
		t.Errorf("the old address gives %s", r.Status)
	}
}

func TestASearchStopsWhenTheBrowserLeaves(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.must("import", u.topics("u", 900, "35", "11"))
	s := u.serve()
	ctx, leave := context.WithCancel(t.Context())
	var watching sync.WaitGroup
	watching.Go(func() {
		for ctx.Err() == nil && !strings.Contains(s.get("pulse"), "best so far") {
			time.Sleep(10 * time.Millisecond)
		}
		leave()
	})
	_, err := s.client.Do(s.form("plan", "fix", "exam=2027-07-01").WithContext(ctx))
	leave()
	watching.Wait()
	if !errors.Is(err, context.Canceled) {
		t.Fatalf("the search showed no progress: %v", err)
	}
	s.holds(s.post("add", "name", "Later"), "Added Later") // which waits for the search to end
	s.holds(u.must("today"), "There is no timetable yet")
}

// BenchmarkPages times each page as the browser asks for it, and the first one after a command has changed the course.
func BenchmarkPages(b *testing.B) {
	for _, c := range []struct {
		units                      int
		learn, review, exam, daily string
	}{{150, "30", "10", "+20w", "2h"}, {20_000, "20s", "8s", "+52w", "90m"}} {
		u := newUser(b)
		u.must("plan", u.topics("u", c.units, c.learn, c.review), "--exam", c.exam, "--daily", c.daily,
			"--any-order="+fmt.Sprint(c.units > 1000))
		for range 7 {
			u.must("done", "--all")
			u.today++
		}
		s := u.serve()
		ref := s.ref("u-00100")
		for _, page := range [][2]string{
			{"today", ""}, {"20-minutes", "?time=20"}, {"calendar", "calendar"}, {"pick-up", "calendar?unit=" + ref},
			{"topics", "topics"}, {"search", "topics?q=u-001"}, {"topic", "topic?unit=" + ref}, {"progress", "progress"},
			{"earlier-day", "?day=yesterday"}, {"exams", "exams"}, {"time", "time"}, {"settings", "settings"},
			{"subjects", "subjects"}, {"backups", "backups"}, {"phone", "phone"},
		} {
			b.Run(fmt.Sprint(c.units, "/", page[0]), func(b *testing.B) {
				for b.Loop() {
					s.get(page[1])
				}
			})
		}
		b.Run(fmt.Sprint(c.units, "/calendar-after-a-command"), func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				u.must("done", "1")
				u.must("undo")
				b.StartTimer()
				s.get("calendar")
			}
		})
	}
}
