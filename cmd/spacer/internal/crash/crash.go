// Package crash turns a panic into an error that says what to report.
package crash

import (
	"cmp"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"
	"sync"

	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// An Error is a fault of the program's own.
type Error struct {
	Cause string
	Place string // the function in which it arose
	Stack string // for the log
}

func (e Error) Error() string {
	return fmt.Sprintf("a fault in spacer itself: %s, in %s", e.Cause, e.Place)
}

var ownFunction = parse.Pattern(`(?s)\npanic\(.*?/spacer/(?:[\w/]*/)?(\w+\.[^\s]+)\(`)

// Guard runs f, and returns an [Error] if it panics.
func Guard(f func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			// A panic that is passed on from another goroutine brings its own stack.
			e := Error{Place: "an unknown place", Stack: fmt.Sprintf("%v\n%s", cause, debug.Stack())}
			e.Cause, _, _ = strings.Cut(e.Stack, "\n")
			if found := ownFunction().FindStringSubmatch(e.Stack); found != nil {
				e.Place = found[1]
			}
			err = e
		}
	}()
	return f()
}

// Together runs functions side by side, and passes a panic on to the caller.
func Together(all ...func()) {
	var running sync.WaitGroup
	errs := make([]error, len(all))
	for i, f := range all {
		running.Go(func() { errs[i] = Guard(func() error { f(); return nil }) })
	}
	running.Wait()
	if e, ok := errors.AsType[Error](cmp.Or(errs...)); ok {
		panic(e.Stack)
	}
}
