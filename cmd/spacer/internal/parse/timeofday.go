package parse

import (
	"strconv"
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
	number := func(digits string) int {
		n, _ := strconv.Atoi(digits) // 0 for a group that matched nothing
		return n
	}
	hour, minute, second := number(m[1]), number(m[2]), number(m[3])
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
