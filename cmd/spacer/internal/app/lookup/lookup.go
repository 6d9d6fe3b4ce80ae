// Package lookup finds the units of a course by name. Start at [Index.Find].
package lookup

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
)

// An Index finds units whatever the letter case and spacing.
type Index struct {
	entries  []entry
	subjects map[string]string // keys by spelling
	byName   map[string][]int  // made when it is first needed
}

type entry struct {
	id                  scheduler.UnitID
	subject, name       string
	subjectKey, nameKey string
}

// Of indexes the units of a course that are not removed.
func Of(c *scheduler.Course) *Index {
	x := new(Index)
	for _, u := range c.Units {
		if !u.Removed {
			x.Add(u.ID, u.Subject, u.Name)
		}
	}
	return x
}

// Add puts a unit into the index.
func (x *Index) Add(id scheduler.UnitID, subject, name string) {
	if x.subjects == nil {
		x.subjects = map[string]string{}
	}
	if _, known := x.subjects[subject]; !known {
		x.subjects[subject] = parse.NameKey(subject)
	}
	x.entries, x.byName = append(x.entries, entry{id, subject, name, x.subjects[subject], parse.NameKey(name)}), nil
}

// exact returns the units that text names in full, with their subject or else without.
func (x *Index) exact(text string) (found []entry) {
	if x.byName == nil {
		x.byName = make(map[string][]int, len(x.entries))
		for i, e := range x.entries {
			x.byName[e.nameKey] = append(x.byName[e.nameKey], i)
		}
	}
	key := parse.NameKey(text)
	take := func(subject, name string) {
		for _, i := range x.byName[name] {
			if x.entries[i].subjectKey == subject {
				found = append(found, x.entries[i])
			}
		}
	}
	take("", key)
	for i := 0; i < len(key) && found == nil; i++ {
		if key[i] == '/' || key[i] == ':' {
			take(strings.TrimSpace(key[:i]), strings.TrimSpace(key[i+1:]))
		}
	}
	if found == nil {
		for _, i := range x.byName[key] {
			found = append(found, x.entries[i])
		}
	}
	return found
}

// Has reports whether text is the whole name of a unit.
func (x *Index) Has(text string) bool { return len(x.exact(text)) > 0 }

// Find returns the unit with a name, given as "name" or "subject / name", or the only one that has text in its name.
func (x *Index) Find(text string) (scheduler.UnitID, error) {
	found, key := x.exact(text), parse.NameKey(text)
	for _, of := range []func(entry) string{
		func(e entry) string { return e.nameKey },
		func(e entry) string { return e.subjectKey + " / " + e.nameKey },
		func(e entry) string { return e.subjectKey + "/" + e.nameKey },
	} {
		if found != nil || key == "" {
			break
		}
		for _, e := range x.entries {
			if strings.Contains(of(e), key) {
				found = append(found, e)
			}
		}
	}
	return only(text, found)
}

func only(text string, found []entry) (scheduler.UnitID, error) {
	switch len(found) {
	case 0:
		return 0, message.New("nothing in the course is named %q", text).Do("see the names", message.List)
	case 1:
		return found[0].id, nil
	}
	labels := make([]string, len(found))
	for i, e := range found {
		labels[i] = `"` + scheduler.Unit{Subject: e.subject, Name: e.name}.Label() + `"`
	}
	return 0, fmt.Errorf("%q is ambiguous: it fits %s; give more of the name", text, english.List(labels, 12))
}

// Several reads a cell that names units or subjects. A unit of its own subject comes first, and a subject last.
func (x *Index) Several(cell, own string) (ids []scheduler.UnitID, subjects []string, err error) {
	var read func(cell string, separators []string) error
	read = func(cell string, separators []string) error {
		cell = strings.TrimSpace(cell)
		found := x.exact(own + "/" + cell)
		if len(found) != 1 {
			found = x.exact(cell)
		}
		switch {
		case cell == "":
			return nil
		case found == nil && x.hasSubject(cell):
			subject, _ := x.Subject(cell)
			subjects = append(subjects, subject)
			return nil
		case found != nil || len(separators) == 0:
			id, err := only(cell, found)
			ids = append(ids, id)
			return err
		}
		for part := range strings.SplitSeq(cell, separators[0]) {
			if err := read(part, separators[1:]); err != nil {
				return err
			}
		}
		return nil
	}
	err = read(cell, []string{"\n", ";", "|", ","})
	return ids, subjects, err
}

func (x *Index) hasSubject(text string) bool {
	return slices.Contains(slices.Collect(maps.Values(x.subjects)), parse.NameKey(text))
}

// Subject returns a subject as the course spells it, or false if no unit has it.
func (x *Index) Subject(text string) (string, bool) {
	key := parse.NameKey(text)
	for _, e := range x.entries {
		if e.subjectKey == key {
			return e.subject, true
		}
	}
	return text, false
}

// NearSubject returns a subject that is one slip of the keys from a name which is none, or else "".
// Names that are short or hold digits are too often meant to be alike.
func (x *Index) NearSubject(text string) string {
	key := parse.NameKey(text)
	if x.hasSubject(text) || utf8.RuneCountInString(key) < 4 || strings.ContainsAny(key, "0123456789") {
		return ""
	}
	for _, subject := range slices.Sorted(maps.Keys(x.subjects)) {
		if english.Slips(key, x.subjects[subject]) == 1 {
			return subject
		}
	}
	return ""
}

// Names returns the names of a unit, which are empty if it is not in the index.
func (x *Index) Names(id scheduler.UnitID) (subject, name string) {
	i := slices.IndexFunc(x.entries, func(e entry) bool { return e.id == id })
	if i < 0 {
		return "", ""
	}
	return x.entries[i].subject, x.entries[i].name
}

// NoSubject is the error of a subject that no unit has.
func NoSubject(text string) error {
	return message.New("there is no subject %q", text).Do("see the subjects", message.Subjects)
}

// NotSubject refuses a name that is a subject's and no unit's, where a unit is to be set aside.
func (x *Index) NotSubject(name string) error {
	subject, known := x.Subject(name)
	if !known || subject == "" || x.Has(name) {
		return nil
	}
	return message.New("%s is a whole subject", subject).
		With(message.Remedy{To: "put it aside for a while", Action: message.PauseSubject, Of: []string{subject}}).
		With(message.Remedy{To: "be done with it", Action: message.FinishSubject, Of: []string{subject}})
}
