package app

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/store"
)

// retry runs f until no other process writes between its reading and its
// writing. Only the notices of the run that counts are shown.
func (a *App) retry(f func() error) error {
	if err := a.open(); err != nil {
		return err
	}
	if a.held != nil {
		return f()
	}
	defer func() { a.held = nil }()
	told := a.toldAhead
	for try := 1; ; try++ {
		a.held = new([]Notice)
		start := time.Now()
		err := f()
		if err == nil {
			a.release()
		}
		if !errors.Is(err, store.ErrStale) {
			return err
		}
		a.toldAhead = told
		a.debug("another process wrote first, on try %d", try)
		time.Sleep(rand.N(time.Millisecond + min(time.Since(start)*time.Duration(min(try, 4)), 10*time.Second)))
		// The new attempt needs time of its own to search.
		a.Started = time.Now()
	}
}

// release shows the notices that were held.
func (a *App) release() {
	for _, n := range *a.held {
		a.Watcher.Notice(n)
	}
	*a.held = nil
}

// unrepaired reads the course, and leaves the days that have passed to the caller.
func (a *App) unrepaired() (*store.Snapshot, *scheduler.Course, error) {
	snap, err := a.store.Load()
	if err != nil {
		return nil, nil, err
	}
	c, _, err := a.rewound(snap)
	if err == nil {
		a.noticeAhead(loggedAhead(c, a.Today))
		withDefaults(snap, c)
	}
	return snap, c, err
}

// A purpose says what a request needs of today's list.
type purpose int

const (
	browsing purpose = iota // nothing
	listing                 // its numbers and extras
	showing                 // the same, and stored, so that they hold all day
	working                 // the same, and a snapshot from after that, which takes a second reading
)

// defaultReserve is the reserve of a new course, in percent.
const defaultReserve = 25

// withDefaults gives a course that is yet to be created the settings that differ from the zero ones.
func withDefaults(snap *store.Snapshot, c *scheduler.Course) {
	if snap.Written == 0 {
		c.Settings.Reserve = defaultReserve
	}
}

// Course returns the course as it stands today.
func (a *App) Course(ctx context.Context) (*scheduler.Course, error) {
	_, c, err := a.load(ctx, browsing)
	return c, err
}

// load reads the course, and first repairs it if days have passed it by.
// In a dry run, or if it cannot be stored, that repair is only in the course that it returns.
func (a *App) load(ctx context.Context, why purpose) (snap *store.Snapshot, c *scheduler.Course, err error) {
	err = a.retry(func() error {
		if snap, err = a.store.Load(); err != nil {
			return err
		}
		c = snap.Course
		a.debug("loaded revision %d: %d units, %d logged studies", snap.Revision, len(c.Units), len(c.Log))
		withDefaults(snap, c)
		a.noticeAhead(loggedAhead(c, a.Today))
		late, unlisted := behind(snap, a.Today), c.Timetable.Made != 0 && c.Timetable.Listed != a.Today
		if !late && (!unlisted || why == browsing) {
			return nil
		}
		var stale bool
		if c, stale, err = a.rewound(snap); err != nil {
			return err
		}
		repair, before := c.Repair, c.Clone()
		if stale {
			repair = c.Refit
		}
		err := a.repair(ctx, before, c, repair)
		if late && !a.withAnki && slices.ContainsFunc(c.Units, func(u scheduler.Unit) bool { return u.CardID != 0 }) {
			a.notices(message.New("What you have studied in Anki does not count yet.").Do("take it in", message.SyncAnki))
		}
		if err != nil || a.DryRun || !late && why < showing {
			return err
		}
		err = a.write(snap, c, "")
		if errors.Is(err, store.ErrUnwritable) {
			if late {
				a.notice("The repair is shown but could not be stored: %v", err)
			}
			return nil
		} else if err != nil {
			return err
		}
		a.askWhatNext(c, before.Timetable.Listed)
		// The repair is stored, whatever becomes of the request.
		a.release()
		if why == working {
			snap, err = a.store.Load()
		}
		return err
	})
	return snap, c, err
}
