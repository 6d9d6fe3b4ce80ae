package playlist

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
)

// Availability is when an item may stand. Its zero value allows any time.
type Availability struct {
	Days Weekdays
	Not  Weekdays // on which it may never stand
	Away []Absence
	// Yearless are absences whose year is a guess, until [Availability.within] has placed them.
	Yearless []Absence
	Dayparts []Daypart // with none, the whole day
}

// Weekdays has one bit for each [time.Weekday]. With none set, any day will do.
type Weekdays uint8

// Allows reports whether an item may stand on the day.
func (w Weekdays) Allows(day time.Weekday) bool { return w == 0 || w&(1<<day) != 0 }

// An Absence includes both its dates.
type Absence struct{ First, Last scheduler.Date }

// A Daypart is a name, or else a stretch of the day.
type Daypart struct {
	Name     string        // as [parse.NameKey] gives it
	From, To time.Duration // from midnight; To is not included, and is before From if the stretch passes midnight
}

// On reports whether the item may stand on a date.
func (a Availability) On(date scheduler.Date) bool {
	return a.Days.Allows(date.Weekday()) && a.Not&(1<<date.Weekday()) == 0 &&
		!slices.ContainsFunc(a.Away, func(away Absence) bool { return away.First <= date && date <= away.Last })
}

// add takes in another row of the same item, which may list a further absence.
func (a *Availability) add(other Availability) {
	a.Days, a.Not = a.Days|other.Days, a.Not|other.Not
	a.Yearless = append(a.Yearless, other.Yearless...)
	a.Away = append(a.Away, other.Away...)
	a.Dayparts = append(a.Dayparts, other.Dayparts...)
}

func availabilityRoles() []table.Role {
	return []table.Role{{Name: roleDays}, {Name: roleAway}, {Name: roleDayparts, Headers: "daypart, day part"}}
}

func readAvailability(t *table.Table, rows []Row) error {
	days := t.Role(roleDays)
	if days != nil && !t.Chosen(roleDays) && days.Profile().Numbers == days.Profile().Filled {
		t.Release(roleDays) // a count of days, as in a list of chores
	}
	dates, r := awayDates(t, t.Role(roleAway)), t.CellReader()
	for i := range rows {
		row := &rows[i]
		for _, role := range availabilityRoles() {
			c := t.Role(role.Name)
			text := c.Value(i)
			if text == "" || row.Title == "" {
				continue
			}
			var err error
			switch role.Name {
			case roleDays:
				row.Days, err = ParseWeekdays(text)
			case roleAway:
				err = row.readAway(text, dates)
			case roleDayparts:
				row.Dayparts, err = ParseDayparts(text)
			}
			if err != nil {
				r.Fail(c, i, message.Of(err).With(table.NoColumn("leave the column unread", role.Name)))
			}
		}
	}
	readPeople(t, r, rows)
	return r.Err()
}

const (
	weekend  = Weekdays(1<<time.Saturday | 1<<time.Sunday)
	everyDay = Weekdays(1<<7 - 1)
)

var (
	dayGroups = map[string]Weekdays{
		"weekday": everyDay &^ weekend, "workday": everyDay &^ weekend, "weekend": weekend,
		"any": everyDay, "all": everyDay, "daily": everyDay, "everyday": everyDay,
	}
	dayRange = parse.Pattern(`\s*(?:\.\.|[-–—]|\sto\s)\s*`)
	dayNoise = strings.NewReplacer("-feira", "", "every day", "all", "any day", "all", " and ", " ")
)

// ParseWeekdays reads days such as "mon; tue", "Mon-Fri" or "weekends".
func ParseWeekdays(text string) (days Weekdays, err error) {
	joined := dayRange().ReplaceAllString(dayNoise.Replace(strings.ToLower(text)), "-")
	parts := strings.FieldsFunc(joined, func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune(";,/&+|", r)
	})
	for _, part := range parts {
		group, isGroup := dayGroups[strings.TrimSuffix(part, "s")]
		if isGroup {
			days |= group
			continue
		}
		from, to, ranged := strings.Cut(part, "-")
		if !ranged {
			to = from
		}
		first, isDay := weekday(from)
		last, alsoDay := weekday(to)
		if !isDay || !alsoDay {
			return 0, fmt.Errorf("%.40q is not a weekday; write mon; tue, mon-fri or weekends", part)
		}
		for n := range (last-first+7)%7 + 1 {
			days |= 1 << ((first + n) % 7)
		}
	}
	return days, nil
}

// weekday also takes "Mondays".
func weekday(name string) (time.Weekday, bool) {
	if day, ok := parse.Weekday(name); ok {
		return day, true
	}
	return parse.Weekday(strings.TrimSuffix(name, "s"))
}

