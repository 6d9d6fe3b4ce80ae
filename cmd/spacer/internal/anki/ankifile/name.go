package ankifile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

const (
	emptyNote = "Empty note"
	// textBytes is as much of a field's text as a name is drawn from.
	textBytes = 16 << 10
)

// A medium is a picture or a sound that a field shows.
type medium struct{ kind, file string }

// NoteName names a note by its fields, which are HTML and in the note type's order.
func NoteName(fields []string) string { return noteName(fields, true) }

// CardName tells a card from the others of its note. Ordinals count from 0.
func CardName(noteName string, ordinal int) string {
	suffix := fmt.Sprintf(" (card %d)", ordinal+1)
	return fmt.Sprintf("%.*s%s", limit.NameRunes-len(suffix), noteName, suffix)
}

// noteName names a note by its first field with text. A note that shows a
// picture or a sound before that says so: "Picture: Eiffel Tower".
func noteName(fields []string, isHTML bool) string {
	var first medium
	for _, field := range fields {
		var picture, sound medium
		if isHTML {
			field, picture = stripHTML(field)
		}
		field, sound = stripBrackets(field[:min(len(field), textBytes)])
		text := oneLine(revealClozes(field))
		switch {
		case text == "":
			first = cmp.Or(first, picture, sound)
		case first.kind != "":
			return cut(first.kind + ": " + text)
		default:
			return cut(text)
		}
	}
	if first.kind == "" {
		return emptyNote
	}
	return cut(strings.TrimSuffix(oneLine(first.kind+": "+first.file), ":"))
}

// breaks are the elements that keep the words on either side of them apart.
var breaks = []atom.Atom{
	atom.Br, atom.Div, atom.P, atom.Li, atom.Ul, atom.Ol, atom.Dt, atom.Dd,
	atom.Table, atom.Tr, atom.Td, atom.Th, atom.Hr,
	atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6,
	atom.Pre, atom.Blockquote, atom.Center, atom.Section, atom.Img,
}

// stripHTML returns the text of a field and its first picture.
func stripHTML(field string) (string, medium) {
	if !strings.ContainsAny(field, "<&") {
		return field, medium{}
	}
	var text strings.Builder
	var picture medium
	hidden := false
	for tokens := html.NewTokenizer(strings.NewReader(field)); ; {
		kind := tokens.Next()
		raw := string(tokens.Raw())
		switch kind {
		case html.ErrorToken:
			// What is left is a tag that never closed, such as the end of "x<y".
			return text.String() + raw, picture
		case html.TextToken:
			if !hidden {
				text.Write(tokens.Text())
			}
		case html.StartTagToken, html.EndTagToken, html.SelfClosingTagToken:
			tag := tokens.Token()
			switch tag.DataAtom {
			case atom.Style, atom.Script, atom.Rt, atom.Rp, atom.Ruby:
				hidden = kind == html.StartTagToken && tag.DataAtom != atom.Ruby
			case atom.Img:
				picture = cmp.Or(picture, pictureOf(tag))
			case 0:
				if isTypeParameter(raw, tag, field) {
					text.WriteString(raw)
				}
			}
			if slices.Contains(breaks, tag.DataAtom) {
				text.WriteByte(' ')
			}
		}
	}
}

// isTypeParameter tells the <T> of List<T>, which programs that make decks
// leave unescaped, from an element that HTML does not define. It searches only
// short fields, to stay linear.
func isTypeParameter(raw string, tag html.Token, field string) bool {
	return tag.Type == html.StartTagToken && !strings.ContainsAny(raw, "=:-") &&
		len(field) <= limit.NameRunes && !strings.Contains(field, "</"+raw[1:])
}

func pictureOf(tag html.Token) medium {
	var alt, src string
	for _, attr := range tag.Attr {
		switch {
		case attr.Key == "alt":
			alt = strings.TrimSpace(attr.Val)
		case attr.Key == "src" && !strings.HasPrefix(attr.Val, "data:"):
			src = attr.Val
		}
	}
	return medium{"Picture", cmp.Or(alt, src)}
}

// brackets matches sounds, and the tags around speech, LaTeX and typed answers.
var brackets = parse.Pattern(`\[sound:([^\]]*)\]|\[/?(?:anki:[^\]]*|latex|\$\$?)\]|\[\[type:[^\]]*\]\]`)

// stripBrackets returns a field without Anki's own tags, and its first sound.
func stripBrackets(field string) (string, medium) {
	var sound medium
	if !strings.Contains(field, "[") {
		return field, sound
	}
	field = brackets().ReplaceAllStringFunc(field, func(tag string) string {
		file, ok := strings.CutPrefix(tag, "[sound:")
		if !ok {
			return ""
		}
		sound = cmp.Or(sound, medium{"Sound", strings.TrimSuffix(file, "]")})
		return " "
	})
	return field, sound
}

var clozeOpening = parse.Pattern(`^\{\{c[\d,]{1,20}::`)

// revealClozes turns {{c1::answer::hint}} into answer, at any depth. The masks
// of an image occlusion are clozes that hold only coordinates, and go whole.
func revealClozes(field string) string {
	if !strings.Contains(field, "{{c") {
		return field
	}
	var text strings.Builder
	depth, hiddenFrom := 0, 0 // nothing is shown from that depth inwards, unless it is 0
	for field != "" {
		opening := ""
		if strings.HasPrefix(field, "{{c") {
			opening = clozeOpening().FindString(field[:min(len(field), 32)])
		}
		step := 1
		switch {
		case opening != "":
			depth, step = depth+1, len(opening)
			if hiddenFrom == 0 && strings.HasPrefix(field[step:], "image-occlusion:") {
				hiddenFrom = depth
			}
		case depth > 0 && strings.HasPrefix(field, "}}"):
			if hiddenFrom == depth {
				hiddenFrom = 0
			}
			depth, step = depth-1, 2
		case hiddenFrom > 0:
		case depth > 0 && strings.HasPrefix(field, "::"):
			hiddenFrom = depth
		default:
			text.WriteByte(field[0])
		}
		field = field[step:]
	}
	return text.String()
}

// oneLine makes every run of spaces and control characters a single space. It
// stops when it has more than a name can hold.
func oneLine(text string) string {
	var line strings.Builder
	between := func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }
	for word := range strings.FieldsFuncSeq(text, between) {
		if line.Len() > limit.NameRunes*utf8.UTFMax {
			break
		}
		line.WriteByte(' ')
		line.WriteString(word)
	}
	return parse.Name(strings.ToValidUTF8(line.String(), "\uFFFD"))
}

// cut shortens a name to the limit, and shows that it did.
func cut(name string) string {
	if utf8.RuneCountInString(name) <= limit.NameRunes {
		return name
	}
	return fmt.Sprintf("%.*s…", limit.NameRunes-1, name)
}
