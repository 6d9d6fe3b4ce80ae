package outline

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

var (
	// noteCardSign is the tag, or the schedule, of Obsidian's Spaced Repetition plugin.
	noteCardSign = parse.Pattern(`(?m)(?:^|\s)#flashcards\b|<!--SR:|^(?:tags:.*\b|\s+- #?)flashcards\b|\S\n\?\??\n\S`)
	noteTags     = parse.Pattern(`(?:^|\s)#flashcards\S*`)
	cloze        = parse.Pattern(`==(\S[^=]*)==`)
	summary      = parse.Pattern(`<summary[^<>]*>(.*)</summary>`)
)

// BackBelow is the separator of cards which means that each back is on the lines below its front.
const BackBelow = `\n`

// HasNoteCards reports a note that is marked as holding Obsidian's cards.
func HasNoteCards(text string) bool {
	return (strings.Contains(text, "flashcards") || strings.Contains(text, "<!--SR:") || strings.Contains(text, "?\n")) &&
		noteCardSign().MatchString(text)
}

// findNoteCards reads Obsidian's cards: "front::back", a line with only "?" between the sides, and ==cloze==.
func (d *document) findNoteCards(text string) {
	isCard := func(l *line) bool {
		return strings.Contains(l.text, "::") || isSideBreak(l) || cloze().MatchString(l.text)
	}
	if d.CardSeparator != "" || !HasNoteCards(text) || !slices.ContainsFunc(d.lines, isCard) {
		return
	}
	d.CardSeparator = "::"
	for _, l := range d.lines {
		if l.text = parse.Name(noteTags().ReplaceAllString(l.text, "")); l.text == "" {
			l.out = asEmpty
		}
	}
	for paragraph := range runs(d.lines, func(l *line) bool { return l.afterBlank || l.kind == heading }) {
		paragraph = slices.DeleteFunc(slices.Clone(paragraph), func(l *line) bool { return l.out == asEmpty })
		if at := slices.IndexFunc(paragraph, isSideBreak); at > 0 {
			d.joinSides(paragraph[:at], paragraph[at:])
			continue
		}
		for _, l := range paragraph {
			if l.kind != heading && !strings.Contains(l.text, "::") && cloze().MatchString(l.text) {
				l.text = cloze().ReplaceAllString(l.text, "…") + "::"
			}
		}
	}
}

func isSideBreak(l *line) bool { return l.text == "?" || l.text == "??" }

// joinSides makes one line of a card that has several. The back starts with its break.
func (d *document) joinSides(front, back []*line) {
	for _, l := range front[1:] {
		front[0].text, l.out = abridge(front[0].text+" "+l.text), asEmpty
	}
	front[0].card, back[0].out = true, asEmpty
	for _, l := range back[1:] {
		d.leaveOut(l, asBack)
	}
}

// findCards keeps the front of each line that has the separator. Other lines can only head cards.
func (d *document) findCards() {
	if d.CardSeparator == "" {
		return
	}
	if d.CardSeparator == BackBelow {
		d.findStackedCards()
	}
	for _, l := range d.lines {
		front, _, found := strings.Cut(l.text, d.CardSeparator)
		if l.card || found && parse.Name(front) != "" && (l.out == "" || l.out == asTable && !l.inTable) {
			if !l.card {
				l.text = parse.Name(front)
			}
			l.text = fmt.Sprintf("%.*s", limit.NameRunes, l.text)
			l.kind, l.card, l.out, l.indent, l.marker = item, true, "", 0, marker{style: bullet}
		}
	}
	lines := remaining(d.lines)
	for i, l := range lines {
		heads := strings.HasSuffix(l.text, ":") && i+1 < len(lines) && lines[i+1].card
		if !l.card && !heads && (l.kind != heading || i+1 == len(lines) || !leadsToCard(l, lines[i+1:])) {
			d.leaveOut(l, asNoCard)
		}
	}
}

// findStackedCards starts a card after two empty lines or, where the file has none, after one, or at every other line.
func (d *document) findStackedCards() {
	lines := slices.DeleteFunc(remaining(d.lines), func(l *line) bool { return l.kind == heading })
	var gaps [4]int // how often lines are so far apart
	for i := 1; i < len(lines); i++ {
		gaps[min(lines[i].number-lines[i-1].number, 3)]++
	}
	apart := 1
	for gap, count := range gaps {
		if count*10 > len(lines) {
			apart = gap
		}
	}
	var fronts []*line
	for i, l := range lines {
		if l.card = i == 0 || apart == 1 && i%2 == 0 || apart > 1 && l.number-lines[i-1].number >= apart; l.card {
			fronts = append(fronts, l)
		} else {
			d.leaveOut(l, asBack)
		}
	}
	// A label such as "Q:" is no part of a name.
	if len(fronts) > 1 {
		label, _, found := strings.Cut(fronts[0].text, ":")
		lacks := func(l *line) bool { return !strings.HasPrefix(l.text, label+":") }
		for i, shared := 0, found && !slices.ContainsFunc(fronts, lacks); shared && i < len(fronts); i++ {
			fronts[i].text = parse.Name(fronts[i].text[len(label)+1:])
		}
	}
}

// leadsToCard reports whether a heading has a card under it.
func leadsToCard(l *line, below []*line) bool {
	next := slices.IndexFunc(below, func(b *line) bool { return b.card || b.kind == heading && b.level <= l.level })
	return next >= 0 && below[next].card
}

// leaveOutFoldedAnswers finds the folds that share a label, such as "Show". One with a label of its own is a section.
func (d *document) leaveOutFoldedAnswers() {
	labels := map[string]int{}
	label := func(l *line) string {
		if !strings.Contains(l.text, "<summary") {
			return ""
		}
		return summary().FindString(l.text)
	}
	for _, l := range d.lines {
		labels[label(l)]++
	}
	folded := false
	for _, l := range d.lines {
		folded = folded && l.kind != heading || label(l) != "" && labels[label(l)] > 1
		if folded && l.out == "" && l.text != "</details>" {
			d.leaveOut(l, asBack)
		}
		folded = folded && !strings.Contains(l.text, "</details>")
	}
}
