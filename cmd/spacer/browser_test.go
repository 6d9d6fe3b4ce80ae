//go:build programs

package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

var screenshots = flag.String("screenshots", "", "a folder for a picture of each view in the browser")

// A tab is a site in Chromium. Anything that the page logs, as for a broken script or policy, fails the test.
type tab struct {
	*site
	ctx context.Context
}

func (u *user) browse() tab {
	path, err := exec.LookPath("chromium")
	if err != nil {
		u.Fatalf("%v; install the package chromium", err)
	}
	options := []chromedp.ExecAllocatorOption{chromedp.ExecPath(path), chromedp.Headless, chromedp.NoFirstRun}
	for _, off := range []string{"gpu", "quic", "background-networking", "component-update", "sync", "dev-shm-usage"} {
		options = append(options, chromedp.Flag("disable-"+off, true))
	}
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, stop := context.WithTimeout(context.Background(), 9*time.Minute)
	ctx, end := chromedp.NewExecAllocator(ctx, options...)
	ctx, leave := chromedp.NewContext(ctx)
	b := tab{u.serve(), ctx}
	u.Cleanup(func() { leave(); end(); stop() })
	b.do(chromedp.EmulateViewport(1280, 860))
	u.check(chromedp.Listen(ctx, func(event any) {
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			u.Errorf("the script failed: %+v", e.ExceptionDetails.Exception)
		case *log.EventEntryAdded:
			if e.Entry.Source != "network" { // which reports each refusal's status
				u.Errorf("the browser says: %s", e.Entry.Text)
			}
		}
	}))
	b.open("")
	return b
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	b.check(chromedp.Do(b.ctx, steps...))
}

func evaluate[T any](b tab, script string) T {
	b.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	b.check(err)
	return value
}

func (b tab) open(page string) { b.do(chromedp.Navigate(b.address + page)) }

// until waits for a condition by asking, since the policy forbids the evaluation that chromedp's own polling uses.
func (b tab) until(condition string) {
	b.Helper()
	for deadline := time.Now().Add(time.Minute); !evaluate[bool](b, "!!("+condition+")"); {
		if time.Now().After(deadline) {
			b.Fatalf("never %s in\n%s", condition, evaluate[string](b, "document.body.innerText"))
		}
		time.Sleep(20 * time.Millisecond)
	}
}

func (b tab) sees(text string) {
	b.Helper()
	b.until(fmt.Sprintf("document.body.innerText.includes(%q)", text))
}

// at returns the middle of the first element that a selector finds, once it is in sight.
func (b tab) at(selector string) (x, y float64) {
	b.Helper()
	b.until(fmt.Sprintf("document.querySelector(%q)", selector))
	point := evaluate[[2]float64](b, fmt.Sprintf(`{
		const element = document.querySelector(%q);
		element.scrollIntoView({block: "nearest"});
		const box = element.getBoundingClientRect();
		[box.x + box.width / 2, box.y + box.height / 2]}`, selector))
	return point[0], point[1]
}

func (b tab) click(selector string) { b.Helper(); b.do(chromedp.MouseClickXY(b.at(selector))) }
func (b tab) tap(selector string)   { b.Helper(); b.do(chromedp.TapXY(b.at(selector))) }
func (b tab) press(keys string)     { b.do(chromedp.KeyEvent(keys)) }

func (b tab) fill(selector, value string) {
	b.Helper()
	b.at(selector)
	evaluate[string](b, fmt.Sprintf("document.querySelector(%q).value = %q", selector, value))
}

func (b tab) read(selector, attribute string) string {
	b.Helper()
	b.until(fmt.Sprintf("document.querySelector(%q)", selector))
	return evaluate[string](b, fmt.Sprintf("document.querySelector(%q).getAttribute(%q)", selector, attribute))
}

