package ankiconnect

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/spacer/spacer/scheduler"
)

// Seen is what a pull needs to know of the one before. Store it, as JSON or otherwise, together with what the
// pull brought. The zero value has seen nothing, and a card that is taken out of it is pulled afresh.
type Seen struct {
	Cards map[CardID]Stamp `json:"cards"`
	// A deck's name and rules, and a note's text, do not count as a change to a card, so they are followed apart.
	Decks  map[DeckID]string `json:"decks"`
	Rules  map[DeckID]string `json:"rules,omitempty"`
	Day    scheduler.Date    `json:"day,omitzero"` // of the pull
	Edited int64             `json:"edited"`       // the latest change to a note, in Unix seconds
}

// A Stamp is the version of a card that was seen.
type Stamp struct {
	Modified int64 `json:"m"`
	// LastReview is the latest row of its log. One id for all cards would miss the answers that
	// reach Anki late from a phone, and the past of a card that is moved into a chosen deck.
	LastReview ReviewID `json:"r,omitempty"`
	// Buried is kept because the next day unburies a card without marking it as changed.
	Buried   bool           `json:"b,omitempty"`
	Position int            `json:"p,omitempty"` // of a new card that waits
	Wish     scheduler.Date `json:"w,omitzero"`
}

// Changes are what has happened in the chosen decks since they were last seen.
type Changes struct {
	Cards   []Card   // added or changed, by id
	Gone    []CardID // deleted, or no longer in a chosen deck
	Undone  []CardID // an answer that was seen is gone, so their Reviews are their whole past
	Reviews []Review // in the order in which they happened; the card of each is among Cards
	Seen    Seen     // for the next pull
}

// Pull reads the named decks and their subdecks, and writes nothing. Only cards that changed are read in full.
func (c *Collection) Pull(ctx context.Context, deckNames []string, seen Seen) (Changes, error) {
	decks, err := c.choose(ctx, deckNames)
	if err != nil {
		return Changes{}, err
	}
	next := Seen{Cards: map[CardID]Stamp{}, Decks: map[DeckID]string{}, Rules: map[DeckID]string{}, Day: c.Today()}
	stale, err := c.staleCards(ctx, decks, seen, &next)
	if err != nil {
		return Changes{}, err
	}
	// The cards come before their log: an answer between the two then leaves the stamp out of date, and is not lost.
	rows, err := c.read(ctx, stale)
	if err != nil {
		return Changes{}, err
	}
	log, err := c.readLog(ctx, stale)
	if err != nil {
		return Changes{}, err
	}
	changes := Changes{Seen: next}
	seen.Cards = maps.Clone(seen.Cards)
	for _, r := range rows {
		last := seen.Cards[r.ID].LastReview
		if last != 0 && !slices.ContainsFunc(log[r.ID], func(e logEntry) bool { return e.ID == last }) {
			changes.Undone = append(changes.Undone, r.ID)
			delete(seen.Cards, r.ID)
		}
	}
	if changes.Reviews, err = c.reviews(ctx, rows, log, seen); err != nil {
		return Changes{}, err
	}
	if changes.Cards, err = c.describe(ctx, decks, rows); err != nil {
		return Changes{}, err
	}
	for _, card := range changes.Cards {
		next.Cards[card.ID] = stampOf(card, log[card.ID], seen.Cards[card.ID])
	}
	wishForFront(changes.Cards, seen, next, c.Today())
	for i, card := range changes.Cards {
		changes.Cards[i].Wish = next.Cards[card.ID].Wish
	}
	for _, id := range slices.Sorted(maps.Keys(seen.Cards)) {
		if _, ok := next.Cards[id]; !ok {
			changes.Gone = append(changes.Gone, id)
		}
	}
	if err := c.stillOpen(ctx); err != nil {
		return Changes{}, err
	}
	return changes, nil
}

// stampOf tells a date that the user has set by the row that Set Due Date adds to the log. A push adds none.
func stampOf(card Card, log []logEntry, old Stamp) Stamp {
	stamp := Stamp{Modified: card.Modified, Buried: card.Buried}
	if !card.Suspended {
		stamp.Position = card.Position
	}
	var last logEntry
	for _, e := range log {
		if e.ID > last.ID {
			last, stamp.LastReview = e, e.ID
		}
	}
	switch {
	case last.ID == old.LastReview && (card.Stage == StageNew || card.Due == old.Wish):
		stamp.Wish = old.Wish
	case old != Stamp{} && last.ID > old.LastReview && last.setDue():
		stamp.Wish = card.Due
	}
	return stamp
}

// wishForFront asks for today for the new cards that the user has moved ahead of all others.
func wishForFront(changed []Card, seen, next Seen, today scheduler.Date) {
	const most = 50 // more are a deck that has been sorted anew
	var moved []CardID
	for _, card := range changed {
		if card.Stage == StageNew && !card.Filtered && !card.Suspended && card.Position < seen.Cards[card.ID].Position {
			moved = append(moved, card.ID)
		}
	}
	front, isMoved := math.MaxInt, setOf(moved)
	for id, stamp := range next.Cards {
		if stamp.Position > 0 && !isMoved[id] {
			front = min(front, stamp.Position)
		}
	}
	moved = slices.DeleteFunc(moved, func(id CardID) bool { return next.Cards[id].Position > front })
	for k := 0; k < len(moved) && len(moved) <= most; k++ {
		stamp := next.Cards[moved[k]]
		stamp.Wish = today
		next.Cards[moved[k]] = stamp
	}
}

