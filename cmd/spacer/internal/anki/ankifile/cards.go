package ankifile

import (
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/reading"
	"github.com/spacer/spacer/scheduler"
)

// A card is one of the questions that a note makes.
type card struct {
	ordinal int64  // from 0
	deck    deckID // its home
	progress
}

// A note is a topic with its cards, in order.
type note struct {
	reading.Topic
	cards []card
}

// dueFirst returns the progress that stands for all the cards.
func dueFirst(cards []card) (first progress) {
	for _, c := range cards {
		if c.outranks(first) {
			first = c.progress
		}
	}
	return first
}

// cardsFor returns how many cards a note's unit stands for, or 0 for one. New cards of a studied note have their own.
func cardsFor(cards []card) (n int) {
	studied := dueFirst(cards).studies > 0
	for _, c := range cards {
		if !c.suspended && studied == (c.studies > 0) {
			n++
		}
	}
	return several(n)
}

func several(cards int) int {
	if cards < 2 {
		return 0
	}
	return min(cards, scheduler.MaxSittings)
}

func (n note) split() bool {
	return slices.ContainsFunc(n.cards, func(c card) bool { return c.deck != n.cards[0].deck })
}

func (n note) suspended() bool {
	return len(n.cards) > 0 && !slices.ContainsFunc(n.cards, func(c card) bool { return !c.suspended })
}

// addSiblings gives a topic of its own to each card that is still to learn in a note that is studied.
// The list has a topic for each note. Other cards update the units that they got in an earlier import.
func addSiblings(list *reading.List, notes []note) (added int) {
	var topics []reading.Topic
	for i, n := range notes {
		topics = append(topics, list.Topics[i])
		if len(n.cards) < 2 {
			continue
		}
		for _, c := range n.cards {
			sibling := c.onto(list.Topics[i])
			sibling.Name, sibling.Cards = CardName(sibling.Name, int(c.ordinal)), 0
			if n.Resume.Studies > 0 && c.studies == 0 && !c.suspended {
				topics, added = append(topics, sibling), added+1
			} else {
				list.Updates = append(list.Updates, sibling)
			}
		}
	}
	if added > 0 {
		reading.Distinct(topics)
		list.Topics = topics
	}
	return added
}
