package ical

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/spacer/spacer/cmd/spacer/internal/format/textfile"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/scheduler"
)

// feed makes a calendar from a short form, in which "|" ends a line and an
// event stands between braces.
func feed(body string) []byte {
	lines := strings.NewReplacer("|", "\r\n", "{", "BEGIN:VEVENT\r\n", "}", "\r\nEND:VEVENT\r\n")
	return []byte(lines.Replace("BEGIN:VCALENDAR|" + body + "END:VCALENDAR|"))
}

func may(date int) scheduler.Date { return scheduler.NewDate(2027, time.May, date) }

type namedDay struct {
	Date scheduler.Date
	name string
}

// wholeDays are the days that a feed covers, and the number of its occurrences that cover none.
type wholeDays struct {
	Days  []namedDay
	Timed int
}

func readDays(data []byte, from, to scheduler.Date) (whole wholeDays, err error) {
	feed, err := read(data, textfile.Encoding{}, Span{from, to}, time.UTC)
	for _, o := range feed.Occurrences {
		if o.Whole.Len() == 0 {
			whole.Timed++
		}
		for d := max(from, o.Whole.First); d <= min(to, o.Whole.Last); d++ {
			whole.Days, from = append(whole.Days, namedDay{d, o.Name}), d+1
		}
	}
	return whole, err
}

// windowsZone is Sydney as Exchange defines it: +10 in May and +11 in January.
const windowsZone = "BEGIN:VTIMEZONE|TZID:AUS Eastern\\, Sydney|" +
	"BEGIN:STANDARD|DTSTART:16010101T030000|TZOFFSETTO:+1000|RRULE:FREQ=YEARLY;BYDAY=1SU;BYMONTH=4|END:STANDARD|" +
	"BEGIN:DAYLIGHT|DTSTART:16010101T020000|TZOFFSETTO:+1100|RRULE:FREQ=YEARLY;BYDAY=1SU;BYMONTH=10|" +
	"END:DAYLIGHT|END:VTIMEZONE|"

const mondays = "{UID:a|DTSTART:20270503|RRULE:FREQ=WEEKLY;COUNT=4}"

