package printable

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
)

// blockRows is half a printed page. A browser lays out only the blocks in
// sight, which keeps tens of thousands of units quick.
const blockRows = 24

type block []row

// A row is a unit's timeline, after the heading of its subject if it is the first.
type row struct {
	Heading    string
	Name, Text string
	Marks      []mark
}

// A mark is an SVG path one unit high, with all of a row's shapes of one class.
type mark struct{ Class, Path string }

func newTimeline(p Plan, a axis) []block {
	if a.Days == 0 {
		return nil
	}
	exams := map[string]string{}
	for _, e := range p.Exams {
		if e.Subject != "" {
			exams[e.Subject] += a.line(e.Date)
		}
	}
	var blocks []block
	subject, lines := "", blockRows
	for _, u := range bySubject(p.Units) {
		if lines >= blockRows {
			blocks, lines = append(blocks, nil), 0
		}
		r := row{Name: terminal.Safe(u.Name), Text: describe(u.Studies), Marks: marks(u.Studies, a)}
		lines++
		if u.Subject != subject {
			subject, r.Heading = u.Subject, terminal.Safe(u.Subject)
			lines++
		}
		if path := exams[u.Subject]; path != "" {
			r.Marks = append(r.Marks, mark{"exam", path})
		}
		blocks[len(blocks)-1] = append(blocks[len(blocks)-1], r)
	}
	return blocks
}

// bySubject keeps subjects in the order that they first come in, after the
// units that have none.
func bySubject(units []Unit) []Unit {
	rank := map[string]int{"": 0}
	for _, u := range units {
		if _, seen := rank[u.Subject]; !seen {
			rank[u.Subject] = len(rank)
		}
	}
	return slices.SortedStableFunc(slices.Values(units), func(a, b Unit) int { return rank[a.Subject] - rank[b.Subject] })
}

func marks(studies []Study, a axis) []mark {
	// In the order of painting; a hole makes a ring of the dot under it.
	classes := [...]string{"window", "review done", "learn done", "review", "learn", "late", "hole"}
	var paths [len(classes)][]byte
	add := func(class, format string, args ...any) {
		i := slices.Index(classes[:], class)
		paths[i] = fmt.Appendf(paths[i], format, args...)
	}
	const dot = "M%d.5 .5h.001" // a line's caps stay round when it is stretched
	for _, s := range studies {
		from, to := max(s.From, a.first), min(s.To, a.last)
		if s.From != 0 && from <= to {
			add("window", "M%d.1 .5H%d.9", a.x(from), a.x(to))
		}
		if !a.holds(s.Date) {
			continue
		}
		class := "review"
		if s.Number <= 0 {
			class = "learn"
		}
		switch s.Status {
		case Done:
			class += " done"
		case Late:
			class = "late"
			add("hole", dot, a.x(s.Date))
		}
		add(class, dot, a.x(s.Date))
	}
	var all []mark
	for i, path := range paths {
		if path != nil {
			all = append(all, mark{classes[i], string(path)})
		}
	}
	return all
}

// describe puts a timeline into words, for a tooltip and for screen readers.
func describe(studies []Study) string {
	if len(studies) == 0 {
		return "not planned"
	}
	lines := make([]string, len(studies))
	for i, s := range studies {
		lines[i] = kind(s.Number) + ": " + shortDate(s.Date)
		if s.From != 0 && s.To != 0 {
			lines[i] += " (" + shortDate(s.From) + "–" + shortDate(s.To) + ")"
		}
		if s.Status == Done || s.Status == Late {
			lines[i] += ", " + s.Status
		}
	}
	return strings.Join(lines, "\n")
}
