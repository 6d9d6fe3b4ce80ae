package rotation

import (
	"cmp"
	"slices"
)

// lookAhead caps the slots, or the longest tracks, over which plays that are due are counted.
const lookAhead = 1024

// examine reports whether the plays that are due could still fit, and sets urgent and tight.
func (x *machine) examine() bool {
	x.refresh()
	x.domain = x.domainNow()
	x.work += 3*len(x.short) + 50
	for _, i := range x.short {
		x.urgent[i] = x.lastChance(i)
		if x.urgent[i] < x.due(i) && x.urgent[i] < max(x.release(i), x.now[inSlots]) {
			return false
		}
	}
	left := point{x.left(inSlots), x.left(inSeconds)}
	if x.cut > 0 && left == (point{}) {
		return false
	}
	for _, a := range x.busy {
		if !x.spread(a, x.byDue[a], x.now[x.groups[a].scale]+left[x.groups[a].scale]) {
			return false
		}
	}
	x.tight, x.snug = never, point{-never, -never}
	for scale := range left {
		if x.beyond[scale] > 0 && !x.fits(scale, left[scale]) {
			return false
		}
	}
	return true
}

// spread works back from the last of a group's tracks to be due, a gap at a
// time, to when the first must play.
func (x *machine) spread(group int, tracks []int, end int) bool {
	// Insertion sort, as one track at most is out of place.
	for i := 1; i < len(tracks); i++ {
		for j := i; j > 0 && cmp.Or(x.due(tracks[j])-x.due(tracks[j-1]), tracks[j]-tracks[j-1]) < 0; j-- {
			tracks[j], tracks[j-1] = tracks[j-1], tracks[j]
		}
	}
	g, by := &x.groups[group], never
	for _, i := range slices.Backward(tracks) {
		if x.tracks[i].scale == g.scale && x.due(i) < end {
			by = min(by-g.gap+x.perDay-1, x.due(i))
			x.urgent[i] = min(x.urgent[i], by)
		}
	}
	return by >= max(x.freed(group), x.now[g.scale])
}

// fits counts the plays that must start by each moment against the room before
// it. In slots it also finds the first moment with no room to spare.
func (x *machine) fits(scale, left int) bool {
	now, unit, groups := x.now[scale], max(1, (x.least[scale]+x.most[scale])/4), 1
	if len(x.clock) > 0 && scale == inSlots {
		groups = len(x.categories)
	}
	reach := min(left, min(2*x.beyond[scale], lookAhead*x.most[scale], (1<<16)/groups*unit))
	if groups > 1 && x.cut == 0 && x.extended {
		// The clock starts again at the length, wherever that falls in it.
		reach = min(reach, left-x.beyond[scale])
	}
	width := (reach+unit-1)/unit + 1
	x.demand = append(x.demand[:0], make([]int, groups*width)...)
	x.work += groups * width
	for _, i := range x.short {
		t := &x.tracks[i]
		if t.scale != scale {
			continue
		}
		if x.due(i) < now {
			return false
		}
		for at := x.due(i) - now; at < min(reach, t.leaves-now); at += t.max {
			x.demand[t.number%groups*width+(at+unit-1)/unit] += t.size[scale]
		}
	}
	phase := x.phase()
	for group := range groups {
		need, room := 0, x.most[scale]-unit
		for k, demand := range x.demand[group*width:][:width] {
			if (groups == 1 || x.clock[(phase+k)%len(x.clock)] == group) && !x.closed(now+k) {
				room += unit
			}
			need += demand
			if need > room {
				return false
			}
			mine := groups == 1 || x.clock[phase] == group
			if demand > 0 && mine && x.snug[scale] == -never && room-need < (x.reserve+2*scale)*x.most[scale] {
				x.snug[scale] = now + k*unit
			}
			if need == room && demand > 0 && scale == inSlots && mine {
				x.tight = min(x.tight, now+k)
			}
		}
	}
	return true
}

// relieves reports whether playing a track now leaves one play fewer due by a moment.
func (x *machine) relieves(i, by int) bool {
	t := &x.tracks[i]
	return x.due(i) <= by && (by-x.now[t.scale])/t.max == (by-x.due(i))/t.max
}

// mayBeEmpty is allowed for an empty slot.
func (x *machine) mayBeEmpty() bool {
	if x.pinned(x.now[inSlots]) {
		return false
	}
	return x.domain.closed || x.allowEmpty && x.tight == never && (x.plan == nil || x.plan.allows(x, Empty))
}

// allowed reports whether a track may take the next slot, once the state is examined.
func (x *machine) allowed(i int) bool {
	t := &x.tracks[i]
	if x.release(i) > x.now[t.scale] {
		return false
	}
	if x.tight != never && (t.scale != inSlots || !x.relieves(i, x.tight)) {
		return false
	}
	for _, g := range t.groups {
		if x.freed(g) > x.now[x.groups[g].scale] {
			return false
		}
	}
	return x.inDomain(i) && (x.plan == nil || x.plan.allows(x, i))
}
