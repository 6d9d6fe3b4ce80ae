package ankitest

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankiconnect"
)

// control does what a user does in Anki's window.
func (s *standIn) control(c command) (result any, err error) {
	switch c.Do {
	case "wait":
		s.now += c.Number
		result = s.now
	case "switch_profile":
		s.profile, s.collection = c.Name, s.profiles[c.Name]
		if s.collection == nil && c.Name != "" {
			s.create()
		}
	case "replace_collection":
		s.create()
	case "fail_after":
		s.writesLeft = int(c.Number)
	case "calls":
		result = []int{s.read, s.written}
		s.read, s.written = 0, 0
	default:
		return s.controlCollection(c)
	}
	return result, nil
}

func (s *standIn) controlCollection(c command) (result any, err error) {
	if s.collection == nil {
		return nil, errClosed
	}
	cards := mapped(c.Cards, func(id CardID) *card { return s.cards[id] })
	if slices.Contains(cards, nil) {
		return nil, fmt.Errorf("one of %v is no card", c.Cards)
	}
	switch c.Do {
	case "add":
		result = s.add(c.Notes)
	case "served":
		s.unbury()
		result = slices.Sorted(slices.Values(idsOf(s.served(s.deck(c.Name)))))
	case "cards":
		result = mapped(cards, s.wire)
	case "preset":
		p := s.presets[s.deck(c.Name).preset]
		result = Preset{
			Name: p.Name, NewPerDay: p.New.PerDay, ReviewsPerDay: p.Review.PerDay,
			BuryNew: p.New.Bury, BuryReviews: p.Review.Bury,
		}
	case "edit":
		cards[0].note.front, cards[0].note.modified = c.Text, s.now
	case "limit_deck":
		s.deck(c.Name).newLimit = new(int(c.Number))
	case "rename_deck":
		s.rename(c.Name, c.Text)
	default:
		s.unbury()
		for _, card := range cards {
			s.change(card, c)
		}
	}
	return result, nil
}

func (s *standIn) change(card *card, c command) {
	card.modified = s.now
	switch c.Do {
	case "answer":
		s.answer(card, c.Grade, c.Number)
	case "suspend", "unsuspend":
		card.suspended, card.buried = c.Do == "suspend", false
	case "bury":
		card.buried = true
	case "delete":
		for _, sibling := range card.note.cards {
			delete(s.cards, sibling.id)
		}
	case "reset":
		s.lastPosition++
		card.stage, card.due, card.interval = ankiconnect.StageNew, s.lastPosition, 0
		card.stability, card.difficulty = 0, 0
		card.log = append(card.log, logRow{ID: s.newID(), Type: logManual})
	case "set_due_date":
		card.due = s.today() + c.Number
		card.log = append(card.log, logRow{ID: s.newID(), Type: logManual, Factor: logFactor})
	case "filter":
		card.filter = s.deck(c.Name)
		card.filter.preset = 0
	}
}

func (s *standIn) add(notes []wireNote) (ids []CardID) {
	today := s.today()
	for _, wanted := range notes {
		home, n := s.deck(wanted.Deck), &note{front: wanted.Front, modified: s.now}
		s.lastPosition++
		for len(n.cards) == 0 || len(n.cards) == 1 && wanted.Reversed {
			c := &card{
				id: CardID(s.newID()), note: n, ordinal: len(n.cards), home: home, due: s.lastPosition, modified: s.now,
			}
			if wanted.IntervalDays > 0 {
				c.stage, c.interval, c.reps = ankiconnect.StageReview, wanted.IntervalDays, 1
				c.due, c.stability, c.difficulty = today+int64(wanted.DueInDays), wanted.Stability, wanted.Difficulty
				answered := int64(c.id) + int64(wanted.DueInDays-c.interval)*daySeconds*1000
				c.log = []logRow{{answered, 3, logFactor, 8000, logReview}}
			}
			n.id, n.cards = cmp.Or(n.id, int64(c.id)), append(n.cards, c)
			s.cards[c.id], ids = c, append(ids, c.id)
		}
	}
	s.now = max(s.now, s.lastID/1000)
	return ids
}

func (s *standIn) wire(c *card) wireCard {
	w := wireCard{
		Card: Card{
			Stage: c.stage, IntervalDays: c.interval, LogRows: len(c.log),
			Stability: c.stability, Difficulty: c.difficulty,
		},
		DueInDays: int(c.due - s.today()), Dated: c.stage == ankiconnect.StageReview && c.filter == nil,
	}
	if c.stage == ankiconnect.StageNew && c.filter == nil {
		w.Position = int(c.due)
	}
	return w
}

func (s *standIn) rename(from, to string) {
	root := &deck{name: from}
	for name, d := range maps.Clone(s.decks) {
		if name == from || d.within(root) {
			delete(s.decks, name)
			d.name = to + strings.TrimPrefix(name, from)
			s.decks[d.name] = d
		}
	}
	s.deck(to)
}
