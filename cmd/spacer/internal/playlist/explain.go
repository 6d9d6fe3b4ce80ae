package playlist

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/rotation"
	"github.com/spacer/spacer/spacing"
)

// Reason says why a problem on the library has no playlist.
func (l *Library) Reason(p rotation.Problem, o rotation.Obstacle) string {
	room := "the slots"
	if o.Clocked {
		room = "the slots that the clock gives them"
	}
	var demands []string
	for _, category := range o.Categories {
		n, gap := 0, p.Gap(category)
		for _, t := range p.Tracks {
			if t.Category == category {
				n++
			}
		}
		demands = append(demands, english.Count(n,
			strings.TrimSpace(category+" track"))+" every "+SpanText(rotation.Span{N: gap.Max(), Timed: gap.Timed}))
	}
	switch {
	case o.Cause == rotation.TooManyDue && math.IsInf(o.Share, 1):
		return fmt.Sprintf("%s must play, but the clock gives them no slot", english.List(demands, 6))
	case o.Cause == rotation.TooManyDue && o.Share > 1:
		return fmt.Sprintf("%s need %.0f%% of %s", english.List(demands, 6), math.Ceil(100*o.Share-1e-9), room)
	case o.Cause == rotation.TooManyDue:
		return fmt.Sprintf("%s fall due faster than they can play in %s, from where the list starts",
			english.List(demands, 6), room)
	case o.Cause == rotation.BusyArtist:
		return fmt.Sprintf("%s has too many %s for the artist gap of %s: %d must keep returning",
			cmp.Or(l.Rows[o.Artist].Artist, l.Rows[o.Artist].Title), strings.TrimSpace(english.List(o.Categories, 6)+" tracks"),
			SpanText(p.ArtistGap), o.Tracks)
	case o.Cause == rotation.BusySong:
		return fmt.Sprintf("The versions of %s must return too often for the title gap of %s",
			l.Rows[o.Artist].Title, SpanText(p.TitleGap))
	case o.Cause == rotation.LongAway:
		return fmt.Sprintf("%s is due by %s, and is not available on any day until then",
			l.Rows[o.Artist].Title, When(p, o.At))
	case o.Cause == rotation.Uncovered && p.PerDay > 0:
		return fmt.Sprintf("%s has %s, and %d of the list available%s",
			When(p, o.At), english.Count(p.PerDay, "slot"), o.Tracks, strings.TrimSuffix(": "+l.names(o.People), ": "))
	case o.Cause == rotation.Shorthanded:
		return l.shorthanded(p, o)
	case o.Cause == rotation.Uncovered:
		return fmt.Sprintf("No %s may play in the hour from %s",
			strings.TrimSpace(strings.Join(o.Categories, "")+" track"), When(p, o.At))
	case o.Cause == rotation.TooFew:
		rules := "their minimum gaps"
		if p.ArtistGap.N > 0 {
			rules += " and the artist gap"
		}
		return fmt.Sprintf("With %s, %s can fill only %.0f%% of %s", rules,
			english.Count(o.Tracks, strings.TrimSpace(strings.Join(o.Categories, "")+" track")), math.Floor(100*o.Share), room)
	}
	return "Every order was tried, and each breaks a rule"
}

func (l *Library) names(tracks []int) string {
	var names []string
	for _, i := range tracks {
		names = append(names, l.Rows[i].Title)
	}
	return english.List(names, 8)
}

func (l *Library) shorthanded(p rotation.Problem, o rotation.Obstacle) string {
	days, turns := When(p, o.At)+" has", english.Count(o.Turns, "turn")
	if !o.Until.Equal(o.At) {
		days = When(p, o.At) + " to " + When(p, o.Until) + " have"
	}
	if o.Role != "" {
		turns += " as " + o.Role
	}
	if len(o.People) == 0 {
		return fmt.Sprintf("%s %s, which nobody can take", days, turns)
	}
	return fmt.Sprintf("%s %s. Only %s can take any, and the gaps allow fewer", days, turns, l.names(o.People))
}

