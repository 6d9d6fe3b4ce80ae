package rotation

import (
	"iter"
	"slices"
	"time"
)

// A Cause is a kind of [Obstacle].
type Cause int

// The reasons why there is no playlist.
const (
	Exhausted   Cause = iota // every order was tried
	TooManyDue               // the maximum gaps of Categories demand a Share of the room
	BusyArtist               // the Tracks of Artist are due a Share of what the artist gap allows
	TooFew                   // the minimum gaps let the tracks fill only a Share of the room
	BusySong                 // as BusyArtist, for the versions of one title
	Uncovered                // only so many Tracks, of Categories if given, may stand At some time
	LongAway                 // the track Artist is due by At, and may stand on no day until then
	Shorthanded              // the gaps let People take fewer than the Turns from At to Until, of Role if given
)

// An Obstacle is a proof of impossibility, put so that it can be explained.
type Obstacle struct {
	Cause      Cause
	Categories []string
	Clocked    bool // the room is only the slots that the clock gives to the one category
	Artist     int  // the first track by that artist
	Tracks     int
	Share      float64
	At         time.Time

	Until  time.Time
	Turns  int
	Role   string
	People []int
}

// obstacle counts plays against room within stretches from the start, given how far the list is sure to go.
func (m *model) obstacle(length point) (Obstacle, bool) {
	if o, found := m.unavailable(); found {
		return o, true
	}
	for scale, whole := range length {
		stretches := []int{whole}
		for _, g := range m.groups {
			if g.scale == scale && !slices.Contains(stretches, g.gap) {
				stretches = append(stretches, g.gap)
			}
		}
		for _, c := range m.categories[:min(len(m.categories), 100)] {
			if c.scale == scale {
				stretches = append(stretches, c.min, c.max+scale)
			}
		}
		for _, stretch := range stretches {
			if stretch < 1 || stretch > whole || scale == inSeconds && !m.timed {
				continue
			}
			for _, count := range []func(scale, stretch int) (Obstacle, bool){m.tooManyDue, m.busyArtist, m.tooFew} {
				if o, found := count(scale, stretch); found {
					return o, true
				}
			}
		}
	}
	return m.shorthanded()
}

// shorthanded looks for the fewest days running of a rota that have more turns than those who are there can take.
func (m *model) shorthanded() (best Obstacle, found bool) {
	if m.absences == nil || m.allowEmpty {
		return best, false
	}
	longest := 1
	for _, c := range m.categories {
		longest = max(longest, min(2*c.min/m.perDay, 60, 10*mostCells/(len(m.tracks)*m.length)))
	}
	for role := -1; role < len(m.Roles); role++ {
		for first := 0; first < m.length; first += m.perDay {
			if o, days := m.shortFrom(first, longest, role); days > 0 {
				best, found, longest = o, true, days-1
			}
		}
	}
	return best, found
}

// shortFrom gives everyone all the turns that they can take from a slot on, of one role or with -1 of all.
// It returns the number of days after which that is too few, or 0.
func (m *model) shortFrom(first, mostDays, role int) (o Obstacle, days int) {
	o = Obstacle{Cause: Shorthanded, At: m.moment(point{first})}
	from, to, supply, release := 0, m.perDay, 0, slices.Clone(m.start.release)
	if role >= 0 {
		from, to, o.Role = role, role+1, m.Roles[role]
	}
	there := make([]bool, len(m.tracks))
	for day := first; day < min(first+mostDays*m.perDay, m.length); day += m.perDay {
		if m.closed(day) {
			continue
		}
		for i, t := range m.tracks {
			for slot := day + from; slot < day+to; slot++ {
				if !m.available(i, slot) {
					continue
				}
				if there[i] = true; release[i] <= day {
					supply, release[i] = supply+1, day+t.min
				}
			}
		}
		if o.Turns += to - from; supply < o.Turns {
			for i := range there {
				if there[i] {
					o.People = append(o.People, i)
				}
			}
			o.Until = m.moment(point{day})
			return o, (day-first)/m.perDay + 1
		}
	}
	return o, 0
}

// forced returns how often a track must start within a stretch.
func (m *model) forced(i, scale, stretch int) int {
	stretch = min(stretch, m.tracks[i].leaves)
	if t := m.tracks[i]; t.scale == scale && m.start.due[i] < stretch {
		return (stretch-1-m.start.due[i])/t.max + 1
	}
	return 0
}

// rooms yields all the tracks with the whole stretch, and then each category with its part of the clock.
func (m *model) rooms(scale, stretch int) iter.Seq2[int, int] {
	return func(yield func(category, room int) bool) {
		more := yield(-1, stretch)
		// Past the length the clock starts again.
		for c := 0; more && scale == inSlots && len(m.clock) > 0 && c < len(m.categories) &&
			stretch <= m.atLeast(m.length, m.lengthScale, inSlots); c++ {
			more = yield(c, m.clockSlots(c, 0, stretch))
		}
	}
}

func (m *model) tooManyDue(scale, stretch int) (Obstacle, bool) {
	for group, room := range m.rooms(scale, stretch) {
		o, need := Obstacle{Cause: TooManyDue, Clocked: group >= 0}, 0
		for i, t := range m.tracks {
			n := m.forced(i, scale, stretch)
			if n > 0 && (group < 0 || t.number == group) {
				need, o.Tracks = min(need+n*t.size[scale], never), o.Tracks+1
				o.Share += float64(t.size[scale]) / float64(t.max)
				if !slices.Contains(o.Categories, t.name) {
					o.Categories = append(o.Categories, t.name)
				}
			}
		}
		if need >= room+m.most[scale] {
			if o.Clocked {
				o.Share *= float64(len(m.clock)) / float64(m.clockSlots(group, 0, len(m.clock)))
			}
			return o, true
		}
	}
	return Obstacle{}, false
}

