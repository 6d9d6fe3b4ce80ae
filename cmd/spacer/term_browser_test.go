//go:build programs

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

// These tests live whole terms in the browser. The only command that they run is serve, once for each day.

// sleep stops spacer from its page, and starts it some days later. The bookmark leads to it again.
func (b *tab) sleep(days int) {
	b.Helper()
	b.open("settings")
	b.click("#stop")
	b.sees("spacer has stopped")
	b.check(b.cmd.Wait())
	b.today = b.today.Add(days)
	bookmark := b.address
	b.site = b.serveOn(b.match(`:(\d+)/`, bookmark))
	b.do(chromedp.Navigate(bookmark))
}

func (b tab) has(selector string) bool {
	return evaluate[bool](b, fmt.Sprintf("!!document.querySelector(%q)", selector))
}

func (b tab) text() string { return evaluate[string](b, "document.body.innerText") }

// change clicks a button, and waits for the course to change.
func (b tab) change(selector string) {
	b.Helper()
	before := b.read("#page", "data-version")
	b.click(selector)
	b.until(fmt.Sprintf(`document.querySelector("#page").dataset.version != %q`, before))
}

var jargon = regexp.MustCompile(`\s--[a-z]|\bwindows?\b|\d units?\b|best.effort|least number|light gaps|spacer plan`)

// study does each day's list until a date.
func (b *tab) study(until string) {
	b.Helper()
	for ; b.today.String() < until; b.sleep(1) {
		if word := jargon.FindString(b.text()); word != "" {
			b.Errorf("%s: the page says %q in\n%s", b.today, word, b.text())
		}
		if b.has("#all") {
			b.change("#all")
			b.sees("Done for today")
		}
	}
}

func (b tab) paste(topics, count string) {
	b.Helper()
	b.open("start")
	b.fill("textarea", topics)
	b.click("#read")
	b.sees(count)
}

// likely returns the low end of the range that Progress leads with.
func (b tab) likely() int {
	b.Helper()
	b.open("progress")
	low, _ := strconv.Atoi(b.match(`(\d+)% to \d+% on exam day`, b.text()))
	return low
}

const schoolCalendar = `BEGIN:VCALENDAR
BEGIN:VEVENT
UID:a
SUMMARY:Winter holiday
DTSTART;VALUE=DATE:20270125
DTEND;VALUE=DATE:20270130
END:VEVENT
BEGIN:VEVENT
UID:b
SUMMARY:Fees due
DTSTART;VALUE=DATE:20270112
END:VEVENT
END:VCALENDAR
`

func TestBrowserAPupilWithEighteenPapers(t *testing.T) {
	t.Parallel()
	b := newUser(t).browse()
	subjects := strings.Fields("Biology Chemistry Physics Maths English History Geography French Computing")
	topics := "Subject\tTopic\tPaper\tRAG\tTeacher\n"
	for i := range 150 {
		topics += fmt.Sprintf("%s\tTheme %c%c\tPaper %d\t%s\tX\n", subjects[i*9/150], 'A'+i/26, 'a'+i%26, 1+i%2,
			[]string{"red", "amber", "green"}[i%3])
	}
	b.paste(topics+"Computing\tOffice hours\t\t\tX\n", "151 topics")
	b.fill("#name-0", "Cell division")
	b.audit("reading")
	b.click("#next")
	b.fill("#kind-150", "skip")
	b.click("#use")
	b.sees("Took in 150 topics")
	first := b.today.Add(35)
	for paper := range 18 {
		b.fill(fmt.Sprintf("[name=date-%d-%d]", 1+paper%9, paper/9), first.Add(paper).String())
	}
	b.fill("[name=mock-4]", "25 January")
	b.audit("exams")
	b.click("#save")
	b.fill("#daily", "2h")
	b.fill("[name=time-sat]", "3h")
	b.click("[name=off-sun]")
	calendar := filepath.Join(t.TempDir(), "school.ics")
	b.check(os.WriteFile(calendar, []byte(schoolCalendar), 0o600))
	b.do(chromedp.SetUploadFiles(chromedp.CSS("[name=calendar]"), []string{calendar}))
	b.click("#stay")
	b.sees("Which of these are holidays?")
	b.audit("events")
	b.fill("[name=amount]", "4h")
	b.click("#save")
	if got := b.read("[name=from-0]", "value") + b.read("[name=amount-0]", "value"); got != "2027-01-254h" {
		t.Errorf("the holiday is %s", got)
	}
	b.audit("time")
	b.click("#make")
	b.sees("Your plan is ready")
	b.sees("In 21 days Maths mock")
	b.audit("pupil-today")

	b.study("2027-01-18")
	b.open("topics?of=French&colour=red")
	b.sees("6 topics")
	b.click("#found")
	b.change("#all-amber")
	b.sees("0 topics")
	b.open("topics?add")
	b.fill("#new-name", "June paper")
	b.fill("[name=subject]", "Maths")
	b.click("[value=paper]")
	b.change("#add")
	b.audit("pupil-topics")
	if low := b.likely(); low < 80 {
		t.Errorf("a steady pupil is told %d%%", low)
	}
	b.audit("pupil-progress")
	b.fill("#exam", "French Paper 1, Mon 15 Feb")
	b.click("#show")
	b.sees("On 15 February: likely")
	b.open("calendar")
	b.audit("pupil-calendar")
	b.open("")
	b.study(first.String())
	b.sees("Today Biology Paper 1")
	b.study(first.Add(18).String())
	b.sees("No more studies are planned")
}

