package view

import (
	"slices"
	"strconv"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/store"
)

const noPlan = "There is no timetable yet. Make one with: spacer plan --exam DATE"

type dayJSON struct {
	Date    scheduler.Date `json:"date"`
	Minutes float64        `json:"minutes"`
	Items   []itemJSON     `json:"items"`
}

type todayJSON struct {
	dayJSON
	Extras []itemJSON   `json:"extras"`
	Exams  []comingJSON `json:"exams"`
}

type comingJSON struct {
	Name    string         `json:"name"`
	Subject string         `json:"subject"`
	Date    scheduler.Date `json:"date"`
	Days    int            `json:"days"`
}

type itemJSON struct {
	Position int              `json:"position,omitzero"` // its number in today's list
	Subject  string           `json:"subject"`
	Unit     string           `json:"unit"`
	Kind     string           `json:"kind"`
	Number   int              `json:"number"`
	Minutes  float64          `json:"minutes"`
	Status   scheduler.Status `json:"status"`
}

func jsonOfItem(i store.Item) itemJSON {
	return itemJSON{0, i.Subject, i.Text, english.Kind(i.Study), i.Number, english.Minutes(i.Cost), i.Status}
}

func jsonOfToday(d *store.Day) todayJSON {
	positioned := func(i store.Item) itemJSON {
		j := jsonOfItem(i)
		j.Position = i.Rank
		return j
	}
	j := todayJSON{dayJSON: jsonOfDay(d), Extras: app.Each(d.Extras, positioned)}
	j.Exams = app.Each(english.ExamsFrom(d.Head.Settings, d.Date), func(e scheduler.Paper) comingJSON {
		return comingJSON{english.Exam(e), e.Subject, e.Date, e.Date.Sub(d.Date)}
	})
	j.Items = app.Each(d.Items, positioned)
	return j
}

func jsonOfDay(d *store.Day) dayJSON {
	load, _ := app.LoadOf(d.Items)
	return dayJSON{d.Date, english.Minutes(load), app.Each(d.Items, jsonOfItem)}
}

// Day shows today's list.
func (v *View) Day(d *store.Day) error {
	switch {
	case d.Empty && len(d.Items) == 0:
		v.say("There is nothing to study yet. To start, give spacer a list of topics and your exam date:")
		v.say("")
		v.say("  spacer plan topics.csv --exam +10w --daily 90m")
		v.say("")
		v.say("The file can be a spreadsheet with a name column, an outline or an Anki deck. " +
			"Or add units one at a time with spacer add NAME. For more, see spacer help.")
	case d.Head.Timetable.Made == 0 && len(d.Items) == 0:
		v.say(noPlan)
	default:
		v.printDay(d)
		if countdown := english.Countdown(d.Head.Settings, d.Date); countdown != "" {
			v.say("%s", countdown)
		}
	}
	if losses := d.Head.Timetable.Losses; len(losses) > 0 && d.Next != 0 && !d.Head.Timetable.Accepted {
		v.say("This is a best-effort plan: %s. For the fixes, run spacer plan.", english.Unit.Losses(losses))
	}
	return v.printJSON(jsonOfToday(d))
}

func (v *View) printDay(d *store.Day) {
	slots := d.Head.Settings.Slots()
	all, left := app.LoadOf(d.Items)
	exams := english.ExamsFrom(d.Head.Settings, d.Date)
	title := "Today, " + english.Day(d.Date)
	switch {
	case len(d.Items) == 0 && len(exams) > 0 && exams[0].Date == d.Date:
		v.heading("%s: exam day.", title)
	case len(d.Items) == 0 && len(d.Extras) > 0:
		v.heading("%s: nothing is planned.", title)
	case len(d.Items) == 0:
		v.heading("%s: nothing to study.", title)
	case left == 0:
		v.heading("%s: all done, %s", title, english.Amount(all, slots))
	case left < all:
		v.heading("%s: %s left of %s", title, english.Amount(left, slots), english.Amount(all, slots))
	default:
		v.heading("%s: %s", title, english.Amount(all, slots))
	}
	v.printItems(d.Items, slots, true)
	room := d.Head.UsualBudget(d.Date) - all
	switch {
	case len(d.Extras) > 0:
		more, _ := app.LoadOf(d.Extras)
		v.say("")
		v.heading("If you have time: %s", english.Amount(more, slots))
		v.printItems(d.Extras, slots, true)
	case d.Next == 0 || d.Head.Timetable.Listed != d.Date:
	case room > 0 && (left == 0 || !slices.ContainsFunc(d.Head.Timetable.Extras, scheduler.Study.Optional)):
		v.say("Nothing more is worth doing today.")
	}
	switch {
	case left > 0:
	case d.Next != 0:
		v.say("The next study day is %s.", english.Day(d.Next))
	case d.Head.Timetable.Made != 0:
		v.say("No more studies are planned. To go on, give spacer plan a new --exam, or --exam none.")
	}
}

func (v *View) printItems(items []store.Item, slots, numbered bool) {
	if v.JSON {
		return
	}
	t := terminal.Table{Indent: 2, Right: []int{0, 4}}
	for _, item := range items {
		row := []string{"", english.Step(item.Study), item.Text, item.Subject, english.Length(item.Cost, false), ""}
		if numbered && item.Rank > 0 {
			row[0] = strconv.Itoa(item.Rank)
		}
		if slots {
			row[4] = ""
		}
		if item.Status != scheduler.Planned && !item.Optional() {
			row[5] = string(item.Status)
		} else if item.Pinned {
			row[5] = "pinned"
		}
		t.Rows = append(t.Rows, row)
	}
	v.table(t)
}

// Agenda shows some days.
func (v *View) Agenda(a app.Agenda) error {
	slots := a.Course.Settings.Slots()
	switch {
	case len(a.Days) > 0:
	case a.Course.Timetable.Made == 0:
		v.say(noPlan)
	default:
		v.say("Nothing is planned in %s.", english.Span(a.From, a.To))
	}
	for i, day := range a.Days {
		if i > 0 {
			v.say("")
		}
		load, _ := app.LoadOf(day.Items)
		v.heading("%s: %s", english.Day(day.Date), english.Amount(load, slots))
		v.printItems(day.Items, slots, day.Date == v.Today)
	}
	for _, e := range english.Exams(a.Course.Settings) {
		if a.From <= e.Date && e.Date <= a.To {
			v.say("")
			v.heading("%s: %s", english.Day(e.Date), english.Exam(e))
		}
	}
	return v.printJSON(app.Each(a.Days, jsonOfDay))
}
