package web

import (
	"html/template"
	"slices"
	"time"

	"github.com/spacer/spacer/scheduler"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/export/printable"
	"github.com/spacer/spacer/cmd/spacer/internal/view"
)

type progressPage struct {
	app.Status
	Headline, NoMark string
	Outlook          []string
	Weakest          []topicRow
	Chart, Path      template.HTML
	Choices          []choice // of an exam for the Path
	Chosen           string
	Teaches          bool
	Skipped          int
}

func progress(r *request, sum app.Summary) (err error) {
	p := progressPage{Chosen: r.FormValue("exam"), Teaches: teaches(sum.Course.Settings)}
	var chosen scheduler.Paper
	var marks []printable.Exam
	for _, exam := range examsToCome(sum, r.app.Today) {
		label := english.Exam(exam) + ", " + shortDate(exam.Date)
		if p.Choices = append(p.Choices, choice{label, label}); label == p.Chosen {
			chosen = exam
		}
		if label == p.Chosen || p.Chosen == "" {
			marks = append(marks, printable.Exam{Date: exam.Date})
		}
	}
	if p.Status = sum.Status(r.app.Today, chosen); p.Likely != nil {
		if p.Path, err = printable.LikelyChart(p.Likely.Path, marks); err != nil {
			return err
		}
	}
	p.Headline, _ = view.Headline(p.Status, r.app.Today)
	p.Outlook, p.NoMark = view.Outlook(p.Status, r.app.Noun), view.NoMark
	p.Skipped = len(setting.Values(sum.Course, "skip"))
	p.Weakest = app.Each(p.Status.Weakest, rowOf)
	if p.Chart, err = printable.LoadChart(view.Export{Summary: sum, Today: r.app.Today}.Page()); err != nil {
		return err
	}
	return render(r, "progress", "Progress", p)
}

// examsToCome returns each subject's, by date.
func examsToCome(sum app.Summary, today scheduler.Date) (all []scheduler.Paper) {
	seen := map[scheduler.Paper]bool{}
	for _, t := range sum.Tracks {
		own := app.Each(t.Exams, func(e scheduler.Forecast) scheduler.Paper { return e.Paper })
		if len(own) == 0 {
			own = append(own, scheduler.Paper{Subject: t.Unit.Subject, Date: sum.Course.Settings.Exam(t.Unit.Subject)})
		}
		for _, exam := range own {
			if !seen[exam] && exam.Date > today && sum.Course.Settings.Active(t.Unit) {
				seen[exam], all = true, append(all, exam)
			}
		}
	}
	slices.SortStableFunc(all, func(a, b scheduler.Paper) int { return a.Date.Sub(b.Date) })
	return all
}

// whatIf is a page of its own, since it takes three searches. The script puts it into that of progress.
func whatIf(r *request, _ app.Summary) error {
	others, err := r.app.WhatIf(r.Context(), 15*time.Minute)
	if err != nil {
		return err
	}
	return render(r, "what-if", "More or less time", others)
}
