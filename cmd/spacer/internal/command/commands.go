package command

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/cmd/spacer/internal/view"
)

// A command is one verb of the program. Its flags are bound to variables that its run reads.
type command struct {
	name, args, summary string
	details             string
	examples            []string
	least, most         int // arguments
	flags               []cli.Flag
	run                 func(args []string) error
}

const many = 1 << 30

type group struct {
	title    string
	commands []command
}

func (s *shell) groups() []group {
	return []group{
		{"Study", []command{s.plan(), s.serve(), s.today(), s.agenda(), s.done(), s.move(), s.why(), s.status(),
			s.rate(), s.pause(), s.missed(), s.undo(), s.redo()}},
		{"Units and settings", []command{s.add(), s.edit(), s.remove(), s.list(), s.subjects(), s.importFiles(),
			s.gaps(), s.settings()}},
		{"Files and other programs", []command{s.check(), s.export(), s.anki(), s.backup(), s.backups(), s.restore(),
			s.completion()}},
		{"Rotation and rhythm", []command{s.rotate(), s.rhythm()}},
		{"Problem files", []command{s.solve(), s.propagate(), s.count()}},
	}
}

// program declares every command to package cli.
func (s *shell) program() *cli.App {
	width, _ := view.Screen(os.Stdout)
	if width > 0 {
		// Package cli lays out its help for a wide screen.
		cli.HelpPrinter = func(w io.Writer, template string, data any) {
			var help strings.Builder
			cli.HelpPrinterCustom(&help, template, data, nil)
			fmt.Fprint(w, fitHelp(help.String(), width))
		}
	}
	program := &cli.App{
		Name: "spacer", HelpName: "spacer", Version: version(), Flags: s.commonFlags(),
		Usage:     "plans spaced study all the way to the exam",
		UsageText: "spacer COMMAND [ARGUMENT...] [FLAG...]\nspacer help COMMAND",
		Description: "Start with: spacer plan topics.csv --exam +10w --daily 90m\n" +
			"After that, a bare spacer shows today's list.",
		Writer: s.view, ErrWriter: io.Discard, HideHelpCommand: true,
		ExitErrHandler: func(*cli.Context, error) {}, // Run maps errors to exit statuses
	}
	for _, g := range s.groups() {
		for _, c := range g.commands {
			program.Commands = append(program.Commands, &cli.Command{
				Name: c.name, Category: g.title, Usage: c.summary, ArgsUsage: c.args,
				UsageText:   strings.TrimSpace("spacer " + c.name + " " + c.args),
				Description: strings.TrimSpace(c.details + "\n\nExamples:\n  " + strings.Join(c.examples, "\n  ")),
				Flags:       slices.Concat(c.flags, s.commonFlags()), HideHelpCommand: true,
				Action: func(line *cli.Context) error { return s.execute(c, line.Args().Slice()) },
			})
		}
	}
	return program
}

// fitHelp puts the description of a flag or command under it, where the two do not fit one line.
func fitHelp(help string, width int) string {
	var fitted strings.Builder
	for line := range strings.Lines(help) {
		line = strings.TrimRight(line, " \n")
		indent := line[:len(line)-len(strings.TrimLeft(line, " "))]
		if name, description, listed := strings.Cut(line[len(indent):], "  "); listed && len(line) > width {
			line = indent + name + "\n" + indent + "    " + strings.TrimSpace(description)
		}
		fitted.WriteString(terminal.Wrap(line, width) + "\n")
	}
	return fitted.String()
}

// dispatch finds the command among the words, wherever it stands, and runs it.
func (s *shell) dispatch(words []string) error {
	program := s.program()
	if len(words) > 0 && words[0] == completeVerb {
		s.complete(program, words[1:])
		return nil
	}
	line, err := split(words, program)
	s.view.JSON = line.last("json") == "true"
	if err != nil {
		return err
	}
	help := line.last("help") == "true"
	if len(line.args) > 0 && line.args[0] == "help" {
		help, line.args = true, line.args[1:]
	}
	switch {
	case line.last("version") == "true":
		return s.view.Version(version())
	case len(line.args) == 0 && help:
		return program.Run([]string{"spacer", "--help"})
	case len(line.args) == 0:
		line.args = []string{"today"}
	}
	name := line.args[0]
	c := program.Command(name)
	if c == nil {
		return app.Usagef("there is no command %q%s", name,
			cmp.Or(closest(name, "", commandNames(program)), "; see spacer help"))
	}
	if help {
		return program.Run([]string{"spacer", name, "--help"})
	}
	ordered, err := line.ordered(c)
	if err != nil {
		return err
	}
	return program.Run(ordered)
}

func commandNames(program *cli.App) []string {
	return app.Each(program.Commands, func(c *cli.Command) string { return c.Name })
}

func (s *shell) execute(c command, args []string) error {
	switch {
	case len(args) < c.least:
		return app.Usagef("%s needs %s; for example: %s", c.name, c.args, c.examples[0])
	case len(args) > c.most:
		return app.Usagef("%q is one argument too many for %s; put a name with spaces in quotes", args[c.most], c.name)
	}
	if err := s.begin(); err != nil {
		return err
	}
	return c.run(args)
}

// version is the module's version or commit, as the Go tool recorded it.
func version() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return "(unknown)"
	}
	return cmp.Or(info.Main.Version, "(devel)") + " " + info.GoVersion
}
