package reading

import (
	"fmt"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// stemRunes leaves room for any suffix within the limit on a name.
const stemRunes = limit.NameRunes - len(" (1000000)")

type identity struct{ subject, name string }

// Distinct renames the topics that repeat an earlier one's subject and name,
// adding " (2)", " (3)" and so on, and passing over names that the list already
// has. The same list always gets the same names, so they survive a second import.
func Distinct(topics []Topic) {
	taken := make(map[identity]bool, len(topics))
	var repeats []*Topic
	for i := range topics {
		id := identity{parse.NameKey(topics[i].Subject), parse.NameKey(topics[i].Name)}
		if taken[id] {
			repeats = append(repeats, &topics[i])
		}
		taken[id] = true
	}
	// Remembering each stem's last number means that none is tried twice.
	last := map[identity]int{}
	for _, t := range repeats {
		stem := t.Name
		runes := []rune(stem)
		if len(runes) > stemRunes {
			stem = strings.TrimSpace(string(runes[:stemRunes]))
		}
		stemID := identity{parse.NameKey(t.Subject), parse.NameKey(stem)}
		for n := max(last[stemID], 1) + 1; ; n++ {
			t.Name = fmt.Sprintf("%s (%d)", stem, n)
			id := identity{stemID.subject, parse.NameKey(t.Name)}
			if !taken[id] {
				taken[id], last[stemID] = true, n
				break
			}
		}
	}
}
