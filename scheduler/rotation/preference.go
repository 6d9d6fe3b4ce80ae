package rotation

import (
	"cmp"
	"math"
	"slices"
)

// A preference says when a track would like to play. The tracks of a category play
// in rounds, so that their shares are even, and each drifts within the round,
// so that the order does not loop.
type preference struct {
	round  int
	within float64 // from 0 to 1
	margin int     // how long before it is due it starts to press
}

// firstPreferences lines up each category's tracks over one round, so that a list goes on as if
// the last had never ended: those that have played least come first, and of those the longest rested.
func (x *machine) firstPreferences() {
	x.preference = make([]preference, len(x.tracks))
	plays, last := make([]int, len(x.tracks)), make([]int, len(x.tracks))
	queues, played := make([][]int, len(x.categories)), make([][]int, len(x.categories))
	for k, play := range x.history {
		if i := play.Track; i >= 0 && !play.Empty {
			plays[i], last[i] = plays[i]+1, k
			played[x.tracks[i].number] = append(played[x.tracks[i].number], i)
		}
	}
	for _, i := range x.circle {
		queues[x.tracks[i].number] = append(queues[x.tracks[i].number], i)
	}
	for c, queue := range queues {
		// What is known may be less than a round. The rest then follow on in a circle that every run has in common.
		if n := len(played[c]); n > 0 {
			from := slices.Index(queue, played[c][n/2])
			queue = slices.Concat(queue[from:], queue[:from])
		}
		slices.SortStableFunc(queue, func(i, j int) int { return cmp.Or(plays[i]-plays[j], last[i]-last[j]) })
		phase := x.random.Float64()
		for place, i := range queue {
			x.preference[i].within = (float64(place) + phase) / float64(len(queue))
			x.preference[i].margin = x.margin(&x.tracks[i])
		}
	}
}

func (x *machine) margin(t *track) int {
	return int(t.leeway * x.hurry * (0.15 + 0.85*x.random.Float64()))
}

func (x *machine) next(last preference, t *track) preference {
	drift := min(0.3+1/float64(t.tracks), 0.5)
	within := math.Abs(last.within + drift*(2*x.random.Float64()-1))
	return preference{last.round + 1, 1 - math.Abs(1-within), x.margin(t)}
}

// An option is a track that may play next. The lowest rank is the best.
type option struct {
	track int
	rank  float64
}

// rank puts first what is all but due in time, where no count of slots can tell
// that it must be next. Then come the tracks that press, by the share of their gap that playing
// now would waste, and then the others by their turn.
func (x *machine) rank(i int) float64 {
	t, preference := &x.tracks[i], &x.preference[i]
	left := x.urgent[i] - x.now[t.scale]
	if t.scale == inSeconds && left < 2*x.most[inSeconds] {
		return float64(left) - 1e12
	}
	if left <= preference.margin || x.urgent[i] <= x.snug[t.scale] {
		return (float64(left-preference.margin/3)+preference.within*float64(x.most[t.scale]))/float64(t.max) - 1e6
	}
	if x.allowEmpty && t.max != never {
		return emptyRank + 1 + x.turn(i)
	}
	return x.turn(i)
}

// An empty slot comes before a track that has a maximum and does not press, and after all others.
const emptyRank = 1e12

// turn returns about the slot in which a track's turn comes. The slots that it was away for are not made up.
func (x *machine) turn(i int) float64 {
	turn := (float64(x.preference[i].round) + x.preference[i].within) * x.tracks[i].period
	if x.absences != nil {
		days := x.absences[i]
		turn += float64(int(days[min(x.now[inSlots]/x.perDay, len(days)-1)]) * x.perDay)
	}
	return turn
}

// best returns the best of the shortlist for a state that has been examined, or none.
func (x *machine) best() int {
	track, least := none, math.Inf(1)
	if x.mayBeEmpty() {
		track, least = Empty, emptyRank
	}
	for _, i := range x.short {
		rank := x.rank(i)
		if rank < least && x.allowed(i) {
			track, least = i, rank
		}
	}
	return track
}

// ranked returns every track that may play but one, the best first.
func (x *machine) ranked(but int) (options []option) {
	x.examine()
	for i := range x.tracks {
		if !x.listed[i] {
			x.urgent[i] = x.due(i)
		}
		if i != but && x.allowed(i) {
			options = append(options, option{i, x.rank(i)})
		}
	}
	if but != Empty && x.mayBeEmpty() {
		options = append(options, option{Empty, emptyRank})
	}
	x.work += len(x.tracks)
	slices.SortStableFunc(options, func(a, b option) int { return cmp.Compare(a.rank, b.rank) })
	x.work += 20 * len(options)
	return options
}
