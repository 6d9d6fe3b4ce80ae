package command

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/format/textfile"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/view"
	"github.com/spacer/spacer/scheduler"
)

// A shell is one run of the program: the flags that commands share, and the app and the view that they set up.
type shell struct {
	ctx  context.Context
	app  *app.App
	view *view.View

	database, day             string
	verbose                   bool
	encoding, timeLimit, seed typed
}

func (s *shell) commonFlags() []cli.Flag {
	return []cli.Flag{
		textFlag(&s.database, "db", "the database `FILE` (default: $SPACER_DB, or spacer/spacer.db in your data folder)"),
		textFlag(&s.day, "today", "the `DATE` to treat as today (default: $SPACER_TODAY, or the clock)"),
		switchFlag(new(bool), "json", "print one JSON value"), // dispatch has read it, since even an error obeys it
		switchFlag(&s.verbose, "verbose", "log what the program does"),
	}
}

func (s *shell) dryRunFlag() cli.Flag {
	return switchFlag(&s.app.DryRun, "dry-run", "show what would change, and change nothing")
}

func (s *shell) encodingFlag() cli.Flag {
	return s.encoding.flag("encoding", "the `ENCODING` of text that is not Unicode, such as shift_jis or windows-1251")
}

func (s *shell) searchFlags(more ...cli.Flag) []cli.Flag {
	return append(more,
		s.timeLimit.flag("time-limit", "search for at most this `LENGTH` of time, such as 10s"),
		s.seed.flag("seed", "a `NUMBER` that picks among equally good answers"),
	)
}

// begin sets up the app from the shared flags.
func (s *shell) begin() error {
	a := s.app
	a.Watcher, a.Path = newWatcher(s.view, s.verbose), cmp.Or(s.database, os.Getenv("SPACER_DB"), usualDatabase())
	a.Today = scheduler.DateOf(a.Started)
	var errToday, errEncoding, errLimit error
	a.Today, errToday = read(typed{"today or SPACER_TODAY", cmp.Or(s.day, os.Getenv("SPACER_TODAY"))}, a.Today, s.date)
	a.Encoding, errEncoding = read(s.encoding, a.Encoding, textfile.ParseEncoding)
	a.Limits.Time, errLimit = read(s.timeLimit, 0, timeLimit)
	seed, errSeed := s.seed.number(0, math.MinInt64, math.MaxInt64)
	a.Limits.Seed, a.Limits.Seeded = uint64(seed), s.seed.text != ""
	s.view.Today, s.view.DryRun = a.Today, a.DryRun
	return cmp.Or(errEncoding, errToday, errSeed, errLimit)
}

// usualDatabase returns "" if there is no home folder.
func usualDatabase() string {
	folder := os.Getenv("XDG_DATA_HOME")
	if !filepath.IsAbs(folder) {
		home, err := os.UserHomeDir()
		if err != nil {
			return ""
		}
		folder = filepath.Join(home, ".local", "share")
	}
	return filepath.Join(folder, "spacer", "spacer.db")
}

func timeLimit(text string) (time.Duration, error) {
	limit, err := time.ParseDuration(text)
	if err != nil {
		limit, err = parse.Duration(text)
	}
	if err != nil || limit <= 0 {
		return 0, fmt.Errorf("%q is not a length of time above zero; write 10s or 2m", text)
	}
	return limit, nil
}

// changed ends a command that changes the course.
func (s *shell) changed(done app.Change, err error) error { return show(s.view.Change)(done, err) }

// judged ends a command that checks something.
func (s *shell) judged(verdict app.Verdict, err error) error {
	if err == nil {
		err = s.view.Verdict(verdict)
	}
	if err == nil && len(verdict.Faults) > 0 {
		return exitNo
	}
	return err
}

// show hands a result to the view, unless there was an error.
func show[T any](view func(T) error) func(T, error) error {
	return func(result T, err error) error {
		if err != nil {
			return err
		}
		return view(result)
	}
}
