package reading

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// part makes cards of the topics that have the cards' separator, and several of those that list several.
func (c Corrections) part(rows []Row) (parted []Row, err error) {
	var cards, lists int
	for _, r := range rows {
		if front, _, found := strings.Cut(r.Name, c.CardSeparator); found && r.Role == AsTopic && !r.Card {
			r.Name, r.Card = cmp.Or(parse.Name(front), r.Name), parse.Name(front) != ""
		}
		names := Parts(r.Name, c.Split)
		if r.Card {
			cards++
		}
		if r.Role != AsTopic || r.Card || len(names) < 2 {
			parted = append(parted, r)
			continue
		}
		lists++
		// In "Soils: texture, structure" the first words head the rest.
		if label, first, found := strings.Cut(names[0], ": "); found && !strings.ContainsAny(label, "([") {
			r.Subject, names[0] = join(r.Subject, parse.Name(label)), parse.Name(first)
		}
		share := func(d time.Duration) time.Duration { return (d / time.Duration(len(names))).Round(time.Second) }
		r.Learn, r.Review, r.Weight = share(r.Learn), share(r.Review), r.Weight/float64(len(names))
		for _, r.Name = range names {
			parted = append(parted, r)
		}
		if len(parted) > limit.Rows {
			return nil, limit.Exceeded(limit.Rows, "names")
		}
	}
	switch {
	case c.CardSeparator != "" && cards == 0:
		return nil, fmt.Errorf("no line has %q after a card's front", c.CardSeparator)
	case len(c.Split) > 0 && lists == 0:
		return nil, fmt.Errorf("no topic has %q in it, so there is nothing to split", c.Split[0])
	}
	return parted, nil
}

// bySection makes one topic of each subject, which takes as long as all that were in it.
func bySection(rows []Row) (joined []Row) {
	places, subjects := map[string]int{}, map[string]bool{}
	for _, r := range rows {
		subjects[r.Subject] = subjects[r.Subject] || r.Role == AsTopic
	}
	for _, r := range rows {
		if r.Role == AsHeading && subjects[join(r.Subject, r.Name)] {
			continue
		}
		if r.Role == AsTopic && r.Subject != "" {
			if _, known := places[r.Subject]; !known {
				parts := strings.Split(r.Subject, SubjectSeparator)
				whole := Named(r.Place, r.Line, strings.Join(parts[:len(parts)-1], SubjectSeparator), parts[len(parts)-1])
				places[r.Subject], joined = len(joined), append(joined, Row{Topic: whole, Role: AsTopic})
			}
			whole := &joined[places[r.Subject]]
			whole.Learn, whole.Review, whole.Weight = whole.Learn+r.Learn, whole.Review+r.Review, whole.Weight+r.Weight
			r.Role, r.Why = AsNothing, "left out as a part of its section"
		}
		joined = append(joined, r)
	}
	return joined
}

// Parts cuts a line at each of the separators, outside brackets, and drops the full stop at its end.
func Parts(text string, separators []string) (parts []string) {
	if len(separators) == 0 {
		return nil
	}
	add := func(part string) {
		if part = strings.TrimPrefix(parse.Name(part), "and "); part != "" {
			parts = append(parts, part)
		}
	}
	start, depth := 0, 0
	for i, r := range text {
		switch {
		case strings.ContainsRune("([{（", r):
			depth++
		case strings.ContainsRune(")]}）", r):
			depth = max(depth-1, 0)
		case depth == 0 && i >= start:
			k := slices.IndexFunc(separators, func(s string) bool { return s != "" && strings.HasPrefix(text[i:], s) })
			if k >= 0 {
				add(text[start:i])
				start = i + len(separators[k])
			}
		}
	}
	add(strings.TrimRight(text[start:], ".。 "))
	return parts
}
