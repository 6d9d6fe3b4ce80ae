package ankiconnect

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankifile"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/recall"
)

// cardsAtOnce bounds a read of whole cards. Anki's window is frozen while it answers, and each card
// comes with its rendered sides and styles, which in large shared decks take 100 kB.
const cardsAtOnce = 400

// A Stage is how far a card has got, whether or not it is suspended, buried or in a filtered deck.
type Stage int

// The stages, numbered as Anki numbers its types of card.
const (
	StageNew        Stage = iota
	StageLearning         // in its first steps
	StageReview           // due on a date
	StageRelearning       // in steps again, after it was forgotten
)

// A Card is one of the questions that a note makes.
type Card struct {
	ID      CardID
	Note    NoteID
	Ordinal int    // among the note's cards, from 0
	Deck    string // the full name of its own deck, also while it is in a filtered one
	Name    string // from the note's first field with text; after the first card, with " (card 2)"; not unique
	Stage   Stage

	Suspended, Buried, Filtered bool

	// Due is no date for a new card, and for one in a filtered deck, whose own date the add-on hides. Nor is
	// there one for any card outside today's steps while every review card is suspended, buried or filtered.
	Due          scheduler.Date
	IntervalDays int
	Position     int           // of a new card outside filtered decks; lower comes first
	Memory       recall.Memory // zero without FSRS; stability is within 1% and difficulty within 0.04 of Anki's
	Modified     int64         // Unix seconds
	Rules        Rules
	// Wish is the day that the user has given it: by Set Due Date, or by moving a new card to the front.
	Wish scheduler.Date
}

// The queues that hold cards back.
const queueSuspended, queueSiblingBuried, queueUserBuried = -1, -2, -3

// A row is a card in Anki's terms.
type row struct {
	ID       CardID `json:"cardId"` // 0 for a card that is gone
	Note     NoteID `json:"note"`
	Ordinal  int    `json:"ord"`
	Deck     string `json:"deckName"` // where it is now
	Stage    Stage  `json:"type"`
	Queue    int    `json:"queue"`
	Due      int64  `json:"due"` // a position, days since the origin, or Unix seconds during steps
	Interval int    `json:"interval"`
	Reps     int    `json:"reps"`
	Modified int64  `json:"mod"`
	name     string
}

type field struct {
	Value string
	Order int
}

// read returns those of the cards that still exist.
func (c *Collection) read(ctx context.Context, cards []CardID) ([]row, error) {
	var rows []row
	for batch := range slices.Chunk(cards, cardsAtOnce) {
		var infos []struct {
			row
			Fields map[string]field
		}
		if err := c.client.do(ctx, call{"cardsInfo", params{"cards": batch}, &infos}); err != nil {
			return nil, err
		}
		for _, info := range infos {
			if info.ID == 0 {
				continue
			}
			info.name = cardName(info.Fields, info.Ordinal)
			rows, c.rows[info.ID] = append(rows, info.row), info.row
		}
	}
	return rows, nil
}

func cardName(fields map[string]field, ordinal int) string {
	var values []string
	for _, f := range slices.SortedFunc(maps.Values(fields), func(a, b field) int { return a.Order - b.Order }) {
		values = append(values, f.Value)
	}
	if ordinal == 0 {
		return ankifile.NoteName(values)
	}
	return ankifile.CardName(ankifile.NoteName(values), ordinal)
}

type modTime struct {
	Card     CardID `json:"cardId"`
	Note     NoteID `json:"noteId"`
	Modified int64  `json:"mod"`
}

// modTimes returns when each card that still exists was last changed.
func (c *Collection) modTimes(ctx context.Context, cards []CardID) (map[CardID]int64, error) {
	modified := make(map[CardID]int64, len(cards))
	for batch := range slices.Chunk(cards, idsAtOnce) {
		var times []modTime
		if err := c.client.do(ctx, call{"cardsModTime", params{"cards": batch}, &times}); err != nil {
			return nil, err
		}
		for _, t := range times {
			modified[t.Card] = t.Modified
		}
	}
	delete(modified, 0)
	return modified, nil
}

// current returns the cards as they are now, and reads in full only those that it does not already have.
func (c *Collection) current(ctx context.Context, cards []CardID) (map[CardID]row, error) {
	modified, err := c.modTimes(ctx, cards)
	if err != nil {
		return nil, err
	}
	rows := make(map[CardID]row, len(cards))
	var stale []CardID
	for id, at := range modified {
		if r, ok := c.rows[id]; ok && r.Modified == at {
			rows[id] = r
		} else {
			stale = append(stale, id)
		}
	}
	fresh, err := c.read(ctx, stale)
	for _, r := range fresh {
		rows[r.ID] = r
	}
	return rows, err
}

// card takes the name of the card's own deck if it is in a filtered one.
func (c *calendar) card(r row, home string) Card {
	card := Card{
		ID: r.ID, Note: r.Note, Ordinal: r.Ordinal, Deck: cmp.Or(home, r.Deck), Name: r.name, Stage: r.Stage,
		Suspended:    r.Queue == queueSuspended,
		Buried:       r.Queue == queueSiblingBuried || r.Queue == queueUserBuried,
		Filtered:     home != "",
		IntervalDays: max(r.Interval, 0),
		Modified:     r.Modified,
	}
	if !card.Filtered {
		card.Due, card.Position = c.place(r.Stage, r.Due)
	}
	return card
}

// place reads a card's due value, as either a date or a position.
func (c *calendar) place(stage Stage, due int64) (date scheduler.Date, position int) {
	switch {
	case stage == StageNew:
		return 0, int(due)
	case due < -mostDays || due > 2*mostDays:
		return ankifile.DateAt(time.Unix(due, 0), c.end().Hour()), 0
	case c.origin == 0:
		return 0, 0
	}
	return c.origin.Add(int(due)), 0
}
