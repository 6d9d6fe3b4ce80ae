package command

import (
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
)

func (s *shell) check() command {
	var flags []message.Option
	var schedule app.Files
	return command{
		name: "check", args: "[FILE [RESULT]]", most: 2,
		summary: "audit the stored timetable, a schedule made elsewhere, or a problem's result",
		details: "A schedule is a table of dates and topics. It is held to the flags given here, " +
			"which\nare not remembered, and to the stored settings if it is about the stored units.",
		examples: []string{
			"spacer check", "spacer check scheme.csv --daily 3slots --count-in lessons --gaps 1-3,4-8",
			"spacer check problem.json result.json",
		},
		flags: slices.Concat(settingFlags(&flags), s.tableFlags(&schedule), []cli.Flag{gridFlag(&schedule)}),
		run: func(args []string) error {
			if len(args) == 2 {
				return s.judged(s.app.Verify(args[0], args[1]))
			}
			schedule.Paths = args
			return s.judged(s.app.Check(s.ctx, schedule, flags))
		},
	}
}
