package playlist

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

const day = 24 * time.Hour

// Headers over the time of a play. The vague ones may also head a date of release, or a length.
const (
	playedHeaders = "played at, played, played on, date played, time played, play date, play time, aired, " +
		"aired at, air date, air time, timestamp, time stamp, date time, datetime, date and time, uts, ts, utc time, " +
		"start, started, started at, start time, end time, when"
	vagueHeaders = "date, day, datum, fecha, data, time, uhrzeit, zeit, hora, heure"
)

// readTimes gives each row of the table the time of its play, if a column has it, and reports their order.
func (f *File) readTimes(t *table.Table, rows []Row) (newestFirst bool) {
	dates, times := timeColumns(t)
	if dates == nil && times == nil {
		return false
	}
	sure := cmp.Or(dates, times).Means(playedHeaders) || dates != nil && (times != nil || hasClock(dates))
	played, err := readMoments(t, dates, times)
	if err != nil {
		if sure {
			f.Notices = append(f.Notices, message.New("%w. The plays are taken in the order of the file.", err))
		}
		return false
	}
	forward, backward := 0, 0
	for i := 1; i < len(played); i++ {
		step := played[i].Sub(played[i-1])
		if dates == nil {
			step -= step.Round(day) // over midnight
		}
		if step > 0 {
			forward++
		} else if step < 0 {
			backward++
		}
	}
	if sure && forward+backward == 0 && len(played) > 1 {
		f.Notices = append(f.Notices, message.New("%s: %s is the same for every play, so the first row is taken "+
			"for the oldest. If it is the newest, add a column named time.", t.Name, cmp.Or(dates, times)))
	}
	if !sure && min(forward, backward) > 0 {
		return false
	}
	for _, c := range []*table.Column{dates, times} {
		if c != nil {
			t.Use(c)
		}
	}
	if dates != nil {
		for i := range rows {
			rows[i].Played = played[i]
		}
	}
	return backward > forward
}

// sortByTime puts the oldest play first. Rows that have no times keep their order.
func sortByTime(rows []Row, newestFirst bool) {
	if newestFirst {
		slices.Reverse(rows)
	}
	// When summer time ends the clock steps back by an hour, and the file's order is the true one.
	for i := 1; i < len(rows); i++ {
		if rows[i-1].Played.Sub(rows[i].Played) > time.Hour {
			slices.SortStableFunc(rows, func(a, b Row) int { return a.Played.Compare(b.Played) })
			break
		}
	}
}

// timeColumns returns the column with the dates of the plays, and one with only their times of day.
func timeColumns(t *table.Table) (dates, times *table.Column) {
	columns := t.Columns
	if isOwnTable(t) {
		columns = ownColumns(t) // those after them are the library's, and tell nothing of the play
	}
	for _, known := range []string{playedHeaders, vagueHeaders} {
		for _, c := range columns {
			first := cmp.Or(c.Cells()...)
			switch {
			case !slices.Contains(t.Free(), c) || !c.Means(known) || !strings.ContainsAny(first, "0123456789"):
			case isTimeOfDay(first):
				times = cmp.Or(times, c)
			case len(first) > len("2027"): // not a year, nor a count of plays
				dates = cmp.Or(dates, c)
			}
		}
	}
	if dates != nil && hasClock(dates) {
		times = nil
	}
	return dates, times
}

func hasClock(c *table.Column) bool {
	first := cmp.Or(c.Cells()...)
	return clockInDate().MatchString(first) || unixTime().MatchString(first)
}

// readMoments returns the time of each row. Where 03/04 may be read both ways,
// the way that keeps the log shorter is right.
func readMoments(t *table.Table, dates, times *table.Column) (best []time.Time, err error) {
	span := func(played []time.Time) time.Duration {
		return slices.MaxFunc(played, time.Time.Compare).Sub(slices.MinFunc(played, time.Time.Compare))
	}
	for _, order := range []parse.Order{parse.DayFirst, parse.MonthFirst} {
		reader := t.DateReader(parse.Nearest)
		reader.Order = cmp.Or(reader.Order, order)
		played, failed := readMomentsBy(&reader, t.Len(), dates, times)
		if failed == nil && (best == nil || span(played) < span(best)) {
			best = played
		}
		err = cmp.Or(err, failed)
	}
	if best != nil {
		return best, nil
	}
	return nil, err
}

