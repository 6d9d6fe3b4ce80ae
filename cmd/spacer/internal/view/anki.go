package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankiconnect"
	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/app/ankimerge"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/scheduler"
)

// shownMoves is how many moves of a push people are shown before it is made.
const shownMoves = 10

type ankiMoveJSON struct {
	Card ankiconnect.CardID `json:"card"`
	Name string             `json:"name"`
	From scheduler.Date     `json:"from"`
	To   scheduler.Date     `json:"to"`
}

// dueMoves leaves out the new cards that change places.
func dueMoves(moves []ankiconnect.Move) []ankiMoveJSON {
	dated := slices.DeleteFunc(slices.Clone(moves), func(m ankiconnect.Move) bool { return m.To == 0 })
	return app.Each(dated, func(m ankiconnect.Move) ankiMoveJSON { return ankiMoveJSON{m.Card, m.Name, m.From, m.To} })
}

func tense(done bool, past, verb string) string {
	if done {
		return past
	}
	return "Would " + verb
}

// Anki shows what a pull and a push did.
func (v *View) Anki(r app.AnkiSync) error {
	type pulledJSON struct {
		New     int `json:"new"`
		Changed int `json:"changed"`
		Gone    int `json:"gone"`
		Studies int `json:"studies"`
	}
	type pushedJSON struct {
		Applied bool                 `json:"applied"`
		Moves   []ankiMoveJSON       `json:"moves"`
		Reviews int                  `json:"reviews"`
		New     int                  `json:"new"`
		Minutes float64              `json:"minutes"`
		Extras  int                  `json:"extras"`
		Skipped []ankiconnect.CardID `json:"skipped"`
	}
	result := struct {
		Decks   []string    `json:"decks"`
		Pulled  *pulledJSON `json:"pulled"`
		Pushed  *pushedJSON `json:"pushed"`
		Changed bool        `json:"changed"`
		DryRun  bool        `json:"dry_run"`
	}{Decks: r.Decks, Pulled: (*pulledJSON)(r.Pulled), DryRun: v.DryRun}
	v.sayEach(AnkiWords(r, v.DryRun))
	if r.Unplanned {
		v.sayOrNotice("There is no plan yet. Make one and sync again, as in: spacer plan --exam +8w --daily 30m")
	}
	result.Changed = r.Pulled != nil && *r.Pulled != ankimerge.Tally{}
	if r.Push != nil {
		applied := !v.DryRun && !r.Unconfirmed
		if !applied {
			v.ankiMoves(r.Push.Moves)
		}
		result.Pushed = &pushedJSON{
			applied, dueMoves(r.Push.Moves), r.Reviews, r.New, english.Minutes(r.Load), r.Extras,
			append([]ankiconnect.CardID{}, r.Push.Skipped...),
		}
		result.Changed = result.Changed || !r.Unconfirmed && !r.Push.Empty()
	}
	return v.printJSON(result)
}

// AnkiWords says what a pull and a push did.
func AnkiWords(r app.AnkiSync, dryRun bool) (lines []string) {
	say := func(format string, args ...any) { lines = append(lines, fmt.Sprintf(format, args...)) }
	if t := r.Pulled; t != nil && *t == (ankimerge.Tally{}) {
		say("Nothing is new in %s.", english.List(r.Decks, 4))
	} else if t != nil {
		say("%s from %s: %s.", tense(!dryRun, "Pulled", "pull"), english.List(r.Decks, 4), pulledWords(*t))
	}
	if r.Push == nil {
		return lines
	}
	say("For today the plan has %s and %s: %s.", english.Count(r.Reviews, "review"),
		english.Count(r.New, "new card"), english.Length(r.Load, false))
	if r.Extras > 0 {
		say("The day has room for %s, which Anki serves too.", english.Count(r.Extras, "extra"))
	}
	if r.Ahead > 0 {
		say("Today is a day off. Anki offers the next %s all the same, since its limit stays until the next sync.",
			english.Count(r.Ahead, "new card"))
	}
	return append(lines, pushWords(*r.Push, !dryRun && !r.Unconfirmed)...)
}

