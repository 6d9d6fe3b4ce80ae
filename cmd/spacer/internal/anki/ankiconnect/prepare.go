package ankiconnect

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankifile"
	"github.com/spacer/spacer/scheduler"
)

// The searches for cards that a push may change.
const (
	movable        = "-is:learn -is:suspended -deck:filtered"
	movableReviews = "is:review " + movable
	movableNew     = "is:new " + movable
)

// A Plan is what Anki should serve.
//
// A review card gets its due date and nothing else: no row in the log, and the same interval, ease and memory
// state. Anki's own Set Due Date would add a row, and under FSRS change the interval. Without FSRS, Anki takes a
// card that is answered on its due date to have waited just its interval, however it was moved.
//
// The add-on can't set a deck's own limits, so each chosen deck and subdeck gets a copy of its preset, named
// "spacer: " and the deck. The user's preset is never changed. In the copy, the limit of new cards is the number
// chosen, new cards are gathered by position, reviews have no limit, and siblings are buried as the user
// has it, but not on a day that has two cards of a note.
// The chosen cards move ahead of the other new cards, if they are not there yet.
// Until a restore, the deck's options in Anki are the copy's, and FSRS optimises each copy on its own deck.
//
// Anki may still differ from the plan in these ways:
//   - It serves cards in their steps, and overdue cards to which the plan gives no date.
//   - It withholds a card that is already buried until tomorrow.
//   - A limit under "This deck" or "Today only" outranks the preset, and a parent that is not chosen applies its
//     own when it is the deck that is studied. [Result.Mismatches] tells of the first.
//   - The limit stays until the next push, so a day without one has as many new cards again, by position.
type Plan struct {
	Decks []string // with their subdecks
	// Due may hold every review card. Those that already have their date cost little and are not written.
	Due map[CardID]scheduler.Date
	// NotBefore is for review cards that the plan has no day for. One that is due sooner is put off to its date.
	NotBefore map[CardID]scheduler.Date
	// Horizon, if it is set, spares the cards that neither Anki nor the plan has due by then. Each write takes
	// time, and a far date is likely to change again.
	Horizon scheduler.Date
	// New holds all the new cards for today. Those that have been begun may stay in it.
	New []CardID
}

// A Push is what it takes to make Anki follow a plan.
type Push struct {
	Moves  []Move  // by card
	Limits []Limit // by deck
	// Skipped are the plan's cards that are left alone: in steps, suspended, in a filtered deck, gone or outside
	// the decks, buried while new, or not at the stage that the plan takes them for.
	Skipped  []CardID
	Filtered int // of those
	// Record is the one given to Prepare, with what this push replaces. Store it before [Collection.Apply].
	Record Record

	today []CardID // that Anki is to serve
	all   []Limit  // also those that are right already
}

// Empty reports whether Anki already follows the plan.
func (p Push) Empty() bool { return len(p.Moves) == 0 && len(p.Limits) == 0 }

// A Move gives a review card another date, or a new card another position.
type Move struct {
	Card                     CardID
	Name                     string
	From, To                 scheduler.Date // of a review card
	FromPosition, ToPosition int            // of a new card
	Modified                 int64          // the card's time of change, once the move is made

	before row
	due    int64
}

func (c *Collection) move(r row, due int64) Move {
	m := Move{Card: r.ID, Name: r.name, before: r, due: due}
	m.From, m.FromPosition = c.calendar.place(r.Stage, r.Due)
	m.To, m.ToPosition = c.calendar.place(r.Stage, due)
	return m
}

// Prepare works out a push and writes nothing, so it also serves for a dry run. It takes the record of the pushes
// so far, which is the zero Record at first. Pull before it, since it does not know if the plan is out of date.
func (c *Collection) Prepare(ctx context.Context, plan Plan, record Record) (Push, error) {
	if err := record.Identity.Check(c.identity); err != nil {
		return Push{}, err
	}
	decks, err := c.choose(ctx, plan.Decks)
	if err != nil {
		return Push{}, err
	}
	var push Push
	if err := c.prepareDue(ctx, &push, decks, plan); err != nil {
		return Push{}, err
	}
	chosen, err := c.prepareNew(ctx, &push, decks, plan.New, record)
	if err != nil {
		return Push{}, err
	}
	if err := c.prepareLimits(ctx, &push, decks, chosen, record); err != nil {
		return Push{}, err
	}
	slices.Sort(push.Skipped)
	filtered, err := c.match(ctx, []filter{{push.Skipped, "deck:filtered"}})
	if err != nil {
		return Push{}, err
	}
	push.Filtered = len(filtered[0])
	slices.SortFunc(push.Moves, func(a, b Move) int { return cmp.Compare(a.Card, b.Card) })
	dated, err := c.lastDated(ctx, cardsOf(push.Moves))
	if err != nil {
		return Push{}, err
	}
	push.Record = record.extended(c.identity, push, dated)
	return push, nil
}

