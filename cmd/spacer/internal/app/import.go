package app

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app/merge"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
	"github.com/spacer/spacer/cmd/spacer/internal/topics"
	"github.com/spacer/spacer/scheduler"
)

// Files are some files of a user's, and how to read them.
type Files struct {
	Folder    string // that the Paths are in, if not the working one
	Paths     []string
	Columns   []string // as ROLE=HEADER
	Sheet     string
	DateOrder string
	Grid      bool
	ByDeck    bool
	Pages     string // of a PDF
	reading.Corrections
	Shown bool // the user sees the whole reading before it is imported
}

func (a *App) tableOptions(f Files) table.Options {
	return table.Options{
		Columns: f.Columns, Sheet: f.Sheet, DateOrder: f.DateOrder, Grid: f.Grid, Encoding: a.Encoding, Today: a.Today,
	}
}

// ReadTopics reads files of topics, and changes nothing.
func (a *App) ReadTopics(f Files) (lists []reading.List, err error) {
	for _, path := range f.Paths {
		if f.Folder != "" {
			path = filepath.Join(f.Folder, path)
		}
		list, err := topics.Topics(path, topics.Options{
			Options: a.tableOptions(f), Corrections: f.Corrections, ByDeck: f.ByDeck, Pages: f.Pages, Shown: f.Shown,
		})
		if err != nil {
			return nil, err
		}
		a.debug("read %s: %d topics; %s", path, len(list.Topics), list.Source)
		lists = append(lists, list)
	}
	return lists, nil
}

// An Import is what was taken from some files.
type Import struct {
	Change
	Lists []reading.List
	Lines []string // on each file
}

// Import adds and updates units, and removes none.
func (a *App) Import(ctx context.Context, f Files) (done Import, err error) {
	if done.Lists, err = a.ReadTopics(f); err != nil {
		return done, err
	}
	done.Change, err = a.change(ctx, theRules, func(c *scheduler.Course) (string, error) {
		done.Lines, err = a.mergeTopics(c, f.Paths, done.Lists)
		a.noticeReading(c.Settings, f, done.Lists)
		return "import " + english.Command(f.Paths), err
	})
	return done, err
}

// Draft reads files for the user to correct, and changes nothing.
func (a *App) Draft(f Files) ([]reading.List, error) {
	f.Shown = true
	lists, err := a.ReadTopics(f)
	a.noticeReading(scheduler.Settings{}, f, lists)
	return lists, err
}

// noticeReading tells of the guesses that were made, and of the effects that would surprise.
func (a *App) noticeReading(s scheduler.Settings, f Files, lists []reading.List) {
	var doubtful []string
	for i, list := range lists {
		notices := append(slices.Clip(list.Notices), Surprises(s, f.Paths[i], list)...)
		for _, m := range notices {
			a.tell(Notice{Message: m, Reading: true})
		}
		if len(notices) > 0 && !list.Progress {
			doubtful = append(doubtful, f.Paths[i])
		}
	}
	if len(doubtful) > 0 && !f.Shown {
		m := message.New("The reading may need correcting.").With(topics.DraftOf("see all of it as a table", doubtful...))
		a.tell(Notice{Message: m, Reading: true})
	}
}

// Surprises tells of the effects of a reading that the user may not expect.
func Surprises(s scheduler.Settings, path string, list reading.List) (found []message.Message) {
	const manyUnits = 100 // more than a course has topics of half an hour
	var tasks, untimed int
	for _, t := range list.Topics {
		if t.Task {
			tasks++
		}
		if t.Learn == 0 && !t.Card && t.Confidence == 0 && t.LastStudied == 0 {
			untimed++
		}
	}
	if tasks*2 > len(list.Topics) && tasks > 1 {
		found = append(found, message.New("%s: %d of %d entries are tasks, and will never be reviewed", path, tasks,
			len(list.Topics)).Set("read them as topics", "column", "kind=none"))
	}
	if learn, _ := s.Costs(scheduler.Unit{}); untimed >= manyUnits && s.Learn == 0 && !s.Slots() {
		found = append(found, message.New("%s gives no lengths, so that is %d topics of %s: %.0f hours before any review",
			path, untimed, english.Length(learn, false), (time.Duration(untimed)*learn).Hours()).
			Do("give them another", message.Plan, message.Option{Name: "learn", Value: "LENGTH"}))
	}
	return found
}

// mergeTopics returns a line on what it took from each file.
func (a *App) mergeTopics(c *scheduler.Course, paths []string, lists []reading.List) (lines []string, err error) {
	if len(lists) == 0 {
		return nil, nil
	}
	tallies, err := merge.Lists(c, lists, a.Today)
	for i, t := range tallies {
		line := paths[i] + ": " + a.Noun.Count(t.Units)
		if t.Subjects > 0 {
			line += " in " + english.Count(t.Subjects, "subject")
		}
		if t.New < t.Units {
			line += fmt.Sprintf(" (%d new, %d updated)", t.New, t.Updated)
		}
		if left := len(lists[i].LeftOut()); left > 0 {
			line += ", and " + english.Count(left, "line") + " left out"
		}
		lines = append(lines, strings.TrimSuffix(line+"; "+lists[i].Source, "; ")+"."+firstUnits(lists[i].Topics))
	}
	return lines, err
}

// firstUnits shows the start of a list, where a wrong reading is soonest seen.
func firstUnits(topics []reading.Topic) string {
	const shown, nameRunes = 3, 40 // about a line in all
	short := func(text string) string {
		runes := []rune(text)
		if len(runes) > nameRunes {
			return string(runes[:nameRunes]) + "…"
		}
		return text
	}
	var units []string
	for _, t := range topics[:min(len(topics), shown)] {
		unit := scheduler.Unit{Subject: short(t.Subject), Name: short(t.Name)}.Label()
		if t.Learn != 0 {
			unit += " (" + english.Length(t.Learn, false) + ")"
		}
		units = append(units, unit)
	}
	if len(units) == 0 {
		return ""
	}
	return " First: " + strings.Join(units, " | ")
}
