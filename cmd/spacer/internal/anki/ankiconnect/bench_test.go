package ankiconnect_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankitest"
	"github.com/spacer/spacer/scheduler/recall"
)

// BenchmarkSync takes the worst case: 20,000 review cards with memory states, all of which the first push moves.
// On the next day 200 have been answered, and the plan moves 500 more.
func BenchmarkSync(b *testing.B) {
	for name, start := range ankitest.Starters {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				timeSyncs(b, &user{TB: b, Anki: start(b, ankitest.Options{FSRS: true}), decks: []string{"A"}})
			}
		})
	}
}

func timeSyncs(b *testing.B, u *user) {
	notes := make([]note, 20_000)
	for i := range notes {
		notes[i] = note{
			Deck: fmt.Sprint("A::", i%10), Front: fmt.Sprint("note ", i), IntervalDays: 2 + i%300, DueInDays: 1,
			Memory: recall.Memory{Stability: 1 + float64(i)/50, Difficulty: 1 + float64(i%900)/100},
		}
	}
	cards, fresh := u.Add(notes...), u.many(100, note{Deck: "A::0"})
	due, today := dues{}, u.Today()
	for i, id := range cards {
		due[id] = today.Add(2 + i/200)
	}
	sync := func(name string, newCards ids) {
		began := time.Now()
		c := u.open()
		u.pullFrom(c)
		b.ReportMetric(time.Since(began).Seconds(), name+"-pull-s")
		began = time.Now()
		u.pushTo(c, due, newCards...)
		b.ReportMetric(time.Since(began).Seconds(), name+"-push-s")
	}
	sync("first", fresh[80:])
	for _, id := range cards[:200] {
		u.Answer(id, recall.Good, time.Second)
	}
	for _, id := range cards[200:700] {
		due[id]++
	}
	u.NextDay()
	sync("daily", fresh[60:80])
}
