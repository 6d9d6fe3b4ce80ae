package problemfile

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

// maxItems limits the numbers and names in a file, all lists together.
const maxItems = 4_000_000

// survey refuses what the decoder would pass over in silence: a field given
// twice, a null, and anything after the object. It returns the "kind" field.
func survey(text string, nullFields bool) (kind string, err error) {
	type level struct {
		fields map[string]bool // nil in a list
		field  string
		items  int
		named  bool // a value is due
	}
	if !strings.HasPrefix(strings.TrimSpace(text), "{") {
		return "", errors.New("this is not a JSON object")
	}
	if strings.Count(text, ",") > maxItems {
		return "", limit.Exceeded(maxItems, "items")
	}
	d := json.NewDecoder(strings.NewReader(text))
	d.UseNumber()
	fail := func(err error) (string, error) { return "", at(text, d.InputOffset(), err) }
	for levels := []level{{}}; ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return "", errors.New("the JSON ends before its last closing bracket")
		} else if err != nil {
			return fail(err)
		}
		top := &levels[len(levels)-1]
		word, isWord := token.(string)
		if isWord && top.fields != nil && !top.named {
			if top.fields[word] {
				return fail(fmt.Errorf("%q is given twice", word))
			}
			// The decoder would take "Length" for "length".
			ownNames := slices.Contains([]string{"gap_sets", "days"}, levels[len(levels)-2].field)
			if !ownNames && !nullFields &&
				strings.ContainsFunc(word, func(r rune) bool { return unicode.IsUpper(r) || r > unicode.MaxASCII }) {
				return fail(fmt.Errorf("unknown field %q", word))
			}
			top.fields[word], top.field, top.named = true, word, true
			continue
		}
		top.named = false
		if isWord && len(levels) == 2 && top.field == "kind" {
			kind = word
		}
		top.items++
		if top.items > limit.Rows+1 {
			return fail(limit.Exceeded(limit.Rows, "items in one list"))
		}
		switch token {
		case nil:
			if !nullFields || len(levels) > 2 {
				return fail(errors.New("null is not a value here; give one or leave the field out"))
			}
		case json.Delim('{'):
			levels = append(levels, level{fields: map[string]bool{}})
		case json.Delim('['):
			levels = append(levels, level{})
		case json.Delim('}'), json.Delim(']'):
			levels = levels[:len(levels)-1]
		}
		switch {
		case len(levels) > limit.Nesting:
			return fail(limit.Exceeded(limit.Nesting, "levels of nesting"))
		case len(levels) > 1:
		case strings.TrimSpace(text[d.InputOffset():]) != "":
			return fail(errors.New("more text follows the object; give one problem at a time"))
		default:
			return kind, nil
		}
	}
}

func at(text string, offset int64, err error) error {
	return fmt.Errorf("line %d: %w", 1+strings.Count(text[:min(int(offset), len(text))], "\n"), err)
}

func decode[T any](text string, into *T, strict bool) error {
	d := json.NewDecoder(strings.NewReader(wholeNumbers(text)))
	if strict {
		d.DisallowUnknownFields()
	}
	err := d.Decode(into)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		wanted := map[reflect.Kind]string{
			reflect.Int: "a whole number of ordinary size", reflect.String: "text",
			reflect.Bool: "true or false", reflect.Slice: "a list",
		}[wrong.Type.Kind()]
		field := strings.TrimSpace("the field " + strings.ToLower(wrong.Field))
		return fmt.Errorf("%s holds %s where %s belongs", field, wrong.Value, cmp.Or(wanted, "an object"))
	}
	if err != nil {
		return errors.New(strings.TrimPrefix(err.Error(), "json: "))
	}
	return nil
}

func missing(field string) error { return fmt.Errorf("the field %q is missing", field) }
