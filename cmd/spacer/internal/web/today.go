package web

import (
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/recall"
	"github.com/spacer/spacer/store"
)

// mostRows keeps the list of a day of flashcards to what a browser lays out at once.
const mostRows = 100

// A list is some of a day's studies.
type list struct {
	Items []store.Item
	More  int
	Slots bool
	Today scheduler.Date
}

// listOf leaves out what is done first, and then what is least valuable.
func listOf(items []store.Item, slots bool, today scheduler.Date) list {
	shown := items
	if len(items) > mostRows {
		shown = slices.DeleteFunc(slices.Clone(items), func(i store.Item) bool { return i.Status == scheduler.Done })
		shown = shown[:min(len(shown), mostRows)]
	}
	return list{shown, len(items) - len(shown), slots, today}
}

type todayPage struct {
	Planned, Extras list
	All, Done, Left time.Duration
	Time            string // that the user has, as typed
	Next            scheduler.Date
	ExamDay         bool
	Countdown       string
	Losses          []scheduler.Loss // that the user has not accepted
	Slots           bool
}

func today(r *request) error {
	day, err := r.app.Day(r.Context())
	switch {
	case err != nil:
		return err
	case day.Empty && len(day.Items) == 0:
		return r.redirect("start")
	case day.Head.Timetable.Made == 0:
		return r.redirect("time")
	}
	p := todayPage{Time: strings.TrimSpace(r.FormValue("time")), Slots: day.Head.Settings.Slots(), Next: day.Next}
	if p.Time != "" {
		if day, err = dayWithin(r, day, p.Time); err != nil {
			return err
		}
	}
	p.Planned, p.Extras = listOf(day.Items, p.Slots, day.Date), listOf(day.Extras, p.Slots, day.Date)
	p.All, p.Left = app.LoadOf(day.Items)
	p.Done = p.All - p.Left
	exams := english.ExamsFrom(day.Head.Settings, day.Date)
	p.ExamDay, p.Countdown = len(exams) > 0 && exams[0].Date == day.Date, english.Countdown(day.Head.Settings, day.Date)
	if t := day.Head.Timetable; !t.Accepted && day.Next != 0 {
		p.Losses = t.Losses
	}
	return render(r, http.StatusOK, "today", "Today", p)
}

// dayWithin counts what has been done since the time was given against it.
func dayWithin(r *request, day *store.Day, typed string) (*store.Day, error) {
	available, _, err := parse.Amount(strings.ToLower(typed))
	if err != nil {
		return nil, err
	}
	if before, err := time.ParseDuration(r.FormValue("done")); err == nil {
		all, left := app.LoadOf(day.Items)
		available = max(available-max(all-left-before, 0), 0)
	}
	return r.app.DayWithin(r.Context(), available, day.Head.Settings.Slots())
}

func done(r *request) error {
	studies := app.Studies{Choice: r.unit(), Date: r.app.Today}
	if r.FormValue("all") != "" {
		studies.Choice = app.Choice{All: true}
	}
	if grade := r.FormValue("grade"); grade != "" {
		var err error
		if studies.Grade, err = recall.ParseGrade(grade); err != nil {
			return err
		}
	}
	if took := strings.TrimSpace(r.FormValue("took")); took != "" {
		var err error
		if studies.Took, err = parse.Cost(took); err != nil {
			return err
		}
	}
	done, err := r.app.Done(r.Context(), studies)
	return r.changed(r.back(), done, err)
}
