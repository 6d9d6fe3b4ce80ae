// Package view shows the results of package app: as text for people, as JSON, and
// in the formats of files. Each kind of result has a file. Start at [View].
package view

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/term"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/scheduler"
)

// A View writes one command's answer to standard output, and its notices to standard error.
type View struct {
	JSON   bool
	DryRun bool
	Today  scheduler.Date

	out     *bufio.Writer
	width   int // of the terminal, or 0
	colour  bool
	printed bool // the one JSON value is out
}

// New returns a View of the process's own output.
func New() *View {
	v := &View{out: bufio.NewWriterSize(os.Stdout, 1<<16)}
	v.width, v.colour = Screen(os.Stdout)
	return v
}

// Screen returns the width of a terminal, or 0, and whether it takes colour.
func Screen(f *os.File) (width int, colour bool) {
	width, _, err := term.GetSize(int(f.Fd()))
	if columns, _ := strconv.Atoi(os.Getenv("COLUMNS")); columns > 0 {
		width = columns
	}
	return max(width, 0), err == nil && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}

// say prints a paragraph for people. Under --json it prints nothing.
func (v *View) say(format string, args ...any) {
	if !v.JSON {
		fmt.Fprintln(v.out, terminal.Wrap(terminal.Safe(fmt.Sprintf(format, args...)), v.width))
	}
}

func (v *View) sayEach(paragraphs []string) {
	for _, text := range paragraphs {
		v.say("%s", text)
	}
}

// heading is say, in bold.
func (v *View) heading(format string, args ...any) {
	text := terminal.Wrap(terminal.Safe(fmt.Sprintf(format, args...)), v.width)
	if v.colour && !v.JSON {
		fmt.Fprintf(v.out, "\x1b[1m%s\x1b[0m\n", text)
	} else {
		v.say(format, args...)
	}
}

func (v *View) table(t terminal.Table) {
	if !v.JSON {
		t.Write(v.out, v.width)
	}
}

// printJSON prints the command's one value, if it was asked for JSON.
func (v *View) printJSON(value any) error {
	if !v.JSON {
		return nil
	}
	v.printed = true
	return writeJSON(v.out, value)
}

func writeJSON(w io.Writer, value any) error {
	e := json.NewEncoder(w)
	e.SetEscapeHTML(false)
	return e.Encode(value)
}

// Notice tells of something beside the answer.
func (v *View) Notice(n app.Notice) {
	width, _ := Screen(os.Stderr)
	if slices.ContainsFunc(n.Remedies, func(r message.Remedy) bool { return len(r.Options) > 1 }) {
		width = 0 // it is to be pasted
	}
	fmt.Fprintln(os.Stderr, terminal.Wrap(terminal.Safe(terminal.Words(n.Message)), width))
	if len(n.Fixes) > 0 {
		v.noticef("Any of these would fix it, and spacer plan finds more:")
	}
	for _, fix := range n.Fixes {
		command := terminal.Command(message.Remedy{Action: message.Plan, Options: fix.Options})
		fmt.Fprintln(os.Stderr, terminal.Safe("  "+command+"   # "+fix.Description))
	}
}

func (v *View) noticef(format string, args ...any) {
	v.Notice(app.Notice{Message: message.New(format, args...)})
}

// sayOrNotice prints a line that is part of the answer for people, and beside it for programs.
func (v *View) sayOrNotice(format string, args ...any) {
	v.say(format, args...)
	if v.JSON {
		v.noticef(format, args...)
	}
}

// Write writes text as it is.
func (v *View) Write(text []byte) (int, error) { return v.out.Write(text) }

// Flush ends the answer.
func (v *View) Flush() error { return v.out.Flush() }

// Fail shows an error.
func (v *View) Fail(err error) {
	lines := append([]string{terminal.Words(message.Of(err))}, message.Of(err).Also...)
	if !v.printed {
		_ = v.printJSON(struct {
			Error string `json:"error"`
		}{strings.Join(lines, "\n")})
	}
	_ = v.out.Flush()
	for _, line := range lines {
		fmt.Fprintln(os.Stderr, "spacer:", terminal.Safe(line))
	}
}

type changeJSON struct {
	Message string       `json:"message"`
	Changed bool         `json:"changed"`
	DryRun  bool         `json:"dry_run"`
	Reading *readingJSON `json:"reading,omitzero"`
}

// Change shows what a command did.
func (v *View) Change(done app.Change) error {
	text := terminal.Words(done.Message)
	v.say("%s", text)
	return v.printJSON(changeJSON{text, done.Changed, v.DryRun, nil})
}

// Version shows the program's version.
func (v *View) Version(version string) error {
	v.say("spacer %s", version)
	return v.printJSON(struct {
		Version string `json:"version"`
	}{version})
}

// Script shows a script for a shell.
func (v *View) Script(script string) error {
	if !v.JSON {
		fmt.Fprint(v.out, script)
	}
	return v.printJSON(script)
}
