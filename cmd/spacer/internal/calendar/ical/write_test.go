package ical

import (
	"bytes"
	"io"
	"strings"
	"testing"
	"time"
	"unicode/utf8"
)

func TestWrite(t *testing.T) {
	var out bytes.Buffer
	err := Write(&out, Calendar{
		Name: "Exams, 2027", Stamp: time.Date(2027, 5, 1, 9, 0, 0, 0, time.FixedZone("", 3600)), Sequence: 3,
		Events: []Event{{UID: "1@x", Date: may(31), Summary: "Cells", Description: "a;b\r\nc", Cancelled: true}},
	})
	want := feed("VERSION:2.0|PRODID:-//spacer//spacer//EN|CALSCALE:GREGORIAN|" +
		"NAME:Exams\\, 2027|X-WR-CALNAME:Exams\\, 2027|" +
		"{UID:1@x|DTSTAMP:20270501T080000Z|LAST-MODIFIED:20270501T080000Z|SEQUENCE:3|DTSTART;VALUE=DATE:20270531|" +
		"DTEND;VALUE=DATE:20270601|SUMMARY:Cells|DESCRIPTION:a\\;b\\nc|STATUS:CANCELLED|TRANSP:TRANSPARENT}")
	if err != nil || out.String() != string(want) {
		t.Errorf("got %v and\n%s\nwant\n%s", err, &out, want)
	}
}

func TestNamesStayText(t *testing.T) {
	long := strings.Repeat("漢字👩‍🔬é,", 30)
	for name, want := range map[string]string{
		"<script>alert(1)</script>": "<script>alert(1)</script>",
		`=a,b;c\d\n`:                `=a,b;c\d\n`,
		"x\r\nEND:VEVENT":           "x END:VEVENT",
		"\x1b[31mred\xff":           "␛[31mred\uFFFD",
		long:                        long,
	} {
		var out bytes.Buffer
		event := Event{UID: name, Date: may(3), Summary: name, Description: name}
		if err := Write(&out, Calendar{Name: name, Events: []Event{event}}); err != nil {
			t.Fatal(err)
		}
		for line := range strings.SplitSeq(out.String(), "\r\n") {
			if len(line) > lineBytes || !utf8.ValidString(line) || strings.ContainsAny(line, "\r\n\x1b") {
				t.Errorf("%q: faulty line %q", name, line)
			}
		}
		closed, err := readDays(out.Bytes(), may(1), may(31))
		if err != nil || len(closed.Days) != 1 || closed.Days[0] != (namedDay{may(3), want}) {
			t.Errorf("%q reads back as %v, %v", name, closed, err)
		}
	}
}

func TestWriteRefusesWhatCalendarsWouldDrop(t *testing.T) {
	for want, events := range map[string][]Event{
		"no date":           {{UID: "a"}},
		"no UID":            {{Date: may(1)}},
		"no UID of its own": {{UID: "a", Date: may(1)}, {UID: "a", Date: may(2)}},
	} {
		var out bytes.Buffer
		err := Write(&out, Calendar{Events: events})
		if err == nil || !strings.Contains(err.Error(), want) || out.Len() > 0 {
			t.Errorf("got %v and %d bytes, want %q", err, out.Len(), want)
		}
	}
}

func TestWriteReportsAClosedPipe(t *testing.T) {
	r, w := io.Pipe()
	_ = r.Close()
	if Write(w, Calendar{}) == nil {
		t.Error("no error")
	}
}
