package ankiconnect

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/spacer/spacer/scheduler"
)

// Anki's ids are mostly the Unix milliseconds at which a thing was made.
type (
	// A CardID identifies a card.
	CardID int64
	// A NoteID identifies a note, which has one or more cards.
	NoteID int64
	// A ReviewID identifies a row of the review log, and is the time of the answer.
	ReviewID int64
	// A DeckID identifies a deck, whatever it is renamed to.
	DeckID int64
	// A PresetID identifies a set of deck options.
	PresetID int64
)

// An Identity tells one profile and collection from another. Store it as JSON, anew after each command.
type Identity struct {
	Profile string `json:"profile"`
	// NoteTypes stands in for an id of the collection, which the add-on does not give. Each collection
	// starts with note types whose ids are the moment at which it was made.
	NoteTypes []int64 `json:"note_types"`
}

// Check returns [ErrOtherCollection] unless open is the collection that was stored. The zero Identity accepts any.
// Note types come and go, and shared decks bring the same ones to many collections, so half of them must remain.
func (stored Identity) Check(open Identity) error {
	kept := 0
	for _, id := range stored.NoteTypes {
		if slices.Contains(open.NoteTypes, id) {
			kept++
		}
	}
	switch {
	case stored.Profile != "" && stored.Profile != open.Profile:
		return fmt.Errorf("%w: the profile is %q, not %q; change it with File > Switch Profile",
			ErrOtherCollection, open.Profile, stored.Profile)
	case 2*kept < len(stored.NoteTypes):
		return fmt.Errorf("%w: the profile %q no longer holds the one that was synced; "+
			"bring that back from a backup, or start a new course for this one", ErrOtherCollection, open.Profile)
	}
	return nil
}

// A Collection is what Anki has open. Open it anew for each command, since it keeps the day and the decks as
// they were. It is not for concurrent use.
type Collection struct {
	// Search, if it is set, limits a pull to the cards that Anki finds by it.
	Search string

	client   *Client
	identity Identity
	decks    map[string]DeckID
	calendar calendar
	// rows spares a push the reading of cards that the pull before it has read.
	rows map[CardID]row
}

// Open returns the open collection, or [ErrOtherCollection] if it is not the expected one.
// Pass the zero Identity the first time.
func (c *Client) Open(ctx context.Context, expected Identity) (*Collection, error) {
	col := &Collection{client: c, rows: map[CardID]row{}}
	var err error
	if col.identity, err = c.identify(ctx); err != nil {
		return nil, err
	}
	if err := expected.Check(col.identity); err != nil {
		return nil, err
	}
	// Counting the decks makes Anki unbury yesterday's cards, as it does before it shows them.
	err = c.do(ctx,
		call{"getDeckStats", params{"decks": []string{}}, new(json.RawMessage)},
		call{"deckNamesAndIds", nil, &col.decks})
	if err != nil {
		return nil, err
	}
	if col.calendar, err = col.readCalendar(ctx); err != nil {
		return nil, err
	}
	return col, nil
}

// Ping returns once Anki answers.
func (c *Client) Ping(ctx context.Context) error {
	_, err := c.identify(ctx)
	return err
}

func (c *Client) identify(ctx context.Context) (Identity, error) {
	var profile string
	var noteTypes map[string]int64
	err := c.do(ctx, call{"modelNamesAndIds", nil, &noteTypes}, call{"getActiveProfile", nil, &profile})
	return Identity{profile, slices.Sorted(maps.Values(noteTypes))}, err
}

// stillOpen notices a change of profile in the middle of a command.
func (c *Collection) stillOpen(ctx context.Context) error {
	open, err := c.client.identify(ctx)
	if err != nil {
		return err
	}
	return c.identity.Check(open)
}

// Identity returns what to pass to the next [Client.Open].
func (c *Collection) Identity() Identity { return c.identity }

// Decks returns the full names of all decks, such as "Spanish::Verbs", in order.
func (c *Collection) Decks() []string { return slices.Sorted(maps.Keys(c.decks)) }

// Today returns Anki's day, which begins at the rollover hour. It assumes that Anki runs in this computer's zone.
func (c *Collection) Today() scheduler.Date { return c.calendar.today }

// DeckID returns the id of a deck, or 0. Anki keeps names composed, and ignores their case.
func (c *Collection) DeckID(name string) DeckID {
	for deck, id := range c.decks {
		if strings.EqualFold(deck, norm.NFC.String(name)) {
			return id
		}
	}
	return 0
}

// DeckName returns what a deck is called now, or "" if it is gone.
func (c *Collection) DeckName(id DeckID) string {
	for name, other := range c.decks {
		if other == id {
			return name
		}
	}
	return ""
}
