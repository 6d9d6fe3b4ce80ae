package playlist

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

var (
	featuring = parse.Pattern(`(?i)(?:\s+|\s*[(\[]\s*)(?:(?:feat|ft)(?:\.\s*|\s+)|featuring\s+)`)
	// guestEnd is where a version such as " - Radio Edit" or "(Live)" begins.
	guestEnd   = parse.Pattern(`[()\[\]]|\s[-–—]\s`)
	guestMarks = parse.Pattern(`(?i)[&,;]|\sand\s`)
	article    = parse.Pattern(`^the\s+|(?:,\s*the|\s*\(the\))$`)

	// Unicode does not part these letters from their accents.
	plainLetters = strings.NewReplacer("ø", "o", "đ", "d", "ð", "d", "ł", "l", "ı", "i", "æ", "ae", "œ", "oe",
		"þ", "th", " and ", "&", " + ", "&")
	apostrophes = strings.NewReplacer("’", "'", "‘", "'", "ʼ", "'", "´", "'", "`", "'", "′", "'", "“", `"`, "”", `"`)
)

// titleKey keeps accents, by which two titles or two people may differ.
func titleKey(title string) string { return apostrophes.Replace(parse.NameKey(title)) }

// artistKey is equal for the spellings of one artist.
func artistKey(artist string) string {
	key := parse.NameKey(norm.NFKD.String(titleKey(artist)))
	key = article().ReplaceAllString(key, "")
	var letters strings.Builder
	var base rune
	for _, r := range norm.NFD.String(key) {
		if !unicode.Is(unicode.Mn, r) {
			base = r
		} else if unicode.In(base, unicode.Latin, unicode.Greek) || base == 'е' {
			continue // in other scripts a mark makes another letter, Cyrillic ё aside
		}
		letters.WriteRune(r)
	}
	return cmp.Or(strings.Map(func(r rune) rune {
		if strings.ContainsRune(` '".,\`, r) || unicode.Is(unicode.Pd, r) {
			return -1
		}
		return r
	}, plainLetters.Replace(letters.String())), key)
}

// artists returns the key of each artist. The main one is not split at "&", as
// that is often one act. Guests are, and they count in the title too.
func artists(row Row) (keys []string) {
	parts := featuring().Split(row.Artist, -1)
	var names []string
	for credit := range strings.SplitSeq(parts[0], ";") {
		names = append(append(names, credit), splitAtCommas(credit, row.commas)...)
	}
	guests := parts[1:]
	for _, at := range featuring().FindAllStringIndex(row.Title, -1) {
		// Bare "ft" and "feat" are also words of a title.
		if strings.ContainsAny(row.Title[at[0]:at[1]], "([.gG") {
			guests = append(guests, row.Title[at[1]:])
		}
	}
	for _, guest := range guests {
		guest = guestEnd().Split(guest, 2)[0]
		names = append(append(names, guest), guestMarks().Split(guest, -1)...)
	}
	for _, name := range names {
		key := artistKey(name)
		isArticle := strings.EqualFold(strings.TrimSpace(name), "the") // what is left of "Beatles, The"
		if key != "" && !isArticle && !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	return keys
}

// splitAtCommas parts "A,B", and "A, B" too if spaced is set. It spares a comma
// in brackets, in a number or after a backslash.
func splitAtCommas(credit string, spaced bool) (names []string) {
	isDigit := func(i int) bool { return '0' <= credit[i] && credit[i] <= '9' }
	start, depth := 0, 0
	for i := 1; i < len(credit)-1; i++ {
		switch credit[i] {
		case '(', '[':
			depth++
		case ')', ']':
			depth--
		case ',':
			inName := depth > 0 || credit[i-1] == '\\' || isDigit(i-1) && isDigit(i+1)
			if !inName && (spaced || credit[i+1] != ' ') {
				names, start = append(names, credit[start:i]), i+1
			}
		}
	}
	if start == 0 {
		return nil
	}
	return append(names, credit[start:])
}
