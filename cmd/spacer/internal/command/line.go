package command

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
)

// A line is the words of a command, sorted. Package cli takes flags only between
// a command and its arguments, and spacer's may stand anywhere.
type line struct {
	flags []message.Option // by the names that were typed
	args  []string
}

// aliases are other names of flags, in the commands that have them.
var aliases = map[string]string{"minutes": "learn"}

func findFlag(flags []cli.Flag, name string) cli.Flag {
	for _, f := range flags {
		if slices.Contains(f.Names(), cmp.Or(aliases[name], name)) {
			return f
		}
	}
	return nil
}

func takesValue(f cli.Flag) bool {
	_, isSwitch := f.(*cli.BoolFlag)
	return f != nil && !isSwitch
}

// split sorts words into flags and arguments.
func split(words []string, program *cli.App) (line line, err error) {
	known := []cli.Flag{cli.HelpFlag, cli.VersionFlag}
	for _, c := range program.Commands {
		known = append(known, c.Flags...)
	}
	for i := 0; i < len(words); i++ {
		word := words[i]
		if word == "--" {
			line.args = append(line.args, words[i+1:]...)
			break
		}
		if len(word) < 2 || word[0] != '-' || '0' <= word[1] && word[1] <= '9' {
			line.args = append(line.args, word)
			continue
		}
		name, value, joined := strings.Cut(strings.TrimPrefix(word[1:], "-"), "=")
		f := findFlag(known, name)
		switch {
		case f == nil:
		case !takesValue(f):
			on, bad := strconv.ParseBool(value)
			if joined && bad != nil {
				err = app.Usagef("--%s takes no value but true or false", name)
			}
			value = strconv.FormatBool(on || !joined)
		case !joined && i+1 < len(words) && !strings.HasPrefix(words[i+1], "--"):
			i++
			value = words[i]
		}
		if takesValue(f) && strings.TrimSpace(value) == "" {
			err = app.Usagef("--%s needs a value", name)
		}
		if f != nil && aliases[name] == "" {
			name = f.Names()[0]
		}
		line.flags = append(line.flags, message.Option{Name: name, Value: value})
	}
	return line, err
}

// last returns the last value of a flag, or "".
func (l line) last(name string) (value string) {
	for _, f := range l.flags {
		if f.Name == name {
			value = f.Value
		}
	}
	return value
}

// ordered returns the line as package cli takes it, or an error that names a flag which the command lacks.
func (l line) ordered(c *cli.Command) ([]string, error) {
	words := []string{"spacer", c.Name}
	for _, f := range l.flags {
		switch {
		case f.Name == "help" || f.Name == "version":
		case findFlag(c.Flags, f.Name) == nil:
			hint := cmp.Or(closest(f.Name, "--", flagNames(c.Flags)), "; see spacer help "+c.Name)
			return nil, app.Usagef("%s has no flag --%s%s", c.Name, f.Name, hint)
		default:
			words = append(words, "--"+cmp.Or(aliases[f.Name], f.Name)+"="+f.Value)
		}
	}
	return slices.Concat(words, []string{"--"}, l.args[1:]), nil
}

func flagNames(flags []cli.Flag) []string {
	return app.Each(flags, func(f cli.Flag) string { return f.Names()[0] })
}

// closest returns a hint such as `; did you mean "plan"?`, or "".
func closest(word, prefix string, choices []string) string {
	best, least := "", 3
	for _, choice := range choices {
		d := english.Slips(word, choice)
		if d < least && d < len(word) {
			best, least = "; did you mean "+prefix+choice+"?", d
		}
	}
	return best
}
