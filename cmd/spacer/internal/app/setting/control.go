package setting

import (
	"cmp"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
)

// A Control is how the page asks for a setting.
type Control struct {
	Group Group
	Label string
	Input field.Input
	On    string // the value of a switch
}

// A Group is some settings that the page shows together.
type Group string

// The groups. The first two have forms of their own.
const (
	Exams Group = "exams"
	Hours Group = "hours"
	Usual Group = "usual"
	Class Group = "class"
	Rare  Group = "rare"
)

// The inputs that only settings have.
const (
	Lines field.Input = "lines" // a value on each
	File  field.Input = "file"
)

// shown gives a setting its place on the page.
func (s Setting) shown(group Group, label string) Setting {
	s.Group, s.Label, s.Input = group, label, cmp.Or(s.Input, field.Text)
	return s
}

// Entered returns a setting's value as its control shows it, and the default that an empty control stands for.
func (s Setting) Entered(c *scheduler.Course) (value, usual string) {
	value = strings.Join(s.values(c), "\n")
	if s.Input != Lines {
		usual = strings.Join(s.values(&scheduler.Course{Units: c.Units}), "\n")
	}
	if value == usual {
		value = ""
	}
	return value, strings.TrimPrefix(usual, "none")
}

// Options returns those that give a setting what has been entered in its control, in place of all that it had.
func (s Setting) Options(entered string) (options []message.Option) {
	if s.Input == Lines || strings.TrimSpace(entered) == "" {
		options = append(options, message.Option{Name: s.Name, Value: "none"})
	}
	for line := range strings.Lines(entered) {
		if line = strings.TrimSpace(line); line != "" {
			options = append(options, message.Option{Name: s.Name, Value: line})
		}
	}
	return options
}
