//go:build cgo

package web

import (
	"cmp"
	"context"
	"fmt"
	"html"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/topics/topicstest"
	"github.com/spacer/spacer/scheduler"
)

var firstDay = scheduler.NewDate(2027, time.January, 4)

// A visitor asks the handlers for pages and follows redirects, with no socket between.
type visitor struct {
	*testing.T
	*Server
	handler http.Handler
	log     chan string
}

type logWatcher chan string

func (logWatcher) Notice(app.Notice) {}
func (logWatcher) Progress(string)   {}
func (w logWatcher) Debug(event string) {
	select {
	case w <- event:
	default:
	}
}
func (logWatcher) Search(ctx context.Context) (context.Context, func()) { return ctx, func() {} }

func newVisitor(t *testing.T) *visitor {
	t.Parallel()
	log := make(chan string, 1000)
	a := &app.App{Path: filepath.Join(t.TempDir(), "s.db"), Today: firstDay, Watcher: logWatcher(log)}
	defer a.Close()
	s, err := Listen(a, 0, true)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return &visitor{t, s, s.guard(s.routes(t.Context())), log}
}

func (v *visitor) ask(method, page string, body io.Reader) string {
	v.Helper()
	request, w := httptest.NewRequestWithContext(v.Context(), method, v.Address()+page, body), httptest.NewRecorder()
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	v.handler.ServeHTTP(w, request)
	if w.Code == http.StatusSeeOther {
		return v.get(strings.TrimPrefix(w.Header().Get("Location"), v.root()))
	}
	return html.UnescapeString(w.Body.String())
}

func (v *visitor) get(page string) string { return v.ask(http.MethodGet, page, nil) }

func (v *visitor) post(page string, fields ...string) string {
	values := url.Values{}
	for pair := range slices.Chunk(fields, 2) {
		values.Add(pair[0], pair[1])
	}
	return v.ask(http.MethodPost, page, strings.NewReader(values.Encode()))
}

// find returns the first group of a pattern in a page, which must name no flag.
func (v *visitor) find(pattern, page string) string {
	v.Helper()
	found := regexp.MustCompile(pattern).FindStringSubmatch(page)
	if found == nil || regexp.MustCompile(`\s--[a-z]`).MatchString(page) {
		v.Fatalf("no %s, or a flag, in\n%s", pattern, page)
	}
	return found[len(found)-1]
}

func (v *visitor) plan(settings string) {
	v.post("correct", "upload", v.find(`name="upload" value="([^"]+)"`, v.post("read", "text", someTopics)), "use", "")
	v.post("plan", "fix", settings)
}

func (v *visitor) course() *scheduler.Course {
	r := v.begin(nil, nil)
	defer r.app.Close()
	c, err := r.app.Course(v.Context())
	if err != nil {
		v.Fatal(err)
	}
	return c
}

const someTopics = "name,subject\nCells,Biology\nOsmosis,Biology\nForces,Physics\n"

func TestADayGetsABudgetAndLosesIt(t *testing.T) {
	v := newVisitor(t)
	v.plan("exam=2027-02-15&daily=1h&off=sun")
	for _, step := range []struct {
		make, amount, says string
		want               time.Duration
	}{
		{"", "45", "has 45m now", 45 * time.Minute}, {"off", "", "is a day off", 0},
		{"", "soon", "is not a length", 0}, {"usual", "", "is as usual again", time.Hour},
	} {
		v.find(step.says, v.post("budget", "day", "2027-01-06", "make", step.make, "amount", step.amount))
		if got := v.course().Budget(firstDay + 2); got != step.want {
			t.Errorf("after %+v the day has %v", step, got)
		}
	}
	v.post("time", "weekday", "sun", "was-off-sun", "true")
	if got := v.course().Budget(firstDay + 6); got != time.Hour {
		t.Errorf("Sunday has %v once it is no day off", got)
	}
}

func TestARemedyIsAControl(t *testing.T) {
	v := newVisitor(t)
	page := v.post("read", "text", "name,deadline\nCells,03/04/2027\n")
	v.post(v.find(`formaction="([^"]+)"[^>]*>Say which: dmy`, page), "fix", v.find(`value="([^"]+)">Say which: dmy`, page))
	v.post("correct", "upload", v.find(`name="upload" value="([^"]+)"`, page), "use", "")
	if got := v.course().Units[0].Deadline.String(); got != "2027-04-03" {
		t.Errorf("the deadline is %s", got)
	}
	page = v.post("remove", "unit", v.find(`topic\?unit=([^"]+)`, v.get("topics")))
	v.post(v.find(`formaction="(\w+)"[^>]*>Take that back`, page))
	if v.course().Units[0].Removed {
		t.Error("the button did not take the removal back")
	}
}

