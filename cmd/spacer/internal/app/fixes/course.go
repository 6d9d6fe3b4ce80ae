package fixes

import (
	"strconv"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/timetable"
)

// hasLessons reports whether the open days are lessons, to which no fix can add.
func (f finder) hasLessons() bool {
	s := f.course.Settings
	return s.CountLessons || s.Slots() || len(s.Lessons.Dates) > 0
}

// shorterSittings splits the topics that are too long for a day.
func (f finder) shorterSittings() *Fix {
	s, longest := f.course.Settings, time.Duration(0)
	for _, u := range f.course.Units {
		if !u.Task && !u.Removed {
			longest = max(longest, f.course.Paced(u, s.Sitting(u, f.course.Sittings(u))))
		}
	}
	var fixes []*Fix
	for _, minutes := range []time.Duration{60, 45, 30, 20, 15} {
		session := minutes * time.Minute
		if session < longest && session <= f.usual() && (2*longest > f.usual() || f.obstacle.Unit != 0) && !s.Slots() {
			fixes = append(fixes, one("sittings of at most "+f.amount(session), "session", english.Length(session, false)))
		}
	}
	return f.first(fixes...)
}

// pause turns the days off that outlast a window into a pause.
func (f finder) pause() *Fix {
	closed := func(day scheduler.Date) bool {
		amount, own := f.course.Settings.Budget(day)
		return own && amount == 0 && max(day.Sub(f.today), f.today.Sub(day)) < timetable.MaxDays
	}
	from, to := f.obstacle.To, f.obstacle.To
	if f.obstacle.Cause != timetable.NoRun || f.course.Settings.CountLessons || !closed(to) {
		return nil
	}
	for closed(from - 1) {
		from--
	}
	for closed(to + 1) {
		to++
	}
	return f.first(one("pause the gaps for those days off", "pause", from.String()+".."+to.String()))
}

func (f finder) moreReviews() *Fix {
	return f.higherLimit("max-reviews", f.course.Settings.MaxReviews, "review")
}

func (f finder) moreNew() *Fix {
	return f.higherLimit("max-new", f.course.Settings.MaxNew, "new "+f.noun.String())
}

// higherLimit raises a setting that limits how many of something a day has.
func (f finder) higherLimit(name string, now int, what string) *Fix {
	if now == 0 || !f.works(one("", name, "none")) {
		return nil
	}
	return f.least(1, len(f.course.Units), func(n int) *Fix {
		return one(english.Count(now+n, what)+" a day", name, strconv.Itoa(now+n))
	})
}
