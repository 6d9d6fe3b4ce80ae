package rotation

import (
	"fmt"
	"slices"

	"github.com/spacer/spacer/spacing"
)

// A point is a place in a playlist on both its scales: slots from 0, and seconds.
type point [2]int

const (
	inSlots = iota
	inSeconds
)

// never is a deadline that does not come, and its negative a play that never was.
const never = 1 << 50

func scale(timed bool) int {
	if timed {
		return inSeconds
	}
	return inSlots
}

// A model is a valid Problem with its categories and artists numbered.
type model struct {
	tracks     []track
	categories []category
	clock      []int
	groups     []group
	Calendar
	perDay      int // 1 or more
	allowEmpty  bool
	end         int // in seconds, which no play may pass; or never
	hourClocks  [7][24][]int
	circle      []int // the tracks in an order that the seed alone decides
	history     []Play
	historyAt   []int     // in seconds
	onward      []int     // the slots past the length, as the last search left them
	absences    [][]int32 // by track and day, or nil
	length      int
	lengthScale int
	timed       bool
	beyond      point // how far past the length to plan
	// The shortest and the longest track.
	least, most point
	ease        float64 // from 0 to 1: how far the spare slots let tracks play before they must
	start       state
	members     []spacing.Member // the tracks, and then the groups
}

type track struct {
	*category
	size   point
	groups []int
	leaves int // from this slot on it cannot fall due
}

// A group is the tracks of one artist or one song, which keep a gap among them.
type group struct {
	tracks     []int
	gap, scale int
	song       bool
}

type category struct {
	shifting, hourly bool
	name             string
	number, tracks   int
	scale, min, max  int     // max is never if there is none
	leeway           float64 // the most by which a track plays before it must, for variety
	period           float64 // slots from a play to the next, at its fair share
}

// A state is when each track and group may play again, and when each track must.
type state struct {
	release, due, freed []int
}

func compile(p Problem) *model {
	m := &model{
		Calendar: p.Calendar, perDay: max(p.PerDay, 1), allowEmpty: p.AllowEmpty, end: never,
		lengthScale: scale(p.Length.Timed), timed: p.Timed(), least: point{1, never}, most: point{1, 1},
	}
	m.length = p.Length.N*m.perDay - p.EndWithin
	if p.EndWithin > 0 {
		m.end = p.Length.N
	}
	categories := m.addCategories(p)
	for _, given := range p.Tracks {
		t := track{category: &m.categories[categories[given.Category]], size: point{1, max(given.Seconds, 1)}}
		t.leaves = never
		t.tracks++
		if t.max != never {
			m.beyond[t.scale] = max(m.beyond[t.scale], t.max)
		}
		m.least[inSeconds] = min(m.least[inSeconds], t.size[inSeconds])
		m.most[inSeconds] = max(m.most[inSeconds], t.size[inSeconds])
		m.tracks = append(m.tracks, t)
	}
	m.beyond = point{min(m.beyond[inSlots], MaxSlots/4), min(m.beyond[inSeconds], m.least[inSeconds]*MaxSlots/4)}
	numbered := func(names []string) (numbers []int) {
		for _, name := range names {
			numbers = append(numbers, categories[name])
		}
		return numbers
	}
	m.clock = numbered(p.Clock)
	for _, clock := range p.Clocks {
		for hour := range 7 * 24 {
			if clock.Hours[hour/24][hour%24] {
				m.hourClocks[hour/24][hour%24] = numbered(clock.Categories)
			}
		}
	}
	m.carryOn(p, m.addGroups(p))
	m.share()
	m.listMembers()
	m.countAbsences()
	return m
}

