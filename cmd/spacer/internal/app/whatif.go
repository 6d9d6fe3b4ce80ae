package app

import (
	"cmp"
	"context"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/crash"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
)

// An Alternative is the course as it would be planned anew with another daily budget.
type Alternative struct {
	More     time.Duration // on each study day; less if it is negative
	Settings []message.Option
	Recall   float64 // as for [scheduler.Course.Forecast]
	Losses   []scheduler.Loss
}

// WhatIf plans the course with some time less on each day, as it is, and with as much more. It stores nothing.
func (a *App) WhatIf(ctx context.Context, step time.Duration) ([]Alternative, error) {
	sum, err := a.Summary(ctx)
	if err != nil {
		return nil, err
	}
	var all []Alternative
	for _, more := range []time.Duration{-step, 0, step} {
		if options := budgetsWith(sum.Course, more); options != nil {
			all = append(all, Alternative{More: more, Settings: options})
		}
	}
	errs := make([]error, len(all))
	err = a.search(ctx, func(ctx context.Context) error {
		var tries []func()
		for i := range all {
			tries = append(tries, func() { errs[i] = a.try(ctx, sum.Course.Clone(), &all[i]) })
		}
		crash.Together(tries...)
		return cmp.Or(errs...)
	})
	return all, err
}

func (a *App) try(ctx context.Context, c *scheduler.Course, other *Alternative) error {
	if err := a.editor(c).Apply(setting.Request{Options: other.Settings}); err != nil {
		return err
	}
	_, err := c.Plan(ctx, a.Today, scheduler.Options{Seed: c.Timetable.Seed, Fresh: true, BestEffort: true})
	other.Recall, other.Losses = c.Forecast(a.Today), c.Timetable.Losses
	return err
}

// budgetsWith returns the options that add some time to each usual study day, or nil if that would leave one with none.
func budgetsWith(c *scheduler.Course, more time.Duration) (options []message.Option) {
	budgets := c.Settings.Budgets
	if c.Timetable.Peak > 0 {
		budgets = append([]scheduler.Budget{{Amount: c.Timetable.Peak}}, budgets...)
	}
	for _, b := range budgets {
		if b.From != 0 || b.Amount == 0 {
			continue
		}
		b.Amount += more
		if b.Amount <= 0 || b.Amount > scheduler.MaxLength || b.Slots {
			return nil
		}
		options = append(options, setting.BudgetOption(b))
	}
	return options
}
