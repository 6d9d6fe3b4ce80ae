package ankiconnect

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/spacer/spacer/scheduler/recall"
)

const (
	// noLimit is the highest daily limit that Anki's options take.
	noLimit = 9999
	// gatherByPosition takes new cards from the lowest position up, across subdecks.
	gatherByPosition = 1
	// Anki keeps the keys of a preset that it does not know. These mark a copy, with the deck that it is
	// for and the preset that the deck had.
	keyDeck, keyOriginal = "spacerDeck", "spacerOriginal"
	// These hold a digest of that preset, and the overridden options as the user last set them and as we did.
	keyBase, keyOwn, keySet = "spacerBase", "spacerOwn", "spacerSet"

	copyPrefix = "spacer: "
)

// A preset is a deck's options, whole, so that what a later Anki adds is written back as it was.
type preset map[string]any

func (p *preset) UnmarshalJSON(data []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	return decoder.Decode((*map[string]any)(p))
}

func number[N ~int | ~int64](n N) json.Number { return json.Number(strconv.FormatInt(int64(n), 10)) }

// whole returns 0 for a key that holds no whole number.
func (p preset) whole(key string) int64 {
	text, _ := p[key].(json.Number)
	n, _ := text.Int64()
	return n
}

// For a filtered deck the add-on returns the deck itself.
func (p preset) filtered() bool { return p.whole("dyn") != 0 || p["dyn"] == true }

// An option is a key of a preset, or of one of its sections.
type option struct{ section, key string }

// overridden are the options that a push may set. Copies store their values in this order.
var (
	newLimit, reviewLimit, gathering = option{"new", "perDay"}, option{"rev", "perDay"}, option{"", "newGatherPriority"}

	burying    = []option{{"new", "bury"}, {"rev", "bury"}, {"", "buryInterdayLearning"}}
	overridden = append([]option{newLimit, reviewLimit, gathering}, burying...)
)

func (p preset) section(name string) preset {
	if name == "" {
		return p
	}
	section, _ := p[name].(map[string]any)
	return section
}

func (p preset) get(o option) any { return p.section(o.section)[o.key] }

// with returns the preset with an option replaced. One that this Anki lacks stays absent.
func (p preset) with(o option, value any) preset {
	if p.get(o) == nil || value == nil {
		return p
	}
	changed := maps.Clone(p)
	if o.section != "" {
		changed[o.section] = map[string]any(maps.Clone(p.section(o.section)))
	}
	changed.section(o.section)[o.key] = value
	return changed
}

func (p preset) values() (values []any) {
	for _, o := range overridden {
		values = append(values, p.get(o))
	}
	return values
}

// own returns the preset as the user last set it, without what pushes have set.
func (p preset) own() preset {
	own, _ := p[keyOwn].([]any)
	set, _ := p[keySet].([]any)
	for i, o := range overridden[:min(len(overridden), len(own), len(set))] {
		if reflect.DeepEqual(p.get(o), set[i]) {
			p = p.with(o, own[i])
		}
	}
	p = maps.Clone(p)
	maps.DeleteFunc(p, func(key string, _ any) bool { return strings.HasPrefix(key, "spacer") })
	return p
}

// digest stands for the options that the user has set, whatever the preset is called.
func (p preset) digest() string {
	own := p.own()
	for _, key := range []string{"id", "name", "mod", "usn"} {
		delete(own, key)
	}
	text, _ := json.Marshal(own) // it was read as JSON
	return fmt.Sprintf("%x", sha256.Sum256(text))[:16]
}

// edited reports whether the user has changed a copy.
func (p preset) edited() bool { return p[keyBase] != nil && p[keyBase] != p.digest() }

// limited reports whether the user has set a limit in a copy since the last push.
func (p preset) limited() bool {
	set, _ := p[keySet].([]any)
	return len(set) > 1 && !reflect.DeepEqual(p.values()[:2], set[:2])
}

// serving returns the preset under which Anki serves that many new cards by position, and every review.
// Burying stays as the user has it, unless it would withhold one of two cards that are to come together.
func (p preset) serving(newCards int, together bool) preset {
	own := p.own()
	p = p.with(newLimit, number(newCards)).with(reviewLimit, number(noLimit)).with(gathering, number(gatherByPosition))
	for _, o := range burying {
		p = p.with(o, own.get(o) == true && !together)
	}
	p = maps.Clone(p)
	p[keyOwn], p[keySet] = own.values(), p.values()
	return p
}

// Rules are what the user's preset asks of a card's reviews.
type Rules struct {
	Retention       float64 // 0 if it has none
	MaxIntervalDays int     // likewise
	Model           recall.Model
	Buries          bool // siblings
}

func (p preset) rules() Rules {
	own := p.own()
	fraction := func(value any) float64 {
		text, _ := value.(json.Number)
		f, _ := text.Float64()
		return f
	}
	r := Rules{
		Retention: fraction(own["desiredRetention"]), MaxIntervalDays: int(own.section("rev").whole("maxIvl")),
		Buries: slices.ContainsFunc(burying, func(o option) bool { return own.get(o) == true }),
	}
	// Anki takes the newest version that has weights.
	for _, key := range []string{"fsrsParams6", "fsrsParams5", "fsrsWeights"} {
		if weights, _ := own[key].([]any); r.Model.Weights == nil {
			for _, w := range weights {
				r.Model.Weights = append(r.Model.Weights, fraction(w))
			}
		}
	}
	return r
}

func (d deck) hasCopy() bool { return DeckID(d.preset.whole(keyDeck)) == d.id }

// original returns the preset that the deck had before it was given a copy.
func (d deck) original() PresetID {
	if d.preset.whole(keyOriginal) != 0 {
		return PresetID(d.preset.whole(keyOriginal))
	}
	return PresetID(d.preset.whole("id"))
}
