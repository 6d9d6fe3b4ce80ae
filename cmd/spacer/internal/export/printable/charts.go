package printable

import (
	"fmt"
	"html/template"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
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
		Levels: recallLevels, Marks: marks(c.Studies, days),
	})
}

// LikelyChart draws the likely range of recall as a band, and the plan's as a line, for a page with the [BaseStyle].
func LikelyChart(path []scheduler.Waypoint, exams []Exam) (template.HTML, error) {
	if len(path) < 2 {
		return "", nil
	}
	first, last := path[0], path[len(path)-1]
	days := newAxis(Plan{Today: first.Date, Exams: exams, Days: []Day{{Date: first.Date}, {Date: last.Date}}})
	var low, high, planned []string
	for _, w := range path {
		point := func(recall float64) string { return fmt.Sprintf("%d.5 %.1f", days.x(w.Date), 100-100*recall) }
		low, high, planned = append(low, point(w.Low)), append(high, point(w.High)), append(planned, point(w.Planned))
	}
	slices.Reverse(low)
	return chart("likely", struct {
		Axis                 axis
		Band, Planned, Words string
		Levels               []tick
	}{
		days, "M" + strings.Join(append(high, low...), "L") + "z", "M" + strings.Join(planned, "L"),
		fmt.Sprintf("On %s: likely %s to %s, and %s by the plan.", last.Date.Time().Format("2 January"),
			english.Percent(last.Low), english.Percent(last.High), english.Percent(last.Planned)),
		recallLevels,
	})
}

var recallLevels = []tick{{0, "100%"}, {25, "75%"}, {50, "50%"}, {75, "25%"}}
