package ankifile

import (
	"fmt"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/recall"
)

// DefaultRollover is the hour at which Anki begins a day, unless the user chose another.
const DefaultRollover = defaultRollover

// NoteName names a note by its fields, which are HTML and in the note type's order.
func NoteName(fields []string) string { return noteName(fields, true) }

// CardName tells a card from the others of its note. Ordinals count from 0.
func CardName(noteName string, ordinal int) string {
	suffix := fmt.Sprintf(" (card %d)", ordinal+1)
	return fmt.Sprintf("%.*s%s", limit.NameRunes-len(suffix), noteName, suffix)
}

// Memory returns a card's FSRS state within the model's bounds, or none if a part is missing.
func Memory(stability, difficulty float64) recall.Memory {
	return cardData{Stability: stability, Difficulty: difficulty}.memory()
}

// DateAt returns the day on which Anki counts a moment, or no date for an absurd one.
func DateAt(at time.Time, rolloverHour int) scheduler.Date {
	return clock{rolloverHour: rolloverHour}.dateAt(at.Unix())
}