// mayCases give the closed days of May 2027, then the ignored occurrences.
var mayCases = []struct{ name, body, want string }{
	{"no events", "", "[] 0"},
	{"exclusive end", "{DTSTART;VALUE=DATE:20270503|DTEND;VALUE=DATE:20270505}", "[3 4] 0"},
	{"sloppy feed", "{dtstart:20270503|DTEND:20270503|RRULE:|TRANSP:TRANSPARENT|a stray line}", "[3] 0"},
	{"duration", "{DTSTART:20270503|DURATION:P3D}", "[3 4 5] 0"},
	{"cut to the range", "{DTSTART:20200101|DTEND:20270503}{DTSTART:20270531|DURATION:P99999999999999W}", "[1 2 31] 0"},
	{"overlap", "{DTSTART:20270504|DURATION:P2D}{DTSTART:20270503|DURATION:P2D}", "[3 4 5] 0"},
	{"cancelled", "{DTSTART:20270503|STATUS:CANCELLED}", "[] 0"},
	{"alarm and task",
		"{DTSTART:20270503|BEGIN:VALARM|DURATION:P5D|END:VALARM}BEGIN:VTODO|DTSTART:20270510|END:VTODO|", "[3] 0"},
	{"joined files", "{DTSTART:20270503}END:VCALENDAR|\uFEFFBEGIN:VCALENDAR|{DTSTART:20270505}", "[3 5] 0"},
	{"shared UID", "{UID:a|DTSTART:20270503}{UID:a|DTSTART:20270505}", "[3 5] 0"},
	{"newer version", "{UID:a|SEQUENCE:1|DTSTART:20270503}{UID:a|DTSTART:20270505}", "[3] 0"},

	{"timed", "{DTSTART:20270503T090000|DTEND:20270503T170000|RRULE:FREQ=WEEKLY}", "[] 5"},
	{"timed, days between", "{DTSTART:20270503T120000|DTEND:20270506T120000}", "[4 5] 0"},
	{"timed, to 23:59", "{DTSTART:20270503T000000|DTEND:20270503T235900}", "[3] 0"},
	{"hourly and short", "{DTSTART:20270503T090000|DURATION:PT5M|RRULE:FREQ=SECONDLY}", "[] 1"},
	{"marked by Outlook",
		"{DTSTART:20270502T220000Z|DTEND:20270503T220000Z|X-MICROSOFT-CDO-ALLDAYEVENT:TRUE}", "[3] 0"},
	{"UTC in a named zone", "X-WR-TIMEZONE:Europe/Berlin|{DTSTART:20270502T220000Z|DTEND:20270503T220000Z}", "[3] 0"},
	{"UTC in a defined zone", windowsZone + "{DTSTART:20270502T140000Z|DTEND:20270503T140000Z}", "[3] 0"},
	{"UNTIL in a defined zone", windowsZone + `{DTSTART;TZID="AUS Eastern, Sydney":20270503T090000|` +
		`RRULE:FREQ=DAILY;UNTIL=20270504T230000Z}`, "[] 3"},
	{"unknown zone", "{DTSTART;TZID=(UTC+01:00) Mars:20270503T000000|DURATION:P1D}", "[3] 0"},

	{"inclusive ends", "{DTSTART:20270510|DTEND:20270512}{DTSTART:20270503|DTEND:20270503}", "[3 10 11 12] 0"},
	{"one slip among exclusive ends",
		"{DTSTART:20270503|DTEND:20270503}{DTSTART:20270505|DTEND:20270506}" +
			"{DTSTART:20270508|DTEND:20270509}", "[3 5 8] 0"},
	{"inclusive midnights",
		"{DTSTART:20270503T000000|DTEND:20270503T000000}" +
			"{DTSTART:20270510T000000|DTEND:20270511T000000}", "[3 10 11] 0"},
	{"a midnight says nothing of dates",
		"{DTSTART:20270503T000000Z|DTEND:20270503T000000Z}{DTSTART:20270510|DTEND:20270512}", "[3 10 11] 0"},
	{"the same midnight in UTC",
		"X-WR-TIMEZONE:Europe/Berlin|{DTSTART:20270502T220000Z|DTEND:20270502T220000Z}", "[3] 0"},
	{"no length", "{DTSTART:20270503T090000|DTEND:20270503T090000}{DTSTART:20270504T000000}", "[] 2"},
	{"twice a day", "{DTSTART:20270503T090000|DURATION:PT1H|RRULE:FREQ=WEEKLY;BYHOUR=9,14;COUNT=6}", "[] 3"},

	{"series", mondays, "[3 10 17 24] 0"},
	{"began long ago", "{DTSTART:00010503|RRULE:FREQ=YEARLY}", "[3] 0"},
	{"reaches into the range", "{DTSTART:20200429|DTEND:20200503|RRULE:FREQ=YEARLY}", "[1 2] 0"},
	{"exceptions count",
		"{DTSTART:20270503|RRULE:FREQ=DAILY;COUNT=4|EXDATE:20270503,20270505|RDATE;VALUE=PERIOD:20270520/P2D}",
		"[4 6 20 21] 0"},
	{"excepting rule",
		"{DTSTART:20270506|RRULE:FREQ=DAILY;UNTIL=20270510|EXRULE:FREQ=WEEKLY;BYDAY=SA,SU}", "[6 7 10] 0"},
	{"moved",
		"{UID:a|RECURRENCE-ID;TZID=GMT Standard Time:20270510T000000|DTSTART:20270511}" + mondays, "[3 11 17 24] 0"},
	{"moved out", mondays + "{UID:a|RECURRENCE-ID:20270510|DTSTART:20270611}", "[3 17 24] 0"},
	{"made timed", mondays + "{UID:a|RECURRENCE-ID:20270510|DTSTART:20270510T090000}", "[3 17 24] 1"},
	{"one cancelled", mondays + "{UID:a|RECURRENCE-ID:20270510|STATUS:CANCELLED}", "[3 17 24] 0"},
	{"all later moved",
		mondays + "{UID:a|RECURRENCE-ID;RANGE=THISANDFUTURE:20270510|DTSTART:20270512}", "[3 12 19 26] 0"},
}

func TestClosedDays(t *testing.T) {
	for _, c := range mayCases {
		closed, err := readDays(feed(c.body), may(1), may(31))
		var dates []int
		for _, d := range closed.Days {
			dates = append(dates, d.Date.Time().Day())
		}
		if got := fmt.Sprint(dates, closed.Timed); err != nil || got != c.want {
			t.Errorf("%s: got %s, %v; want %s", c.name, got, err, c.want)
		}
	}
}

func TestOccurrencesTouchDays(t *testing.T) {
	data := feed("X-WR-CALNAME:Ward 3|{SUMMARY:Night|DTSTART:20270504T220000|DURATION:PT9H}" +
		"{SUMMARY:Late|DTSTART:20270502T160000|DTEND:20270503T000000}{SUMMARY:June|DTSTART:20270601}")
	got, err := read(data, textfile.Encoding{}, Span{may(1), may(31)}, time.UTC)
	text := got.Name
	for _, o := range got.Occurrences {
		text += fmt.Sprintf(", %s %v %d", o.Name, o.Days, o.Whole.Len())
	}
	if err != nil || text != "Ward 3, Late {2027-05-02 2027-05-02} 0, Night {2027-05-04 2027-05-05} 0" {
		t.Errorf("got %s, %v", text, err)
	}
}

