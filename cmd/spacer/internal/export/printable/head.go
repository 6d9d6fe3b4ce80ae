package printable

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
)

// A head is the top of the page.
type head struct {
	Dates   string
	Summary []string
	Figures []figure
	Exams   []figure
	Peak    string
}

type figure struct{ Label, Value string }

func newHead(p Plan) head {
	h := head{Peak: p.length(p.peak())}
	for _, sentence := range p.Summary {
		h.Summary = append(h.Summary, terminal.Safe(sentence))
	}
	if len(p.Days) == 0 {
		return h
	}
	const layout = "2 January 2006"
	h.Dates = p.Days[0].Date.Time().Format(layout) + " – " + p.Days[len(p.Days)-1].Date.Time().Format(layout)
	var studies, done int
	for _, d := range p.Days {
		for _, item := range d.Items {
			studies++
			if item.Status == Done {
				done++
			}
		}
	}
	h.Figures = []figure{
		{"Units", strconv.Itoa(len(p.Units))},
		{"Studies done", fmt.Sprintf("%d of %d", done, studies)},
		{"Busiest day", h.Peak},
	}
	exams := slices.SortedStableFunc(slices.Values(p.Exams), func(a, b Exam) int { return cmp.Compare(a.Date, b.Date) })
	for _, e := range exams {
		h.Exams = append(h.Exams, figure{e.name(), dayAndDate(e.Date)})
	}
	next := slices.IndexFunc(exams, func(e Exam) bool { return e.Date >= p.Today })
	if next >= 0 && p.Today != 0 {
		when := "today"
		days := exams[next].Date.Sub(p.Today)
		if days > 0 {
			when = "in " + english.Count(days, "day")
		}
		h.Figures = append(h.Figures, figure{"Next exam", when})
	}
	return h
}
