package printable

import (
	"fmt"
	"html/template"
	"strings"

	"github.com/spacer/spacer/scheduler"
)

func chart[T any](name string, data T) (template.HTML, error) {
	var html strings.Builder
	err := templates().ExecuteTemplate(&html, name, data)
	return template.HTML(html.String()), err
}

// LoadChart returns the section of the page that has each day's load, for another page with the [BaseStyle].
func LoadChart(p Plan) (template.HTML, error) {
	days := newAxis(p)
	load := newLoadChart(p, days)
	if load == nil {
		return "", nil
	}
	return chart("load", view{Head: newHead(p), Axis: days, Load: load})
}

// A Curve is one unit's recall on each morning from a date on, with its studies.
type Curve struct {
	From, Today scheduler.Date
	Recall      []float64
	Studies     []Study
	Exams       []Exam
}

// RecallChart draws a curve over its studies and their windows, for a page with the [BaseStyle].
func RecallChart(c Curve) (template.HTML, error) {
	last := c.From.Add(len(c.Recall) - 1)
	days := newAxis(Plan{Today: c.Today, Exams: c.Exams, Days: []Day{{Date: c.From}, {Date: last}}})
	points := make([]string, len(c.Recall))
	for i, recall := range c.Recall {
		points[i] = fmt.Sprintf("%d %.1f", i, 100-100*recall)
	}
	now := min(max(c.Today.Sub(c.From), 0), len(points)-1)
	return chart("recall", struct {
		Axis                 axis
		Area, Past, Expected string
		Levels               []tick
		Marks                []mark
	}{
		Axis: days, Area: "M0 100L" + strings.Join(points, "L") + "V100z",
		Past: "M" + strings.Join(points[:now+1], "L"), Expected: "M" + strings.Join(points[now:], "L"),
		Levels: []tick{{0, "100%"}, {25, "75%"}, {50, "50%"}, {75, "25%"}}, Marks: marks(c.Studies, days),
	})
}
