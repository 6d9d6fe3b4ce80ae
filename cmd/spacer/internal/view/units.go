package view

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/scheduler"
)

type unitJSON struct {
	Name          string         `json:"name"`
	Subject       string         `json:"subject"`
	Minutes       float64        `json:"minutes"`
	ReviewMinutes float64        `json:"review_minutes"`
	Gaps          string         `json:"gaps"`
	After         []string       `json:"after,omitzero"`
	Earliest      scheduler.Date `json:"earliest,omitzero"`
	Deadline      scheduler.Date `json:"deadline,omitzero"`
	Pin           scheduler.Date `json:"pin,omitzero"`
	Skipped       bool           `json:"skipped,omitzero"`
	Confidence    int            `json:"confidence,omitzero"`
	LastStudied   scheduler.Date `json:"last_studied,omitzero"`
	Weight        float64        `json:"weight"`
	Sessions      int            `json:"sessions,omitzero"`
	Task          bool           `json:"task,omitzero"`
	Exams         []string       `json:"exams,omitzero"`
}

func unitsJSON(c *scheduler.Course, units []scheduler.Unit) []unitJSON {
	index := english.Units(c)
	return app.Each(units, func(u scheduler.Unit) unitJSON {
		learn, review := c.Settings.Costs(u)
		j := unitJSON{
			Name: u.Name, Subject: u.Subject, Minutes: english.Minutes(learn), ReviewMinutes: english.Minutes(review),
			Gaps: cmp.Or(u.Gaps, c.Settings.Gaps, "standard"), After: slices.Clone(u.AfterSubjects),
			Earliest: u.Earliest, Deadline: u.Deadline, Pin: u.Pin, Skipped: u.Skipped, Confidence: u.Confidence,
			LastStudied: u.LastStudied, Weight: cmp.Or(u.Weight, 1), Sessions: u.Sessions, Task: u.Task, Exams: u.Exams,
		}
		for _, id := range u.After {
			if !index[id].Removed {
				j.After = append(j.After, index[id].Label())
			}
		}
		return j
	})
}

// Units lists the units of a course.
func (v *View) Units(c *scheduler.Course) error {
	if v.JSON {
		return v.printJSON(unitsJSON(c, app.Kept(c)))
	}
	t, slots := terminal.Table{
		Header: []string{"Unit", "Subject", "Learn", "Review", "Done", "Next"}, Right: []int{2, 3, 4},
		Optional: []int{3, 2, 4, 1},
	}, c.Settings.Slots()
	for _, track := range c.Tracks(v.Today) {
		u, done, next := track.Unit, len(track.Steps), string(c.Settings.Subject(track.Unit.Subject).State)
		i := slices.IndexFunc(track.Steps, func(step scheduler.Step) bool { return step.Status != scheduler.Done })
		if i >= 0 {
			done, next = i, track.Steps[i].Date.String()
		} else if u.Skipped {
			next = "skipped"
		}
		if learn, review := c.Settings.Costs(u); !u.Removed {
			t.Rows = append(t.Rows, []string{
				u.Name, u.Subject, english.Length(learn, slots), english.Length(review, slots), strconv.Itoa(done), next,
			})
		}
	}
	if len(t.Rows) == 0 {
		v.say("There are no units yet. Add some with spacer import FILE or spacer add NAME.")
		return nil
	}
	v.table(t)
	return nil
}

type sequenceJSON struct {
	Name string `json:"name"`
	Gaps string `json:"gaps"`
}

func sequencesJSON(all []scheduler.Sequence) []sequenceJSON {
	return app.Each(all, func(q scheduler.Sequence) sequenceJSON { return sequenceJSON{q.Name, q.String()} })
}

// settingsJSON holds the values of each flag, as that flag would take them.
func settingsJSON(c *scheduler.Course) map[string][]string {
	values := map[string][]string{}
	for _, shown := range setting.Describe(c) {
		values[shown.Name] = shown.Values
	}
	return values
}

// Sequences lists gap sequences.
func (v *View) Sequences(all []scheduler.Sequence) error {
	v.table(terminal.Table{Rows: app.Each(all, func(q scheduler.Sequence) []string {
		return []string{q.Name, q.String()}
	})})
	return v.printJSON(sequencesJSON(all))
}

// Settings shows the settings after a change, each as its flag would take it.
func (v *View) Settings(done app.Change) error {
	c := done.After
	if done.Message.Text != "" {
		v.Notice(app.Notice{Message: done.Message})
	}
	var t terminal.Table
	for _, shown := range setting.Describe(c) {
		for _, value := range shown.Values {
			t.Rows, shown.Name = append(t.Rows, []string{shown.Name, value}), ""
		}
	}
	v.table(t)
	if c.Timetable.Peak > 0 {
		v.say("")
		v.say("auto is now %s.", english.Amount(c.Timetable.Peak, c.Settings.Slots()))
	}
	return v.printJSON(settingsJSON(c))
}
