package command

import (
	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
)

func (s *shell) settings() command {
	var r setting.Request
	return command{
		name: "settings", summary: "show the remembered settings, or change some",
		details:  "A change here repairs the timetable, and spares the next few days.",
		examples: []string{"spacer settings", "spacer settings --off 2027-02-15..2027-02-19"},
		flags:    append(settingFlags(&r.Options), s.encodingFlag(), s.dryRunFlag()),
		run:      func([]string) error { return show(s.view.Settings)(s.app.Set(s.ctx, r)) },
	}
}
