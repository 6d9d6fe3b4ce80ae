package rotation

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/spacer/spacer/spacing"
)

// secondOfWork is about the work that a search does in a second.
const secondOfWork = 80_000_000

const (
	// A periodic list is less varied, so it is tried only after so much work has been wasted without one.
	wasteBeforePlans = secondOfWork / 50
	// A plan is given up when the search around it has been stuck so often.
	stuckWithPlan = 8
)

// Options steer a search.
type Options struct {
	Seed uint64
	// Patience is the work after which to give up, beyond that of filling the
	// list a few times over. One unit takes about a second, and zero means 10.
	Patience float64
	// Rough takes the first rota that keeps the rules, and does not even out the shares or heed Keep.
	Rough bool
	// Keep, if set, is an earlier rota from the same start, of which few slots are to change.
	Keep *Kept
}

// Kept is the slots of an earlier rota. It may be shorter than the new one.
// It is a type of its own so that [Options] can still be compared.
type Kept struct{ Plays []Play }

// A Result is the answer to a [Problem].
type Result struct {
	Status   spacing.Status
	Playlist []int // indexes of tracks, or Empty, if Solved
	// Cornered means that the playlist keeps the rules, but that no way was
	// found to go on from it for one more maximum gap.
	Cornered bool
	Obstacle Obstacle // if Infeasible
}

// Solve finds a playlist or proves that there is none. It plans the longest
// maximum gap past the length, so that another list can follow. If ctx ends first
// the status is Unknown. The same problem and seed give the same playlist, and it has passed [Problem.Check].
func (p Problem) Solve(ctx context.Context, o Options) (Result, error) {
	if err := p.Validate(); err != nil {
		return Result{}, err
	}
	m, patience := compile(p), min(cmp.Or(o.Patience, 10), 1e6)
	if o.Keep != nil && m.PerDay > 0 && m.absences == nil {
		return Result{}, fmt.Errorf("%d people times %d turns is over the limit of %d for a repair",
			len(m.tracks), m.length, mostCells)
	}
	m.circle = rand.New(rand.NewPCG(o.Seed, 0)).Perm(len(m.tracks))
	// Without this, runs that each follow the last would soon repeat one another.
	for _, play := range p.Played {
		o.Seed = (o.Seed+uint64(play.Track)+2)*0x9e3779b97f4a7c15 + o.Seed>>29
	}
	r := Result{Status: spacing.Unknown}
	if m.beyond != (point{}) {
		r = m.search(ctx, true, o.Seed, min(patience, 2))
	}
	if r.Status != spacing.Solved {
		r = m.search(ctx, false, o.Seed, patience)
		r.Cornered = r.Status == spacing.Solved && m.beyond != point{}
	}
	if r.Status != spacing.Solved {
		return r, nil
	}
	if m.absences != nil && !o.Rough {
		r.Playlist = m.evenOut(ctx, r.Playlist, o)
	}
	found := p.Check(Plays(r.Playlist))
	if len(found) > 0 {
		return Result{}, fmt.Errorf("internal error: the checker refused the playlist: %+v", found[0])
	}
	return r, nil
}

// Plays returns a playlist of library tracks in the form that [Problem.Check] and Played take.
func Plays(playlist []int) []Play {
	plays := make([]Play, len(playlist))
	for i, track := range playlist {
		plays[i].Track, plays[i].Empty = track, track == Empty
	}
	return plays
}

// search takes turns between a complete walk of the product automaton, which
// decides small libraries, and a restarter, which gets large ones out of corners, with or without a periodic plan.
func (m *model) search(ctx context.Context, extended bool, seed uint64, patience float64) Result {
	r := &restarter{machine: newMachine(m, extended, seed, 0)}
	length := point{r.left(inSlots), r.left(inSeconds)}
	if o, found := m.obstacle(length); found {
		return Result{Status: spacing.Infeasible, Obstacle: o}
	}
	slots := max(length[inSlots], int(float64(length[inSeconds])/m.perSlot(inSeconds)))
	limit := int(patience*secondOfWork) + 4*slots*(2*len(m.tracks)+lookAhead)
	whole := newMachine(m, extended, seed, 1)
	walker := spacing.NewWalker(whole)
	planning := 0 // work
	for r.work+whole.work+planning < limit && ctx.Err() == nil {
		if r.advance(ctx) {
			return r.result()
		}
		for m.beyond[inSlots] > 0 && r.wasted > planning+wasteBeforePlans && ctx.Err() == nil {
			plan, work := m.periodic(slots, r.random)
			planning += work + 1000
			if plan == nil {
				continue
			}
			guided := &restarter{machine: newMachine(m, extended, r.random.Uint64(), 0)}
			guided.plan = plan
			for guided.stuck < stuckWithPlan && ctx.Err() == nil {
				if guided.advance(ctx) {
					return guided.result()
				}
			}
			planning += guided.work
		}
		for whole.work < r.wasted && ctx.Err() == nil {
			switch status := walker.Run(ctx, 16); status {
			case spacing.Solved:
				return whole.result()
			case spacing.Infeasible:
				return Result{Status: status}
			}
			whole.work += 200
		}
	}
	return Result{Status: spacing.Unknown}
}

func (x *machine) result() Result {
	r := Result{Status: spacing.Solved}
	for _, s := range x.path[1:] {
		r.Playlist = append(r.Playlist, s.track)
	}
	r.Playlist, x.onward = slices.Clip(r.Playlist[:x.cut]), r.Playlist[x.cut:]
	return r
}

// A restarter walks on while it gains ground. When it is stuck it backs off, by a
// distance that grows while it stays stuck, and sets out again with other preferences.
type restarter struct {
	*machine
	walker          *spacing.Walker
	furthest, stuck int
	wasted          int // work
}

func (r *restarter) advance(ctx context.Context) (solved bool) {
	if r.walker == nil {
		r.walker = spacing.NewWalker(r.machine)
	}
	from, work := r.depth(), r.work
	status := r.walker.Run(ctx, 32)
	if r.depth() > r.furthest+8 {
		r.furthest, r.stuck = r.depth(), 0
	}
	if status == spacing.Solved || status == spacing.Unknown && r.depth() > from {
		return status == spacing.Solved
	}
	r.stuck++
	r.wasted += r.work - work + 1000
	for back := 1 + r.random.IntN(8<<min(bits.TrailingZeros(uint(r.stuck)), 16)); back > 0 && r.depth() > 0; back-- {
		r.Retreat()
	}
	// Some corners come of playing too early and some of playing too late, so try both.
	r.hurry = min(max(r.hurry*math.Exp(r.random.Float64()-0.5), 0.2), 1/max(r.ease, 0.05))
	for i := range r.preference {
		next := r.next(r.preference[i], &r.tracks[i])
		r.preference[i].within, r.preference[i].margin = next.within, next.margin
		if t := &r.tracks[i]; t.max != never && r.stuck%2 == 0 {
			r.preference[i].margin += r.random.IntN(1 + int(r.ease*float64((t.max-t.min)*min(r.stuck, 16)/16)))
		}
	}
	r.walker, r.madeAt = nil, -shortlistLife
	return false
}
