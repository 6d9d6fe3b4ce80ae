package web

import (
	"cmp"
	"html/template"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/export/printable"
	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/view"
	"github.com/spacer/spacer/scheduler"
)

type topicsPage struct {
	Query        string
	Rows         []topicRow
	Found        int
	Skip         int // rows before these
	Before, Next int // the Skip of the pages beside this one, or -1
	Subjects     []string
}

type topicRow struct {
	scheduler.Track
	Ref  app.Ref
	Next scheduler.Step
}

func rowOf(t scheduler.Track) topicRow {
	return topicRow{t, app.RefOf(t.Unit.ID, t.Unit.Subject, t.Unit.Name), nextStep(t)}
}

func topics(r *request) error {
	sum, err := r.app.Summary(r.Context())
	if err != nil {
		return err
	}
	p := topicsPage{Query: r.FormValue("q"), Before: -1, Next: -1}
	p.Skip, _ = strconv.Atoi(r.FormValue("skip"))
	words, subjects := strings.Fields(parse.NameKey(p.Query)), map[string]bool{}
	for _, t := range sum.Tracks {
		if t.Unit.Removed {
			continue
		}
		subjects[t.Unit.Subject] = true
		if len(words) > 0 && !holdsAll(parse.NameKey(t.Unit.Label()), words) {
			continue
		}
		if p.Found >= p.Skip && len(p.Rows) < mostRows {
			p.Rows = append(p.Rows, rowOf(t))
		}
		p.Found++
	}
	if p.Skip > 0 {
		p.Before = max(p.Skip-mostRows, 0)
	}
	if p.Skip+mostRows < p.Found {
		p.Next = p.Skip + mostRows
	}
	p.Subjects = slices.Sorted(maps.Keys(subjects))
	return render(r, http.StatusOK, "topics", "Topics", p)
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

func topic(r *request) error {
	sum, err := r.app.Summary(r.Context())
	if err != nil {
		return err
	}
	track, err := trackOf(sum, r.unit().Ref)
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
	return render(r, http.StatusOK, "topic", u.Name, p)
}

// unitInputs returns a control for each field of a unit, with the rare ones apart.
func unitInputs(c *scheduler.Course, u scheduler.Unit) (usual, rare []input) {
	u.Learn, u.Review = c.Settings.Costs(u)
	u.AfterSubjects = append(app.Each(u.After, english.Labels(c)), u.AfterSubjects...)
	usual = []input{{"name", "Name", field.Text, u.Name}, {"subject", "Subject", field.Text, u.Subject}}
	for _, f := range field.All() {
		in := input{string(f.Name), f.Label, f.Input, f.Write(&u)}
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
	done, err := r.app.Add(r.Context(), r.unitValues())
	return r.changed(r.back(), done, err)
}

func edit(r *request) error {
	done, err := r.app.Edit(r.Context(), r.unit(), r.unitValues())
	if err != nil {
		return err
	}
	was, err := r.unit().Ref.In(done.Before)
	if err != nil {
		return err
	}
	return r.changed("topic?unit="+string(rowOf(scheduler.Track{Unit: *done.After.Unit(was.ID)}).Ref), done, nil)
}

func rate(r *request) error {
	confidence, err := parse.OrNone(r.FormValue("level"), parse.Confidence)
	if err != nil {
		return err
	}
	done, err := r.app.Rate(r.Context(), r.unit(), "", confidence)
	return r.changed(r.back(), done, err)
}

func remove(r *request) error {
	done, err := r.app.Remove(r.Context(), r.unit())
	return r.changed("topics", done, err)
}
