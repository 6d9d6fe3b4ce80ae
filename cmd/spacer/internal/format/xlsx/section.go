package xlsx

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// A section is the part of a format code between semicolons (ECMA-376 part 1, 18.8.31).
type section struct {
	condition
	format numberFormat
}

// A condition is such as [<60]. The zero one applies to every number.
type condition struct {
	operator string
	bound    float64
}

func (c condition) applies(value float64) bool {
	return c.operator == "" || value < c.bound && strings.Contains(c.operator, "<") ||
		value == c.bound && strings.Contains(c.operator, "=") || value > c.bound && strings.Contains(c.operator, ">")
}

var (
	comparison = parse.Pattern(`^\[(<[=>]?|>=?|=) *([^\]]+)\]$`)
	// digitsShown and thousands are asked of a section without its literals.
	digitsShown = parse.Pattern(`[0#?]`)
	thousands   = parse.Pattern(`[0#?],+(?:[^0#?,]|$)`)
)

// splitSections returns the tokens of each section. There is at least one.
func splitSections(code string) [][]string {
	const mostTokens = 255 // the longest code that Excel allows
	parts := [][]string{nil}
	for _, token := range codeToken().FindAllString(code, mostTokens) {
		if token == ";" {
			parts = append(parts, nil)
		} else {
			parts[len(parts)-1] = append(parts[len(parts)-1], token)
		}
	}
	return parts
}

// conditionalSections returns the sections for numbers, or nil if none has a condition. Whole is the code's kind.
func conditionalSections(parts [][]string, whole formatKind) (sections []section) {
	const forNumbers = 3 // a fourth is for text
	for _, tokens := range parts[:min(len(parts), forNumbers)] {
		if !slices.Contains(tokens, "@") {
			sections = append(sections, section{conditionOf(tokens), conditionalFormat(tokens, whole)})
		}
	}
	if !slices.ContainsFunc(sections, func(s section) bool { return s.operator != "" }) {
		return nil
	}
	// With no condition of its own the last takes the rest, and the others keep to positive and negative numbers.
	for i, operator := range []string{">", "<"}[:len(sections)-1] {
		sections[i].condition = cmp.Or(sections[i].condition, condition{operator: operator})
	}
	return sections
}

func conditionOf(tokens []string) condition {
	for _, token := range tokens {
		m := comparison().FindStringSubmatch(token)
		if m == nil {
			continue
		}
		if bound, err := strconv.ParseFloat(strings.TrimSpace(m[2]), 64); err == nil {
			return condition{m[1], bound}
		}
	}
	return condition{}
}

// conditionalFormat drops words that are not about the stored number: those that
// stand in its place, as "none" does, or after its thousands, as "k" does.
func conditionalFormat(tokens []string, whole formatKind) numberFormat {
	code := strings.Join(tokens, "")
	kind, bare := kindOfCode(code), literals().ReplaceAllString(strings.ToLower(code), "")
	isGeneral := slices.ContainsFunc(tokens, func(token string) bool { return strings.EqualFold(token, "general") })
	switch {
	case kind == asNumber && !isGeneral && !digitsShown().MatchString(bare):
		return numberFormat{kind: whole}
	case kind == asNumber && thousands().MatchString(bare):
		return numberFormat{}
	}
	return formatOfSection(kind, tokens)
}
