package web

import (
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
)

type settingsPage struct {
	Planned            bool
	Usual, Class, Rare []input
	Teaches            bool
	Sequences          []scheduler.Sequence
	Feed               string
}

func settings(r *request, sum app.Summary) error {
	c := sum.Course
	p := settingsPage{Planned: c.Timetable.Made != 0, Teaches: teaches(c.Settings), Sequences: c.Sequences}
	if !r.door.device {
		p.Feed = r.server.Feed()
	}
	groups := map[setting.Group]*[]input{setting.Usual: &p.Usual, setting.Class: &p.Class, setting.Rare: &p.Rare}
	for _, s := range setting.All() {
		if group := groups[s.Group]; group != nil {
			in := input{Name: s.Name, Label: s.Label, Kind: s.Input, On: s.On}
			in.Value, in.Hint = s.Entered(c)
			*group = append(*group, in)
		}
	}
	return render(r, "settings", "Settings", p)
}

func teaches(s scheduler.Settings) bool { return s.AssumeDone || s.CountLessons || s.Slots() }

func saveSettings(r *request) error {
	var options []message.Option
	for _, s := range setting.All() {
		value, changed := r.entered(s.Name)
		if s.Input == setting.File {
			name, data, err := r.file(s.Name + "-file")
			if name != "" && err == nil {
				value, err = r.app.KeepCalendar(name, data)
				changed = true
			}
			if err != nil {
				return err
			}
		}
		if changed {
			options = append(options, s.Options(value)...)
		}
	}
	// A reminder is no reason for a new plan.
	if !slices.ContainsFunc(options, func(o message.Option) bool { return o.Name != "remind" }) {
		return r.store(options, "settings")
	}
	return r.save(options, "time")
}

// nameGaps with no gaps removes those of the name.
func nameGaps(r *request) error {
	done, err := r.app.NameGaps(r.Context(), r.FormValue("name"), strings.TrimSpace(r.FormValue("gaps")))
	return r.changed("settings", done, err)
}