func (c *Collection) prepareDue(ctx context.Context, push *Push, decks []deck, plan Plan) error {
	var reviews []CardID
	if err := c.client.do(ctx, find(inDecks(decks...)+" "+movableReviews, &reviews)); err != nil {
		return err
	}
	isReview, due := setOf(reviews), map[CardID]scheduler.Date{}
	maps.Copy(due, plan.NotBefore)
	maps.Copy(due, plan.Due)
	misplaced := map[string][]CardID{} // by the search that finds those of them that must move
	for id, date := range due {
		dueIn := date.Sub(c.Today())
		search := fmt.Sprintf("-prop:due=%d", dueIn)
		switch {
		case date == 0 || dueIn < -mostDays || dueIn > mostDays:
			return fmt.Errorf("card %d can't be due on %q", id, date)
		case !isReview[id] || c.calendar.origin == 0:
			push.Skipped = append(push.Skipped, id)
			continue
		case plan.Horizon != 0 && date > plan.Horizon:
			search = fmt.Sprintf("prop:due<=%d", plan.Horizon.Sub(c.Today()))
		case dueIn == 0:
			// Anki serves an overdue card anyway, and without FSRS it needs the old date to give credit for the wait.
			search, push.today = "prop:due>0", append(push.today, id)
		case plan.Due[id] == 0:
			search = fmt.Sprintf("prop:due<%d", dueIn)
		}
		misplaced[search] = append(misplaced[search], id)
	}
	var filters []filter
	for search, cards := range misplaced {
		filters = append(filters, filter{cards, search})
	}
	elsewhere, err := c.match(ctx, filters)
	if err != nil {
		return err
	}
	rows, err := c.current(ctx, slices.Concat(elsewhere...))
	for id, r := range rows {
		wanted := int64(due[id].Sub(c.calendar.origin))
		if r.Stage == StageReview && r.Due != wanted {
			push.Moves = append(push.Moves, c.move(r, wanted))
		}
	}
	return err
}

// prepareNew puts the chosen cards ahead of all other new cards, and returns those that Anki can serve.
func (c *Collection) prepareNew(
	ctx context.Context, push *Push, decks []deck, cards []CardID, record Record,
) (map[CardID]row, error) {
	cards = slices.Sorted(maps.Keys(setOf(cards)))
	newCards := inDecks(decks...) + " " + movableNew
	found, err := c.match(ctx, []filter{{cards, newCards + " -is:buried"}})
	if err != nil {
		return nil, err
	}
	chosen, err := c.current(ctx, found[0])
	if err != nil {
		return nil, err
	}
	for _, id := range cards {
		if _, ok := chosen[id]; !ok {
			push.Skipped = append(push.Skipped, id)
		}
	}
	moves, err := c.toFront(ctx, newCards, chosen, record.places())
	push.Moves, push.today = append(push.Moves, moves...), append(push.today, found[0]...)
	return chosen, err
}

// toFront returns the moves that put the chosen cards ahead of the others that the search finds. Anki numbers
// from 1, so the chosen ones all take position 0, and only what is already there has to make way:
// to its own place.
func (c *Collection) toFront(
	ctx context.Context, search string, chosen map[CardID]row, places map[CardID]int64,
) ([]Move, error) {
	if len(chosen) == 0 {
		return nil, nil
	}
	var last int64
	for _, r := range chosen {
		last = max(last, r.Due)
	}
	var ahead, atFront []CardID
	err := c.client.do(ctx,
		find(fmt.Sprintf("%s prop:pos<=%d", search, last), &ahead), find(search+" prop:pos<=0", &atFront))
	isChosen := func(id CardID) bool { return chosen[id].ID != 0 }
	if err != nil || len(slices.DeleteFunc(ahead, isChosen)) == 0 {
		return nil, err
	}
	inTheWay, err := c.current(ctx, slices.DeleteFunc(atFront, isChosen))
	var moves []Move
	for _, r := range inTheWay {
		moves = append(moves, c.move(r, max(places[r.ID], 1)))
	}
	for _, r := range chosen {
		if r.Due > 0 {
			moves = append(moves, c.move(r, 0))
		}
	}
	return moves, err
}

// begunToday returns, for each deck, the new cards that were first answered today. They count against its limit.
func (c *Collection) begunToday(ctx context.Context, decks []deck) ([][]CardID, error) {
	begun, err := c.byDeck(ctx, decks, "introduced:1")
	if err != nil {
		return nil, err
	}
	// That search misses a card that is learned anew after a reset.
	others, err := c.byDeck(ctx, decks, "rated:1 -introduced:1")
	if err != nil {
		return nil, err
	}
	log, err := c.readLog(ctx, slices.Concat(others...))
	for i := range decks {
		for _, id := range others[i] {
			if ankifile.DateAt(restartOf(log[id]).time(), c.calendar.end().Hour()) == c.Today() {
				begun[i] = append(begun[i], id)
			}
		}
	}
	return begun, err
}

// together reports whether two cards of one note have their turn today.
func (c *Collection) together(ctx context.Context, decks []deck, planned []CardID) (bool, error) {
	var inSteps, answered []CardID
	err := c.client.do(ctx,
		find(inDecks(decks...)+" is:learn -is:suspended", &inSteps), find(inDecks(decks...)+" rated:1", &answered))
	cards := slices.Sorted(maps.Keys(setOf(slices.Concat(planned, inSteps, answered))))
	if err != nil || len(cards) == 0 {
		return false, err
	}
	var notes []NoteID
	err = c.client.do(ctx, call{"findNotes", params{"query": "cid:" + list(cards)}, &notes})
	return len(setOf(notes)) < len(cards), err
}

func (c *Collection) prepareLimits(
	ctx context.Context, push *Push, decks []deck, chosen map[CardID]row, record Record,
) error {
	begun, errBegun := c.begunToday(ctx, decks)
	together, errTogether := c.together(ctx, decks, push.today)
	spares, errSpares := c.spares(ctx, record)
	if err := cmp.Or(errBegun, errTogether, errSpares); err != nil {
		return err
	}
	for _, d := range decks {
		l := Limit{
			Deck: d.name, Copied: !d.hasCopy(), Overrides: d.preset.limited(), deck: d, together: together, spare: spares[d.id],
		}
		for _, r := range chosen {
			if within(r.Deck, d.name) {
				l.New++
			}
		}
		l.perDay = min(l.New+countWithin(d.name, decks, begun), noLimit)
		push.all = append(push.all, l)
		if l.needed() {
			push.Limits = append(push.Limits, l)
		}
	}
	return nil
}
