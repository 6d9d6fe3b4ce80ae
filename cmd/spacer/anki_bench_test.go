package main

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankitest"
	"github.com/spacer/spacer/scheduler/recall"
)

// BenchmarkAnkiSync times whole commands on 20,000 cards, a quarter of them new, with an exam in a year.
func BenchmarkAnkiSync(b *testing.B) {
	for name, start := range ankitest.Starters {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				u := newAnkiUser(b, start(b, ankitest.Options{FSRS: true}))
				u.anki.Add(collection(15_000, 5_000, rand.New(rand.NewPCG(1, 2)))...)
				timed := func(metric string, args ...string) {
					began := time.Now()
					u.must(args...)
					b.ReportMetric(time.Since(began).Seconds(), metric)
				}
				timed("pull-s", "anki", "pull", "--deck", "A", "--url", u.anki.URL())
				timed("plan-s", "plan", "--exam", "+52w", "--daily", "3h")
				timed("push-s", "anki", "sync", "--yes")
				served := u.anki.Served("A")
				for k, id := range served {
					u.study(id, []recall.Grade{1, 2, 3, 3, 3, 3, 3, 3, 3, 4}[k%10], 7*time.Second)
				}
				u.nextDay()
				timed("next-day-s", "anki", "sync")
				b.ReportMetric(float64(len(served)), "answered")
			}
		})
	}
}
