// Package work shares out the time of a search. Searches count their work and
// do not time it, so that an answer depends on the seed and not on the machine.
package work

import (
	"context"
	"sync"
	"time"
)

// Second is about the work that one core does in a second.
const Second = 64_000_000

// Both runs two functions side by side.
func Both(first, second func()) {
	var running sync.WaitGroup
	running.Go(second)
	first()
	running.Wait()
}

// Share returns a context that ends after a share of the time that ctx has left.
func Share(ctx context.Context, part float64) (context.Context, context.CancelFunc) {
	if deadline, ok := ctx.Deadline(); ok {
		return context.WithTimeout(ctx, time.Duration(part*float64(time.Until(deadline))))
	}
	return context.WithCancel(ctx)
}
