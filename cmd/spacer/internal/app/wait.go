package app

import (
	"cmp"
	"fmt"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
)

// longWait is the number of days that a topic may wait for its first study before the user is told.
const longWait = 14

// noticeWaits says until when the topics that a change has added must wait, and what would change that.
// The topics of a first plan, and a class's, are meant to take the term.
func (a *App) noticeWaits(before, c *scheduler.Course) {
	if before.Timetable.Made == 0 && c.Timetable.Horizon == 0 || c.Settings.Slots() || c.Settings.CountLessons {
		return
	}
	starts := map[scheduler.UnitID]scheduler.Date{}
	for _, s := range c.Timetable.Studies {
		if s.Learns() {
			starts[s.Unit] = min(cmp.Or(starts[s.Unit], s.Date), s.Date)
		}
	}
	var last scheduler.Unit
	waiting, planned, opens := 0, english.Units(before), map[string]scheduler.Date{}
	for _, u := range c.Units {
		from := max(a.Today, c.Settings.Start, u.Earliest)
		for _, id := range u.After {
			from = max(from, starts[id])
		}
		if !c.Settings.AnyOrder && !u.Task {
			opens[u.Subject] = max(opens[u.Subject], from)
			from = opens[u.Subject]
		}
		added := planned[u.ID] == nil || planned[u.ID].PlannedOn == 0
		if added && !u.Task && starts[u.ID].Sub(from) > longWait {
			waiting++
			if starts[u.ID] > starts[last.ID] {
				last = u
			}
		}
	}
	if waiting == 0 {
		return
	}
	text := fmt.Sprintf("%s waits for its first study until %s.", last.Label(), english.Day(starts[last.ID]))
	if waiting > 1 {
		text = fmt.Sprintf("%s wait over two weeks for their first study, the last until %s.",
			a.Noun.Count(waiting), english.Day(starts[last.ID]))
	}
	more := message.Option{Name: "daily", Value: "LENGTH"}
	if limit := c.Settings.MaxNew; limit > 0 && 2*len(starts) > limit*starts[last.ID].Sub(a.Today) {
		more = message.Option{Name: "max-new", Value: "NUMBER"}
	}
	a.notices(message.New("%s", text).Do("start sooner, with more each day", message.Plan, more))
}
