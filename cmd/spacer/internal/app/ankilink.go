package app

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankiconnect"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/store"
)

// An ankiLink is the open collection, and what is remembered of it.
type ankiLink struct {
	*ankiconnect.Collection
	ankiState
	seen   ankiconnect.Seen
	stored store.Link
}

// ankiState is stored as JSON, so its names are part of the database's format.
type ankiState struct {
	URL       string                        `json:"url"`
	Decks     []string                      `json:"decks"`
	Known     ankiconnect.Identity          `json:"identity"`
	Since     scheduler.Date                `json:"since,omitzero"` // the day of the first pull
	Confirmed bool                          `json:"confirmed"`      // the user has agreed to pushes to these decks
	Replaced  ankiconnect.Record            `json:"replaced"`
	Search    string                        `json:"search,omitempty"`
	IDs       map[string]ankiconnect.DeckID `json:"ids,omitempty"`  // of the Decks, to follow a new name
	Auto      bool                          `json:"auto,omitempty"` // the page syncs by itself
}

// openAnki connects, and takes Anki's day for today.
func (a *App) openAnki(ctx context.Context, r AnkiRequest) (*ankiLink, error) {
	l, err := a.storedLink()
	if err != nil {
		return nil, err
	}
	if len(r.Decks) > 0 {
		added := slices.ContainsFunc(r.Decks, func(deck string) bool { return !slices.Contains(l.ankiState.Decks, deck) })
		dropped := slices.DeleteFunc(l.ankiState.Decks, func(deck string) bool { return slices.Contains(r.Decks, deck) })
		if len(dropped) > 0 {
			a.notice("The decks named replace those that were remembered, so this leaves out %s.", english.List(dropped, 5))
		}
		l.ankiState.Decks, l.Confirmed = r.Decks, l.Confirmed && !added
	}
	if search := strings.TrimSpace(r.Search); search != "" {
		if search == "none" {
			search = ""
		}
		l.ankiState.Search, l.Confirmed = search, l.Confirmed && search == l.ankiState.Search
	}
	l.URL, a.withAnki = cmp.Or(r.URL, l.URL), true
	ahead := a.Today.Sub(scheduler.DateOf(a.Started))
	client, err := ankiconnect.New(ankiconnect.Options{
		Log: a.Watcher.Debug,
		URL: l.URL, Key: r.Key, Now: func() time.Time { return time.Now().AddDate(0, 0, ahead) },
	})
	if err != nil {
		return nil, UsageError{err}
	}
	if l.Collection, err = client.Open(ctx, l.Known); err != nil {
		return nil, err
	}
	if l.Today() != a.Today {
		a.notice("In Anki the day is %s, so that counts as today.", english.Day(l.Today()))
	}
	a.Today, l.Known, l.Since = l.Today(), l.Identity(), cmp.Or(l.Since, l.Today())
	l.Collection.Search = l.ankiState.Search
	a.followDecks(l)
	return l, nil
}

// followDecks takes the names that the decks have now.
func (a *App) followDecks(l *ankiLink) {
	ids := map[string]ankiconnect.DeckID{}
	for i, name := range l.ankiState.Decks {
		id := l.IDs[name]
		for other, seen := range l.seen.Decks {
			if id == 0 && strings.EqualFold(seen, name) {
				id = other
			}
		}
		if now := l.DeckName(id); now != "" && l.DeckID(name) != id {
			a.notice("The deck %s is now called %s.", name, now)
			l.ankiState.Decks[i], name = now, now
		}
		ids[name] = l.DeckID(name)
	}
	l.IDs = ids
}

// chosenDecks returns those that were named, or else those in which the search finds cards.
func (l *ankiLink) chosenDecks(ctx context.Context) ([]string, error) {
	decks, search := l.ankiState.Decks, message.Option{Name: "search", Value: l.ankiState.Search}
	if search.Value != "" {
		found, err := l.Searched(ctx)
		switch {
		case errors.Is(err, ankiconnect.ErrReply):
			return nil, message.Bad(search, errors.New("that search fails in Anki; try it in Anki's browser"))
		case err != nil:
			return nil, err
		case len(found) == 0:
			return nil, message.Bad(search, errors.New("that search finds no card in Anki"))
		case len(decks) == 0:
			decks = found
		}
	}
	if len(decks) == 0 {
		return nil, UsageError{message.New("no deck is chosen; Anki has %s", english.List(l.Collection.Decks(), 20)).
			Set("name each deck to plan", "deck", "NAME")}
	}
	return decks, nil
}

// AnkiSettings are what is remembered of the link to Anki.
type AnkiSettings struct {
	URL, Search     string
	Decks           []string
	Confirmed, Auto bool
}

// AnkiSettings needs no Anki.
func (a *App) AnkiSettings() (AnkiSettings, error) {
	l, err := a.storedLink()
	if err != nil {
		return AnkiSettings{}, err
	}
	return AnkiSettings{l.URL, l.ankiState.Search, l.ankiState.Decks, l.Confirmed, l.Auto}, nil
}

// SyncAnkiByItself says whether the page is to sync without being asked.
func (a *App) SyncAnkiByItself(auto bool) error {
	l, err := a.storedLink()
	if err != nil {
		return err
	}
	l.Auto = auto
	return a.saveLink(l)
}

// AwaitAnki returns once Anki answers, and changes nothing.
func (a *App) AwaitAnki(ctx context.Context, key string) error {
	l, err := a.storedLink()
	if err != nil {
		return err
	}
	client, err := ankiconnect.New(ankiconnect.Options{Log: a.Watcher.Debug, URL: l.URL, Key: key})
	if err != nil {
		return err
	}
	return client.Ping(ctx)
}

func (a *App) storedLink() (l *ankiLink, err error) {
	if err := a.open(); err != nil {
		return nil, err
	}
	l = new(ankiLink)
	if l.stored, err = a.store.Link("anki"); err != nil {
		return nil, err
	}
	err = errors.Join(json.Unmarshal([]byte(cmp.Or(l.stored.State, "{}")), &l.ankiState),
		json.Unmarshal([]byte(cmp.Or(l.stored.Taken, "{}")), &l.seen))
	if err != nil {
		return nil, fmt.Errorf("%s: the record of Anki is damaged: %w", a.Path, err)
	}
	return l, nil
}

// saveLink stores the link if it has changed.
func (a *App) saveLink(l *ankiLink) error {
	state, errState := json.Marshal(l.ankiState)
	seen, errSeen := json.Marshal(l.seen)
	err := cmp.Or(errState, errSeen)
	if err != nil || a.DryRun || l.stored.State == string(state) && l.stored.Taken == string(seen) {
		return err
	}
	l.stored.State, l.stored.Taken = string(state), string(seen)
	err = a.store.SaveLink(&l.stored)
	if errors.Is(err, store.ErrStale) {
		return errors.New("another command has changed the link to Anki meanwhile; run this one again")
	}
	return err
}
