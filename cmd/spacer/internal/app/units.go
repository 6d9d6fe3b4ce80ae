package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/app/lookup"
	"github.com/spacer/spacer/cmd/spacer/internal/app/merge"
	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
)

// UnitValues are what to set in a unit. Empty ones stay as they are, and "none" clears one.
type UnitValues struct {
	Name, Subject string
	Fields        []message.Option // of [field.All]
	Taught        bool             // a new unit was learned today, in time that is no part of the budget
}

// Kept returns the units that are not removed.
func Kept(c *scheduler.Course) []scheduler.Unit {
	return slices.DeleteFunc(slices.Clone(c.Units), func(u scheduler.Unit) bool { return u.Removed })
}

func (a *App) editor(c *scheduler.Course) *setting.Editor {
	return &setting.Editor{Course: c, Today: a.Today, Encoding: a.Encoding}
}

// Add adds a unit, or brings back one that was removed.
func (a *App) Add(ctx context.Context, values UnitValues) (Change, error) {
	name, errName := unitName(values.Name)
	subject, errSubject := parse.OrNone(cmp.Or(values.Subject, "none"), unitName)
	if err := cmp.Or(errName, errSubject); err != nil {
		return Change{}, UsageError{err}
	}
	var label string
	done, err := a.change(ctx, theRules, func(c *scheduler.Course) (string, error) {
		i, added := merge.Identifier(c)(subject, name)
		u := &c.Units[i]
		label = u.Label()
		if !added && !u.Removed {
			return "", message.New("%q exists already", label).
				With(message.Remedy{To: "change it", Action: message.Edit, Of: []string{label}})
		}
		// While it is removed, no prerequisite can be taken for the unit itself.
		u.Removed = true
		err := a.editor(c).SetUnit(u, values.Fields)
		if u.Removed = false; values.Taught {
			u.Resume = scheduler.Resume{Last: a.Today, IntervalDays: 1}
		}
		return "add " + label, cmp.Or(err, c.Validate())
	})
	return done.saying("%s %s.", a.did("Added", "add"), label), err
}

func unitName(text string) (string, error) {
	name := parse.Name(text)
	switch {
	case name == "":
		return "", errors.New("a name must not be empty")
	case !utf8.ValidString(text):
		return "", fmt.Errorf("%q is not UTF-8 text", text)
	case utf8.RuneCountInString(name) > limit.NameRunes:
		return "", limit.Exceeded(limit.NameRunes, "characters in a name")
	}
	return name, nil
}

// Edit changes a unit.
func (a *App) Edit(ctx context.Context, unit Choice, values UnitValues) (Change, error) {
	var label string
	done, err := a.change(ctx, theRules, func(c *scheduler.Course) (string, error) {
		ids, err := unit.resolve(nil, indexOf(c))
		if err != nil {
			return "", err
		}
		u := c.Unit(ids[0])
		if err := a.editor(c).SetUnit(u, values.Fields); err != nil {
			return "", err
		}
		err = rename(c, u, values)
		label = u.Label()
		return "edit " + label, err
	})
	return done.saying("%s %s.", a.did("Edited", "edit"), label), err
}

func rename(c *scheduler.Course, u *scheduler.Unit, values UnitValues) (err error) {
	name, subject := u.Name, u.Subject
	if values.Name != "" {
		name, err = unitName(values.Name)
	}
	if values.Subject != "" && err == nil {
		subject, err = parse.OrNone(values.Subject, unitName)
		subject, _ = lookup.Of(c).Subject(subject)
	}
	if err != nil {
		return UsageError{err}
	}
	copied := c.Clone()
	i, added := merge.Identifier(copied)(subject, name)
	if other := copied.Units[i]; !added && other.ID != u.ID && !other.Removed {
		return fmt.Errorf("%q exists already; choose another name", other.Label())
	}
	u.Name, u.Subject = name, subject
	return nil
}

// Remove removes units, and keeps their log.
func (a *App) Remove(ctx context.Context, units Choice) (Change, error) {
	var labels string
	done, err := a.change(ctx, theRules, func(c *scheduler.Course) (string, error) {
		ids, err := units.resolve(nil, indexOf(c))
		if err = cmp.Or(lookup.Of(c).NotSubject(strings.Join(units.Names, " ")), err); err != nil {
			return "", err
		}
		for _, id := range ids {
			c.Unit(id).Removed = true
		}
		labels = english.List(Each(ids, english.Labels(c)), 4)
		return "remove " + labels, nil
	})
	done.Message = message.New("%s %s.", a.did("Removed", "remove"), labels).Do("take that back", message.Undo)
	return done, err
}

// Rate says how well some units, or all the topics of a subject, are known: from 1 to 5, or 0 to clear that.
func (a *App) Rate(ctx context.Context, units Choice, subject string, confidence int) (Change, error) {
	var labels string
	done, err := a.change(ctx, theRules, func(c *scheduler.Course) (string, error) {
		ids, err := units.resolve(numbered(dayOf(c, c.Agenda(a.Today), a.Today)), indexOf(c))
		if err != nil {
			return "", err
		}
		spelled, known := lookup.Of(c).Subject(subject)
		if subject != "" && !known {
			return "", lookup.NoSubject(subject)
		}
		for _, u := range Kept(c) {
			if subject != "" && u.Subject == spelled && !u.Task {
				ids = append(ids, u.ID)
			}
		}
		c.Rate(ids, confidence, a.Today)
		labels = english.List(Each(ids, english.Labels(c)), 4)
		return "rate " + labels, c.Validate()
	})
	colour := [...]string{1: "red", "red", "amber", "green", "green"}[confidence]
	if confidence == 0 {
		return done.saying("%s the confidence of %s.", a.did("Cleared", "clear"), labels), err
	}
	return done.saying("%s %s %d of 5 (%s).", a.did("Rated", "rate"), labels, confidence, colour), err
}
