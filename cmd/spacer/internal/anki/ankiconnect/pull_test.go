package ankiconnect_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankiconnect"
	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankitest"
	"github.com/spacer/spacer/scheduler/recall"
)

func TestPullTellsEveryStateOfACard(t *testing.T) {
	conform(t, ankitest.Options{}, func(u *user) {
		pair := u.Add(note{Deck: "A", Front: "<b>caf&eacute;</b>", Reversed: true})
		reviews := u.many(5, note{Deck: "A::B", IntervalDays: 10, DueInDays: -2})
		u.Add(note{Deck: "AB", Front: "elsewhere"})
		u.Answer(pair[0], recall.Good, time.Second)
		u.Suspend(reviews[1])
		u.Bury(reviews[2])
		u.Filter("Cram", reviews[3])
		u.Answer(reviews[4], recall.Again, time.Second)
		today, cards := u.Today(), u.pull().Cards
		u.equal("cards", idsOf(cards), slices.Concat(pair, reviews))
		u.equal("note", cards[0].Note, cards[1].Note)
		for i := range cards {
			cards[i].ID, cards[i].Note, cards[i].Modified, cards[i].Rules = 0, 0, 0, ankiconnect.Rules{}
		}
		const review = ankiconnect.StageReview
		u.equal("cards", cards, []ankiconnect.Card{
			{Deck: "A", Name: "café", Stage: ankiconnect.StageLearning, Due: today},
			{Deck: "A", Name: "café (card 2)", Ordinal: 1, Position: 1},
			{Deck: "A::B", Name: "note 0", Stage: review, Due: today - 2, IntervalDays: 10},
			{Deck: "A::B", Name: "note 1", Stage: review, Due: today - 2, IntervalDays: 10, Suspended: true},
			{Deck: "A::B", Name: "note 2", Stage: review, Due: today - 2, IntervalDays: 10, Buried: true},
			{Deck: "A::B", Name: "note 3", Stage: review, IntervalDays: 10, Filtered: true},
			{Deck: "A::B", Name: "note 4", Stage: ankiconnect.StageRelearning, Due: today, IntervalDays: 1},
		})
	})
}

func TestPullReadsOnlyWhatChanged(t *testing.T) {
	conform(t, ankitest.Options{}, func(u *user) {
		cards, below := u.many(30, note{Deck: "A"}), u.many(1, note{Deck: "A::B"})
		u.Bury(cards[0])
		u.pull()
		u.Calls()
		again := u.pull()
		read, _ := u.Calls()
		u.equal("second pull", len(again.Cards)+len(again.Gone)+len(again.Reviews)+read, 0)

		u.Edit(cards[1], "edited")
		u.Suspend(cards[2])
		u.Delete(cards[3])
		u.RenameDeck("A::B", "A::C")
		added := u.many(1, note{Deck: "A"})
		u.NextDay()
		changes := u.pull()
		u.equal("changed", idsOf(changes.Cards), slices.Concat(cards[:3], below, added))
		u.equal("buried", changes.Cards[0].Buried, false)
		u.equal("name", changes.Cards[1].Name, "edited")
		u.equal("deck", changes.Cards[3].Deck, "A::C")
		u.equal("gone", changes.Gone, cards[3:4])
		u.equal("third pull", len(u.pull().Cards), 0)
	})
}

func TestReviewsAreStudiesAndResets(t *testing.T) {
	conform(t, ankitest.Options{FSRS: true}, func(u *user) {
		old := u.many(2, note{Deck: "A", IntervalDays: 5, Memory: recall.Memory{Stability: 5, Difficulty: 5}})
		fresh, today := u.many(1, note{Deck: "A"}), u.Today()
		past := u.pull().Reviews
		u.equal("the past", []any{len(past), past[0].Date}, []any{2, today - 5})
		u.Answer(old[0], recall.Hard, 7500*time.Millisecond)
		u.SetDueDate(3, old...)
		u.NextDay()
		u.Answer(fresh[0], recall.Again, time.Hour)
		u.Reset(old[1])
		reviews := u.pull().Reviews
		for i := range reviews {
			reviews[i].ID = 0
		}
		u.equal("reviews", reviews, []ankiconnect.Review{
			{Card: old[0], Date: today, Grade: recall.Hard, Took: 7500 * time.Millisecond},
			{Card: fresh[0], Date: today + 1, Grade: recall.Again, Took: time.Minute, Step: true},
			{Card: old[1], Date: today + 1, Reset: true},
		})
		u.Suspend(old[0])
		u.equal("reviews again", len(u.pull().Reviews), 0)
	})
}