func TestEveryFieldHasAControlThatWorks(t *testing.T) {
	v := newVisitor(t)
	v.plan("exam=2027-03-15&daily=2h")
	for _, f := range field.All() {
		ref := v.find(`topic\?unit=([^"]+)`, v.get("topics?q=forces"))
		control := `name="` + string(f.Name) + `" value="`
		v.find(control, v.get("topic?unit="+ref))
		value := topicstest.Example(t, f)
		v.find(`name="was-`+string(f.Name)+`" value="`+regexp.QuoteMeta(value),
			v.post("edit", "unit", ref, string(f.Name), value))
		v.post("undo")
	}
}

func TestTheLogHasRequestsAndNoSecret(t *testing.T) {
	v := newVisitor(t)
	v.plan("exam=2027-02-15")
	var log string
	for len(v.log) > 0 {
		log += <-v.log + "\n"
	}
	for _, want := range []string{"page: POST /plan", "read ", `stage "local search"`, `wrote "plan`} {
		if !strings.Contains(log, want) || strings.Contains(log, v.root()) || strings.Contains(log, v.feedKey) {
			t.Errorf("no %q, or a secret, in\n%s", want, log)
		}
	}
}

func TestSubjectsTimesAndHistory(t *testing.T) {
	v := newVisitor(t)
	v.plan("exam=2027-02-15&daily=2h")
	ref := v.find(`name="unit" value="([^"]+)"`, v.get(""))
	v.post("done", "unit", ref, "grade", "hard")
	v.post("done", "unit", ref, "took", "45")
	v.find("hard in 45m", v.get(""))
	v.post("settings", "pace", "1.5")
	v.post("subject", "subject", "Physics", "action", "never")
	v.post("subject", "subject", "Biology", "action", "rename", "name", "Life")
	v.find("Life.*paused", v.post("subject", "subject", "Life", "action", "paused"))
	v.post("undo")
	v.find("Life.*active", v.get("subjects"))
	v.post("redo")
	s := v.course().Settings
	if s.Pace != 1.5 || s.Exam("Physics") != 0 || s.Subject("Life").State != scheduler.Paused {
		t.Errorf("%+v", s)
	}
	v.post("restore", "file", v.find(`name="file" value="([^"]+)"`, v.get("backups")))
	if log := v.course().Log; len(log) != 0 {
		t.Errorf("the backup from before the day's changes has %v", log)
	}
}

func TestEverySettingHasAControlThatWorks(t *testing.T) {
	v := newVisitor(t)
	v.plan("exam=2027-03-15&daily=2h")
	examples := map[string]string{
		"learn-by": "Physics=2027-02-01", "reserve": "10%", "pause": "2027-01-11..2027-01-13", "missed": "2027-01-05",
		"week-a": "2027-01-04", "start": "2027-01-06", "gaps": "light", "min-reviews": "2", "final": "14d", "max-new": "2",
		"max-reviews": "2", "session": "20m", "learn": "25m", "review": "5m", "pace": "1.5", "any-order": "true",
		"in-order": "true", "assume-done": "true", "count-in": "lessons", "remind": "17:00", "skip": "Physics / Forces",
	}
	for _, s := range setting.All() {
		if s.Label == "" || s.Group == "" {
			t.Errorf("%s has no control", s.Name)
		}
		if formOf(s.Name) != "settings" {
			continue
		}
		v.find(`name="was-`+s.Name+`"`, v.get("settings"))
		if strings.HasPrefix(s.Name, "off-") || strings.HasPrefix(s.Name, "lessons") {
			continue // they need a calendar
		}
		value := examples[s.Name]
		v.post("settings", s.Name, value)
		v.find(`name="was-`+s.Name+`" value="`+regexp.QuoteMeta(cmp.Or(value, "an example"))+`"`, v.get("settings"))
		v.post("settings", "was-"+s.Name, value)
		v.find(`name="was-`+s.Name+`" value=""`, v.get("settings"))
	}
}

