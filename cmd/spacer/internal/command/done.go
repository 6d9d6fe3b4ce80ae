package command

import (
	"cmp"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/recall"
)

func (s *shell) done() command {
	var studies app.Studies
	var on, grade, took typed
	return command{
		name: "done", args: "UNIT... | --all", most: many, summary: "log studies",
		details: "A UNIT is a number in the day's list, a name, or a part of a name that fits only one.",
		examples: []string{"spacer done 1 2", "spacer done osmosis --grade hard --took 40m",
			"spacer done --all --on yesterday"},
		flags: []cli.Flag{
			switchFlag(&studies.All, "all", "log the day's whole list, but not its extras"),
			on.flag("on", "the `DATE` of the study (default: today)"),
			grade.flag("grade", "the `GRADE`: again, hard, good or easy (default: good)"),
			took.flag("took", "the `LENGTH` that each really took; planned lengths then follow your pace"), s.dryRunFlag(),
		},
		run: func(args []string) error {
			if studies.All == (len(args) > 0) {
				return app.Usagef("done needs units or --all, but not both; for example: spacer done 1 2")
			}
			var errGrade, errDate, errTook error
			studies.Names, grade.text = args, strings.ToLower(grade.text)
			studies.Grade, errGrade = read(grade, 0, recall.ParseGrade)
			studies.Date, errDate = read(on, s.app.Today, s.pastDate)
			studies.Took, errTook = read(took, 0, parse.Cost)
			if err := cmp.Or(errGrade, errDate, errTook); err != nil {
				return err
			}
			return s.changed(s.app.Done(s.ctx, studies))
		},
	}
}

func (s *shell) pastDate(text string) (scheduler.Date, error) {
	return parse.PastDate(text, s.app.Today)
}
