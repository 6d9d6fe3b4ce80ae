package app

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/format/rulesfile"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/playlist"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/rotation"
	"github.com/spacer/spacer/scheduler/timetable"
)

// A rotationEditor applies the rules of a rotation, given as options.
type rotationEditor struct {
	*rotation.Problem
	library   *playlist.Library
	today     scheduler.Date
	perDay    int
	off, pins []message.Option
}

// flagsOf returns the rules of a file that flags could give.
func flagsOf(f rulesfile.File) (options []message.Option) {
	add := func(name string, values ...string) {
		for _, value := range slices.DeleteFunc(slices.Clone(values), func(v string) bool { return v == "" }) {
			options = append(options, message.Option{Name: name, Value: value})
		}
	}
	add("from", string(f.From))
	add("length", string(f.Length))
	add("per-day", string(f.PerDay))
	add("artist-gap", string(f.ArtistGap))
	add("title-gap", string(f.TitleGap))
	add("end-within", string(f.EndWithin))
	add("allow-empty", strconv.FormatBool(f.AllowEmpty))
	add("clock", strings.Join(f.Clock, ","))
	add("roles", strings.Join(f.Roles, ","))
	add("shift", string(f.Shift))
	add("zone", string(f.Zone))
	add("pin", f.Pin...)
	add("off", f.Off...)
	add("gap", f.Gap...)
	for _, name := range slices.Sorted(maps.Keys(f.Categories)) {
		if gap := f.Categories[name].Gap; gap != "" {
			add("gap", name+"="+string(gap))
		}
	}
	return options
}

// setRules applies a request's rules file, and then its options.
func (a *App) setRules(p *rotation.Problem, l *playlist.Library, r RotationRequest) (err error) {
	var file rulesfile.File
	if r.RulesFile != "" {
		if file, err = rulesfile.Read(r.RulesFile, a.Encoding); err != nil {
			return err
		}
	}
	e := rotationEditor{Problem: p, library: l, today: a.Today}
	for _, f := range slices.Concat(flagsOf(file), r.Rules) {
		if f.Name == "from" {
			_ = e.set(f) // it is set again below, with any error in its place
		}
	}
	own := l.OwnGaps(p.PerDay > 0)
	p.Gaps = own
	for _, f := range flagsOf(file) {
		if err := e.set(f); err != nil {
			return fmt.Errorf("%s: %s = %q: %w", r.RulesFile, f.Name, f.Value, err)
		}
	}
	for _, f := range r.Rules {
		if err := e.set(f); err != nil {
			return message.Bad(f, err)
		}
		if f.Name == "clock" {
			file.Clocks = nil
		}
	}
	if err := a.settleCalendar(&e); err != nil {
		return err
	}
	l.Zone = p.Zone
	l.SetRoles(p)
	if err := l.SetStation(p, file); err != nil && r.RulesFile != "" {
		return fmt.Errorf("%s: %w", r.RulesFile, err)
	} else if err != nil {
		return err
	}
	if len(own) > 0 && len(p.Clock)+len(p.Clocks) > 0 {
		return fmt.Errorf("%s has a gap of its own, which takes it out of its category and so off the clock; "+
			"clear that, or do without the clock", own[0].Category)
	}
	if len(p.Clocks)+len(p.Shifting)+len(p.Hourly) > 0 && (p.Start.IsZero() || p.PerDay > 0) {
		return UsageError{message.New("%s has rules about hours, which need a start", r.RulesFile).
			Set("give one", "from", exampleStart)}
	}
	e.wholeShifts()
	return e.setPins()
}

