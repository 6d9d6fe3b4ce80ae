// Package field declares each field of a unit once. The flags of add and edit, the columns of a
// table, a second import and the page's forms all follow from [All]. To add a field, declare it here, in
// [scheduler.Unit], as a column in package store and a migration, and in the JSON of package view.
package field

import (
	"cmp"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/spacer/spacer/scheduler"
)

// A Name is how an option knows a field.
type Name string

// The fields that some reader or rule treats in a way of its own.
const (
	Learn       Name = "learn"
	Review      Name = "review"
	Gaps        Name = "gaps"
	After       Name = "after"
	Earliest    Name = "earliest"
	Deadline    Name = "deadline"
	Confidence  Name = "confidence"
	LastStudied Name = "last-studied"
	Task        Name = "task"
)

// A Set is the fields that a file has columns for.
type Set map[Name]bool

// With returns the fields that either set has.
func (s Set) With(other Set) Set {
	both := Set{}
	maps.Copy(both, s)
	maps.Copy(both, other)
	return both
}

// An Input is the kind of control that suits a field.
type Input string

// The inputs.
const (
	Text   Input = "text"
	Date   Input = "date"
	Switch Input = "checkbox"
)

// A Field is something of a unit that a user can set, beside its name and subject.
type Field struct {
	Name    Name
	Column  string // its role in a table
	Headers string // that its column may have, where a reader has no rule of its own for it
	Label   string // on the page
	Usage   string // in the terminal; a word in backquotes names its value, and a switch has none
	Input   Input
	Rare    bool

	Write func(u *scheduler.Unit) string // returns the value as Read takes it, or "" if there is none
	Copy  func(to, from *scheduler.Unit) // gives one unit the value of another
	read  func(u *scheduler.Unit, text string, today scheduler.Date) error
}

// Read sets the field from a value as people write it. "none" clears it.
func (f Field) Read(u *scheduler.Unit, text string, today scheduler.Date) error {
	if strings.EqualFold(text, "none") || f.Name != Gaps && strings.EqualFold(text, "default") {
		f.Copy(u, new(scheduler.Unit))
		return nil
	}
	return f.read(u, text, today)
}

// Title returns the Label without its example.
func (f Field) Title() string {
	title, _, _ := strings.Cut(f.Label, ",")
	return title
}

// Named returns a field of [All].
func Named(name Name) (Field, bool) {
	i := slices.IndexFunc(All(), func(f Field) bool { return f.Name == name })
	if i < 0 {
		return Field{}, false
	}
	return All()[i], true
}

// A kind is how one type of value is read and written.
type kind[T any] struct {
	read  func(text string, today scheduler.Date) (T, error)
	write func(T) string
}

// plain adapts a reader that needs no date.
func plain[T any](read func(string) (T, error), write func(T) string) kind[T] {
	return kind[T]{func(text string, _ scheduler.Date) (T, error) { return read(text) }, write}
}

// of completes a field that is kept in one place of a unit.
func (k kind[T]) of(place func(*scheduler.Unit) *T, f Field) Field {
	f.Column, f.Input = cmp.Or(f.Column, string(f.Name)), cmp.Or(f.Input, Text)
	f.read = func(u *scheduler.Unit, text string, today scheduler.Date) error {
		value, err := k.read(text, today)
		if err == nil {
			*place(u) = value
		}
		return err
	}
	f.Write = func(u *scheduler.Unit) string {
		if reflect.ValueOf(place(u)).Elem().IsZero() {
			return ""
		}
		return k.write(*place(u))
	}
	f.Copy = func(to, from *scheduler.Unit) { *place(to) = *place(from) }
	return f
}
