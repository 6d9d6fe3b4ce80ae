// Simulation has simulated students live through several kinds of term, with spacer and with four
// rules. Every method gets the same student and the same missed days, and sees only the grades.
package main

import (
	"flag"
	"fmt"
	"regexp"
	"strings"
	"sync"
)

// A result is the mean recall on exam day and a month on, in percent.
type result struct{ onTheDay, later float64 }

func (r *result) add(s *student, share float64) {
	r.onTheDay, r.later = r.onTheDay+share*s.recall(0), r.later+share*s.recall(30)
}

func (r result) String() string { return fmt.Sprintf("%.1f / %.1f", r.onTheDay, r.later) }

// A comparison is how some students fare in one term.
type comparison struct {
	spacer, best, flashcards result // the best rule is chosen for each of the two figures
	moved, late              float64
}

func compare(t term, firstSeed uint64, students int, soft bool) (c comparison) {
	share, byRule := 1/float64(students), make([]result, len(rules))
	for k := range uint64(students) {
		s := newStudent(firstSeed+k, t)
		moved, late := livePlanned(s, soft)
		c.spacer.add(s, share)
		c.moved, c.late = c.moved+share*moved, c.late+share*late
		for i, r := range rules {
			s = newStudent(firstSeed+k, t)
			r.live(s)
			byRule[i].add(s, share)
		}
	}
	for _, r := range byRule {
		c.best = result{max(c.best.onTheDay, r.onTheDay), max(c.best.later, r.later)}
	}
	c.flashcards = byRule[0]
	return c
}

func main() {
	students := flag.Int("n", 20, "students to average over")
	seed := flag.Uint64("seed", 5000, "of the first student; the weights of the score were chosen on seeds below 1000")
	soft := flag.Bool("soft", false, "make a best effort from the first day, which shows what keeping the windows costs")
	only := flag.String("only", "", "a pattern for the name and minutes of the terms to live, such as 'exam 75'")
	flag.Parse()
	rows := make([]string, len(terms))
	var living sync.WaitGroup
	for i, t := range terms {
		if !regexp.MustCompile(*only).MatchString(fmt.Sprint(t.name, " ", t.minutes)) {
			continue
		}
		living.Go(func() {
			c := compare(t, *seed, *students, *soft)
			rows[i] = fmt.Sprintf("%-16s %7d  %s  %s  %+.1f / %+.1f  %s %5.0f%% %4.0f%%\n", t.name, t.minutes, c.spacer, c.best,
				c.spacer.onTheDay-c.best.onTheDay, c.spacer.later-c.best.later, c.flashcards, 100*c.moved, 100*c.late)
		})
	}
	living.Wait()
	fmt.Println("term             minutes  spacer       best rule    lead         due at 90%   moved  late")
	fmt.Print(strings.Join(rows, ""))
}
