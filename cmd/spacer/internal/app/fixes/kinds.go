package fixes

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/timetable"
)

// Past these a fix is too long to read or paste.
const (
	mostDates = 6
	mostSkips = 200
)

func one(description, name, value string) *Fix {
	return &Fix{description, []message.Option{{Name: name, Value: value}}}
}

func (f finder) amount(d time.Duration) string { return english.Amount(d, f.course.Settings.Slots()) }

// shortDays guesses how many days of an ordinary size are lacking.
func (f finder) shortDays() int { return int(f.obstacle.Short/f.usual()) + 1 }

// usual returns the largest standing budget.
func (f finder) usual() (most time.Duration) {
	for _, b := range f.course.Settings.Budgets {
		if b.From == 0 {
			most = max(most, b.Amount)
		}
	}
	if f.course.Settings.Slots() {
		return cmp.Or(most, 3*scheduler.Slot)
	}
	return cmp.Or(most, f.course.Timetable.Peak, 2*time.Hour)
}

func (f finder) moreTime() *Fix {
	var raised []scheduler.Budget
	for _, b := range f.course.Settings.Budgets {
		if !b.Off && b.Amount > 0 && b.From == 0 {
			raised = append(raised, b)
		}
	}
	if raised == nil {
		if _, own := f.course.Settings.Budget(f.today); !own || f.hasLessons() {
			return nil
		}
		return f.first(one("the least daily time that works", "daily", "auto"))
	}
	guess := int(f.obstacle.Short/time.Minute)*3/2/max(1, f.obstacle.To.Sub(f.obstacle.From)) + 1
	return f.least(guess, int((scheduler.MaxLength-f.usual())/time.Minute), func(n int) *Fix {
		more := time.Duration(n) * time.Minute
		fix := &Fix{Description: f.amount(more) + " more a day"}
		if f.hasLessons() {
			fix.Description = f.amount(more) + " more in each lesson"
		}
		for _, b := range raised {
			b.Amount += more
			fix.Options = append(fix.Options, setting.BudgetOption(b))
		}
		return fix
	})
}

func (f finder) openDays() *Fix {
	s := f.course.Settings
	if f.hasLessons() {
		return nil
	}
	open := func(b scheduler.Budget, amount time.Duration) message.Option {
		b.Amount, b.Slots, b.Off = amount, s.Slots(), false
		return setting.BudgetOption(b)
	}
	var closed []scheduler.Date
	last := cmp.Or(f.obstacle.To, f.course.Visible(f.today))
	for day := max(f.today, f.obstacle.From); day <= min(last, f.today.Add(timetable.MaxDays)); day++ {
		if amount, own := s.Budget(day); own && amount == 0 {
			closed = append(closed, day)
		}
	}
	dates := func(n int) *Fix {
		fix := &Fix{Description: "study on " + english.Count(n, "day") + " that you had off"}
		for k := range n {
			day := closed[(2*k+1)*len(closed)/(2*n)]
			fix.Options = append(fix.Options, open(scheduler.Budget{From: day, To: day}, f.usual()))
		}
		return fix
	}
	if fix := f.least(f.shortDays(), min(len(closed), mostDates), dates); fix != nil || closed == nil {
		return fix
	}
	// Failing that, open the rules that close those days, one more at a time.
	var opened []scheduler.Budget
	for _, b := range s.Budgets {
		if b.Amount > 0 || !b.Weekly && (b.To < closed[0] || b.From > closed[len(closed)-1]) || len(opened) == mostDates {
			continue
		}
		opened = append(opened, b)
		minutes := int(f.usual() / time.Minute)
		fix := f.least(minutes, minutes, func(n int) *Fix {
			fix := &Fix{Description: f.amount(time.Duration(n)*time.Minute) + " on days that you had off"}
			for _, b := range opened {
				fix.Options = append(fix.Options, open(b, time.Duration(n)*time.Minute))
			}
			return fix
		})
		if fix != nil {
			return fix
		}
	}
	return nil
}

func (f finder) laterExam() *Fix {
	type exam struct {
		flag string
		scheduler.Milestone
	}
	var exams []exam
	for _, e := range f.course.Settings.Exams {
		exams = append(exams, exam{"exam", scheduler.Milestone(e)})
	}
	for _, p := range f.course.Settings.Papers {
		label := scheduler.Unit{Subject: p.Subject, Name: p.Name}.Label()
		exams = append(exams, exam{"exam", scheduler.Milestone{Subject: label, Date: p.Date}})
	}
	for _, m := range f.course.Settings.Mocks {
		exams = append(exams, exam{"mock", m})
	}
	exams = slices.DeleteFunc(exams, func(e exam) bool { return e.Date <= f.today })
	later := func(exams []exam) *Fix {
		return f.least(2*f.shortDays(), min(len(exams), 1)*365, func(n int) *Fix {
			fix := &Fix{Description: "an exam " + english.Count(n, "day") + " later"}
			for _, e := range exams {
				e.Date = e.Date.Add(n)
				fix.Options = append(fix.Options, message.Option{Name: e.flag, Value: setting.DateValue(e.Milestone)})
			}
			return fix
		})
	}
	// The exams that end the crowded days may be all that need move.
	near := slices.DeleteFunc(slices.Clone(exams), func(e exam) bool { return e.Date > f.obstacle.To.Add(7) })
	if fix := later(near); fix != nil || len(near) == len(exams) {
		return fix
	}
	return later(exams)
}

