package english

import (
	"testing"
	"time"
)

func TestLength(t *testing.T) {
	for _, want := range []string{"0m", "20s", "45m", "2h", "1h30m", "2m40s", "1h5s", "100h", "-5m"} {
		d, _ := time.ParseDuration(want)
		expect(t, Length(d, false), want)
	}
	expect(t, Length(59600*time.Millisecond, false), "1m")
	expect(t, Length(time.Minute, true), "1 slot")
	expect(t, Length(3*time.Minute, true), "3 slots")
	expect(t, Length(80*time.Second, true), "1.33 slots")
}

func TestCount(t *testing.T) {
	expect(t, Count(1, "study"), "1 study")
	for noun, want := range map[string]string{
		"unit": "2 units", "study": "2 studies", "study day": "2 study days", "class": "2 classes",
	} {
		expect(t, Count(2, noun), want)
	}
}
func expect(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}
