package view

import (
	"fmt"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
)

// NoMark goes with any forecast.
const NoMark = "Recall is an estimate of how much you will remember. It is not a mark."

// Outlook says what is likely, what that rests on, and what would help most.
func Outlook(s app.Status, noun english.Noun) (lines []string) {
	l, slots := s.Likely, s.Course.Settings.Slots()
	if l == nil {
		return nil
	}
	say := func(format string, args ...any) { lines = append(lines, fmt.Sprintf(format, args...)) }
	say("Likely recall on exam day: %s to %s if you go on as you have, and %s if you follow the plan.",
		english.Percent(l.Low), english.Percent(l.High), english.Percent(s.Overall.Mean.RecallAtEnd))
	if h := s.Habits; s.Overall.Done > 0 {
		daily, pace := h.Daily.Round(time.Minute), ""
		if daily == 0 {
			daily = h.Daily.Round(time.Second)
		}
		if h.Pace != 1 {
			pace = fmt.Sprintf(", at %.2g times the given lengths", h.Pace)
		}
		say("You study about %s a day%s, and pass %s of your reviews.", english.Amount(daily, slots), pace,
			english.Percent(h.Passed))
	}
	if l.Unreachable > 0 {
		const shown = 4
		names := english.List(app.Each(l.Unreached[:min(len(l.Unreached), shown)], english.Labels(s.Course)), shown)
		if l.Unreachable > min(len(l.Unreached), shown) {
			names = "among them " + names
		}
		say("You are likely never to reach %s: %s.", noun.Count(l.Unreachable), names)
	}
	change, gain := "finishing each day's list", l.Steady
	if l.Longer > gain {
		change, gain = english.Amount(s.More(), slots)+" more each day", l.Longer
	}
	if points := int(100*gain + 0.5); points > 0 {
		say("What would help most is %s, which adds about %s.", change, english.Count(points, "point"))
	}
	return lines
}
