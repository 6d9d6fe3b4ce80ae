package web

import (
	"html/template"
	"net/http"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/export/printable"
	"github.com/spacer/spacer/cmd/spacer/internal/view"
)

type progressPage struct {
	app.Status
	Headline, NoMark string
	Outlook          []string
	Weakest          []topicRow
	Chart            template.HTML
	Feed             string
	Skipped          int
}

func progress(r *request) error {
	sum, ok, err := r.planned()
	if !ok {
		return err
	}
	p := progressPage{Status: sum.Status(r.app.Today), Feed: r.server.Feed()}
	p.Headline, _ = view.Headline(p.Status, r.app.Today)
	p.Outlook, p.NoMark = view.Outlook(p.Status), view.NoMark
	p.Skipped = len(skipped(sum.Course))
	p.Weakest = app.Each(p.Status.Weakest, rowOf)
	if p.Chart, err = printable.LoadChart(view.Export{Summary: sum, Today: r.app.Today}.Page()); err != nil {
		return err
	}
	return render(r, http.StatusOK, "progress", "Progress", p)
}

// whatIf is a page of its own, since it takes three searches. The script puts it into that of progress.
func whatIf(r *request) error {
	if _, ok, err := r.planned(); !ok {
		return err
	}
	others, err := r.app.WhatIf(r.Context(), 15*time.Minute)
	if err != nil {
		return err
	}
	return render(r, http.StatusOK, "what-if", "More or less time", others)
}
