package playlist

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler/rotation"
	"github.com/spacer/spacer/spacing"
)

const secondsPerDay = int(day / time.Second)

// ParseSpan reads a number of slots, or a length of time such as 8h or 7d.
func ParseSpan(text string) (rotation.Span, error) {
	text = strings.ToLower(strings.TrimSpace(text))
	number := strings.TrimSuffix(strings.TrimSuffix(text, "slots"), "slot")
	if strings.Trim(number, "0123456789.,+- ") == "" {
		n, err := parse.Number(number, 0, spacing.MaxGap-1)
		return rotation.Span{N: n}, err
	}
	if days, err := parse.Days(text); err == nil {
		return rotation.Span{N: days * secondsPerDay, Timed: true}, nil
	}
	d, err := parse.Duration(text)
	if err == nil && d/time.Second >= spacing.MaxGap {
		err = fmt.Errorf("%s is over the limit of %d seconds", text, spacing.MaxGap)
	}
	return rotation.Span{N: int(d / time.Second), Timed: true}, err
}

// ParseGap reads 30-90, 40- for a minimum, -90 for a maximum, 7 for exactly that, or 2h-5h.
func ParseGap(text string) (gap rotation.Gap, err error) {
	low, high, ranged := strings.Cut(strings.ReplaceAll(strings.TrimSpace(text), "–", "-"), "-")
	if !ranged {
		high = low
	}
	if low+high == "" {
		return gap, errors.New("write a gap such as 30-90, 40- or 2h-5h")
	}
	from, to := rotation.Span{N: 1}, rotation.Span{N: spacing.MaxGap}
	if low != "" {
		from, err = ParseSpan(low)
	}
	if high != "" && err == nil {
		to, err = ParseSpan(high)
	}
	switch {
	case err != nil:
	case low != "" && high != "" && from.Timed != to.Timed && from.N > 0:
		err = errors.New("give both ends in slots or both in time, as in 30-90 or 2h-5h")
	case max(from.N, 1) > to.N:
		err = errors.New("its minimum is above its maximum, or that is 0; write the smaller figure first")
	default:
		gap.Gap, err = spacing.NewGap(max(from.N, 1), to.N)
		gap.Timed = from.Timed || to.Timed
	}
	return gap, err
}

// SpanFlag writes a span as ParseSpan reads it.
func SpanFlag(s rotation.Span) string {
	if s.Timed {
		return english.Length(time.Duration(s.N)*time.Second, false)
	}
	return strconv.Itoa(s.N)
}

// SpanText writes a span for people: "30 slots" or "2h".
func SpanText(s rotation.Span) string {
	if s.Timed {
		return SpanFlag(s)
	}
	return english.Count(s.N, "slot")
}

// GapFlag writes a gap as the value of --gap.
func GapFlag(g rotation.CategoryGap) string {
	text := SpanFlag(rotation.Span{N: g.Min(), Timed: g.Timed}) + "-"
	if g.Max() < spacing.MaxGap {
		if g.Timed && g.Min() == 1 {
			text = "-"
		}
		text += SpanFlag(rotation.Span{N: g.Max(), Timed: g.Timed})
	}
	if g.Category == "" {
		return text
	}
	return g.Category + "=" + text
}
