package pdf

import (
	"fmt"
	"strconv"
	"strings"
)

// String returns the choice as [ParsePages] reads it.
func (p Pages) String() string {
	var parts []string
	for _, r := range p.ranges {
		switch r.last {
		case r.first:
			parts = append(parts, strconv.Itoa(r.first))
		case toEnd:
			parts = append(parts, fmt.Sprintf("%d-", r.first))
		default:
			parts = append(parts, fmt.Sprintf("%d-%d", r.first, r.last))
		}
	}
	return strings.Join(parts, ",")
}
