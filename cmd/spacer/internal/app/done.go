package app

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/recall"
	"github.com/spacer/spacer/store"
)

// Studies are what a user did on one day.
type Studies struct {
	Choice
	Date  scheduler.Date // today or earlier
	Grade recall.Grade   // or 0 for good
	Took  time.Duration  // each of them, or 0 if they were not timed
}

// A logging is some studies, and what came of them.
type logging struct {
	Studies
	news, repeated []string // labels
}

// Done logs studies. The same unit counts once on a day.
func (a *App) Done(ctx context.Context, studies Studies) (Change, error) {
	if studies.Date > a.Today {
		return Change{}, message.Bad(message.Option{Name: "on", Value: studies.Date.String()},
			message.New("that is after today, and the log holds only what has happened").
				Do("plan a study for then", message.Move))
	}
	var l logging
	err := a.retry(func() error {
		l = logging{Studies: studies}
		if l.Date < a.Today {
			return a.logPast(ctx, &l)
		}
		return a.logToday(ctx, &l)
	})
	var lines []string
	if len(l.news) > 0 {
		lines = append(lines, a.did("Logged", "log")+" "+l.describe()+".")
	}
	if len(l.repeated) > 0 {
		lines = append(lines, "Already logged for "+l.Date.String()+": "+english.List(l.repeated, 4)+".")
	}
	text := cmp.Or(strings.Join(lines, " "), "Nothing was planned for "+l.Date.String()+".")
	return Change{Changed: len(l.news) > 0}.saying("%s", text), err
}

func (l *logging) describe() string {
	what := english.List(l.news, 4) + " on " + l.Date.String()
	if l.Grade != 0 {
		what += ", graded " + l.Grade.String()
	}
	if l.Took != 0 {
		what += ", taking " + english.Length(l.Took, false)
	}
	return what
}

// loggable returns the units that were chosen, less the cards for which only Anki's answers count.
func (a *App) loggable(l *logging, day *store.Day) ([]scheduler.UnitID, error) {
	ids, err := l.resolve(numbered(day), a.storedIndex)
	if err != nil || len(ids) == 0 {
		return nil, err
	}
	linked, err := a.store.Linked(ids)
	if err != nil || len(linked) == 0 {
		return ids, err
	}
	cards := english.Count(len(linked), "card")
	m := message.New("only answers in Anki count for its cards, so that leaves out %s", cards).
		Do("take in what you answered", message.SyncAnki)
	if len(linked) == len(ids) {
		return nil, m
	}
	a.notices(m)
	return slices.DeleteFunc(ids, func(id scheduler.UnitID) bool {
		_, found := slices.BinarySearch(linked, id)
		return found
	}), nil
}

func (a *App) logToday(ctx context.Context, l *logging) error {
	if a.DryRun {
		_, err := a.change(ctx, theLog, func(c *scheduler.Course) (string, error) {
			ids, err := a.loggable(l, dayOf(c, c.Agenda(a.Today), a.Today))
			return l.record(c, ids), err
		})
		return err
	}
	day, err := a.currentDay(ctx)
	if err != nil {
		return err
	}
	ids, err := a.loggable(l, day)
	if err != nil || len(ids) == 0 {
		return err
	}
	chosen := map[scheduler.UnitID]bool{}
	for _, id := range ids {
		chosen[id] = true
	}
	ticked := slices.DeleteFunc(slices.Clone(day.Items), func(i store.Item) bool {
		return i.Status == scheduler.Done || i.Pinned || !chosen[i.ID]
	})
	if len(ticked) == len(ids) && !day.Behind && (l.Grade == 0 || l.Grade == recall.Good) {
		l.news = Each(ticked, func(i store.Item) string { return scheduler.Unit{Subject: i.Subject, Name: i.Text}.Label() })
		for k := range ticked {
			ticked[k].Took = l.Took
		}
		a.debug("writing %d studies as planned, which needs no repair", len(ticked))
		return a.stored(func() error { return a.store.Tick(day, ticked, "done "+l.describe()) })
	}
	_, err = a.change(ctx, theLog, func(c *scheduler.Course) (string, error) { return l.record(c, ids), nil })
	return err
}

func (l *logging) record(c *scheduler.Course, ids []scheduler.UnitID) string {
	label, isNew := english.Labels(c), map[scheduler.UnitID]bool{}
	if l.All {
		// What has been logged keeps the grade that it was given.
		logged := map[scheduler.UnitID]bool{}
		for _, study := range c.Log {
			logged[study.Unit] = logged[study.Unit] || study.Date == l.Date
		}
		rest := slices.DeleteFunc(slices.Clone(ids), func(id scheduler.UnitID) bool { return logged[id] })
		if len(rest) > 0 {
			ids = rest
		}
	}
	for _, id := range c.Record(ids, l.Date, l.Grade) {
		isNew[id] = true
	}
	for k, s := range c.Log {
		if l.Took != 0 && s.Date == l.Date && s.Took != l.Took && slices.Contains(ids, s.Unit) {
			c.Log[k].Took, c.Log[k].Assumed, isNew[s.Unit] = l.Took, false, true
		}
	}
	for _, id := range ids {
		if isNew[id] {
			l.news = append(l.news, label(id))
		} else {
			l.repeated = append(l.repeated, label(id))
		}
	}
	return "done " + l.describe()
}

// logPast logs before any repair, since the studies were not missed after all.
// If a repair has come since, it goes back to the timetable of that day.
func (a *App) logPast(ctx context.Context, l *logging) error {
	snap, c, err := a.unrepaired()
	if err != nil {
		return err
	}
	past, _, err := a.store.AsOf(l.Date)
	if err != nil {
		return err
	}
	day := dayAsOf(c, past, l.Date)
	then := day.Head.Timetable
	sinceThen := slices.ContainsFunc(c.Log, func(s scheduler.Study) bool { return s.Date >= a.Today })
	ids, err := a.loggable(l, day)
	if err != nil {
		return err
	}
	_, err = a.apply(ctx, snap, c, theLog, func(c *scheduler.Course) (string, error) {
		onList := slices.ContainsFunc(day.Items, func(i store.Item) bool {
			return i.Status != scheduler.Done && slices.Contains(ids, i.ID)
		})
		if onList && !sinceThen && c.Timetable.Made == then.Made && !missedBefore(c.Timetable, l.Date+1) {
			c.Timetable = then
		}
		return l.record(c, ids), nil
	})
	return err
}
