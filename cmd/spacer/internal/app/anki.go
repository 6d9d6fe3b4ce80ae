package app

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankiconnect"
	"github.com/spacer/spacer/cmd/spacer/internal/app/ankimerge"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/store"
)

// pushedDays is how far ahead Anki follows the plan. Each sync moves that on.
const pushedDays = 14

// An AnkiRequest asks for a pull, a push, or both. Decks, Search and URL are remembered.
type AnkiRequest struct {
	Pull, Push bool
	Decks      []string
	Search     string // in Anki's own words, or "none"
	URL, Key   string
	Yes        bool // to a first push
}

// An AnkiSync is what a request did, or in a dry run would do.
type AnkiSync struct {
	Decks  []string
	Pulled *ankimerge.Tally  // nil if there was no pull
	Push   *ankiconnect.Push // nil if there was no push, as before the course has a plan
	// Unconfirmed means that the Push was only worked out, since it is the first.
	Unconfirmed bool
	Unplanned   bool // the course has no timetable yet
	// Reviews, New and Load are the cards that are still planned for today.
	Reviews, New int
	Load         time.Duration
	Extras       int // that the day has room for, which Anki serves too
	// Ahead are the new cards that Anki offers on a day off, since its limit stays until the next push.
	Ahead int
}

// Anki pulls cards and reviews from a running Anki, repairs the plan, and pushes it.
func (a *App) Anki(ctx context.Context, r AnkiRequest) (result AnkiSync, err error) {
	l, err := a.openAnki(ctx, r)
	if err != nil {
		return result, err
	}
	if result.Decks, err = l.chosenDecks(ctx); err != nil {
		return result, err
	}
	changes, err := l.Pull(ctx, result.Decks, l.seen)
	if err != nil {
		return result, err
	}
	l.Replaced.Yield(changes.Cards)
	// Waiting for Anki is no part of the time for searching.
	a.Started = time.Now()
	var c *scheduler.Course
	if r.Pull {
		result.Pulled = new(ankimerge.Tally)
		c, err = a.pull(ctx, l, changes, result.Pulled)
	} else if len(changes.Cards)+len(changes.Gone) > 0 {
		err = message.New("%s changed in Anki since the last pull, so the plan is out of date",
			english.Count(len(changes.Cards)+len(changes.Gone), "card")).Do("catch up", message.SyncAnki)
	}
	if err == nil && c == nil {
		_, c, err = a.load(ctx, showing)
	}
	if err != nil {
		return result, err
	}
	result.Unplanned = c.Timetable.Made == 0
	if result.Unplanned && !r.Pull {
		err = message.New("there is no plan to push").Do("make one", message.Plan, anExam)
	} else if r.Push && !result.Unplanned {
		err = a.push(ctx, l, c, r.Yes, &result)
	}
	return result, err
}

// pull returns the course with the changes, or nil if there were none. It logs
// before any repair, since the studies of past days may not have been missed.
func (a *App) pull(
	ctx context.Context, l *ankiLink, changes ankiconnect.Changes, tally *ankimerge.Tally,
) (after *scheduler.Course, err error) {
	pull := ankimerge.Pull{Changes: changes, Before: l.seen, Since: l.Since}
	err = a.retry(func() error {
		snap, c, err := a.unrepaired()
		if err != nil {
			return err
		}
		if pulled := pull.Before.Day; pulled != 0 && snap.Written > pulled {
			// Another command may have taken the days since the last pull for missed.
			then, onlyTime, err := a.store.AsOf(pulled)
			if err != nil {
				return err
			}
			if onlyTime {
				c = then
			}
		}
		after = c.Clone()
		*tally = ankimerge.Cards(after, pull, a.Today)
		if store.Same(c, after) {
			after = nil
			return nil
		}
		// If the command is cut off after the course is stored, the next must read every card again.
		l.seen = ankiconnect.Seen{}
		if err := a.saveLink(l); err != nil {
			return err
		}
		snap.Retract(ankimerge.Retracted(c, after))
		touches := theLog
		if tally.New+tally.Gone > 0 {
			touches = theRules
		}
		done, err := a.apply(ctx, snap, c, touches, func(c *scheduler.Course) (string, error) {
			*c = *after
			return "anki pull", nil
		})
		after = done.After
		return err
	})
	if err != nil {
		return nil, err
	}
	l.seen = changes.Seen
	return after, a.saveLink(l)
}

func (a *App) push(ctx context.Context, l *ankiLink, c *scheduler.Course, yes bool, result *AnkiSync) error {
	push, err := l.Prepare(ctx, a.ankiPlan(c, l.seen, result), l.Replaced)
	if err != nil {
		return err
	}
	result.Push, result.Unconfirmed = &push, !l.Confirmed && !yes
	if !l.Confirmed && slices.ContainsFunc(c.Units, lacksMemory) {
		a.notice("Some cards have no FSRS memory state. Without FSRS, Anki works out a moved card's next interval " +
			"as if it had been on time, so consider turning FSRS on in the deck's options first.")
	}
	if a.DryRun || result.Unconfirmed {
		return nil
	}
	l.Replaced, l.Confirmed = push.Record, true
	if err := a.saveLink(l); err != nil {
		return err
	}
	done, err := l.Apply(ctx, push)
	l.seen.Accept(slices.Concat(done.Moved, done.Settled))
	l.Replaced.Applied(done.Moved)
	l.Replaced.Settle(done.Settled)
	if err != nil {
		return cmp.Or(a.saveLink(l), fmt.Errorf("%w; the next sync finishes this push", err))
	}
	push.Moves, push.Skipped = done.Moved, append(push.Skipped, done.Skipped...)
	a.notices(message.Texts(Each(done.Mismatches, ankiconnect.Mismatch.String))...)
	return cmp.Or(a.handBack(ctx, l), a.saveLink(l))
}

func lacksMemory(u scheduler.Unit) bool {
	return u.CardID != 0 && !u.Removed && u.Resume.Last != 0 && u.Memory.Stability == 0
}

// handBack restores the decks and cards that are no longer planned, which would otherwise keep the last push for good.
func (a *App) handBack(ctx context.Context, l *ankiLink) error {
	outside := l.Replaced.Outside(l.seen)
	if outside.Empty() {
		return nil
	}
	restored, err := l.Restore(ctx, outside, false)
	if err != nil {
		return err
	}
	l.Replaced.Forget(outside, restored.Left)
	if len(restored.Decks) > 0 {
		a.notice("Handed back to Anki as it was: %s.", english.List(restored.Decks, 5))
	}
	return nil
}

// AnkiRestore puts back in Anki what pushes have replaced. The next push then counts as a first.
func (a *App) AnkiRestore(ctx context.Context, r AnkiRequest) (ankiconnect.Restored, error) {
	l, err := a.openAnki(ctx, r)
	if err != nil {
		return ankiconnect.Restored{}, err
	}
	unknown, err := l.Adopt(ctx, &l.Replaced, l.ankiState.Decks)
	if err != nil || l.Replaced.Empty() {
		return ankiconnect.Restored{}, err
	}
	if len(unknown) > 0 {
		a.notice("This course has no record of a push to %s, so only the options can be put back. "+
			"The cards keep their dates until they are next answered.", english.List(unknown, 5))
	}
	restored, err := l.Restore(ctx, l.Replaced, a.DryRun)
	if err != nil {
		return restored, fmt.Errorf("%w; the next restore finishes this one", err)
	}
	l.seen.Accept(slices.Concat(restored.Moved, restored.Settled))
	l.Replaced, l.Confirmed, l.Auto = restored.Left, false, false
	return restored, a.saveLink(l)
}
