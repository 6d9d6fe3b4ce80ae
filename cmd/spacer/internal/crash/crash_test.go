package crash

import (
	"errors"
	"strings"
	"testing"
)

func reachPast(list []int) int { return list[1] }

func TestAPanicInAnyGoroutineIsAnError(t *testing.T) {
	for _, f := range []func(){func() { reachPast(nil) }, func() { Together(func() {}, func() { reachPast(nil) }) }} {
		e, _ := errors.AsType[Error](Guard(func() error { f(); return nil }))
		if e.Place != "crash.reachPast" || !strings.Contains(e.Cause, "index out of range") ||
			strings.Contains(e.Error(), "\n") {
			t.Errorf("%+v", e)
		}
	}
}