func (m *model) addCategories(p Problem) (numbers map[string]int) {
	numbers = map[string]int{}
	for _, t := range p.Tracks {
		if _, known := numbers[t.Category]; known {
			continue
		}
		gap := p.Gap(t.Category)
		c := category{
			name: t.Category, number: len(m.categories), scale: scale(gap.Timed), max: never,
			min: min(gap.Min()*m.perDay, spacing.MaxGap-1), shifting: slices.Contains(p.Shifting, t.Category),
			hourly: slices.Contains(p.Hourly, t.Category),
		}
		if gap.Max() < spacing.MaxGap {
			// A rota's gap runs from the first slot of one day to the last of another.
			c.max = min((gap.Max()+1)*m.perDay-1, spacing.MaxGap-1)
		}
		numbers[t.Category], m.categories = c.number, append(m.categories, c)
	}
	return numbers
}

// addGroups returns a function that gives the groups of any track, in the library or not.
func (m *model) addGroups(p Problem) func(Track) []int {
	type key struct {
		name string
		song bool
	}
	keysOf := func(t Track) (keys []key) {
		if slices.Contains(p.AnyArtist, t.Category) {
			return nil
		}
		for _, artist := range t.Artists {
			if p.ArtistGap.N > 0 && !slices.Contains(keys, key{name: artist}) {
				keys = append(keys, key{name: artist})
			}
		}
		if p.TitleGap.N > 0 && t.Song != "" {
			keys = append(keys, key{t.Song, true})
		}
		return keys
	}
	numbers := map[key]int{}
	for i, t := range p.Tracks {
		for _, k := range keysOf(t) {
			if _, known := numbers[k]; !known {
				gap := p.ArtistGap
				if k.song {
					gap = p.TitleGap
				}
				g := group{gap: min(gap.N*m.perDay, spacing.MaxGap), scale: scale(gap.Timed), song: k.song}
				numbers[k], m.groups = len(m.groups), append(m.groups, g)
			}
			g := &m.groups[numbers[k]]
			m.tracks[i].groups, g.tracks = append(m.tracks[i].groups, numbers[k]), append(g.tracks, i)
		}
	}
	return func(t Track) (groups []int) {
		for _, k := range keysOf(t) {
			if g, known := numbers[k]; known {
				groups = append(groups, g)
			}
		}
		return groups
	}
}

// aligned returns the point from which gaps count: in a rota, the first slot of the day.
func (m *model) aligned(at point) point {
	at[inSlots] -= (at[inSlots]%m.perDay + m.perDay) % m.perDay
	return at
}

// carryOn sets the state in which what was played leaves the tracks.
func (m *model) carryOn(p Problem, groupsOf func(Track) []int) {
	s := state{
		release: slices.Repeat([]int{-never}, len(m.tracks)), due: make([]int, len(m.tracks)),
		freed: slices.Repeat([]int{-never}, len(m.groups)),
	}
	starts := make([]point, len(p.Played)+1)
	m.history, m.historyAt = p.Played, make([]int, len(p.Played))
	for k, play := range slices.Backward(p.Played) {
		starts[k] = point{k - len(p.Played), starts[k+1][inSeconds] - p.track(play).Seconds}
		if m.onAir() && !play.At.IsZero() {
			first, last := m.since(play.At)
			if starts[k][inSeconds] = last; last > starts[k+1][inSeconds] {
				starts[k][inSeconds] = min(first, starts[k+1][inSeconds])
			}
		}
		m.historyAt[k] = starts[k][inSeconds]
	}
	afresh := func(i int, from point) {
		t := m.tracks[i]
		s.due[i] = never
		if t.max != never {
			s.due[i] = from[t.scale] + t.max - (1-t.scale)*m.perDay
		}
	}
	for i := range m.tracks {
		afresh(i, starts[0])
	}
	for k, play := range p.Played {
		at := m.aligned(starts[k])
		if i := play.Track; i >= 0 && !play.Empty {
			t := m.tracks[i]
			s.release[i] = at[t.scale] + t.min
			if t.max != never {
				s.due[i] = at[t.scale] + t.max
			}
		}
		for _, g := range groupsOf(p.track(play)) {
			s.freed[g] = at[m.groups[g].scale] + m.groups[g].gap
		}
	}
	for _, term := range p.Terms {
		i, due := term.Track, s.due[term.Track]
		afresh(i, point{term.First * m.perDay})
		s.due[i], m.tracks[i].leaves = max(s.due[i], due), (term.Last+1)*m.perDay
	}
	for i, due := range s.due {
		if due < 0 {
			afresh(i, point{})
		}
	}
	m.start = s
}

