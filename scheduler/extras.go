package scheduler

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/spacer/spacer/scheduler/internal/search"
)

// Extras are chosen greedily, by what they add to the score for a minute.

// An extra must add this share of a unit's recall. Less is not worth anyone's time.
const leastExtraGain = 0.0005

// An offer is an optional study of a row today.
type offer struct {
	Study
	row   int
	yield float64 // score for a minute
}

// extras returns the valuer of today's studies. The timetable must fit.
func (d *draft) extras() *search.Extras {
	a, days := d.attempt(d.Ceiling(), false, true), make([][]int, len(d.rows))
	for i := range d.rows {
		days[i] = d.daysOf(&d.rows[i])
	}
	return search.NewExtras(a.Problem, a.goals, days, len(d.Timetable.Losses) > 0)
}

func (d *draft) studyToday(r *row) Study {
	s := r.next(d.today, r.sequence, d.calendar)
	s.Unit, s.Cost = r.ID, time.Duration(r.rule.Review)*d.tick
	if s.Learns() {
		s.Cost = time.Duration(r.rule.Learn) * d.tick
	}
	return s
}

// offers returns the optional studies that are worth making today, the best first.
func (d *draft) offers(x *search.Extras) (offers []offer) {
	for i := range d.rows {
		r := &d.rows[i]
		listed := r.seen >= d.today || len(r.pending) > 0 && r.pending[0].Date == d.today
		listed = listed || r.sittingsLeft() > 1 && len(r.pending) == 0
		if listed || r.Task || d.today < d.start || r.studies == 0 && r.Earliest > d.today {
			continue
		}
		s := d.studyToday(r)
		var gain float64
		switch {
		case s.Early:
			gain = x.Early(i, int(d.today))
		case r.Pin == 0: // the user chose the day of a pinned study, so no extra takes its place
			gain = x.Gain(i)
		}
		if gain >= leastExtraGain {
			offers = append(offers, offer{s, i, gain / max(s.Cost, time.Second).Minutes()})
		}
	}
	slices.SortStableFunc(offers, func(a, b offer) int { return cmp.Compare(b.yield, a.yield) })
	return offers
}

// pick returns the best offers that fit some time beside the planned studies, up to a number.
func (d *draft) pick(
	x *search.Extras, offers []offer, planned []Study, available time.Duration, most int,
) (picked []Study) {
	if available <= 0 {
		return nil
	}
	// learned holds the units that have a sitting today, and places how many more studies of each kind fit.
	learned := map[UnitID]bool{}
	places := map[bool]int{true: cmp.Or(d.Settings.MaxNew, math.MaxInt), false: cmp.Or(d.Settings.MaxReviews, math.MaxInt)}
	buried := map[int64]bool{} // the notes that have a card today
	bury := func(u *Unit) {
		if u != nil && u.Apart {
			buried[u.Note] = true
		}
	}
	for _, s := range slices.Concat(planned, d.Log) {
		if s.Date == d.today {
			bury(d.Unit(s.Unit))
			learned[s.Unit] = s.Learns()
			places[s.Learns()]--
		}
	}
	defer x.Release()
	waiting := map[int][]offer{} // by the row that must be learned first
	var take func(o offer)
	take = func(o offer) {
		u := d.rows[o.row].Unit
		if o.Cost > available || len(picked) == most || places[o.Learns()] < 1 || u.Apart && buried[u.Note] {
			return
		}
		leader := d.awaited(o.row, learned)
		if leader >= 0 {
			waiting[leader] = append(waiting[leader], o)
			return
		}
		if !o.Early && !x.Take(o.row) {
			return
		}
		picked, available = append(picked, o.Study), available-o.Cost
		bury(u)
		learned[o.Unit] = o.Learns()
		places[o.Learns()]--
		for _, follower := range waiting[o.row] {
			take(follower)
		}
	}
	for _, o := range offers {
		take(o)
	}
	return picked
}

// awaited returns a row that must be learned before another can be, or -1.
func (d *draft) awaited(i int, learned map[UnitID]bool) int {
	for _, leader := range d.rows[i].rule.After {
		// The order of a list passes over a unit that is left out, but a prerequisite is still needed.
		if r := &d.rows[leader]; r.leftOut && !learned[r.ID] && slices.Contains(d.rows[i].After, r.ID) {
			return leader
		}
	}
	for _, leader := range d.rows[i].leaders {
		if r := &d.rows[leader]; !learned[r.ID] || r.sittingsLeft() > 1 || r.seen == d.today {
			return leader
		}
	}
	return -1
}
