// Package fixes finds small changes of the rules that make a course or a rotation possible.
// Each fix is a list of options, and has been planned and checked as those.
package fixes

import (
	"context"
	"slices"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/crash"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/timetable"
)

// A Fix is one way out.
type Fix struct {
	Description string
	Options     []message.Option
}

// A finder searches for fixes of one kind.
type finder struct {
	ctx      context.Context
	course   *scheduler.Course
	today    scheduler.Date
	options  scheduler.Options
	obstacle scheduler.Obstacle
	noun     english.Noun
	rough    bool // the first size that works will do
	also     Fix  // a change that every fix includes
}

// Find returns the smallest fix of each kind that it finds within a time. A later exam is seldom
// a student's to choose, so it comes last.
func Find(
	ctx context.Context, c *scheduler.Course, today scheduler.Date, o scheduler.Options, obstacle scheduler.Obstacle,
	noun english.Noun, allowed time.Duration,
) []Fix {
	o.Trial, o.BestEffort, o.Progress = true, false, nil
	f := finder{ctx: ctx, course: c, today: today, options: o, obstacle: obstacle, noun: noun}
	found := f.all(allowed, finder.shorterSittings, finder.pause, finder.moreReviews,
		finder.moreTime, finder.openDays, finder.laterExam, finder.fewerReviews, finder.lighterGaps,
		finder.laterLearning, finder.anyOrder, finder.longerFinal, finder.moreNew, finder.earlierStart, finder.skipUnits)
	if len(found) < 3 {
		// Some courses have two obstacles. Without its softer rules, only time can be short.
		f.also = Fix{
			"fewer reviews where time is short, topics in any order, and ", []message.Option{
				{Name: "min-reviews", Value: "0"}, {Name: "any-order", Value: "true"},
			},
		}
		if !f.works(&Fix{}) {
			more := f.all(allowed/2, finder.moreTime, finder.laterExam, finder.openDays, finder.skipUnits)
			more = slices.DeleteFunc(more, func(fix Fix) bool {
				// One that works by itself needs no more.
				own := fix.Options[len(f.also.Options):]
				return slices.ContainsFunc(found, func(had Fix) bool { return slices.Equal(had.Options, own) })
			})
			found = append(found, more[:min(len(more), 3-len(found))]...)
		}
	}
	movesExam := func(fix Fix) int {
		isExam := func(o message.Option) bool { return o.Name == "exam" || o.Name == "mock" }
		return min(slices.IndexFunc(fix.Options, isExam), 0)
	}
	slices.SortStableFunc(found, func(a, b Fix) int { return movesExam(a) - movesExam(b) })
	return found
}

// AfterRepair returns a few fixes for a course that a repair could not fit. The user is
// waiting for the day's list, so they are small but not the smallest.
func AfterRepair(ctx context.Context, c *scheduler.Course, today scheduler.Date, obstacle scheduler.Obstacle) []Fix {
	f := finder{ctx: ctx, course: c, today: today, obstacle: obstacle, rough: true}
	f.options = scheduler.Options{Seed: c.Timetable.Seed, Trial: true, Fresh: true}
	switch {
	case obstacle.Cause == timetable.NoRun:
		// One unit fits nowhere, which more time seldom helps and a trial sees at once.
		f.rough = false
		return f.all(repairTime, finder.pause, finder.fewerReviews, finder.moreTime, finder.laterExam)
	case c.Settings.Reserve == 0 || c.Timetable.Peak == 0:
		return f.all(repairTime, finder.moreTime, finder.laterExam)
	}
	// A new plan would raise the peak whatever else changed, so the one fix is the budget that it needs.
	f.course = WithinReserve(c)
	return f.all(repairTime, finder.moreTime)
}

// repairTime cuts short the fixes of a large course, whose repair should still take no more than two seconds.
const repairTime = time.Second

// all runs two kinds at a time. Each may take its share of the time that is left.
func (f finder) all(allowed time.Duration, kinds ...func(finder) *Fix) (found []Fix) {
	results, next, end := make([]*Fix, len(kinds)), make(chan int, len(kinds)), time.Now().Add(allowed)
	for i := range kinds {
		next <- i
	}
	close(next)
	worker := func() {
		for i := range next {
			ctx, cancel := context.WithTimeout(f.ctx, time.Until(end)/2)
			own := f
			own.ctx = ctx
			results[i] = kinds[i](own)
			cancel()
		}
	}
	crash.Together(worker, worker)
	for _, fix := range results {
		if fix != nil {
			found = append(found, f.whole(fix))
		}
	}
	return found
}

func (f finder) whole(fix *Fix) Fix {
	return Fix{f.also.Description + fix.Description, slices.Concat(f.also.Options, fix.Options)}
}

func (f finder) try(fix *Fix) scheduler.Outcome {
	e := setting.Editor{Course: f.course.Clone(), Today: f.today}
	if f.ctx.Err() != nil || e.Apply(setting.Request{Options: f.whole(fix).Options}) != nil {
		return scheduler.Outcome{}
	}
	out, _ := e.Plan(f.ctx, f.today, f.options)
	return out
}

func (f finder) works(fix *Fix) bool { return f.try(fix).Status.Found() }

// first returns the first of the fixes that works, or nil.
func (f finder) first(fixes ...*Fix) *Fix {
	i := slices.IndexFunc(fixes, f.works)
	if i >= 0 {
		return fixes[i]
	}
	return nil
}

// least returns the smallest fix that it finds to work, of a size from 1 to most, or nil.
func (f finder) least(guess, most int, ofSize func(int) *Fix) *Fix {
	search := least
	if f.rough {
		// Close to the least that works, each trial is slow.
		search, guess = firstDoubling, 2*guess+2
	}
	size := search(f.ctx, guess, most, func(n int) bool { return f.works(ofSize(n)) })
	if size > 0 {
		return ofSize(size)
	}
	return nil
}

// firstDoubling doubles a guess until a size works. It returns 0 if none up to most did.
func firstDoubling(ctx context.Context, guess, most int, works func(int) bool) int {
	for failed, size := 0, max(1, min(guess, most)); failed < most && ctx.Err() == nil; size = min(2*size, most) {
		if works(size) {
			return size
		}
		failed = size
	}
	return 0
}

// least is firstDoubling, and then bisection down to the largest size that did not work.
func least(ctx context.Context, guess, most int, works func(int) bool) int {
	failed := 0
	noting := func(size int) bool {
		ok := works(size)
		if !ok {
			failed = size
		}
		return ok
	}
	size := firstDoubling(ctx, guess, most, noting)
	for size-failed > 1 && ctx.Err() == nil {
		middle := (failed + size) / 2
		if noting(middle) {
			size = middle
		}
	}
	return size
}

// WithinReserve returns a copy of a course whose budget is its peak and reserve, if it has those.
func WithinReserve(c *scheduler.Course) *scheduler.Course {
	c = c.Clone()
	if c.Settings.Reserve > 0 && c.Timetable.Peak > 0 {
		full := scheduler.Budget{Amount: c.Ceiling(), Slots: c.Settings.Slots()}
		c.Settings.Budgets = slices.Insert(c.Settings.Budgets, 0, full)
	}
	return c
}
