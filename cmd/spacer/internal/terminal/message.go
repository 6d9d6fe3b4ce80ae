package terminal

import (
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
)

// Words writes a message with its remedies as flags and commands. They go on as
// the text began: as sentences after a full stop, and otherwise as clauses.
func Words(m message.Message) string {
	text, sentences := m.Text, strings.HasSuffix(m.Text, ".") || strings.HasSuffix(m.Text, "?")
	if m.About.Name != "" {
		text = "--" + m.Error()
	}
	for i, r := range m.Remedies {
		how := "add " + Command(r)
		if r.Action != message.Again {
			how = "run " + Command(r)
		} else if r.Without != "" {
			how = "leave out --" + r.Without
		}
		switch {
		case i > 0 && r.To == m.Remedies[i-1].To:
			text += " or " + Command(r)
		case strings.HasSuffix(text, "?"):
			text += " To " + r.To + ", " + how
		case sentences:
			text = strings.TrimSuffix(text, ".") + ". To " + r.To + ", " + how
		default:
			text += "; to " + r.To + ", " + how
		}
	}
	return text
}

// Command writes a remedy so that it can be pasted into a shell.
func Command(r message.Remedy) string {
	var words []string
	if r.Action != message.Again {
		words = append([]string{"spacer"}, strings.Fields(string(r.Action))...)
	}
	return english.Command(slices.Concat(words, r.Of, Args(r.Options)))
}

// Args returns options as the arguments of a command.
func Args(options []message.Option) (args []string) {
	for _, o := range options {
		switch {
		case o.Value == "true":
			args = append(args, "--"+o.Name)
		case strings.HasPrefix(o.Value, "-") || o.Value == "false":
			args = append(args, "--"+o.Name+"="+o.Value)
		default:
			args = append(args, "--"+o.Name, o.Value)
		}
	}
	return args
}