func readMomentsBy(reader *parse.Dates, rows int, dates, times *table.Column) ([]time.Time, error) {
	played := make([]time.Time, rows)
	// A row with no time, such as the track now playing, stays beside its neighbour.
	var date, clock string
	for i := range played {
		date, clock = cmp.Or(date, dates.Value(i)), cmp.Or(clock, times.Value(i))
	}
	for i := range played {
		date, clock = cmp.Or(dates.Value(i), date), cmp.Or(times.Value(i), clock)
		ok := true
		if dates != nil {
			played[i], ok = readMoment(date, reader)
		}
		if !ok {
			return nil, dates.Fault(i, fmt.Errorf("%.40q is not a date and time; write 2027-02-28 23:55", date))
		}
		since, ok := parse.TimeOfDay(clock)
		if times != nil && !ok {
			return nil, times.Fault(i, fmt.Errorf("%.40q is not a time of day; write 23:55", clock))
		}
		played[i] = played[i].Add(since)
	}
	return played, nil
}

var (
	clockInDate = parse.Pattern(`(?i)(?:^|T|,?\s+(?:at\s+)?)(\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?(?:\s*[ap]\.?m\b\.?)?)` +
		`\s*(?:Z|UTC|GMT|[a-z]{1,3}[SDE]T\b)?\s*(?:([+-]\d\d):?(\d\d)?)?`)
	zulu = parse.Pattern(`(?i)(?:Z|UTC)\s*$`)
	// knownUTC is for a time that says so, where [time.UTC] holds one that has no zone.
	knownUTC = time.FixedZone("UTC", 0)
	unixTime = parse.Pattern(`^(\d{10})(?:\d{3}|\.\d+)?$`)
)

// readMoment reads a date with or without a time of day, or a Unix time.
func readMoment(text string, dates *parse.Dates) (moment time.Time, ok bool) {
	unix := unixTime().FindStringSubmatch(text)
	if unix != nil {
		return time.Unix(int64(number(unix[1])), 0).In(knownUTC), true
	}
	var since time.Duration
	zone := time.UTC
	if parse.IsSerial(text) {
		days, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64) // IsSerial has seen its digits
		since = time.Duration(math.Mod(days, 1) * float64(day)).Round(time.Second)
	}
	m := clockInDate().FindStringSubmatch(text)
	if m != nil {
		if since, ok = parse.TimeOfDay(m[1]); !ok {
			return moment, false
		}
		if m[2] != "" {
			zone = time.FixedZone("", 3600*number(m[2])+60*number(m[2][:1]+m[3]))
		} else if zulu().MatchString(m[0]) {
			zone = knownUTC
		}
		text = strings.Replace(text, m[0], " ", 1)
	}
	date, _, err := dates.Read(strings.Trim(text, " ,"))
	if err != nil {
		return moment, false
	}
	year, month, dayOfMonth := date.Time().Date()
	return time.Date(year, month, dayOfMonth, 0, 0, 0, 0, zone).Add(since), true
}

func isTimeOfDay(text string) bool {
	_, ok := parse.TimeOfDay(text)
	return ok && strings.Contains(text, ":")
}

// number returns 0 for a group that matched nothing.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// holdsTimesOfDay tells 23:55 at night from a length, under a header such as
// "Time". Times of day run one way, and are too large for a song.
func holdsTimesOfDay(c *table.Column) bool {
	const (
		longSong     = 10 // minutes
		leastInOrder = 6  // fewer lengths may be in order by chance
		mostPause    = 2 * time.Hour
	)
	var last time.Duration
	var count, large, padded, forward, backward int
	for _, cell := range c.Cells() {
		since, _ := parse.TimeOfDay(cell)
		switch step := (since - last) - (since - last).Round(day); {
		case table.IsBlank(cell):
			continue
		case !isTimeOfDay(cell):
			return false
		case strings.ContainsAny(cell, "mM"):
			return true
		case count > 0 && step.Abs() > mostPause:
		case count > 0 && step > 0:
			forward++
		case count > 0 && step < 0:
			backward++
		}
		hasSeconds := strings.Count(cell, ":") == 2
		if since >= longSong*time.Hour || hasSeconds && since >= time.Hour {
			large++
		}
		if cell[2] == ':' && !hasSeconds {
			padded++
		}
		count, last = count+1, since
	}
	oneWay := min(forward, backward) == 0 && 2*max(forward, backward) >= count
	return oneWay && (2*large > count || count >= leastInOrder && padded == count)
}
