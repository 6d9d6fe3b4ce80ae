package ankitest

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankiconnect"
)

type predicate func(*card) bool

// search takes terms that must all hold, each of which may be negated.
func (s *standIn) search(query string) ([]*card, error) {
	terms := strings.Fields(query)
	var cards []*card
	if list, ok := strings.CutPrefix(terms[0], "cid:"); ok {
		for id := range numbers(list) {
			if c, ok := s.cards[CardID(id)]; ok {
				cards = append(cards, c)
			}
		}
		terms = terms[1:]
	} else {
		cards = s.allCards()
	}
	for _, text := range terms {
		text, negated := strings.CutPrefix(text, "-")
		holds := s.term(strings.Trim(text, "()"))
		if holds == nil {
			return nil, fmt.Errorf("the stand-in can't search for %q", text)
		}
		cards = slices.DeleteFunc(cards, func(c *card) bool { return holds(c) == negated })
	}
	return cards, nil
}

func numbers(list string) map[int64]bool {
	set := map[int64]bool{}
	for text := range strings.SplitSeq(list, ",") {
		n, _ := strconv.ParseInt(text, 10, 64)
		set[n] = true
	}
	return set
}

var states = map[string]predicate{
	"deck:*":        func(*card) bool { return true },
	"deck:filtered": func(c *card) bool { return c.filter != nil },
	"is:new":        func(c *card) bool { return c.stage == ankiconnect.StageNew },
	"is:learn":      (*card).inSteps,
	"is:review":     func(c *card) bool { return c.stage >= ankiconnect.StageReview },
	"is:suspended":  func(c *card) bool { return c.suspended },
	"is:buried":     func(c *card) bool { return c.buried },
}

func (s *standIn) term(text string) predicate {
	key, value, _ := strings.Cut(text, ":")
	ids := numbers(value)
	days, _ := strconv.ParseInt(value, 10, 64)
	since := (s.dayEnd() - max(days, 1)*daySeconds) * 1000
	answer := func(r logRow) bool { return r.Ease > 0 }
	switch key {
	case "did":
		return func(c *card) bool { return ids[c.home.id] || c.filter != nil && ids[c.filter.id] }
	case "nid":
		return func(c *card) bool { return ids[c.note.id] }
	case "added":
		return func(c *card) bool { return int64(c.id) > since }
	case "edited":
		return func(c *card) bool { return c.note.modified*1000 > since }
	case "rated":
		return func(c *card) bool {
			return slices.ContainsFunc(c.log, func(r logRow) bool { return answer(r) && r.ID >= since })
		}
	case "introduced":
		return func(c *card) bool {
			first := slices.IndexFunc(c.log, answer)
			return first >= 0 && c.log[first].ID > since
		}
	case "prop":
		return s.property(value)
	}
	return states[text]
}

var comparison = regexp.MustCompile(`^(due|pos|s|d)([<>=]+)(-?[\d.]+)$`)

func (s *standIn) property(text string) predicate {
	parts := comparison.FindStringSubmatch(text)
	if parts == nil {
		return nil
	}
	name, operator, today := parts[1], parts[2], s.today()
	bound, _ := strconv.ParseFloat(parts[3], 64)
	return func(c *card) bool {
		value, has := c.stability, c.stability > 0
		switch name {
		case "due":
			value, has = float64(c.due-today), c.queue() == int(ankiconnect.StageReview)
		case "pos":
			value, has = float64(c.due), c.stage == ankiconnect.StageNew
		case "d":
			value = (c.difficulty - 1) / 9
		}
		return has && (value < bound && strings.Contains(operator, "<") ||
			value > bound && strings.Contains(operator, ">") || value == bound && strings.Contains(operator, "="))
	}
}
