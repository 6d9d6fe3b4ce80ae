// Package ankimerge takes what was pulled from Anki into a course. Start at [Cards].
package ankimerge

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"reflect"
	"regexp"
	"slices"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankiconnect"
	"github.com/spacer/spacer/cmd/spacer/internal/app/merge"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/recall"
)

// A Tally counts what a pull from Anki did to a course.
type Tally struct {
	New, Changed, Gone int
	Studies            int // one for each card and day
}

// A Pull is what has changed in Anki.
type Pull struct {
	ankiconnect.Changes
	Before ankiconnect.Seen // the Reviews of a card that is not in it are its whole past
	Since  scheduler.Date   // earlier reviews count towards a card's record, but are not logged
}

// A cardDay is all the answers to a card on one day.
type cardDay struct {
	date   scheduler.Date
	grade  recall.Grade // of the first answer
	took   time.Duration
	number int  // as in [scheduler.Study]
	more   bool // it adds to a day of which the last pull had the start
}

// A cardMerge is one card on its way into its unit.
type cardMerge struct {
	ankiconnect.Card
	place int // of its unit
	days  []cardDay
}

// Cards makes each card a unit with Anki's record of it, and logs its reviews.
// Taking in a card's whole past a second time changes nothing.
func Cards(c *scheduler.Course, pull Pull, today scheduler.Date) (tally Tally) {
	before, reviews := slices.Clone(c.Units), map[ankiconnect.CardID][]ankiconnect.Review{}
	for _, r := range pull.Reviews {
		reviews[r.Card] = append(reviews[r.Card], r)
	}
	for i, u := range c.Units {
		if _, there := pull.Seen.Cards[ankiconnect.CardID(u.CardID)]; u.CardID != 0 && !there {
			c.Units[i].Removed = true
		}
	}
	followRenames(c, pull.Cards)
	retracted := retract(c, pull)
	cards := placeCards(c, pull.Cards)
	records := make([]scheduler.Resume, len(cards))
	for k := range cards {
		_, known := pull.Before.Cards[cards[k].ID]
		known = known && !slices.Contains(pull.Undone, cards[k].ID)
		records[k] = cards[k].follow(c.Units[cards[k].place].Resume, reviews[cards[k].ID], known, today)
	}
	// The log comes first, so that each review takes the place of the one that was planned.
	tally.Studies = max(logCards(c, cards, pull.Since)-retracted, 0)
	for k, card := range cards {
		card.onto(&c.Units[card.place], records[k], today)
	}
	for i, u := range c.Units {
		was := i < len(before) && !before[i].Removed
		switch {
		case was && u.Removed:
			tally.Gone++
		case !was && !u.Removed:
			tally.New++
		case was && !reflect.DeepEqual(before[i], u):
			tally.Changed++
		}
	}
	timeCards(c, cards, today, tally.New+tally.Studies > 0)
	return tally
}

// onto gives a card's unit its record, the rules of its preset, and the day that the user chose for it.
func (m cardMerge) onto(u *scheduler.Unit, record scheduler.Resume, today scheduler.Date) {
	u.Resume, u.Memory, u.Removed = record, m.Memory, m.Suspended
	u.Note, u.Apart, u.Cards, u.Decay = int64(m.Note), m.Rules.Buries, 0, m.Rules.Model.Decay()
	u.Skipped, u.Suspended = u.Skipped && !u.Suspended, false
	chosen := 0
	if m.Wish >= today && m.Wish > record.Last {
		u.Pin, chosen = m.Wish, m.Wish.Sub(record.Last)
	}
	if record.Last == 0 {
		return
	}
	gaps, interval := cardGaps(m.Card, record.IntervalDays, chosen)
	// With no memory, the interval is all that tells of its recall.
	if u.Gaps = gaps; m.Memory.Stability > 0 {
		u.Resume.IntervalDays = interval
	}
}

func followRenames(c *scheduler.Course, cards []ankiconnect.Card) {
	decks := make(map[int64]string, len(cards))
	for _, card := range cards {
		decks[int64(card.ID)] = card.Deck
	}
	merge.FollowDecks(c, func(u scheduler.Unit) string { return cmp.Or(decks[u.CardID], u.Subject) })
}

// retract takes out of the log the cards that had an answer undone, to be logged anew, and counts their entries.
func retract(c *scheduler.Course, pull Pull) (entries int) {
	undone := map[scheduler.UnitID]bool{}
	for i, u := range c.Units {
		if slices.Contains(pull.Undone, ankiconnect.CardID(u.CardID)) {
			undone[u.ID], c.Units[i].Resume, c.Units[i].Gaps = true, scheduler.Resume{}, ""
		}
	}
	had := len(c.Log)
	c.Log = slices.DeleteFunc(c.Log, func(s scheduler.Study) bool { return undone[s.Unit] && s.Date >= pull.Since })
	return had - len(c.Log)
}

// Retracted returns the entries of a log that a pull has taken out.
func Retracted(before, after *scheduler.Course) []scheduler.Study {
	kept := make(map[entry]bool, len(after.Log))
	for _, s := range after.Log {
		kept[entry{s.Unit, s.Date}] = true
	}
	return slices.DeleteFunc(slices.Clone(before.Log), func(s scheduler.Study) bool { return kept[entry{s.Unit, s.Date}] })
}

