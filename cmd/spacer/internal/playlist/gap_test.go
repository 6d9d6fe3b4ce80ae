package playlist

import (
	"testing"

	"github.com/spacer/spacer/scheduler/rotation"
)

func FuzzParseGap(f *testing.F) {
	for _, seed := range []string{"30-90", "40-", "-90", "7", "2h-5h", "1h30m-", "0-4", "2h-90", "9-3", "-"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if gap, err := ParseGap(text); err == nil {
			written := GapFlag(rotation.CategoryGap{Gap: gap})
			if again, err := ParseGap(written); err != nil || again != gap {
				t.Errorf("%q is written %q, which gives %v, %v", text, written, again, err)
			}
		}
	})
}