func TestExamsAndHolidaysCanBeChangedLater(t *testing.T) {
	v := newVisitor(t)
	v.plan("exam=2027-03-15&daily=2h&mock=2027-02-01&off=2027-01-20..2027-01-22")
	v.post("exams", "subject", "", "subject", "Biology", "subject", "Physics",
		"was-exam-0", "2027-03-15", "was-mock-0", "1 Feb 2027", "mock-0", "8 Feb 2027; 15 Feb 2027",
		"paper-1-0", "Oral", "date-1-0", "2027-03-01", "exam-2", "2027-03-08")
	v.post("time", "from-0", "2027-01-21", "to-0", "2027-01-25", "amount-0", "3h",
		"was-from-0", "2027-01-20", "was-to-0", "2027-01-22", "weekday", "sat", "time-sat", "30")
	c := v.course()
	got := fmt.Sprint(setting.Values(c, "exam"), setting.Values(c, "mock"),
		setting.Values(c, "daily"), setting.Values(c, "off"))
	if got != "[Physics=2027-03-08 Biology / Oral=2027-03-01] [2027-02-08 2027-02-15] "+
		"[2h sat=30m 2027-01-21..2027-01-25=3h] []" {
		t.Error(got)
	}
}

func TestAReadingIsCorrectedInPlace(t *testing.T) {
	v := newVisitor(t)
	page := v.post("read", "text", "Topic,Set\nOptics,x\nLenses,x\nMirrors,x\nOffice hours,y\n")
	id := v.find(`name="upload" value="([^"]+)"`, page)
	v.post("correct", "upload", id, "rows", "", "kind-0", "heading", "learn-1", "45", "name-2", "Curved mirrors",
		"kind-2", "card", "kind-3", "skip")
	v.find("Optics,Lenses,topic,45m\nOptics,Curved mirrors,card,\nOptics,Office hours,skip",
		v.post("correct", "upload", id, "draft", ""))
	v.find("corrections to its rows are gone", v.post("correct", "upload", id, "role-1", "subject", "use", ""))
	if len(v.course().Units) > 0 {
		t.Error("a reading was used unseen")
	}
	v.post("correct", "upload", id, "rows", "", "sections-shown", "", "section", "x", "use", "")
	if units := v.course().Units; len(units) != 3 || units[2].Label() != "x / Mirrors" {
		t.Error(units)
	}
}

func TestALinkPairsOneDeviceOnce(t *testing.T) {
	v := newVisitor(t)
	v.plan("exam=2027-03-15")
	v.phone.server, v.phone.host = new(http.Server), "computer:1" // so that nothing listens
	door := shield([]string{v.phone.host}, v.admit(v.routes(t.Context())))
	visit := func(method, address string, want int) *httptest.ResponseRecorder {
		t.Helper()
		w := httptest.NewRecorder()
		if door.ServeHTTP(w, httptest.NewRequest(method, address, nil)); w.Code != want {
			t.Errorf("%s %s: %d, not %d", method, address, w.Code, want)
		}
		return w
	}
	link := func() string { return v.find(`id="link">([^<]+)`, v.post("phone", "action", "pair")) }
	old := link()
	v.phone.expires = time.Now().Add(-time.Second)
	visit(http.MethodPost, old, http.StatusForbidden)
	fresh := link()
	visit(http.MethodGet, fresh, http.StatusOK)
	own := "http://computer:1" + visit(http.MethodPost, fresh, http.StatusSeeOther).Header().Get("Location")
	visit(http.MethodPost, fresh, http.StatusForbidden)
	visit(http.MethodGet, "http://computer:1"+v.root(), http.StatusForbidden)
	visit(http.MethodPost, own+"stop", http.StatusUnprocessableEntity)
	visit(http.MethodGet, own+"phone", http.StatusUnprocessableEntity)
	if page := visit(http.MethodGet, own+"settings", http.StatusOK).Body.String(); strings.Contains(page, v.feedKey) {
		t.Error("the device sees the feed's key")
	}
	v.post("phone", "action", v.find(`value="(\w+)">Drop it`, v.get("phone")))
	for range mostGuesses - 3 {
		visit(http.MethodGet, own, http.StatusForbidden)
	}
	visit(http.MethodGet, link(), http.StatusTooManyRequests)
}

func TestThePageSaysTopicsAndLeavesNamesAlone(t *testing.T) {
	v := newVisitor(t)
	v.plan("exam=2027-02-15&daily=1h")
	v.find("Year 2 unit 3", v.post("add", "name", "Year 2 unit 3"))
	v.find("Your plan is ready. 4 topics: .* No topic goes unseen", v.post("plan", "fix", "daily=2h"))
	v.find("Not everything fits: 4 topics left out", v.post("plan", "fix", "daily=5m", "best-effort", "true"))
}
