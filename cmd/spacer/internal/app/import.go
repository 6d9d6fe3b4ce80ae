package app

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/app/merge"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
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
		list, err := topics.Topics(path, topics.Options{Options: a.tableOptions(f), ByDeck: f.ByDeck})
		if err != nil {
			return nil, err
		}
		a.debug("read %s: %d topics; %s", path, len(list.Topics), list.Source)
		lists = append(lists, list)
	}
	return lists, nil
}

// Import adds and updates units, and removes none. It returns a line on what it took from each file.
func (a *App) Import(ctx context.Context, f Files) (done Change, lines []string, err error) {
	lists, err := a.ReadTopics(f)
	if err != nil {
		return done, nil, err
	}
	done, err = a.change(ctx, theRules, func(c *scheduler.Course) (string, error) {
		lines, err = a.mergeTopics(c, f.Paths, lists)
		return "import " + english.Command(f.Paths), err
	})
	return done, lines, err
}

// mergeTopics returns a line on what it took from each file.
func (a *App) mergeTopics(c *scheduler.Course, paths []string, lists []reading.List) (lines []string, err error) {
	if len(lists) == 0 {
		return nil, nil
	}
	tallies, err := merge.Lists(c, lists, a.Today)
	for i, t := range tallies {
		line := paths[i] + ": " + english.Count(t.Units, "unit")
		if t.Subjects > 0 {
			line += " in " + english.Count(t.Subjects, "subject")
		}
		if t.New < t.Units {
			line += fmt.Sprintf(" (%d new, %d updated)", t.New, t.Updated)
		}
		lines = append(lines, strings.TrimSuffix(line+"; "+lists[i].Source, "; ")+"."+firstUnits(lists[i].Topics))
		for _, m := range lists[i].Notices {
			a.tell(Notice{Message: m, Reading: true})
		}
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
		unit := short(t.Name)
		if t.Subject != "" {
			unit = short(t.Subject) + " / " + unit
		}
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
