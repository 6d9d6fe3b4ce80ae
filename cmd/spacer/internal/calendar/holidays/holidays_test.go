package holidays

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/spacer/spacer/cmd/spacer/internal/calendar/ical"
	"github.com/spacer/spacer/scheduler"
)

func TestKindOf(t *testing.T) {
	for want, names := range map[kind][]string{
		holiday: {
			"Mid-term break", "INSET day (staff return)", "Exam board: no classes", "Herbstferien", "冬休み",
			"Vacances d'hiver", "Easter holidays", "国庆节假期",
		},
		holidayStart: {"Winter recess begins"},
		holidayEnd:   {"Spring break ends", "Half term ends"},
		feast:        {"Good Friday", "Autumn half-term", "New Year’s Day"},
		termStart:    {"Students return after the holidays", "Term 3 starts", "Vacation ends, classes start"},
		termEnd:      {"End of term", "Last day before the holidays", "Break up", "Recess begins after classes"},
		term:         {"Easter Term", "Wintersemester 2031"},
		work:         {"Holiday club forms due", "Last day to drop classes", "Week 4", "Christmas concert", "补班"},
		unknown:      {"", "Breakfast", "Terminal velocity", "Founders' Day"},
	} {
		for _, name := range names {
			if got := kindOf(name); got != want {
				t.Errorf("%q is of kind %d, not %d", name, got, want)
			}
		}
	}
}

// feedOf reads events such as "3-5 Name", parted by bars. The numbers are dates.
func feedOf(events string) (feed ical.Feed) {
	for text := range strings.SplitSeq(events, "|") {
		var first, last int
		days, name, _ := strings.Cut(text, " ")
		_, _ = fmt.Sscanf(days, "%d-%d", &first, &last) // a single day has no second number
		span := ical.Span{First: scheduler.Date(first), Last: scheduler.Date(max(first, last))}
		feed.Occurrences = append(feed.Occurrences, ical.Occurrence{Name: name, Days: span, Whole: span})
	}
	return feed
}

func TestFind(t *testing.T) {
	picks := func(text string) scheduler.OffFilter { return scheduler.OffFilter{Text: text} }
	skips := func(text string) scheduler.OffFilter { return scheduler.OffFilter{Text: text, Except: true} }
	const mixed = "1-90 Trimester A|10 Bank holiday|20 Gala|30 Gala holiday"
	for _, c := range []struct {
		name, events string
		filters      []scheduler.OffFilter
		want         string // the closed days, then the doubts
	}{
		{"a list of days off", "3 Saint Olaf|9-12 Away", nil, "3-3 9-12"},
		{"but not a long one", "3 Saint Olaf|9-80 Hilary", nil, "3-3 Hilary?"},
		{"a mixed feed", mixed, nil, "10-10 30-30 Gala?"},
		{"a doubt that changes nothing", "1 Fees due|5-9 Spring break|6 Gala", nil, "5-9"},
		{"picked", mixed, []scheduler.OffFilter{picks("GALA")}, "20-20 30-30"},
		{"left out", mixed, []scheduler.OffFilter{skips("trimester")}, "10-10 20-20 30-30"},
		{"both", mixed, []scheduler.OffFilter{picks("holiday"), skips("gala")}, "10-10"},
		{"only terms", "1-30 Term 1|31-60 Term 1b|75-140 Term 2", nil, "61-74"},
		{"only marks", "10 Term ends|25 Pupils return", nil, "11-24"},
		{"a holiday's own marks", "10 Recess begins|15 Recess ends|18 Classes resume", nil, "10-15"},
		{"picked marks", "10 Recess begins|12 Recess ends|20 Term ends|40 Term starts",
			[]scheduler.OffFilter{picks("recess")}, "10-12"},
		{"a holiday after exams", "1 Classes end|5 Exams|10 Recess begins|20 Classes begin", nil, "10-19"},
		{"a listed holiday says enough", "10 Term ends|13-22 Holidays|25 Pupils return", nil, "13-22"},
		{"exams between terms", "10 Classes end|15-20 Final exams|40 Classes begin", nil, ""},
		{"a weekend between terms", "1-30 Term 1|33-70 Term 2", nil, ""},
		{"a term is missing", "1-30 Term 1|200-240 Term 3", nil, ""},
		{"days named after terms", "1 Term 1 mufti|60 Term 2 mufti", nil, ""},
	} {
		r, all := Find(feedOf(c.events), c.filters), ical.Span{First: 1, Last: 999}
		var got []string
		for _, s := range r.Days(all) {
			got = append(got, fmt.Sprintf("%d-%d", s.First, s.Last))
		}
		for _, o := range r.Doubts(all) {
			got = append(got, o.Name+"?")
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %v, want %s", c.name, got, c.want)
		}
	}
}

func TestKeywordsPickOnlyTheHolidays(t *testing.T) {
	r := Find(feedOf("1 Bank Holiday|2 May holidays|3 In-service day|4 Fall Break|5 Breakfast club"), nil)
	got := r.Keywords(ical.Span{First: 1, Last: 9}, 9)
	if !slices.Equal(got, []string{"holiday", "In-service day", "Fall Break"}) {
		t.Errorf("got %q", got)
	}
}