func pushWords(push ankiconnect.Push, applied bool) (lines []string) {
	say := func(format string, args ...any) { lines = append(lines, fmt.Sprintf(format, args...)) }
	if push.Empty() && len(push.Skipped) == 0 {
		say("Anki already follows the plan.")
	}
	if push.Filtered > 0 {
		say("In a filtered deck, and so not on the plan's days: %s.", english.Count(push.Filtered, "card"))
	}
	if n := len(push.Skipped) - push.Filtered; n > 0 {
		say("Left to Anki, as they are in learning steps, buried or just changed: %s.", english.Count(n, "card"))
	}
	for _, l := range push.Limits {
		if l.Copied {
			say("%s the deck %s a copy of its options, with the plan's limits.", tense(applied, "Gave", "give"), l.Deck)
		} else if l.Overrides {
			say("The plan sets the daily limits of %s. Those that you set come back with a restore.", l.Deck)
		}
	}
	dated := len(dueMoves(push.Moves))
	if n := len(push.Moves) - dated; n > 0 {
		say("%s %s in the queue of new cards.", tense(applied, "Moved", "move"), english.Count(n, "card"))
	}
	if dated > 0 {
		say("%s the due date of %s.", tense(applied, "Set", "set"), english.Count(dated, "card"))
	}
	return lines
}

// MoveWords lists the first due dates that some moves change.
func MoveWords(all []ankiconnect.Move) (lines []string) {
	moves := dueMoves(all)
	for _, m := range moves[:min(len(moves), shownMoves)] {
		lines = append(lines, fmt.Sprintf("%s becomes %s: %s", m.From, m.To, m.Name))
	}
	if len(moves) > shownMoves {
		lines = append(lines, fmt.Sprintf("and %d more", len(moves)-shownMoves))
	}
	return lines
}

func (v *View) ankiMoves(moves []ankiconnect.Move) {
	lines := MoveWords(moves)
	if len(lines) > shownMoves {
		lines[shownMoves] += ", which --json lists"
	}
	for _, line := range lines {
		v.say("  %s", line)
	}
}

// RestoreWords says what was put back.
func RestoreWords(r ankiconnect.Restored, dryRun bool) (lines []string) {
	say := func(format string, args ...any) { lines = append(lines, fmt.Sprintf(format, args...)) }
	if dated := len(dueMoves(r.Moved)); len(r.Moved)+len(r.Decks) > 0 {
		say("%s back the due date of %s, the place of %s and the options of %s.", tense(!dryRun, "Put", "put"),
			english.Count(dated, "card"), english.Count(len(r.Moved)-dated, "new card"), english.Count(len(r.Decks), "deck"))
	} else {
		say("There is nothing to put back.")
	}
	if len(r.Kept) > 0 {
		say("Your changes to the options of %s stay, in a preset of the deck's own.", english.List(r.Kept, 5))
	}
	if len(r.Reviewed) > 0 {
		say("Left alone, as you or Anki have scheduled them since: %s.", english.Count(len(r.Reviewed), "card"))
	}
	return lines
}

// AnkiRestore shows what was put back.
func (v *View) AnkiRestore(r ankiconnect.Restored) error {
	moves, changed := dueMoves(r.Moved), len(r.Moved)+len(r.Decks) > 0
	v.sayEach(RestoreWords(r, v.DryRun))
	if v.DryRun {
		v.ankiMoves(r.Moved)
	}
	if len(r.Left.Cards) > 0 {
		v.sayOrNotice("Suspended or in a filtered deck, and left for a later restore: %s.",
			english.Count(len(r.Left.Cards), "card"))
	}
	return v.printJSON(struct {
		Moves    []ankiMoveJSON `json:"moves"`
		Decks    []string       `json:"decks"`
		Reviewed int            `json:"reviewed"`
		Left     int            `json:"left"`
		Changed  bool           `json:"changed"`
		DryRun   bool           `json:"dry_run"`
	}{moves, append([]string{}, r.Decks...), len(r.Reviewed), len(r.Left.Cards), changed, v.DryRun})
}

func pulledWords(t ankimerge.Tally) string {
	parts := []string{
		english.Count(t.Studies, "study"), english.Count(t.New, "card") + " added",
		english.Count(t.Changed, "card") + " changed", english.Count(t.Gone, "card") + " suspended or gone",
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return strings.HasPrefix(part, "0 ") }), ", ")
}
