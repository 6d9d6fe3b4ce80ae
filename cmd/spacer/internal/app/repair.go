package app

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/app/fixes"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/spacing"
)

// A repairer is [scheduler.Course.Repair] or [scheduler.Course.Refit].
type repairer func(context.Context, scheduler.Date) (scheduler.Outcome, error)

// repair makes a course's timetable fit, and says how it differs from an earlier one.
func (a *App) repair(ctx context.Context, before, c *scheduler.Course, run repairer) error {
	var out scheduler.Outcome
	var found []fixes.Fix
	lossy := false
	err := a.search(ctx, func(ctx context.Context) (err error) {
		out, err = run(ctx, a.Today)
		lossy = err == nil && !out.Status.Found() && len(c.Timetable.Losses) > 0 && len(before.Timetable.Losses) == 0
		if lossy {
			found = fixes.AfterRepair(ctx, c, a.Today, out.Obstacle)
		}
		return err
	})
	if err != nil {
		return err
	}
	a.debug("repaired: %s", out.Status)
	a.debugSearch(out)
	a.noticeReleased(c, out)
	a.noticePace(before, c)
	a.noticeChange(before, c)
	a.noticeWaits(before, c)
	if lossy {
		a.noticeLosses(c, out, found)
	}
	return nil
}

func (a *App) noticeLosses(c *scheduler.Course, out scheduler.Outcome, found []fixes.Fix) {
	losses := a.Noun.Losses(c.Timetable.Losses)
	m := message.New("No way was found to fit every review, so this is a best-effort plan: %s.", losses)
	if out.Status == spacing.Infeasible {
		m = message.New("The rest no longer fits, so this is a best-effort plan: %s. %s", losses, english.Reason(c, out))
	}
	if len(found) == 0 {
		m = m.Do("see what would fix it", message.Plan)
	}
	a.tell(Notice{Message: m, Fixes: found})
}

func (a *App) noticeChange(before, c *scheduler.Course) {
	what, slots := english.Change(c.Since(before, a.Today)), c.Settings.Slots()
	old, now := before.Timetable.Peak, c.Timetable.Peak
	if now > old && old > 0 {
		what += "; the daily budget was raised from " + english.Amount(old, slots) + " to " + english.Amount(now, slots)
	}
	if what != "" {
		m := message.New("%s the timetable: %s.", a.did("Repaired", "repair"), strings.TrimPrefix(what, "; "))
		a.tell(Notice{Message: m, Repair: &Change{Before: before, After: c}})
	}
}

// noticePace says when the timed studies have changed the planned lengths.
func (a *App) noticePace(before, c *scheduler.Course) {
	old, now := cmp.Or(before.Timetable.Pace, 1), cmp.Or(c.Timetable.Pace, 1)
	if old != now && c.Settings.Pace == 0 && before.Settings.Pace == 0 && !c.Settings.Slots() {
		a.notices(message.New("Your studies take %g times their given lengths, so the plan now allows for that.", now).
			Do("plan with the lengths as given", message.Plan, message.Option{Name: "pace", Value: "1"}))
	}
}

// noticeReleased tells of the wishes that a plan could not keep.
func (a *App) noticeReleased(c *scheduler.Course, out scheduler.Outcome) {
	if shared := c.Together(); len(shared) > 0 && len(out.Stages) > 0 {
		a.notice("No other day was found for %s, so each shares a day with a sibling. The first is %s on %s.",
			english.Count(len(shared), "last review"), c.Unit(shared[0].Unit).Label(), shared[0].Date)
	}
	const named = 5
	if len(out.Released) > named {
		defer a.notice("Released %s too.", english.Count(len(out.Released)-named, "more pin"))
	}
	for _, pin := range out.Released[:min(len(out.Released), named)] {
		a.notice("Released the pin of %s on %s, which can no longer be kept.", c.Unit(pin.Unit).Label(), pin.Date)
	}
}

// A Shift is the days that one unit lost and gained in a change.
type Shift struct {
	Unit     scheduler.Unit
	From, To []scheduler.Date
	// Was and Now are the days of the first study that moved, and zero if it is new or dropped.
	Was, Now scheduler.Date
	Later    int // studies after it that changed too
}

// Shifts returns the first units whose days a change moved, up to a number, and how many there are in all.
func (c Change) Shifts(today scheduler.Date, most int) (shifts []Shift, all int) {
	if c.Before == nil || c.Before.Timetable.Made == 0 {
		return nil, 0
	}
	ids := c.After.Since(c.Before, today).Units
	for _, id := range ids[:min(len(ids), most)] {
		var dates [2][]scheduler.Date
		for k, course := range []*scheduler.Course{c.Before, c.After} {
			for _, study := range course.Timetable.Studies {
				if study.Unit == id {
					dates[k] = append(dates[k], study.Date)
				}
			}
		}
		only := func(own, other []scheduler.Date) []scheduler.Date {
			return slices.DeleteFunc(slices.Clone(own), func(d scheduler.Date) bool { return slices.Contains(other, d) })
		}
		shift := Shift{Unit: *c.After.Unit(id), From: only(dates[0], dates[1]), To: only(dates[1], dates[0])}
		studies := max(len(dates[0]), len(dates[1]))
		was, now := make([]scheduler.Date, studies), make([]scheduler.Date, studies)
		copy(was, dates[0])
		copy(now, dates[1])
		for k := range studies {
			switch {
			case was[k] == now[k]:
			case shift.Was == shift.Now:
				shift.Was, shift.Now = was[k], now[k]
			default:
				shift.Later++
			}
		}
		shifts = append(shifts, shift)
	}
	return shifts, len(ids)
}

func (s Shift) String() string {
	from, to := cmp.Or(english.Dates(s.From), "nothing"), cmp.Or(english.Dates(s.To), "nothing")
	return s.Unit.Label() + ": " + from + " becomes " + to
}

// previewMoves lists the units whose days a dry run would change.
func (a *App) previewMoves(done Change) {
	shifts, all := done.Shifts(a.Today, 12)
	for _, shift := range shifts {
		a.notice("  %s", shift)
	}
	if all > len(shifts) {
		a.notice("  and %s", english.Count(all-len(shifts), "more unit"))
	}
}
