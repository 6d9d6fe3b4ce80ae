package reading

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

func TestDistinctPassesOverNamesInUse(t *testing.T) {
	topics := []Topic{
		Named("", 0, "", "Cells"), Named("", 0, "", "cells"), Named("", 0, "Law", "Cells"),
		Named("", 0, "", "Cells"), Named("", 0, "", "CELLS (2)"),
	}
	Distinct(topics)
	for i, want := range []string{"Cells", "cells (3)", "Cells", "Cells (4)", "CELLS (2)"} {
		if topics[i].Name != want {
			t.Errorf("topic %d is %q, want %q", i, topics[i].Name, want)
		}
	}
}

func TestDistinctKeepsLongNamesWithinTheLimit(t *testing.T) {
	long := strings.Repeat("é", limit.NameRunes-1)
	topics := []Topic{
		Named("", 0, "", long+"a"), Named("", 0, "", long+"a"), Named("", 0, "", long+"b"), Named("", 0, "", long+"b"),
	}
	Distinct(topics)
	seen := map[string]bool{}
	for i, topic := range topics {
		if seen[topic.Name] || utf8.RuneCountInString(topic.Name) > limit.NameRunes {
			t.Errorf("topic %d is repeated or too long", i)
		}
		seen[topic.Name] = true
	}
}

func TestDistinctNumbersManyRepeats(t *testing.T) {
	topics := make([]Topic, 50_000)
	for i := range topics {
		topics[i].Name = "x"
	}
	Distinct(topics)
	got := topics[len(topics)-1].Name
	if got != "x (50000)" {
		t.Errorf("the last is %q", got)
	}
}
