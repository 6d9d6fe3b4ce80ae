package ankifile

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
	"github.com/spacer/spacer/scheduler"
)

type (
	noteID int64
	cardID int64
	deckID int64
)

const (
	mostCards = 8 * limit.Rows
	// defaultDeck is where Anki puts a card whose deck is gone.
	defaultDeck = "Default"
)

// contents are the notes of a collection.
type contents struct {
	notes []note
	// scheduled is false for a package that was exported without its scheduling, in which every card looks new.
	scheduled bool
}

// read names each note's place by the file.
func (c collection) read(file string) (all contents, err error) {
	tables, err := c.tables()
	if err != nil {
		return all, err
	}
	if err := c.checkSize(); err != nil {
		return all, err
	}
	clock, err := c.clock(tables["config"])
	if err != nil {
		return all, err
	}
	decks, err := c.decks(tables["decks"])
	if err != nil {
		return all, err
	}
	var log map[cardID]answers
	if tables["revlog"] {
		if log, err = c.answers(); err != nil {
			return all, err
		}
	}
	cards, err := c.cards(clock, log)
	if err != nil {
		return all, err
	}
	var id noteID
	var fields string
	err = c.each(`SELECT id, ifnull(flds, '') FROM notes ORDER BY id`, []any{&id, &fields}, func() error {
		own, deck := cards[id], ""
		slices.SortFunc(own, func(a, b card) int { return cmp.Compare(a.ordinal, b.ordinal) })
		if len(own) > 0 {
			deck = decks[own[0].deck]
		}
		t := dueFirst(own).onto(reading.Topic{Place: fmt.Sprintf("%s note %d", file, id), Unit: scheduler.Unit{
			Subject: cmp.Or(deck, defaultDeck),
			Name:    noteName(strings.SplitN(fields, "\x1f", limit.Columns), true),
			Card:    true,
			Note:    int64(id),
		}})
		t.Cards, t.Skipped = cardsFor(own), note{cards: own}.suspended()
		all.notes = append(all.notes, note{t, own})
		all.scheduled = all.scheduled || t.Resume.Studies > 0 || len(log) > 0
		return nil
	})
	return all, err
}

const sizeQuery = `SELECT count(*), ifnull(max(octet_length(flds)), 0), (SELECT count(*) FROM cards) FROM notes`

func (c collection) checkSize() error {
	var notes, largest, cards int
	return c.each(sizeQuery, []any{&notes, &largest, &cards}, func() error {
		switch {
		case largest > limit.FileBytes:
			over := limit.Exceeded(limit.FileBytes>>20, "MB in a note")
			return fmt.Errorf("it is %w; shorten the largest note in Anki", over)
		case notes > limit.Rows:
			return tooMany(limit.Rows, "notes")
		case cards > mostCards:
			return tooMany(mostCards, "cards")
		}
		return nil
	})
}

// Schema 11 keeps the configuration as one JSON object, and schema 18 as a table of JSON values.
const configQuery = `
	SELECT json_group_object(key, json(CAST(val AS TEXT))) FROM config
	WHERE key IN ('schedVer', 'rollover', 'creationOffset') AND json_valid(CAST(val AS TEXT))`

func (c collection) clock(hasConfigTable bool) (clock, error) {
	var created int64
	var config string
	err := c.one(`SELECT CAST(crt AS INTEGER), ifnull(conf, '') FROM col LIMIT 1`, &created, &config)
	if err == nil && hasConfigTable {
		err = c.one(configQuery, &config)
	}
	return newClock(created, config), err
}

// decks returns the names of the decks, which schema 11 keeps as JSON and schema 18 in a table.
func (c collection) decks(hasDeckTable bool) (decks map[deckID]string, err error) {
	var text string
	decks = map[deckID]string{}
	if hasDeckTable {
		var id deckID
		err = c.each(`SELECT id, name FROM decks`, []any{&id, &text}, func() error {
			decks[id] = deckName(text)
			if len(decks) > limit.Rows {
				return tooMany(limit.Rows, "decks")
			}
			return nil
		})
		return decks, err
	}
	if err := c.one(`SELECT ifnull(decks, '') FROM col LIMIT 1`, &text); err != nil {
		return nil, err
	}
	var stored map[string]struct{ Name string }
	if err := json.Unmarshal([]byte(text), &stored); err != nil {
		return nil, damaged(fmt.Errorf("its list of decks: %w", err))
	}
	for key, deck := range stored {
		if id, err := strconv.ParseInt(key, 10, 64); err == nil {
			decks[deckID(id)] = deckName(deck.Name)
		}
	}
	return decks, nil
}

// A card in a filtered deck keeps its own deck and due date in odid and odue.
// The casts are for other programs, which write fractions and empty strings.
const cardsQuery = `
	SELECT id, nid, CAST(ord AS INTEGER),
		CAST(iif(CAST(odid AS INTEGER), odid, did) AS INTEGER),
		CAST(type AS INTEGER) > 0, queue IS -1,
		CAST(iif(CAST(odid AS INTEGER) AND odue, odue, due) AS INTEGER),
		CAST(ivl AS INTEGER), CAST(reps AS INTEGER), CAST(mod AS INTEGER), ifnull(data, '')
	FROM cards`

func (c collection) cards(clock clock, log map[cardID]answers) (map[noteID][]card, error) {
	cards := map[noteID][]card{}
	var (
		id   cardID
		note noteID
		next card
		s    schedule
	)
	dest := []any{
		&id, &note, &next.ordinal, &next.deck,
		&s.started, &s.suspended, &s.due, &s.interval, &s.reps, &s.modified, &s.data,
	}
	err := c.each(cardsQuery, dest, func() error {
		next.progress = s.progress(clock, log[id])
		cards[note] = append(cards[note], next)
		return nil
	})
	return cards, err
}

// Beside answers, the log records resets (type 4 with no factor), rescheduling, which has
// no ease, and previews in a filtered deck (type 3 with no factor), which change nothing.
// Sorting the log is several times faster than jumping about it by its index.
const answersQuery = `
	WITH resets AS MATERIALIZED (
		SELECT cid, max(id) AS at FROM revlog NOT INDEXED WHERE type = 4 AND factor = 0 GROUP BY cid)
	SELECT cid, CAST(max(id) / 1000 AS INTEGER), count(*) FILTER (WHERE id IS NOT at), at IS NOT NULL
	FROM revlog NOT INDEXED LEFT JOIN resets USING (cid)
	WHERE id = at OR id > ifnull(at, 0) AND ease > 0 AND type < 4 AND NOT (type = 3 AND factor = 0)
	GROUP BY cid`

func (c collection) answers() (map[cardID]answers, error) {
	log := map[cardID]answers{}
	var id cardID
	var a answers
	err := c.each(answersQuery, []any{&id, &a.last, &a.count, &a.reset}, func() error {
		log[id] = a
		if len(log) > mostCards {
			return tooMany(mostCards, "cards")
		}
		return nil
	})
	return log, err
}
