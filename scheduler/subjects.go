package scheduler

import (
	"slices"
	"strings"
)

// A Subject is what is known of one beyond its units and dates. The zero values are the usual ones.
type Subject struct {
	Name   string
	State  SubjectState
	Since  Date // in that State
	NoExam bool // whatever the date for all
}

// A SubjectState says whether a subject is being studied.
type SubjectState string

// The states of a subject.
const (
	Active   SubjectState = ""
	Paused   SubjectState = "paused"
	Finished SubjectState = "finished"
)

// A Rest is the days for which a subject was not active. Its gaps do not count them.
type Rest struct {
	Subject string
	Span
}

// Subject returns what is known of the subject of a name.
func (s Settings) Subject(name string) Subject {
	for _, subject := range s.Subjects {
		if subject.Name == name {
			return subject
		}
	}
	return Subject{Name: name}
}

// SetSubject replaces what is known of a subject.
func (s *Settings) SetSubject(subject Subject) {
	s.Subjects = slices.DeleteFunc(s.Subjects, func(old Subject) bool { return old.Name == subject.Name })
	if subject != (Subject{Name: subject.Name}) {
		s.Subjects = append(s.Subjects, subject)
	}
	slices.SortFunc(s.Subjects, func(a, b Subject) int { return strings.Compare(a.Name, b.Name) })
}

// Active reports whether a unit is to be planned: it is not removed or skipped, and its subject is active.
func (s Settings) Active(u Unit) bool {
	return !u.Removed && !u.Skipped && s.Subject(u.Subject).State == Active
}

// SetState pauses, finishes or resumes a subject. Call [Course.Refit] afterwards.
func (c *Course) SetState(name string, state SubjectState, today Date) {
	subject := c.Settings.Subject(name)
	switch {
	case state == subject.State:
		return
	case subject.State == Active:
		subject.Since = today
	case state == Active:
		if subject.Since < today {
			c.Settings.Rests = append(c.Settings.Rests, Rest{name, Span{subject.Since, today - 1}})
		}
		subject.Since = 0
		// Its reviews are fitted to the time that is left now.
		for i := range c.Units {
			if u := &c.Units[i]; u.Subject == name {
				u.PlannedOn = 0
			}
		}
	}
	subject.State = state
	c.Settings.SetSubject(subject)
}

// RenameSubject gives a subject another name. If that is a subject already, the units join it and take its dates.
func (c *Course) RenameSubject(old, name string) {
	joins := slices.ContainsFunc(c.Units, func(u Unit) bool { return u.Subject == name && !u.Removed })
	for i := range c.Units {
		u := &c.Units[i]
		if u.Subject == old {
			u.Subject = name
		}
		if k := slices.Index(u.AfterSubjects, old); k >= 0 {
			u.AfterSubjects[k] = name
		}
	}
	keep, drop := old, name
	if joins {
		keep, drop = name, old
	}
	s := &c.Settings
	s.Exams = renamed(s.Exams, keep, drop, name, func(e *Exam) *string { return &e.Subject })
	s.Mocks = renamed(s.Mocks, keep, drop, name, func(m *Milestone) *string { return &m.Subject })
	s.LearnBy = renamed(s.LearnBy, keep, drop, name, func(m *Milestone) *string { return &m.Subject })
	s.Papers = renamed(s.Papers, keep, drop, name, func(p *Paper) *string { return &p.Subject })
	s.Subjects = renamed(s.Subjects, keep, drop, name, func(s *Subject) *string { return &s.Name })
	s.Rests = renamed(s.Rests, keep, drop, name, func(r *Rest) *string { return &r.Subject })
}

// renamed drops the entries of one subject, and gives those of another a name.
func renamed[T any](list []T, keep, drop, name string, subject func(*T) *string) []T {
	list = slices.DeleteFunc(list, func(entry T) bool { return *subject(&entry) == drop })
	for i := range list {
		if of := subject(&list[i]); *of == keep {
			*of = name
		}
	}
	slices.SortStableFunc(list, func(a, b T) int { return strings.Compare(*subject(&a), *subject(&b)) })
	return list
}
