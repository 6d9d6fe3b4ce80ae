package scheduler

import (
	"cmp"
	"slices"
	"time"

	"github.com/spacer/spacer/scheduler/internal/search"
)

// A numbering gives each unit its rank in a day's list, and the next free one to a unit that has none.
type numbering struct {
	ranks map[UnitID]int
	last  int
}

func (c *Course) numbering(date Date) *numbering {
	n := &numbering{ranks: map[UnitID]int{}}
	if c.Timetable.Listed != date {
		n.last = rankExtra
	}
	for _, studies := range [][]Study{c.Timetable.Extras, c.Timetable.Studies, c.Log} {
		for _, s := range studies {
			if s.Date == date {
				n.ranks[s.Unit], n.last = s.Rank, max(n.last, s.Rank)
			}
		}
	}
	return n
}

func (n *numbering) of(id UnitID) int {
	if _, known := n.ranks[id]; !known {
		n.last++
		n.ranks[id] = n.last
	}
	return n.ranks[id]
}

// spareNumbers is how many more extras are numbered than the day has room for,
// so that [Course.Within] can offer them by numbers that hold all day.
const spareNumbers = 30

// list numbers today's studies and finds the extras. Units keep the numbers that they were given earlier today.
func (d *draft) list(numbers *numbering) {
	t := &d.Timetable
	if t.Listed != d.today {
		numbers = &numbering{ranks: map[UnitID]int{}}
		d.numberLog(numbers)
	}
	x := d.extras()
	planned := d.plannedByYield(x)
	listed := map[UnitID]bool{}
	for _, s := range planned {
		numbers.of(s.Unit)
		listed[s.Unit] = true
	}
	for k, s := range t.Studies {
		if s.Date == d.today {
			t.Studies[k].Rank = numbers.of(s.Unit)
		}
	}
	offers, room := d.offers(x), d.UsualBudget(d.today)-d.loadToday()
	t.Listed, t.Extras = d.today, nil
	add := func(s Study, status Status) {
		if !listed[s.Unit] {
			s.Status, s.Rank, listed[s.Unit] = status, numbers.of(s.Unit), true
			t.Extras = append(t.Extras, s)
		}
	}
	extras := d.pick(x, offers, planned, room, len(offers))
	for _, s := range extras {
		add(s, Extra)
	}
	for _, s := range d.pick(x, offers, planned, MaxLength, len(extras)+spareNumbers) {
		add(s, Spare)
	}
	// A study that has left the list keeps its number, so that no other is logged in its place.
	for i := range d.rows {
		r := &d.rows[i]
		if _, numbered := numbers.ranks[r.ID]; numbered && r.seen < d.today {
			add(d.studyToday(r), Spare)
		}
	}
	slices.SortFunc(t.Extras, ListOrder)
}

func (d *draft) numberLog(numbers *numbering) {
	var done []*Study
	for k, s := range d.Log {
		if s.Date == d.today {
			done = append(done, &d.Log[k])
		}
	}
	slices.SortFunc(done, func(a, b *Study) int { return ListOrder(*a, *b) })
	for _, s := range done {
		s.Rank = numbers.of(s.Unit)
	}
}

// plannedByYield returns today's planned studies, the most recall for a minute first, each behind its prerequisites.
func (d *draft) plannedByYield(x *search.Extras) (studies []Study) {
	yields := map[int]float64{}
	var today []int
	for i := range slices.Backward(d.rows) {
		r := &d.rows[i]
		if len(r.pending) == 0 || r.pending[0].Date != d.today {
			continue
		}
		today = append(today, i)
		yields[i] = max(yields[i], x.Planned(i)/max(r.pending[0].Cost, time.Second).Minutes())
		// A prerequisite is as urgent as what waits for it.
		for _, leader := range r.rule.After {
			yields[leader] = max(yields[leader], yields[i])
		}
	}
	slices.SortFunc(today, func(i, j int) int { return cmp.Or(cmp.Compare(yields[j], yields[i]), i-j) })
	for _, i := range today {
		studies = append(studies, d.rows[i].pending[0])
	}
	return studies
}

func (d *draft) loadToday() time.Duration {
	load := d.plannedToday()
	for _, s := range d.Log {
		if s.Date == d.today {
			load += d.Settings.Counted(s.Cost)
		}
	}
	return load
}

// UsualBudget returns a day's budget without the reserve, which is what extras fill.
func (c *Course) UsualBudget(date Date) time.Duration {
	if amount, own := c.Settings.Budget(date); own {
		return amount
	}
	return c.Timetable.Peak
}

// Within returns the best that can still be done today in some time, more or less
// than was planned: planned studies in the order of the list, and then extras.
// An extra that has no number in the list has the Rank 0. The timetable must fit.
func (c *Course) Within(today Date, available time.Duration) (planned, extras []Study, err error) {
	d, _, err := c.Clone().open(today)
	if err != nil || c.Timetable.Made == 0 {
		return nil, nil, err
	}
	var list []int
	for i, r := range d.rows {
		if len(r.pending) > 0 && r.pending[0].Date == today {
			list = append(list, i)
		}
	}
	slices.SortFunc(list, func(i, j int) int { return ListOrder(d.rows[i].pending[0], d.rows[j].pending[0]) })
	passed := map[int]bool{}
	for _, i := range list {
		s := d.rows[i].pending[0]
		passed[i] = s.Cost > available || slices.ContainsFunc(d.rows[i].rule.After, func(leader int) bool {
			return passed[leader]
		})
		if !passed[i] {
			planned, available = append(planned, s), available-s.Cost
		}
	}
	x := d.extras()
	offers, numbers := d.offers(x), c.numbering(today)
	extras = d.pick(x, offers, planned, available, len(offers))
	for k, s := range extras {
		extras[k].Status, extras[k].Rank = Extra, numbers.ranks[s.Unit]
	}
	return planned, extras, nil
}
