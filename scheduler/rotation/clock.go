package rotation

import "time"

// Day returns the first day of a rota's turn, counting from 0.
func (c *Calendar) Day(turn int) time.Time { return c.Start.AddDate(0, 0, turn*max(c.Shift, 1)) }

// After returns what the wall clock shows so many seconds after the start.
func (c *Calendar) After(seconds int) time.Time {
	at := c.Start.Add(time.Duration(seconds) * time.Second)
	if c.Zone == nil {
		return at
	}
	start, _ := c.offsets(c.Start)
	_, now := at.Add(-time.Duration(start) * time.Second).In(c.Zone).Zone()
	return at.Add(time.Duration(now-start) * time.Second)
}

// offsets returns the zone's offset when the wall clock first shows a time, and when it last does.
func (c *Calendar) offsets(wall time.Time) (first, last int) {
	at := func(shift time.Duration) int {
		_, offset := wall.Add(shift).In(c.Zone).Zone()
		return offset
	}
	before, after := at(-24*time.Hour), at(24*time.Hour)
	switch {
	case at(-time.Duration(before)*time.Second) != before:
		return after, after
	case at(-time.Duration(after)*time.Second) != after:
		return before, before
	}
	return before, after
}

// since returns the seconds from the start to a time on the wall clock. In an hour that comes twice there are two.
func (c *Calendar) since(wall time.Time) (first, last int) {
	seconds := int(wall.Unix() - c.Start.Unix())
	if c.Zone == nil {
		return seconds, seconds
	}
	start, _ := c.offsets(c.Start)
	first, last = c.offsets(wall)
	return seconds + start - first, seconds + start - last
}
