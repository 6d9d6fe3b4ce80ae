//go:build cgo

package web

import (
	"slices"
	"testing"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankitest"
)

func TestAnkiIsPulledPushedAndPreviewedApart(t *testing.T) {
	v, anki := newVisitor(t), ankitest.StandIn(t, ankitest.Options{Start: firstDay.Time().Add(12 * time.Hour)})
	var cards []ankitest.CardID
	for _, front := range []string{"one", "two", "three"} {
		cards = append(cards, anki.Add(ankitest.Note{Deck: "A", Front: front, IntervalDays: 9, DueInDays: 1})...)
	}
	before := anki.Cards(cards...)
	untouched := func(want bool) {
		t.Helper()
		if slices.Equal(anki.Cards(cards...), before) != want {
			t.Fatalf("the cards were %+v, and are %+v", before, anki.Cards(cards...))
		}
	}
	v.find("Would pull from A: 3 cards added",
		v.post("anki", "action", "pull", "decks", "A", "url", anki.URL(), "preview", "true"))
	v.find("Pulled from A: 3 cards added", v.post("anki", "action", "pull", "decks", "A", "url", anki.URL()))
	v.post("plan", "fix", "exam=2027-02-15&daily=1h&off=tue")
	v.find("2027-01-05 becomes", v.post("anki", "action", "push", "preview", "true"))
	v.find("May spacer change Anki", v.post("anki", "action", "push"))
	untouched(true)
	v.find("Set the due date of 3 cards", v.post("anki", "action", "agree"))
	v.find("Would put back the due date of 3 cards", v.post("anki", "action", "restore", "preview", "true"))
	untouched(false)
	v.post("anki", "action", "restore")
	untouched(true)
}
