package english

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Length writes a cost to the nearest second, as "20s", "45m" or "1h30m". With
// slots it writes "3 slots", where a slot is one minute of d.
func Length(d time.Duration, slots bool) string {
	if slots {
		if d%time.Minute == 0 {
			return Count(int(d/time.Minute), "slot")
		}
		return strconv.FormatFloat(math.Round(d.Minutes()*100)/100, 'f', -1, 64) + " slots"
	}
	seconds := int64(d.Round(time.Second) / time.Second)
	if seconds == 0 {
		return "0m"
	}
	text := ""
	if seconds < 0 {
		text, seconds = "-", -seconds
	}
	for i, part := range [...]int64{seconds / 3600, seconds / 60 % 60, seconds % 60} {
		if part > 0 {
			text += strconv.FormatInt(part, 10) + "hms"[i:i+1]
		}
	}
	return text
}

// A Noun is what a front end calls a unit. The zero Noun is "unit".
type Noun string

// The words of the terminal and of the page.
const (
	Unit  Noun = ""
	Topic Noun = "topic"
)

func (n Noun) String() string { return cmp.Or(string(n), "unit") }

// Count writes a number of units.
func (n Noun) Count(units int) string { return Count(units, n.String()) }

// Count writes n of a regular English noun, given in the singular: "1 unit",
// "2 studies", "3 passes".
func Count(n int, noun string) string {
	ends := func(suffixes ...string) bool {
		return slices.ContainsFunc(suffixes, func(suffix string) bool { return strings.HasSuffix(noun, suffix) })
	}
	switch {
	case n == 1:
	case ends("y") && !ends("ay", "ey", "oy", "uy"):
		noun = strings.TrimSuffix(noun, "y") + "ies"
	case ends("s", "x", "ch", "sh"):
		noun += "es"
	default:
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
