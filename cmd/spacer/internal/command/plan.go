package command

import (
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
)

func (s *shell) plan() command {
	var r app.PlanRequest
	var files topicFiles
	return command{
		name: "plan", args: "[FILE...]", most: many, summary: "import files, build the timetable and show today",
		details: "The settings are remembered. A new value replaces the old one for the same subject,\nweekday or date, " +
			"and none clears a flag.",
		examples: []string{
			"spacer plan topics.csv --exam +10w --daily 90m --off sun",
			"spacer plan --daily auto --daily sat=3h --dry-run",
		},
		flags: slices.Concat(settingFlags(&r.Settings.Options), s.importFlags(&files), s.searchFlags(
			switchFlag(&r.BestEffort, "best-effort", "if it cannot all fit, keep the budgets and remember as much as possible"),
			switchFlag(&r.Fresh, "fresh", "plan anew, however many studies that moves"), s.dryRunFlag(),
		)),
		run: func(args []string) (err error) {
			if r.Files, err = files.named(args); err != nil {
				return err
			}
			p, err := s.app.Plan(s.ctx, r)
			if err == nil {
				err = s.view.Plan(p)
			}
			if err != nil || p.Found {
				return err
			}
			return exitFor(p.Outcome.Status)
		},
	}
}
