//go:build programs

package main

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankitest"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/recall"
)

// BenchmarkAnkiRecall lives eight weeks with too little time, as Anki schedules the cards, by default or set up
// well, and as spacer does. The student remembers as FSRS says, and stops when the day's minutes are used.
func BenchmarkAnkiRecall(b *testing.B) {
	for _, minutes := range []int{8, 12} {
		for _, planner := range []string{"anki", "anki-tuned", "spacer"} {
			b.Run(fmt.Sprintf("%dm/%s", minutes, planner), func(b *testing.B) {
				for b.Loop() {
					u := newAnkiUser(b, ankitest.Real(b, ankitest.Options{FSRS: true}))
					liveWithCards(b, u, time.Duration(minutes)*time.Minute, planner)
				}
			})
		}
	}
}

func liveWithCards(b *testing.B, u *ankiUser, budget time.Duration, planner string) {
	planned := planner == "spacer"
	const days, answer = 56, 8 * time.Second
	type card struct {
		memory recall.Memory
		seen   scheduler.Date
	}
	random := rand.New(rand.NewPCG(1, 2))
	notes, cards := collection(900, 600, random), map[ankitest.CardID]card{}
	for k, id := range u.anki.Add(notes...) {
		cards[id] = card{notes[k].Memory, u.today.Add(notes[k].DueInDays - notes[k].IntervalDays)}
	}
	if planned {
		u.link("--exam", fmt.Sprint("+", days, "d"), "--daily", budget.String(), "--best-effort")
	}
	if planner == "anki-tuned" {
		options := u.anki.Preset("A")
		options.ReviewsPerDay = 9999 // a backlog would otherwise hold back new cards
		ankitest.FullOf(u.anki).SetOptions("A", options)
	}
	var spent time.Duration
	for day := range days {
		if planned {
			u.sync()
		}
		// Anki mixes new cards among the reviews, so those left undone are of both kinds.
		served, left := u.anki.Served("A"), budget
		random.Shuffle(len(served), func(i, j int) { served[i], served[j] = served[j], served[i] })
		if planner == "anki-tuned" {
			// New cards come first, and then the weakest. In the last week a filtered deck has all the cards.
			if day >= days-7 {
				served = slices.Sorted(maps.Keys(cards))
			}
			now := func(id ankitest.CardID) float64 { return cards[id].memory.Recall(u.today.Sub(cards[id].seen)) }
			slices.SortStableFunc(served, func(i, j ankitest.CardID) int { return cmp.Compare(now(i), now(j)) })
		}
		for k := 0; k < len(served) && left > 0 && day%10 != 9; k++ {
			c, grade := cards[served[k]], recall.Good
			if c.memory.Stability > 0 && random.Float64() > c.memory.Recall(u.today.Sub(c.seen)) {
				grade = recall.Again
			}
			left -= u.study(served[k], grade, answer)
			cards[served[k]] = card{c.memory.Study(u.today.Sub(c.seen), grade), u.today}
		}
		spent += budget - left
		u.nextDay()
	}
	var onTheDay, monthOn, unlearned float64
	for _, c := range cards {
		onTheDay, monthOn = onTheDay+c.memory.Recall(u.today.Sub(c.seen)), monthOn+c.memory.Recall(u.today.Sub(c.seen)+30)
		if c.memory.Stability == 0 {
			unlearned++
		}
	}
	b.ReportMetric(100*onTheDay/float64(len(cards)), "%exam-day")
	b.ReportMetric(100*monthOn/float64(len(cards)), "%month-on")
	b.ReportMetric(unlearned, "unlearned")
	b.ReportMetric(spent.Minutes(), "minutes")
}
