package command

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"github.com/rs/zerolog"
	"golang.org/x/term"

	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/cmd/spacer/internal/view"
)

// A watcher shows what happens beside the answer on standard error.
type watcher struct {
	*view.View
	log    zerolog.Logger
	status atomic.Pointer[string]
}

func newWatcher(v *view.View, verbose bool) *watcher {
	w := &watcher{View: v, log: zerolog.Nop()}
	if verbose {
		_, colour := view.Screen(os.Stderr)
		console := zerolog.ConsoleWriter{Out: os.Stderr, NoColor: !colour, TimeFormat: time.TimeOnly}
		w.log = zerolog.New(console).With().Timestamp().Logger()
	}
	return w
}

func (w *watcher) Debug(event string)     { w.log.Debug().Msg(terminal.Safe(event)) }
func (w *watcher) Progress(status string) { w.status.Store(new(": " + status)) }

// Search makes Ctrl-C end the search instead of the process.
func (w *watcher) Search(ctx context.Context) (context.Context, func()) {
	ctx, release := signal.NotifyContext(ctx, os.Interrupt)
	w.status.Store(new(""))
	var showing sync.WaitGroup
	if term.IsTerminal(int(os.Stderr.Fd())) && os.Getenv("TERM") != "dumb" {
		showing.Go(func() { w.show(ctx) })
	}
	return ctx, func() {
		release()
		showing.Wait()
	}
}

// show keeps a line of progress on the terminal from the first second on.
func (w *watcher) show(ctx context.Context) {
	start, shown := time.Now(), false
	for wait := time.Second; ; wait = time.Second / 5 {
		select {
		case <-ctx.Done():
			if shown {
				fmt.Fprint(os.Stderr, "\r\x1b[K")
			}
			return
		case <-time.After(wait):
		}
		line := "Searching, " + strconv.Itoa(int(time.Since(start).Seconds())) + " s" + *w.status.Load()
		if width, _ := view.Screen(os.Stderr); width > 0 && len(line) >= width {
			line = line[:width-1]
		}
		fmt.Fprint(os.Stderr, "\r\x1b[K", line)
		shown = true
	}
}
