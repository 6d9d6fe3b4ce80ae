package compile

import (
	"cmp"
	"slices"

	"github.com/spacer/spacer/spacing"
)

// A Board is a timetable being worked on. Each unit is on a valid run of its
// own automaton, or lifted, but days may be overfull and links broken.
type Board struct {
	*Model
	Runs    [][]int
	Load    []int64
	Studies Counts
	Room    []int64
	Table   spacing.Table
	Work    int
}

// NewBoard returns an empty board, whose days are cut to a ceiling.
func NewBoard(m *Model, ceiling int64) *Board {
	return &Board{
		Model: m, Runs: make([][]int, len(m.Units)), Load: make([]int64, m.Days+1), Studies: NewCounts(m.Days, 0),
		Room: m.RoomUnder(ceiling),
	}
}

// Count adds a unit's run to the days, or with sign -1 takes it off.
func (b *Board) Count(i int, sign int64) {
	u := &b.Units[i]
	for study, day := range b.Runs[i] {
		b.Load[day] += sign * u.Cost(study)
		b.Studies[u.Kind(study)][day] += sign
	}
}

// Set replaces all the runs.
func (b *Board) Set(runs [][]int) {
	clear(b.Load)
	clear(b.Studies[New])
	clear(b.Studies[Review])
	for i, run := range runs {
		b.Runs[i] = append(b.Runs[i][:0], run...)
		b.Count(i, 1)
	}
}

// Place puts a lifted unit on its cheapest run that starts within the window.
// If there is none it returns false and leaves the unit lifted.
func (b *Board) Place(i int, window spacing.Window, costs spacing.Costs) bool {
	run, found := b.Cheapest(b.Runs[i][:0], i, window, costs)
	if found {
		b.Runs[i] = run
		b.Count(i, 1)
	}
	return found
}

// Cheapest appends to some days a unit's cheapest run that starts within the window, if it has one.
func (b *Board) Cheapest(days []int, i int, window spacing.Window, costs spacing.Costs) (_ []int, found bool) {
	b.Unroll(i, window, costs)
	cost, first := b.Table.Best(spacing.State{}, 0)
	if cost >= spacing.Never {
		return days, false
	}
	return b.Table.Run(days, first), true
}

// Unroll fills the Table with a unit's runs that start within the window, and returns their automaton.
func (b *Board) Unroll(i int, window spacing.Window, costs spacing.Costs) spacing.Automaton {
	a := b.Units[i].Automaton
	if a.Early > 0 {
		// A window that keeps the links keeps them for every sitting.
		linked := b.Between(i).To
		if window.To <= linked {
			a.EarlyBy = min(cmp.Or(a.EarlyBy, linked), linked)
		}
	}
	a.First.From = max(a.First.From, window.From)
	if window.To < a.End {
		a.First.To = min(a.First.To, window.To)
	}
	b.Table.Fill(&a, costs)
	b.Work += b.Table.Work() + 40
	return a
}

// Anywhere returns all the days.
func (b *Board) Anywhere() spacing.Window { return spacing.Window{From: 1, To: b.Days} }

// Between returns the days on which a unit can start without breaking a link.
func (b *Board) Between(i int) spacing.Window {
	w := b.Anywhere()
	for _, l := range b.Units[i].Leaders {
		w.From = max(w.From, b.LearnedOn(b.Links[l].Leader))
	}
	for _, l := range b.Units[i].Followers {
		if run := b.Runs[b.Links[l].Follower]; len(run) > 0 {
			w.To = min(w.To, run[0])
		}
	}
	return w
}

// Broken reports whether a link does not hold. Neither unit may be lifted.
func (b *Board) Broken(l int) bool {
	return b.LearnedOn(b.Links[l].Leader) > b.Runs[b.Links[l].Follower][0]
}

// Peak returns the greatest load among the days that are not fixed.
func (b *Board) Peak() (peak int64) {
	for day, load := range b.Load {
		if !b.Fixed[day] {
			peak = max(peak, load)
		}
	}
	return peak
}

// Snapshot copies the runs into one block of memory.
func (b *Board) Snapshot() [][]int {
	all, runs := slices.Concat(b.Runs...), make([][]int, len(b.Runs))
	for i, run := range b.Runs {
		runs[i], all = all[:len(run):len(run)], all[len(run):]
	}
	b.Work += 4 * len(runs)
	return runs
}

// LearnedOn returns the day of a unit's last sitting, or 0 if it has no run.
func (b *Board) LearnedOn(i int) int {
	if len(b.Runs[i]) == 0 {
		return 0
	}
	return b.Runs[i][b.Units[i].Sittings-1]
}

// Left returns how many more studies of a kind a day can take.
func (b *Board) Left(kind, day int) int64 { return b.Most[kind][day] - b.Studies[kind][day] }

// TooMany reports whether a day has more studies of a kind than it may.
func (b *Board) TooMany(day int) bool { return b.Left(New, day) < 0 || b.Left(Review, day) < 0 }

// Fits reports whether a day has room for one more study of a unit.
func (b *Board) Fits(u *Unit, study, day int) bool {
	return b.Load[day]+u.Cost(study) <= b.Room[day] && b.Left(u.Kind(study), day) > 0
}

// WithSibling reports whether a sibling of a unit has the day that one of its studies wants.
func (b *Board) WithSibling(i, study, day int) bool {
	group := b.Units[i].Siblings
	if group == nil || study == 0 && slices.Contains(group.Pinned, i) {
		return false
	}
	return slices.Contains(group.Taken, day) ||
		slices.ContainsFunc(group.Units, func(k int) bool { return k != i && slices.Contains(b.Runs[k], day) })
}

// Shared returns the first study of a unit's run that is on a sibling's day, or -1.
func (b *Board) Shared(i int, run []int) int {
	for study, day := range run {
		if b.WithSibling(i, study, day) {
			return study
		}
	}
	return -1
}

// Together reports whether any of some runs has a day that a sibling has too.
func (m *Model) Together(runs [][]int) bool {
	b := Board{Model: m, Runs: runs}
	for i, run := range runs {
		if b.Shared(i, run) >= 0 {
			return true
		}
	}
	return false
}
