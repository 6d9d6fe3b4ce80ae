package web

import (
	"cmp"
	"errors"
	"html/template"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/export/printable"
	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
	"github.com/spacer/spacer/cmd/spacer/internal/view"
	"github.com/spacer/spacer/scheduler"
)

type topicsPage struct {
	Query, Subject, Colour string
	Adding                 bool // what was taught today
	Colours                []choice
	Rows                   []topicRow
	Found                  int
	Skip                   int // rows before these
	Before, Next           int // the Skip of the pages beside this one, or -1
	Subjects               []string
}

type topicRow struct {
	scheduler.Track
	Ref  app.Ref
	Next scheduler.Step
}

func rowOf(t scheduler.Track) topicRow {
	return topicRow{t, app.RefOf(t.Unit.ID, t.Unit.Subject, t.Unit.Name), nextStep(t)}
}

var colours = []choice{
	{"", "Any colour"}, {"red", "Red"}, {"amber", "Amber"}, {"green", "Green"}, {"none", "Not rated"},
}

// found returns the topics that fit the form's search, and all the subjects.
func (r *request) found(sum app.Summary) (tracks []scheduler.Track, subjects []string) {
	words, seen := strings.Fields(parse.NameKey(r.FormValue("q"))), map[string]bool{"": true}
	subject, colour := r.FormValue("of"), r.FormValue("colour")
	for _, t := range sum.Tracks {
		u := t.Unit
		if u.Removed {
			continue
		}
		for _, name := range []string{reading.Section(u.Subject), u.Subject} {
			if !seen[name] {
				seen[name], subjects = true, append(subjects, name)
			}
		}
		if (subject == "" || subject == u.Subject || subject == reading.Section(u.Subject)) &&
			(colour == "" || colour == [...]string{"none", "red", "red", "amber", "green", "green"}[u.Confidence]) &&
			(len(words) == 0 || holdsAll(parse.NameKey(u.Label()), words)) {
			tracks = append(tracks, t)
		}
	}
	return tracks, subjects
}

func listTopics(r *request, sum app.Summary) error {
	p := topicsPage{Query: r.FormValue("q"), Subject: r.FormValue("of"), Colour: r.FormValue("colour"), Colours: colours}
	tracks, subjects := r.found(sum)
	p.Adding = r.Form.Has("add")
	p.Found, p.Subjects = len(tracks), subjects
	p.Skip, p.Before, p.Next = r.paging(p.Found)
	p.Rows = app.Each(tracks[p.Skip:min(p.Skip+mostRows, p.Found)], rowOf)
	return render(r, "topics", "Topics", p)
}

func holdsAll(text string, words []string) bool {
	return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) })
}

type topicPage struct {
	topicRow
	Lines        []string
	Chart        template.HTML
	Fields, Rare []input
}

func topic(r *request, sum app.Summary) error {
	track, err := trackOf(sum, r.ref())
	if err != nil {
		return err
	}
	c, u := sum.Course, track.Unit
	p := topicPage{topicRow: rowOf(track), Lines: view.UnitLines(c, track)}
	p.Fields, p.Rare = unitInputs(c, u)
	if !u.Task {
		if p.Chart, err = printable.RecallChart(view.Curve(c, track, r.app.Today)); err != nil {
			return err
		}
	}
	return render(r, "topic", u.Name, p)
}

// unitInputs returns a control for each field of a unit, with the rare ones apart.
func unitInputs(c *scheduler.Course, u scheduler.Unit) (usual, rare []input) {
	u.Learn, u.Review = c.Settings.Costs(u)
	u.AfterSubjects = append(app.Each(u.After, english.Labels(c)), u.AfterSubjects...)
	usual = []input{
		{Name: "name", Label: "Name", Kind: field.Text, Value: u.Name},
		{Name: "subject", Label: "Subject", Kind: field.Text, Value: u.Subject},
	}
	for _, f := range field.All() {
		in := input{Name: string(f.Name), Label: f.Label, Kind: f.Input, Value: f.Write(&u)}
		if f.Rare {
			rare = append(rare, in)
		} else {
			usual = append(usual, in)
		}
	}
	return usual, rare
}

func (r *request) unitValues() (values app.UnitValues) {
	for _, f := range r.edited("name") {
		values.Name = cmp.Or(strings.TrimSpace(r.FormValue(f.Name)), " ") // an empty name is refused, and not ignored
	}
	for _, f := range r.edited("subject") {
		values.Subject = f.Value
	}
	for _, o := range r.edited(app.Each(field.All(), func(f field.Field) string { return string(f.Name) })...) {
		if field.Name(o.Name) != field.After {
			values.Fields = append(values.Fields, o)
			continue
		}
		for _, name := range parse.Names(o.Value) {
			values.Fields = append(values.Fields, message.Option{Name: o.Name, Value: name})
		}
	}
	return values
}

func add(r *request) error {
	values := r.unitValues()
	switch r.FormValue("as") {
	case "taught":
		values.Taught = true
	case "paper":
		values.Fields = append(values.Fields, message.Option{Name: string(field.Task), Value: "true"})
	}
	done, err := r.app.Add(r.Context(), values)
	return r.changed(r.back(), done, err)
}

func edit(r *request) error {
	done, err := r.app.Edit(r.Context(), r.unit(), r.unitValues())
	if err != nil {
		return err
	}
	was, err := r.ref().In(done.Before)
	if err != nil {
		return err
	}
	return r.changed("topic?unit="+string(rowOf(scheduler.Track{Unit: *done.After.Unit(was.ID)}).Ref), done, nil)
}

// rate is for the topics that are ticked, or with "found" for all that the search finds.
func rate(r *request) error {
	confidence, err := parse.OrNone(r.FormValue("level"), parse.Confidence)
	if err != nil {
		return err
	}
	refs := app.Each(r.Form["unit"], func(ref string) app.Ref { return app.Ref(ref) })
	if r.Form.Has("found") {
		sum, err := r.app.Summary(r.Context())
		if err != nil {
			return err
		}
		tracks, _ := r.found(sum)
		tracks = slices.DeleteFunc(tracks, func(t scheduler.Track) bool { return t.Unit.Task })
		refs = app.Each(tracks, func(t scheduler.Track) app.Ref { return rowOf(t).Ref })
	}
	if len(refs) == 0 {
		return errors.New("tick the topics to rate")
	}
	done, err := r.app.Rate(r.Context(), app.Choice{Refs: refs}, "", confidence)
	return r.changed(r.back(), done, err)
}

func remove(r *request) error {
	done, err := r.app.Remove(r.Context(), r.unit())
	return r.changed("topics", done, err)
}