func TestBrowserAStudentOverTwoTerms(t *testing.T) {
	t.Parallel()
	b := newUser(t).browse()
	lectures := func(subject string) (rows string) {
		for week := range 3 {
			rows += fmt.Sprintf("%s\t%s part %c\t%s\n", subject, subject, 'A'+week, b.today.Add(7*week))
		}
		return rows
	}
	b.paste("Course\tLecture\tDate\n"+lectures("Algebra")+"Spanish\tGreetings\t\nSpanish\tPast tenses\t\n", "5 topics")
	b.fill("[name=role-2]", "earliest")
	b.click("#again")
	b.at("[name=earliest-0]")
	b.click("#use")
	b.fill("#exam-1", "2027-02-01")
	b.click("[name=none-2]")
	b.click("#save")
	b.fill("#daily", "1h")
	b.click("#make")
	b.sees("Your plan is ready")
	b.study("2027-01-13")
	b.click("[href='topics?add=taught']")
	b.fill("#new-name", "Guest lecture")
	b.fill("[name=subject]", "Algebra")
	b.change("#add")
	b.until(`/Guest lecture\s+Algebra · review 1 on \w+ 1[4-6] Jan/.test(document.body.innerText)`)
	b.open("")
	b.study("2027-02-02")
	b.sees("The last exam in Algebra is over")
	b.open("subjects")
	b.change("[value=finished]")

	b.paste("Course\tLecture\tEarliest\n"+lectures("Analysis"), "3 topics")
	b.click("#use")
	b.fill("#exam-3", "2027-03-01")
	b.click("#save")
	b.sees("Your plan is ready")
	b.sees("Analysis part A")
	b.study("2027-03-02")
	b.open("topics")
	for _, want := range []string{`Analysis part C\s+Analysis · nothing planned\s+9\d%`, `Greetings\s+Spanish · review`} {
		b.match("("+want+")", b.text())
	}
}

func TestBrowserASlowAdultWhoStops(t *testing.T) {
	t.Parallel()
	b := newUser(t).browse()
	topics := "Book-keeping:\n"
	for i := range 12 {
		topics += fmt.Sprintf("Ledger %c\n", 'A'+i)
	}
	b.paste(topics, "12 topics")
	b.click("#use")
	b.fill("#exam-0", "2027-03-01")
	b.click("#save")
	b.fill("#daily", "90m")
	b.click("#make")
	b.sees("Your plan is ready")
	// The timer's clock is moved on by half as long again as each study should take.
	for range 5 {
		for b.has("[aria-label=Planned] .timer") {
			b.click("[aria-label=Planned] .timer")
			b.until(`document.querySelector(".timer[aria-pressed=true]")`)
			evaluate[bool](b, `{
				const timer = JSON.parse(localStorage["spacer-timer"]);
				timer.started -= (document.querySelector(".timer").closest(".learn") ? 45 : 15) * 60000;
				localStorage["spacer-timer"] = JSON.stringify(timer); true}`)
			b.change("li:has(.timer[aria-pressed=true]) [value=hard]")
		}
		b.sleep(1)
	}
	b.open("progress")
	b.sees("at 1.5 times the given lengths")

	// A day's work is logged a day late, and its grade is corrected.
	b.sleep(1)
	b.click("#earlier")
	b.sees("What did you do that day?")
	b.change("[value=easy]")
	b.click(".change summary")
	b.audit("earlier-day")
	b.change(".change [value=again]")
	b.until(`document.querySelector(".change summary").innerText.startsWith("again")`)

	b.sleep(14)
	b.sees("missed")
	b.audit("back")
	b.open("time")
	b.fill("[action=pause] [name=from]", "2027-01-10")
	b.fill("[action=pause] [name=to]", "2027-01-23")
	b.change("#pause")
	b.change("#undo")
	b.change("#redo")
	b.open("")
	b.study("2027-02-22")
	if low := b.likely(); low < 60 {
		t.Errorf("after catching up, the adult is told %d%%", low)
	}
	b.open("")
	b.study("2027-03-02")
	b.sees("No more studies are planned")
}