// placeCards gives each card a unit: its own, one that an import made of it, or a new one.
func placeCards(c *scheduler.Course, cards []ankiconnect.Card) []cardMerge {
	byCard, byName, last := map[ankiconnect.CardID]int{}, map[string]int{}, scheduler.UnitID(0)
	for i, u := range c.Units {
		byCard[ankiconnect.CardID(u.CardID)], last = i, max(last, u.ID)
		if !u.Removed || u.CardID != 0 {
			byName[nameOf(u.Subject, u.Name)] = i
		}
	}
	merges := inAnkisOrder(cards)
	numbers := map[string]int{} // the last that told namesakes apart
	for k, card := range merges {
		i, own := byCard[card.ID]
		if u := c.Units; own && card.Stage == ankiconnect.StageNew && u[i].Resume.Last != 0 {
			// The card was reset. The log keeps its past under the old unit.
			u[i].CardID, u[i].Removed, own = 0, true, false
			delete(byName, nameOf(u[i].Subject, u[i].Name))
		}
		stem, name := nameOf(card.Deck, card.Name), card.Name
		if own && c.Units[i].Subject == card.Deck && namesake.ReplaceAllString(c.Units[i].Name, "") == name {
			name = c.Units[i].Name
		}
		for {
			other, taken := byName[nameOf(card.Deck, name)]
			if taken && !own && c.Units[other].Card && c.Units[other].CardID == 0 {
				i, own = other, true
			}
			if !taken || own && other == i {
				break
			}
			numbers[stem]++
			name = fmt.Sprintf("%s (%d)", card.Name, numbers[stem]+1)
		}
		if own {
			delete(byName, nameOf(c.Units[i].Subject, c.Units[i].Name))
		} else {
			last++
			i, c.Units = len(c.Units), append(c.Units, scheduler.Unit{ID: last, Card: true})
		}
		c.Units[i].Subject, c.Units[i].Name, c.Units[i].CardID = card.Deck, name, int64(card.ID)
		merges[k].place, byName[nameOf(card.Deck, name)] = i, i
	}
	return merges
}

func nameOf(deck, card string) string { return parse.NameKey(deck) + "\n" + parse.NameKey(card) }

var namesake = regexp.MustCompile(` \(\d+\)$`)

// inAnkisOrder puts new cards last and by position, which is how a deck's author orders them. A note's
// next card comes some way behind, so that the first does not give it away, however fast they are learned.
func inAnkisOrder(cards []ankiconnect.Card) []cardMerge {
	merges := make([]cardMerge, len(cards))
	fresh := 0
	for k, card := range cards {
		merges[k].Card = card
		if card.Stage == ankiconnect.StageNew {
			fresh++
		}
	}
	siblingLag := max(fresh/4, 50) // notes: half of those with two cards, or some days' worth at Anki's usual pace
	slices.SortStableFunc(merges, func(a, b cardMerge) int {
		return cmp.Compare(a.Position+siblingLag*a.Ordinal, b.Position+siblingLag*b.Ordinal)
	})
	return merges
}

// follow sorts a card's reviews into days, and returns its record after them.
func (m *cardMerge) follow(
	old scheduler.Resume, reviews []ankiconnect.Review, known bool, today scheduler.Date,
) (record scheduler.Resume) {
	if m.Stage == ankiconnect.StageNew {
		return record
	}
	if known {
		record = old
	}
	for k, r := range reviews {
		switch n := len(m.days); {
		case r.Reset:
			m.days, record = nil, scheduler.Resume{}
		case n > 0 && m.days[n-1].date == r.Date:
			m.days[n-1].took += r.Took
		case r.Date <= record.Last:
			m.days = append(m.days, cardDay{r.Date, r.Grade, r.Took, max(record.Studies-1, 0), true})
		default:
			if k == 0 && !r.Step {
				// It was learned before its log begins.
				record.Studies = max(record.Studies, 1)
			}
			m.days = append(m.days, cardDay{r.Date, r.Grade, r.Took, record.Studies, false})
			record.Last, record.Studies = r.Date, record.Studies+1
		}
	}
	// A card of a shared deck may have a schedule and no log.
	record.Last = cmp.Or(record.Last, old.Last, min(cmp.Or(m.Due, today).Add(-m.IntervalDays), today-1))
	record.Studies = max(record.Studies, 1)
	record.IntervalDays = max(int(math.Round(cmp.Or(m.Memory.Stability, float64(m.IntervalDays)))), 1)
	return record
}

type entry struct {
	unit scheduler.UnitID
	date scheduler.Date
}

// logCards returns the number of new entries.
func logCards(c *scheduler.Course, cards []cardMerge, since scheduler.Date) (added int) {
	days, batches := map[entry]cardDay{}, map[scheduler.Date][recall.Easy + 1][]scheduler.UnitID{}
	for _, card := range cards {
		for _, day := range card.days {
			if day.date < since {
				continue
			}
			id, batch := c.Units[card.place].ID, batches[day.date]
			days[entry{id, day.date}] = day
			if !day.more {
				batch[day.grade] = append(batch[day.grade], id)
				batches[day.date] = batch
			}
		}
	}
	had := len(c.Log)
	for _, date := range slices.Sorted(maps.Keys(batches)) {
		for grade, ids := range batches[date] {
			if len(ids) > 0 {
				c.Record(ids, date, recall.Grade(grade))
			}
		}
	}
	for k := range c.Log {
		s := &c.Log[k]
		day, pulled := days[entry{s.Unit, s.Date}]
		if day.more {
			day.took += s.Cost
		}
		if pulled {
			// In Anki every review counts, however early.
			s.Cost, s.Number, s.Early = min(day.took.Round(time.Second), scheduler.MaxLength), day.number, false
		}
	}
	return len(c.Log) - had
}