// audit runs axe-core on the page as it stands: wide and narrow, and light and dark.
func (b tab) audit(view string) {
	b.Helper()
	axe, err := os.ReadFile("../../.ci/node_modules/axe-core/axe.min.js")
	if err != nil {
		b.Fatalf("%v; .ci/run installs it", err)
	}
	evaluate[bool](b, "if (!window.axe) {"+string(axe)+"\n}; true")
	for _, scheme := range []string{"dark", "light"} {
		_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
			Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
		})
		b.check(err)
		for _, width := range []int64{390, 1280} {
			b.do(chromedp.EmulateViewport(width, 860))
			faults := evaluate[[]string](b, `axe.run({preload: false}).then(found => found.violations
				.map(v => v.id + ": " + v.nodes[0].html + v.nodes[0].failureSummary))`)
			if len(faults) > 0 || evaluate[int64](b, "document.documentElement.scrollWidth") > width {
				b.Errorf("%s, %s at %d pixels, is too wide or has faults: %q", view, scheme, width, faults)
			}
			if *screenshots != "" {
				picture, err := chromedp.Run(b.ctx, chromedp.FullScreenshot(100))
				name := fmt.Sprintf("%s-%s-%d.png", view, scheme, width)
				b.check(errors.Join(err, os.WriteFile(filepath.Join(*screenshots, name), picture, 0o600)))
			}
		}
	}
}

func TestBrowserFromNothingToALoggedStudy(t *testing.T) {
	b := newUser(t).browse()
	b.sees("What do you have to learn?")
	b.audit("start")
	topics, err := os.ReadFile("../../examples/biology.csv")
	b.check(err)
	b.fill("textarea", string(topics))
	b.click("#read")
	b.sees("60 topics")
	b.click("#use")
	b.fill("#exam-0", "2027-03-15")
	b.click("#save")
	b.fill("#daily", "lots")
	b.click("#make")
	b.sees(`"lots"`)
	b.fill("#daily", "30m")
	b.click("#make")
	b.sees("It can't be done, and that is proved")
	b.audit("impossible")
	b.click("button[name=fix]")
	b.sees("Your plan is ready")
	b.holds(b.must("settings"), "2027-03-15")

	logged := func(want int) {
		t.Helper()
		b.until(fmt.Sprintf("document.querySelectorAll('li.done').length == %d", want))
		if got := strings.Count(b.must("export"), ",done"); got != want {
			t.Fatalf("%d studies are logged, not %d", got, want)
		}
	}
	x, y := b.at("[value=hard]")
	b.do(chromedp.MouseClickXY(x, y), chromedp.MouseClickXY(x, y, chromedp.ClickCount(2)))
	logged(1)
	b.sees("graded hard")
	b.press("4")
	logged(2)
	b.sees("graded easy")
	b.click("#undo")
	logged(1)
	b.must("done", "--all")
	b.sees("Done for today")
}

func biologyUser(t *testing.T) *user {
	u := newUser(t)
	u.must("plan", "../../examples/biology.csv", "--exam", "+10w", "--daily", "90m", "--off", "sun")
	for range 8 {
		u.must("done", "--all")
		u.today++
	}
	return u
}

func TestBrowserMovesAStudy(t *testing.T) {
	b := biologyUser(t).browse()
	const chip = ".now ~ li .movable.review"
	b.open("calendar")
	b.audit("calendar")
	evaluate[bool](b, `document.querySelector(".now .date").focus(); true`)
	b.press(kb.ArrowDown + kb.ArrowRight)
	b.until(`document.activeElement.id == "day-2027-01-20" &&
		document.querySelectorAll(".date[tabindex='0']").length == 1`)
	b.open(b.read(chip, "href"))
	b.until(`!document.querySelector("[data-fill]")`)
	lit := b.read("li.free, li.tight", "data-date")
	b.audit("holding")
	b.open("calendar")
	accepted := func(how string) {
		t.Helper()
		b.sees("Pinned")
		if list := b.must("list", "--json"); strings.Count(list, `"pin":"`+lit) != 1 {
			t.Fatalf("after %s, nothing is pinned to %s", how, lit)
		}
		b.must("undo")
		b.open("calendar")
	}

	toX, toY := b.at("[data-date='" + lit + "']")
	x, y := b.at(chip)
	b.do(chromedp.MouseEvent("mousePressed", x, y, chromedp.ButtonLeft), chromedp.MouseEvent("mouseMoved", toX, toY))
	b.sees("the days that are lit")
	b.do(chromedp.MouseEvent("mouseReleased", toX, toY, chromedp.ButtonLeft))
	b.sees("Move it to")
	b.audit("dropped")
	if strings.Contains(b.must("list", "--json"), `"pin"`) {
		t.Fatal("it moved before that was accepted")
	}
	b.click("#accept")
	accepted("a drag")

	for _, selector := range []string{chip, ".holding #day-" + lit, "#accept"} {
		b.at(selector)
		evaluate[bool](b, fmt.Sprintf("document.querySelector(%q).focus(); true", selector))
		b.press("\r")
	}
	accepted("keys")

	pick := b.read(chip, "href")
	b.do(chromedp.EmulateViewport(360, 860, chromedp.EmulateTouch))
	for _, selector := range []string{
		".now ~ li:has(.movable.review) a.date", "#panel [href='" + pick + "']", ".holding #day-" + lit, "#accept",
	} {
		b.tap(selector)
	}
	accepted("taps")

	b.tap(".now + li a.date")
	b.sees("Wednesday 13 January")
	b.at("#off")
	b.audit("day")
	b.click("#off")
	b.until("document.querySelector('.now + li.closed')")
	b.holds(b.must("settings"), "2027-01-13")
}

