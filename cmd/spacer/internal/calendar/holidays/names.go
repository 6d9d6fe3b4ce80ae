package holidays

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/spacer/spacer/cmd/spacer/internal/calendar/ical"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// A kind is what the name of an event says about its days.
type kind int

const (
	termStart kind = iota // "Pupils resume"
	termEnd               // "Last day of term"
	term                  // "Semester 1"
	work                  // "Fees due"
	unknown
	feast        // "Easter", which is a holiday unless it is long
	holidayStart // "Winter recess begins"
	holidayEnd
	holiday
)

func (k kind) open() bool { return k < unknown }

// lasting returns what the name means for an event of so many days.
func (k kind) lasting(days int) kind {
	switch {
	case k == feast && days > longDays:
		return unknown
	case (k == holidayStart || k == holidayEnd) && days > 1:
		return holiday
	}
	return k
}

// judgedRunes is the start of a name that is judged. It bounds the work for one event.
const judgedRunes = 200

// kindOf tries the most telling words first: "No classes" outranks "classes", and "Holiday forms due" is no holiday.
func kindOf(name string) kind {
	// A half term is no term, so it must not hold that word.
	text := strings.ReplaceAll(spaced(name), " half term ", " halfterm ")
	has := func(p phrases) bool { return p.find(text) != "" }
	switch {
	case has(shut), has(closed) && !has(tasks) && !has(occasions) && !has(places):
		return holiday
	case has(tasks):
		return work
	case has(returns) || has(breaks) && has(begins) && has(after) && !has(leaves):
		return termStart
	case has(leaves) || has(breaks) && has(ends) && has(before):
		return termEnd
	case (has(breaks) || has(halfTerm)) && has(begins):
		return holidayStart
	case (has(breaks) || has(halfTerm)) && has(ends):
		return holidayEnd
	case has(breaks):
		return holiday
	case has(halfTerm):
		return feast
	case (has(terms) || has(teaching)) && has(ends):
		return termEnd
	case (has(terms) || has(teaching)) && has(begins):
		return termStart
	case has(terms):
		return term
	case has(occasions):
		return work
	case has(feasts):
		return feast
	}
	return unknown
}

// Keywords returns at most so many texts that, as filters, pick the closed occurrences and no others:
// for each the word that makes it a holiday, or else its name.
func (r Reading) Keywords(dates ical.Span, most int) (texts []string) {
	others, vocabulary := slices.Concat(r.LeftOut, r.Unclear), slices.Concat(shut, breaks, feasts)
	for _, o := range r.Closed {
		picks := func(text string) bool { return Holds(o.Name, text) }
		if len(texts) == most || o.Whole.Intersect(dates).Len() == 0 || slices.ContainsFunc(texts, picks) {
			continue
		}
		text := vocabulary.find(spaced(o.Name))
		alsoHolds := func(other ical.Occurrence) bool { return Holds(other.Name, text) }
		if text == "" || !picks(text) || slices.ContainsFunc(others, alsoHolds) {
			text = o.Name
		}
		if text != "" {
			texts = append(texts, text)
		}
	}
	return texts
}

// spaced returns the words of a name in lower case, with one space before and after each.
func spaced(name string) string {
	between := func(r rune) bool { return !unicode.In(r, unicode.L, unicode.M, unicode.N) }
	words := strings.FieldsFunc(parse.NameKey(fmt.Sprintf("%.*s", judgedRunes, name)), between)
	return " " + strings.Join(words, " ") + " "
}

// phrases are searched for in a spaced name.
type phrases []string

// phrasesOf reads a list that is parted by commas. A phrase is whole words, but for an end that has a star.
func phrasesOf(list string) (p phrases) {
	for phrase := range strings.SplitSeq(list, ",") {
		phrase = " " + strings.TrimSpace(phrase) + " "
		p = append(p, strings.TrimSuffix(strings.TrimPrefix(phrase, " *"), "* "))
	}
	return p
}

// find returns the first phrase that the text has, or "".
func (p phrases) find(text string) string {
	for _, phrase := range p {
		if strings.Contains(text, phrase) {
			return strings.TrimSpace(phrase)
		}
	}
	return ""
}
