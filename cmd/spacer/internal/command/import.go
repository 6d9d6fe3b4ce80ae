package command

import "github.com/spacer/spacer/cmd/spacer/internal/view"

func (s *shell) importFiles() command {
	var files topicFiles
	var draft view.Output
	return command{
		name: "import", args: "FILE...", least: 1, most: many,
		summary: "add or update units from tables, outlines, documents or Anki decks",
		details: "Importing a file again updates its units and keeps their history. It never removes one.",
		examples: []string{"spacer import topics.csv",
			"spacer import syllabus.xlsx --sheet Spring --column name=Topic",
			"spacer import handbook.pdf --pages 4-7 --draft draft.csv"},
		flags: append(s.importFlags(&files), s.dryRunFlag(),
			textFlag(&draft.Path, "draft", "write the reading to a CSV `FILE` to correct and import, and import nothing")),
		run: func(args []string) error {
			named, err := files.named(args)
			if err != nil {
				return err
			}
			if draft.Path == "" {
				return show(s.view.Import)(s.app.Import(s.ctx, named))
			}
			draft.Inputs = args
			if draft, err = s.output(draft, "csv", "csv"); err != nil {
				return err
			}
			lists, err := s.app.Draft(named)
			if err != nil {
				return err
			}
			return s.view.Draft(lists, draft)
		},
	}
}
