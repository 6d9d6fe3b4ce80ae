// Package message holds what the user is told, apart from how a front end lets them act on it. A [Message] has
// the facts in words, and its remedies as values. The terminal shows a remedy as flags, and the page as a control.
package message

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A Message is a notice, or as an error the reason why something was not done.
type Message struct {
	About    Option // the value that is at fault, if one is
	Text     string // it names no flag and no command
	Remedies []Remedy
	Also     []string // further faults that the same run found
	cause    error
}

// A Remedy is one thing that the user can do.
type Remedy struct {
	To      string // what it is for, as in "read every cell"
	Action  Action
	Of      []string // what the Action is done to
	Options []Option
	Without string // the name of an option to leave out
}

// An Option is a setting, a field or a choice of how to read, with its value as people write it.
// A switch has the value "true". A value in capitals stands for one that the user has yet to choose.
type Option struct{ Name, Value string }

// An Action is something that a user can ask for.
type Action string

// The actions that remedies lead to.
const (
	Again         Action = "" // the same request, with the remedy's options
	Plan          Action = "plan"
	Today         Action = "today"
	List          Action = "list"
	Import        Action = "import"
	Edit          Action = "edit"
	Move          Action = "move"
	Remove        Action = "remove"
	Undo          Action = "undo"
	Redo          Action = "redo"
	Restore       Action = "restore"
	Subjects      Action = "subjects"
	PauseSubject  Action = "subjects pause"
	FinishSubject Action = "subjects finish"
	ResumeSubject Action = "subjects resume"
	RenameSubject Action = "subjects rename"
	Solve         Action = "solve"
	Help          Action = "help"
	SyncAnki      Action = "anki sync"
	RestoreAnki   Action = "anki restore"
)

// New formats a message, as [fmt.Errorf] would. It keeps the remedies of an error that it wraps.
func New(format string, args ...any) Message { return Of(fmt.Errorf(format, args...)) }

// Of returns the text of an error, with the remedies that it or a cause of it has.
func Of(err error) Message {
	inner, _ := errors.AsType[Message](err)
	if inner.Error() == err.Error() {
		return inner
	}
	return Message{Text: err.Error(), Remedies: inner.Remedies, Also: inner.Also, cause: err}
}

// Bad returns the error of a value that its option cannot take.
func Bad(o Option, cause error) Message {
	m := Of(cause)
	m.About = o
	return m
}

// Texts returns messages that have no remedy.
func Texts(texts []string) (all []Message) {
	for _, text := range texts {
		all = append(all, Message{Text: text})
	}
	return all
}

func (m Message) Error() string {
	if m.About.Name == "" {
		return m.Text
	}
	return strings.TrimSpace(m.About.Name+" "+m.About.Value) + ": " + m.Text
}

func (m Message) Unwrap() error { return m.cause }

// Set adds a remedy: to ask again, with an option.
func (m Message) Set(to, name, value string) Message {
	return m.Do(to, Again, Option{name, value})
}

// Do adds a remedy: to ask for something else.
func (m Message) Do(to string, action Action, options ...Option) Message {
	return m.With(Remedy{To: to, Action: action, Options: options})
}

// With adds remedies.
func (m Message) With(r ...Remedy) Message {
	m.Remedies = append(slices.Clip(m.Remedies), r...)
	return m
}

// Open reports whether the user has yet to choose the option's value.
func (o Option) Open() bool {
	last := o.Value[strings.LastIndexByte(o.Value, '=')+1:]
	open := []string{"DATE", "TEXT", "NAME", "COLUMN", "HEADER", "FILE", "FILE.ics", "NUMBER", "LENGTH", "FROM-TO"}
	return slices.Contains(open, last)
}
