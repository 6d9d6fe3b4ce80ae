package ankiconnect

import (
	"context"
	"encoding/json"
	"slices"
)

// writesAtOnce trades the waits between requests against the time for which Anki's window is frozen. Anki
// commits each card on its own, which BenchmarkSync puts at most of a millisecond.
const writesAtOnce = 1_000

// A Result is what a push did.
type Result struct {
	Moved      []Move     // for [Seen.Accept]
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

// setDue writes the due values, and fills in the moves' times of change.
func (c *Collection) setDue(ctx context.Context, moves []Move) error {
	if len(moves) == 0 {
		return nil
	}
	const action = "setSpecificValueOfCard"
	outcomes := make([]json.RawMessage, len(moves))
	var calls []call
	for i, m := range moves {
		delete(c.rows, m.Card)
		with := params{"card": m.Card, "keys": []string{"due"}, "newValues": []int64{m.due}}
		calls = append(calls, call{action, with, &outcomes[i]})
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
