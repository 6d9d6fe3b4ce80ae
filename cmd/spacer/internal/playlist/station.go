package playlist

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/format/rulesfile"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/rotation"
)

// SetStation gives a problem the rules that depend on the date and the hour: those of
// a rules file, which may be the zero one, and those in the library's own columns.
func (l *Library) SetStation(p *rotation.Problem, f rulesfile.File) error {
	named := dayparts{}
	for _, name := range slices.Sorted(maps.Keys(f.Dayparts)) {
		if _, taken := named[parse.NameKey(name)]; taken {
			return fmt.Errorf("the daypart %q is given twice; keep one", name)
		}
		parts, err := ParseDayparts(f.Dayparts[name])
		if err != nil || slices.ContainsFunc(parts, func(d Daypart) bool { return d.Name != "" }) {
			return cmp.Or(err, fmt.Errorf("the daypart %q needs hours, such as 06:00-10:00", name))
		}
		named[parse.NameKey(name)] = parts
	}
	byCategory := map[string]Availability{}
	for _, name := range slices.Sorted(maps.Keys(f.Categories)) {
		rules := f.Categories[name]
		category, err := l.Category(name)
		if err == nil {
			byCategory[category], err = named.read(rules.Days, rules.Dayparts)
		}
		if err != nil {
			return fmt.Errorf("categories.%s: %w", name, err)
		}
		if rules.AnyArtist {
			p.AnyArtist = append(p.AnyArtist, category)
		}
		if rules.OnceAnHour {
			p.Hourly = append(p.Hourly, category)
		}
		if rules.Shift {
			p.Shifting = append(p.Shifting, category)
		}
	}
	for k, given := range f.Clocks {
		clock, err := l.hourClock(given, named)
		if err != nil {
			return fmt.Errorf("clock %d: %w", k+1, err)
		}
		p.Clocks = append(p.Clocks, clock)
	}
	for _, clock := range p.Clocks {
		for k, category := range clock.Categories {
			if slices.Contains(p.Hourly, category) && slices.Contains(clock.Categories[:k], category) {
				return fmt.Errorf("%s is once an hour, and a clock has it twice", category)
			}
		}
	}
	return l.setAllows(p, named, byCategory)
}

// dayparts holds hours by name.
type dayparts map[string][]Daypart

func (named dayparts) read(days, parts []string) (a Availability, err error) {
	if a.Days, err = ParseWeekdays(strings.Join(days, ";")); err != nil {
		return a, err
	}
	if a.Dayparts, err = ParseDayparts(strings.Join(parts, ";")); err != nil {
		return a, err
	}
	a.Dayparts, err = named.hours(a.Dayparts)
	return a, err
}

func (named dayparts) hours(parts []Daypart) (hours []Daypart, err error) {
	for _, part := range parts {
		stretches, known := named[part.Name]
		switch {
		case part.Name == "":
			stretches = []Daypart{part}
		case !known:
			return nil, fmt.Errorf("the daypart %q has no hours; give them under [dayparts] in a rules file", part.Name)
		}
		hours = append(hours, stretches...)
	}
	return hours, nil
}

// at is [Availability.On] for a time, once the dayparts have their hours.
func (a Availability) at(t time.Time) bool {
	since := t.Sub(t.Truncate(day))
	covers := func(d Daypart) bool {
		if d.To < d.From {
			return since >= d.From || since < d.To
		}
		return d.From <= since && since < d.To
	}
	return a.On(scheduler.DateOf(t)) && (len(a.Dayparts) == 0 || slices.ContainsFunc(a.Dayparts, covers))
}

func (l *Library) hourClock(given rulesfile.Clock, named dayparts) (clock rotation.HourClock, err error) {
	when, err := named.read(given.Days, given.Dayparts)
	if err != nil {
		return clock, err
	}
	if slices.ContainsFunc(when.Dayparts, func(d Daypart) bool { return d.From%time.Hour+d.To%time.Hour != 0 }) {
		return clock, errors.New("a clock takes whole hours, but its dayparts do not")
	}
	for at := range 7 * 24 {
		t := time.Time{}.Add(time.Duration(at) * time.Hour)
		clock.Hours[t.Weekday()][t.Hour()] = when.at(t)
	}
	clock.Categories, err = l.Categories(strings.Join(given.Order, ","))
	return clock, err
}

// Categories reads categories that commas part.
func (l *Library) Categories(text string) (categories []string, err error) {
	for name := range strings.SplitSeq(text, ",") {
		category, err := l.Category(strings.TrimSpace(name))
		if err != nil {
			return nil, err
		}
		categories = append(categories, category)
	}
	return categories, nil
}

func (l *Library) setAllows(p *rotation.Problem, named dayparts, byCategory map[string]Availability) (err error) {
	limits, timed, limited := make([][]Availability, len(l.Rows)), !p.Start.IsZero() && p.PerDay == 0, false
	first, days := scheduler.DateOf(p.Start), p.Length.N*max(p.Shift, 1)
	if p.PerDay == 0 {
		days = p.Length.N/secondsPerDay + 1
	} else if days == 0 {
		days = 365 // an audit has no length
	}
	for i, row := range l.Rows {
		own := row.within(first, first.Add(days-1))
		if term, ok := own.term(first, max(p.Shift, 1)); ok && p.PerDay > 0 {
			term.Track = i
			p.Terms = append(p.Terms, term)
		}
		for _, a := range []Availability{own, byCategory[row.Category]} {
			if a.Days|a.Not == 0 && len(a.Away)+len(a.Dayparts) == 0 {
				continue
			}
			limited = true
			if !timed {
				a.Dayparts = nil
			}
			if a.Dayparts, err = named.hours(a.Dayparts); err != nil {
				return fmt.Errorf("%s: %w", row.Place, err)
			}
			limits[i] = append(limits[i], a)
		}
	}
	switch {
	case limited && p.Start.IsZero():
		l.Notices = append(l.Notices, message.New("Days, absences and dayparts hold only for a list with a start.").
			Set("give it one", "from", "DATE"))
	case limited:
		p.Allows = func(track int, at time.Time) bool {
			return !slices.ContainsFunc(limits[track], func(a Availability) bool { return !a.at(at) })
		}
	}
	return nil
}

var versionMark = parse.Pattern(`\s*[(\[][^()\[\]]*[)\]]\s*$|\s+[-–—]\s.*$|\s(?:feat|ft)\.\s.*$`)

// songOf is the same for the versions of a title: "Rain", "Rain (Live)" and "Rain - Radio Edit".
func songOf(title string) string {
	song := titleKey(title)
	for strings.ContainsAny(song, ")]-–—.") {
		shorter := versionMark().ReplaceAllString(song, "")
		if shorter == song || shorter == "" {
			break
		}
		song = shorter
	}
	return song
}
