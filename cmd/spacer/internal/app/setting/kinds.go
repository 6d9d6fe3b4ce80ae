package setting

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
)

// A kind is how one type of value is read and written.
type kind[T comparable] struct {
	read    func(e *Editor, text string) (T, error)
	write   func(T) string
	control Control
	unset   string // how the zero value is written, if not as "none"
}

func (k kind[T]) set(e *Editor, place *T, text string) (err error) {
	var value T
	// Gaps of the user's own may be named "default".
	if !isNone(text) && (k.unset == "standard" || !strings.EqualFold(text, "default")) {
		value, err = k.read(e, text)
	}
	if err == nil {
		*place = value
	}
	return err
}

func (k kind[T]) text(value T) string {
	if value == *new(T) {
		return cmp.Or(k.unset, "none")
	}
	return k.write(value)
}

// plain adapts a reader that needs nothing of the course.
func plain[T comparable](read func(string) (T, error), write func(T) string) kind[T] {
	return kind[T]{read: func(_ *Editor, text string) (T, error) { return read(text) }, write: write}
}

var (
	date    = kind[scheduler.Date]{read: (*Editor).date, write: scheduler.Date.String, control: Control{Input: field.Date}}
	days    = plain(parse.Days, func(n int) string { return strconv.Itoa(n) + "d" })
	length  = plain(parse.Cost, func(d time.Duration) string { return english.Length(d, false) })
	percent = plain(
		func(text string) (int, error) {
			return parse.Number(strings.TrimSuffix(text, "%"), 0, scheduler.MaxReserve)
		},
		func(n int) string { return strconv.Itoa(n) + "%" },
	)
	gaps = kind[string]{
		read: func(e *Editor, text string) (string, error) {
			sequence, err := e.Sequence(text)
			return cmp.Or(sequence.Name, sequence.String()), err
		},
		write: func(text string) string { return text }, unset: "standard",
	}
	pace = kind[float64]{
		read: func(_ *Editor, text string) (float64, error) {
			n, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
			if !strings.EqualFold(text, "auto") && (err != nil || !(n >= scheduler.MinPace && n <= scheduler.MaxPace)) {
				return 0, fmt.Errorf("write auto, or a number from %v to %v, such as 1.5", scheduler.MinPace, scheduler.MaxPace)
			}
			return n, nil
		},
		write: func(n float64) string { return strconv.FormatFloat(n, 'g', -1, 64) }, unset: "auto",
	}
	timeOfDay = plain(func(text string) (string, error) {
		at, ok := parse.TimeOfDay(text)
		if !ok || at >= 24*time.Hour {
			return "", errors.New("write a time of day, such as 17:00")
		}
		return time.Time{}.Add(at).Format("15:04"), nil
	}, strings.TrimSpace)
	reviews = kind[*int]{
		read: func(_ *Editor, text string) (*int, error) {
			n, err := parse.Number(text, 0, scheduler.MaxReviews)
			return &n, err
		},
		write: func(n *int) string { return strconv.Itoa(*n) }, unset: "default",
	}
)

func number(least, most int) kind[int] {
	return plain(func(text string) (int, error) { return parse.Number(text, least, most) }, strconv.Itoa)
}

// either is a choice of two words.
func either(off, on string) kind[bool] {
	read := func(_ *Editor, text string) (bool, error) {
		if !strings.EqualFold(text, off) && !strings.EqualFold(text, on) {
			return false, fmt.Errorf("write %s or %s", off, on)
		}
		return strings.EqualFold(text, on), nil
	}
	return kind[bool]{read, func(bool) string { return on }, Control{Input: field.Switch, On: on}, off}
}
