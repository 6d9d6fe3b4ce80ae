package reading

import (
	"fmt"
	"testing"

	"github.com/spacer/spacer/cmd/spacer/internal/message"
)

func TestACorrectionMovesTheRowsBelowIt(t *testing.T) {
	for want, corrections := range map[string][]Correction{
		"[Rivers / Erosion / Deltas Rivers / Erosion / Bars Coasts / Spits]": nil,
		"[Rivers / Erosion Rivers / Deltas Rivers / Bars Coasts / Spits]":    {{Row: 1, Role: AsTopic}},
		"[Rivers / Erosion / Deltas / Bars Coasts / Spits]":                  {{Row: 2, Role: AsHeading}},
		"[Erosion / Deltas Erosion / Bars Coasts / Spits]":                   {{Row: 0, Role: AsNothing}},
		"[Rivers / Erosion / Bars Caves 20m0s]": {
			{Row: 2, Role: AsNothing},
			{Row: 4, Name: "Caves", Subject: "none", Fields: []message.Option{{Name: "learn", Value: "20"}}},
		},
	} {
		list := List{Topics: []Topic{
			Named("", 3, "Rivers / Erosion", "Deltas"), Named("", 4, "Rivers / Erosion", "Bars"),
			Named("", 6, "Coasts", "Spits"),
		}}
		list.Place([]Other{
			{Role: AsHeading, Line: 1, Text: "Rivers"}, {Role: AsHeading, Line: 2, Subject: "Rivers", Text: "Erosion"},
		})
		err := list.Correct("x", Corrections{Rows: corrections}, 0)
		var got []any
		for _, topic := range list.Topics {
			if got = append(got, topic.Label()); topic.Learn != 0 {
				got = append(got, topic.Learn)
			}
		}
		if fmt.Sprint(got) != want || err != nil {
			t.Errorf("got %v, %v, want %s", got, err, want)
		}
	}
}