var (
	dateRange = parse.Pattern(`\s*(?:\.{2,3}|[–—…]|\s(?:-|to|until)\s)\s*`)
	// A comma also stands within "Mon, March 8, 2027", so it parts dates only after a whole one.
	dateList = parse.Pattern(`[;\n]|(\d{4}-\d\d-\d\d|\d[/.]\d\d?[/.]\d+),`)
)

// stretches returns the first and the last date of each part of a cell, as text.
func stretches(text string) (all [][]string) {
	for part := range strings.SplitSeq(dateList().ReplaceAllString(text, "$1;"), ";") {
		part = strings.TrimSpace(part)
		if part != "" {
			all = append(all, dateRange().Split(part, 2))
		}
	}
	return all
}

// awayDates lets any date of the column show whether the day or the month is first.
func awayDates(t *table.Table, c *table.Column) parse.Dates {
	dates := t.DateReader(parse.Nearest)
	if c != nil && dates.Order == parse.AnyOrder {
		ends := slices.Concat(stretches(strings.Join(c.Cells(), ";"))...)
		dates.Order = parse.OrderOf(append(ends, c.Header))
	}
	return dates
}

// readAway adds the absences in a cell. A weekday stands for every such day.
func (a *Availability) readAway(text string, dates parse.Dates) (err error) {
	for _, ends := range stretches(text) {
		if days, err := ParseWeekdays(strings.Join(ends, "-")); err == nil && days != everyDay && days != 0 {
			a.Not |= days
			continue
		}
		if slices.ContainsFunc(ends, func(end string) bool { return end == "" || table.Abridge(end) != end }) {
			return fmt.Errorf("%.40q is not a date or a range; write 2027-03-08..2027-03-21; 2027-04-02", text)
		}
		var away Absence
		var guessed bool
		if away.First, guessed, err = dates.Read(ends[0]); err != nil {
			return err
		}
		// An end with no year is the first such date from the start on.
		onward := parse.Dates{Order: dates.Order, Years: parse.Coming, Today: away.First}
		if away.Last, _, err = onward.Read(ends[len(ends)-1]); err != nil {
			return err
		}
		if away.Last < away.First {
			return fmt.Errorf("runs backwards, from %s to %s; put the earlier date first", away.First, away.Last)
		}
		a.absent(away, guessed)
	}
	return nil
}

func (a *Availability) absent(away Absence, guessed bool) {
	if guessed {
		a.Yearless = append(a.Yearless, away)
	} else {
		a.Away = append(a.Away, away)
	}
}

// within gives each absence that has no year the nearest one in which it touches some days, if there is such a year.
func (a Availability) within(first, last scheduler.Date) Availability {
	a.Away = slices.Clone(a.Away)
	for _, guess := range a.Yearless {
		placed := guess
		for _, years := range []int{3, -2, 2, -1, 1, 0} {
			moved := func(d scheduler.Date) scheduler.Date {
				if d == 0 || d == forGood {
					return d
				}
				return scheduler.DateOf(d.Time().AddDate(years, 0, 0))
			}
			away := Absence{moved(guess.First), moved(guess.Last)}
			// Joining and leaving have only one end.
			from, to := cmp.Or(away.First, away.Last+1), away.Last+1
			if away.Last == forGood {
				to = away.First
			}
			if from <= last+1 && to >= first && (to > first || away.First == 0) {
				placed = away
			}
		}
		a.Away = append(a.Away, placed)
	}
	return a
}

var hourRange = parse.Pattern(`^(\d[\d:.]* ?(?:[ap]m|h)?) ?(?:\.\.|[-–—]|to) ?(\d[\d:.]* ?(?:[ap]m|h)?)$`)

// ParseDayparts reads names and stretches of the day, such as "morning drive; 22:00-02:00".
func ParseDayparts(text string) (parts []Daypart, err error) {
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(";,|\n", r) }) {
		part = parse.NameKey(part)
		m := hourRange().FindStringSubmatch(part)
		switch {
		case part == "":
		case part == "any" || part == "all" || part == "all day":
			return nil, nil
		case m == nil && strings.ContainsFunc(part, unicode.IsLetter):
			parts = append(parts, Daypart{Name: part})
		case m == nil:
			return nil, notDaypart(part)
		default:
			from, isTime := parse.TimeOfDay(m[1])
			to, alsoTime := parse.TimeOfDay(m[2])
			if !isTime || !alsoTime || from == to {
				return nil, notDaypart(part)
			}
			parts = append(parts, Daypart{From: from % day, To: to})
		}
	}
	return parts, nil
}

func notDaypart(text string) error {
	return fmt.Errorf("%.40q is not a daypart; write a name such as morning, or hours such as 06:00-10:00", text)
}
