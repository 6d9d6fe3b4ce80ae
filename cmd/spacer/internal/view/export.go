package view

import (
	"io"
	"slices"
	"strconv"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/calendar/ical"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/export/checklist"
	"github.com/spacer/spacer/cmd/spacer/internal/export/printable"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/topics"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/store"
)

// An Export is the timetable, and what some formats need beside it.
type Export struct {
	app.Summary
	Today    scheduler.Date
	Title    string // of a page
	Scheme   bool   // a scheme of work, in csv or html
	Calendar ical.Calendar
}

// Write writes the timetable in the format of an output.
func (e Export) Write(w io.Writer, o Output) error {
	switch {
	case o.Format == "json":
		return writeJSON(w, exportJSON(e.Course, e.Items()))
	case o.Format == "ics":
		return ical.Write(w, e.Calendar)
	case o.Format == "html":
		return printable.Write(w, e.Page())
	case o.Format == "md":
		return checklist.Write(w, e.Page())
	case e.Scheme:
		return o.writeCSV(w, schemeRows(e.Course, e.Items()))
	}
	return o.writeCSV(w, studyRows(e.Items()))
}

// Export writes the timetable to an output.
func (v *View) Export(e Export, o Output) error {
	if e.Course.Timetable.Made == 0 {
		v.noticef(noPlan)
	}
	err := v.write(o, func(w io.Writer) error { return e.Write(w, o) })
	if err != nil || !o.ToFile() {
		return err
	}
	wrote := message.New("Wrote %s to %s.", english.Count(len(e.Agenda), "study"), o.Path)
	return v.Change(app.Change{Message: wrote})
}

type courseJSON struct {
	Settings  map[string][]string `json:"settings"`
	Sequences []sequenceJSON      `json:"gaps"`
	Units     []unitJSON          `json:"units"`
	Studies   []studyJSON         `json:"studies"`
	GaveUp    []lossJSON          `json:"gave_up,omitzero"`
}

type studyJSON struct {
	Date scheduler.Date `json:"date"`
	itemJSON
	Grade string `json:"grade,omitzero"`
}

func exportJSON(c *scheduler.Course, items []store.Item) courseJSON {
	studies := app.Each(items, func(i store.Item) studyJSON {
		return studyJSON{i.Date, jsonOfItem(i), i.Grade.String()}
	})
	return courseJSON{settingsJSON(c), sequencesJSON(c.Sequences), unitsJSON(c, app.Kept(c)), studies, lossesJSON(c)}
}

func studyRows(items []store.Item) [][]string {
	rows := [][]string{{"date", "subject", "unit", "kind", "number", "minutes", "status"}}
	for _, i := range items {
		number, minutes := strconv.Itoa(i.Number), strconv.FormatFloat(english.Minutes(i.Cost), 'f', -1, 64)
		rows = append(rows, []string{
			i.Date.String(), i.Subject, i.Text, english.Kind(i.Study), number, minutes, string(i.Status),
		})
	}
	return rows
}

func schemeRows(c *scheduler.Course, items []store.Item) [][]string {
	rows, namesakes := [][]string{{"lesson", "date", "new", "revisited"}}, map[string]int{}
	for _, u := range c.Units {
		namesakes[parse.NameKey(u.Name)]++
	}
	hasTasks := slices.ContainsFunc(items, func(i store.Item) bool { return i.Task })
	if hasTasks {
		rows[0] = append(rows[0], "once") // so that an audit asks for no revisit
	}
	for date, list := range app.ByDay(items) {
		var cells [2][]string
		var tasks []string
		for _, i := range list {
			name := i.Text
			if namesakes[parse.NameKey(name)] > 1 {
				name = scheduler.Unit{Subject: i.Subject, Name: name}.Label()
			}
			cell := &cells[min(shownNumber(i.Study), 1)]
			if *cell = append(*cell, name); i.Task {
				tasks = append(tasks, name)
			}
		}
		if len(list) > 0 || c.Budget(date) > 0 {
			learned, revisited := topics.JoinNames(cells[0]), topics.JoinNames(cells[1])
			row := []string{strconv.Itoa(len(rows)), date.String(), learned, revisited, topics.JoinNames(tasks)}
			rows = append(rows, row[:len(rows[0])])
		}
	}
	return rows
}
