package ankiconnect

import (
	"context"
	"maps"
	"slices"
)

// A Record holds what pushes have replaced. Store it as JSON. For a card that was moved several times it has
// the value before the first move since the card's last review, which is the date that Anki itself had chosen.
type Record struct {
	Identity Identity            `json:"identity"`
	Cards    map[CardID]Replaced `json:"cards,omitempty"`
	Presets  map[DeckID]PresetID `json:"presets,omitempty"`
}

// Empty reports whether there is nothing to put back.
func (r Record) Empty() bool { return len(r.Cards) == 0 && len(r.Presets) == 0 }

// Outside returns the part of the record for the cards and decks that a pull did not see.
func (r Record) Outside(seen Seen) Record {
	part := Record{r.Identity, maps.Clone(r.Cards), maps.Clone(r.Presets)}
	maps.DeleteFunc(part.Cards, func(id CardID, _ Replaced) bool { return seen.Cards[id] != Stamp{} })
	maps.DeleteFunc(part.Presets, func(id DeckID, _ PresetID) bool { return seen.Decks[id] != "" })
	return part
}

// Forget takes out a part that has been restored, but for what that left.
func (r Record) Forget(part, left Record) {
	for id := range part.Cards {
		delete(r.Cards, id)
	}
	for id := range part.Presets {
		delete(r.Presets, id)
	}
	maps.Copy(r.Cards, left.Cards)
}

// Replaced is a card's due value in Anki's own terms, with what a review, a reset or rescheduling would change.
type Replaced struct {
	Due      int64 `json:"due"`
	Stage    Stage `json:"stage"`
	Reps     int   `json:"reps"`
	Interval int   `json:"interval"`
}

func replacedOf(r row) Replaced { return Replaced{r.Due, r.Stage, r.Reps, r.Interval} }

// holds reports whether the card has at most been moved since.
func (old Replaced) holds(r row) bool {
	return old.Stage == r.Stage && old.Reps == r.Reps && old.Interval == r.Interval
}

func (r Record) extended(identity Identity, push Push) Record {
	next := Record{identity, map[CardID]Replaced{}, map[DeckID]PresetID{}}
	maps.Copy(next.Cards, r.Cards)
	maps.Copy(next.Presets, r.Presets)
	for _, m := range push.Moves {
		if old, ok := next.Cards[m.Card]; !ok || !old.holds(m.before) {
			next.Cards[m.Card] = replacedOf(m.before)
		}
	}
	for _, l := range push.all {
		next.Presets[l.deck.id] = l.deck.original()
	}
	return next
}

// Restored is what a restore did, or would do.
type Restored struct {
	Moved    []Move   // for [Seen.Accept]
	Decks    []string // which have their own preset again
	Reviewed []CardID // reviewed, reset, rescheduled or deleted since, and so left as they are
	// Left is the record to store from now on. It has the cards that are suspended or in a filtered deck, which
	// a later restore puts back once they are not.
	Left Record
}

// Restore puts back the due dates, positions and presets in a record. After an error, keep the record and call
// it again. With dryRun it only tells what it would do.
//
// The copies of presets stay in Anki, unused, with any changes that the user made to them. Deleting a preset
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
		if dryRun {
			continue
		}
		if err := c.stillOpen(ctx); err != nil {
			return Restored{}, err
		}
		if err := c.assign(ctx, d, record.Presets[d.id]); err != nil {
			return Restored{}, err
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
	isMovable := setOf(found[0])
	restored := Restored{Left: Record{Identity: c.identity, Cards: map[CardID]Replaced{}}}
	for _, id := range cards {
		old := record.Cards[id]
		r, ok := rows[id]
		switch {
		case !ok || !old.holds(r):
			restored.Reviewed = append(restored.Reviewed, id)
		case !isMovable[id]:
			restored.Left.Cards[id] = old
		case r.Due != old.Due:
			restored.Moved = append(restored.Moved, c.move(r, old.Due))
		}
	}
	return restored, nil
}
