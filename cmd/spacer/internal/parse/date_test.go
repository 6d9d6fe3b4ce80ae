package parse

import (
	"strings"
	"testing"

	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/scheduler"
)

var today = scheduler.NewDate(2027, 3, 1)

// outcome returns a result or its error as text, so that one table tests both.
func outcome(result interface{ String() string }, err error) string {
	if err != nil {
		return "error: " + terminal.Words(message.Of(err))
	}
	return result.String()
}

func matches(got, want string) bool {
	if cause, isError := strings.CutPrefix(want, "error: "); isError {
		return strings.HasPrefix(got, "error: ") && strings.Contains(got, cause)
	}
	return got == want
}

var dateCases = map[string]string{
	"2027-05-12": "2027-05-12", "2027/5/12": "2027-05-12", "20270512": "2027-05-12", "2027-05-12T09:30:00Z": "2027-05-12",
	"12 May": "2027-05-12", "May 12th, 2027": "2027-05-12", "Wed 12-May-27": "2027-05-12", "12. Mai 2027": "2027-05-12",
	"12.05.2027": "2027-05-12", "2027年5月12日": "2027-05-12", "25/04/2027": "2027-04-25", "4/25/27": "2027-04-25",
	"Tomorrow": "2027-03-02", "+10d": "2027-03-11", "+2w": "2027-03-15", "-1d": "2027-02-28", "29 Feb": "2028-02-29",

	"03/04/2027":            "error: may be 3 April or 4 March",
	"2027-02-30":            "error: not a day of the calendar",
	"Mon 12 May 2027":       "error: is a Wednesday",
	"+9999999999999999999w": "error: outside the years",
	"0027-05-12":            "error: outside the years",
	"1-3":                   "error: not a date",
	"":                      "error: not a date",
}

func TestDate(t *testing.T) {
	for text, want := range dateCases {
		if got := outcome(Date(text, today)); !matches(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
	if got := outcome(PastDate("12 May", today)); got != "2026-05-12" {
		t.Errorf("PastDate gave %s", got)
	}
}

func TestDatesOfAColumn(t *testing.T) {
	for _, c := range []struct {
		years Years
		cells []string
		last  string
	}{
		{Coming, []string{"25/04/2027", "03/04/2027"}, "2027-04-03"},
		{Coming, []string{"04/25/2027", "03/04/2027"}, "2027-03-04"},
		{Coming, []string{"Thu 03/04/2027"}, "2027-03-04"},
		{Coming, []string{"03/04/2027"}, "error: --date-order"},
		{Coming, []string{"25/04/2027", "04/25/2027"}, "error: one way"},
		{Coming, []string{"45525"}, "2024-08-21"},
		{Coming, []string{"12-Jan"}, "2028-01-12"},
		{Nearest, []string{"12-Jan"}, "2027-01-12"},
		{Running, []string{"1-Aug", "1-Dec", "12-Jan"}, "2028-01-12"},
	} {
		dates := Dates{Order: OrderOf(c.cells), Years: c.years, Today: today}
		var got string
		for _, cell := range c.cells {
			date, _, err := dates.Read(cell)
			got = outcome(date, err)
		}
		if !matches(got, c.last) {
			t.Errorf("%q: got %s, want %s", c.cells, got, c.last)
		}
	}
}

func FuzzDate(f *testing.F) {
	for text := range dateCases {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		IsDate(text)
		dates := Dates{Order: OrderOf([]string{text}), Years: Running, Today: today}
		if date, _, err := dates.Read(text); (date == 0) != (err != nil) {
			t.Errorf("as a cell, %q gave %s and %v", text, date, err)
		}
		if date, err := Date(text, today); err == nil {
			if again, err := Date(date.String(), today); again != date {
				t.Errorf("%q gave %s, which reads back as %s, %v", text, date, again, err)
			}
		}
	})
}
