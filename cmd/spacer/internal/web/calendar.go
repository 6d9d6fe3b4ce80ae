package web

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/store"
)

const (
	shownWeeks  = 6
	mostChips   = 6  // studies in a day's cell
	mostPrinted = 24 // beyond those
)

type calendarPage struct {
	From, Earlier, Later scheduler.Date // Mondays; the last two are zero where there is nothing to see
	Last                 scheduler.Date
	Days                 []cell
	Slots, Teaches       bool
	Open                 *cell // the day whose list and budget are shown
	Held                 *held
}

// A cell is a day of the calendar.
type cell struct {
	Date         scheduler.Date
	Load, Budget time.Duration
	Chips        []chip
	More         int
	Printed      []store.Item // those more, which paper has room for unless they are very many
	Exams        []scheduler.Paper
	Past, Over   bool   // Over means that the plan has ended by then
	Opening      string // for the study that is held: "free", "tight" or ""
	Own          bool   // it has a budget for its date
}

// A chip is a study. Only a unit's next one can be moved, since the windows of the rest follow from it.
type chip struct {
	store.Item
	Ref     app.Ref
	Movable bool
}

// held is a study that has been picked up, and what dropping it on a day would do.
type held struct {
	Ref     app.Ref
	Unit    scheduler.Unit
	Step    scheduler.Step
	Others  int              // days that it could have
	Untried []scheduler.Date // on which others would have to make room
	To      scheduler.Date
	Refusal string
	Own     []app.Shift // at most one
	Moves
}

func monday(d scheduler.Date) scheduler.Date { return d.Add(-(int(d.Weekday()) + 6) % 7) }

func calendar(r *request, sum app.Summary) (err error) {
	from, errFrom := r.date("from")
	open, errOpen := r.date("day")
	if err := cmp.Or(errFrom, errOpen); err != nil {
		return err
	}
	p, openings := calendarPage{Slots: sum.Course.Settings.Slots()}, map[scheduler.Date]string{}
	p.Teaches = teaches(sum.Course.Settings)
	usual := monday(r.app.Today)
	if open != 0 && (open < usual || open >= usual.Add(7*shownWeeks)) {
		usual = open
	}
	if r.FormValue("unit") != "" {
		if p.Held, err = hold(r, sum, openings); err != nil {
			return err
		}
		if p.Held.Step.Date >= usual.Add(7*shownWeeks) {
			usual = p.Held.Step.Date.Add(-14)
		}
	}
	p.From = monday(cmp.Or(from, usual))
	p.Last = p.From.Add(7*shownWeeks - 1)
	if len(sum.Agenda) > 0 && min(sum.Agenda[0].Date, r.app.Today) < p.From {
		p.Earlier = p.From.Add(-7 * shownWeeks)
	}
	if sum.Last >= p.Last {
		p.Later = p.Last + 1
	}
	if p.Held != nil && r.Form.Has("tight") {
		if err := p.Held.try(r, sum.Course, p.From, p.Last, openings); err != nil {
			return err
		}
	}
	cells := cellMaker(sum, r.app.Today, p.From, p.Last)
	for date := p.From; date <= p.Last; date++ {
		c := cells(date, mostChips)
		c.Opening = openings[date]
		p.Days = append(p.Days, c)
	}
	if open != 0 {
		p.Open = new(cellMaker(sum, r.app.Today, open, open)(open, mostRows))
	}
	return render(r, "calendar", "Calendar", p)
}

// cellMaker returns a function that gives the cell of any date from one to another, with up to so many chips.
func cellMaker(sum app.Summary, today, from, to scheduler.Date) func(date scheduler.Date, most int) cell {
	c, next := sum.Course, map[scheduler.UnitID]scheduler.Date{}
	for _, t := range sum.Tracks {
		next[t.Unit.ID] = nextStep(t).Date
	}
	days, exams := maps.Collect(app.ByDay(sum.Between(from, to))), english.Exams(c.Settings)
	return func(date scheduler.Date, most int) cell {
		items := days[date]
		if len(items) > most {
			items = items[:most-1]
		}
		rest := days[date][len(items):]
		if len(rest) > mostPrinted {
			rest = nil
		}
		return cell{
			Printed: rest,
			Date:    date, Load: sum.Loads[date], Budget: max(c.UsualBudget(date), min(sum.Loads[date], c.Budget(date))),
			Past: date < today, Over: date > sum.Last && date >= today, More: len(days[date]) - len(items),
			Exams: slices.DeleteFunc(slices.Clone(exams), func(e scheduler.Paper) bool { return e.Date != date }),
			Own: slices.ContainsFunc(c.Settings.Budgets, func(b scheduler.Budget) bool {
				return b.From == date && cmp.Or(b.To, date) == date
			}),
			Chips: app.Each(items, func(i store.Item) chip {
				return chip{i, app.RefOf(i.ID, i.Subject, i.Text), next[i.ID] == date && i.Status != scheduler.Done}
			}),
		}
	}
}

