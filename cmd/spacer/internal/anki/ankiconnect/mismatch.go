package ankiconnect

import (
	"context"
	"fmt"
	"slices"
)

// A Mismatch is a deck in which Anki counts other cards for today than a push meant it to.
type Mismatch struct {
	Deck                   string
	New, WantedNew         int
	Reviews, WantedReviews int
}

// String says what is wrong and what to do.
func (m Mismatch) String() string {
	return fmt.Sprintf("Anki's deck %q has %d new cards and %d reviews for today, not %d and %d; "+
		`in its options and its parents', clear the daily limits under "This deck" and "Today only"`,
		m.Deck, m.New, m.Reviews, m.WantedNew, m.WantedReviews)
}

// mismatches compares the counts that Anki shows beside each deck with those wanted.
func (c *Collection) mismatches(ctx context.Context, limits []Limit) ([]Mismatch, error) {
	decks := make([]deck, len(limits))
	names := make([]string, len(limits))
	for i, l := range limits {
		decks[i], names[i] = l.deck, l.Deck
	}
	due, err := c.byDeck(ctx, decks, movableReviews+" prop:due<=0")
	if err != nil {
		return nil, err
	}
	var counts map[DeckID]struct {
		New     int `json:"new_count"`
		Reviews int `json:"review_count"`
	}
	// The add-on makes any deck that it is asked to count and does not have.
	var present map[string]DeckID
	if err := c.client.do(ctx, call{"deckNamesAndIds", nil, &present}); err != nil {
		return nil, err
	}
	names = slices.DeleteFunc(names, func(name string) bool { return present[name] == 0 })
	if err := c.client.do(ctx, call{"getDeckStats", params{"decks": names}, &counts}); err != nil {
		return nil, err
	}
	var mismatches []Mismatch
	for _, l := range limits {
		wanted := countWithin(l.Deck, decks, due)
		// A filtered subdeck adds reviews of its own, so only too few are a fault.
		if count, ok := counts[l.deck.id]; ok && (count.New != l.New || count.Reviews < wanted) {
			mismatches = append(mismatches, Mismatch{l.Deck, count.New, l.New, count.Reviews, wanted})
		}
	}
	return mismatches, nil
}

// countWithin adds up the cards of a deck and its subdecks.
func countWithin(parent string, decks []deck, cards [][]CardID) (count int) {
	for i, d := range decks {
		if within(d.name, parent) {
			count += len(cards[i])
		}
	}
	return count
}
