package web

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
)

// newPapers is how many papers can be added to a subject at once.
const newPapers = 3

type examsPage struct {
	Planned  bool
	Subjects []examRow // the first is for all subjects
}

type examRow struct {
	Subject string
	Date    scheduler.Date
	None    bool
	Mocks   string
	Papers  []paperRow
}

// A paperRow with no name is for a new paper.
type paperRow struct {
	scheduler.Paper
	Field string // what its controls' names end in
}

func exams(r *request, sum app.Summary) error {
	c := sum.Course
	names, papers := []string{""}, map[string][]scheduler.Paper{"": nil}
	add := func(p scheduler.Paper) {
		same := func(had scheduler.Paper) bool { return strings.EqualFold(had.Name, p.Name) }
		if !slices.ContainsFunc(papers[p.Subject], same) {
			papers[p.Subject] = append(papers[p.Subject], p)
		}
	}
	for _, p := range c.Settings.Papers {
		add(p)
	}
	named, seen := map[string]bool{"": true}, map[string]bool{"": true}
	for _, u := range app.Kept(c) {
		if !seen[u.Subject] {
			seen[u.Subject], names = true, append(names, u.Subject)
		}
		for _, name := range u.Exams {
			named[u.Subject] = true
			add(scheduler.Paper{Subject: u.Subject, Name: name})
		}
	}
	p := examsPage{Planned: c.Timetable.Made != 0}
	for i, name := range names {
		row := examRowOf(c.Settings, name)
		slices.SortFunc(papers[name], func(a, b scheduler.Paper) int { return strings.Compare(a.Name, b.Name) })
		if !named[name] {
			papers[name] = append(papers[name], make([]scheduler.Paper, newPapers)...)
		}
		for k, paper := range papers[name] {
			row.Papers = append(row.Papers, paperRow{paper, fmt.Sprint(i, "-", k)})
		}
		p.Subjects = append(p.Subjects, row)
	}
	return render(r, "exams", "Exams", p)
}

func examRowOf(s scheduler.Settings, subject string) examRow {
	row := examRow{Subject: subject, None: s.Subject(subject).NoExam}
	for _, e := range s.Exams {
		if e.Subject == subject {
			row.Date = e.Date
		}
	}
	var mocks []string
	for _, m := range s.Mocks {
		if m.Subject == subject {
			mocks = append(mocks, m.Date.Time().Format("2 Jan 2006"))
		}
	}
	row.Mocks = strings.Join(mocks, "; ")
	return row
}

func saveExams(r *request) error {
	var options []message.Option
	add := func(name, of, value string) {
		options = append(options, message.Option{Name: name, Value: of + "=" + cmp.Or(value, "none")})
	}
	for i, subject := range r.Form["subject"] {
		date, dateChanged := r.entered(fmt.Sprint("exam-", i))
		switch none, noneChanged := r.entered(fmt.Sprint("none-", i)); {
		case none != "" && dateChanged && date != "":
			return fmt.Errorf("%s has a date and is ticked as having no exam; keep one of them", subject)
		case none != "" && noneChanged:
			add("exam", subject, "never")
		case dateChanged || noneChanged:
			add("exam", subject, date)
		}
		if mocks, changed := r.entered(fmt.Sprint("mock-", i)); changed {
			for _, date := range append([]string{""}, parse.Names(mocks)...) {
				add("mock", subject, date)
			}
		}
		for k := 0; r.Form.Has(fmt.Sprint("paper-", i, "-", k)); k++ {
			name := parse.Name(r.FormValue(fmt.Sprint("paper-", i, "-", k)))
			if date, changed := r.entered(fmt.Sprint("date-", i, "-", k)); changed {
				add("exam", scheduler.Unit{Subject: subject, Name: cmp.Or(name, fmt.Sprint("Paper ", k+1))}.Label(), date)
			} else if name != "" && !r.Form.Has(fmt.Sprint("was-date-", i, "-", k)) {
				return fmt.Errorf("%s %s has no date; give it one", subject, name)
			}
		}
	}
	return r.save(options, "time")
}
