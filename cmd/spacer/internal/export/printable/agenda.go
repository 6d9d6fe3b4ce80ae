package printable

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/scheduler"
)

const (
	// agendaItems keeps the page of a large deck light enough for a phone. The
	// timeline still shows every study.
	agendaItems = 10_000
	// openItems is how much of today's list shows before the rest is folded.
	openItems = 24
	// previewItems is about as many names as fit on a folded day's line.
	previewItems = 5
)

// An entry is an [Item] in words.
type entry struct {
	Subject, Name, Kind, Cost string
	Number                    int
	Done, Late                bool
}

func (p Plan) entries(items []Item) []entry {
	entries := make([]entry, len(items))
	for i, item := range items {
		entries[i] = entry{
			Subject: terminal.Safe(item.Subject), Name: terminal.Safe(item.Name),
			Kind: cmp.Or(item.Kind, kind(item.Number)), Cost: p.length(item.Cost), Number: max(item.Number, 0),
			Done: item.Status == Done, Late: item.Status == Late,
		}
	}
	return entries
}

// today holds today's list, or the next one if today has none.
type today struct {
	Date, Load, Next, Behind string
	Entries, More            []entry
}

func newToday(p Plan) *today {
	if p.Today == 0 {
		return nil
	}
	t := &today{Date: fullDate(p.Today)}
	behind := 0
	for _, d := range p.Days {
		if d.Date < p.Today {
			for _, item := range d.Items {
				if item.Status != Done {
					behind++
				}
			}
		} else if len(d.Items) > 0 {
			if d.Date == p.Today {
				t.Load = p.loadOf(d)
			} else {
				t.Next = fullDate(d.Date)
			}
			open := min(len(d.Items), openItems)
			t.Entries, t.More = p.entries(d.Items[:open]), p.entries(d.Items[open:])
			break
		}
	}
	if behind > 0 {
		t.Behind = english.Count(behind, "study")
	}
	return t
}

// An agenda lists the lessons: by day, or as a scheme of work.
type agenda struct {
	Lessons []lesson
	Cut     string // which dates are listed, if not all
}

// A lesson is a day that has studies or, in a scheme of work, could have.
type lesson struct {
	ID               scheduler.Date
	Number           int
	Date, Load, Week string
	Today, Over      bool
	StartsWeek       bool
	New, Revisited   []entry
	Preview          []entry
}

func newAgenda(p Plan) agenda {
	days := slices.DeleteFunc(slices.Clone(p.Days), func(d Day) bool {
		return len(d.Items) == 0 && (!p.Scheme || d.Budget <= 0)
	})
	first, end := nearToday(days, p.Today)
	var a agenda
	if end-first < len(days) {
		a.Cut = fmt.Sprintf("%s to %s", fullDate(days[first].Date), fullDate(days[end-1].Date))
	}
	for i := first; i < end; i++ {
		d := days[i]
		l := lesson{
			ID: d.Date, Number: i + 1, Date: dayAndDate(d.Date), Load: p.loadOf(d), Week: d.Week,
			Today: d.Date == p.Today, Over: d.overfull(),
			StartsWeek: i > first && monday(d.Date) != monday(days[i-1].Date),
		}
		for _, e := range p.entries(d.Items) {
			if e.Number == 0 {
				l.New = append(l.New, e)
			} else {
				l.Revisited = append(l.Revisited, e)
			}
		}
		l.Preview = slices.Concat(l.New, l.Revisited)[:min(len(d.Items), previewItems)]
		a.Lessons = append(a.Lessons, l)
	}
	return a
}

// nearToday returns the days that fit [agendaItems], the coming ones first.
func nearToday(days []Day, today scheduler.Date) (first, end int) {
	first = slices.IndexFunc(days, func(d Day) bool { return d.Date >= today })
	if first < 0 {
		first = len(days)
	}
	items := 0
	for end = first; end < len(days) && items < agendaItems; end++ {
		items += len(days[end].Items)
	}
	for ; first > 0 && items < agendaItems; first-- {
		items += len(days[first-1].Items)
	}
	return first, end
}