func TestADeckThatIsChosenLaterBringsItsPast(t *testing.T) {
	conform(t, ankitest.Options{}, func(u *user) {
		first, second := u.many(1, note{Deck: "A"}), u.many(1, note{Deck: "B", IntervalDays: 30})
		u.Answer(first[0], recall.Easy, time.Second)
		u.pull()
		u.decks = []string{"B"}
		changes := u.pull()
		u.equal("gone", changes.Gone, first)
		u.equal("reviews", []any{len(changes.Reviews), changes.Reviews[0].Card}, []any{1, second[0]})
	})
}

func TestMemoryStatesAreFound(t *testing.T) {
	conform(t, ankitest.Options{FSRS: true}, func(u *user) {
		notes := []note{{Deck: "A", Front: "none", IntervalDays: 3}}
		for i := range 400 {
			memory := recall.Memory{Stability: 0.1 * math.Pow(1.032, float64(i)), Difficulty: 1 + float64(i%91)/10}
			notes = append(notes, note{Deck: "A", Front: "some", IntervalDays: 3, Memory: memory})
		}
		// Few cards are searched for in another way than many.
		for _, batch := range [][]note{notes, notes[:20]} {
			u.Add(batch...)
			for i, card := range u.pull().Cards {
				got, want := card.Memory, batch[i].Memory
				if math.Abs(got.Stability-want.Stability) > want.Stability/100 ||
					math.Abs(got.Difficulty-want.Difficulty) > 0.04 {
					u.Fatalf("got %v, want %v", got, want)
				}
			}
		}
	})
}

func TestDeckNamesAreOnlyText(t *testing.T) {
	conform(t, ankitest.Options{}, func(u *user) {
		names := []string{"a*", "a_", "ab", `"q" or (x)`, `back\slash`, "filtered", "current", "-é:1", "日本語"}
		for _, name := range names {
			card := u.Add(note{Deck: name, Front: name})
			u.decks, u.seen = []string{name}, ankiconnect.Seen{}
			u.equal(name, idsOf(u.pull().Cards), card)
		}
		u.decks, u.seen = []string{"A*", "-E\u0301:1"}, ankiconnect.Seen{}
		cards := u.pull().Cards
		u.equal("any case", len(cards), 2)
		u.Filter("Cram", cards[0].ID)
		for _, name := range []string{"missing", "Cram"} {
			_, err := u.open().Pull(u.Context(), []string{name}, u.seen)
			u.equal(name, errors.Is(err, ankiconnect.ErrNoDeck), true)
		}
		u.equal("decks", u.open().Decks(), slices.Sorted(slices.Values(append(names, "Cram", "Default"))))
	})
}

// With TZ=Europe/Berlin, the clocks go back in this night.
func TestDaysTurnAtTheRolloverHour(t *testing.T) {
	start := time.Date(2030, time.October, 26, 12, 0, 0, 0, time.Local)
	for _, hour := range []int{0, 4, 9} {
		t.Run(fmt.Sprint(hour), func(t *testing.T) {
			conform(t, ankitest.Options{Start: start, RolloverHour: &hour}, func(u *user) {
				u.equal("today with no cards", u.open().Today(), u.Today())
				cards := u.many(12, note{Deck: "A", IntervalDays: 9, DueInDays: 1})
				due := u.Today() + 1
				u.pull()
				u.Wait(10*time.Hour + 30*time.Minute)
				for _, card := range cards[1:] {
					u.Wait(time.Hour)
					u.Answer(card, recall.Good, time.Second)
					delete(u.seen.Cards, cards[0])
					c := u.open()
					changes := u.pullFrom(c)
					u.equal(fmt.Sprint("today at ", u.Now()), c.Today(), u.Today())
					u.equal("due", changes.Cards[0].Due, due)
					u.equal("day of the answer", changes.Reviews[len(changes.Reviews)-1].Date, u.Today())
				}
			})
		})
	}
}

func TestTodayIsAnkisWhateverTheComputersClockSays(t *testing.T) {
	conform(t, ankitest.Options{}, func(u *user) {
		u.many(1, note{Deck: "A"})
		u.Wait(1000 * 24 * time.Hour)
		stopped := func() time.Time { return time.Unix(0, 0) }
		client, err := ankiconnect.New(ankiconnect.Options{URL: u.URL(), Now: stopped})
		u.check(err)
		c, err := client.Open(u.Context(), u.identity)
		u.check(err)
		u.equal("today", c.Today(), u.Today())
	})
}
