package topics

import (
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// A tally is a sum of lengths.
type tally struct {
	sum   time.Duration
	count int
}

func (t *tally) add(tracks ...Track) {
	for _, track := range tracks {
		t.addLengths(track.Length)
	}
}

func (t *tally) addLengths(lengths ...time.Duration) {
	for _, length := range lengths {
		if length != 0 {
			t.sum += length
			t.count++
		}
	}
}

// is allows for each length having been rounded to a second.
func (t *tally) is(length time.Duration) bool {
	return t.count > 0 && (t.sum-length).Abs() <= time.Duration(t.count)*time.Second/2
}

// restoreTotals puts the table's totals back among its rows where they do not
// add up, since a song may be called "Total" or "Soma".
func restoreTotals(t *table.Table, rows []Track, lengths parse.Lengths) (tracks []Track) {
	var all, section tally
	all.add(rows...)
	done := 0
	for _, total := range t.Totals {
		tracks = append(tracks, rows[done:total.Above]...)
		section.add(rows[done:total.Above]...)
		done = total.Above
		track := Track{
			Place: total.Place, Title: total.Text(t.Role(roleTitle)),
			Artist: total.Text(t.Role(roleArtist)), Category: total.Text(t.Role(roleCategory)),
		}
		var err error
		text := total.Text(t.Role(roleLength))
		if text != "" {
			track.Length, err = lengths.Read(abridge(text))
		}
		// A track may be as long as those before it by chance, so only one of
		// several totals, or a subtotal, may stand for a part of the table.
		partial := len(t.Totals) > 1 || strings.HasPrefix(strings.ToLower(track.Title), "sub")
		// An amount that is no length, such as 1,500, is a sum and not a track's.
		if !total.Label(t.Role(roleTitle)) || err != nil || all.is(track.Length) ||
			partial && section.is(track.Length) {
			section = tally{}
			continue
		}
		tracks = append(tracks, track)
		all.add(track)
		section.add(track)
	}
	return append(tracks, rows[done:]...)
}
