package command

import (
	"github.com/urfave/cli/v2"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/view"
)

func (s *shell) export() command {
	var e view.Export
	var out view.Output
	var events, remind string
	return command{
		name: "export", summary: "write the timetable as a table, a calendar, a page or a checklist",
		examples: []string{
			"spacer export --format csv", "spacer export --out plan.ics", "spacer export --out scheme.html --scheme",
		},
		flags: []cli.Flag{
			textFlag(&out.Format, "format", "the `FORMAT`: csv, json, ics, html or md (default: by the name of --out, or csv)"),
			textFlag(&out.Path, "out", "the `FILE` to write (default: standard output)"),
			textFlag(&events, "events", "in a calendar, one event for `EACH` day or study (default: day)"),
			textFlag(&remind, "remind", "in a calendar, a daily alarm at this `TIME`, such as 17:00 (default: the setting)"),
			textFlag(&e.Title, "title", "in html, the page's `TITLE`"),
			switchFlag(&e.Scheme, "scheme", "in csv or html, a scheme of work with one row for each lesson"),
		},
		run: func([]string) error {
			out, err := s.output(out, "csv", "csv", "json", "ics", "html", "md")
			switch {
			case err != nil:
				return err
			case e.Scheme && out.Format != "csv" && out.Format != "html":
				return app.Usagef("--scheme needs the format csv or html")
			case e.Title != "" && out.Format != "html":
				return app.Usagef("--title needs the format html")
			case remind != "" && out.Format != "ics":
				return app.Usagef("--remind needs the format ics")
			case events != "" && (out.Format != "ics" || events != "day" && events != "study"):
				return app.Usagef("--events takes day or study, with the format ics")
			}
			e.Today = s.app.Today
			e.Summary, err = s.app.Summary(s.ctx)
			if err == nil && out.Format == "ics" {
				e.Calendar, err = s.app.Calendar(s.ctx, events == "study", remind)
			}
			if err != nil {
				return err
			}
			return s.view.Export(e, out)
		},
	}
}