func (e *rotationEditor) set(f message.Option) (err error) {
	span := func() (rotation.Span, error) { return parse.OrNone(f.Value, playlist.ParseSpan) }
	switch f.Name {
	case "length":
		if e.Length, err = span(); err == nil && e.Length.N == 0 {
			err = errors.New("the length must be above 0")
		}
	case "artist-gap":
		e.ArtistGap, err = span()
	case "title-gap":
		e.TitleGap, err = span()
	case "end-within":
		var within time.Duration
		within, err = parse.OrNone(f.Value, parse.Cost)
		e.EndWithin = int(within / time.Second)
	case "gap":
		var g rotation.CategoryGap
		i := strings.LastIndexByte(f.Value, '=')
		if g.Gap, err = playlist.ParseGap(f.Value[i+1:]); i >= 0 && err == nil {
			g.Category, err = e.library.Category(f.Value[:i])
		}
		e.Gaps = append(e.Gaps, g)
	case "clock":
		if e.Clock, err = e.library.Categories(f.Value); err != nil && f.Value == "none" {
			err = nil
		}
	case "from":
		err = e.setStart(f.Value)
	case "per-day":
		e.perDay, err = parse.Number(f.Value, 1, rotation.MaxTracks)
	case "allow-empty":
		e.AllowEmpty = f.Value == "true"
	case "roles":
		if e.Roles = playlist.SplitRoles(f.Value); f.Value == "none" {
			e.Roles = nil
		}
		for k, role := range e.Roles {
			if playlist.RoleIndex(e.Roles, role) < k {
				return fmt.Errorf("%s stands twice; number them, as in %[1]s 1 and %[1]s 2", role)
			}
		}
	case "shift":
		if e.Shift, err = parse.OrNone(f.Value, parse.Days); err == nil && e.Shift < 1 && f.Value != "none" {
			err = errors.New("a turn lasts at least a day")
		}
	case "zone":
		if e.Zone, err = parse.OrNone(f.Value, time.LoadLocation); err != nil {
			err = errors.New("there is no such zone; write one such as Europe/London")
		}
	case "pin":
		e.pins = append(e.pins, f)
	case "off":
		e.off = append(e.off, f)
	}
	return err
}

var timeOfDay = parse.Pattern(`^(.*?)[T ]+(\d\d?:\d\d(?::\d\d)?)$`)

func (e *rotationEditor) setStart(text string) error {
	var clock time.Time
	e.PerDay = 1
	if match := timeOfDay().FindStringSubmatch(text); match != nil {
		var err error
		if clock, err = time.Parse(time.TimeOnly[:2+3*strings.Count(match[2], ":")], match[2]); err != nil {
			return fmt.Errorf("%q is not a time of day; write 2027-03-01T06:00", match[2])
		}
		text, e.PerDay = match[1], 0
	} else if strings.Contains(text, ":") {
		return errors.New("write a date, or a date and the station's own time with no zone, as in 2027-03-01T06:00")
	}
	date, err := parse.Date(text, e.today)
	hour, minute, second := clock.Clock()
	e.Start = date.Time().Add(time.Duration(hour*3600+minute*60+second) * time.Second)
	return err
}

// settleCalendar puts the rules in the terms of a rota, or of a list with times.
func (a *App) settleCalendar(e *rotationEditor) error {
	if e.PerDay == 0 && (e.perDay+e.Shift > 0 || len(e.off)+len(e.pins)+len(e.Roles) > 0) {
		return UsageError{message.New("slots in a day, roles, shifts, pins and days off are for a rota, "+
			"which starts on a date with no time").Set("make one", "from", "DATE")}
	}
	if e.Zone != nil && (e.PerDay > 0 || e.Start.IsZero()) {
		return UsageError{message.New("a zone is for a list with times of day").Set("give it a start", "from", exampleStart)}
	}
	if y, m, d := e.Start.Date(); e.Zone != nil &&
		time.Date(y, m, d, e.Start.Hour(), e.Start.Minute(), 0, 0, e.Zone).Hour() != e.Start.Hour() {
		return Usagef("the clocks of %s skip the start, %s", e.Zone, e.Start.Format("15:04 on 2006-01-02"))
	}
	if e.Roles != nil && e.perDay > 0 && e.perDay != len(e.Roles) {
		return Usagef("a day has a slot for each of %s, and not %d", english.Count(len(e.Roles), "role"), e.perDay)
	}
	if e.PerDay == 0 && !e.Start.IsZero() && len(e.Clock) > 0 {
		clock := rotation.HourClock{Categories: e.Clock}
		for hour := range 7 * 24 {
			clock.Hours[hour/24][hour%24] = true
		}
		e.Clock, e.Clocks = nil, []rotation.HourClock{clock}
	}
	if e.PerDay == 0 {
		return nil
	}
	e.PerDay = max(e.perDay, len(e.Roles), 1)
	if err := inTurns(e.Problem); err != nil || e.off == nil {
		return err
	}
	first := scheduler.DateOf(e.Start)
	c := &scheduler.Course{}
	c.Settings.Exams = []scheduler.Exam{{Date: first.Add(min(e.Length.N*max(e.Shift, 1), timetable.MaxDays))}}
	days := setting.Editor{Course: c, Today: a.Today, Past: first, Encoding: a.Encoding}
	err := days.Apply(setting.Request{Options: e.off})
	a.notices(days.Notices...)
	e.Off = func(day time.Time) bool {
		_, closed := c.Settings.Budget(scheduler.DateOf(day))
		return closed
	}
	return err
}

const exampleStart = "2027-03-01T06:00"
