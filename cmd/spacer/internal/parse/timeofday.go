package parse

import (
	"strings"
	"time"
)

var clockTime = Pattern(`(?i)^(\d\d?)(?:[:.h](\d\d)(?::(\d\d)(?:[.,]\d+)?)?)?\s*(?:([ap])\.?m\.?|h)?$`)

// TimeOfDay reads 6, 6pm, 18:05 or 18:05:30 as the time from midnight.
func TimeOfDay(text string) (since time.Duration, ok bool) {
	m := clockTime().FindStringSubmatch(text)
	if m == nil {
		return 0, false
	}
	hour, minute, second := whole(m[1]), whole(m[2]), whole(m[3]) // 0 for a group that matched nothing
	ok = minute < 60 && second < 60 && (m[4] == "" || hour <= 12)
	switch strings.ToLower(m[4]) {
	case "a":
		hour %= 12
	case "p":
		hour = hour%12 + 12
	}
	since = time.Duration(3600*hour+60*minute+second) * time.Second
	return since, ok && since <= 24*time.Hour
}
