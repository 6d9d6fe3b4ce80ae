package ankiconnect_test

import (
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankiconnect"
	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankitest"
	"github.com/spacer/spacer/scheduler/recall"
)

var mature = note{Deck: "A", IntervalDays: 20, DueInDays: 5, Memory: recall.Memory{Stability: 21.5, Difficulty: 6}}

func TestAPushChangesOnlyTheDueDate(t *testing.T) {
	conform(t, ankitest.Options{FSRS: true}, func(u *user) {
		cards, today := u.many(4, mature), u.Today()
		u.Bury(cards[3])
		want := u.Cards(cards...)
		due := dues{cards[0]: today, cards[1]: today + 5, cards[2]: today + 90, cards[3]: today + 1}
		u.pull()
		preview := u.prepare(u.open(), due)
		u.equal("after a dry run", u.Cards(cards...), want)
		u.equal("preset after a dry run", u.Preset("A").Name, "Default")
		first := preview.Moves[0]
		u.equal("moves", []any{len(preview.Moves), first.From, first.To}, []any{3, today + 5, today})
		u.push(due)
		for i, id := range cards {
			want[i].Due = due[id]
		}
		u.equal("cards", u.Cards(cards...), want)
		u.serves("A", cards[0])
		u.equal("second push is empty", u.push(due).Empty(), true)
		u.equal("pulled again", len(u.pull().Cards), 0)
	})
}

func TestAPushLeavesSomeCardsAlone(t *testing.T) {
	conform(t, ankitest.Options{}, func(u *user) {
		reviews, fresh := u.many(5, mature), u.many(4, note{Deck: "A"})
		outside := u.many(1, note{Deck: "B", IntervalDays: 3})
		u.Answer(reviews[0], recall.Again, time.Second)
		u.Answer(fresh[0], recall.Again, time.Second)
		u.Suspend(reviews[1], fresh[1])
		u.Filter("Cram", reviews[2], fresh[2])
		all := slices.Concat(reviews, fresh, outside)
		before := u.Cards(all...)
		due := allOn(u.Today()+1, slices.Concat(reviews[:3], fresh[3:], outside, ids{1}))
		push := u.push(due, fresh[0], fresh[1], fresh[2], reviews[3])
		u.equal("skipped", push.Skipped, slices.Concat(ids{1}, reviews[:4], fresh, outside))
		u.equal("cards", u.Cards(all...), before)
	})
}

func TestAnkiServesJustTheChosenNewCards(t *testing.T) {
	conform(t, ankitest.Options{BurySiblings: true}, func(u *user) {
		top, b := u.many(5, note{Deck: "A"}), u.many(30, note{Deck: "A::B", Reversed: true})
		c, other := u.many(5, note{Deck: "A::C"}), u.many(30, note{Deck: "Other"})
		reviews := u.many(110, note{Deck: "A::C", Reversed: true, IntervalDays: 4})
		preset, before := u.Preset("A"), u.Cards(slices.Concat(top, b, c)...)
		chosen := slices.Concat(top[3:4], b[30:])
		u.push(nil, chosen...)
		u.serves("A", slices.Concat(chosen, reviews)...)
		u.serves("A::B", b[30:]...)
		u.serves("A::C", reviews...)
		u.serves("Other", other[:20]...)

		u.Answer(b[30], recall.Easy, time.Second)
		u.serves("A::B", b[31:]...)
		u.equal("the same plan later in the day is empty", u.push(nil, chosen...).Empty(), true)
		u.push(allOn(u.Today()+9, reviews), c[4])
		u.serves("A", c[4])
		u.NextDay()
		u.push(nil)
		u.serves("A")

		u.equal("decks", u.restore().Decks, []string{"A", "A::B", "A::C"})
		u.equal("presets", []ankitest.Preset{u.Preset("A"), u.Preset("A::B")}, []ankitest.Preset{preset, preset})
		after := u.Cards(slices.Concat(top, b, c)...)
		after[35] = before[35]
		u.equal("positions", after, before)
	})
}

