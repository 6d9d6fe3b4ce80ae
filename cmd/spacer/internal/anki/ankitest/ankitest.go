// Package ankitest gives a test an Anki of its own, with AnkiConnect on a free loopback port.
//
// [StandIn] is a small imitation in Go. With the build tag "programs", Real runs Anki's own collection and
// scheduler. [Each] runs a test against those that the build has, which holds the two to the same behaviour.
//
// Anki's clock is the test's: it begins at [Options.Start], and each request moves it on by a second.
package ankitest

import (
	"bytes"
	"cmp"
	"encoding/json"
	"net/http"
	"testing"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankiconnect"
	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankifile"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/recall"
)

// CardID is the client's.
type CardID = ankiconnect.CardID

// Anki is what a user can do in Anki's own window. A method that fails ends the test.
type Anki interface {
	// URL is the add-on's address.
	URL() string
	// Now and Today are Anki's. A client needs neither, unless the collection has no cards.
	Now() time.Time
	Today() scheduler.Date
	// NextDay moves to the next day, at the time of day at which the test started.
	NextDay()
	Wait(d time.Duration)

	// Add makes any decks that are missing, and returns the cards in order.
	Add(notes ...Note) []CardID
	// Served returns the cards that a click on the deck would serve today, with those in their steps, by id.
	Served(deck string) []CardID
	// Answer takes Anki's default steps: a new card needs Good twice, or Easy once.
	Answer(card CardID, grade recall.Grade, took time.Duration)
	Cards(cards ...CardID) []Card
	Preset(deck string) Preset

	Suspend(cards ...CardID)
	Unsuspend(cards ...CardID)
	Bury(cards ...CardID)
	// Delete deletes the cards' notes.
	Delete(cards ...CardID)
	Reset(cards ...CardID)
	// SetDueDate is the browser's command, for review cards.
	SetDueDate(inDays int, cards ...CardID)
	// Filter makes a filtered deck of the cards.
	Filter(name string, cards ...CardID)
	Edit(card CardID, front string)
	RenameDeck(from, to string)
	// LimitDeck sets the limit of new cards under "This deck", which outranks the preset.
	LimitDeck(deck string, newPerDay int)

	// SwitchProfile opens a profile, which starts empty. The first is [FirstProfile], and "" closes it.
	SwitchProfile(name string)
	// ReplaceCollection leaves the open profile with a new, empty collection.
	ReplaceCollection()
	// FailAfter lets that many more writes to cards succeed, and fails the rest. A negative number ends that.
	FailAfter(writes int)
	// Calls returns how many cards were read in full and how many written, since it was last called.
	Calls() (read, written int)
}

// FirstProfile is open at the start.
const FirstProfile = "User 1"

// Options say how Anki is set up. The default preset has Anki's limits: 20 new cards and 200 reviews a day.
type Options struct {
	Start        time.Time // noon on 4 March 2030 if zero; the collection is 400 days older
	Key          string
	RolloverHour *int // 4 if nil
	FSRS         bool
	BurySiblings bool
}

// A Note makes one card, or two.
type Note struct {
	Deck, Front string
	Reversed    bool
	Tag         string
	Untimed     bool // its cards lack the time of their last answer, as in older collections
	// IntervalDays above 0 makes them review cards, answered Good that many days before they are due.
	// So DueInDays must be less, and it may be negative.
	IntervalDays, DueInDays int
	Memory                  recall.Memory `json:"-"`
}

// A Card is a card as Anki has it.
type Card struct {
	Stage        ankiconnect.Stage
	Due          scheduler.Date `json:"-"` // of a review card outside filtered decks
	Position     int            // of a new card outside filtered decks
	IntervalDays int
	Stability    float64
	Difficulty   float64
	LogRows      int
}

// A Preset is the part of a deck's options that decides what it serves.
type Preset struct {
	Name                     string
	NewPerDay, ReviewsPerDay int
	BuryNew, BuryReviews     bool
	// The stand-in has none of these.
	BuryLearning    bool
	Retention       float64
	MaxIntervalDays int
	Weights         string // as JSON
}

// A Starter starts an Anki, which ends with the test.
type Starter func(tb testing.TB, options Options) Anki

// Starters are the kinds of Anki that this build has, by name.
var Starters = map[string]Starter{"stand-in": StandIn}

// Each runs a test against every kind of Anki, in parallel.
func Each(t *testing.T, options Options, test func(t *testing.T, a Anki)) {
	t.Helper()
	for name, start := range Starters {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, start(t, options))
		})
	}
}

// A command is what both kinds of Anki take at the path /control. Each command reads the fields that it needs.
type command struct {
	Do         string
	Cards      []CardID
	Notes      []wireNote
	Name, Text string
	Number     int64
	Grade      int
}

type wireNote struct {
	Note
	Stability, Difficulty float64
}

type wireCard struct {
	Card
	DueInDays int
	Dated     bool
}

// setup is [Options] with its defaults filled in.
type setup struct {
	Start, Created     int64 // Unix seconds
	Key, Profile       string
	RolloverHour       int
	FSRS, BurySiblings bool
}

