package view

import (
	"io"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/format/midi"
	"github.com/spacer/spacer/cmd/spacer/internal/format/problemfile"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/scheduler/rhythm"
)

// Rhythms shows the patterns that were found of so many, and writes them to a MIDI file if there is one.
func (v *View) Rhythms(p rhythm.Problem, r rhythm.Result, wanted, tempo int, o Output) error {
	j := struct {
		problemfile.Result
		Patterns [][]string `json:"patterns,omitzero"`
		Clash    []string   `json:"clash,omitzero"`
	}{problemfile.Result{Status: r.Status}, r.Sequences, r.Clash}
	if !r.Status.Found() {
		v.printRefusal(r.Status, clashReason(r.Clash), nil)
		return v.printJSON(j)
	}
	if o.ToFile() {
		song := songOf(p, slices.Concat(r.Sequences...), tempo)
		if err := v.write(o, func(w io.Writer) error { return midi.Write(w, song) }); err != nil {
			return err
		}
	}
	for i, sequence := range r.Sequences {
		if i > 0 {
			v.say("")
		}
		v.printGrid(p, sequence)
	}
	found := english.Count(len(r.Sequences), "pattern")
	if len(r.Sequences) < wanted && r.All {
		v.noticef("That is all there is: %s.", found)
	} else if len(r.Sequences) < wanted {
		v.noticef("Time ran out after %s.", found)
	}
	j.Sequence = r.Sequences[0]
	return v.printJSON(j)
}

// printGrid draws a row for each voice, in as many blocks as the terminal needs.
func (v *View) printGrid(p rhythm.Problem, sequence []string) {
	widest := slices.Max(app.Each(p.Voices, func(voice rhythm.Voice) int { return terminal.Width(voice.Name) }))
	beats := len(sequence)
	if v.width > 0 {
		beats = max(4, (v.width-widest-1)/5*4)
	}
	for from := 0; from < len(sequence); from += beats {
		if from > 0 {
			v.say("")
		}
		v.table(terminal.Table{Rows: app.Each(p.Voices, func(voice rhythm.Voice) []string {
			var groups []string
			for group := range slices.Chunk(sequence[from:min(from+beats, len(sequence))], 4) {
				groups = append(groups, strings.Join(app.Each(group, func(name string) string {
					if name == voice.Name {
						return "x"
					}
					return "."
				}), ""))
			}
			return []string{voice.Name, strings.Join(groups, " ")}
		})})
	}
}

func clashReason(names []string) string {
	switch len(names) {
	case 0:
		return english.Unsettled
	case 1:
		return "The voice " + names[0] + " cannot keep its own fixed and forbidden beats."
	}
	return "The voices " + english.List(names, 20) + " clash: in every pattern two of them sound together. " +
		"Give one fewer onsets, or a period that shares more factors with the others."
}

func songOf(p rhythm.Problem, sequence []string, tempo int) midi.Song {
	return midi.Song{Tempo: tempo, Length: len(sequence), Voices: app.Each(p.Voices, func(v rhythm.Voice) midi.Voice {
		voice := midi.Voice{Name: v.Name}
		for i, name := range sequence {
			if name == v.Name {
				voice.Onsets = append(voice.Onsets, i+1)
			}
		}
		return voice
	})}
}
