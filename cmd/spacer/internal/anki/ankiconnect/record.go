package ankiconnect

import (
	"maps"
	"slices"
)

// A Record holds what pushes have replaced. Store it as JSON. For a card that was moved several times it has
// the value before the first move since the card's last review, which is the date that Anki itself had chosen.
type Record struct {
	Identity Identity            `json:"identity"`
	Cards    map[CardID]Replaced `json:"cards,omitempty"`
	Presets  map[DeckID]PresetID `json:"presets,omitempty"`
	// Places are the own positions of cards that were moved while new, and have been moved as reviews since.
	Places map[CardID]int64 `json:"places,omitempty"`
	// Copies are the presets that a restore left unused, which the next push takes again.
	Copies map[DeckID]PresetID `json:"copies,omitempty"`
}

// Empty reports whether there is nothing to put back.
func (r Record) Empty() bool { return len(r.Cards)+len(r.Presets)+len(r.Places) == 0 }

// Outside returns the part of the record for the cards and decks that a pull did not see.
func (r Record) Outside(seen Seen) Record {
	part := Record{Identity: r.Identity, Cards: maps.Clone(r.Cards), Presets: maps.Clone(r.Presets)}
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
	maps.Copy(r.Copies, left.Copies)
}

// places returns the own position of each card that was moved while it was new.
func (r Record) places() map[CardID]int64 {
	places := merged(r.Places)
	for id, old := range r.Cards {
		if old.Stage == StageNew {
			places[id] = old.Due
		}
	}
	return places
}

// Settle takes out the positions that have been written back.
func (r Record) Settle(moves []Move) {
	for _, m := range moves {
		if delete(r.Places, m.Card); r.Cards[m.Card].Stage == StageNew {
			delete(r.Cards, m.Card)
		}
	}
}

// Yield takes out the new cards that the user has given another position.
func (r Record) Yield(changed []Card) {
	for _, card := range changed {
		old, moved := r.Cards[card.ID]
		if moved && old.Stage == StageNew && card.Stage == StageNew && !card.Filtered && !old.ours(int64(card.Position), 0) {
			delete(r.Cards, card.ID)
		}
	}
}

// merged returns a copy that is never nil.
func merged[K comparable, V any](m map[K]V) map[K]V { return maps.Collect(maps.All(m)) }

// Replaced is a card's due value in Anki's own terms, with what a review, a reset or rescheduling would change.
type Replaced struct {
	Due      int64 `json:"due"`
	Stage    Stage `json:"stage"`
	Reps     int   `json:"reps"`
	Interval int   `json:"interval"`
	// Pushed holds the values before and after the last push, which may have been cut off. Format 2 has none.
	Pushed []int64 `json:"pushed,omitempty"`
	// Dated is the last row that Set Due Date had added to the card's log before that push.
	Dated ReviewID `json:"dated,omitempty"`
}

func replacedOf(r row) Replaced {
	return Replaced{Due: r.Due, Stage: r.Stage, Reps: r.Reps, Interval: r.Interval}
}

// ours reports whether a due value is from a push, and not from the user.
// The user may have set the very date that was pushed, which only a later row in the log shows.
func (old Replaced) ours(due int64, dated ReviewID) bool {
	return old.Pushed == nil || slices.Contains(old.Pushed, due) && dated <= old.Dated
}

// holds reports whether the card has at most been moved since.
func (old Replaced) holds(r row) bool {
	return old.Stage == r.Stage && old.Reps == r.Reps && old.Interval == r.Interval
}

func (r Record) extended(identity Identity, push Push, dated map[CardID]ReviewID) Record {
	next := Record{identity, merged(r.Cards), merged(r.Presets), merged(r.Places), merged(r.Copies)}
	for _, m := range push.Moves {
		old, ok := next.Cards[m.Card]
		if ok && old.Stage == StageNew && m.before.Stage != StageNew {
			next.Places[m.Card] = old.Due
		}
		if !ok || !old.holds(m.before) || !old.ours(m.before.Due, dated[m.Card]) {
			old = replacedOf(m.before)
		}
		old.Pushed, old.Dated = []int64{m.before.Due, m.due}, dated[m.Card]
		next.Cards[m.Card] = old
	}
	for _, l := range push.all {
		next.Presets[l.deck.id] = l.deck.original()
	}
	return next
}

// Applied notes that moves were made, so that a card that is back on its date before them counts as the user's.
func (r Record) Applied(moves []Move) {
	for _, m := range moves {
		old := r.Cards[m.Card]
		old.Pushed = []int64{m.due}
		r.Cards[m.Card] = old
	}
}
