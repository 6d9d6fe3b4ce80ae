package rotation

import (
	"slices"
	"time"
)

// The rules of a calendar narrow the domain of a slot: which tracks it may hold, given when it is.

const secondsPerHour = 60 * 60

// moment returns when a slot starts.
func (m *model) moment(at point) time.Time {
	if m.PerDay > 0 {
		return m.Day(m.aligned(at)[inSlots] / m.PerDay)
	}
	return m.After(at[inSeconds])
}

func (m *model) closed(slot int) bool { return m.Off != nil && m.Off(m.moment(point{slot})) }

// present reports whether a track is there on the day of a rota's slot.
func (m *model) present(i, slot int) bool {
	if day := slot / m.perDay; slot >= 0 && m.absences != nil && day < len(m.absences[i])-1 {
		return m.absences[i][day+1] == m.absences[i][day]
	}
	return !m.closed(slot) && (m.Allows == nil || m.Allows(i, m.moment(point{slot})))
}

// mostCells caps the tables by track and day. A larger rota is filled in turn, and not evened out.
const mostCells = 4_000_000

// countAbsences notes how many days each track has missed before each day of a rota.
func (m *model) countAbsences() {
	days := m.length / m.perDay
	if m.PerDay == 0 || len(m.tracks)*m.length > mostCells {
		return
	}
	absences := make([][]int32, len(m.tracks))
	for i := range absences {
		absences[i] = make([]int32, days+1)
		for day := range days {
			if absences[i][day+1] = absences[i][day]; !m.present(i, day*m.perDay) {
				absences[i][day+1]++
			}
		}
	}
	m.absences = absences
}

// qualified reports whether a track is there for a slot of a rota, and can take its role.
func (m *model) qualified(i, slot int) bool {
	return m.present(i, slot) && (m.Takes == nil || m.Takes(i, slot-m.aligned(point{slot})[inSlots]))
}

// available reports whether a track could take a slot of a rota, whatever else plays but the pins.
func (m *model) available(i, slot int) bool {
	for _, pin := range m.Pins {
		apart := m.aligned(point{pin.Slot - 1})[inSlots] - m.aligned(point{slot})[inSlots]
		mine, here := pin.Track == i, pin.Slot-1 == slot
		if here && !mine || mine && !here && max(apart, -apart) < m.tracks[i].min {
			return false
		}
	}
	return m.qualified(i, slot)
}

func (m *model) pinned(slot int) bool {
	return slices.ContainsFunc(m.Pins, func(pin Pin) bool { return pin.Slot-1 == slot })
}

// lastChance returns the last slot up to a track's due on which it is available.
func (x *machine) lastChance(i int) int {
	slot := x.due(i)
	for x.PerDay > 0 && slot < x.now[inSlots]+x.left(inSlots) && slot >= x.now[inSlots] && !x.available(i, slot) {
		slot--
	}
	return slot
}

func isWeekend(day time.Time) bool {
	return day.Weekday() == time.Saturday || day.Weekday() == time.Sunday
}

// hourOf numbers the hours as they pass, so that one which the wall clock shows twice has two numbers.
func (m *model) hourOf(second int) int { return int((m.Start.Unix() + int64(second)) / secondsPerHour) }

// A domain is what the calendar says of the next slot.
type domain struct {
	at                  time.Time
	closed              bool
	hour, hourYesterday int
	position            int // in the hour
	category            int // that a clock wants, or -1
}

func (x *machine) domainNow() domain {
	d := domain{at: x.moment(x.now), category: -1, closed: x.closed(x.now[inSlots])}
	if x.onAir() {
		yesterday, _ := x.since(d.at.AddDate(0, 0, -1))
		d.hour, d.hourYesterday = x.hourOf(x.now[inSeconds]), x.hourOf(yesterday)
	}
	if len(x.clock) > 0 {
		d.category = x.clock[x.phase()]
	}
	if clock := x.hourClocks[d.at.Weekday()][d.at.Hour()]; len(clock) > 0 {
		d.position, d.category = len(x.byHour[d.hour]), -1
		if d.position >= len(clock) && len(x.Hourly) > 0 {
			again := slices.DeleteFunc(slices.Clone(clock), func(c int) bool { return x.categories[c].hourly })
			if len(again) > 0 {
				d.category = again[(d.position-len(clock))%len(again)]
			}
		} else {
			d.category = clock[d.position%len(clock)]
		}
	}
	return d
}

// inDomain reports whether the calendar lets a track take the next slot.
func (x *machine) inDomain(i int) bool {
	t, d := &x.tracks[i], &x.domain
	if d.closed || d.category >= 0 && d.category != t.number {
		return false
	}
	if x.cut == 0 && x.end != never {
		// It must end the list, or leave room for another track.
		end := x.now[inSeconds] + t.size[inSeconds]
		if end > x.end || end < x.length && end+x.least[inSeconds] > x.end {
			return false
		}
	}
	if t.shifting && slices.Contains(x.byHour[d.hourYesterday], i) || t.hourly && x.hasPlayed(t.number, d.hour) {
		return false
	}
	if x.PerDay > 0 {
		return x.available(i, x.now[inSlots])
	}
	return x.Allows == nil || x.Allows(i, d.at)
}

func (x *machine) hasPlayed(category, hour int) bool {
	return slices.ContainsFunc(x.byHour[hour], func(i int) bool { return i >= 0 && x.tracks[i].number == category })
}
