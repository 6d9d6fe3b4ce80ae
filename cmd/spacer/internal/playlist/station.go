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
	for name, hours := range f.Dayparts {
		parts, err := ParseDayparts(hours)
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
	for i, row := range l.Rows {
		for _, a := range []Availability{row.Availability, byCategory[row.Category]} {
			if a.Days == 0 && len(a.Away)+len(a.Dayparts) == 0 {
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

// Dated returns a rota's plays with empty slots among them, so that each stands on its date. They
// cover the days from first, or from the earliest play, up to end, or to the last play.
func Dated(plays []rotation.Play, perDay int, first, end time.Time) (days []rotation.Play, err error) {
	if slices.ContainsFunc(plays, func(p rotation.Play) bool { return p.At.IsZero() }) || len(plays) == 0 {
		empty := slices.Repeat([]int{rotation.Empty}, (perDay-len(plays)%perDay)%perDay)
		return slices.Concat(rotation.Plays(empty), plays), nil
	}
	first = cmp.Or(first, plays[0].At.Truncate(day))
	for _, play := range plays {
		slot := int(play.At.Sub(first)/day) * perDay
		switch {
		case play.At.Before(first) || !end.IsZero() && !play.At.Before(end):
			return nil, fmt.Errorf("a turn on %s is on the wrong side of the first day", scheduler.DateOf(play.At))
		case len(days) >= slot+perDay:
			return nil, fmt.Errorf("%s has more turns than a day has slots", scheduler.DateOf(play.At))
		case slot > rotation.MaxSlots:
			return nil, fmt.Errorf("its dates span more than the limit of %d slots", rotation.MaxSlots)
		}
		days = append(padded(days, slot), play)
	}
	spanned := min(int(cmp.Or(end, first).Sub(first)/day), rotation.MaxSlots)
	return padded(days, max((len(days)+perDay-1)/perDay, spanned)*perDay), nil
}

func padded(plays []rotation.Play, length int) []rotation.Play {
	for len(plays) < length {
		plays = append(plays, rotation.Play{Track: rotation.Empty, Empty: true})
	}
	return plays
}
