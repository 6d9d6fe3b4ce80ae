package command

import (
	"github.com/urfave/cli/v2"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/scheduler"
)

func (s *shell) subjects() command {
	states := map[string]scheduler.SubjectState{
		"pause": scheduler.Paused, "resume": scheduler.Active, "finish": scheduler.Finished,
	}
	return command{
		name: "subjects", args: "[pause | resume | finish NAME... | rename OLD NEW]", most: many,
		summary:  "list the subjects, or pause, finish or rename one",
		details:  "A paused subject's gaps stand still. A finished one keeps its log, and resume brings either back.",
		examples: []string{"spacer subjects", "spacer subjects pause Spanish", "spacer subjects rename Bio Biology"},
		flags:    []cli.Flag{s.dryRunFlag()},
		run: func(args []string) error {
			if len(args) == 0 {
				return show(s.view.Subjects)(s.app.Subjects(s.ctx))
			}
			state, known := states[args[0]]
			switch {
			case args[0] == "rename" && len(args) == 3:
				return s.changed(s.app.RenameSubject(s.ctx, args[1], args[2]))
			case known && len(args) > 1:
				return s.changed(s.app.SetSubjects(s.ctx, args[1:], state))
			}
			return app.Usagef("subjects takes pause, resume or finish and some names, or rename and two; " +
				"for example: spacer subjects pause Spanish")
		},
	}
}
