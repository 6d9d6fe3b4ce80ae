package command

func (s *shell) importFiles() command {
	var files topicFiles
	return command{
		name: "import", args: "FILE...", least: 1, most: many,
		summary: "add or update units from tables, outlines or Anki decks",
		details: "Importing a file again updates its units and keeps their history. It never removes one.",
		examples: []string{"spacer import topics.csv",
			"spacer import syllabus.xlsx --sheet Spring --column name=Topic"},
		flags: append(s.importFlags(&files), s.dryRunFlag()),
		run: func(args []string) error {
			named, err := files.named(args)
			if err != nil {
				return err
			}
			done, lines, err := s.app.Import(s.ctx, named)
			if err != nil {
				return err
			}
			done.Message.Text = lines[len(lines)-1]
			return s.view.Change(done, s.app.DryRun, lines[:len(lines)-1]...)
		},
	}
}
