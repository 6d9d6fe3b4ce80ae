// Package rulesfile reads the rules of a rotation from TOML. It leaves their values as text. Start at [Read].
package rulesfile

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/BurntSushi/toml"

	"github.com/spacer/spacer/cmd/spacer/internal/format/textfile"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
)

// A File is a station's or a rota's rules. Its plain keys are those of the flags.
type File struct {
	Length     Text
	From       Text
	PerDay     Text `toml:"per-day"`
	Off        List
	AllowEmpty bool `toml:"allow-empty"`
	Gap        List
	ArtistGap  Text `toml:"artist-gap"`
	TitleGap   Text `toml:"title-gap"`
	EndWithin  Text `toml:"end-within"`
	Clock      List
	Roles      List
	Shift      Text
	Pin        List
	Zone       Text

	Dayparts   map[string]string // hours by name
	Categories map[string]Category
	Clocks     []Clock
}

// A Category is the rules of one category.
type Category struct {
	Gap        Text
	Days       List
	Dayparts   List
	AnyArtist  bool `toml:"any-artist"`
	Shift      bool
	OnceAnHour bool `toml:"once-an-hour"`
}

// A Clock is the order of categories in some hours.
type Clock struct{ Days, Dayparts, Order List }

// Text is a value as a flag would have it. TOML may give it as a number or a date too.
type Text string

// UnmarshalTOML implements [toml.Unmarshaler].
func (t *Text) UnmarshalTOML(value any) error {
	switch v := value.(type) {
	case string, int64:
		*t = Text(fmt.Sprint(v))
	case time.Time:
		*t = Text(v.Format("2006-01-02T15:04:05"))
		if v.Location().String() == "date-local" {
			*t = Text(v.Format(time.DateOnly))
		}
	default:
		return fmt.Errorf("write %v in quotes", value)
	}
	return nil
}

// A List is one Text or several.
type List []string

// UnmarshalTOML implements [toml.Unmarshaler].
func (l *List) UnmarshalTOML(value any) error {
	items, several := value.([]any)
	if !several {
		items = []any{value}
	}
	for _, item := range items {
		var text Text
		if err := text.UnmarshalTOML(item); err != nil {
			return err
		}
		*l = append(*l, string(text))
	}
	return nil
}

// Read reads a file. A key that it does not know is an error, since a misspelt rule would not be kept.
func Read(path string, encoding textfile.Encoding) (f File, err error) {
	data, err := textfile.Read(path)
	if err != nil {
		return f, err
	}
	text, err := encoding.Decode(data)
	if err != nil {
		return f, fmt.Errorf("%s: %w", path, err)
	}
	meta, err := toml.Decode(text, &f)
	if fault, ok := errors.AsType[toml.ParseError](err); ok {
		return f, fmt.Errorf("%s line %d: %s", path, fault.Position.Line, fault.Message)
	} else if err != nil {
		return f, fmt.Errorf("%s: %s", path, strings.TrimPrefix(err.Error(), "toml: "))
	}
	if unknown := meta.Undecoded(); len(unknown) > 0 {
		return f, message.New("%s: there is no rule %q", path, unknown[0]).
			With(message.Remedy{To: "see the rules", Action: message.Help, Of: []string{"rotate"}})
	}
	if len(meta.Keys()) == 0 {
		return f, message.New("%s has no rules in it", path).With(message.Remedy{To: "do without", Without: "rules"})
	}
	return f, nil
}
