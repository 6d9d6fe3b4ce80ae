// Package work shares out the time of a search. Searches count their work and
// do not time it, so that an answer depends on the seed and not on the machine.
package work

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"
	"time"
)

// Second is about the work that one core does in a second.
const Second = 64_000_000

// Together runs functions side by side. If one panics, so does the caller, who may then recover.
func Together(all ...func()) {
	var running sync.WaitGroup
	panics := make(chan string, len(all))
	for _, f := range all {
		running.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					panics <- fmt.Sprintf("%v\n%s", cause, debug.Stack())
				}
			}()
			f()
		})
	}
	running.Wait()
	if len(panics) > 0 {
		panic(<-panics)
	}
}

// Share returns a context that ends after a share of the time that ctx has left.
func Share(ctx context.Context, part float64) (context.Context, context.CancelFunc) {
	if deadline, ok := ctx.Deadline(); ok {
		return context.WithTimeout(ctx, time.Duration(part*float64(time.Until(deadline))))
	}
	return context.WithCancel(ctx)
}
