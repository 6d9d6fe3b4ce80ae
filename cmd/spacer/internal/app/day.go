package app

import (
	"context"
	"errors"
	"iter"
	"slices"
	"sort"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/store"
)

// Day returns today's list, with the extras that it has room for.
func (a *App) Day(ctx context.Context) (*store.Day, error) {
	d, err := a.currentDay(ctx)
	if err == nil {
		d.Extras = offered(d.Extras)
	}
	return d, err
}

// currentDay reads today's list, and loads the whole course only if that needs a repair.
func (a *App) currentDay(ctx context.Context) (*store.Day, error) {
	if err := a.open(); err != nil {
		return nil, err
	}
	stale := func(d *store.Day) bool {
		return d.Behind || d.Head.Timetable.Made != 0 && d.Head.Timetable.Listed != a.Today
	}
	d, err := a.store.Day(a.Today)
	if err == nil && stale(d) {
		var c *scheduler.Course
		if _, c, err = a.load(ctx, showing); err != nil {
			return nil, err
		}
		if d, err = a.store.Day(a.Today); err == nil && stale(d) {
			d = dayOf(c, c.Agenda(a.Today), a.Today)
			d.Behind = true
		}
	}
	if err == nil {
		a.noticeAhead(d.Ahead)
		number(d)
	}
	return d, err
}

// DayWithin returns what is done today, and the best that can be added in an amount of time or slots.
func (a *App) DayWithin(ctx context.Context, available time.Duration, slots bool) (*store.Day, error) {
	sum, err := a.summary(ctx, listing)
	if err != nil {
		return nil, err
	}
	c := sum.Course
	if slots != c.Settings.Slots() {
		return nil, message.Bad(message.Option{Name: "time"},
			errors.New("give it as the budgets are given, in time (30m) or in slots (2slots)"))
	}
	planned, extras, err := c.Within(a.Today, available)
	d := dayOf(c, sum.Agenda, a.Today)
	before := len(d.Items)
	d.Items = slices.DeleteFunc(d.Items, func(i store.Item) bool {
		chosen := slices.ContainsFunc(planned, func(study scheduler.Study) bool { return study.Unit == i.ID })
		return i.Status != scheduler.Done && !chosen
	})
	d.Extras, d.Empty = itemsOf(c, extras), len(Kept(c)) == 0
	if before > len(d.Items) {
		a.notice("That leaves out %s of today's plan, which the next repair will place again.",
			english.Count(before-len(d.Items), "study"))
	}
	return d, err
}

// PastDay returns what was planned for an earlier day, and what has been logged for it.
func (a *App) PastDay(ctx context.Context, date scheduler.Date) (*store.Day, error) {
	sum, err := a.Summary(ctx)
	if err != nil {
		return nil, err
	}
	past, err := a.store.PlanAsOf(date)
	if err != nil {
		return nil, err
	}
	return dayAsOf(sum.Course, past, date), nil
}

// dayAsOf lists a date by the timetable that the course had then, and by today's log.
func dayAsOf(c, past *scheduler.Course, date scheduler.Date) *store.Day {
	units := english.Units(c)
	logged := map[scheduler.Study]bool{}
	var list []scheduler.Study
	for _, study := range c.Log {
		logged[key(study)] = true
		if study.Date == date {
			list = append(list, study)
		}
	}
	gone := func(s scheduler.Study) bool { return units[s.Unit] == nil || units[s.Unit].Removed }
	then := &past.Timetable
	then.Studies = slices.DeleteFunc(then.Studies, func(s scheduler.Study) bool { return logged[key(s)] || gone(s) })
	list = append(list, between(then.Studies, date, date)...)
	slices.SortFunc(list, scheduler.ListOrder)
	day := &store.Day{Date: date, Head: *past, Items: itemsOf(c, list)}
	if then.Listed == date {
		day.Extras = itemsOf(c, slices.DeleteFunc(slices.Clone(then.Extras), gone))
	}
	number(day)
	return day
}

// An Agenda is the days from one date to another that have studies, and the exams among them.
type Agenda struct {
	Course   *scheduler.Course
	From, To scheduler.Date
	Days     []*store.Day
}

// Agenda returns the studies, done and planned, from one date to another.
func (a *App) Agenda(ctx context.Context, from, to scheduler.Date) (Agenda, error) {
	_, c, err := a.load(ctx, listing)
	if err != nil {
		return Agenda{}, err
	}
	agenda := Agenda{Course: c, From: from, To: to}
	for date, items := range ByDay(itemsOf(c, between(c.Agenda(a.Today), from, to))) {
		if len(items) > 0 {
			agenda.Days = append(agenda.Days, &store.Day{Date: date, Items: items})
		}
	}
	return agenda, nil
}

// offered returns the extras that the day has room for.
func offered(extras []store.Item) []store.Item {
	return slices.DeleteFunc(slices.Clone(extras), func(i store.Item) bool { return i.Status != scheduler.Extra })
}

// number gives the items of a day that was never listed their places as ranks.
func number(d *store.Day) {
	if d.Head.Timetable.Listed != d.Date {
		for i := range d.Items {
			d.Items[i].Rank = i + 1
		}
	}
}

// LoadOf returns the load of some items, and of those still to do.
func LoadOf(items []store.Item) (all, left time.Duration) {
	for _, i := range items {
		all += i.Cost
		if i.Status != scheduler.Done {
			left += i.Cost
		}
	}
	return all, left
}

func itemsOf(c *scheduler.Course, studies []scheduler.Study) []store.Item {
	units := english.Units(c)
	return Each(studies, func(study scheduler.Study) store.Item {
		u := units[study.Unit]
		study.Task = u.Task
		return store.Item{
			Study: study, Name: store.Name{ID: u.ID, Subject: u.Subject, Text: u.Name}, Pinned: u.Pin == study.Date,
		}
	})
}

// between returns the part of an agenda from one date to another.
func between(agenda []scheduler.Study, from, to scheduler.Date) []scheduler.Study {
	at := func(d scheduler.Date) int {
		return sort.Search(len(agenda), func(i int) bool { return agenda[i].Date >= d })
	}
	return agenda[at(from):max(at(from), at(to+1))]
}

// dayOf is [store.Store.Day] for a course that is in memory.
func dayOf(c *scheduler.Course, agenda []scheduler.Study, date scheduler.Date) *store.Day {
	d := &store.Day{Date: date, Head: *c, Items: itemsOf(c, between(agenda, date, date))}
	i := slices.IndexFunc(agenda, func(s scheduler.Study) bool { return s.Date > date && s.Status != scheduler.Done })
	if i >= 0 {
		d.Next = agenda[i].Date
	}
	if c.Timetable.Listed == date {
		d.Extras = itemsOf(c, c.Timetable.Extras)
	}
	number(d)
	return d
}

// ByDay yields the items of each date from the first to the last, also where there are none.
func ByDay(items []store.Item) iter.Seq2[scheduler.Date, []store.Item] {
	return func(yield func(scheduler.Date, []store.Item) bool) {
		if len(items) == 0 {
			return
		}
		for date, rest := items[0].Date, items; len(rest) > 0; date++ {
			n := sort.Search(len(rest), func(i int) bool { return rest[i].Date > date })
			if !yield(date, rest[:n]) {
				return
			}
			rest = rest[n:]
		}
	}
}

// numbered returns all that has a number in a day's list, and never nil.
func numbered(d *store.Day) []store.Item {
	return append(append([]store.Item{}, d.Items...), d.Extras...)
}