func TestCardsThatAreFirstAnywayStayPut(t *testing.T) {
	conform(t, ankitest.Options{}, func(u *user) {
		cards := u.many(9, note{Deck: "A"})
		u.equal("moves", len(u.push(nil, cards[:3]...).Moves), 0)
		u.serves("A", cards[:3]...)
	})
}

func TestACardBegunAgainAfterAResetCountsAgainstTheLimit(t *testing.T) {
	conform(t, ankitest.Options{}, func(u *user) {
		again, fresh := u.many(1, mature), u.many(3, note{Deck: "A"})
		u.Reset(again...)
		u.Answer(again[0], recall.Easy, time.Second)
		u.push(nil, fresh[1])
		u.serves("A", fresh[1])
	})
}

func TestALimitOnTheDeckItselfIsReported(t *testing.T) {
	conform(t, ankitest.Options{}, func(u *user) {
		cards := u.many(9, note{Deck: "A"})
		u.LimitDeck("A", 5)
		c := u.open()
		result, err := c.Apply(u.Context(), u.prepare(c, nil, cards[:2]...))
		u.check(err)
		u.equal("mismatches", result.Mismatches, []ankiconnect.Mismatch{{Deck: "A", New: 5, WantedNew: 2}})
	})
}

func TestACardThatChangesBeforeItIsWrittenIsSkipped(t *testing.T) {
	conform(t, ankitest.Options{}, func(u *user) {
		cards, c := u.many(6, mature), u.open()
		push := u.prepare(c, allOn(u.Today()+2, cards))
		u.Answer(cards[0], recall.Good, time.Second)
		u.Suspend(cards[1])
		u.Filter("Cram", cards[2])
		u.SetDueDate(7, cards[3])
		u.Delete(cards[4])
		for _, moved := range []int{1, 0} {
			result, err := c.Apply(u.Context(), push)
			u.check(err)
			u.equal("result", []any{len(result.Moved), result.Skipped}, []any{moved, cards[:5]})
		}
	})
}

func TestAPushDoesNotHideAnAnswerFromTheNextPull(t *testing.T) {
	conform(t, ankitest.Options{}, func(u *user) {
		cards := u.many(1, mature)
		u.pull()
		u.Answer(cards[0], recall.Good, time.Second)
		u.push(allOn(u.Today()+2, cards))
		u.equal("reviews", len(u.pull().Reviews), 1)
	})
}

func TestAPushThatIsCutOffIsFinishedByTheNext(t *testing.T) {
	conform(t, ankitest.Options{}, func(u *user) {
		cards, c := u.many(10, mature), u.open()
		before, due := u.Cards(cards...), allOn(u.Today(), cards)
		u.FailAfter(4)
		_, err := c.Apply(u.Context(), u.prepare(c, due))
		u.equal("error", errors.Is(err, ankiconnect.ErrReply), true)
		u.FailAfter(-1)
		u.equal("moves left", len(u.push(due).Moves), 6)
		u.serves("A", cards...)
		u.restore()
		u.equal("cards", u.Cards(cards...), before)
	})
}

func TestRestorePutsBackWhatWasNotReviewedSince(t *testing.T) {
	conform(t, ankitest.Options{FSRS: true}, func(u *user) {
		cards := u.many(5, mature)
		want := u.Cards(cards...)
		u.push(allOn(u.Today(), cards))
		u.Answer(cards[0], recall.Good, time.Second)
		u.Answer(cards[1], recall.Good, time.Second)
		copy(want, u.Cards(cards[:2]...))
		u.NextDay()
		u.push(allOn(u.Today()+1, cards[1:]))
		u.Suspend(cards[3])
		u.Delete(cards[4])
		u.Calls()
		preview, err := u.open().Restore(u.Context(), u.record, true)
		u.check(err)
		_, written := u.Calls()
		u.equal("dry run", []any{len(preview.Moved), written, u.Preset("A").Name}, []any{2, 0, "spacer: A"})
		u.equal("reviewed", u.restore().Reviewed, ids{cards[0], cards[4]})
		u.equal("cards", u.Cards(cards[:3]...), want[:3])
		u.Unsuspend(cards[3])
		u.restore()
		u.equal("the card that was suspended", u.Cards(cards[3]), want[3:4])
		u.equal("record is empty", u.record.Empty(), true)
	})
}

