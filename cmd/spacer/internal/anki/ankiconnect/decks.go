package ankiconnect

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/message"
)

// A deck is one that is not filtered, with its options.
type deck struct {
	id     DeckID
	name   string
	preset preset
}

// within reports whether a deck is the other one or below it.
func within(name, parent string) bool { return name == parent || strings.HasPrefix(name, parent+"::") }

// choose returns the named decks and those below them, without the filtered ones.
func (c *Collection) choose(ctx context.Context, names []string) ([]deck, error) {
	if len(names) == 0 {
		return nil, message.New("no deck is chosen").Set("choose one", "deck", "NAME")
	}
	all := c.Decks()
	var roots []string
	for _, name := range names {
		root := c.DeckName(c.DeckID(name))
		if root == "" {
			return nil, fmt.Errorf("%w in Anki: %q; write its full name as Anki shows it, with :: before a subdeck",
				ErrNoDeck, name)
		}
		roots = append(roots, root)
	}
	decks, err := c.readDecks(ctx, slices.DeleteFunc(all, func(name string) bool {
		return !slices.ContainsFunc(roots, func(root string) bool { return within(name, root) })
	}))
	if err != nil {
		return nil, err
	}
	for _, root := range roots {
		if !slices.ContainsFunc(decks, func(d deck) bool { return d.name == root }) {
			return nil, fmt.Errorf("%w to plan: %q is a filtered deck; choose the decks that its cards come from",
				ErrNoDeck, root)
		}
	}
	return decks, nil
}

// Searched returns the decks in which the Search finds cards.
func (c *Collection) Searched(ctx context.Context) (names []string, err error) {
	decks, err := c.readDecks(ctx, c.Decks())
	if err != nil {
		return nil, err
	}
	found, err := c.byDeck(ctx, decks, c.searchTerm())
	for i := range found {
		if len(found[i]) > 0 {
			names = append(names, decks[i].name)
		}
	}
	return names, err
}

func (c *Collection) searchTerm() string {
	if c.Search == "" {
		return ""
	}
	return "(" + c.Search + ")"
}

// readDecks leaves out filtered decks.
func (c *Collection) readDecks(ctx context.Context, names []string) ([]deck, error) {
	decks := make([]deck, len(names))
	calls := make([]call, len(names))
	for i, name := range names {
		decks[i] = deck{id: c.decks[name], name: name}
		calls[i] = call{"getDeckConfig", params{"deck": name}, &decks[i].preset}
	}
	if err := c.client.do(ctx, calls...); err != nil {
		return nil, err
	}
	return slices.DeleteFunc(decks, func(d deck) bool { return d.preset.filtered() }), nil
}

// inDecks is the search for the decks' own cards, also those lent to a filtered deck.
// It goes by id, so nothing in a name can be taken for a wildcard or a keyword.
func inDecks(decks ...deck) string {
	ids := make([]DeckID, len(decks))
	for i, d := range decks {
		ids[i] = d.id
	}
	return "(did:" + list(ids) + ")"
}

// byDeck returns, for each deck, its own cards that match the search.
func (c *Collection) byDeck(ctx context.Context, decks []deck, search string) ([][]CardID, error) {
	found := make([][]CardID, len(decks))
	var some []CardID
	if err := c.client.do(ctx, find(inDecks(decks...)+" "+search, &some)); err != nil {
		return nil, err
	}
	filters := make([]filter, len(decks))
	for i, d := range decks {
		filters[i] = filter{some, inDecks(d)}
	}
	if len(some) <= fewCards {
		return c.match(ctx, filters)
	}
	calls := make([]call, len(decks))
	for i, d := range decks {
		calls[i] = find(inDecks(d)+" "+search, &found[i])
	}
	return found, c.client.do(ctx, calls...)
}
