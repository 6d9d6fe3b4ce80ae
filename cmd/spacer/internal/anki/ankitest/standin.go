package ankitest

import (
	"encoding/json"
	"errors"
	"maps"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankiconnect"
	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankifile"
)

// StandIn imitates as much of Anki as spacer relies on. Its intervals are plausible, and not Anki's.
func StandIn(tb testing.TB, options Options) Anki {
	s := &standIn{setup: options.setup(), profiles: map[string]*collection{}, profile: FirstProfile, writesLeft: -1}
	s.now = s.Start
	s.create()
	server := httptest.NewServer(s)
	tb.Cleanup(server.Close)
	return remote{tb, server.URL, s.setup}
}

type standIn struct {
	setup
	*collection // the open one, or nil

	mutex    sync.Mutex
	now      int64 // Unix seconds
	lastID   int64
	profile  string
	profiles map[string]*collection

	read, written, writesLeft int
}

type collection struct {
	noteType     int64
	cards        map[CardID]*card
	decks        map[string]*deck
	presets      map[int64]*preset
	lastPosition int64
	unburiedOn   int64
}

type deck struct {
	id, preset int64 // a filtered deck has no preset
	name       string
	newLimit   *int
	// The cards answered on each day, which count against the limits.
	begun, reviewed map[int64]int
}

type preset struct {
	ID     int64  `json:"id"`
	Name   string `json:"name"`
	New    quota  `json:"new"`
	Review quota  `json:"rev"`
	Gather int    `json:"newGatherPriority"` // 0 by deck, 1 by position
	// Anki keeps any key. These are the ones that spacer adds.
	Deck     int64  `json:"spacerDeck,omitempty"`
	Original int64  `json:"spacerOriginal,omitempty"`
	Base     string `json:"spacerBase,omitempty"`
	Own      []any  `json:"spacerOwn,omitempty"`
	Set      []any  `json:"spacerSet,omitempty"`
}

type quota struct {
	PerDay int  `json:"perDay"`
	Bury   bool `json:"bury"`
}

type note struct {
	id, modified int64
	front        string
	cards        []*card
}

type card struct {
	id                    CardID
	note                  *note
	ordinal               int
	home, filter          *deck
	stage                 ankiconnect.Stage
	suspended, buried     bool
	due, modified         int64
	interval, reps, steps int
	stability, difficulty float64
	log                   []logRow
}

type logRow struct {
	ID     int64 `json:"id"`
	Ease   int   `json:"ease"`
	Factor int   `json:"factor"`
	Time   int64 `json:"time"`
	Type   int   `json:"type"`
}

const (
	daySeconds = 86_400
	// The types of row in the log, and the factor of every row but a reset.
	logLearn, logReview, logRelearn, logManual, logFactor = 0, 1, 2, 4, 2500
)

func (c *card) inSteps() bool {
	return c.stage == ankiconnect.StageLearning || c.stage == ankiconnect.StageRelearning
}

func (c *card) queue() int {
	switch {
	case c.suspended:
		return -1
	case c.buried:
		return -3
	case c.inSteps():
		return int(ankiconnect.StageLearning)
	}
	return int(c.stage)
}

func (d *deck) within(parent *deck) bool {
	return d == parent || strings.HasPrefix(d.name, parent.name+"::")
}

func (s *standIn) create() {
	s.collection = &collection{
		noteType: s.newID(), cards: map[CardID]*card{}, decks: map[string]*deck{},
		presets: map[int64]*preset{
			1: {ID: 1, Name: "Default", New: quota{20, s.BurySiblings}, Review: quota{200, s.BurySiblings}},
		},
	}
	s.deck("Default")
	s.profiles[s.profile] = s.collection
}

func (s *standIn) newID() int64 {
	s.lastID = max(s.lastID+1, s.now*1000)
	return s.lastID
}

// deck makes a deck that is missing, and its parents.
func (s *standIn) deck(name string) *deck {
	if s.decks[name] == nil {
		s.decks[name] = &deck{id: s.newID(), preset: 1, name: name, begun: map[int64]int{}, reviewed: map[int64]int{}}
	}
	parent := strings.LastIndex(name, "::")
	if parent > 0 {
		s.deck(name[:parent])
	}
	return s.decks[name]
}

// today counts from the collection's first day.
func (s *standIn) today() int64 {
	return int64(ankifile.DateAt(time.Unix(s.now, 0), s.RolloverHour).Sub(ankifile.DateAt(time.Unix(s.Created, 0), 0)))
}

// dayEnd is in Unix seconds. Like Anki, it does not foresee a change of the clocks.
func (s *standIn) dayEnd() int64 {
	year, month, day := ankifile.DateAt(time.Unix(s.now, 0), s.RolloverHour).Time().Date()
	return time.Date(year, month, day+1, s.RolloverHour, 0, 0, 0, time.FixedZone(time.Unix(s.now, 0).Zone())).Unix()
}

func (s *standIn) allCards() []*card {
	return mapped(slices.Sorted(maps.Keys(s.cards)), func(id CardID) *card { return s.cards[id] })
}

type object = map[string]any

var errClosed = errors.New("collection is not available")

func replyOf(result any, err error) object {
	if err != nil {
		return object{"result": nil, "error": err.Error()}
	}
	return object{"result": result, "error": nil}
}

func (s *standIn) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.now++
	var body struct {
		command
		request
	}
	var reply object
	err := json.NewDecoder(r.Body).Decode(&body)
	switch {
	case err != nil:
		reply = replyOf(nil, err)
	case r.URL.Path == "/control":
		reply = replyOf(s.control(body.command))
	default:
		reply = replyOf(s.act(body.request))
	}
	_ = json.NewEncoder(w).Encode(reply) // a client that has gone needs no reply
}