func TestRestoreKeepsAPushedDateThatTheUserHasSetToo(t *testing.T) {
	conform(t, ankitest.Options{}, func(u *user) {
		cards := u.many(3, mature)
		u.SetDueDate(9, cards[0])
		want := u.Cards(cards...)
		u.push(allOn(u.Today()+2, cards))
		u.SetDueDate(2, cards[1:]...)
		copy(want[1:], u.Cards(cards[1:]...))
		u.push(allOn(u.Today()+3, cards[2:]))
		u.restore()
		u.equal("cards", u.Cards(cards...), want)
	})
}

func TestAnotherCollectionIsRefused(t *testing.T) {
	conform(t, ankitest.Options{}, func(u *user) {
		cards, c := u.many(2, mature), u.open()
		push := u.prepare(c, allOn(u.Today(), cards))
		refused := func(want error) {
			u.Helper()
			_, opening := u.tryOpen("")
			_, applying := c.Apply(u.Context(), push)
			if !errors.Is(opening, want) || !errors.Is(applying, want) {
				u.Fatalf("got %v and %v, want %v", opening, applying, want)
			}
		}
		u.SwitchProfile("Guest")
		refused(ankiconnect.ErrOtherCollection)
		u.SwitchProfile("")
		refused(ankiconnect.ErrNoProfile)
		u.SwitchProfile(ankitest.FirstProfile)
		u.open()
		u.ReplaceCollection()
		refused(ankiconnect.ErrOtherCollection)
		u.identity = ankiconnect.Identity{}
		_, err := u.open().Restore(u.Context(), u.record, false)
		u.equal("restore refused", errors.Is(err, ankiconnect.ErrOtherCollection), true)
	})
}

func TestTheKeyIsChecked(t *testing.T) {
	conform(t, ankitest.Options{Key: "sesame"}, func(u *user) {
		for key, want := range map[string]error{"": ankiconnect.ErrKey, "barley": ankiconnect.ErrKey, "sesame": nil} {
			if _, err := u.tryOpen(key); !errors.Is(err, want) {
				u.Errorf("with %q: %v", key, err)
			}
		}
	})
}

// Each day's plan has the reviews that have waited longest, and the last of the new cards.
func TestAMonthOfPlansIsServed(t *testing.T) {
	conform(t, ankitest.Options{FSRS: true, BurySiblings: true}, func(u *user) {
		u.many(20, mature)
		u.many(40, note{Deck: "A::B", Reversed: true})
		known := map[ankiconnect.CardID]ankiconnect.Card{}
		answers, pulled := 20, 0
		for day := range 30 {
			u.NextDay()
			c := u.open()
			changes := u.pullFrom(c)
			pulled += len(changes.Reviews)
			u.equal("answers pulled", pulled, answers)
			for _, card := range changes.Cards {
				known[card.ID] = card
			}
			var reviews, fresh ids
			for id, card := range known {
				if card.Stage == ankiconnect.StageNew {
					fresh = append(fresh, id)
				} else {
					reviews = append(reviews, id)
				}
			}
			slices.Sort(fresh)
			slices.SortFunc(reviews, func(a, b ankiconnect.CardID) int {
				return int(u.seen.Cards[a].LastReview - u.seen.Cards[b].LastReview)
			})
			due := dues{}
			for i, id := range reviews {
				due[id] = c.Today().Add(i / 5)
			}
			fresh = fresh[len(fresh)-2-day%2:]
			u.pushTo(c, due, fresh...)
			u.serves("A", slices.Concat(reviews[:5], fresh)...)
			for day%7 < 5 && len(u.Served("A")) > 0 {
				u.Answer(u.Served("A")[0], recall.Good, 5*time.Second)
				answers++
			}
		}
	})
}
