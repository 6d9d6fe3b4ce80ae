package scheduler

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/spacer/spacer/spacing"
)

// Beside its own files and package spacing, the checker may call only what reads or names a stored value.
func TestCheckerSharesNoCode(t *testing.T) {
	t.Parallel()
	allowed := []string{"Validate", "Sequence", "Label", "Weekday"}
	names, _ := filepath.Glob("*.go")
	set := token.NewFileSet()
	var files []*ast.File
	for _, name := range slices.DeleteFunc(names, func(name string) bool { return strings.HasSuffix(name, "_test.go") }) {
		file, err := parser.ParseFile(set, name, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	info := types.Info{Uses: map[*ast.Ident]types.Object{}}
	config := types.Config{Importer: importer.ForCompiler(set, "source", nil)}
	own, err := config.Check("scheduler", set, files, &info)
	if err != nil {
		t.Fatal(err)
	}
	inChecker := func(at token.Pos) bool { return strings.HasPrefix(set.Position(at).Filename, "check") }
	calls := 0
	for use, object := range info.Uses {
		if _, called := object.(*types.Func); !called || !inChecker(use.Pos()) {
			continue
		}
		calls++
		planners := object.Pkg() == own && !inChecker(object.Pos()) || strings.Contains(object.Pkg().Path(), "scheduler/")
		if planners && !slices.Contains(allowed, object.Name()) {
			t.Errorf("%s uses the planner's %s", set.Position(use.Pos()), object.Name())
		}
	}
	if calls < 50 {
		t.Errorf("found only %d calls", calls)
	}
}

// strict is a course in which every rule binds.
func strict() *Course {
	c := sixty(50 * time.Minute)
	c.Units, c.Settings.FinalDays, c.Settings.MaxNew = c.Units[:12], 4, 1
	c.Units[0].Deadline, c.Units[3].Earliest, c.Units[10].After = monday+20, monday+9, []UnitID{5}
	c.Units[11].Learn = 20 * time.Minute
	c.Settings.LearnBy = []Milestone{{Date: monday + 30}}
	return c
}

func eachRule(f func(r *row)) func(*draft) {
	return func(d *draft) {
		for i := range d.rows {
			f(&d.rows[i])
		}
	}
}

func shiftGaps(by int) func(*draft) {
	return eachRule(func(r *row) {
		r.rule.Gaps = slices.Clone(r.rule.Gaps)
		r.rule.Gaps[1], _ = spacing.NewGap(r.rule.Gaps[1].Min()+by, r.rule.Gaps[1].Min()+by)
	})
}

// The solver and its own checker see only the faulty rules, so they are content. The course's checker must not be.
func TestCheckerCatchesEachFaultOfThePlanner(t *testing.T) {
	t.Parallel()
	faults := map[string]struct {
		inject func(*draft)
		want   string
	}{
		"nothing":    {func(*draft) {}, ""},
		"short gaps": {shiftGaps(-1), "too soon"},
		"long gaps":  {shiftGaps(5), "too late"},
		"final days": {eachRule(func(r *row) { r.rule.LastFrom, r.rule.Deadline = 0, r.rule.Deadline-5 }), "ending|missing"},
		"deadlines":  {func(d *draft) { d.rows[0].rule.Deadline, d.rows[0].rule.LastFrom = 25, 23 }, "past deadline"},
		"overdue":    {eachRule(func(r *row) { r.rule.Gaps, r.rule.MinReviews, r.rule.LastFrom = nil, 0, 0 }), "missing"},
		"days off": {func(d *draft) {
			d.budgets[6], d.rows[0].rule.Earliest, d.rows[0].rule.Latest = 50*time.Minute, 7, 7
		}, "overfull"},
		"order":    {func(d *draft) { d.rows[2].rule.After, d.rows[2].rule.Latest = nil, 1 }, "out of order"},
		"earliest": {func(d *draft) { d.rows[3].rule.Earliest, d.rows[3].rule.Latest = 1, 8 }, "too soon"},
		"learn by": {func(d *draft) { r := &d.rows[11].rule; r.Earliest, r.Latest, r.LearnedBy = 33, 40, 0 }, "too late"},
		"new units": {func(d *draft) {
			d.learned[0], d.rows[11].rule.After, d.rows[11].rule.Latest, d.rows[0].rule.Latest = -1, nil, 1, 1
		}, "too many new"},
		"costs":   {func(d *draft) { d.budgets[0], d.learned[0], d.rows[2].rule.Latest = MaxLength, -2, 1 }, "new|overfull"},
		"lessons": {func(d *draft) { d.Settings.CountLessons = true }, "too soon"},
		"sittings": {func(d *draft) {
			d.Settings.Session = 10 * time.Minute
		}, "missing|too"},
		"mocks":   {func(d *draft) { d.Settings.Mocks = []Milestone{{Date: monday + 3}} }, "too late"},
		"ratings": {func(d *draft) { d.Units[9].Confidence, d.rows[9].rule.Earliest = 1, 31 }, "too late"},
		"reviews": {func(d *draft) {
			d.Settings.MaxReviews, d.reviewed = 1, slices.Repeat([]int{-9}, d.days)
		}, "too many reviews"},
		"pauses": {func(d *draft) { d.Settings.Pauses = []Span{{monday + 1, monday + 9}} }, "overfull"},
		"pins": {func(d *draft) {
			unpinned := *d.rows[0].Unit
			d.Units[0].Pin, d.rows[0].Unit, d.rows[0].rule.Latest = monday+2, &unpinned, 1
		}, "too soon"},
	}
	for name, fault := range faults {
		c := strict()
		if name == "lessons" {
			c.Settings.Gaps, c.Settings.FinalDays = "3-3,4-4,stop", 0
		}
		d, _, err := c.open(monday)
		if err != nil {
			t.Fatal(err)
		}
		fault.inject(d)
		_, done, err := (&planner{draft: d}).run(t.Context(), nil)
		if done != (fault.want == "") || !done && (err == nil || !strings.Contains(err.Error(), "refused the timetable")) {
			t.Errorf("%s: stored %v, with the error %v", name, done, err)
			continue
		}
		found, _ := c.Check(monday)
		caught := slices.ContainsFunc(found, func(v spacing.Violation) bool {
			return slices.ContainsFunc(strings.Split(fault.want, "|"), func(want string) bool {
				return strings.Contains(string(v.Fault), want)
			})
		})
		if !done && !caught {
			t.Errorf("%s: found %v, want %s", name, found, fault.want)
		}
	}
}

// Each damage breaks a rule, whichever valid timetable it is done to.
func TestCheckerFindsEachDamage(t *testing.T) {
	t.Parallel()
	damages := map[string]func(c *Course, run []Study, k int){
		"too soon":   func(_ *Course, run []Study, k int) { run[k].Date = run[k-1].Date },
		"too late":   func(_ *Course, run []Study, k int) { shift(run[k:], 31) },
		"dropped":    func(_ *Course, run []Study, _ int) { run[len(run)-1].Unit = 99 },
		"unplanned":  func(c *Course, _ []Study, _ int) { c.Units = append(c.Units, Unit{ID: 98}) },
		"final days": func(c *Course, _ []Study, _ int) { c.Settings.Exams[0].Date += 5 },
		"deadline":   func(c *Course, run []Study, k int) { c.Unit(run[0].Unit).Deadline = run[k].Date - 1 },
		"earliest":   func(c *Course, run []Study, _ int) { c.Unit(run[0].Unit).Earliest = run[0].Date + 1 },
		"learn by":   func(c *Course, run []Study, _ int) { c.Settings.LearnBy[0].Date = run[0].Date - 1 },
		"overfull":   func(_ *Course, run []Study, k int) { run[k].Cost += time.Hour },
		"pin":        func(c *Course, run []Study, _ int) { c.Unit(run[0].Unit).Pin = run[0].Date + 1 },
		"order":      func(c *Course, _ []Study, k int) { c.Units[k+5], c.Units[k+4] = c.Units[k+4], c.Units[k+5] },
		"day off": func(c *Course, run []Study, k int) {
			c.Settings.Budgets = append(c.Settings.Budgets, Budget{From: run[k].Date, To: run[k].Date})
		},
		"lessons": func(c *Course, run []Study, _ int) {
			c.Settings.CountLessons = true
			c.Settings.Budgets = append(c.Settings.Budgets, Budget{From: run[1].Date + 1, To: run[2].Date - 1})
		},
	}
	for seed := range uint64(20) {
		r, valid := rand.New(rand.NewPCG(seed, 11)), mustPlan(t, strict(), Options{Seed: seed})
		for name, damage := range damages {
			c, id := valid.Clone(), UnitID(1+r.IntN(len(valid.Units)))
			all := c.Timetable.Studies
			run := all[slices.IndexFunc(all, func(s Study) bool { return s.Unit == id }):]
			run = run[:len(byUnit(all)[id])]
			damage(c, run, 1+r.IntN(2))
			if found, err := c.Check(monday); err != nil || len(found) == 0 {
				t.Errorf("seed %d: %s went unseen in unit %d: %v", seed, name, id, err)
			}
		}
	}
}

func shift(studies []Study, days int) {
	for k := range studies {
		studies[k].Date = studies[k].Date.Add(days)
	}
}
