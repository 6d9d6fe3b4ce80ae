package web

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/app/fixes"
	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/view"
	"github.com/spacer/spacer/spacing"
)

// A refusal is a plan that was asked for and not found.
type refusal struct {
	Proved bool
	Reason string
	Fixes  []fixes.Fix
}

// formOf returns the page that has a setting's control.
func formOf(name string) string {
	for _, s := range setting.All() {
		if s.Name == name && s.Group == setting.Exams {
			return "exams"
		} else if s.Name == name && s.Group != setting.Hours {
			return "settings"
		}
	}
	return "time"
}

func plan(r *request) error { return r.plan(nil) }

// asked returns the options of an earlier refusal, those of the form, and those of the button of a fix.
func (r *request) asked(options []message.Option) ([]message.Option, error) {
	before, errBefore := decodeOptions(r.FormValue("asked"), setting.Exists)
	fix, errFix := decodeOptions(r.FormValue("fix"), func(name string) bool {
		return setting.Exists(name) || name == "fresh"
	})
	return slices.Concat(before, options, fix), cmp.Or(errBefore, errFix)
}

// plan plans with some options. If that fails, the form of hours shows why, and carries them on.
func (r *request) plan(options []message.Option) error {
	all, err := r.asked(options)
	if err != nil {
		return err
	}
	options = slices.DeleteFunc(slices.Clone(all), func(o message.Option) bool { return o.Name == "fresh" })
	p, err := r.app.Plan(r.Context(), app.PlanRequest{
		Settings:   setting.Request{Options: options},
		BestEffort: r.Form.Has("best-effort"), Fresh: r.Form.Has("fresh") || len(options) < len(all),
	})
	if err != nil {
		return err
	}
	if !p.Found {
		refused := refusal{p.Outcome.Status == spacing.Infeasible, english.Reason(p.After, p.Outcome), p.Fixes}
		return showHours(r, p.After, options, &refused)
	}
	lines := view.SummaryLines(p.Summary, r.app.Noun)
	if losses := p.After.Timetable.Losses; len(losses) > 0 {
		lines = append(lines, "Not everything fits: "+english.Topic.Losses(losses)+".")
	}
	for i := range r.said {
		r.said[i].Result = false
	}
	r.said = append([]news{{Text: "Your plan is ready. " + strings.Join(lines, " ")}}, r.said...)
	return r.redirect("")
}

// store keeps some settings, with no new plan, and leads to a page.
func (r *request) store(options []message.Option, to string) error {
	options, err := r.asked(options)
	if err != nil {
		return err
	}
	done, err := r.app.Set(r.Context(), setting.Request{Options: options})
	if done.Message = (message.Message{}); done.Changed {
		done.Message.Text = "Saved."
	}
	return r.changed(to, done, err)
}

// save plans anew with some settings, or while the course is being set up, stores them and leads on.
func (r *request) save(options []message.Option, next string) error {
	sum, err := r.app.Summary(r.Context())
	switch {
	case err != nil:
		return err
	case sum.Course.Timetable.Made == 0:
		return r.store(options, next)
	case len(options) == 0:
		return r.changed("", app.Change{}, nil)
	}
	return r.plan(options)
}

func check(r *request) error {
	verdict, err := r.app.Check(r.Context(), app.Files{}, nil)
	if err != nil {
		return err
	}
	found := news{Text: verdict.Fine}
	if len(verdict.Faults) > 0 {
		found.Text = "The plan has " + english.Count(len(verdict.Faults), "fault") + "."
		found.Also = app.Each(verdict.Faults, func(f app.Fault) string { return f.Message })
	}
	r.said = append(r.said, found)
	return r.redirect("settings")
}
