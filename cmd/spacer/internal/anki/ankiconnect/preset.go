package ankiconnect

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
)

const (
	// noLimit is the highest daily limit that Anki's options take.
	noLimit = 9999
	// gatherByPosition takes new cards from the lowest position up, across subdecks.
	gatherByPosition = 1
	// Anki keeps the keys of a preset that it does not know. These mark a copy, with the deck that it is
	// for and the preset that the deck had.
	keyDeck, keyOriginal = "spacerDeck", "spacerOriginal"
)

// A preset is a deck's options, whole, so that what a later Anki adds is written back as it was.
type preset map[string]any

func (p *preset) UnmarshalJSON(data []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	return decoder.Decode((*map[string]any)(p))
}

func number[N ~int | ~int64](n N) json.Number { return json.Number(strconv.FormatInt(int64(n), 10)) }

// whole returns 0 for a key that holds no whole number.
func (p preset) whole(key string) int64 {
	text, _ := p[key].(json.Number)
	n, _ := text.Int64()
	return n
}

// For a filtered deck the add-on returns the deck itself.
func (p preset) filtered() bool { return p.whole("dyn") != 0 || p["dyn"] == true }

// with returns the preset with some keys of a section replaced.
func (p preset) with(section string, values map[string]any) preset {
	merged := map[string]any{}
	old, _ := p[section].(map[string]any)
	maps.Copy(merged, old)
	maps.Copy(merged, values)
	changed := preset{}
	maps.Copy(changed, p)
	changed[section] = merged
	return changed
}

// serving returns the preset under which Anki serves that many new cards by position, and withholds nothing.
// Reviews use up the room for new cards, and the next new card would take a buried one's place.
func (p preset) serving(newLimit int) preset {
	p = p.with("new", map[string]any{"perDay": number(newLimit), "bury": false})
	p = p.with("rev", map[string]any{"perDay": number(noLimit), "bury": false})
	p["newGatherPriority"] = number(gatherByPosition)
	return p
}

func (d deck) hasCopy() bool { return DeckID(d.preset.whole(keyDeck)) == d.id }

// original returns the preset that the deck had before it was given a copy.
func (d deck) original() PresetID {
	if d.preset.whole(keyOriginal) != 0 {
		return PresetID(d.preset.whole(keyOriginal))
	}
	return PresetID(d.preset.whole("id"))
}

// A Limit is a change to a deck's options.
type Limit struct {
	Deck   string
	New    int  // the new cards that it and its subdecks will still serve today
	Copied bool // it gets its own copy of its preset with this push
	deck   deck
	perDay int // New, and those already begun today
}

func (l Limit) needed() bool {
	return l.Copied || !reflect.DeepEqual(l.deck.preset, l.deck.preset.serving(l.perDay))
}

// setLimits gives a deck its copy only when that is complete, so a cut leaves at most an unused preset.
func (c *Collection) setLimits(ctx context.Context, limits []Limit) error {
	for _, l := range limits {
		if err := c.stillOpen(ctx); err != nil {
			return err
		}
		// The options are read again, since the user may have changed them while asked to confirm.
		decks, err := c.readDecks(ctx, []string{l.Deck})
		if err != nil {
			return err
		}
		for _, d := range decks {
			if err := c.setLimit(ctx, d, l.perDay); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *Collection) setLimit(ctx context.Context, d deck, perDay int) error {
	wanted := d.preset.serving(perDay)
	if d.hasCopy() {
		return c.confirmed(ctx, "saveDeckConfig", params{"config": wanted})
	}
	name := "spacer: " + d.name
	var id PresetID
	err := c.client.do(ctx, call{"cloneDeckConfigId", params{"name": name, "cloneFrom": d.preset["id"]}, &id})
	if err != nil {
		return err
	}
	wanted["id"], wanted["name"], wanted[keyDeck], wanted[keyOriginal] = id, name, d.id, d.original()
	if err := c.confirmed(ctx, "saveDeckConfig", params{"config": wanted}); err != nil {
		return err
	}
	return c.assign(ctx, d, id)
}

func (c *Collection) assign(ctx context.Context, d deck, id PresetID) error {
	return c.confirmed(ctx, "setDeckConfigId", params{"decks": []string{d.name}, "configId": id})
}

// confirmed makes a call that fails by returning false.
func (c *Collection) confirmed(ctx context.Context, action string, with params) error {
	var done bool
	if err := c.client.do(ctx, call{action, with, &done}); err != nil {
		return err
	}
	if !done {
		return c.client.failed(action, "the deck's options were not saved")
	}
	return nil
}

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
