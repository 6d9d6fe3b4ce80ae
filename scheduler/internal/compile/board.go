package timetable

import (
	"cmp"
	"slices"

	"github.com/spacer/spacer/spacing"
)

// A board is a timetable being worked on. Each unit is on a valid run of its
// own automaton, or lifted, but days may be overfull and links broken.
type board struct {
	*model
	runs    [][]int
	load    []int64
	studies counts
	room    []int64
	table   spacing.Table
	work    int
}

func newBoard(m *model, ceiling int64) *board {
	return &board{
		model: m, runs: make([][]int, len(m.units)), load: make([]int64, m.days+1), studies: newCounts(m.days, 0),
		room: m.roomUnder(ceiling),
	}
}

// count adds a unit's run to the days, or with sign -1 takes it off.
func (b *board) count(i int, sign int64) {
	u := &b.units[i]
	for study, day := range b.runs[i] {
		b.load[day] += sign * u.cost(study)
		b.studies[u.kind(study)][day] += sign
	}
}

func (b *board) set(runs [][]int) {
	clear(b.load)
	clear(b.studies[fresh])
	clear(b.studies[old])
	for i, run := range runs {
		b.runs[i] = append(b.runs[i][:0], run...)
		b.count(i, 1)
	}
}

// place puts a lifted unit on its cheapest run that starts within the window.
// If there is none it returns false and leaves the unit lifted.
func (b *board) place(i int, window spacing.Window, costs spacing.Costs) bool {
	a := b.units[i].Automaton
	if a.Early > 0 {
		// A window that keeps the links keeps them for every sitting.
		linked := b.between(i).To
		if window.To <= linked {
			a.EarlyBy = min(cmp.Or(a.EarlyBy, linked), linked)
		}
	}
	a.First.From = max(a.First.From, window.From)
	if window.To < a.End {
		a.First.To = min(a.First.To, window.To)
	}
	b.table.Fill(&a, costs)
	b.work += b.table.Work() + 40
	cost, first := b.table.Best(spacing.State{}, 0)
	if cost >= never {
		return false
	}
	b.runs[i] = b.table.Run(b.runs[i][:0], first)
	b.count(i, 1)
	return true
}

func (b *board) anywhere() spacing.Window { return spacing.Window{From: 1, To: b.days} }

// between returns the days on which a unit can start without breaking a link.
func (b *board) between(i int) spacing.Window {
	w := b.anywhere()
	for _, l := range b.units[i].leaders {
		w.From = max(w.From, b.learnedOn(b.links[l].leader))
	}
	for _, l := range b.units[i].followers {
		if run := b.runs[b.links[l].follower]; len(run) > 0 {
			w.To = min(w.To, run[0])
		}
	}
	return w
}

func (b *board) broken(l int) bool {
	return b.learnedOn(b.links[l].leader) > b.runs[b.links[l].follower][0]
}

func (b *board) peak() (peak int64) {
	for day, load := range b.load {
		if !b.fixed[day] {
			peak = max(peak, load)
		}
	}
	return peak
}

// snapshot copies the runs into one block of memory.
func (b *board) snapshot() [][]int {
	all, runs := slices.Concat(b.runs...), make([][]int, len(b.runs))
	for i, run := range b.runs {
		runs[i], all = all[:len(run):len(run)], all[len(run):]
	}
	b.work += 4 * len(runs)
	return runs
}

// valid reports whether no day is overfull and no link broken. No unit may be lifted.
func (b *board) valid() bool {
	for day, load := range b.load {
		if load > b.room[day] || b.tooMany(day) {
			return false
		}
	}
	for l := range b.links {
		if b.broken(l) {
			return false
		}
	}
	return true
}

// learnedOn returns the day of a unit's last sitting, or 0 if it has no run.
func (b *board) learnedOn(i int) int {
	if len(b.runs[i]) == 0 {
		return 0
	}
	return b.runs[i][b.units[i].sittings-1]
}

// left returns how many more studies of a kind a day can take.
func (b *board) left(kind, day int) int64 { return b.most[kind][day] - b.studies[kind][day] }

func (b *board) tooMany(day int) bool { return b.left(fresh, day) < 0 || b.left(old, day) < 0 }
