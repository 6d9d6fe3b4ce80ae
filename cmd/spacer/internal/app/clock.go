package app

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/store"
)

// Time has one rule. A look under another date stores nothing that outlives it: the repair that it
// called for is taken back when the date is. A change under a later date stays, and is named.

// behind reports whether the date has moved, either way, since the timetable was last known to fit.
func behind(snap *store.Snapshot, today scheduler.Date) bool {
	t := snap.Course.Timetable
	return snap.Written > today || t.Extends(today) || missedBefore(t, today)
}

func missedBefore(t scheduler.Timetable, day scheduler.Date) bool {
	return slices.ContainsFunc(t.Studies, func(study scheduler.Study) bool { return study.Date < day })
}

// rewound returns a copy of the course, without what was done to it for days that have not come.
// If that includes a change of the user's, the timetable was made for the wrong day, and is stale.
func (a *App) rewound(snap *store.Snapshot) (c *scheduler.Course, stale bool, err error) {
	if snap.Written <= a.Today {
		return snap.Course.Clone(), false, nil
	}
	then, onlyTime, err := a.store.AsOf(a.Today)
	if err != nil || onlyTime {
		return then, false, err
	}
	now, err := a.store.Version()
	if err == nil && now.Last.Date > a.Today {
		a.notices(message.New("The last change, %q, is dated %s, which is after today.", now.Last.Description,
			now.Last.Date).Do("take it back", message.Undo))
	}
	c = snap.Course.Clone()
	a.forgetAhead(c)
	return c, true, err
}

// forgetAhead drops what a course took for granted of the days from today on.
func (a *App) forgetAhead(c *scheduler.Course) {
	c.Log = slices.DeleteFunc(c.Log, func(s scheduler.Study) bool { return s.Assumed && s.Date >= a.Today })
	t := &c.Timetable
	t.Shortfalls = slices.DeleteFunc(t.Shortfalls, func(s scheduler.Shortfall) bool { return s.Date >= a.Today })
	t.Made, t.Horizon = min(t.Made, a.Today), 0
	for i := range c.Units {
		u := &c.Units[i]
		u.PlannedOn, u.RatedOn = min(u.PlannedOn, a.Today), min(u.RatedOn, a.Today+1)
	}
	for i, subject := range c.Settings.Subjects {
		c.Settings.Subjects[i].Since = min(subject.Since, a.Today)
	}
}

func loggedAhead(c *scheduler.Course, today scheduler.Date) []scheduler.Study {
	return slices.DeleteFunc(slices.Clone(c.Log), func(s scheduler.Study) bool { return s.Date <= today })
}

// noticeAhead names the studies that are logged on days to come, since their units wait for those.
func (a *App) noticeAhead(studies []scheduler.Study) {
	if len(studies) == 0 || a.toldAhead {
		return
	}
	a.toldAhead = true
	index, err := a.storedIndex()
	if err != nil {
		return
	}
	labels := Each(studies, func(s scheduler.Study) string {
		subject, name := index.Names(s.Unit)
		return scheduler.Unit{Subject: subject, Name: cmp.Or(name, "a removed unit")}.Label() + " on " + s.Date.String()
	})
	a.notices(message.New("Logged after today: %s.", english.List(labels, 3)).
		Do("take that out of the log", message.Undo, message.Option{Name: "future", Value: "true"}))
}

// UndoFuture takes back the studies that are logged after today, whatever has been done since.
func (a *App) UndoFuture(ctx context.Context) (done Change, err error) {
	a.toldAhead = true
	var taken string
	err = a.retry(func() error {
		snap, c, err := a.load(ctx, working)
		if err != nil {
			return err
		}
		ahead := loggedAhead(c, a.Today)
		if len(ahead) == 0 {
			return errors.New("nothing is logged after today")
		}
		snap.Retract(ahead)
		taken = english.Count(len(ahead), "study") + " logged after " + a.Today.String()
		done = Change{Before: c, After: c.Clone(), Changed: true}
		done.After.Log = slices.DeleteFunc(done.After.Log, func(s scheduler.Study) bool { return s.Date > a.Today })
		if err := a.repair(ctx, c, done.After, done.After.Refit); err != nil {
			return err
		}
		return a.save(snap, done, "take back "+taken)
	})
	return done.saying("%s back %s.", a.did("Took", "take"), taken), err
}
