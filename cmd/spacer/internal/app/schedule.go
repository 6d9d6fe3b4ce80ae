package app

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app/lookup"
	"github.com/spacer/spacer/cmd/spacer/internal/app/merge"
	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/topics"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/recall"
)

// readSchedule returns a course whose timetable is the schedule in a file,
// and the day to check it from. It stores nothing.
func (a *App) readSchedule(f Files, options []message.Option) (*scheduler.Course, scheduler.Date, error) {
	path := f.Paths[0]
	if strings.EqualFold(filepath.Ext(path), ".json") {
		return nil, 0, Usagef("%s is a problem, which is checked with its result; name that file after it", path)
	}
	entries, notices, err := topics.Schedule(path, a.tableOptions(f))
	if err == nil && len(entries) == 0 {
		err = fmt.Errorf("%s holds no studies; it needs a column of dates and one of topics", path)
	}
	if err != nil {
		return nil, 0, err
	}
	slices.SortStableFunc(entries, func(e, f topics.Entry) int { return e.Date.Sub(f.Date) })
	lessons := slices.Compact(Each(entries, func(e topics.Entry) scheduler.Date { return e.Date }))
	entries = slices.DeleteFunc(entries, func(e topics.Entry) bool { return e.Name == "" })
	c, err := a.courseOf(entries)
	if err != nil {
		return nil, 0, err
	}
	known := len(c.Units)
	studies := matchStudies(c, entries)
	// Only spacer writes a status, and its own export is held to all the course's rules.
	own := len(c.Units) == known && c.Timetable.Made != 0 && (entries[0].Status != "" || takeStatuses(c, studies, a.Today))
	e := setting.Editor{Course: c, Today: a.Today, Encoding: a.Encoding, Past: entries[0].Date}
	if err := e.Apply(setting.Request{Options: options}); err != nil {
		return nil, 0, err
	}
	a.notices(append(notices, e.Notices...)...)
	first := entries[0].Date
	if own {
		first = adoptExport(c, studies, a.Today)
	} else {
		a.notice("Checked against: %s.", cmp.Or(strings.Join(setting.Changes(new(scheduler.Course), c), "; "),
			"the standard gaps"))
		adoptForeign(c, studies, lessons, entries[0].Status == "")
	}
	for i, study := range c.Timetable.Studies {
		if c.Settings.Slots() {
			study.Cost = 0
		}
		u := *c.Unit(study.Unit)
		_, review := c.Settings.Costs(u)
		learn := c.Settings.Sitting(u, max(u.Sittings, 1))
		c.Timetable.Studies[i].Cost = cmp.Or(study.Cost, c.Paced(u, []time.Duration{learn, review}[min(study.Number, 1)]))
	}
	return c, first, nil
}

// courseOf returns the stored course if a schedule is mostly about its units, and otherwise only its named gaps.
func (a *App) courseOf(entries []topics.Entry) (*scheduler.Course, error) {
	if err := a.open(); err != nil {
		return nil, err
	}
	snap, err := a.store.Load()
	if err != nil {
		return nil, err
	}
	c, known := snap.Course, 0
	names := map[string]bool{}
	for _, u := range c.Units {
		names[parse.NameKey(u.Name)] = true
	}
	for _, e := range entries {
		if names[parse.NameKey(e.Name)] {
			known++
		}
	}
	if 2*known < len(entries) && len(c.Units) > 0 {
		c = &scheduler.Course{Sequences: c.Sequences}
	}
	return c, nil
}

var testName = parse.Pattern(`(?i)\b(?:test|exam|assessment|quiz|mock)s?(?: \d+)?$`)

// findUnits finds the unit of each entry in a course, or adds one. An added one is learned in as many
// sittings as the schedule calls new, and is a task if it says so, or if it is a test that is never revisited.
func findUnits(c *scheduler.Course, entries []topics.Entry) (ids []scheduler.UnitID) {
	index, identify, known := lookup.Of(c), merge.Identifier(c), len(c.Units)
	revisited := map[scheduler.UnitID]bool{}
	for _, e := range entries {
		var id scheduler.UnitID
		if e.Subject == "" && index.Has(e.Name) {
			id, _ = index.Find(e.Name)
		}
		if id == 0 {
			i, _ := identify(e.Subject, e.Name)
			u := &c.Units[i]
			id = u.ID
			if i >= known {
				if revisited[id] = revisited[id] || e.Number != 0 && u.Sessions > 0; !revisited[id] {
					u.Sessions = min(u.Sessions+1, scheduler.MaxSittings)
				}
				u.Sittings, u.Task = u.Sessions, !revisited[id] && (e.Task || testName().MatchString(e.Name))
			}
		}
		ids = append(ids, id)
	}
	return ids
}

