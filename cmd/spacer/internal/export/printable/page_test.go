package printable

import (
	"io"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/spacer/spacer/scheduler"
)

// may returns a date of May 2027, whose 3rd is a Monday.
func may(date int) scheduler.Date { return scheduler.NewDate(2027, time.May, date) }

// sample has a day that is done, a day off, an empty day and an overfull one.
func sample(subject, name string) Plan {
	const m = time.Minute
	return Plan{
		Title: name, Summary: []string{name}, Today: may(6),
		Days: []Day{
			{may(3), 60 * m, 30 * m, []Item{{subject, name, 0, 30 * m, Done, ""}}, ""},
			{Date: may(4)},
			{Date: may(5), Budget: 60 * m},
			{may(6), 5 * m, 10 * m, []Item{{subject, name, 1, 10 * m, Late, ""}}, ""},
		},
		Units: []Unit{{subject, name, []Study{{Date: may(3), Status: Done}, {may(6), may(4), may(5), 1, Late}}}},
		Exams: []Exam{{Subject: subject, Date: may(8)}},
	}
}

func render(t *testing.T, p Plan, wants ...string) string {
	t.Helper()
	var out strings.Builder
	if err := Write(&out, p); err != nil {
		t.Fatal(err)
	}
	for _, want := range wants {
		if !strings.Contains(out.String(), want) {
			t.Errorf("the page lacks %s", want)
		}
	}
	for _, unwanted := range []string{"<script", "<img", "<link", "url(", "@import", "\x1b", "NaN", "Inf", "ZgotmplZ"} {
		if strings.Contains(out.String(), unwanted) {
			t.Errorf("the page holds %q", unwanted)
		}
	}
	return out.String()
}

func TestSections(t *testing.T) {
	render(t, sample("Biology", "Cells"),
		"<dd>1 of 2</dd>", "<dd>in 2 days</dd>",
		"Thursday 6 May 2027 · 10m of 5m", "review 1 · <em>late</em>",
		`--first:6`, `class="h5" title="Mon 3 May: 30m of 1h" href="#d2027-05-03"`, `id="d2027-05-03"`,
		`class="off" title="Tue 4 May: day off"`, `class="over now"`, `title="Sat 8 May · Exam: Biology"`,
		`<path class="over" d="M3.1 92.1V84.3h0.8V92.1z"/>`,
		`<path class="window" d="M1.1 .5H2.9"/>`, `<path class="late" d="M3.5 .5h.001"/>`,
		"review 1: 6 May (4 May–5 May), late")
}

func TestEachPaperHasItsLineInTheTimeline(t *testing.T) {
	p := sample("Biology", "Cells")
	p.Exams = []Exam{{"Biology", may(7), "Paper 1"}, {"Biology", may(8), "Paper 2"}}
	a := newAxis(p)
	render(t, p, "Exam: Biology Paper 1", `<path class="exam" d="`+a.line(may(7))+a.line(may(8))+`"/>`)
}

func TestToday(t *testing.T) {
	p := sample("", "Cells")
	p.Today = may(4)
	render(t, p, "Nothing to study today. Next, on Thursday 6 May 2027")
	p.Today = may(20)
	render(t, p, "nothing is planned after it", "Not done from earlier days: 1 study.")
}

func TestSchemeHasARowForEachLesson(t *testing.T) {
	p := sample("", "Cells")
	p.Scheme, p.Slots = true, true
	html := render(t, p, "<span>2</span> Wed 5 May", `class="warn">10 of 5 slots`,
		`<td class="learn"><ul><li><bdi>Cells`, `<td class="review"><ul><li><bdi>Cells`)
	if rows := strings.Count(html, "<tr id="); rows != 3 {
		t.Errorf("got %d lessons, want 3", rows)
	}
}

func TestNamesStayText(t *testing.T) {
	for name, want := range map[string]string{
		"</title><script>alert(1)</script>": "&lt;/title&gt;&lt;script&gt;alert(1)&lt;/script&gt;",
		`"><img src=x>`:                     "&#34;&gt;&lt;img src=x&gt;",
		"=a,b;c&amp;{{.}}":                  "=a,b;c&amp;amp;{{.}}",
		"two\r\nlines":                      "two lines",
		"\x1b[31mred":                       "␛[31mred",
		"漢字 👩‍🔬":                            "漢字 👩‍🔬",
	} {
		p := sample(name, name)
		for _, p.Scheme = range []bool{false, true} {
			render(t, p, "<title>"+want+"</title>", "<b>"+want+"</b>", "<h3>"+want+"</h3>", `title="`+want+`"`)
		}
	}
}

func TestOddPlans(t *testing.T) {
	for _, p := range []Plan{
		{},
		{Today: may(1), Scheme: true, Units: []Unit{{Name: "a"}}, Exams: []Exam{{Date: may(3)}}},
		{Days: []Day{{Date: may(1)}}, Units: []Unit{{Name: "a"}}, Exams: []Exam{{Date: may(900_000)}}},
		{Days: []Day{{Date: may(1), Budget: math.MaxInt64, Load: 1}, {Date: may(2), Budget: -1, Load: -1}}},
		{Days: []Day{{Date: may(1), Budget: math.MaxInt64, Load: math.MaxInt64}}, Slots: true},
	} {
		render(t, p, "<h1>Study plan</h1>")
	}
}

func TestLargePlanListsTheDaysNearToday(t *testing.T) {
	p := Plan{Today: may(11)}
	items := make([]Item, agendaItems/2)
	for i := range 20 {
		p.Days = append(p.Days, Day{Date: may(1 + i), Items: items})
	}
	html := render(t, p, "lists only Tuesday 11 May 2027 to Wednesday 12 May 2027", "<summary>4976 more</summary>")
	if links := strings.Count(html, `href="#d2`); links != 2 {
		t.Errorf("got %d links to days, want 2", links)
	}
}

func TestWriteReportsAClosedPipe(t *testing.T) {
	r, w := io.Pipe()
	_ = r.Close()
	if Write(w, Plan{}) == nil {
		t.Error("no error")
	}
}
