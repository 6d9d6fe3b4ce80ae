package reading

import (
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// sampleRows show what the lines of a long file share.
const sampleRows = 500

// Doubts tells of a separator that many lines share, which may part several topics or a card's sides.
func Doubts(path string, rows []Row) []message.Message {
	var lines []Row
	for _, r := range rows[:min(len(rows), sampleRows)] {
		if r.Role != AsHeading && !r.Card && r.Why != byChoice {
			lines = append(lines, r)
		}
	}
	if mark, first := sharedMark(lines); mark != "" {
		return []message.Message{message.New("%s: most lines have the separator %q, as in %.60q", path, mark, first).
			Set("read them as flashcards", "card-separator", mark)}
	}
	if alternates(lines) {
		return []message.Message{message.New("%s: its lines take turns, as %.30q and %.30q do", path, lines[0].Name,
			lines[1].Name).Set("read them as flashcards", "card-separator", `\n`)}
	}
	for _, mark := range []struct {
		text, name string
		least      int // parts; fewer may be one name
	}{{";", "semicolons", 2}, {",", "commas", 4}, {"、", "commas", 4}, {" – ", "dashes", 4}, {" - ", "dashes", 4}} {
		lists := slices.DeleteFunc(slices.Clone(lines), func(r Row) bool { return !isList(r.Name, mark.text, mark.least) })
		if len(lists) > 0 && len(lists)*4 >= len(lines) {
			return []message.Message{message.New("%s: %s, such as %.60q, may list several topics between %s", path,
				english.Count(len(lists), "line"), lists[0].Name, mark.name).Set("part them", "split", mark.text)}
		}
	}
	return nil
}

// alternates reports lines of which every other one is a question, or starts with a label such as "A:".
func alternates(lines []Row) bool {
	sign := func(r Row) string {
		if label, _, found := strings.Cut(r.Name, ":"); found && !strings.Contains(label, " ") {
			return label
		}
		return r.Name[len(strings.TrimSuffix(r.Name, "?")):]
	}
	turns := 0
	for i := 2; i < len(lines); i++ {
		if sign(lines[i]) == sign(lines[i-2]) && sign(lines[i]) != sign(lines[i-1]) {
			turns++
		}
	}
	return turns > 2 && turns*3 > len(lines)*2
}

// isList tells a list from a sentence by the shortness of its parts.
func isList(text, separator string, least int) bool {
	const wordsEach = 6
	parts := len(Parts(text, []string{separator}))
	return parts >= least && strings.Count(text, " ") < wordsEach*parts
}

// A mark is a run of signs that no name is likely to hold.
var marks = parse.Pattern(` ?(?:[:#=|>~@*%$;/\\_-]{2,}|[=|→⇒—：]) ?| [-–:] |: `)

// sharedMark returns a mark that most lines have after words of their own, and the first such line.
func sharedMark(lines []Row) (mark, first string) {
	const leastLines = 3
	fronts, firsts := map[string]map[string]bool{}, map[string]string{}
	for _, r := range lines {
		at := marks().FindStringIndex(r.Name)
		if at == nil || at[0] == 0 || at[1] == len(r.Name) || r.Learn != 0 || strings.Contains(r.Name, "://") {
			continue
		}
		found := r.Name[at[0]:at[1]]
		if fronts[found] == nil {
			fronts[found], firsts[found] = map[string]bool{}, r.Name
		}
		// "Week 1: Sets" and "Week 2: Maps" start alike.
		fronts[found][strings.TrimRight(r.Name[:at[0]], "0123456789.IVX")] = true
		if len(fronts[found]) >= leastLines && len(fronts[found])*5 >= len(lines)*3 {
			mark = found
		}
	}
	return mark, firsts[mark]
}