func TestBrowserShowsEachView(t *testing.T) {
	u := biologyUser(t)
	u.today += 2
	b := u.browse()
	b.click(".news summary")
	b.sees("→")
	b.audit("missed")
	b.press("u")
	b.sees("Your last change, on") // nothing of another day is undone unasked
	b.click("#undo")
	b.press("jk")
	b.until(`document.activeElement.matches(".studies > :first-child [value=good]")`)
	b.press("\r")
	b.sees("Logged")
	b.until(`document.activeElement.matches(".done + .current [value=good]")`)
	b.open("")
	b.audit("today")
	b.fill("#time", "20")
	b.click(".inline button")
	// Whatever the timetable, the list fits the time, and what is done of it is not filled up again.
	const toGo = `(parseInt(document.querySelector("h1").innerText) || 0)`
	b.sees("All of today")
	minutes := evaluate[int](b, toGo)
	if minutes < 5 || minutes > 20 {
		t.Fatalf("%d minutes to go, of 20", minutes)
	}
	b.sees(fmt.Sprint(minutes, "m to go"))
	b.press("3")
	b.until(fmt.Sprint(toGo, " < ", minutes))
	b.click("[href=topics]")
	b.sees("60 topics")
	b.audit("topics")
	b.fill("#q", "cells osm")
	b.click("#search")
	b.sees("1 topic")
	b.click(".amber")
	b.sees("Osmosis 3 of 5 (amber)")
	b.click(".studies a")
	b.fill("[action=edit] [name=review]", "7m")
	b.click("#save")
	b.sees("7m to review")
	b.click("#remove")
	b.sees("59 topics")
	for _, want := range []string{"removed or renamed", "0 topics"} {
		evaluate[bool](b, "history.back(); true")
		b.sees(want)
	}
	b.open("topic?unit=" + b.ref("glycolysis"))
	b.audit("topic")
	b.click("[href=progress]")
	b.sees("every review fits")
	b.audit("progress")
	b.click("[href=subjects]")
	b.sees("Time stands still")
	b.click("[value=paused]")
	b.sees("Resume")
	b.audit("subjects")
	for _, view := range []string{"backups", "anki", "phone", "settings"} {
		b.open(view)
		evaluate[bool](b, `document.querySelectorAll("main details").forEach(d => d.open = true); true`)
		b.audit(view)
	}
}

func TestBrowserShowsNamesAsText(t *testing.T) {
	const name = `<img src=x onerror=alert(1)>"'&amp;{{.}}</textarea><script>alert(2)</script>`
	b := newUser(t).browse()
	b.fill("textarea", "name\tsubject\n"+name+"\t<b>bold</b>\n"+strings.Repeat("W", 300)+"\t\u202eright to left")
	b.click("#read")
	if got := b.read("#name-0", "value"); got != name {
		t.Errorf("the reading has %q", got)
	}
	b.click("#use")
	b.fill("#exam-0", "2027-02-01")
	b.click("#save")
	b.click("#make")
	b.sees("Your plan is ready")
	ref := b.ref("onerror")
	b.post("done", "unit", ref)
	for _, page := range []string{
		"", "calendar?day=today", "calendar?unit=" + ref, "topics", "topic?unit=" + ref, "progress",
	} {
		b.open(page)
		b.sees(name)
		if n := evaluate[int](b, "document.querySelectorAll('main img, body script, bdi b').length"); n > 0 {
			t.Errorf("%s has %d elements of the user's", page, n)
		}
		b.audit("names")
	}
}
