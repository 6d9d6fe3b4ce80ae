package ankiconnect

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankifile"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/recall"
)

// logsAtOnce is how many cards' logs one request asks for. At 130 bytes a row, each may have 250 rows.
const logsAtOnce = 2_000

// A Review is an answer to a card, or a reset. A card in its steps is answered several times in a day.
// Changes of the due date, and previews in a filtered deck, are no study and are left out.
type Review struct {
	ID    ReviewID
	Card  CardID
	Date  scheduler.Date // Anki's day
	Reset bool           // the card was made new again; there is then no grade or time
	Step  bool           // the card was new, or in its learning or relearning steps
	Grade recall.Grade
	Took  time.Duration // which Anki cuts off at the deck's maximum, by default a minute
}

// The types of row in the log.
const (
	logLearn = iota
	logReview
	logRelearn
	logFiltered
	logManual
)

type logEntry struct {
	ID           ReviewID
	Ease         recall.Grade
	Factor, Type int
	Milliseconds int64 `json:"time"`
}

// A row without a factor left the card's schedule alone or wiped it.
func (e logEntry) reset() bool   { return e.Type == logManual && e.Factor == 0 }
func (e logEntry) preview() bool { return e.Type == logFiltered && e.Factor == 0 }

func (e logEntry) setDue() bool { return e.Type == logManual && e.Factor != 0 }

func (e logEntry) study() bool {
	return recall.Again <= e.Ease && e.Ease <= recall.Easy && e.Type < logManual && !e.preview()
}

func (id ReviewID) time() time.Time { return time.UnixMilli(int64(id)) }

// restartOf returns a card's first study after its last reset, or 0 if there is none.
func restartOf(log []logEntry) (restart ReviewID) {
	afterReset := false
	slices.SortFunc(log, func(a, b logEntry) int { return cmp.Compare(a.ID, b.ID) })
	for _, e := range log {
		if e.reset() {
			restart, afterReset = 0, true
		} else if afterReset && e.study() {
			restart, afterReset = e.ID, false
		}
	}
	return restart
}

func (c *Collection) readLog(ctx context.Context, cards []CardID) (map[CardID][]logEntry, error) {
	log := make(map[CardID][]logEntry, len(cards))
	for batch := range slices.Chunk(cards, logsAtOnce) {
		var part map[CardID][]logEntry
		if err := c.client.do(ctx, call{"getReviewsOfCards", params{"cards": batch}, &part}); err != nil {
			return nil, err
		}
		maps.Copy(log, part)
	}
	return log, nil
}

// lastDated returns the last row that Set Due Date has added to each card's log, for those that have one.
func (c *Collection) lastDated(ctx context.Context, cards []CardID) (map[CardID]ReviewID, error) {
	log, err := c.readLog(ctx, cards)
	dated := map[CardID]ReviewID{}
	for id, entries := range log {
		for _, e := range entries {
			if e.setDue() {
				dated[id] = max(dated[id], e.ID)
			}
		}
	}
	return dated, err
}

// reviews returns the studies and resets in the log that have not been seen.
func (c *Collection) reviews(ctx context.Context, rows []row, log map[CardID][]logEntry, seen Seen) ([]Review, error) {
	var reviews []Review
	var lastAnswers []moment
	for _, r := range rows {
		var last ReviewID
		for _, e := range log[r.ID] {
			if e.Ease > 0 {
				last = max(last, e.ID)
			}
			switch {
			case e.ID <= seen.Cards[r.ID].LastReview:
			case e.reset():
				reviews = append(reviews, Review{ID: e.ID, Card: r.ID, Reset: true})
			case e.study():
				reviews = append(reviews, Review{
					ID: e.ID, Card: r.ID, Step: e.Type == logLearn || e.Type == logRelearn,
					Grade: e.Ease, Took: time.Duration(max(e.Milliseconds, 0)) * time.Millisecond,
				})
			}
		}
		if last != 0 {
			lastAnswers = append(lastAnswers, moment{r.ID, last.time()})
		}
	}
	// A search for recent answers goes through less of the log.
	slices.SortFunc(lastAnswers, func(a, b moment) int { return b.at.Compare(a.at) })
	if err := c.narrow(ctx, &c.calendar, "rated", lastAnswers); err != nil {
		return nil, err
	}
	rolloverHour := c.calendar.end().Hour()
	for i := range reviews {
		reviews[i].Date = ankifile.DateAt(reviews[i].ID.time(), rolloverHour)
	}
	slices.SortFunc(reviews, func(a, b Review) int { return cmp.Compare(a.ID, b.ID) })
	return slices.DeleteFunc(reviews, func(r Review) bool { return r.Date == 0 }), nil
}