func (f finder) laterLearning() *Fix {
	dates := f.course.Settings.LearnBy
	if len(dates) == 0 || !f.works(one("", "learn-by", "none")) {
		return nil
	}
	return f.least(f.shortDays(), timetable.MaxDays, func(n int) *Fix {
		fix := &Fix{Description: "cover the syllabus " + english.Count(n, "day") + " later"}
		for _, m := range dates {
			m.Date = max(m.Date, f.today).Add(n)
			fix.Options = append(fix.Options, message.Option{Name: "learn-by", Value: setting.DateValue(m)})
		}
		return fix
	})
}

func (f finder) fewerReviews() *Fix {
	now := 3
	if n := f.course.Settings.MinReviews; n != nil {
		now = *n
	}
	return f.least(1, now, func(fewer int) *Fix {
		if fewer == now {
			return one("review only what would otherwise be overdue", "min-reviews", "0")
		}
		return one("let "+english.Count(now-fewer, "review")+" be enough", "min-reviews", strconv.Itoa(now-fewer))
	})
}

func (f finder) lighterGaps() *Fix {
	now, _ := f.course.Sequence(f.course.Settings.Gaps)
	wording := map[string]string{"standard": "the usual time between reviews", "light": "longer between reviews"}
	var fixes []*Fix
	for _, name := range []string{"standard", "light"} {
		if now.Name != name && now.Name != "light" {
			fixes = append(fixes, one(wording[name], "gaps", name))
		}
	}
	for n := min(len(now.Gaps), 4); n >= 1; n-- {
		fixes = append(fixes, one("stop after "+english.Count(n, "review"), "gaps",
			scheduler.Sequence{Gaps: now.Gaps[:n], Stop: true}.String()))
	}
	return f.first(fixes...)
}

func (f finder) anyOrder() *Fix {
	if f.course.Settings.InOrder {
		return f.first(one("keep the order only within each subject", "in-order", "false"))
	}
	if f.course.Settings.AnyOrder {
		return nil
	}
	return f.first(one("start the topics in any order", "any-order", "true"))
}

func (f finder) longerFinal() *Fix {
	now := f.course.Settings.FinalDays
	if now == 0 || !f.works(one("", "final", "none")) {
		return nil
	}
	return cmp.Or(f.least(2, 365, func(n int) *Fix {
		return one("a final stretch of "+english.Count(now+n, "day"), "final", fmt.Sprintf("%dd", now+n))
	}), one("no final stretch", "final", "none"))
}

func (f finder) earlierStart() *Fix {
	start := f.course.Settings.Start
	return f.least(f.shortDays(), start.Sub(f.today), func(n int) *Fix {
		return one("start "+english.Count(n, "day")+" sooner", "start", start.Add(-n).String())
	})
}

// skipUnits skips each unit that cannot fit alone, and then those that weigh most on the crowded days.
func (f finder) skipUnits() *Fix {
	units := english.Units(f.course)
	skipping := func(ids []scheduler.UnitID) *Fix {
		fix := &Fix{Description: "skip " + f.noun.Count(len(ids))}
		for _, id := range ids {
			fix.Options = append(fix.Options, message.Option{Name: "skip", Value: units[id].Label()})
		}
		return fix
	}
	var ids []scheduler.UnitID
	for _, u := range slices.Backward(f.course.Units) {
		if f.course.Settings.Active(u) {
			ids = append(ids, u.ID)
		}
	}
	var alone []scheduler.UnitID
	most := min(len(ids)-1, mostSkips)
	for id := f.obstacle.Unit; id != 0; {
		alone = append(alone, id)
		if len(alone) > most {
			return nil
		}
		out := f.try(skipping(alone))
		id = out.Obstacle.Unit
		if out.Status.Found() {
			return skipping(alone)
		}
	}
	weights := map[scheduler.UnitID]float64{}
	for _, id := range ids {
		learn, review := f.course.Settings.Costs(*units[id])
		weights[id] = (learn + 3*review).Hours()
	}
	for _, s := range f.obstacle.Shares {
		weights[s.Unit] += 1000 + 1000*s.Part
	}
	ids = slices.DeleteFunc(ids, func(id scheduler.UnitID) bool { return slices.Contains(alone, id) })
	slices.SortStableFunc(ids, func(a, b scheduler.UnitID) int { return cmp.Compare(weights[b], weights[a]) })
	return f.least(f.shortDays(), most-len(alone), func(n int) *Fix { return skipping(slices.Concat(alone, ids[:n])) })
}
