package topics

import (
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// inlineMarkup matches a Markdown link or emphasis in HTML, but not code such as a[i](x).
var inlineMarkup = parse.Pattern(`\[([^\[\]]+)\]\([^()\s]*[/.][^()\s]*\)` +
	`|<(?:b|i|em|strong)>([^<]+)</(?:b|i|em|strong)>`)

// lineBreak follows a word, unlike the one in "The <br> tag".
var lineBreak = parse.Pattern(`(\S)<br ?/?>`)

// entities are those that a copy from a web page leaves, and that no topic is likely to be about.
var entities = strings.NewReplacer("&nbsp;", " ", "&#160;", " ", " &amp; ", " & ", "&#39;", "'", "&quot;", `"`)

// plainName takes off the markup that the tables of a course's web site have.
func plainName(name string) string {
	if !strings.ContainsAny(name, "]<&") {
		return name
	}
	plain := entities.Replace(lineBreak().ReplaceAllString(name, "$1; "))
	plain = parse.Name(strings.TrimSuffix(inlineMarkup().ReplaceAllString(plain, "$1$2"), "; "))
	if !table.IsName(plain) {
		return name
	}
	return plain
}
