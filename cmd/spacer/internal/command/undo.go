package command

import "github.com/urfave/cli/v2"

func (s *shell) undo() command {
	var future bool
	return command{
		name: "undo", summary: "take back the last change; can be repeated",
		examples: []string{"spacer undo", "spacer undo --dry-run", "spacer undo --future"},
		flags: []cli.Flag{
			switchFlag(&future, "future", "take back only the studies that are logged after today"), s.dryRunFlag(),
		},
		run: func([]string) error {
			if future {
				return s.changed(s.app.UndoFuture(s.ctx))
			}
			return s.changed(s.app.Undo())
		},
	}
}

func (s *shell) redo() command {
	return command{
		name: "redo", summary: "give back what undo took, until the next change", examples: []string{"spacer redo"},
		flags: []cli.Flag{s.dryRunFlag()},
		run:   func([]string) error { return s.changed(s.app.Redo()) },
	}
}
