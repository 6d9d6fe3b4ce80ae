// Package ankifile reads the notes of Anki's packages and text exports as topics.
// Start with [ReadPackage] in archive.go, or with text.go. collection.go queries
// a package's database, and progress.go works out how far each card has got.
package ankifile

import (
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
	"github.com/spacer/spacer/scheduler"
)

// What one card adds to the cost of a deck that is studied as a whole.
const (
	learnPerCard  = 20 * time.Second
	reviewPerCard = 8 * time.Second
)

const deckSeparator = "::"

func tooMany(most int, what string) error {
	return fmt.Errorf("%w; export fewer decks at a time", limit.Exceeded(most, what))
}

// listOf finishes a list from one topic for each note, whose subject is its deck.
func listOf(file string, notes []reading.Topic, byDeck bool, texts []string) reading.List {
	notices := message.Texts(texts)
	if !byDeck {
		reading.Distinct(notes)
		return reading.List{Topics: notes, Source: "one for each Anki note", Notices: notices}
	}
	var decks []reading.Topic
	index := map[string]int{}
	studied := 0
	for _, note := range notes {
		if note.Skipped {
			continue
		}
		name := note.Subject
		if name == "" {
			name = cut(strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)))
		}
		key := parse.NameKey(name)
		if _, ok := index[key]; !ok {
			index[key] = len(decks)
			top, _, _ := strings.Cut(note.Subject, deckSeparator)
			decks = append(decks, reading.Topic{Place: fmt.Sprintf("%s deck %q", file, name), Unit: scheduler.Unit{
				Subject: top, Name: name, Unordered: true,
			}})
		}
		cards := time.Duration(max(note.Cards, 1))
		decks[index[key]].Learn += cards * learnPerCard
		decks[index[key]].Review += cards * reviewPerCard
		if note.Resume.Studies > 0 {
			studied++
		}
	}
	if studied > 0 {
		resume := message.Remedy{To: "resume the " + english.Count(studied, "note") + " already studied", Without: "by"}
		notices = append(notices, message.New("%s: whole decks are planned as new", file).With(resume))
	}
	return reading.List{
		Topics: decks, Given: field.Set{field.Learn: true, field.Review: true}, Notices: notices,
		Source: "one for each Anki deck, from " + english.Count(len(notes), "note"),
	}
}

// deckName writes a deck's path as Anki shows it, whichever way it was stored.
func deckName(stored string) string {
	return cut(oneLine(strings.ReplaceAll(stored, "\x1f", deckSeparator)))
}
