package ankiconnect

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankifile"
	"github.com/spacer/spacer/scheduler/recall"
)

const (
	// idsAtOnce keeps a request near 100 kB. The add-on's time to receive one grows with the square of its size.
	idsAtOnce = 7_000
	// The add-on looks for requests every 25 ms, so up to fewCards it pays to ask more in each.
	fewCards, wideSplit = 300, 8
)

func list[ID ~int64](ids []ID) string {
	texts := make([]string, len(ids))
	for i, id := range ids {
		texts[i] = strconv.FormatInt(int64(id), 10)
	}
	return strings.Join(texts, ",")
}

func setOf[T comparable](items []T) map[T]bool {
	set := make(map[T]bool, len(items))
	for _, item := range items {
		set[item] = true
	}
	return set
}

func find(query string, found *[]CardID) call {
	return call{"findCards", params{"query": query}, found}
}

// A filter is a search among some cards.
type filter struct {
	cards []CardID
	query string
}

// match returns the cards that pass each filter.
func (c *Collection) match(ctx context.Context, filters []filter) ([][]CardID, error) {
	found := make([][]CardID, len(filters))
	parts := make([][]*[]CardID, len(filters))
	var calls []call
	size := 0
	for i, f := range filters {
		for cards := range slices.Chunk(f.cards, idsAtOnce) {
			if size+len(cards) > idsAtOnce {
				if err := c.client.do(ctx, calls...); err != nil {
					return nil, err
				}
				calls, size = nil, 0
			}
			part := new([]CardID)
			parts[i] = append(parts[i], part)
			calls, size = append(calls, find("cid:"+list(cards)+" "+f.query, part)), size+len(cards)
		}
	}
	if err := c.client.do(ctx, calls...); err != nil {
		return nil, err
	}
	for i := range parts {
		for _, part := range parts[i] {
			found[i] = append(found[i], *part...)
		}
	}
	return found, nil
}

// A span is the steps from low to high.
type span struct{ low, high int }

// cuts returns the first steps of all parts of the span but the lowest.
func (s span) cuts(parts int) (cuts []int) {
	width := (s.high-s.low)/parts + 1
	for cut := s.low + width; cut <= s.high; cut += width {
		cuts = append(cuts, cut)
	}
	return cuts
}

// bisect finds for each card the highest step at which it matches atLeast, or the lowest step if there is none.
// Cards whose range is still the same share their searches.
func (c *Collection) bisect(
	ctx context.Context, cards []CardID, steps span, atLeast func(step int) string,
) (map[CardID]span, error) {
	parts := 2
	if len(cards) <= fewCards {
		parts = wideSplit
	}
	spans := make(map[CardID]span, len(cards))
	for _, id := range cards {
		spans[id] = steps
	}
	for {
		groups := map[span][]CardID{}
		for _, id := range cards {
			groups[spans[id]] = append(groups[spans[id]], id)
		}
		var filters []filter
		var cuts []int
		for s, group := range groups {
			for _, cut := range s.cuts(parts) {
				filters, cuts = append(filters, filter{group, atLeast(cut)}), append(cuts, cut)
			}
		}
		if len(filters) == 0 {
			return spans, nil
		}
		found, err := c.match(ctx, filters)
		if err != nil {
			return nil, err
		}
		for i, f := range filters {
			above := setOf(found[i])
			for _, id := range f.cards {
				s := spans[id]
				if above[id] {
					s.low = max(s.low, cuts[i])
				} else {
					s.high = min(s.high, cuts[i]-1)
				}
				spans[id] = s
			}
		}
	}
}

// Stability is found to within 1% from 0.01 days to beyond Anki's longest interval, and difficulty to within 0.04.
// Twice the precision would cost a search through all the cards, and twice as many small ones.
const (
	leastStability, stabilityRatio, stabilitySteps = 0.01, 1.015, 1024
	difficultySteps                                = 128
)

// memories returns the FSRS states of those cards that have one.
func (c *Collection) memories(ctx context.Context, cards []CardID) (map[CardID]recall.Memory, error) {
	found, err := c.match(ctx, []filter{{cards, "prop:s>0"}})
	if err != nil {
		return nil, err
	}
	stability := func(step float64) float64 { return leastStability * math.Pow(stabilityRatio, step) }
	stabilities, err := c.bisect(ctx, found[0], span{0, stabilitySteps - 1}, func(step int) string {
		return fmt.Sprintf("prop:s>=%f", stability(float64(step)))
	})
	if err != nil {
		return nil, err
	}
	// A search takes difficulty from 0 to 1, where FSRS has it from 1 to 10.
	difficulties, err := c.bisect(ctx, found[0], span{0, difficultySteps - 1}, func(step int) string {
		return fmt.Sprintf("prop:d>=%f", float64(step)/difficultySteps)
	})
	if err != nil {
		return nil, err
	}
	memories := make(map[CardID]recall.Memory, len(stabilities))
	for id := range stabilities {
		s, d := float64(stabilities[id].low)+0.5, float64(difficulties[id].low)+0.5
		memories[id] = ankifile.Memory(stability(s), 1+9*d/difficultySteps)
	}
	return memories, nil
}
