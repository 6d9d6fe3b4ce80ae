package printable

import (
	"bufio"
	"cmp"
	_ "embed" // the page's template and style sheet
	"html/template"
	"io"
	"sync"

	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
)

var (
	//go:embed page.html
	pageSource string
	//go:embed charts.html
	chartsSource string
	// BaseStyle holds the colours, the type and the charts.
	//
	//go:embed base.css
	BaseStyle string
	//go:embed page.css
	screenStyle string
	//go:embed print.css
	printStyle string
)

var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("page").Parse(pageSource + chartsSource))
})

// A view is all that the template shows. A section with nothing in it is nil.
type view struct {
	Title    string
	Style    template.CSS
	Head     head
	Today    *today
	Months   []month
	Axis     axis
	Load     *loadChart
	Agenda   agenda
	Timeline []block
	Scheme   bool
}

// Write writes the page. It holds no script and refers to no other file.
func Write(w io.Writer, p Plan) error {
	days := newAxis(p)
	list := newAgenda(p)
	out := bufio.NewWriter(w)
	err := templates().Execute(out, view{
		Title:    cmp.Or(terminal.Safe(p.Title), "Study plan"),
		Style:    template.CSS(BaseStyle + screenStyle + printStyle),
		Head:     newHead(p),
		Today:    newToday(p),
		Months:   newMonths(p, list),
		Axis:     days,
		Load:     newLoadChart(p, days),
		Agenda:   list,
		Timeline: newTimeline(p, days),
		Scheme:   p.Scheme,
	})
	if err != nil {
		return err
	}
	return out.Flush()
}
