package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/spacing"
)

type planJSON struct {
	Status        string      `json:"status"`
	Peak          *float64    `json:"peak"`
	Bound         *float64    `json:"bound,omitzero"`
	Units         int         `json:"units,omitzero"`
	Studies       int         `json:"studies,omitzero"`
	LongestUnseen int         `json:"longest_unseen_days,omitzero"`
	Settings      []string    `json:"settings_changed,omitzero"`
	Changed       bool        `json:"changed"`
	Today         *todayJSON  `json:"today,omitzero"`
	Reason        string      `json:"reason,omitzero"`
	Fixes         []fixJSON   `json:"fixes,omitzero"`
	GaveUp        []lossJSON  `json:"gave_up,omitzero"`
	Recall        *float64    `json:"estimated_recall,omitzero"`
	Strict        *strictJSON `json:"every_window,omitzero"`
}

// strictJSON is what it would take to keep every window, and what that would give.
type strictJSON struct {
	Minutes float64 `json:"minutes"`
	Recall  float64 `json:"estimated_recall"`
}

type lossJSON struct {
	Subject        string `json:"subject"`
	Unit           string `json:"unit"`
	LeftOut        bool   `json:"left_out"`
	ReviewsDropped int    `json:"reviews_dropped"`
	ReviewsLate    int    `json:"reviews_late"`
}

func lossesJSON(c *scheduler.Course) (losses []lossJSON) {
	units := english.Units(c)
	for _, l := range c.Timetable.Losses {
		losses = append(losses, lossJSON{units[l.Unit].Subject, units[l.Unit].Name, l.Whole, l.Reviews, l.Late})
	}
	return losses
}

// Plan shows a new timetable, or why there is none.
func (v *View) Plan(p app.Plan) error {
	if !p.Found {
		j := planJSON{Status: string(p.Outcome.Status), Reason: english.Reason(p.After, p.Outcome), Fixes: fixesJSON(p.Fixes)}
		v.printRefusal(p.Outcome.Status, j.Reason, j.Fixes)
		v.say("With --best-effort the budgets hold, and the time goes where most is remembered. Nothing was stored.")
		return v.printJSON(j)
	}
	c, sum := p.After, p.Summary
	j := planJSON{
		Status: string(spacing.Solved), Peak: new(english.Minutes(sum.Peak)), Units: sum.Units, Studies: sum.Studies,
		LongestUnseen: sum.Unseen, Settings: p.Settings, Changed: p.Changed, GaveUp: lossesJSON(c),
		Today: new(jsonOfToday(p.Day)),
	}
	if sum.Bound > 0 {
		j.Peak, j.Bound = new(english.Minutes(c.Timetable.Peak)), new(english.Minutes(sum.Bound))
	}
	if sum.Bound > 0 && sum.Bound == c.Timetable.Peak {
		j.Status = string(spacing.Optimal)
	}
	for _, line := range p.Imported {
		v.sayOrNotice("%s", line)
	}
	if len(p.Settings) > 0 {
		v.sayOrNotice("%s %s.", tense(!v.DryRun, "Set", "set"), strings.Join(p.Settings, "; "))
	}
	if len(p.Imported)+len(p.Settings) > 0 {
		v.say("")
	}
	lines := SummaryLines(sum, english.Unit)
	if sum.Waiting > 0 && sum.Studies > 0 {
		lines[len(lines)-1] += soonerHint
	}
	v.sayEach(lines)
	if len(j.GaveUp) > 0 {
		j.Status = "best_effort"
		v.printLosses(c)
		v.printCost(p, &j)
	}
	v.say("")
	v.printLoad(c, sum.Loads, sum.Last)
	v.say("")
	v.printDay(p.Day)
	return v.printJSON(j)
}

// printCost compares a best effort with the least budget that keeps every window.
func (v *View) printCost(p app.Plan, j *planJSON) {
	j.Recall = new(rounded(p.After.Forecast(v.Today)))
	cost := "Estimated recall at the end is " + english.Percent(*j.Recall) + " at this budget"
	if p.Strict != nil {
		peak := p.Strict.Timetable.Peak
		j.Strict = &strictJSON{english.Minutes(peak), rounded(p.Strict.Forecast(v.Today))}
		cost += ", and " + english.Percent(j.Strict.Recall) + " at " + english.Amount(peak, p.After.Settings.Slots()) +
			" a day, the least found to keep every window"
	}
	v.say("%s.", cost)
}

func (v *View) printLosses(c *scheduler.Course) {
	const most = 8
	losses, label := slices.Clone(c.Timetable.Losses), english.Labels(c)
	// The units that are left out matter most.
	weight := func(l scheduler.Loss) int {
		if l.Whole {
			return math.MaxInt
		}
		return l.Reviews
	}
	slices.SortStableFunc(losses, func(a, b scheduler.Loss) int { return cmp.Compare(weight(b), weight(a)) })
	if len(losses) == 0 {
		return
	}
	v.say("")
	v.heading("This is a best-effort plan: %s.", english.Unit.Losses(losses))
	v.table(terminal.Table{Indent: 2, Rows: app.Each(losses[:min(len(losses), most)], func(l scheduler.Loss) []string {
		return []string{label(l.Unit), english.Loss(l)}
	})})
	if len(losses) > most {
		v.say("  and %d more, which spacer status --json lists", len(losses)-most)
	}
}

// SummaryLines puts the figures of a timetable into sentences.
func SummaryLines(sum app.Summary, noun english.Noun) []string {
	if sum.Studies == 0 {
		return []string{"No studies are planned."}
	}
	slots, t := sum.Course.Settings.Slots(), sum.Course.Timetable
	lines := []string{fmt.Sprintf("%s: %s on %s, %s in all, until %s.",
		noun.Count(sum.Units), english.Count(sum.Studies, "study"), english.Count(sum.Days, "day"),
		english.Length(sum.Total, slots), english.Day(sum.Last))}
	mean := (sum.Total / time.Duration(sum.Days)).Round(time.Second)
	if mean > 5*time.Minute || slots {
		mean = mean.Round(time.Minute)
	}
	switch sum.Bound {
	case 0:
		lines = append(lines, fmt.Sprintf("The busiest day has %s, and the average %s.", english.Amount(sum.Peak, slots),
			english.Amount(mean, slots)))
	case t.Peak:
		lines = append(lines, fmt.Sprintf("%s a day; no timetable can do it in less.", english.Amount(t.Peak, slots)))
	default:
		lines = append(lines, fmt.Sprintf("%s a day; no timetable can do it in less than %s.", english.Amount(t.Peak, slots),
			english.Amount(sum.Bound, slots)))
	}
	if sum.Unseen > 0 {
		lines = append(lines, fmt.Sprintf("No %s goes unseen for more than %s before its exam.", noun,
			english.Count(sum.Unseen, "day")))
	}
	if sum.Waiting > 0 {
		lines = append(lines, waitingLine(sum, noun))
	}
	return lines
}

const soonerHint = " To cover them sooner, give --learn-by DATE."

func waitingLine(sum app.Summary, noun english.Noun) string {
	return fmt.Sprintf("%s will start after these 12 weeks.", english.Count(sum.Waiting, "more "+noun.String()))
}
