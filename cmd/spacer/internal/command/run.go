// Package command is the command line. Each command has a file: it reads its flags,
// makes one call to package app, and hands the result to package view. Start at [Run].
package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/view"
	"github.com/spacer/spacer/spacing"
)

// An exitStatus is also an error, for a command that has already said all there is to say.
type exitStatus int

const (
	exitError       exitStatus = 1
	exitUsage       exitStatus = 2
	exitNo          exitStatus = 3
	exitOutOfTime   exitStatus = 4
	exitInterrupted exitStatus = 130
)

func (e exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(e)) }

// exitFor returns the error with which a search's status ends a command.
func exitFor(status spacing.Status) error {
	switch status {
	case spacing.Infeasible:
		return exitNo
	case spacing.Unknown:
		return exitOutOfTime
	}
	return nil
}

// Run runs the program with some arguments, and returns its exit status.
func Run(args []string) int {
	// With SIGPIPE ignored a closed pipe is a write error, and ends the command quietly.
	signal.Ignore(syscall.SIGPIPE)
	s := &shell{ctx: context.Background(), view: view.New(), app: &app.App{Started: time.Now()}}
	defer s.app.Close()
	err := s.app.Guard(func() error { return s.dispatch(args) })
	if late, ok := errors.AsType[app.OutOfTime](err); ok {
		err = cmp.Or[error](s.view.OutOfTime(late), exitOutOfTime)
	}
	status, quiet := errors.AsType[exitStatus](err)
	switch {
	case err == nil || quiet || errors.Is(err, syscall.EPIPE):
	case errors.Is(err, context.Canceled):
		status = exitInterrupted
		s.view.Fail(errors.New("interrupted; nothing was changed"))
	case app.IsUsage(err):
		status = exitUsage
		s.view.Fail(err)
	default:
		status = exitError
		s.view.Fail(err)
	}
	if err := s.view.Flush(); err != nil && !errors.Is(err, syscall.EPIPE) && status != exitError {
		fmt.Fprintln(os.Stderr, "spacer: cannot write the output:", err)
		status = exitError
	}
	return int(status)
}
