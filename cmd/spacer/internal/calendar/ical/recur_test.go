package ical

import (
	"strings"
	"testing"

	"github.com/spacer/spacer/scheduler"
)

// ruleCases give a rule's first dates, and end in "." if there are no more.
// Most are examples from section 3.8.5.3 of RFC 5545.
var ruleCases = []struct{ start, rule, want string }{
	{"19970902", "FREQ=DAILY;INTERVAL=10;COUNT=5", "970902 970912 970922 971002 971012 ."},
	{"19970902", "FREQ=WEEKLY;UNTIL=19970911;WKST=SU;BYDAY=TU,TH", "970902 970904 970909 970911 ."},
	{"19970805", "FREQ=WEEKLY;INTERVAL=2;COUNT=4;BYDAY=TU,SU;WKST=MO", "970805 970810 970819 970824 ."},
	{"19970805", "FREQ=WEEKLY;INTERVAL=2;COUNT=4;BYDAY=TU,SU;WKST=SU", "970805 970817 970819 970831 ."},
	{"19970907", "FREQ=MONTHLY;INTERVAL=2;COUNT=10;BYDAY=1SU,-1SU", "970907 970928 971102 971130 980104"},
	{"19970928", "FREQ=MONTHLY;BYMONTHDAY=-3", "970928 971029 971128 971229 980129 980226"},
	{"19970904", "FREQ=MONTHLY;COUNT=3;BYDAY=TU,WE,TH;BYSETPOS=3", "970904 971007 971106 ."},
	{"19970929", "FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-2", "970929 971030 971127 971230"},
	{"20070115", "FREQ=MONTHLY;BYMONTHDAY=15,30;COUNT=5", "070115 070130 070215 070315 070330 ."},
	{"19970101", "FREQ=YEARLY;INTERVAL=3;COUNT=10;BYYEARDAY=1,100,200", "970101 970410 970719 000101 000409"},
	{"19970519", "FREQ=YEARLY;BYDAY=20MO", "970519 980518 990517"},
	{"19970512", "FREQ=YEARLY;BYWEEKNO=20;BYDAY=MO", "970512 980511 990517"},
	{"19961105", "FREQ=YEARLY;INTERVAL=4;BYMONTH=11;BYDAY=TU;BYMONTHDAY=2,3,4,5,6,7,8", "961105 001107 041102"},
	{"19960229", "FREQ=YEARLY", "960229 000229 040229"},
	{"19970902", "FREQ=WEEKLY;BYDAY=FR;COUNT=2", "970902 970905 ."},
	{"19970902", "FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30", "970902 ."},
}

func TestRules(t *testing.T) {
	for _, c := range ruleCases {
		data := feed("{DTSTART:" + c.start + "|RRULE:" + c.rule + "}")
		closed, err := readDays(data, firstDate, scheduler.NewDate(2010, 1, 1))
		var got strings.Builder
		for _, d := range closed.Days {
			got.WriteString(d.Date.Time().Format("060102 "))
		}
		if err != nil || !strings.HasPrefix(got.String()+".", c.want) {
			t.Errorf("%s: got %.60s, %v; want %s", c.rule, &got, err, c.want)
			continue
		}
		// Rules skip ahead to the range, which must not change what they choose.
		last := closed.Days[len(closed.Days)-1].Date
		if late, _ := readDays(data, last, last); len(late.Days) != 1 {
			t.Errorf("%s: %s is lost when the range starts there", c.rule, last)
		}
	}
}
