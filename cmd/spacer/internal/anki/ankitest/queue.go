package ankitest

import (
	"cmp"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankiconnect"
	"github.com/spacer/spacer/scheduler/recall"
)

const (
	stepSeconds      = 600
	mostMilliseconds = 60_000
)

// unbury happens once a day and, as in Anki, does not mark the cards as changed.
func (s *standIn) unbury() {
	if s.unburiedOn < s.today() {
		s.unburiedOn = s.today()
		for _, c := range s.cards {
			c.buried = false
		}
	}
}

// room is how many more cards a deck may serve today. A new card also takes the room of a review.
type room struct{ newCards, reviews int }

func (s *standIn) room(d *deck) *room {
	p := s.presets[d.preset]
	begun, reviewed := d.begun[s.today()], d.reviewed[s.today()]
	return &room{*cmp.Or(d.newLimit, &p.New.PerDay) - begun, p.Review.PerDay - reviewed - begun}
}

// waiting returns the cards that a deck could serve, in the order in which Anki gathers them.
func (s *standIn) waiting(root *deck) []*card {
	today := s.today()
	cards := slices.DeleteFunc(s.allCards(), func(c *card) bool {
		return c.suspended || c.buried || !cmp.Or(c.filter, c.home).within(root) ||
			c.filter == nil && c.stage == ankiconnect.StageReview && c.due > today
	})
	byDeck := root.preset != 0 && s.presets[root.preset].Gather == 0
	rank := map[ankiconnect.Stage]int{ankiconnect.StageReview: 1, ankiconnect.StageNew: 2}
	slices.SortStableFunc(cards, func(a, b *card) int {
		order := cmp.Compare(rank[a.stage], rank[b.stage])
		if order == 0 && byDeck && a.stage == ankiconnect.StageNew {
			order = cmp.Compare(a.home.name, b.home.name)
		}
		return cmp.Or(order, cmp.Compare(a.due, b.due))
	})
	return cards
}

// served applies the limits of each deck from the card's own up to the one that is studied, and buries siblings.
func (s *standIn) served(root *deck) (served []*card) {
	rooms, paths, met := map[*deck]*room{}, map[*deck][]*room{}, map[*note]bool{}
	for _, d := range s.decks {
		if d.within(root) && d.preset != 0 {
			rooms[d] = s.room(d)
		}
	}
	for d := range rooms {
		for parent, r := range rooms {
			if d.within(parent) {
				paths[d] = append(paths[d], r)
			}
		}
	}
	for _, c := range s.waiting(root) {
		isNew := c.stage == ankiconnect.StageNew
		full := func(r *room) bool { return r.reviews <= 0 || isNew && r.newCards <= 0 }
		if !c.inSteps() && c.filter == nil {
			if slices.ContainsFunc(paths[c.home], full) || met[c.note] && s.buries(c) {
				continue
			}
			for _, r := range paths[c.home] {
				r.reviews--
				if isNew {
					r.newCards--
				}
			}
		}
		served, met[c.note] = append(served, c), true
	}
	return served
}

// buries reports whether a sibling's turn puts the card off until tomorrow.
func (s *standIn) buries(c *card) bool {
	p := s.presets[c.home.preset]
	return c.stage == ankiconnect.StageNew && p.New.Bury || c.stage == ankiconnect.StageReview && p.Review.Bury
}

func (s *standIn) answer(c *card, ease int, milliseconds int64) {
	for _, sibling := range c.note.cards {
		if sibling != c && !sibling.suspended && s.buries(sibling) {
			sibling.buried, sibling.modified = true, s.now
		}
	}
	for _, d := range s.decks {
		if c.home.within(d) && c.stage == ankiconnect.StageNew {
			d.begun[s.today()]++
		} else if c.home.within(d) && c.stage == ankiconnect.StageReview {
			d.reviewed[s.today()]++
		}
	}
	kind := [...]int{logLearn, logLearn, logReview, logRelearn}[c.stage]
	c.log = append(c.log, logRow{s.newID(), ease, logFactor, min(milliseconds, mostMilliseconds), kind})
	c.reps++
	c.advance(recall.Grade(ease))
	c.due = s.now + stepSeconds
	if c.stage == ankiconnect.StageReview {
		c.due, c.filter = s.today()+int64(c.interval), nil
	}
	if s.FSRS {
		c.stability, c.difficulty = float64(max(c.interval, 1)), cmp.Or(c.difficulty, 5)
	}
}

// advance takes two steps to learn a card, and one to learn it again.
func (c *card) advance(grade recall.Grade) {
	if c.stage == ankiconnect.StageNew {
		c.stage, c.steps = ankiconnect.StageLearning, 2
	}
	switch {
	case c.stage == ankiconnect.StageReview && grade == recall.Again:
		c.stage, c.steps, c.interval = ankiconnect.StageRelearning, 1, 1
	case c.stage == ankiconnect.StageReview:
		c.interval = max(c.interval+1, c.interval*[...]int{recall.Hard: 12, recall.Good: 25, recall.Easy: 32}[grade]/10)
	case grade == recall.Easy:
		c.stage, c.interval = ankiconnect.StageReview, 4
	case grade == recall.Good && c.steps == 1:
		c.stage, c.interval = ankiconnect.StageReview, 1
	case grade == recall.Good:
		c.steps--
	case grade == recall.Again && c.stage == ankiconnect.StageLearning:
		c.steps = 2
	}
}