// Finding describes what the checker found.
func Finding(p rotation.Problem, f rotation.Finding) string {
	span := func(n int) string {
		if p.PerDay > 0 {
			return english.Count(n*max(p.Shift, 1), "day")
		}
		return SpanText(rotation.Span{N: n, Timed: f.Timed})
	}
	at, since := fmt.Sprintf("slot %d: %s", f.Place, f.Value), "its last play"
	if !f.At.IsZero() {
		at = When(p, f.At) + ": " + f.Value
	}
	if f.First {
		since = "the start"
	}
	switch f.Fault {
	case spacing.TooSoon:
		return fmt.Sprintf("%s is too soon, %s after %s; the least is %s", at, span(f.Amount), since, span(f.Allowed.From))
	case spacing.TooLate:
		return fmt.Sprintf("%s is too late, %s after %s; the most is %s", at, span(f.Amount), since, span(f.Allowed.To))
	case spacing.Missing:
		if f.First {
			return fmt.Sprintf("%s never plays, and is due within %s", f.Value, span(f.Allowed.To))
		}
		return fmt.Sprintf("%s is overdue at the end, %s after %s; the most is %s", f.Value, span(f.Amount), since,
			span(f.Allowed.To))
	case rotation.SameArtist:
		return fmt.Sprintf("%s is too soon, %s after %s by the same artist; the least is %s", at, span(f.Amount), f.Other,
			span(f.Allowed.From))
	case rotation.SameTitle:
		return fmt.Sprintf("%s is too soon, %s after its version %s; the least is %s",
			at, span(f.Amount), f.Other, span(f.Allowed.From))
	case rotation.Unavailable:
		return at + " may not stand then"
	case rotation.WrongRole:
		return fmt.Sprintf("%s cannot be %s", at, f.Other)
	case rotation.Unpinned:
		return fmt.Sprintf("%s: the turn is pinned to %s", When(p, f.At), f.Other)
	case rotation.TwiceInHour:
		return fmt.Sprintf("%s is the hour's second of %s, which is once an hour", at, f.Other)
	case rotation.SameHour:
		return at + " played in that hour on the day before too"
	case rotation.Unfilled:
		return strings.TrimSuffix(at, "?") + "the slot is empty, and the rules allow no empty slot"
	case rotation.OffLength:
		return fmt.Sprintf("the list takes %s, and must take %s to %s",
			span(f.Amount), span(f.Allowed.From), span(f.Allowed.To))
	case rotation.OffClock:
		return fmt.Sprintf("%s is off the clock, which wants %s here", at, f.Other)
	}
	return at + " is not in the library"
}

// When writes the date of a rota's slot, or the start of a play.
func When(p rotation.Problem, at time.Time) string {
	if p.PerDay > 0 {
		return english.Day(scheduler.DateOf(at))
	}
	return at.Format("Mon 2006-01-02 15:04:05")
}

// A Turnover is how often the tracks of one category come round. Gaps are in slots.
type Turnover struct {
	Category string  `json:"category"`
	Tracks   int     `json:"tracks"`
	Plays    int     `json:"plays"`
	Least    int     `json:"least_gap,omitzero"`
	Mean     float64 `json:"mean_gap,omitzero"`
	Greatest int     `json:"greatest_gap,omitzero"`

	returns int
}

// Turnover sums up a playlist by category.
func (l *Library) Turnover(playlist []int) (all []Turnover) {
	places, last := map[string]int{}, make([]int, len(l.Tracks))
	for _, t := range l.Tracks {
		if _, ok := places[t.Category]; !ok {
			places[t.Category], all = len(all), append(all, Turnover{Category: t.Category})
		}
		all[places[t.Category]].Tracks++
	}
	for k, i := range playlist {
		if i == rotation.Empty {
			continue
		}
		t := &all[places[l.Tracks[i].Category]]
		gap := k + 1 - last[i]
		if last[i] > 0 {
			t.returns, t.Mean = t.returns+1, t.Mean+float64(gap)
			t.Least, t.Greatest = min(cmp.Or(t.Least, gap), gap), max(t.Greatest, gap)
		}
		t.Plays, last[i] = t.Plays+1, k+1
	}
	for i, t := range all {
		all[i].Mean = math.Round(10*t.Mean/float64(max(t.returns, 1))) / 10
	}
	return all
}
