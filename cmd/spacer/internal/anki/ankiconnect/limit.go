package ankiconnect

import (
	"context"
	"maps"
	"reflect"
	"slices"
	"strings"
)

// A Limit is a change to a deck's options.
type Limit struct {
	Deck   string
	New    int  // the new cards that it and its subdecks will still serve today
	Copied bool // it gets its own copy of its preset with this push
	// Overrides means that the user has set a limit in the copy, which is now kept for the restore.
	Overrides bool

	deck     deck
	perDay   int      // New, and those already begun today
	together bool     // two cards of a note are to be served today
	spare    PresetID // a copy from before a restore, or 0
}

func (l Limit) needed() bool {
	return l.Copied || !reflect.DeepEqual(l.deck.preset, l.deck.preset.serving(l.perDay, l.together))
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
			if err := c.setLimit(ctx, d, l); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *Collection) setLimit(ctx context.Context, d deck, l Limit) error {
	d, err := c.withBase(ctx, d)
	if err != nil {
		return err
	}
	wanted := d.preset.serving(l.perDay, l.together)
	if d.hasCopy() {
		return c.save(ctx, wanted)
	}
	name, id := copyPrefix+d.name, l.spare
	wanted["name"], wanted[keyDeck], wanted[keyOriginal] = name, d.id, d.original()
	if wanted[keyBase] == nil {
		wanted[keyBase] = d.preset.digest()
	}
	// The user may have deleted the spare one.
	if wanted["id"] = id; id == 0 || c.save(ctx, wanted) != nil {
		err := c.client.do(ctx, call{"cloneDeckConfigId", params{"name": name, "cloneFrom": d.preset["id"]}, &id})
		if wanted["id"] = id; err != nil {
			return err
		}
		if err := c.save(ctx, wanted); err != nil {
			return err
		}
	}
	return c.assign(ctx, d, id)
}

// withBase adds to a copy from format 2 what the user's own preset had, which the add-on shows only through a deck.
func (c *Collection) withBase(ctx context.Context, d deck) (deck, error) {
	if d.preset.whole(keyDeck) == 0 || d.preset[keyBase] != nil {
		return d, nil
	}
	own, err := c.tryOn(ctx, d, d.original())
	if err != nil {
		return d, err
	}
	d.preset = maps.Clone(d.preset)
	d.preset[keyBase], d.preset[keyOwn], d.preset[keySet] = own.digest(), own.values(), d.preset.values()
	return d, c.assign(ctx, d, PresetID(d.preset.whole("id")))
}

// tryOn gives a deck a preset, and returns what it then has. That is the default if the preset is gone.
func (c *Collection) tryOn(ctx context.Context, d deck, id PresetID) (now preset, err error) {
	if err := c.assign(ctx, d, id); err != nil {
		return nil, err
	}
	err = c.client.do(ctx, call{"getDeckConfig", params{"deck": d.name}, &now})
	return now, err
}

// handBack returns a deck to its own preset. If the user has changed the copy, or deleted the
// original, the deck keeps the copy as theirs, since other decks may share the original.
func (c *Collection) handBack(ctx context.Context, d deck) (kept bool, err error) {
	if d, err = c.withBase(ctx, d); err != nil {
		return false, err
	}
	if !d.preset.edited() {
		now, err := c.tryOn(ctx, d, d.original())
		if err != nil || PresetID(now.whole("id")) == d.original() {
			return false, err
		}
	}
	own := d.preset.own()
	name, _ := own["name"].(string)
	own["name"] = strings.TrimPrefix(name, copyPrefix)
	if err := c.save(ctx, own); err != nil {
		return false, err
	}
	return true, c.assign(ctx, d, PresetID(own.whole("id")))
}

// spares returns the copies from before a restore that no deck has taken since.
func (c *Collection) spares(ctx context.Context, record Record) (map[DeckID]PresetID, error) {
	if len(record.Copies) == 0 {
		return nil, nil
	}
	decks, err := c.readDecks(ctx, c.Decks())
	spares := maps.Clone(record.Copies)
	maps.DeleteFunc(spares, func(_ DeckID, id PresetID) bool {
		return slices.ContainsFunc(decks, func(d deck) bool { return PresetID(d.preset.whole("id")) == id })
	})
	return spares, err
}

func (c *Collection) save(ctx context.Context, p preset) error {
	return c.confirmed(ctx, "saveDeckConfig", params{"config": p})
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
