package command

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/view"
	"github.com/spacer/spacer/scheduler/rhythm"
	"github.com/spacer/spacer/spacing"
)

func (s *shell) rhythm() command {
	var voices []string
	var beats []message.Option
	var length, patterns, pace typed
	var out view.Output
	return command{
		name: "rhythm", summary: "find drum patterns whose voices never sound together",
		examples: []string{
			"spacer rhythm --voice kick=3/12 --voice snare=4/16 --length 48",
			"spacer rhythm --voice kick=3/8 --voice hat=5/12 --fix kick=1 --out groove.mid --tempo 96",
		},
		flags: s.searchFlags(
			listFlag(&voices, "voice", "a voice as `NAME=ONSETS/PERIOD`; repeats"),
			length.flag("length", "the number of `BEATS` (default: until all the periods end together)"),
			ruleFlag(&beats, "fix", "beats on which a voice must sound, as `NAME=1,5`; repeats"),
			ruleFlag(&beats, "forbid", "beats on which a voice must not sound, as `NAME=2,3`; repeats"),
			patterns.flag("patterns", "the `NUMBER` of different patterns (default: 1)"),
			textFlag(&out.Path, "out", "the MIDI `FILE` to write; several patterns follow one another"),
			pace.flag("tempo", "quarter notes a minute, as a `NUMBER`; a beat is a sixteenth note (default: 120)"),
		),
		run: func([]string) error {
			p, errProblem := readRhythm(voices, beats, length)
			count, errCount := patterns.number(1, 1, 100)
			tempo, errTempo := pace.number(120, 4, 1000)
			err := cmp.Or(errProblem, errCount, errTempo)
			if err == nil && out.Path != "" {
				out, err = s.output(out, "", "mid")
			}
			if err != nil {
				return err
			}
			r, err := s.app.Rhythms(s.ctx, p, count)
			if err != nil {
				return err
			}
			return cmp.Or(s.view.Rhythms(p, r, count, tempo, out), exitFor(r.Status))
		},
	}
}

func readRhythm(voices []string, beats []message.Option, length typed) (p rhythm.Problem, err error) {
	for _, text := range voices {
		name, figures, _ := strings.Cut(text, "=")
		onsets, period, _ := strings.Cut(figures, "/")
		v := rhythm.Voice{Name: parse.Name(name)}
		var errOnsets, errPeriod error
		v.Onsets, errOnsets = parse.Number(onsets, 1, spacing.MaxPeriod)
		v.Period, errPeriod = parse.Number(period, 1, spacing.MaxPeriod)
		if err := cmp.Or(errOnsets, errPeriod); err != nil {
			return p, app.Usagef("--voice %s: %w; write a name, onsets and period, such as kick=3/12", text, err)
		}
		p.Voices = append(p.Voices, v)
	}
	if len(p.Voices) == 0 {
		return p, app.Usagef("rhythm needs a --voice, such as --voice kick=3/12")
	}
	for _, f := range beats {
		if err := markBeats(p.Voices, f); err != nil {
			return p, message.Bad(f, err)
		}
	}
	together := 1
	for _, v := range p.Voices {
		for step := together; together%v.Period != 0 && together <= spacing.MaxLength; {
			together += step
		}
	}
	if together > spacing.MaxLength && length.text == "" {
		return p, app.Usagef("the periods do not end together within the limit of %d beats; give a --length",
			spacing.MaxLength)
	}
	p.Length, err = length.number(together, 1, spacing.MaxLength)
	return p, err
}

func markBeats(voices []rhythm.Voice, f message.Option) error {
	name, beats, _ := strings.Cut(f.Value, "=")
	i := slices.IndexFunc(voices, func(v rhythm.Voice) bool { return strings.EqualFold(v.Name, parse.Name(name)) })
	if i < 0 {
		return fmt.Errorf("there is no voice %q; write a voice's name and its beats, such as kick=1,5", name)
	}
	for text := range strings.SplitSeq(beats, ",") {
		beat, err := parse.Number(text, 1, spacing.MaxLength)
		switch {
		case err != nil:
			return err
		case f.Name == "fix":
			voices[i].Fixed = append(voices[i].Fixed, beat)
		default:
			voices[i].Forbidden = append(voices[i].Forbidden, beat)
		}
	}
	return nil
}
