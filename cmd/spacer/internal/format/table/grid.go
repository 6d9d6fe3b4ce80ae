package table

import (
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// gridColumns is the least number of days or weeks across that makes a grid.
const gridColumns = 3

var weeks = wordSet("week wk woche kw semaine semana settimana day")

// headsGrid reports a header that is a weekday, a date or "Week 3".
func headsGrid(header string) bool {
	_, isDay := weekdayOf(header)
	if isDay || parse.IsDate(header) {
		return true
	}
	word, number, _ := strings.Cut(parseHeading(header).plain, " ")
	return weeks(word) && startsWithDigit(number)
}

func isGridHeader(headers []string) bool {
	count := countFunc(headers, headsGrid)
	// A row of data may have several dates, but it has a name too.
	return count >= gridColumns && (count == filled(row{cells: headers}) || !slices.ContainsFunc(headers, parse.IsDate))
}

// isGrid tells a grid of names from a tracker, which has ticks under its days.
func (t *Table) isGrid() bool {
	count := countFunc(t.Columns, func(c *Column) bool { return headsGrid(c.Header) && c.HoldsWords() })
	return count >= gridColumns || count == 2 && len(t.Columns) <= gridColumns
}

// GridColumns returns the columns whose cells are the units of a grid: those
// under days or weeks, or if there are none, all that hold words.
func (t *Table) GridColumns() []*Column {
	days := slices.DeleteFunc(t.Free(), func(c *Column) bool { return !headsGrid(c.Header) })
	if len(days) > 1 {
		return days
	}
	return slices.DeleteFunc(t.Free(), func(c *Column) bool {
		return c.heading.isAside() || !c.HoldsWords()
	})
}

// Weekday returns the day of the week that heads the column.
func (c *Column) Weekday() (time.Weekday, bool) { return weekdayOf(c.Header) }
