// Package app is what a user can do with spacer, a method for each thing. It owns
// the loop of load, change, repair, check and store, and it prints nothing.
//
// Start at change.go, which has that loop. Missed days are repaired in load.go.
package app

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app/fixes"
	"github.com/spacer/spacer/cmd/spacer/internal/crash"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/format/textfile"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/store"
)

// An App acts on one database, on one day. It serves one request at a time.
type App struct {
	Path     string // of the database
	Today    scheduler.Date
	Started  time.Time // of the request; time limits count from it
	DryRun   bool
	Encoding textfile.Encoding // of the files that are read
	Limits   Limits
	Watcher  Watcher
	Noun     english.Noun
	Memo     *Memo // if several requests share one

	store     *store.Store // once opened
	wrote     bool         // a change of the user's has been stored
	toldAhead bool
	withAnki  bool      // the request talks to Anki
	held      *[]Notice // notices that wait for a write to succeed
}

// A Watcher is told what happens beside the answer.
type Watcher interface {
	Notice(Notice)
	Debug(event string)
	// Search is called as a search starts, and may have it end early. stop is called when it is over.
	Search(ctx context.Context) (_ context.Context, stop func())
	Progress(status string)
}

// A Notice is something that the user is told beside the answer.
type Notice struct {
	message.Message
	Reading bool        // it is about how a file was read
	Repair  *Change     // that the Text sums up
	Fixes   []fixes.Fix // any of which, given to a new plan, would end what the Text tells of
}

// A UsageError is a request that makes no sense, whatever the course is like.
type UsageError struct{ error }

func (e UsageError) Unwrap() error { return e.error }

// Usagef returns a [UsageError].
func Usagef(format string, args ...any) error { return UsageError{fmt.Errorf(format, args...)} }

// IsUsage reports whether an error lies in what was asked for.
func IsUsage(err error) bool {
	m, _ := errors.AsType[message.Message](err)
	return errors.As(err, new(UsageError)) || m.About.Name != ""
}

var errNoPath = message.New("there is no home folder to keep the database in").Set("name a file", "db", "FILE")

func (a *App) notice(format string, args ...any) { a.notices(message.New(format, args...)) }

func (a *App) notices(all ...message.Message) {
	for _, m := range all {
		a.tell(Notice{Message: m})
	}
}

func (a *App) tell(n Notice) {
	if a.held != nil {
		*a.held = append(*a.held, n)
	} else {
		a.Watcher.Notice(n)
	}
}

func (a *App) debug(format string, args ...any) { a.Watcher.Debug(fmt.Sprintf(format, args...)) }

// did returns a verb in the past, or in a dry run as what would happen.
func (a *App) did(past, verb string) string {
	if a.DryRun {
		return "Would " + verb
	}
	return past
}

func (a *App) open() (err error) {
	if a.Path == "" {
		return errNoPath
	}
	if a.store == nil {
		a.debug("opening the database %s", a.Path)
		if err := a.checkLost(); err != nil {
			return err
		}
		a.store, err = store.Open(a.Path)
	}
	return err
}

// Guard runs a request. It gives a damaged database its remedy, and a fault of ours a message.
func (a *App) Guard(request func() error) error {
	err := crash.Guard(request)
	fault, crashed := errors.AsType[crash.Error](err)
	if !crashed {
		return a.explain(err)
	}
	if a.Watcher != nil {
		a.debug("%s", fault.Stack)
	}
	stored := "Nothing was stored"
	if a.wrote {
		stored = "The change was stored"
	}
	return message.New("%w. %s. Please report this message, with what you asked for and the version of spacer.",
		fault, stored).
		Set("see the details", "verbose", "true")
}

// Close releases the database.
func (a *App) Close() {
	if a.store != nil {
		// Every write has been committed by now, so a failure loses nothing.
		_ = a.store.Close()
		a.store = nil
	}
}

// Each returns f of each item, and never nil, so that JSON has a list.
func Each[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}
