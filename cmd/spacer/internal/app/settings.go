package app

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
)

// Set changes some settings, and repairs the timetable. With none it returns the course as it is.
func (a *App) Set(ctx context.Context, r setting.Request) (Change, error) {
	if r.Empty() {
		c, err := a.Course(ctx)
		return Change{Before: c, After: c}, err
	}
	var changes string
	done, err := a.change(ctx, theRules, func(c *scheduler.Course) (string, error) {
		before := c.Clone()
		err := a.applySettings(c, r)
		changes = strings.Join(setting.Changes(before, c), "; ")
		return "set " + changes, err
	})
	if changes != "" {
		done = done.saying("%s %s.", a.did("Set", "set"), changes)
	}
	return done, err
}

func (a *App) applySettings(c *scheduler.Course, r setting.Request) error {
	e := a.editor(c)
	err := e.Apply(r)
	a.notices(e.Notices...)
	return err
}

// Sequences returns the gaps that a text stands for, or with none all that have names.
func (a *App) Sequences(ctx context.Context, text string) ([]scheduler.Sequence, error) {
	c, err := a.Course(ctx)
	if err != nil {
		return nil, err
	}
	if text == "" {
		return append(scheduler.Shipped(), c.Sequences...), nil
	}
	sequence, err := c.Sequence(text)
	return []scheduler.Sequence{sequence}, err
}

// NameGaps gives some gaps a name. With no gaps it removes those of that name.
func (a *App) NameGaps(ctx context.Context, name, gaps string) (Change, error) {
	name = strings.ToLower(parse.Name(name))
	if _, err := unitName(name); err != nil {
		return Change{}, UsageError{err}
	}
	named := func(q scheduler.Sequence) bool { return q.Name == name }
	first, _ := utf8.DecodeRuneInString(name)
	taken := name == "none" || name == "stop" || slices.ContainsFunc(scheduler.Shipped(), named)
	if !unicode.IsLetter(first) || strings.ContainsAny(name, "=,") || taken {
		return Change{}, Usagef("%q cannot name gaps of your own; "+
			"choose a word other than standard, dense, light, none and stop", name)
	}
	var sequence scheduler.Sequence
	done, err := a.change(ctx, theRules, func(c *scheduler.Course) (_ string, err error) {
		sequence, err = c.Sequence(cmp.Or(gaps, name))
		c.Sequences = slices.DeleteFunc(c.Sequences, named)
		switch {
		case err != nil && gaps != "":
			return "", UsageError{err}
		case gaps != "":
			sequence.Name = name
			c.Sequences = append(c.Sequences, sequence)
			slices.SortFunc(c.Sequences, func(a, b scheduler.Sequence) int { return strings.Compare(a.Name, b.Name) })
			return "gaps " + name, nil
		case c.Settings.Gaps == name || c.Validate() != nil:
			return "", fmt.Errorf("the gaps %q are in use; give the course and its units others first", name)
		}
		return "remove the gaps " + name, err
	})
	if gaps == "" {
		return done.saying("%s the gaps %s.", a.did("Removed", "remove"), name), err
	}
	return done.saying("%s the gaps %s to %s.", a.did("Set", "set"), name, sequence), err
}

// Pause closes some days, given as FROM..TO, and has gaps pass over them. It does not first
// repair the timetable for days that have passed, since they may have been no miss after all.
func (a *App) Pause(ctx context.Context, days string) (done Change, err error) {
	err = a.retry(func() error {
		snap, c, err := a.unrepaired()
		if err != nil {
			return err
		}
		done, err = a.apply(ctx, snap, c, theRules, func(c *scheduler.Course) (string, error) {
			return "pause " + days, a.applySettings(c, setting.One("pause", days))
		})
		return err
	})
	if strings.EqualFold(days, "none") {
		return done.saying("%s every pause.", a.did("Cleared", "clear")), err
	}
	return done.saying("%s %s. Exams stay where they are.", a.did("Paused", "pause"), days), err
}

// Missed says that nothing was studied on some days, given as DATE or FROM..TO. As little as can be moves.
func (a *App) Missed(ctx context.Context, days string) (Change, error) {
	done, err := a.change(ctx, theLog, func(c *scheduler.Course) (string, error) {
		before := c.Clone()
		err := a.applySettings(c, setting.One("missed", days))
		if err == nil && len(c.Settings.Missed) > len(before.Settings.Missed) {
			a.noticeNoLesson(before, c.Settings.Missed[len(c.Settings.Missed)-1])
			a.letTestsStay(ctx, c)
		}
		return "set " + strings.Join(setting.Changes(before, c), "; "), err
	})
	if err != nil {
		return done, err
	}
	taken := english.Count(max(len(done.Before.Log)-len(done.After.Log), 0), "study")
	marked := a.did("Marked", "mark")
	return done.saying("%s %s as missed, which takes back %s.%s", marked, days, taken, lessonNews(done)), nil
}
