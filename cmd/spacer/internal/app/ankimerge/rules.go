package ankimerge

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankiconnect"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/recall"
	"github.com/spacer/spacer/scheduler/timetable"
)

// A card's window opens when it has lost the first of these shares of what its preset lets it forget, and closes at
// the second. At Anki's usual aim of 90% that is from 93% to 85%, and about three times as long as its start.
const windowOpens, windowCloses = 0.7, 1.5

// cardGaps returns the gaps of a card's next reviews, if each goes well, and an interval that stands for the first.
// That takes in a day that the user has chosen, so many days after the last review. Stability is rounded to
// a power of √2 and difficulty to one of three, since the solver plans like cards together.
func cardGaps(card ankiconnect.Card, stabilityDays, chosen int) (text string, interval int) {
	const mostGaps, longestDays, usualRetention = 8, 36_500, 0.9
	m := recall.Memory{
		Stability:  math.Exp2(math.Round(2*math.Log2(float64(stabilityDays))) / 2),
		Difficulty: 2.5 + 3*math.Floor(min(cmp.Or(card.Memory.Difficulty, 5)-1, 8)/3),
	}
	model, forgets := card.Rules.Model, 1-min(max(cmp.Or(card.Rules.Retention, usualRetention), 0.7), 0.99)
	if card.Memory.Stability == 0 {
		model, forgets = recall.Model{}, 1-usualRetention // without FSRS, Anki heeds neither
	}
	longest := min(cmp.Or(card.Rules.MaxIntervalDays, longestDays), longestDays)
	daysTo := func(share float64) int { return int(min(math.Ceil(model.Days(m, 1-share*forgets)), longestDays)) }
	var gaps []string
	for from := 0; len(gaps) < mostGaps && from < timetable.MaxDays; {
		from = max(min(daysTo(windowOpens), longest*3/5), 1)
		to := min(max(daysTo(windowCloses), from+1), longest)
		if gaps == nil && chosen > 0 {
			from, to = min(from, chosen), max(to, chosen)
		}
		if gaps == nil {
			interval = int(math.Round(math.Sqrt(float64(from * to))))
		}
		gaps, m = append(gaps, fmt.Sprintf("%d-%d", from, to)), model.Study(m, min(daysTo(1), longest), recall.Good)
	}
	return strings.Join(gaps, ","), interval
}

const (
	timedDays  = 60 // older studies say little of today's pace
	leastTimed = 5  // studies, before their mean is believed
	// heldWeight is how many studies a cost that is in use counts for, so that one slow day does not move the plan.
	heldWeight = 50
)

// A pace is the time that a deck's first studies or reviews took.
type pace struct {
	held, total time.Duration
	studies     int
}

// cost returns the mean, unless that is within a tenth of the cost in use.
func (p pace) cost(anew bool) time.Duration {
	if !anew || p.studies < leastTimed {
		return p.held
	}
	if p.held > 0 {
		p.total, p.studies = p.total+heldWeight*p.held, p.studies+heldWeight
	}
	mean := max((p.total / time.Duration(p.studies)).Round(time.Second), time.Second)
	if (mean - p.held).Abs() < p.held/10 {
		return p.held
	}
	return mean
}

// timeCards gives each deck's cards the time that the user takes over them, repeats on the same day included.
func timeCards(c *scheduler.Course, cards []cardMerge, today scheduler.Date, anew bool) {
	type kind struct {
		deck   string
		review bool
	}
	paces := map[kind]*pace{}
	of := func(deck string, review bool) *pace {
		if paces[kind{deck, review}] == nil {
			paces[kind{deck, review}] = new(pace)
		}
		return paces[kind{deck, review}]
	}
	for _, card := range cards {
		for _, day := range card.days {
			if p := of(card.Deck, day.number > 0); day.date > today.Add(-timedDays) && !day.more {
				p.total, p.studies = p.total+day.took, p.studies+1
			}
		}
	}
	for _, u := range c.Units {
		if u.CardID != 0 && !u.Removed {
			learn, review := of(u.Subject, false), of(u.Subject, true)
			learn.held, review.held = cmp.Or(learn.held, u.Learn), cmp.Or(review.held, u.Review)
		}
	}
	for i, u := range c.Units {
		if u.CardID != 0 && !u.Removed {
			c.Units[i].Learn, c.Units[i].Review = of(u.Subject, false).cost(anew), of(u.Subject, true).cost(anew)
		}
	}
}
