package web

import (
	"cmp"
	"net/url"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/app/fixes"
	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/scheduler"
)

// News is something that the user is told once, on the next page.
type news struct {
	Text     string
	Also     []string
	Controls []control
	Fixes    []fixes.Fix
	Error    bool
	Result   bool // of the user's own action, which needs no more than a glance
	Moves
}

// A control is a remedy on the page: a link, or else a button that posts, or else a command to type.
type control struct {
	Label, Link, Post, Command string
	Options                    []message.Option // of a new plan
}

// Moves are the first units whose days a change moved.
type Moves struct {
	Shifts []app.Shift
	More   int
}

func movesOf(c app.Change, today scheduler.Date) Moves {
	shifts, all := c.Shifts(today, 30)
	return Moves{shifts, all - len(shifts)}
}

// newsOf puts a message in the page's words.
func (r *request) newsOf(m message.Message) news {
	n := news{Text: r.plain(m.Text), Also: app.Each(m.Also, r.plain)}
	if label := labelOf(m.About.Name); label != "" {
		n.Text = label + ": " + n.Text
	}
	for _, remedy := range m.Remedies {
		c := r.controlFor(remedy)
		same := func(had control) bool { return reflect.DeepEqual(had, c) }
		if remedy.Action != message.Import && !slices.ContainsFunc(n.Controls, same) {
			n.Controls = append(n.Controls, c)
		}
	}
	return n
}

// labelOf returns what the page calls an option.
func labelOf(name string) string {
	if f, ok := field.Named(field.Name(name)); ok {
		return f.Label
	}
	if i := slices.IndexFunc(readingInputs, func(in input) bool { return in.Name == name }); i >= 0 {
		return readingInputs[i].Label
	}
	return cmp.Or(setting.Label(name), strings.ReplaceAll(name, "-", " "))
}

// views are the pages on which an action is done.
var views = map[message.Action]string{
	message.Again: "time", message.Plan: "time", message.Today: "./", message.List: "topics", message.Edit: "topics",
	message.Remove: "topics", message.Move: "calendar", message.Restore: "backups",
	message.PauseSubject: "subjects", message.FinishSubject: "subjects", message.ResumeSubject: "subjects",
	message.RenameSubject: "subjects", message.Subjects: "subjects",
	message.SyncAnki: "anki", message.RestoreAnki: "anki",
}

func (r *request) controlFor(remedy message.Remedy) control {
	c := control{Label: sentence(remedy.To), Link: views[remedy.Action]}
	chosen := len(remedy.Options) > 0 && !slices.ContainsFunc(remedy.Options, message.Option.Open)
	switch {
	case isAboutReading(remedy) && chosen:
		c.Label = strings.TrimSuffix(c.Label+": "+remedy.Options[0].Value, ": true")
		c.Link, c.Post, c.Options = "", "correct?upload="+url.QueryEscape(r.FormValue("upload")), remedy.Options
	case isAboutReading(remedy):
		c.Link = "#how"
	case remedy.Action == message.SyncAnki:
		c.Link, c.Post = "", "anki"
	case len(remedy.Options) > 0 && remedy.Options[0].Name == "deck":
		c.Link = "anki"
	case remedy.Action == message.Undo && chosen:
		c.Post = "undo?future=true"
	case remedy.Action == message.Undo || remedy.Action == message.Redo:
		c.Post = string(remedy.Action)
	case chosen && remedy.Options[0].Name == "verbose":
		c.Link, c.Command = "", "spacer serve "+terminal.Command(remedy)
	case c.Link == "":
		c.Command = terminal.Command(remedy)
	case c.Link == "time" && chosen:
		c.Link, c.Post, c.Options = "", "plan", remedy.Options
	case c.Link == "time" && len(remedy.Options) > 0:
		c.Link = formOf(remedy.Options[0].Name)
	case c.Link == "topics" && len(remedy.Of) > 0:
		c.Link += "?q=" + url.QueryEscape(remedy.Of[0])
	}
	return c
}

func isAboutReading(remedy message.Remedy) bool {
	return isReadingOption(remedy.Without) || len(remedy.Options) > 0 && isReadingOption(remedy.Options[0].Name)
}

// An inbox keeps news across a redirect, for each device by the root of its pages.
type inbox struct {
	sync.Mutex
	unread map[string][]news
}

func (b *inbox) put(root string, more []news) {
	b.Lock()
	defer b.Unlock()
	b.unread[root] = append(b.unread[root], more...)
}

func (b *inbox) take(root string) []news {
	b.Lock()
	defer b.Unlock()
	defer delete(b.unread, root)
	return b.unread[root]
}