// staleCards returns the cards to read, in order, and fills in next for all else.
func (c *Collection) staleCards(ctx context.Context, decks []deck, seen Seen, next *Seen) ([]CardID, error) {
	var all, buried, inRenamed []CardID
	var renamed []deck
	for _, d := range decks {
		next.Decks[d.id], next.Rules[d.id] = d.name, fmt.Sprint(d.preset.rules())
		if name, ok := seen.Decks[d.id]; ok && (name != d.name || seen.Rules[d.id] != next.Rules[d.id]) {
			renamed = append(renamed, d)
		}
	}
	calls := []call{find(inDecks(decks...)+" "+c.searchTerm(), &all), find("is:buried", &buried)}
	if len(renamed) > 0 {
		calls = append(calls, find(inDecks(renamed...), &inRenamed))
	}
	if err := c.client.do(ctx, calls...); err != nil {
		return nil, err
	}
	edited, err := c.editedCards(ctx, decks, seen, next)
	if err != nil {
		return nil, err
	}
	slices.Sort(all)
	modified, err := c.modTimes(ctx, slices.DeleteFunc(slices.Clone(all), func(id CardID) bool {
		return seen.Cards[id] == Stamp{}
	}))
	if err != nil {
		return nil, err
	}
	isBuried, touched := setOf(buried), setOf(append(inRenamed, edited...))
	var stale []CardID
	for _, id := range all {
		stamp := seen.Cards[id]
		if at, ok := modified[id]; ok && at == stamp.Modified && stamp.Buried == isBuried[id] && !touched[id] {
			next.Cards[id] = stamp
		} else {
			stale = append(stale, id)
		}
	}
	return stale, nil
}

// editedCards returns the cards of the notes that were edited since the last pull, and notes the latest edit.
func (c *Collection) editedCards(ctx context.Context, decks []deck, seen Seen, next *Seen) ([]CardID, error) {
	days := max(c.Today().Sub(cmp.Or(seen.Day, c.Today())), 0) + 1
	var recent []NoteID
	query := fmt.Sprintf("%s edited:%d", inDecks(decks...), days)
	if err := c.client.do(ctx, call{"findNotes", params{"query": query}, &recent}); err != nil {
		return nil, err
	}
	next.Edited = seen.Edited
	var cards []CardID
	for batch := range slices.Chunk(recent, idsAtOnce) {
		var times []modTime
		if err := c.client.do(ctx, call{"notesModTime", params{"notes": batch}, &times}); err != nil {
			return nil, err
		}
		var edited []NoteID
		for _, t := range times {
			next.Edited = max(next.Edited, t.Modified)
			if t.Modified > seen.Edited {
				edited = append(edited, t.Note)
			}
		}
		if len(edited) == 0 || len(seen.Cards) == 0 {
			continue
		}
		var found []CardID
		if err := c.client.do(ctx, find("nid:"+list(edited), &found)); err != nil {
			return nil, err
		}
		cards = append(cards, found...)
	}
	return cards, nil
}

// describe adds to the rows what only a search can tell.
func (c *Collection) describe(ctx context.Context, decks []deck, rows []row) ([]Card, error) {
	if len(rows) == 0 {
		return nil, nil
	}
	lent, err := c.byDeck(ctx, decks, "deck:filtered")
	if err != nil {
		return nil, err
	}
	homes, rules := map[CardID]string{}, map[string]Rules{}
	for i, d := range decks {
		rules[d.name] = d.preset.rules()
		for _, id := range lent[i] {
			homes[id] = d.name
		}
	}
	var studied []CardID
	for _, r := range rows {
		if r.Stage != StageNew {
			studied = append(studied, r.ID)
		}
	}
	memories, err := c.memories(ctx, studied)
	if err != nil {
		return nil, err
	}
	cards := make([]Card, len(rows))
	for i, r := range rows {
		cards[i] = c.calendar.card(r, homes[r.ID])
		cards[i].Memory, cards[i].Rules = memories[r.ID], rules[cards[i].Deck]
	}
	return cards, nil
}

// Accept notes our own writes, so that the next pull does not read those cards again. The caller then takes
// their new dates and positions from the moves. A card that had changed since it was seen is still pulled.
func (s Seen) Accept(moves []Move) {
	for _, m := range moves {
		if stamp, ok := s.Cards[m.Card]; ok && stamp.Modified == m.before.Modified && m.Modified != 0 {
			stamp.Modified = m.Modified
			if m.due != m.before.Due {
				stamp.Position, stamp.Wish = m.ToPosition, 0
			}
			s.Cards[m.Card] = stamp
		}
	}
}