func TestDefinedZoneAgreesWithIANA(t *testing.T) {
	events, err := parseCalendar(strings.ReplaceAll(string(feed(windowsZone+"{DTSTART:20270503}")), "\r", ""), time.UTC)
	if err != nil {
		t.Fatal(err)
	}
	defined, sydney := events[0].calendar.home(), loadZone("Australia/Sydney")
	for at := may(1).Time(); at.Year() < 2029; at = at.Add(time.Hour) {
		if got, want := at.In(defined), at.In(sydney); clockOf(got) != clockOf(want) {
			t.Fatalf("got %s, want %s", got, want)
		}
	}
}

func TestEncodings(t *testing.T) {
	plain := string(feed(`{DTSTART:20270503|SUMMARY:Fête\, été\;\n x}`))
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(plain)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for name, text := range map[string]string{
		"byte order mark":    "\uFEFF" + plain,
		"UTF-16":             string(wide),
		"Windows-1252":       strings.NewReplacer("ê", "\xea", "é", "\xe9").Replace(plain),
		"LF":                 strings.ReplaceAll(plain, "\r", ""),
		"CRLF twice":         strings.ReplaceAll(plain, "\r", "\r\r"),
		"fold in a date":     strings.Replace(plain, "2027", "20\r\n\t27", 1),
		"fold in one letter": strings.Replace(plain, "ê", "\xc3\r\n \xaa", 1),
	} {
		closed, err := readDays([]byte(text), may(1), may(31))
		if err != nil || len(closed.Days) != 1 || closed.Days[0] != (namedDay{may(3), "Fête, été; x"}) {
			t.Errorf("%s: got %v, %v", name, closed, err)
		}
	}
}

func TestFaultsNameFileLineAndCause(t *testing.T) {
	const endless = "{DTSTART:20200101|RRULE:FREQ=DAILY}"
	const ancient = "{DTSTART:00010101|RRULE:FREQ=DAILY;COUNT=99999999999;BYMONTHDAY=31;BYYEARDAY=1}"
	for want, data := range map[string][]byte{
		": the file is empty":                          nil,
		": this is a web page":                         []byte("<!doctype html>"),
		": this is a zip archive":                      []byte("PK\x03\x04"),
		": this is not a calendar":                     []byte("date,name\n"),
		` line 2: "BEGIN:VEVENT" is never ended`:       []byte("BEGIN:VCALENDAR\nBEGIN:VEVENT\n"),
		` line 3: DTSTART "20270230" is not a date`:    feed("{DTSTART:20270230}"),
		` line 4: DURATION "P1M" is not a length`:      feed("{DTSTART:20270503|DURATION:P1M}"),
		" line 2: the event has no DTSTART":            feed("{SUMMARY:x}"),
		" line 2: the event ends on 2027-05-01":        feed("{DTSTART:20270503|DTEND:20270501}"),
		` line 4: RRULE has "BYDAY=XX"; write MO`:      feed("{DTSTART:20270503|RRULE:FREQ=WEEKLY;BYDAY=XX}"),
		` line 4: RRULE has "INTERVAL=0"; write a`:     feed("{DTSTART:20270503|RRULE:FREQ=DAILY;INTERVAL=0}"),
		` line 4: RRULE has "COUNT=0"; write a`:        feed("{DTSTART:20270503|RRULE:FREQ=DAILY;COUNT=0}"),
		` line 4: RRULE has "RSCALE=CHINESE"`:          feed("{DTSTART:20270503|RRULE:RSCALE=CHINESE;FREQ=YEARLY}"),
		" line 4: RRULE repeats an event of a whole":   feed("{DTSTART:20270503|RRULE:FREQ=SECONDLY}"),
		"limit of 200000 occurrences":                  feed(strings.Repeat(endless, 1000)),
		fmt.Sprint("limit of ", searchedDays, " days"): feed(strings.Repeat(ancient, 100)),
		"limit of 32 levels":                           feed(strings.Repeat("BEGIN:X|", limit.Nesting)),
	} {
		path := filepath.Join(t.TempDir(), "off.ics")
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
		_, err := Read(path, textfile.Encoding{}, Span{may(1), may(365)})
		if want[0] == ':' || want[0] == ' ' {
			want = path + want
		}
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "; ") {
			t.Errorf("got %v, want %q and a remedy", err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range mayCases {
		f.Add(feed(c.body))
	}
	for _, c := range ruleCases {
		f.Add(feed("{DTSTART:" + c.start + "|RRULE:" + c.rule + "}"))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		dates := Span{may(1), may(90)}
		got, _ := read(data, textfile.Encoding{}, dates, time.UTC)
		for i, o := range got.Occurrences {
			if o.Days.Intersect(dates).Len() == 0 || i > 0 && o.Days.First < got.Occurrences[i-1].Days.First {
				t.Fatalf("%v is out of order or out of range", o)
			}
		}
	})
}
