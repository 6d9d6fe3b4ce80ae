package setting

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
)

// SetUnit gives one of the course's units some values of fields. Any of after replaces all its prerequisites.
func (e *Editor) SetUnit(u *scheduler.Unit, values []message.Option) error {
	if slices.ContainsFunc(values, func(v message.Option) bool { return field.Name(v.Name) == field.After }) {
		u.After, u.AfterSubjects = nil, nil
	}
	confidence, last := u.Confidence, u.LastStudied
	for _, v := range values {
		if err := e.setField(u, field.Name(v.Name), v.Value); err != nil {
			return message.Bad(v, err)
		}
	}
	if u.Confidence != confidence || u.LastStudied != last {
		e.Rate([]scheduler.UnitID{u.ID}, u.Confidence, e.Today)
	}
	return cmp.Or(e.CheckUnit(*u), e.Validate())
}

// setField adds what only a course can check to the field's own reading.
func (e *Editor) setField(u *scheduler.Unit, name field.Name, text string) error {
	f, known := field.Named(name)
	switch {
	case !known:
		return errors.New("a unit has no such field")
	case name == field.After:
		return e.after(u, text)
	case name == field.Gaps:
		return gaps.set(e, &u.Gaps, text)
	}
	err := f.Read(u, text, e.Today)
	if err == nil && name == field.Deadline && u.Deadline != 0 && u.Deadline < e.Today {
		return message.New("that day is past").With(message.Remedy{
			To: "stop studying the unit", Action: message.Remove, Of: []string{u.Label()},
		})
	}
	return err
}

// CheckUnit reports what is wrong with one unit's own values.
func (e *Editor) CheckUnit(u scheduler.Unit) (err error) {
	switch {
	case max(u.Learn, u.Review) > scheduler.MaxLength:
		return fmt.Errorf("%q takes more than the limit of 24 hours; split it into parts", u.Name)
	case u.Deadline != 0 && u.Earliest > u.Deadline:
		return fmt.Errorf("the earliest day of %q, %s, is after its deadline, %s", u.Name, u.Earliest, u.Deadline)
	case u.Deadline != 0 && u.Earliest != 0 && u.Deadline.Sub(u.Earliest)+1 < u.Sessions:
		return fmt.Errorf("%q has %d sessions, but fewer days from its earliest, %s, to its deadline, %s",
			u.Name, u.Sessions, u.Earliest, u.Deadline)
	case u.Gaps != e.goodGaps:
		_, err = e.Sequence(u.Gaps)
	}
	if err == nil {
		e.goodGaps = u.Gaps
	}
	return err
}

func (e *Editor) after(u *scheduler.Unit, name string) error {
	if subject, ok := e.units().Subject(name); ok && !e.units().Has(name) {
		u.AfterSubjects = append(u.AfterSubjects, subject)
		return nil
	}
	id, err := parse.OrNone(name, e.units().Find)
	if id != 0 && !slices.Contains(u.After, id) {
		u.After = append(u.After, id)
	}
	return err
}