// nextStep returns the zero Step if nothing is planned.
func nextStep(t scheduler.Track) scheduler.Step {
	for _, step := range t.Steps {
		if step.Status != scheduler.Done {
			return step
		}
	}
	return scheduler.Step{}
}

func trackOf(sum app.Summary, ref app.Ref) (scheduler.Track, error) {
	u, err := ref.In(sum.Course)
	if err != nil {
		return scheduler.Track{}, err
	}
	return sum.Tracks[slices.IndexFunc(sum.Tracks, func(t scheduler.Track) bool { return t.Unit.ID == u.ID })], nil
}

// hold marks the days that a study could have, and tries the one that it was dropped on.
func hold(r *request, sum app.Summary, openings map[scheduler.Date]string) (*held, error) {
	track, errUnit := trackOf(sum, r.ref())
	to, errDate := r.date("to")
	if err := cmp.Or(errUnit, errDate); err != nil {
		return nil, err
	}
	h := &held{Ref: r.ref(), Unit: track.Unit, Step: nextStep(track), To: to}
	if h.Step.Date == 0 {
		return nil, fmt.Errorf("%s has no study planned", h.Unit.Label())
	}
	if to == h.Step.Date {
		to, h.To = 0, 0
	}
	all, free, err := sum.Course.Openings(r.app.Today, h.Unit.ID)
	h.Untried = slices.DeleteFunc(all, func(d scheduler.Date) bool { return d == h.Step.Date || slices.Contains(free, d) })
	for _, date := range free {
		openings[date] = "free"
	}
	delete(openings, h.Step.Date)
	h.Others = len(openings)
	if err != nil || to == 0 {
		return h, err
	}
	said := r.said
	r.app.DryRun = true
	done, err := r.app.Move(r.Context(), r.unit(), to)
	r.said = said // the page shows a dry run in its own way
	if refused, ok := errors.AsType[app.MoveRefused](err); ok {
		h.Refusal = refused.Reason
		delete(openings, to)
		return h, nil
	}
	h.Moves = movesOf(done, r.app.Today)
	if i := slices.IndexFunc(h.Shifts, func(s app.Shift) bool { return s.Unit.ID == h.Unit.ID }); i >= 0 {
		h.Own = []app.Shift{h.Shifts[i]}
		h.Shifts = slices.Delete(h.Shifts, i, i+1)
	}
	return h, err
}

// try lights the days shown on which others can make room. That takes a search for each, so the script asks for it.
func (h *held) try(r *request, c *scheduler.Course, from, to scheduler.Date, openings map[scheduler.Date]string) error {
	const patience = 3 * time.Second
	ctx, cancel := context.WithTimeout(r.Context(), patience)
	defer cancel()
	dates := slices.DeleteFunc(h.Untried, func(d scheduler.Date) bool { return d < from || d > to })
	distance := func(d scheduler.Date) int { return max(d.Sub(h.Step.Date), h.Step.Date.Sub(d)) }
	slices.SortStableFunc(dates, func(a, b scheduler.Date) int { return distance(a) - distance(b) })
	dates, err := c.Accepted(ctx, r.app.Today, h.Unit.ID, dates)
	for _, date := range dates {
		openings[date] = "tight"
	}
	h.Others, h.Untried = h.Others+len(dates), nil
	return err
}

// move with no date takes a pin away.
func move(r *request) error {
	to, err := r.date("to")
	if err != nil {
		return err
	}
	done, err := r.app.Move(r.Context(), r.unit(), to)
	if to == 0 {
		return r.changed(r.back(), done, err)
	}
	return r.changed(r.backToCalendar(), done, err)
}

func (r *request) backToCalendar() string {
	return "calendar?from=" + url.QueryEscape(r.FormValue("from"))
}

// budget closes a day, gives it a budget, or makes it usual again.
func budget(r *request) error {
	day, err := r.date("day")
	if err != nil || day == 0 {
		return cmp.Or(err, errors.New("choose a day"))
	}
	b := scheduler.Budget{From: day, To: day}
	var change setting.Request
	var what string
	switch r.FormValue("make") {
	case "off":
		b.Off = true
		change.Budgets, what = []scheduler.Budget{b}, "is a day off"
	case "usual":
		change.Usual, what = []scheduler.Budget{b}, "is as usual again"
	default:
		if b.Amount, b.Slots, err = parse.Amount(r.withUnit(r.FormValue("amount"))); err != nil {
			return err
		}
		change.Budgets, what = []scheduler.Budget{b}, "has "+english.Length(b.Amount, b.Slots)+" now"
	}
	done, err := r.app.Set(r.Context(), change)
	done.Message = message.New("%s %s.", shortDate(day), what)
	return r.changed(r.backToCalendar(), done, err)
}

// withUnit reads a bare number as slots, if the form says that the course counts in those.
func (r *request) withUnit(amount string) string {
	amount = strings.ToLower(strings.TrimSpace(amount))
	if _, err := strconv.Atoi(amount); err == nil && r.Form.Has("slots") {
		amount += " slots"
	}
	return amount
}
