package ankifile

import (
	"cmp"
	"encoding/json"
	"math"

	"github.com/spacer/spacer/cmd/spacer/internal/reading"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/recall"
)

const (
	// mostDays is Anki's longest interval.
	mostDays    = 36_500
	mostStudies = 1_000_000
	// The bounds of FSRS.
	leastStability                  = 0.001
	leastDifficulty, mostDifficulty = 1, 10
)

// A schedule is a card's row, in Anki's terms.
type schedule struct {
	started   bool // its type is not new
	suspended bool
	due       int64 // days since the collection was made, or Unix seconds during learning steps
	interval  int64 // days, or seconds if negative
	reps      int64
	modified  int64  // Unix seconds
	data      string // a cardData as JSON
}

// cardData is what newer versions keep beside a card's columns.
type cardData struct {
	LastReview int64   `json:"lrt"` // Unix seconds
	Stability  float64 `json:"s"`
	Difficulty float64 `json:"d"`
	Decay      float64 `json:"decay"`
}

// answers sums up a card's real reviews in the log, since it was last reset.
type answers struct {
	last  int64 // Unix seconds
	count int64
	reset bool
}

// progress is how far a card has got. A new card has no studies.
type progress struct {
	last, due             scheduler.Date
	intervalDays, studies int
	memory                recall.Memory
	decay                 float64
	suspended             bool
}

// answered is false also for a card that only Set Due Date has made a review card.
// A reset may keep the count of repetitions, so after one only the log can tell.
func (s schedule) answered(log answers) bool {
	return s.started && (log.count > 0 || s.reps > 0 && !log.reset)
}

// progress falls back on ever weaker evidence of the last review, since a
// package may come without its log. With none, the card counts as new.
func (s schedule) progress(c clock, log answers) progress {
	if !s.answered(log) {
		return progress{suspended: s.suspended}
	}
	var data cardData
	_ = json.Unmarshal([]byte(s.data), &data) // as in Anki, what cannot be read is absent
	p := progress{
		intervalDays: int(min(max(s.interval, 1), mostDays)),
		studies:      int(min(cmp.Or(log.count, s.reps), mostStudies)),
		memory:       Memory(data.Stability, data.Difficulty),
		decay:        min(max(data.Decay, 0), 1),
		suspended:    s.suspended,
		due:          c.dateAt(s.due),
	}
	modified := c.dateAt(s.modified)
	estimate := p.due
	if c.created != 0 && -mostDays < s.due && s.due < 2*mostDays {
		p.due = c.created.Add(int(s.due))
		estimate = p.due.Add(-p.intervalDays)
	}
	if modified != 0 && modified < estimate {
		estimate = modified // a review would have changed the card
	}
	p.last = cmp.Or(c.dateAt(log.last), c.dateAt(data.LastReview), estimate, modified)
	if p.last == 0 {
		return progress{suspended: s.suspended}
	}
	p.due = cmp.Or(p.due, p.last.Add(p.intervalDays))
	if p.memory.Stability > 0 {
		// An interval may be from before FSRS was turned on, or from Set Due Date.
		p.intervalDays = max(int(math.Round(p.memory.Stability)), 1)
		p.due = p.last.Add(p.intervalDays)
	}
	return p
}

// Memory returns a card's FSRS state within the model's bounds, or none if a part is missing.
func Memory(stability, difficulty float64) recall.Memory {
	if stability <= 0 || difficulty <= 0 {
		return recall.Memory{}
	}
	return recall.Memory{
		Stability:  min(max(stability, leastStability), mostDays),
		Difficulty: min(max(difficulty, leastDifficulty), mostDifficulty),
	}
}

// outranks reports whether p is due before other. A suspended card is never due.
func (p progress) outranks(other progress) bool {
	switch {
	case p.studies == 0 || other.studies == 0:
		return p.studies > 0
	case p.suspended != other.suspended:
		return other.suspended
	}
	return p.due < other.due
}

// onto returns the topic with this progress.
func (p progress) onto(t reading.Topic) reading.Topic {
	t.Resume, t.Memory = scheduler.Resume{Last: p.last, IntervalDays: p.intervalDays, Studies: p.studies}, p.memory
	t.Decay = p.decay
	return t
}