func (o Options) setup() setup {
	start := cmp.Or(o.Start, time.Date(2030, time.March, 4, 12, 0, 0, 0, time.Local)).Local()
	s := setup{
		start.Unix(), start.AddDate(0, 0, -400).Unix(), o.Key, FirstProfile,
		ankifile.DefaultRollover, o.FSRS, o.BurySiblings,
	}
	if o.RolloverHour != nil {
		s.RolloverHour = *o.RolloverHour
	}
	return s
}

// A remote works either kind of Anki.
type remote struct {
	tb    testing.TB
	url   string
	setup setup
}

// direct has a transport of its own, which uses no proxy.
var direct = &http.Client{Transport: &http.Transport{DisableKeepAlives: true}, Timeout: 5 * time.Minute}

func ask[T any](r remote, c command) T {
	r.tb.Helper()
	body, err := json.Marshal(c)
	if err != nil {
		r.tb.Fatal(err)
	}
	response, err := direct.Post(r.url+"/control", "application/json", bytes.NewReader(body))
	if err != nil {
		r.tb.Fatal(err)
	}
	defer func() { _ = response.Body.Close() }()
	var reply struct {
		Result T
		Error  string
	}
	if err := json.NewDecoder(response.Body).Decode(&reply); err != nil || reply.Error != "" {
		r.tb.Fatalf("Anki could not %s: %s (%v)", c.Do, reply.Error, err)
	}
	return reply.Result
}

func (r remote) tell(c command) { ask[any](r, c) }

func (r remote) URL() string           { return r.url }
func (r remote) Now() time.Time        { return time.Unix(ask[int64](r, command{Do: "wait"}), 0) }
func (r remote) Today() scheduler.Date { return ankifile.DateAt(r.Now(), r.setup.RolloverHour) }
func (r remote) Wait(d time.Duration)  { r.tell(command{Do: "wait", Number: int64(d.Seconds())}) }

func (r remote) NextDay() {
	start := time.Unix(r.setup.Start, 0)
	days := r.Today().Sub(ankifile.DateAt(start, r.setup.RolloverHour)) + 1
	r.Wait(start.AddDate(0, 0, days).Sub(r.Now()))
}

func (r remote) Add(notes ...Note) []CardID {
	c := command{Do: "add"}
	for _, n := range notes {
		if n.IntervalDays > 0 && n.DueInDays >= n.IntervalDays {
			r.tb.Fatalf("%+v would have been answered today or later; make DueInDays less than IntervalDays", n)
		}
		c.Notes = append(c.Notes, wireNote{n, n.Memory.Stability, n.Memory.Difficulty})
	}
	return ask[[]CardID](r, c)
}

func (r remote) Cards(ids ...CardID) []Card {
	today := r.Today()
	var cards []Card
	for _, c := range ask[[]wireCard](r, command{Do: "cards", Cards: ids}) {
		if c.Dated {
			c.Due = today.Add(c.DueInDays)
		}
		cards = append(cards, c.Card)
	}
	return cards
}

func (r remote) Answer(card CardID, grade recall.Grade, took time.Duration) {
	r.tell(command{Do: "answer", Cards: []CardID{card}, Grade: int(grade), Number: took.Milliseconds()})
}

func (r remote) SetDueDate(inDays int, cards ...CardID) {
	r.tell(command{Do: "set_due_date", Cards: cards, Number: int64(inDays)})
}

func (r remote) Edit(card CardID, front string) {
	r.tell(command{Do: "edit", Cards: []CardID{card}, Text: front})
}

func (r remote) LimitDeck(deck string, newPerDay int) {
	r.tell(command{Do: "limit_deck", Name: deck, Number: int64(newPerDay)})
}

func (r remote) Calls() (read, written int) {
	counts := ask[[2]int](r, command{Do: "calls"})
	return counts[0], counts[1]
}

func (r remote) Served(deck string) []CardID {
	return ask[[]CardID](r, command{Do: "served", Name: deck})
}
func (r remote) Preset(deck string) Preset { return ask[Preset](r, command{Do: "preset", Name: deck}) }

func (r remote) Suspend(cards ...CardID)   { r.tell(command{Do: "suspend", Cards: cards}) }
func (r remote) Unsuspend(cards ...CardID) { r.tell(command{Do: "unsuspend", Cards: cards}) }
func (r remote) Bury(cards ...CardID)      { r.tell(command{Do: "bury", Cards: cards}) }
func (r remote) Delete(cards ...CardID)    { r.tell(command{Do: "delete", Cards: cards}) }
func (r remote) Reset(cards ...CardID)     { r.tell(command{Do: "reset", Cards: cards}) }
func (r remote) Filter(name string, cards ...CardID) {
	r.tell(command{Do: "filter", Name: name, Cards: cards})
}
func (r remote) RenameDeck(from, to string) { r.tell(command{Do: "rename_deck", Name: from, Text: to}) }
func (r remote) SwitchProfile(name string)  { r.tell(command{Do: "switch_profile", Name: name}) }
func (r remote) ReplaceCollection()         { r.tell(command{Do: "replace_collection"}) }
func (r remote) FailAfter(writes int)       { r.tell(command{Do: "fail_after", Number: int64(writes)}) }
