package ankiconnect

import (
	"context"
	"maps"
	"slices"
)

// Restored is what a restore did, or would do.
type Restored struct {
	Moved    []Move   // for [Seen.Accept]
	Decks    []string // which have their own preset again
	Kept     []string // those of them that keep their copy, with the changes that the user made to it
	Settled  []Move   // as in a [Result]
	Reviewed []CardID // reviewed, reset, rescheduled or deleted since, and so left as they are
	// Left is the record to store from now on. It has the cards that are suspended or in a filtered deck, which
	// a later restore puts back once they are not.
	Left Record
}

// Restore puts back the due dates, positions and presets in a record. After an error, keep the record and call
// it again. With dryRun it only tells what it would do.
//
// The copies of presets stay in Anki, unused. Deleting a preset
// would force a one-way sync with AnkiWeb, which loses what other devices have not yet sent.
func (c *Collection) Restore(ctx context.Context, record Record, dryRun bool) (Restored, error) {
	if err := record.Identity.Check(c.identity); err != nil {
		return Restored{}, err
	}
	restored, err := c.prepareRestore(ctx, record)
	if err != nil {
		return Restored{}, err
	}
	if !dryRun {
		var changed []CardID
		if restored.Moved, changed, err = c.write(ctx, restored.Moved); err != nil {
			return Restored{}, err
		}
		for _, id := range changed {
			restored.Left.Cards[id] = record.Cards[id]
		}
		if restored.Settled, err = c.settle(ctx, record); err != nil {
			return Restored{}, err
		}
	}
	decks, err := c.readDecks(ctx, slices.DeleteFunc(c.Decks(), func(name string) bool {
		return record.Presets[c.decks[name]] == 0
	}))
	if err != nil {
		return Restored{}, err
	}
	// A deck that the user has since given another preset keeps it.
	for _, d := range slices.DeleteFunc(decks, func(d deck) bool { return d.preset.whole(keyDeck) == 0 }) {
		restored.Decks = append(restored.Decks, d.name)
		kept := d.preset.edited()
		if !dryRun {
			if err := c.stillOpen(ctx); err != nil {
				return Restored{}, err
			}
			if kept, err = c.handBack(ctx, d); err != nil {
				return Restored{}, err
			}
		}
		if delete(restored.Left.Copies, d.id); kept {
			restored.Kept = append(restored.Kept, d.name)
		} else if d.hasCopy() {
			restored.Left.Copies[d.id] = PresetID(d.preset.whole("id"))
		}
	}
	return restored, nil
}

func (c *Collection) prepareRestore(ctx context.Context, record Record) (Restored, error) {
	cards := slices.Sorted(maps.Keys(record.Cards))
	rows, err := c.current(ctx, cards)
	if err != nil {
		return Restored{}, err
	}
	found, err := c.match(ctx, []filter{{cards, movable}})
	if err != nil {
		return Restored{}, err
	}
	dated, err := c.lastDated(ctx, found[0])
	if err != nil {
		return Restored{}, err
	}
	isMovable := setOf(found[0])
	restored := Restored{Left: Record{Identity: c.identity, Cards: map[CardID]Replaced{}, Copies: merged(record.Copies)}}
	for _, id := range cards {
		old := record.Cards[id]
		r, ok := rows[id]
		switch {
		case !ok || !old.holds(r):
			restored.Reviewed = append(restored.Reviewed, id)
		case !isMovable[id]:
			restored.Left.Cards[id] = old
		case r.Due == old.Due:
		case !old.ours(r.Due, dated[id]):
			restored.Reviewed = append(restored.Reviewed, id)
		default:
			restored.Moved = append(restored.Moved, c.move(r, old.Due))
		}
	}
	return restored, nil
}

// Adopt adds to a record the decks that are on a copy which it knows nothing of, as after a course was lost.
// It looks among some decks and their subdecks, or with none among all, and returns those that it found.
func (c *Collection) Adopt(ctx context.Context, record *Record, among []string) (found []string, err error) {
	decks, err := c.readDecks(ctx, slices.DeleteFunc(c.Decks(), func(name string) bool {
		return len(among) > 0 && !slices.ContainsFunc(among, func(root string) bool { return within(name, root) })
	}))
	record.Presets = merged(record.Presets)
	for _, d := range decks {
		if d.preset.whole(keyDeck) != 0 && record.Presets[d.id] == 0 {
			found, record.Presets[d.id] = append(found, d.name), d.original()
		}
	}
	return found, err
}
