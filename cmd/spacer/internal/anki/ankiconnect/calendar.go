package ankiconnect

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankifile"
	"github.com/spacer/spacer/scheduler"
)

const (
	day = 24 * time.Hour
	// mostDays is beyond Anki's longest interval, and mostAgeDays beyond the age of any card.
	mostDays, mostAgeDays = 1 << 16, 1 << 14
)

// A calendar holds what is known of Anki's days.
//
// The search "added:n" finds cards made less than n times 24 hours before today ends, and a card's id is the
// time at which it was made. So one card places the end of today within 24 hours, and cards made at other times
// of day narrow that down. Answers do the same through "rated:n". Of the hours that remain, the one nearest to
// Anki's default is taken. That is wrong only if it leaves all those moments, and the present one, on one side of
// the true rollover hour, as for a user who has set midnight and has never been at Anki after 4.
type calendar struct {
	ends  []time.Time // the whole hours at which today may end, in order
	today scheduler.Date
	// origin is the day from which due dates count. It is no date if no review card is waiting.
	origin scheduler.Date
}

// endsAfter returns the whole hours of the 24 that follow a moment. On the eve of a change to or from daylight
// saving, Anki still reckons the end of today by the present offset.
func endsAfter(at, now time.Time) []time.Time {
	at = at.Local()
	if at.Sub(now).Abs() < 2*day {
		at = at.In(time.FixedZone(now.Local().Zone()))
	}
	hour := at.Truncate(time.Minute).Add(-time.Duration(at.Minute()) * time.Minute)
	ends := make([]time.Time, 24)
	for i := range ends {
		ends[i] = hour.Add(time.Duration(i+1) * time.Hour)
	}
	return ends
}

// keep drops the ends that don't fit, unless none does.
func (c *calendar) keep(fits func(end time.Time) bool) {
	if slices.ContainsFunc(c.ends, fits) {
		c.ends = slices.DeleteFunc(slices.Clone(c.ends), func(end time.Time) bool { return !fits(end) })
	}
}

// end returns the likeliest end of today.
func (c *calendar) end() time.Time {
	distance := func(t time.Time) int {
		return max(t.Hour()-ankifile.DefaultRollover, ankifile.DefaultRollover-t.Hour())
	}
	return slices.MinFunc(c.ends, func(a, b time.Time) int { return distance(a) - distance(b) })
}

func dayEndingAt(end time.Time) scheduler.Date { return scheduler.DateOf(end).Add(-1) }

// A moment is when a card was added or last answered.
type moment struct {
	card CardID
	at   time.Time
}

// narrow asks on which side of the rollover some moments lie, one for each hour of the day.
func (c *Collection) narrow(ctx context.Context, cal *calendar, search string, moments []moment) error {
	first, last := cal.ends[0], cal.ends[len(cal.ends)-1]
	var filters []filter
	var bounds []time.Time
	asked := map[time.Duration]bool{}
	for _, m := range moments {
		days := last.Sub(m.at) / day
		bound := m.at.Add(days * day)
		hour := bound.Sub(first) / time.Hour
		if days < 1 || days > mostAgeDays || !bound.After(first) || asked[hour] {
			continue
		}
		asked[hour] = true
		filters = append(filters, filter{[]CardID{m.card}, fmt.Sprintf("%s:%d", search, days)})
		bounds = append(bounds, bound)
	}
	found, err := c.match(ctx, filters)
	for i := range found {
		cal.keep(func(end time.Time) bool { return end.Before(bounds[i]) == (len(found[i]) > 0) })
	}
	return err
}

func (c *Collection) readCalendar(ctx context.Context) (calendar, error) {
	var all, waiting []CardID
	err := c.client.do(ctx, find("deck:*", &all), find(movableReviews+" -is:buried", &waiting))
	if err != nil {
		return calendar{}, err
	}
	slices.Sort(all)
	var added []moment
	for _, id := range all {
		at := time.UnixMilli(int64(id))
		// Programs that make decks may number their cards in any way.
		if ankifile.DateAt(at, 0) != 0 {
			added = append(added, moment{id, at})
		}
	}
	now := c.client.now()
	cal := calendar{ends: endsAfter(now, now)}
	if len(added) > 0 {
		oldest := added[0]
		age, err := c.measure(ctx, oldest.card, span{0, mostAgeDays}, "-added:%d")
		if err != nil {
			return cal, err
		}
		// An id in the future looks like one of today, and says nothing.
		if age > 0 || oldest.at.Before(now.Add(day)) {
			cal.ends = endsAfter(oldest.at.Add(time.Duration(age)*day), now)
		}
	}
	if err := c.narrow(ctx, &cal, "added", added); err != nil {
		return cal, err
	}
	cal.keep(func(end time.Time) bool { return end.After(now) && end.Sub(now) <= day })
	cal.today = dayEndingAt(cal.end())
	// Whatever is learned later, all dates of one command must agree.
	cal.keep(func(end time.Time) bool { return dayEndingAt(end) == cal.today })
	if len(waiting) > 0 {
		cal.origin, err = c.readOrigin(ctx, waiting[0], cal.today)
	}
	return cal, err
}

// readOrigin compares a review card's due value with the days until it is due.
func (c *Collection) readOrigin(ctx context.Context, card CardID, today scheduler.Date) (scheduler.Date, error) {
	rows, err := c.read(ctx, []CardID{card})
	if err != nil {
		return 0, err
	}
	dueIn, err := c.measure(ctx, card, span{-mostDays, mostDays}, "prop:due>=%d")
	if err != nil {
		return 0, err
	}
	after, err := c.read(ctx, []CardID{card})
	if err != nil {
		return 0, err
	}
	if len(rows) == 0 || len(after) == 0 || rows[0] != after[0] || dueIn == -mostDays || dueIn == mostDays {
		return 0, c.client.failed("findCards", fmt.Sprintf("card %d has no steady due date", card))
	}
	return today.Add(dueIn - int(rows[0].Due)), nil
}

// measure returns the highest number with which a card matches the search.
func (c *Collection) measure(ctx context.Context, card CardID, steps span, search string) (int, error) {
	spans, err := c.bisect(ctx, []CardID{card}, steps, func(step int) string { return fmt.Sprintf(search, step) })
	return spans[card].low, err
}
