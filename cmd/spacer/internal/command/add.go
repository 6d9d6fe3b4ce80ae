package command

import (
	"github.com/spacer/spacer/cmd/spacer/internal/app"
)

func (s *shell) add() command {
	var values app.UnitValues
	return command{
		name: "add", args: "NAME", least: 1, most: 1, summary: "add a unit",
		examples: []string{"spacer add Osmosis", "spacer add 'Active transport' --subject Cells --learn 40m --after Osmosis"},
		flags: append(s.unitFlags(&values),
			switchFlag(&values.Taught, "taught", "it was taught today, so its reviews start at once")),
		run: func(args []string) error {
			values.Name = args[0]
			return s.changed(s.app.Add(s.ctx, values))
		},
	}
}
