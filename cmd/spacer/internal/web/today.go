package web

import (
	"cmp"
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
	Items       []store.Item
	More        int
	Slots       bool
	Today, Date scheduler.Date
}

// listOf leaves out what is done first, and then what is least valuable.
func listOf(items []store.Item, day *store.Day, today scheduler.Date) list {
	shown := items
	if len(items) > mostRows {
		shown = slices.DeleteFunc(slices.Clone(items), func(i store.Item) bool { return i.Status == scheduler.Done })
		shown = shown[:min(len(shown), mostRows)]
	}
	return list{shown, len(items) - len(shown), day.Head.Settings.Slots(), today, day.Date}
}

type todayPage struct {
	Planned, Extras list
	All, Done, Left time.Duration
	Time            string // that the user has, as typed
	Next            scheduler.Date
	Date            scheduler.Date // today, or an earlier day that is being logged
	Exams           []comingExam
	Teaches         bool
	Losses          []scheduler.Loss // that the user has not accepted
	Slots           bool
}

type comingExam struct {
	scheduler.Paper
	Days int
}

func today(r *request) error {
	day, err := r.app.Day(r.Context())
	switch {
	case err != nil:
		return err
	case day.Empty && len(day.Items) == 0:
		return r.redirect("start")
	case day.Head.Timetable.Made == 0:
		return r.redirect("exams")
	}
	p := todayPage{Time: strings.TrimSpace(r.FormValue("time")), Slots: day.Head.Settings.Slots(), Next: day.Next}
	earlier, err := r.date("day")
	switch {
	case earlier > r.app.Today:
		return r.redirect("calendar?day=" + earlier.String())
	case earlier != 0 && earlier < r.app.Today:
		day, err = r.app.PastDay(r.Context(), earlier)
	case err == nil && p.Time != "":
		day, err = dayWithin(r, day, p.Time)
	}
	if err != nil {
		return err
	}
	p.Date, p.Teaches = day.Date, day.Head.Settings.AssumeDone
	p.Planned, p.Extras = listOf(day.Items, day, r.app.Today), listOf(day.Extras, day, r.app.Today)
	p.All, p.Left = app.LoadOf(day.Items)
	p.Done = p.All - p.Left
	exams := english.ExamsFrom(day.Head.Settings, day.Date)
	const shownExams = 3
	for _, exam := range exams[:min(len(exams), shownExams)] {
		p.Exams = append(p.Exams, comingExam{exam, exam.Date.Sub(day.Date)})
	}
	if t := day.Head.Timetable; !t.Accepted && day.Next != 0 {
		p.Losses = t.Losses
	}
	return render(r, "today", "Today", p)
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
	on, err := r.date("on")
	if err != nil {
		return err
	}
	studies := app.Studies{Choice: r.unit(), Date: cmp.Or(on, r.app.Today)}
	if r.FormValue("all") != "" {
		studies.Choice = app.Choice{All: true}
	}
	if grade := r.FormValue("grade"); grade != "" {
		if studies.Grade, err = recall.ParseGrade(grade); err != nil {
			return err
		}
	}
	if took := strings.TrimSpace(r.FormValue("took")); took != "" {
		if studies.Took, err = parse.Cost(took); err != nil {
			return err
		}
	}
	done, err := r.app.Done(r.Context(), studies)
	return r.changed(r.back(), done, err)
}
