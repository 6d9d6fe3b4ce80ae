package command

func (s *shell) backup() command {
	return command{
		name: "backup", args: "FILE", least: 1, most: 1, summary: "write a consistent copy of the database",
		examples: []string{"spacer backup study-backup.db"},
		run:      func(args []string) error { return s.changed(s.app.Backup(args[0])) },
	}
}

func (s *shell) backups() command {
	return command{
		name: "backups", summary: "list the automatic backups, newest first", examples: []string{"spacer backups"},
		run: func([]string) error { return show(s.view.Backups)(s.app.Backups()) },
	}
}
