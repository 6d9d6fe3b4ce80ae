package printable

import (
	"fmt"
	"math"
	"strings"
	"time"
)

// A loadChart holds SVG paths that are 100 units high.
type loadChart struct {
	Budget, Review, Learn, Over string
	Levels                      []tick
	Cut                         bool // some budgets are above the chart
}

func newLoadChart(p Plan, a axis) *loadChart {
	peak, top := p.peak(), p.peak()
	if peak <= 0 {
		return nil
	}
	for _, d := range p.Days {
		top = max(top, d.Budget)
	}
	chart := &loadChart{}
	if top/4 > peak { // a vast budget would flatten every bar
		top, chart.Cut = 2*peak, true
	}
	height := float64(top) * 1.06
	var budget, review, learn, over strings.Builder
	bar := func(path *strings.Builder, x, width float64, from, to time.Duration) {
		low, high := percent(float64(from), height), min(percent(float64(to), height), 100)
		if high > low {
			fmt.Fprintf(path, "M%.1f %.1fV%.1fh%gV%.1fz", x, 100-low, 100-high, width, 100-low)
		}
	}
	gap := 0.1
	if a.Days > 200 { // gaps thinner than a pixel shimmer
		gap = 0
	}
	for _, d := range p.Days {
		x, within := float64(a.x(d.Date)), max(min(d.Load, d.Budget), 0)
		reviews := max(within-learning(d), 0)
		bar(&budget, x, 1, 0, d.Budget)
		bar(&review, x+gap, 1-2*gap, 0, reviews)
		bar(&learn, x+gap, 1-2*gap, reviews, within)
		bar(&over, x+gap, 1-2*gap, within, d.Load)
	}
	chart.Budget, chart.Review, chart.Learn, chart.Over = budget.String(), review.String(), learn.String(), over.String()
	step := levelStep(top, p.Slots)
	for i := range top / step {
		level := (i + 1) * step
		chart.Levels = append(chart.Levels, tick{percent(height-float64(level), height), p.length(level)})
	}
	return chart
}

// learning returns the part of a day's load that is first studies.
func learning(d Day) (sum time.Duration) {
	for _, item := range d.Items {
		if item.Number <= 0 && item.Cost > 0 {
			sum += min(item.Cost, math.MaxInt64-sum)
		}
	}
	return sum
}

// levelStep returns a round length that fits into top at most four times.
func levelStep(top time.Duration, slots bool) time.Duration {
	round := []time.Duration{5, 15, 30, 60, 2 * 60, 5 * 60, 10 * 60, 15 * 60, 30 * 60}
	step := time.Hour
	if slots {
		round, step = []time.Duration{60, 2 * 60}, 5*time.Minute
	}
	for _, seconds := range round {
		if top/(seconds*time.Second) <= 4 {
			return seconds * time.Second
		}
	}
	for top/step > 4 {
		step *= 2
	}
	return step
}
