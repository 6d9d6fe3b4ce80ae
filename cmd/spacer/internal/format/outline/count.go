package outline

import (
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

const (
	// sureCount is how many bare numbers in order are numbering, whatever stands among them.
	sureCount = 3
	// countDigits keeps a run of years from passing for numbering.
	countDigits = 3
)

// confirmCounts removes the doubt from bare numbers that count their lines. The
// same words after two of them, as in "1 Kings" and "2 Kings", show a name.
func confirmCounts(lines []*line, rests []string) {
	var counts [][]int // of places in lines
	allMarked := true
	for i, l := range lines {
		m := l.marker
		allMarked = allMarked && (l.kind != bare || m.style != unmarked)
		if m.style != number || len(m.label) > countDigits || strings.Trim(m.label, digits) != "" {
			continue
		}
		at := lastCount(counts, func(count []int) bool {
			last := lines[count[len(count)-1]]
			return last.indent == l.indent && neighbour(last.marker.label, 1) == neighbour(m.label, 0)
		})
		if at < 0 {
			counts, at = append(counts, nil), len(counts)
		}
		counts[at] = append(counts[at], i)
	}
	for _, count := range counts {
		names := map[string]bool{}
		hasSure := false // as in "9.", "10", "11."
		for _, i := range count {
			names[rests[i]] = true
			hasSure = hasSure || !lines[i].marker.doubtful
		}
		fromOne := neighbour(lines[count[0]].marker.label, 0) == "1"
		long := len(count) >= sureCount && (fromOne || allMarked) || len(count) > 1 && fromOne && allMarked
		if (long || hasSure) && len(names)*2 > len(count) {
			for _, i := range count {
				lines[i].marker.doubtful = false
			}
		}
	}
}

// lastCount returns the place of the latest count that fits, or -1. It looks
// back no further than counts can nest.
func lastCount(counts [][]int, fits func([]int) bool) int {
	for at := len(counts) - 1; at >= max(len(counts)-limit.Nesting, 0); at-- {
		if fits(counts[at]) {
			return at
		}
	}
	return -1
}
