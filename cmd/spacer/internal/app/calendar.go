package app

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/calendar/ical"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/store"
)

const calendarName = "Study plan"

// sequenceEpoch is the date from which SEQUENCE counts minutes. Its 31 bits hold 4,000 years of them.
var sequenceEpoch = scheduler.NewDate(2000, time.January, 1)

// Calendar returns the timetable with an event for each day, or for each study. An event
// has the same UID in every export: a day's by its date, and a study's by its unit and number.
// Events of earlier exports that are gone are cancelled, since a calendar would otherwise keep them.
// Remind, unless it is empty, stands in for the setting of that name.
func (a *App) Calendar(ctx context.Context, perStudy bool, remind string) (ical.Calendar, error) {
	sum, err := a.Summary(ctx)
	if err != nil {
		return ical.Calendar{}, err
	}
	settings := sum.Course.Settings
	if remind != "" {
		if err := setting.Remind(&settings, remind); err != nil {
			return ical.Calendar{}, err
		}
	}
	events := eventsOf(sum, perStudy, settings.Remind, a.Today)
	published, err := a.store.Published()
	if err != nil {
		return ical.Calendar{}, err
	}
	fresh, cancelled := compareEvents(events, published)
	events = append(events, cancelled...)
	sequence, err := a.store.CalendarSequence(digestOf(events), a.leastSequence())
	if err == nil {
		err = a.store.Publish(fresh)
	}
	if err != nil {
		a.notice("A later export will not be able to cancel these events: %v", err)
	}
	return calendarOf(events, sequence), nil
}

// Feed returns the calendar for a program that reads it anew each time, and so needs no cancellations.
func (a *App) Feed(ctx context.Context, f *Feed) (ical.Calendar, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	sum, err := a.Summary(ctx)
	if err != nil {
		return ical.Calendar{}, err
	}
	events := eventsOf(sum, false, sum.Course.Settings.Remind, a.Today)
	if digest := digestOf(events); digest != f.digest {
		f.digest, f.sequence = digest, max(f.sequence+1, a.leastSequence())
	}
	return calendarOf(events, f.sequence), nil
}

// A Feed remembers its last revision, since reading it must not write to the database.
type Feed struct {
	mu       sync.Mutex
	digest   string
	sequence int
}

// calendarOf stamps a revision with the minute that its sequence counts, so that each has a later stamp than the last.
func calendarOf(events []ical.Event, sequence int) ical.Calendar {
	stamp := time.Unix(sequenceEpoch.Time().Unix()+60*int64(sequence), 0)
	return ical.Calendar{Name: calendarName, Stamp: stamp, Sequence: sequence, Events: events}
}

// FeedKey returns the secret of the feed, which it makes the first time.
func (a *App) FeedKey() (key string, err error) {
	err = a.retry(func() error {
		link, err := a.store.Link("feed")
		if err == nil && link.State == "" {
			link.State = rand.Text()
			err = a.store.SaveLink(&link)
		}
		key = link.State
		return err
	})
	if errors.Is(err, store.ErrUnwritable) && key != "" {
		a.notice("The feed's address will not outlast this run: %v", err)
		err = nil
	}
	return key, err
}

// leastSequence follows the clock, so that an export outranks even those that
// only a lost database knew of. Under another date the time of day is unknown.
func (a *App) leastSequence() int {
	if a.Today == scheduler.DateOf(a.Started) {
		return int(a.Started.Sub(sequenceEpoch.Time()) / time.Minute)
	}
	return a.Today.Sub(sequenceEpoch) * 24 * 60
}

// compareEvents returns the events that are not yet on record as they are now,
// and a cancellation for each one on record that is gone.
func compareEvents(events []ical.Event, published []store.Event) (fresh []store.Event, cancelled []ical.Event) {
	dates := make(map[string]scheduler.Date, len(published))
	for _, e := range published {
		dates[e.UID] = e.Date
	}
	for _, e := range events {
		if dates[e.UID] != e.Date {
			fresh = append(fresh, store.Event{UID: e.UID, Date: e.Date})
		}
		delete(dates, e.UID)
	}
	for _, e := range published {
		if _, ok := dates[e.UID]; ok {
			gone := ical.Event{UID: e.UID, Date: e.Date, Summary: "No longer planned", Cancelled: true}
			cancelled = append(cancelled, gone)
		}
	}
	return fresh, cancelled
}

