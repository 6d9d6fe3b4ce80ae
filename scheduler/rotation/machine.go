package rotation

import (
	"encoding/binary"
	"math/rand/v2"

	"github.com/spacer/spacer/spacing"
)

// A machine fills the slots from the first, on the product of the automata of the tracks and their groups.
type machine struct {
	*model
	*spacing.Product
	now        point
	extended   bool // it goes on past the length
	cut        int  // the slots up to the length, or 0 until that is reached
	cutAt      point
	path       []step
	preference []preference
	hurry      float64 // scales every leeway
	reserve    int     // slots
	random     *rand.Rand
	work       int
	byHour     map[int][]int // the tracks that started in each hour
	plan       *periodicPlan // or nil

	// Set by examine for the current state.
	domain domain
	urgent []int // a track's due, brought forward for its groups' other tracks
	tight  int   // the next slot must go to a track that is due by this one
	snug   point // tracks that are due by this leave less than the reserve
	demand []int
	shortlist
}

type step struct {
	track      int    // or Empty
	trace      uint64 // a hash of the path
	preference preference
	// The choices from the state after it: the first, and the others once they are needed.
	first   int
	options []option
}

func newMachine(m *model, extended bool, seed, lane uint64) *machine {
	x := &machine{
		model: m, extended: extended, random: rand.New(rand.NewPCG(seed, lane)), hurry: 1, reserve: min(len(m.tracks)/8, 4),
		urgent: make([]int, len(m.tracks)),
	}
	x.Product = spacing.NewProduct(m.members)
	x.path, x.byHour = append(x.path, step{}), map[int][]int{}
	for k := 0; m.onAir() && k < len(m.history); k++ {
		hour := m.hourOf(m.historyAt[k])
		x.byHour[hour] = append(x.byHour[hour], m.history[k].Track)
	}
	x.firstPreferences()
	return x
}

func (x *machine) depth() int { return len(x.path) - 1 }

// left returns how far the list is sure to go on, on a scale.
func (x *machine) left(scale int) int {
	if x.cut == 0 {
		left := x.atLeast(x.length-x.now[x.lengthScale], x.lengthScale, scale)
		if x.extended {
			left += x.beyond[scale]
		}
		return left
	}
	if !x.extended {
		return 0
	}
	return max(0, x.cutAt[scale]+x.beyond[scale]-x.now[scale])
}

func (x *machine) Accepts() bool {
	if x.cut == 0 || x.left(inSlots)+x.left(inSeconds) > 0 {
		return false
	}
	for i, t := range x.tracks {
		if x.due(i) < x.now[t.scale] {
			return false
		}
	}
	return true
}

// phase is the place in the clock, which starts again with the next day's list.
func (x *machine) phase() int { return (x.depth() - x.cut) % max(len(x.clock), 1) }

func (x *machine) Advance(choice int) (moved, more bool) {
	top := &x.path[x.depth()]
	if choice == 0 {
		// The first choice nearly always stands, so the others are not ranked yet.
		top.options, top.first = nil, none
		if !x.examine() {
			return false, false
		}
		first := x.best()
		top.first = first
		if first != none {
			x.play(first)
		}
		return first != none, true
	}
	if choice == 1 {
		top.options = x.ranked(top.first)
	}
	if choice > len(top.options) {
		return false, false
	}
	x.play(top.options[choice-1].track)
	return true, true
}

// none is no choice at all, not even that of an empty slot.
const none = Empty - 1

func (x *machine) play(i int) {
	s, size := step{track: i, trace: (x.path[x.depth()].trace + uint64(i+2)) * 0x9e3779b97f4a7c15}, point{1, 0}
	if i != Empty {
		t, at := &x.tracks[i], x.aligned(x.now)
		x.list(i)
		x.Occur(i, at[t.scale])
		for _, g := range t.groups {
			x.Occur(len(x.tracks)+g, at[x.groups[g].scale])
		}
		s.preference, size = x.preference[i], t.size
		x.preference[i] = x.next(x.preference[i], t)
	}
	if x.onAir() {
		hour := x.hourOf(x.now[inSeconds])
		x.byHour[hour] = append(x.byHour[hour], i)
	}
	x.path = append(x.path, s)
	x.now = point{x.now[inSlots] + 1, x.now[inSeconds] + size[inSeconds]}
	if x.cut == 0 && x.now[x.lengthScale] >= x.length {
		x.cut, x.cutAt = x.depth(), x.now
	}
}

func (x *machine) Retreat() {
	if x.cut == x.depth() {
		x.cut = 0
	}
	s := x.path[x.depth()]
	x.path = x.path[:x.depth()]
	x.now[inSlots]--
	if s.track == Empty {
		return
	}
	t := &x.tracks[s.track]
	x.list(s.track)
	x.preference[s.track] = s.preference
	for range 1 + len(t.groups) {
		x.Undo()
	}
	x.now[inSeconds] -= t.size[inSeconds]
	if x.onAir() {
		hour := x.hourOf(x.now[inSeconds])
		x.byHour[hour] = x.byHour[hour][:len(x.byHour[hour])-1]
	}
}

func (x *machine) Key(key []byte) []byte {
	for _, n := range [...]int{x.phase(), min(x.cut, 1), x.left(inSlots), x.left(inSeconds)} {
		key = binary.AppendVarint(key, int64(n))
	}
	if x.onAir() {
		key = binary.AppendVarint(binary.AppendVarint(key, int64(x.now[inSeconds])), int64(x.domainNow().position))
	}
	if len(x.Shifting)+len(x.Hourly) > 0 {
		// The future then depends on all the last day's plays.
		key = binary.AppendUvarint(key, x.path[x.depth()].trace)
	}
	x.work += 12 * len(x.tracks)
	return x.AppendKey(key, x.now[:]...)
}

// release is when a track may play next, and freed when a group may. due is when a track must.
func (x *machine) release(track int) int { return x.Window(track).From }
func (x *machine) freed(artist int) int  { return x.Window(len(x.tracks) + artist).From }

func (x *machine) due(track int) int {
	if due := x.Window(track).To; due < x.tracks[track].leaves {
		return due
	}
	return never
}
