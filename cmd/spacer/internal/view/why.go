package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/scheduler"
)

type stepJSON struct {
	Date         scheduler.Date   `json:"date"`
	Kind         string           `json:"kind"`
	Number       int              `json:"number"`
	Status       scheduler.Status `json:"status"`
	Grade        string           `json:"grade,omitzero"`
	From         scheduler.Date   `json:"window_from,omitzero"`
	To           scheduler.Date   `json:"window_to,omitzero"`
	Alternatives []scheduler.Date `json:"alternatives,omitzero"`
}

type recallJSON struct {
	Today  float64  `json:"today"`
	AtExam *float64 `json:"exam_day"`
}

func recallOf(t scheduler.Track) recallJSON {
	if t.End == 0 {
		return recallJSON{Today: rounded(t.RecallToday)}
	}
	return recallJSON{rounded(t.RecallToday), new(rounded(t.RecallAtEnd))}
}

func rounded(share float64) float64 { return math.Round(share*1000) / 1000 }

// Account shows a unit's history, windows and choices.
func (v *View) Account(a app.Account) error {
	track, u := a.Track, a.Track.Unit
	v.heading("%s", u.Label())
	v.sayEach(UnitLines(a.Course, track))
	if u.Skipped {
		v.say("spacer plan --skip none brings it back.")
	}
	steps := []stepJSON{}
	t := terminal.Table{Indent: 2, Header: []string{"Study", "Day", "Status", "Window"}, Optional: []int{3}}
	var elsewhere []string
	for k, step := range track.Steps {
		steps = append(steps, stepJSON{
			step.Date, english.Kind(step.Study), step.Number, step.Status, step.Grade.String(), step.From, step.To, a.Others[k],
		})
		t.Rows = append(t.Rows, []string{
			english.Step(step.Study), english.Day(step.Date), StepStatus(u, step), english.Span(step.From, step.To),
		})
		if len(a.Others[k]) > 0 {
			elsewhere = append(elsewhere, english.Step(step.Study)+": "+english.Dates(a.Others[k]))
		}
	}
	if len(steps) > 0 {
		v.say("")
		v.table(t)
		v.say("")
	}
	if len(elsewhere) > 0 {
		v.say("Where else it could go, without moving another unit:")
	} else if len(steps) > 0 && track.LastStudy >= v.Today {
		v.say("No other day has room for it, but spacer move can shift other units to make some.")
	}
	for _, line := range elsewhere {
		v.say("  %s", line)
	}
	if !u.Task {
		v.sayRecall(track)
	}
	return v.printJSON(struct {
		unitJSON
		Studies []stepJSON `json:"studies"`
		Recall  recallJSON `json:"estimated_recall"`
	}{unitsJSON(a.Course, []scheduler.Unit{u})[0], steps, recallOf(track)})
}

// StepStatus says how a study went, or how it stands.
func StepStatus(u scheduler.Unit, step scheduler.Step) string {
	status := strings.TrimSuffix(string(step.Status)+", "+step.Grade.String(), ", ")
	if step.Early {
		status += ", early"
	}
	if step.Assumed {
		status = "assumed done"
	}
	if step.Date == u.Pin {
		status += ", pinned"
	}
	return status
}

func (v *View) sayRecall(t scheduler.Track) {
	if t.End == 0 {
		v.say("Estimated recall: %s today.", english.Percent(t.RecallToday))
		return
	}
	v.say("Estimated recall: %s today, and %s on exam day if you follow the plan, allowing for reviews that fail.",
		english.Percent(t.RecallToday), english.Percent(t.RecallAtEnd))
}

// UnitLines puts a unit's own rules into sentences.
func UnitLines(c *scheduler.Course, t scheduler.Track) (lines []string) {
	say := func(format string, args ...any) { lines = append(lines, fmt.Sprintf(format, args...)) }
	u, slots := t.Unit, c.Settings.Slots()
	learn, review := c.Settings.Costs(u)
	sequence, _ := c.Sequence(cmp.Or(u.Gaps, c.Settings.Gaps))
	takes := "It takes " + english.Length(learn, slots)
	if u.Sittings > 1 {
		takes += fmt.Sprintf(" in %d sittings", u.Sittings)
	}
	if u.Task {
		say("%s, and is a task, which happens once.", takes)
	} else {
		say("%s to learn and %s to review. Days between reviews: %s.", takes, english.Length(review, slots), sequence)
	}
	if u.Confidence > 0 {
		say("It was rated %d of 5 for confidence, so it counts as learned.", u.Confidence)
	}
	if u.LastStudied != 0 {
		say("Before this plan it was last studied on %s.", u.LastStudied)
	}
	if u.Weight != 0 {
		say("Its weight is %g.", u.Weight)
	}
	for _, exam := range t.Exams {
		say("%s is on %s, with an estimated recall of %s.", english.Exam(exam.Paper), english.Day(exam.Date),
			english.Percent(exam.Recall))
	}
	if t.End != 0 {
		say("Its last study day is %s.", english.Day(t.End))
	}
	if len(u.After)+len(u.AfterSubjects) > 0 {
		say("It comes after %s.", english.List(append(app.Each(u.After, english.Labels(c)), u.AfterSubjects...), 8))
	}
	if r := u.Resume; r.Last != 0 {
		say("It was last studied elsewhere on %s, with an interval of %s.", r.Last, english.Count(r.IntervalDays, "day"))
	}
	if state := c.Settings.Subject(u.Subject).State; state != scheduler.Active {
		say("Its subject is %s, so nothing is planned for it.", state)
	}
	if u.Skipped {
		say("It is skipped.")
	}
	i := slices.IndexFunc(c.Timetable.Losses, func(l scheduler.Loss) bool { return l.Unit == u.ID })
	if i >= 0 {
		say("Since time is short: %s.", english.Loss(c.Timetable.Losses[i]))
	}
	return lines
}