func digestOf(events []ical.Event) string {
	hash := sha256.New()
	for _, e := range events {
		fmt.Fprintf(hash, "%q %s %q %q %t\n", e.UID, e.Date, e.Summary, e.Description, e.Cancelled)
		if e.Alarm.Text != "" {
			fmt.Fprintln(hash, e.Alarm)
		}
	}
	return hex.EncodeToString(hash.Sum(nil))
}

// eventsOf gives the first event of each day that has studies to do an alarm, with the day's list.
func eventsOf(sum Summary, perStudy bool, remind string, today scheduler.Date) []ical.Event {
	events, lists := dayEvents(sum), map[scheduler.Date]string{}
	for _, e := range events {
		lists[e.Date] = e.Description
	}
	if perStudy {
		events = studyEvents(sum)
	}
	undone := func(s scheduler.Study) bool { return s.Status != scheduler.Done }
	at, reminds := parse.TimeOfDay(remind)
	for i, e := range events {
		if reminds && e.Date >= today && lists[e.Date] != "" &&
			slices.ContainsFunc(between(sum.Agenda, e.Date, e.Date), undone) {
			events[i].Alarm, lists[e.Date] = ical.Alarm{At: at, Text: lists[e.Date]}, ""
		}
	}
	return events
}

func dayEvents(sum Summary) (events []ical.Event) {
	const mostNames = 3 // more would not show in a month's view
	slots := sum.Course.Settings.Slots()
	for date, list := range ByDay(sum.Items()) {
		if len(list) == 0 {
			continue
		}
		load, _ := LoadOf(list)
		names := Each(list, func(i store.Item) string { return i.Text })
		lines := Each(list, func(i store.Item) string { return studyLine(i, slots) })
		events = append(events, ical.Event{
			UID: fmt.Sprintf("day-%s-%s@spacer", date, sum.uid), Date: date,
			Summary:     fmt.Sprintf("Study %s: %s", english.Length(load, slots), english.List(names, mostNames)),
			Description: strings.Join(lines, "\n"),
		})
	}
	return events
}

func studyEvents(sum Summary) []ical.Event {
	slots := sum.Course.Settings.Slots()
	return Each(sum.Items(), func(i store.Item) ical.Event {
		uid := fmt.Sprintf("study-%d-%d-%s@spacer", i.ID, i.Number, sum.uid)
		if i.Sitting > 1 {
			uid = fmt.Sprintf("sitting-%d-%d-%s@spacer", i.ID, i.Sitting, sum.uid)
		}
		if i.Early {
			uid = fmt.Sprintf("extra-%d-%s-%s@spacer", i.ID, i.Date, sum.uid)
		}
		return ical.Event{UID: uid, Date: i.Date, Summary: studyLine(i, slots)}
	})
}

func studyLine(i store.Item, slots bool) string {
	label := scheduler.Unit{Subject: i.Subject, Name: i.Text}.Label()
	return fmt.Sprintf("%s: %s (%s)", english.Step(i.Study), label, english.Length(i.Cost, slots))
}

// KeepCalendar stores a calendar beside the database, since the settings that name it may read it again.
func (a *App) KeepCalendar(name string, data []byte) (path string, err error) {
	folder := filepath.Join(filepath.Dir(a.Path), "calendars-of-"+filepath.Base(a.Path))
	path = filepath.Join(folder, strings.TrimSuffix(filepath.Base(name), ".ics")+".ics")
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return "", err
	}
	return path, os.WriteFile(path, data, 0o600)
}

// Events returns those of a calendar that fall within the plan, for the user to pick days off from.
func (a *App) Events(ctx context.Context, path string) ([]setting.Event, error) {
	c, err := a.Course(ctx)
	if err != nil {
		return nil, err
	}
	return a.editor(c).Events(path)
}
