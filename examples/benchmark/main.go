// Benchmark draws courses of several kinds and sizes, finds the least daily
// load of each, and prints it beside the proved bound and beside what the
// solver reaches without its large-neighbourhood search.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"path/filepath"
	"time"

	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/timetable"
)

type kind struct {
	name        string
	units, days int
	draw        func(r *rand.Rand, units, days int) []timetable.Unit
}

func main() {
	seed := flag.Uint64("seed", 1, "picks the courses")
	effort := flag.Float64("effort", 0, "work for each, in about seconds; 0 for the default")
	folder := flag.String("write", "", "a folder to write the courses to, as problem files")
	flag.Parse()
	fmt.Printf("%-9s %6s %5s %6s %6s %7s %8s %8s %13s\n",
		"kind", "units", "days", "peak", "bound", "above", "seconds", "without", "steps gained")
	for _, k := range []kind{
		{"syllabus", 60, 70, syllabus}, {"syllabus", 120, 84, syllabus}, {"syllabus", 600, 182, syllabus},
		{"cards", 2000, 365, cards}, {"cards", 20_000, 365, cards},
	} {
		p := timetable.Problem{MinPeak: true, Units: k.draw(rand.New(rand.NewPCG(*seed, 0)), k.units, k.days)}
		for day := range k.days {
			// Every seventh day is off.
			p.Capacity = append(p.Capacity, 100_000*min((day+1)%7, 1))
		}
		if *folder != "" {
			if err := write(filepath.Join(*folder, fmt.Sprintf("%s-%d.json", k.name, k.units)), p); err != nil {
				log.Fatal(err)
			}
		}
		start := time.Now()
		r := solve(p, timetable.Options{Seed: *seed, Effort: *effort})
		seconds, above := time.Since(start).Seconds(), 100*float64(r.Peak-r.Bound)/float64(r.Bound)
		without := solve(p, timetable.Options{Seed: *seed, Effort: *effort, NoNeighbourhoods: true})
		fmt.Printf("%-9s %6d %5d %6d %6d %6.1f%% %8.2f %8d %5d of %d\n",
			k.name, k.units, k.days, r.Peak, r.Bound, above, seconds, without.Peak, r.Steps.Gained, r.Steps.Tried)
	}
}

func solve(p timetable.Problem, o timetable.Options) timetable.Result {
	r, err := p.Solve(context.Background(), o)
	if err != nil || !r.Status.Found() {
		log.Fatal(r.Status, err)
	}
	return r
}

// syllabus has five subjects, each in order and with its own exam in the last fortnight.
func syllabus(r *rand.Rand, units, days int) (all []timetable.Unit) {
	const subjects = 5
	gaps := scheduler.Shipped()[0].Gaps
	for i := range units {
		learn := 15 + 5*r.IntN(10)
		u := timetable.Unit{
			Name: fmt.Sprint(i), Learn: learn, Review: learn/4 + r.IntN(4), Gaps: gaps, MinReviews: 3,
			Deadline: days - 3*(i%subjects),
		}
		if i >= subjects {
			u.After = []int{i - subjects}
		}
		all = append(all, u)
	}
	return all
}

// cards come in twelve decks, each to be started within three months of its release.
func cards(r *rand.Rand, units, days int) (all []timetable.Unit) {
	sequences := scheduler.Shipped()
	for i := range units {
		release := 1 + r.IntN(12)*days/18
		all = append(all, timetable.Unit{
			Name: fmt.Sprint(i), Learn: 5, Review: 2, Gaps: sequences[r.IntN(2)].Gaps, MinReviews: 4, Earliest: release,
			Latest: release + 90,
		})
	}
	return all
}
