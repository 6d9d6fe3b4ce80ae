package ankiconnect_test

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankiconnect"
	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankitest"
	"github.com/spacer/spacer/scheduler"
)

type (
	ids  = []ankiconnect.CardID
	dues = map[ankiconnect.CardID]scheduler.Date
	note = ankitest.Note
)

// A user keeps between commands what spacer would store.
type user struct {
	testing.TB
	ankitest.Anki
	decks    []string
	identity ankiconnect.Identity
	seen     ankiconnect.Seen
	record   ankiconnect.Record
}

// conform runs a test against each kind of Anki.
func conform(t *testing.T, options ankitest.Options, test func(u *user)) {
	t.Parallel()
	ankitest.Each(t, options, func(t *testing.T, a ankitest.Anki) { test(&user{TB: t, Anki: a, decks: []string{"A"}}) })
}

func (u *user) check(err error) {
	u.Helper()
	if err != nil {
		u.Fatal(err)
	}
}

func (u *user) equal(what string, got, want any) {
	u.Helper()
	if !reflect.DeepEqual(got, want) && fmt.Sprint(got, want) != "[] []" {
		u.Fatalf("%s:\n got %+v\nwant %+v", what, got, want)
	}
}

// stored passes a value through JSON.
func stored[T any](u *user, value T) (again T) {
	data, err := json.Marshal(value)
	u.check(err)
	u.check(json.Unmarshal(data, &again))
	return again
}

func (u *user) tryOpen(key string) (*ankiconnect.Collection, error) {
	client, err := ankiconnect.New(ankiconnect.Options{URL: u.URL(), Key: key, Now: u.Now})
	u.check(err)
	return client.Open(u.Context(), u.identity)
}

func (u *user) open() *ankiconnect.Collection {
	u.Helper()
	c, err := u.tryOpen("")
	u.check(err)
	u.identity = stored(u, c.Identity())
	return c
}

func (u *user) pull() ankiconnect.Changes { return u.pullFrom(u.open()) }

func (u *user) pullFrom(c *ankiconnect.Collection) ankiconnect.Changes {
	u.Helper()
	changes, err := c.Pull(u.Context(), u.decks, u.seen)
	u.check(err)
	u.seen = stored(u, changes.Seen)
	return changes
}

func (u *user) prepare(c *ankiconnect.Collection, due dues, newCards ...ankiconnect.CardID) ankiconnect.Push {
	u.Helper()
	push, err := c.Prepare(u.Context(), ankiconnect.Plan{Decks: u.decks, Due: due, New: newCards}, u.record)
	u.check(err)
	u.record = stored(u, push.Record)
	return push
}

func (u *user) push(due dues, newCards ...ankiconnect.CardID) ankiconnect.Push {
	u.Helper()
	return u.pushTo(u.open(), due, newCards...)
}

func (u *user) pushTo(c *ankiconnect.Collection, due dues, newCards ...ankiconnect.CardID) ankiconnect.Push {
	u.Helper()
	push := u.prepare(c, due, newCards...)
	result, err := c.Apply(u.Context(), push)
	u.check(err)
	u.equal("mismatches", result.Mismatches, []ankiconnect.Mismatch{})
	u.seen.Accept(result.Moved)
	return push
}

func (u *user) restore() ankiconnect.Restored {
	u.Helper()
	restored, err := u.open().Restore(u.Context(), u.record, false)
	u.check(err)
	u.record = stored(u, restored.Left)
	return restored
}

func (u *user) serves(deck string, cards ...ankiconnect.CardID) {
	u.Helper()
	u.equal("served by "+deck, u.Served(deck), slices.Sorted(slices.Values(cards)))
}

// many adds notes like one.
func (u *user) many(count int, like note) ids {
	notes := make([]note, count)
	for i := range notes {
		notes[i], notes[i].Front = like, fmt.Sprint("note ", i)
	}
	return u.Add(notes...)
}

func idsOf(cards []ankiconnect.Card) (all ids) {
	for _, c := range cards {
		all = append(all, c.ID)
	}
	return all
}

func allOn(date scheduler.Date, cards ids) dues {
	due := dues{}
	for _, id := range cards {
		due[id] = date
	}
	return due
}
