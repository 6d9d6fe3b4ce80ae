package app

import (
	"cmp"
	"context"
	"fmt"

	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/spacing"
)

// A Fault is one finding of any checker, in words.
type Fault struct {
	Kind    spacing.Fault
	Message string
}

// A Verdict is the end of a check.
type Verdict struct {
	Faults []Fault
	Fine   string // what holds if there are none
}

func faultsOf(found []spacing.Violation, describe func(spacing.Violation) string) []Fault {
	return Each(found, func(v spacing.Violation) Fault { return Fault{v.Fault, describe(v)} })
}

// Check audits the stored timetable, or the schedule in a file, under settings that are not remembered.
func (a *App) Check(ctx context.Context, schedule Files, options []message.Option) (Verdict, error) {
	c, from, err := a.toCheck(ctx, schedule, options)
	if err != nil {
		return Verdict{}, err
	}
	found, err := c.Check(from)
	if err != nil {
		return Verdict{}, err
	}
	sum := summarise(c, from)
	fine := "No faults in " + english.Count(sum.Studies, "planned study") +
		": each is within its window and its day's budget"
	if sum.Late > 0 {
		fine += fmt.Sprintf(", but for the %d marked late", sum.Late)
	}
	if len(c.Timetable.Losses) > 0 {
		fine += ". It is a best-effort plan: " + a.Noun.Losses(c.Timetable.Losses)
	}
	describe := func(v spacing.Violation) string { return english.Finding(v, c.Settings.Slots()) }
	return Verdict{faultsOf(found, describe), fine + "."}, nil
}

// toCheck returns the course to check, and the day to check it from.
func (a *App) toCheck(
	ctx context.Context, f Files, options []message.Option,
) (*scheduler.Course, scheduler.Date, error) {
	if len(f.Paths) > 0 {
		return a.readSchedule(f, options)
	}
	c, err := a.Course(ctx)
	if err != nil || c.Timetable.Made == 0 {
		return nil, 0, cmp.Or[error](err, message.New("there is no timetable to check").Do("make one", message.Plan))
	}
	c = c.Clone()
	return c, a.Today, a.applySettings(c, setting.Request{Options: options})
}