func (m *model) busyArtist(scale, stretch int) (Obstacle, bool) {
	for _, g := range m.groups {
		// In a rota with several slots a day, gaps in slots are only about those in days.
		if g.scale != scale || m.perDay > 1 {
			continue
		}
		o, plays := Obstacle{Cause: BusyArtist, Artist: g.tracks[0]}, 0
		if g.song {
			o.Cause = BusySong
		}
		for _, i := range g.tracks {
			t, n := m.tracks[i], m.forced(i, scale, stretch)
			if n > 0 {
				plays, o.Tracks, o.Share = plays+n, o.Tracks+1, o.Share+float64(g.gap)/float64(t.max)
				o.Artist = i
				if !slices.Contains(o.Categories, t.name) {
					o.Categories = append(o.Categories, t.name)
				}
			}
		}
		if plays > (stretch+g.gap-1)/g.gap || plays > 1 && m.overbooked(g, stretch) {
			return o, true
		}
	}
	return Obstacle{}, false
}

// overbooked reports whether, after an artist's first play, more must follow
// within some maximum gap than the artist gap has room for.
func (m *model) overbooked(g group, stretch int) bool {
	first, maxima := never, []int(nil)
	for _, i := range g.tracks {
		if t := m.tracks[i]; t.scale == g.scale && t.max != never && len(m.Terms) == 0 {
			first, maxima = min(first, m.start.due[i]), append(maxima, t.max)
		}
	}
	return slices.ContainsFunc(slices.Compact(slices.Sorted(slices.Values(maxima))), func(within int) bool {
		plays := 0
		for _, most := range maxima {
			plays += within / most
		}
		return first+within < stretch && plays > within/g.gap
	})
}

func (m *model) tooFew(scale, stretch int) (Obstacle, bool) {
	most := func(gap, gapScale int) int {
		if gapScale != scale {
			gap = 1
		}
		return (stretch + gap - 1) / gap
	}
	for category, room := range m.rooms(scale, stretch) {
		o, supply, byGroup := Obstacle{Cause: TooFew, Clocked: category >= 0}, 0, make([]int, len(m.groups))
		for _, t := range m.tracks {
			if category >= 0 && t.number != category {
				continue
			}
			fills := min(most(t.min, t.scale)*t.size[scale], stretch)
			o.Tracks++
			if len(t.groups) > 0 {
				byGroup[t.groups[0]] += fills
			} else {
				supply += fills
			}
		}
		for g, fills := range byGroup {
			supply += min(fills, most(m.groups[g].gap, m.groups[g].scale)*m.most[scale])
		}
		for slot := 0; m.Off != nil && slot < stretch; slot++ {
			if m.closed(slot) {
				room--
			}
		}
		if supply < room && !m.allowEmpty {
			o.Share = float64(supply) / float64(room)
			if o.Clocked {
				o.Categories = []string{m.categories[category].name}
			}
			return o, true
		}
	}
	return Obstacle{}, false
}

// unavailable looks for a slot that no track may take,
// and in a rota for a track that is away for longer than its maximum.
func (m *model) unavailable() (Obstacle, bool) {
	if m.PerDay == 0 {
		return m.uncoveredHour()
	}
	due := slices.Clone(m.start.due)
	for slot := 0; slot < m.length; slot += m.perDay {
		free := 0
		for i, t := range m.tracks {
			switch {
			case m.present(i, slot):
				free, due[i] = free+1, slot+t.max
			case due[i] < min(slot+m.perDay, t.leaves):
				return Obstacle{Cause: LongAway, Artist: i, At: m.moment(point{slot})}, true
			}
		}
		if free < m.perDay && !m.closed(slot) && !m.allowEmpty {
			o, _ := m.shortFrom(slot, 1, -1)
			return Obstacle{Cause: Uncovered, Tracks: free, At: m.moment(point{slot}), People: o.People}, true
		}
	}
	return Obstacle{}, false
}

// uncoveredHour looks for a whole hour in which nothing may start, or nothing of the category that opens its clock.
func (m *model) uncoveredHour() (Obstacle, bool) {
	if !m.onAir() || m.Allows == nil || m.most[inSeconds] > secondsPerHour {
		return Obstacle{}, false
	}
	end := m.moment(point{inSeconds: m.atLeast(m.length, m.lengthScale, inSeconds)})
	for hour := m.Start.Truncate(time.Hour).Add(time.Hour); !hour.Add(time.Hour).After(end); hour = hour.Add(time.Hour) {
		if second, _ := m.since(hour); !m.After(second).Equal(hour) {
			continue // the clock skips it
		}
		o, clock, covered := Obstacle{Cause: Uncovered, At: hour}, m.hourClocks[hour.Weekday()][hour.Hour()], false
		if len(clock) > 0 {
			o.Categories = []string{m.categories[clock[0]].name}
		}
		for second := 0; second < secondsPerHour && !covered; second += 60 {
			for i := 0; i < len(m.tracks) && !covered; i++ {
				covered = (len(clock) == 0 || m.tracks[i].number == clock[0]) &&
					m.Allows(i, hour.Add(time.Duration(second)*time.Second))
			}
		}
		if !covered {
			return o, true
		}
	}
	return Obstacle{}, false
}

func (c Cause) String() string {
	return map[Cause]string{
		Exhausted: "exhausted", TooManyDue: "too many due", BusyArtist: "busy artist", TooFew: "too few",
		BusySong: "busy song", Uncovered: "uncovered", LongAway: "long away", Shorthanded: "shorthanded",
	}[c]
}
