package main

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/recall"
)

// A life plays random weeks, and holds every export to the rules with none of the program's code.
type life struct {
	*user
	*rand.Rand
	logged map[string]bool // "unit date"
}

const lifeBudget = 70

var lifeGaps = [][2]int{{1, 3}, {3, 7}, {7, 14}, {14, 30}, {30, 60}, {60, 120}, {120, 240}}

func TestRandomWeeks(t *testing.T) {
	for seed := range uint64(6) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			l := &life{newUser(t), rand.New(rand.NewPCG(seed, 8)), map[string]bool{}}
			exam := l.today.Add(35)
			l.must("plan", l.topics("u", 14, "25", "8"), "--daily", fmt.Sprint(lifeBudget), "--off", "sun", "--exam",
				[]string{exam.String(), exam.String(), "none"}[seed%3])
			for l.today < exam-2 {
				l.act()
				l.today = l.today.Add([]int{0, 0, 0, 1, 1, 1, 2, 5}[l.IntN(8)])
			}
			// The day of the exam, the days after, a clock set back, and months away.
			for _, offset := range []int{0, 1, -9, 150} {
				l.today = exam.Add(offset)
				l.act()
			}
		})
	}
}

func (l *life) act() {
	// The first look numbers the day's list, which gives the export its order.
	l.must("today")
	before := l.export()
	unit := fmt.Sprintf("u-%05d", l.IntN(14))
	args := [][]string{
		{"done", "--all"}, {"done", "--all"}, {"done", "1", "--grade", recall.Grade(1 + l.IntN(4)).String()}, {"done", unit},
		{"done", "--all", "--on", "yesterday"}, {"move", unit, fmt.Sprintf("+%dd", l.IntN(5))},
		{"edit", unit, "--review", fmt.Sprint(5 + l.IntN(10))}, {"remove", unit}, {"add", fmt.Sprint("new ", l.Int())},
	}[l.IntN(9)]
	o := l.try(append(args, "--json")...)
	if o.status != 0 && o.status != 3 && !strings.Contains(o.errs, "nothing in the course is named") &&
		!strings.Contains(o.errs, "no number 1") {
		l.Fatalf("%s: %v: %+v", l.today, args, o)
	}
	kept := maps.Clone(l.logged)
	after := l.export()
	if changed := decoded[struct{ Changed bool }](l, o.out).Changed; !changed && after != before {
		l.Fatalf("%s: %v says that it changed nothing", l.today, args)
	} else if changed && l.IntN(3) == 0 {
		l.logged = kept
		if l.must("undo"); l.export() != before {
			l.Fatalf("%s: undoing %v did not restore the export", l.today, args)
		}
	}
}

type exported struct {
	Date                scheduler.Date
	Unit, Status, Grade string
	Number              int
	Minutes             float64
}

func (l *life) export() string {
	text := l.must("export", "--format", "json")
	load, planned, logged := map[scheduler.Date]float64{}, map[scheduler.Date]bool{}, map[string]bool{}
	runs := map[string][]exported{}
	for _, s := range decoded[struct{ Studies []exported }](l, text).Studies {
		if load[s.Date] += s.Minutes; s.Status == "done" {
			logged[fmt.Sprint(s.Unit, " ", s.Date)] = true
		} else if planned[s.Date] = true; s.Date < l.today || s.Date.Weekday() == time.Sunday {
			l.Fatalf("%s: planned on a past or closed day: %+v", l.today, s)
		}
		// An early review repeats the number before it, and no gap counts from it unless it failed.
		run := runs[s.Unit]
		if len(run) == 0 || run[len(run)-1].Number != s.Number || s.Grade == "again" {
			runs[s.Unit] = append(run, s)
		}
	}
	for date := range planned {
		if load[date] > lifeBudget {
			l.Fatalf("%s: %s has %v minutes", l.today, date, load[date])
		}
	}
	for entry := range l.logged {
		if !logged[entry] {
			l.Fatalf("%s: the log lost %s", l.today, entry)
		}
	}
	for _, run := range runs {
		l.checkWindows(run)
	}
	l.logged = logged
	return text
}

func (l *life) checkWindows(run []exported) {
	stage := 0
	for i, s := range run[1:] {
		gap := lifeGaps[min(stage, len(lifeGaps)-1)]
		if run[i].Grade == "again" {
			gap, stage = lifeGaps[0], max(1, min(stage, len(lifeGaps))-1)
		} else if s.Grade != "again" {
			stage++
		}
		days := s.Date.Sub(run[i].Date)
		if s.Status != "done" && (days < gap[0] || (days > gap[1]) != (s.Status == "late")) {
			l.Fatalf("%s: %+v comes after %d days, and its gap is %v: %+v", l.today, s, days, gap, run)
		}
	}
}

func TestEveryFixWorks(t *testing.T) {
	for i, flags := range []string{
		"--exam +3w --daily 45m --off sat,sun",
		"--exam +6w --daily 2h --max-new 1 --off +10d..+30d --gaps dense",
		"--exam +6w --exam u0=+9d --min-reviews 3 --daily 90m --final 2d",
	} {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			u := newUser(t)
			args := append([]string{"plan", u.topics("u", 20, "30", "10"), "--json"}, strings.Fields(flags)...)
			o := u.try(args...)
			answer := decoded[struct {
				Status, Reason string
				Fixes          []struct{ Flags []string }
			}](t, o.out)
			if o.status != 3 || answer.Status != "infeasible" || answer.Reason == "" || len(answer.Fixes) < 3 {
				t.Fatalf("%+v", o)
			}
			for _, fix := range answer.Fixes {
				u.must(slices.Concat(args, fix.Flags, []string{"--dry-run"})...)
			}
		})
	}
}
