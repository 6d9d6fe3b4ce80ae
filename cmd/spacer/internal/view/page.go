package view

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/export/printable"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/store"
)

// Page lays the timetable out for a page.
func (e Export) Page() printable.Plan {
	c, sum, items := e.Course, e.Summary, e.Items()
	p := printable.Plan{
		Title: "Study plan", Today: e.Today, Summary: SummaryLines(sum, english.Unit),
		Slots: c.Settings.Slots(), Scheme: e.Scheme,
	}
	if p.Scheme {
		// It is printed once, and read all year.
		p.Title, p.Today, p.Summary = schemeTitle(sum), 0, nil
	}
	p.Title = cmp.Or(e.Title, p.Title)
	if losses := c.Timetable.Losses; len(losses) > 0 {
		p.Summary = append(p.Summary, "This is a best-effort plan: "+english.Unit.Losses(losses)+".")
	}
	for date, list := range app.ByDay(items) {
		load, _ := app.LoadOf(list)
		p.Days = append(p.Days, printable.Day{Date: date, Budget: c.Budget(date), Load: load,
			Week: weekOf(c, date, e.Scheme),
			Items: app.Each(list, func(i store.Item) printable.Item {
				return printable.Item{
					Subject: i.Subject, Name: i.Text, Number: shownNumber(i.Study), Kind: shownKind(i.Study), Cost: i.Cost,
					Status: string(i.Status),
				}
			})})
	}
	for _, t := range sum.Tracks {
		if len(t.Steps) > 0 {
			p.Units = append(p.Units, printable.Unit{Subject: t.Unit.Subject, Name: t.Unit.Name, Studies: pageStudies(t)})
		}
	}
	for _, e := range english.Exams(c.Settings) {
		p.Exams = append(p.Exams, printable.Exam{Subject: e.Subject, Date: e.Date, Name: e.Name})
		for n := len(p.Days); n > 0 && p.Days[n-1].Date < e.Date; n++ {
			day := printable.Day{Date: p.Days[n-1].Date + 1}
			if day.Date <= sum.Last {
				day.Budget = c.Budget(day.Date)
			}
			p.Days = append(p.Days, day)
		}
	}
	return p
}

func pageStudies(t scheduler.Track) []printable.Study {
	return app.Each(t.Steps, func(step scheduler.Step) printable.Study {
		return printable.Study{
			Date: step.Date, From: step.From, To: step.To, Number: shownNumber(step.Study), Status: string(step.Status),
		}
	})
}

// Curve lays out a unit's recall for a chart: from its first study or today, to its exam or the end of the plan.
func Curve(c *scheduler.Course, t scheduler.Track, today scheduler.Date) printable.Curve {
	curve := printable.Curve{From: today, Today: today, Studies: pageStudies(t)}
	if len(t.Steps) > 0 {
		// Another program's record tells nothing of the days before its last study.
		curve.From = min(today, max(t.Steps[0].Date, t.Unit.Resume.Last+1))
	}
	to := c.Visible(today)
	if t.End != 0 {
		to, curve.Exams = t.End+1, []printable.Exam{{Date: t.End + 1}}
	}
	curve.Recall = c.Curve(today, t.Unit.ID, curve.From, max(to, today+1))
	return curve
}

// shownNumber is for the formats that tell a review from a first study by its number alone.
func shownNumber(s scheduler.Study) int {
	if s.Early {
		return max(s.Number, 1)
	}
	return s.Number
}

func shownKind(s scheduler.Study) string {
	if s.Part == (scheduler.Part{}) {
		return ""
	}
	return english.Step(s)
}

func schemeTitle(sum app.Summary) string {
	var subjects []string
	for _, t := range sum.Tracks {
		if name := t.Unit.Subject; name != "" && len(t.Steps) > 0 && !t.Unit.Task && !slices.Contains(subjects, name) {
			subjects = append(subjects, name)
		}
	}
	return strings.TrimSuffix("Scheme of work: "+english.List(subjects, 4), ": ")
}

func weekOf(c *scheduler.Course, date scheduler.Date, wanted bool) string {
	if !wanted || c.Settings.WeekA == 0 {
		return ""
	}
	return "Week " + string(rune(c.Settings.Week(date)))
}
