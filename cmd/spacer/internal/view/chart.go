package view

import (
	"fmt"
	"math"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/scheduler"
)

// printLoad draws the load of each day from today on, a row for each week.
func (v *View) printLoad(c *scheduler.Course, loads map[scheduler.Date]time.Duration, last scheduler.Date) {
	const mostWeeks = 16
	first, top := max(v.Today, c.Settings.Start), time.Second
	for date, load := range loads {
		if date >= first {
			top = max(top, load)
		}
	}
	unit, narrow := "Minutes", v.width > 0 && v.width < 60
	if c.Settings.Slots() {
		unit = "Slots"
	}
	t := terminal.Table{
		Header: []string{unit, "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}, Right: []int{1, 2, 3, 4, 5, 6, 7},
	}
	if narrow {
		t.Header = []string{"Load", "M", "T", "W", "T", "F", "S", "S"}
	}
	monday := first.Add(-(int(first.Weekday()) + 6) % 7)
	for ; monday <= last && len(t.Rows) < mostWeeks; monday = monday.Add(7) {
		row := []string{monday.Time().Format("2 Jan")}
		for day := monday; day < monday.Add(7); day++ {
			cell := ""
			switch load := loads[day]; {
			case day < first || day > last:
			case load == 0:
				cell = "·"
			default:
				cell = string([]rune("▁▂▃▄▅▆▇█")[(8*load-1)/top])
				if !narrow {
					cell = fmt.Sprintf("%.0f %s", math.Ceil(load.Minutes()), cell)
				}
			}
			row = append(row, cell)
		}
		t.Rows = append(t.Rows, row)
	}
	if len(t.Rows) > 0 {
		v.table(t)
	}
	if monday <= last {
		v.say("and %s", english.Count(last.Sub(monday)/7+1, "more week"))
	}
}
