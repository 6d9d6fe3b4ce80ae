package app

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/store"
)

// A Summary holds the figures of a timetable from today on.
type Summary struct {
	Course               *scheduler.Course
	Tracks               []scheduler.Track
	Agenda               []scheduler.Study
	Loads                map[scheduler.Date]time.Duration // done and planned
	Units, Studies, Days int                              // planned
	Late                 int
	Waiting              int           // units with no exam whose first study is beyond what is shown
	Bound                time.Duration // if it is proved for the course as it is today
	Total, Peak          time.Duration
	Last                 scheduler.Date // the last study day
	Unseen               int            // the most days from a unit's last study to any of its exams
	Ended                []string       // units whose time is over before they were learned

	uid string // of the database
	// likely is the forecast for all exams, or nil if none is to come. It takes long, so it is worked out once.
	likely func() *scheduler.Likely
}

func summarise(c *scheduler.Course, today scheduler.Date) Summary {
	sum := Summary{Course: c, Tracks: c.Tracks(today), Loads: map[scheduler.Date]time.Duration{}}
	sum.likely = sync.OnceValue(func() *scheduler.Likely { return likelyFor(c, today, scheduler.Paper{}) })
	sum.Agenda = slices.Grow(sum.Agenda, len(c.Log)+len(c.Timetable.Studies))
	planned := map[scheduler.Date]time.Duration{}
	for _, t := range sum.Tracks {
		before := sum.Studies
		for _, step := range t.Steps {
			sum.Agenda = append(sum.Agenda, step.Study)
			sum.Loads[step.Date] += step.Cost
			if step.Status == scheduler.Late {
				sum.Late++
			}
			if step.Status != scheduler.Done {
				sum.Studies++
				sum.Total += step.Cost
				planned[step.Date] += step.Cost
				sum.Peak, sum.Last = max(sum.Peak, planned[step.Date]), max(sum.Last, step.Date)
			}
		}
		sum.Units += min(sum.Studies-before, 1)
		switch {
		case !c.Settings.Active(t.Unit):
		case t.End == 0 && t.LastStudy == 0 && c.Timetable.Made != 0 && len(c.Timetable.Losses) == 0:
			sum.Waiting++
		case t.End >= today && t.LastStudy != 0 && !t.Unit.Task:
			sum.Unseen, sum.Last = max(sum.Unseen, longestUnseen(t)), max(sum.Last, t.End)
		case t.End != 0 && t.End < today && !t.Learned:
			sum.Ended = append(sum.Ended, t.Unit.Label())
		}
	}
	sum.Days = len(planned)
	if c.Timetable.Made == today {
		sum.Bound = c.Timetable.Bound
	}
	slices.SortFunc(sum.Agenda, scheduler.ListOrder)
	return sum
}

// longestUnseen counts the days before each exam that the unit has been studied for.
func longestUnseen(t scheduler.Track) int {
	days := t.End.Sub(t.LastStudy) + 1
	for _, exam := range t.Exams {
		last := max(t.Unit.LastStudied, t.Unit.Resume.Last)
		for _, step := range t.Steps {
			if step.Date < exam.Date {
				last = max(last, step.Date)
			}
		}
		if last != 0 && exam.Date <= t.End {
			days = max(days, exam.Date.Sub(last))
		}
	}
	return days
}

// Between returns the studies from one date to another with their names.
func (sum Summary) Between(from, to scheduler.Date) []store.Item {
	return itemsOf(sum.Course, between(sum.Agenda, from, to))
}

// Items returns the studies of the Agenda with their names.
func (sum Summary) Items() []store.Item { return itemsOf(sum.Course, sum.Agenda) }

// Summary returns the figures of the timetable as it stands.
func (a *App) Summary(ctx context.Context) (Summary, error) { return a.summary(ctx, browsing) }

// A Memo keeps the last Summary, which holds until the database or the day changes. Nobody may change what is in it.
type Memo struct {
	mu       sync.Mutex
	revision int
	today    scheduler.Date
	summary  Summary
	backups  sync.Map // each Backup that has been read through, by its backupFile
}

// Prepare fills the Memo with all that takes long.
func (a *App) Prepare(ctx context.Context) error {
	sum, err := a.Summary(ctx)
	if err == nil {
		sum.likely()
		_, err = a.Backups()
	}
	return err
}

func (a *App) summary(ctx context.Context, why purpose) (Summary, error) {
	m := a.Memo
	if m != nil {
		m.mu.Lock()
		defer m.mu.Unlock()
		now, err := a.Version()
		if err != nil || m.today == a.Today && m.summary.uid == now.UID && m.revision == now.Revision {
			return m.summary, err
		}
		why = working
	}
	snap, c, err := a.load(ctx, why)
	if err != nil {
		return Summary{}, err
	}
	sum := summarise(c, a.Today)
	sum.uid = snap.UID
	// A dry run's repair is not stored, and has yet to be told.
	if m != nil && !a.DryRun {
		m.revision, m.today, m.summary = snap.Revision, a.Today, sum
	}
	return sum, nil
}

// Version tells whether the course has changed.
func (a *App) Version() (store.Version, error) {
	if err := a.open(); err != nil {
		return store.Version{}, err
	}
	return a.store.Version()
}
