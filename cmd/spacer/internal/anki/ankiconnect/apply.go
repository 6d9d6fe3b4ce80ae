package ankiconnect

import (
	"context"
	"encoding/json"
	"maps"
	"slices"
)

// writesAtOnce trades the waits between requests against the time for which Anki's window is frozen. Anki
// commits each card on its own, which BenchmarkSync puts at most of a millisecond.
const writesAtOnce = 1_000

// A Result is what a push did.
type Result struct {
	Moved      []Move     // for [Seen.Accept]
	Settled    []Move     // likewise, and for [Record.Settle]: answered cards that know their own place again
	Skipped    []CardID   // changed in Anki since the push was prepared, and left alone
	Mismatches []Mismatch // to show to the user
}

// Apply carries out a push from [Collection.Prepare], whose record the caller has stored. With an error it also
// returns what it is sure to have done, and preparing the same plan again gives the rest.
//
// Each batch of cards is checked just before it is written. The add-on has no conditional write, so a card that
// is answered in the moment between the two still gets the planned date. A write empties Anki's list for Undo.
func (c *Collection) Apply(ctx context.Context, push Push) (Result, error) {
	var result Result
	if err := push.Record.Identity.Check(c.identity); err != nil {
		return result, err
	}
	var err error
	if result.Moved, result.Skipped, err = c.write(ctx, push.Moves); err != nil {
		return result, err
	}
	if result.Settled, err = c.settle(ctx, push.Record); err != nil {
		return result, err
	}
	if err := c.setLimits(ctx, push.Limits); err != nil {
		return result, err
	}
	if len(push.all) > 0 {
		result.Mismatches, err = c.mismatches(ctx, push.all)
	}
	return result, err
}

// write makes the moves whose cards are still as they were.
func (c *Collection) write(ctx context.Context, moves []Move) (made []Move, skipped []CardID, err error) {
	for batch := range slices.Chunk(moves, writesAtOnce) {
		ready, changed, err := c.recheck(ctx, batch)
		if err != nil {
			return made, skipped, err
		}
		skipped = append(skipped, changed...)
		if err := c.setDue(ctx, ready); err != nil {
			return made, skipped, err
		}
		made = append(made, ready...)
	}
	return made, skipped, nil
}

// recheck parts the moves that can be made from the cards that have changed, and drops moves already made.
func (c *Collection) recheck(ctx context.Context, moves []Move) (ready []Move, changed []CardID, err error) {
	if err := c.stillOpen(ctx); err != nil {
		return nil, nil, err
	}
	rows, err := c.current(ctx, cardsOf(moves))
	if err != nil {
		return nil, nil, err
	}
	for _, m := range moves {
		r, ok := rows[m.Card]
		same := ok && replacedOf(m.before).holds(r) && r.Deck == m.before.Deck && r.Queue != queueSuspended
		switch {
		case same && r.Due == m.due:
		case same && r.Due == m.before.Due:
			m.before = r
			ready = append(ready, m)
		default:
			changed = append(changed, m.Card)
		}
	}
	return ready, changed, nil
}

func cardsOf(moves []Move) []CardID {
	cards := make([]CardID, len(moves))
	for i, m := range moves {
		cards[i] = m.Card
	}
	return cards
}

// setDue also writes the time of the last answer. Where a card lacks that, Anki takes its
// due date less its interval, so that a new date alone would change its recall.
func (c *Collection) setDue(ctx context.Context, moves []Move) error {
	log, err := c.readLog(ctx, cardsOf(slices.DeleteFunc(slices.Clone(moves), func(m Move) bool { return m.To == 0 })))
	if err != nil {
		return err
	}
	return c.set(ctx, moves, func(m Move) (keys []string, values []int64) {
		var last ReviewID
		for _, e := range log[m.Card] {
			if e.study() {
				last = max(last, e.ID)
			}
		}
		if last == 0 {
			return []string{"due"}, []int64{m.due}
		}
		return []string{"due", "last_review_time"}, []int64{m.due, last.time().Unix()}
	})
}

// settle mends the cards that were answered at a position that a push gave them.
// Anki keeps that as their original one, for its browser and for a reset.
func (c *Collection) settle(ctx context.Context, record Record) ([]Move, error) {
	places := record.places()
	found, err := c.match(ctx, []filter{{slices.Sorted(maps.Keys(places)), "-is:new"}})
	if err != nil {
		return nil, err
	}
	rows, err := c.current(ctx, found[0])
	if err != nil {
		return nil, err
	}
	var moves []Move
	for _, r := range rows {
		moves = append(moves, c.move(r, r.Due))
	}
	for batch := range slices.Chunk(moves, writesAtOnce) {
		err := c.set(ctx, batch, func(m Move) ([]string, []int64) {
			return []string{"original_position"}, []int64{max(places[m.Card], 0)}
		})
		if err != nil {
			return nil, err
		}
	}
	return moves, nil
}

// set writes some values of each card, and fills in the moves' times of change.
func (c *Collection) set(ctx context.Context, moves []Move, of func(Move) (keys []string, values []int64)) error {
	if len(moves) == 0 {
		return nil
	}
	const action = "setSpecificValueOfCard"
	outcomes := make([]json.RawMessage, len(moves))
	var calls []call
	for i, m := range moves {
		delete(c.rows, m.Card)
		keys, values := of(m)
		calls = append(calls, call{action, params{"card": m.Card, "keys": keys, "newValues": values}, &outcomes[i]})
	}
	// In the same request, so that no change of the user's can pass for ours.
	var times []modTime
	calls = append(calls, call{"cardsModTime", params{"cards": cardsOf(moves)}, &times})
	if err := c.client.do(ctx, calls...); err != nil {
		return err
	}
	if len(times) != len(moves) {
		return c.client.foreign()
	}
	for i, outcome := range outcomes {
		// The add-on reports a failure here as a result: false, or [[false, "why"]].
		var done []bool
		if json.Unmarshal(outcome, &done) != nil || !slices.Equal(done, []bool{true}) {
			return c.client.failed(action, string(outcome))
		}
		moves[i].Modified = times[i].Modified
	}
	return nil
}
