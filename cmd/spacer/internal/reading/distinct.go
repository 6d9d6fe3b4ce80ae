package reading

import (
	"fmt"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// stemRunes leaves room for any suffix within the limit on a name.
const stemRunes = limit.NameRunes - len(" (1000000)")

// An Identity is equal for the topics that are one unit.
type Identity struct{ subject, name string }

// Identify returns the identity of a subject and a name, whatever their letter case.
func Identify(subject, name string) Identity {
	return Identity{parse.NameKey(subject), parse.NameKey(name)}
}

// Distinct renames the topics that repeat an earlier one's subject and name,
// adding " (2)", " (3)" and so on, and passing over names that the list already
// has. The same list always gets the same names, so they survive a second import.
// It returns the places of those that it renamed.
func Distinct(topics []Topic) (places []string) {
	taken := make(map[Identity]bool, len(topics))
	var repeats []*Topic
	for i := range topics {
		id := Identify(topics[i].Subject, topics[i].Name)
		if taken[id] {
			repeats = append(repeats, &topics[i])
			places = append(places, topics[i].Place)
		}
		taken[id] = true
	}
	// Remembering each stem's last number means that none is tried twice.
	last := map[Identity]int{}
	for _, t := range repeats {
		stem := t.Name
		runes := []rune(stem)
		if len(runes) > stemRunes {
			stem = strings.TrimSpace(string(runes[:stemRunes]))
		}
		stemID := Identify(t.Subject, stem)
		for n := max(last[stemID], 1) + 1; ; n++ {
			t.Name = fmt.Sprintf("%s (%d)", stem, n)
			id := Identity{stemID.subject, parse.NameKey(t.Name)}
			if !taken[id] {
				taken[id], last[stemID] = true, n
				break
			}
		}
	}
	return places
}