// matchStudies numbers each entry as a study of its unit.
func matchStudies(c *scheduler.Course, entries []topics.Entry) []scheduler.Study {
	ids, counts := findUnits(c, entries), map[scheduler.UnitID]int{}
	rated := map[scheduler.UnitID]bool{} // before any study, so that it has no first
	return Each(entries, func(e topics.Entry) scheduler.Study {
		id := ids[0]
		ids = ids[1:]
		study := scheduler.Study{Unit: id, Date: e.Date, Cost: e.Cost.Round(time.Second)}
		study.Status = scheduler.Status(cmp.Or(e.Status, "planned"))
		u := *c.Unit(id)
		sittings, known := max(u.Sittings, 1), 0
		if e.Status == "" {
			sittings = c.Sittings(u)
		}
		if counts[id] == 0 {
			rated[id] = e.Number > 0 && (u.Confidence > 0 || u.LastStudied > 0)
		}
		if rated[id] {
			sittings, known = 1, 1
		}
		study.Number = max(counts[id]+known-sittings+1, 0)
		// A study that was made before its window opened repeats the number of the one before it.
		study.Early = study.Status == scheduler.Done && counts[id] > 0 && study.Number > 0 && e.Number == study.Number-1
		if study.Early {
			study.Number--
		} else {
			counts[id]++
		}
		return study
	})
}

// takeStatuses fills in what a scheme of work leaves out, if the studies are exactly the course's own.
func takeStatuses(c *scheduler.Course, studies []scheduler.Study, today scheduler.Date) bool {
	agenda, own := c.Agenda(today), map[scheduler.Study]bool{}
	for _, study := range agenda {
		own[key(study)] = true
	}
	if len(studies) != len(agenda) || slices.ContainsFunc(studies, func(study scheduler.Study) bool {
		return !own[key(study)]
	}) {
		return false
	}
	copy(studies, agenda)
	return true
}

// key is what tells a study from every other.
func key(s scheduler.Study) scheduler.Study { return scheduler.Study{Unit: s.Unit, Date: s.Date} }

// replaceStudies splits studies into the log and the timetable. Grades come from the course's own log.
func replaceStudies(c *scheduler.Course, studies []scheduler.Study) {
	logged := map[scheduler.Study]scheduler.Study{}
	for _, study := range c.Log {
		logged[key(study)] = study
	}
	c.Log, c.Timetable.Studies = nil, nil
	for _, study := range studies {
		if study.Status == scheduler.Done {
			study.Grade, study.Early = logged[key(study)].Grade, study.Early || logged[key(study)].Early
			c.Log = append(c.Log, study)
		} else {
			c.Timetable.Studies = append(c.Timetable.Studies, study)
		}
	}
	for i := range c.Units {
		c.Units[i].Pin = 0
	}
}

func adoptExport(c *scheduler.Course, studies []scheduler.Study, today scheduler.Date) scheduler.Date {
	// An export leaves out what is planned past the horizon.
	shown := map[scheduler.Study]bool{}
	for _, study := range c.Agenda(today) {
		shown[key(study)] = true
	}
	for _, study := range c.Timetable.Studies {
		if !shown[key(study)] {
			studies = append(studies, study)
		}
	}
	replaceStudies(c, studies)
	return today
}

// adoptForeign keeps only the rules that a schedule from elsewhere can be held to.
func adoptForeign(c *scheduler.Course, studies []scheduler.Study, lessons []scheduler.Date, mustRevisit bool) {
	last, settings := map[scheduler.UnitID]scheduler.Date{}, &c.Settings
	for _, study := range studies {
		last[study.Unit] = study.Date
	}
	for i := range c.Units {
		u := &c.Units[i]
		u.Removed, u.Skipped, u.Resume, u.Memory = last[u.ID] == 0, false, scheduler.Resume{}, recall.Memory{}
		u.Confidence, u.LastStudied = 0, 0
		if settings.End(*u) == 0 {
			// With no exam nothing can be overdue.
			u.Deadline = last[u.ID]
		}
	}
	settings.AnyOrder, settings.InOrder, settings.Start = true, false, 0
	if settings.MinReviews == nil {
		settings.MinReviews = new(0)
		if mustRevisit {
			*settings.MinReviews = 1
		}
	}
	if settings.CountLessons && !slices.ContainsFunc(settings.Budgets, func(b scheduler.Budget) bool {
		return b.From == 0 && b.Amount == 0
	}) {
		// No weekday is closed, so the lessons are the dates in the file.
		for i, date := range lessons[1:] {
			if before := lessons[i]; date > before+1 {
				settings.Budgets = append(settings.Budgets, scheduler.Budget{From: before + 1, To: date - 1, Off: true})
			}
		}
		// Beyond its end they go on, on the same weekdays.
		for day := range time.Weekday(7) {
			if !slices.ContainsFunc(lessons, func(date scheduler.Date) bool { return date.Weekday() == day }) {
				settings.Budgets = append(settings.Budgets, scheduler.Budget{Weekly: true, Weekday: day, Off: true})
			}
		}
	}
	replaceStudies(c, studies)
	c.Timetable = scheduler.Timetable{Studies: c.Timetable.Studies, Peak: math.MaxInt64}
	settings.Reserve = 0
}
