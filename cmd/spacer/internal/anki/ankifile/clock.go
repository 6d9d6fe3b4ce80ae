package ankifile

import (
	"encoding/json"
	"time"

	"github.com/spacer/spacer/scheduler"
)

const (
	// A due value from firstTimestamp (2001) on is in seconds; a smaller one is in days.
	firstTimestamp = 1_000_000_000
	lastTimestamp  = 32_000_000_000 // 2984
	// DefaultRollover is the hour at which Anki begins a day, unless the user chose another.
	// An exported deck does not carry the user's; a whole collection does.
	DefaultRollover = 4
	// mostOffset is the bound that Anki puts on the minutes between a zone and UTC.
	mostOffset = 23 * 60
)

// A clock turns times into days as a collection counts them. Like Anki, it goes by the computer's zone.
type clock struct {
	created      scheduler.Date // from which due dates count
	rolloverHour int            // at which a day begins
}

// timeSettings are the keys of a collection's configuration that bear on its days.
type timeSettings struct {
	SchedulerVersion int  `json:"schedVer"`
	Rollover         *int `json:"rollover"`
	CreationOffset   *int `json:"creationOffset"` // minutes west of UTC
}

// newClock takes the time at which the collection was made, and its configuration as JSON.
func newClock(createdSeconds int64, config string) clock {
	var settings timeSettings
	_ = json.Unmarshal([]byte(config), &settings) // as in Anki, what cannot be read has its default
	created, c := time.Unix(createdSeconds, 0), clock{rolloverHour: DefaultRollover}
	if settings.CreationOffset != nil {
		west := min(max(*settings.CreationOffset, -mostOffset), mostOffset)
		created = created.In(time.FixedZone("", -60*west))
	}
	if plausible(createdSeconds) {
		c.created = scheduler.DateOf(created)
	}
	switch {
	case settings.Rollover != nil:
		c.rolloverHour = (*settings.Rollover%24 + 24) % 24
	case settings.SchedulerVersion < 2 && c.created != 0:
		// The first scheduler kept the hour in the time of creation.
		c.rolloverHour = created.Hour()
	}
	return c
}

func plausible(seconds int64) bool { return firstTimestamp <= seconds && seconds <= lastTimestamp }

func (c clock) dateAt(seconds int64) scheduler.Date {
	return DateAt(time.Unix(seconds, 0), c.rolloverHour)
}

// DateAt returns the day on which Anki counts a moment in the computer's zone, or no date for an absurd one.
func DateAt(at time.Time, rolloverHour int) scheduler.Date {
	if !plausible(at.Unix()) {
		return 0
	}
	at = at.Local()
	if at.Hour() < rolloverHour {
		return scheduler.DateOf(at).Add(-1)
	}
	return scheduler.DateOf(at)
}