// perSlot returns the mean length of a slot on a scale.
func (m *model) perSlot(scale int) float64 {
	sum := 0
	for _, t := range m.tracks {
		sum += t.size[scale]
	}
	return float64(sum) / float64(len(m.tracks))
}

// share gives every track the plays that its maximum demands, and the same part
// of the spare slots as far as its minimum allows.
func (m *model) share() {
	size := [2]float64{1, m.perSlot(inSeconds)}
	rate := func(c category, extra float64) float64 {
		return min(size[c.scale]/(float64(c.max)-0.7*c.leeway)+extra, size[c.scale]/float64(c.min))
	}
	// Playing early uses up slots, and may have a sixth of the spare ones.
	leeway := func(c category) float64 { return min(0.6*float64(c.max-c.min), 0.25*float64(c.max)) }
	spare, waste := 1.0, 1e-9
	for _, c := range m.categories {
		demand := float64(c.tracks) * rate(c, 0)
		spare, waste = spare-demand, waste+demand*0.6*leeway(c)/float64(c.max)
	}
	m.ease = min(max(spare/6/waste, 0), 1)
	for i, c := range m.categories {
		if c.max != never {
			m.categories[i].leeway = m.ease * leeway(c)
		}
	}
	low, high := 0.0, 1.0
	for range 50 {
		sum, middle := 0.0, (low+high)/2
		for _, c := range m.categories {
			sum += float64(c.tracks) * rate(c, middle)
		}
		if sum < 1 {
			low = middle
		} else {
			high = middle
		}
	}
	for i, c := range m.categories {
		m.categories[i].period = 1 / max(rate(c, high), 1e-9)
		slots := m.clockSlots(i, 0, len(m.clock))
		if len(m.clock) > 0 && slots > 0 {
			m.categories[i].period = float64(c.tracks*len(m.clock)) / float64(slots)
		}
	}
}

// clockSlots returns how many of n slots are a category's, from a phase of the clock on.
func (m *model) clockSlots(category, phase, n int) (slots int) {
	for i := range m.clock {
		if m.clock[(phase+i)%len(m.clock)] == category && i < n {
			slots += (n - i + len(m.clock) - 1) / len(m.clock)
		}
	}
	return slots
}

// atLeast converts an amount to the least that it can be on a scale.
func (m *model) atLeast(amount, from, to int) int {
	if from == to {
		return amount
	}
	return (amount + m.most[from] - 1) / m.most[from] * m.least[to]
}

// listMembers gives each track and group its automaton. Tracks are interchangeable
// if their category, length and groups are the same.
func (m *model) listMembers() {
	endless := func(least, most, scale int, first spacing.Window, class int) spacing.Member {
		gap, _ := spacing.NewGap(least, min(most, spacing.MaxGap))
		a := spacing.Automaton{Gaps: spacing.Gaps{gap}, First: first, End: never}
		return spacing.Member{Automaton: a, Class: class, Endless: true, Scale: scale}
	}
	classes := map[string]int{}
	for i, t := range m.tracks {
		key := fmt.Sprint(t.number, t.groups)
		if m.Allows != nil || m.Takes != nil || len(m.Pins)+len(m.Terms) > 0 || t.shifting {
			key = fmt.Sprint(i)
		}
		if m.timed {
			key += fmt.Sprint(t.size)
		}
		if _, known := classes[key]; !known {
			classes[key] = len(classes)
		}
		first := spacing.Window{From: m.start.release[i], To: m.start.due[i]}
		m.members = append(m.members, endless(t.min, t.max, t.scale, first, classes[key]))
	}
	for a, freed := range m.start.freed {
		first := spacing.Window{From: freed, To: never}
		m.members = append(m.members, endless(m.groups[a].gap, never, m.groups[a].scale, first, len(classes)+a))
	}
}
