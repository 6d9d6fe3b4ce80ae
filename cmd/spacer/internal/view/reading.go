package view

import (
	"io"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/cmd/spacer/internal/topics"
)

type readingJSON struct {
	Columns []columnJSON `json:"columns"`
	LeftOut []lineJSON   `json:"left_out"`
}

type columnJSON struct {
	Header string  `json:"header"`
	Role   *string `json:"role"`
	Number int     `json:"number"`
}

type lineJSON struct {
	Line int    `json:"line"`
	Text string `json:"text"`
	Why  string `json:"why"`
}

func joined(lists []reading.List) (all reading.List) {
	for _, list := range lists {
		all.Append(list)
	}
	return all
}

func jsonOfReading(list reading.List) *readingJSON {
	return &readingJSON{
		Columns: app.Each(list.Columns, func(c reading.Column) columnJSON {
			if c.Role == "" {
				return columnJSON{c.Header, nil, c.Number}
			}
			return columnJSON{c.Header, &c.Role, c.Number}
		}),
		LeftOut: app.Each(list.LeftOut(), func(o reading.Other) lineJSON { return lineJSON{o.Line, o.Text, o.Why} }),
	}
}

// Import shows what was taken from each file.
func (v *View) Import(done app.Import) error {
	last := len(done.Lines) - 1
	for _, line := range done.Lines[:last] {
		v.sayOrNotice("%s", line)
	}
	v.say("%s", done.Lines[last])
	return v.printJSON(changeJSON{done.Lines[last], done.Changed, v.DryRun, jsonOfReading(joined(done.Lists))})
}

// Draft writes readings as a table.
func (v *View) Draft(lists []reading.List, o Output) error {
	all, verb := joined(lists), tense(!v.DryRun, "Wrote", "write")
	if slices.ContainsFunc(all.Topics, func(t reading.Topic) bool { return t.Resume.Last != 0 }) {
		v.noticef("A draft has no place for what has been studied in Anki. To keep that, import the deck itself.")
	}
	if !v.DryRun || !o.ToFile() {
		if err := v.write(o, func(w io.Writer) error { return o.writeCSV(w, topics.Draft(all)) }); err != nil || !o.ToFile() {
			return err
		}
	}
	text := terminal.Words(message.New("%s %s to %s, and %s of the kind skip. Nothing was imported.", verb,
		english.Count(len(all.Topics), "unit"), o.Path, english.Count(len(all.LeftOut()), "line")).
		With(message.Remedy{To: "take it in, once it is right", Action: message.Import, Of: []string{o.Path}}))
	v.say("%s", text)
	return v.printJSON(changeJSON{text, false, v.DryRun, jsonOfReading(all)})
}
