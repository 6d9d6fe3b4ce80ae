package ankitest

import (
	"cmp"
	"errors"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankiconnect"
)

// A request has the parameters of all the actions that the stand-in knows.
type request struct {
	Action, Key string
	Params      struct {
		Actions             []request
		Query, Deck, Name   string
		Card                CardID
		Cards               []CardID
		Notes, NewValues    []int64
		Decks, Keys         []string
		Config              preset
		CloneFrom, ConfigID int64
	}
}

// act answers as the add-on does.
func (s *standIn) act(r request) (any, error) {
	p := r.Params
	switch {
	case r.Key != s.Key:
		return nil, errors.New("valid api key must be provided")
	case r.Action == "multi":
		return mapped(p.Actions, func(r request) object { return replyOf(s.act(r)) }), nil
	case s.collection == nil:
		return nil, errClosed
	}
	switch r.Action {
	case "getActiveProfile":
		return s.profile, nil
	case "modelNamesAndIds":
		return object{"Basic": s.noteType}, nil
	case "findCards":
		cards, err := s.search(p.Query)
		return idsOf(cards), err
	case "findNotes":
		cards, err := s.search(p.Query)
		return slices.Compact(mapped(cards, func(c *card) int64 { return c.note.id })), err
	case "cardsModTime":
		return s.describe(p.Cards, func(c *card) object { return object{"cardId": c.id, "mod": c.modified} }), nil
	case "notesModTime":
		// A note has the id of its first card.
		first := mapped(p.Notes, func(id int64) CardID { return CardID(id) })
		return s.describe(first, func(c *card) object { return object{"noteId": c.id, "mod": c.note.modified} }), nil
	case "cardsInfo":
		s.read += len(p.Cards)
		return s.describe(p.Cards, (*card).info), nil
	case "getReviewsOfCards":
		log := map[CardID][]logRow{}
		for _, id := range p.Cards {
			log[id] = cmp.Or(s.cards[id], &card{}).log
		}
		return log, nil
	case "setSpecificValueOfCard":
		return s.setValue(s.cards[p.Card], p.Keys, p.NewValues), nil
	}
	return s.actOnDecks(r)
}

func (s *standIn) actOnDecks(r request) (any, error) {
	p := r.Params
	switch r.Action {
	case "deckNamesAndIds":
		ids := object{}
		for name, d := range s.decks {
			ids[name] = d.id
		}
		return ids, nil
	case "getDeckConfig":
		switch {
		case s.decks[p.Deck] == nil:
			return false, nil
		case s.decks[p.Deck].preset == 0:
			return object{"dyn": 1}, nil
		}
		return s.presets[s.decks[p.Deck].preset], nil
	case "saveDeckConfig":
		s.presets[p.Config.ID] = &p.Config
		return true, nil
	case "cloneDeckConfigId":
		clone := *s.presets[p.CloneFrom]
		clone.ID, clone.Name = s.newID(), p.Name
		s.presets[clone.ID] = &clone
		return clone.ID, nil
	case "setDeckConfigId":
		s.deck(p.Decks[0]).preset = p.ConfigID
		return true, nil
	case "getDeckStats":
		s.unbury()
		stats := map[int64]object{}
		for _, name := range p.Decks {
			counts := map[ankiconnect.Stage]int{}
			for _, c := range s.served(s.deck(name)) {
				counts[c.stage]++
			}
			stats[s.deck(name).id] = object{
				"new_count": counts[ankiconnect.StageNew], "review_count": counts[ankiconnect.StageReview],
			}
		}
		return stats, nil
	}
	return nil, errors.New("unsupported action")
}

func mapped[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

func idsOf(cards []*card) []CardID { return mapped(cards, func(c *card) CardID { return c.id }) }

// describe gives an empty object for a card that is gone.
func (s *standIn) describe(ids []CardID, f func(*card) object) []object {
	return mapped(ids, func(id CardID) object {
		if s.cards[id] == nil {
			return object{}
		}
		return f(s.cards[id])
	})
}

func (c *card) info() object {
	due := c.due
	if c.filter != nil {
		due = -100_000 // its place in the filtered deck
	}
	return object{
		"cardId": c.id, "note": c.note.id, "ord": c.ordinal, "deckName": cmp.Or(c.filter, c.home).name,
		"type": c.stage, "queue": c.queue(), "due": due, "interval": c.interval, "reps": c.reps, "mod": c.modified,
		"fields": object{
			"Front": object{"value": c.note.front, "order": 0}, "Back": object{"value": "back", "order": 1},
		},
	}
}

func (s *standIn) setValue(c *card, keys []string, values []int64) []any {
	switch {
	case c == nil:
		return []any{[]any{false, "no such card"}}
	case s.writesLeft == 0:
		return []any{[]any{false, "disk is full"}}
	}
	s.writesLeft--
	s.written++
	if c.modified = s.now; keys[0] == "due" {
		c.due = values[0]
	}
	return []any{true}
}
