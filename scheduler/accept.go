package scheduler

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/spacer/spacer/scheduler/internal/compile"
)

// accept makes days the course's timetable, checks it, and lists today. If lossy, it records what the days give up.
func (d *draft) accept(days [][]int, lossy bool) error {
	t, numbers := &d.Timetable, d.numbering(d.today)
	t.Studies, t.Losses = nil, nil
	if !d.rolling {
		t.Horizon = 0
	}
	d.startCardsInOrder(days)
	for i := range d.rows {
		r := &d.rows[i]
		end := d.Settings.End(*r.Unit)
		if r.PlannedOn == 0 || r.PlannedEnd != end {
			r.PlannedOn, r.PlannedEnd = d.today, end
		}
		r.Sittings = r.parts
		r.pending = d.studies(r, days[i])
		t.Studies = append(t.Studies, r.pending...)
		if !lossy {
			continue
		}
		if len(days[i]) == 0 || r.pending[0].Date != r.Pin {
			r.Pin = 0
		}
		loss := d.loss(r, days[i])
		if loss != (Loss{Unit: r.ID}) {
			t.Losses = append(t.Losses, loss)
		}
	}
	t.Accepted = t.Accepted && len(t.Losses) > 0
	found, err := d.Check(d.today)
	if err != nil {
		return err
	}
	if len(found) > 0 {
		return fmt.Errorf("internal error: the checker refused the timetable: %+v", found[0])
	}
	d.passOver()
	d.list(numbers)
	return nil
}

// startCardsInOrder has new cards start as they are listed, and another program's stay so. Cards with the same rule
// can swap their days, which is far cheaper than having the solver keep a chain of thousands.
func (d *draft) startCardsInOrder(days [][]int) {
	type kind struct {
		subject, gaps         string
		learn, review, least  int
		earliest, latest, end int
		weight                float64
		mayWait               bool
	}
	alike := map[kind][]int{}
	for i, r := range d.rows {
		u := r.rule
		if len(u.After) > 0 {
			return
		}
		if (r.CardID != 0 || r.Card && len(r.pending) == 0) && !r.begun() && r.Pin == 0 &&
			r.parts == 1 && !r.Task && len(r.Exams) == 0 {
			k := kind{r.Subject, r.Gaps, u.Learn, u.Review, u.MinReviews, u.Earliest, u.Latest, u.Deadline, r.Weight, r.mayWait}
			alike[k] = append(alike[k], i)
		}
	}
	b := &compile.Board{Model: &compile.Model{Units: make([]compile.Unit, len(days))}, Runs: days}
	for _, group := range d.siblings() {
		for _, i := range group.Units {
			b.Units[i].Siblings = group
		}
	}
	kinds := slices.SortedFunc(maps.Values(alike), slices.Compare)
	// One swap may clear the way for another.
	for swapped := true; swapped; {
		swapped = false
		for _, rows := range kinds {
			swapped = sortRuns(b, rows) || swapped
		}
	}
}

// sortRuns gives each row in turn the earliest run that is left and suits its siblings. It reports any change.
func sortRuns(b *compile.Board, rows []int) (swapped bool) {
	start := func(i int) int {
		if len(b.Runs[i]) == 0 {
			return math.MaxInt
		}
		return b.Runs[i][0]
	}
	// The rows that have yet to be served, by the start of the run that each holds.
	holders := slices.SortedStableFunc(slices.Values(rows), func(i, j int) int { return cmp.Compare(start(i), start(j)) })
	places := make(map[int]int, len(rows))
	for k, i := range holders {
		places[i] = k
	}
	const served = -1
	first := 0
	for _, i := range rows {
		for holders[first] == served {
			first++
		}
		for k := first; k < places[i]; k++ {
			other := holders[k]
			if other == served {
				continue
			}
			if start(other) == start(i) {
				break
			}
			b.Runs[i], b.Runs[other] = b.Runs[other], b.Runs[i]
			if b.Shared(i, b.Runs[i]) < 0 && b.Shared(other, b.Runs[other]) < 0 {
				holders[places[i]], places[other], places[i], swapped = other, places[i], k, true
				break
			}
			b.Runs[i], b.Runs[other] = b.Runs[other], b.Runs[i]
		}
		holders[places[i]] = served
	}
	return swapped
}

func (d *draft) loss(r *row, days []int) Loss {
	loss := Loss{Unit: r.ID}
	if len(days) == 0 && !r.rule.Resumed {
		loss.Whole = !r.mayWait
		return loss
	}
	for k, s := range r.pending {
		// A window that closed before today was lost to time, and not given up.
		if s.Status == Late && (k > 0 || r.rule.Latest >= 1) {
			loss.Late++
		}
	}
	rule := r.rule
	rule.Latest = max(rule.Latest, 1)
	loss.Reviews = rule.Owed(days, d.days)
	return loss
}

func (d *draft) studies(r *row, days []int) []Study {
	studies, closes := make([]Study, len(days)), r.rule.Latest
	for k, day := range days {
		s := Study{Unit: r.ID, Date: d.date(day), Number: r.number(k), Status: Planned, Rank: rankReview}
		s.Cost = time.Duration(r.rule.Cost(k)) * d.tick
		if s.Learns() {
			s.Rank = rankLearn
			by := d.day(cmp.Or(d.Settings.LearnedBy(*r.Unit, d.today), r.end))
			if k == 0 && !r.begun() {
				closes = by
			}
			closes = min(closes, by)
		}
		if day > closes {
			s.Status = Late
		}
		studies[k] = s
		if k < len(r.rule.Gaps) {
			closes = day + r.rule.Gaps[k].Max()
		}
	}
	return studies
}
