package merge

import (
	"maps"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
	"github.com/spacer/spacer/scheduler"
)

var cardSuffix = parse.Pattern(` \(card \d+\)$`)

// followNotes gives the units of Anki's notes the decks and names that those have now, so that none is planned twice.
func followNotes(c *scheduler.Course, lists []reading.List) {
	type part struct {
		note int64
		card string
	}
	now := map[part]*reading.Topic{}
	for _, list := range lists {
		for _, topics := range [][]reading.Topic{list.Topics, list.Updates} {
			for k, t := range topics {
				if t.Note != 0 {
					now[part{t.Note, cardSuffix().FindString(t.Name)}] = &topics[k]
				}
			}
		}
	}
	if len(now) == 0 {
		return
	}
	taken, moves := map[identity]bool{}, map[scheduler.UnitID]*reading.Topic{}
	for _, u := range c.Units {
		taken[identityOf(u.Subject, u.Name)] = true
	}
	for _, u := range c.Units {
		t := now[part{u.Note, cardSuffix().FindString(u.Name)}]
		// Programs that make decks may give their notes the same ids, so one of the two must have stayed.
		if t != nil && u.CardID == 0 && (u.Subject == t.Subject || u.Name == t.Name) &&
			!taken[identityOf(t.Subject, t.Name)] {
			moves[u.ID] = t
		}
	}
	FollowDecks(c, func(u scheduler.Unit) string {
		if t := moves[u.ID]; t != nil {
			return t.Subject
		}
		return u.Subject
	})
	for i, u := range c.Units {
		if t := moves[u.ID]; t != nil {
			c.Units[i].Subject, c.Units[i].Name = t.Subject, t.Name
		}
	}
}

// FollowDecks renames each subject whose units all belong under one new name, so that it keeps its exams.
func FollowDecks(c *scheduler.Course, deckOf func(scheduler.Unit) string) {
	became := map[string]string{}
	for _, u := range c.Units {
		if other, seen := became[u.Subject]; !u.Removed && seen && other != deckOf(u) {
			became[u.Subject] = u.Subject
		} else if !u.Removed {
			became[u.Subject] = deckOf(u)
		}
	}
	for _, old := range slices.Sorted(maps.Keys(became)) {
		if _, taken := became[became[old]]; !taken {
			c.RenameSubject(old, became[old])
		}
	}
}

// countCardsOnce takes off a note's cards those that have had a unit of their own since they were new.
func countCardsOnce(c *scheduler.Course, lists []reading.List) {
	studied := map[identity]bool{}
	for _, list := range lists {
		for _, t := range list.Updates {
			studied[identityOf(t.Subject, t.Name)] = t.Resume.Last != 0
		}
	}
	apart := map[int64]int{}
	for _, u := range c.Units {
		if len(studied) > 0 && !u.Removed && studied[identityOf(u.Subject, u.Name)] {
			apart[u.Note]++
		}
	}
	for i, u := range c.Units {
		if n := apart[u.Note]; n > 0 && u.Note != 0 {
			c.Units[i].Cards = max(u.Cards-n, 0)
		}
	}
}
