package app

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/app/lookup"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
)

// A Subject is one of a course's, with its last exam.
type Subject struct {
	scheduler.Subject
	Units int
	Exam  scheduler.Date
}

// Subjects returns the subjects in the order of the list.
func (a *App) Subjects(ctx context.Context) ([]Subject, error) {
	sum, err := a.Summary(ctx)
	if err != nil {
		return nil, err
	}
	return subjectsOf(sum.Course, Kept(sum.Course)), nil
}

func subjectsOf(c *scheduler.Course, units []scheduler.Unit) (subjects []Subject) {
	places := map[string]int{}
	for _, u := range units {
		if _, known := places[u.Subject]; !known {
			places[u.Subject] = len(subjects)
			subjects = append(subjects, Subject{Subject: c.Settings.Subject(u.Subject), Exam: lastExam(c, u.Subject)})
		}
		subjects[places[u.Subject]].Units++
	}
	return subjects
}

func lastExam(c *scheduler.Course, subject string) scheduler.Date {
	date := c.Settings.Exam(subject)
	for _, paper := range c.Settings.Papers {
		if paper.Subject == subject {
			date = max(date, paper.Date)
		}
	}
	return date
}

func findSubject(c *scheduler.Course, name string) (string, error) {
	subject, known := lookup.Of(c).Subject(name)
	if !known || subject == "" {
		return "", lookup.NoSubject(name)
	}
	return subject, nil
}

// SetSubjects pauses, finishes or resumes some subjects.
func (a *App) SetSubjects(ctx context.Context, names []string, state scheduler.SubjectState) (Change, error) {
	verbs := map[scheduler.SubjectState][2]string{
		scheduler.Active: {"Resumed", "resume"}, scheduler.Paused: {"Paused", "pause"},
		scheduler.Finished: {"Finished", "finish"},
	}[state]
	var subjects []string
	done, err := a.change(ctx, theRules, func(c *scheduler.Course) (string, error) {
		subjects = nil
		for _, name := range names {
			subject, err := findSubject(c, name)
			if err != nil {
				return "", err
			}
			c.SetState(subject, state, a.Today)
			subjects = append(subjects, subject)
			if exam := lastExam(c, subject); state == scheduler.Active && exam != 0 && exam <= a.Today {
				a.notices(whatNext(message.New("The exam in %s was on %s, so nothing is planned for it.", subject, exam), subject))
			}
		}
		return verbs[1] + " " + english.List(subjects, 4), nil
	})
	if !done.Changed {
		return done.saying("Already %s: %s.", cmp.Or(string(state), "active"), english.List(subjects, 4)), err
	}
	return done.saying("%s %s.", a.did(verbs[0], verbs[1]), english.List(subjects, 4)), err
}

// RenameSubject moves no study, unless the new name is a subject already: then the two become one.
func (a *App) RenameSubject(ctx context.Context, old, name string) (Change, error) {
	name, err := unitName(name)
	if err != nil {
		return Change{}, UsageError{err}
	}
	done, err := a.change(ctx, theLog, func(c *scheduler.Course) (_ string, err error) {
		if old, err = findSubject(c, old); err != nil {
			return "", err
		}
		if other, known := lookup.Of(c).Subject(name); known && other != old {
			name = other
		}
		taken := map[string]bool{}
		for _, u := range Kept(c) {
			if u.Subject == old || u.Subject == name {
				if taken[parse.NameKey(u.Name)] {
					return "", fmt.Errorf("%s and %s both have a unit named %q; rename one of those first", old, name, u.Name)
				}
				taken[parse.NameKey(u.Name)] = true
			}
		}
		if old != name {
			c.RenameSubject(old, name)
		}
		return "rename " + old + " to " + name, c.Validate()
	})
	return done.saying("%s %s to %s. If it came from a file, change it there too.",
		a.did("Renamed", "rename"), old, name), err
}

// whatNext adds the ways to go on with a subject whose exams are over.
func whatNext(m message.Message, subject string) message.Message {
	exam := func(value string) message.Option {
		return message.Option{Name: "exam", Value: strings.TrimPrefix(subject+"="+value, "=")}
	}
	if subject == "" {
		return m.Do("keep it fresh", message.Plan, exam("none")).Do("sit it again", message.Plan, exam("DATE"))
	}
	return m.Do("keep it fresh", message.Plan, exam("never")).Do("sit it again", message.Plan, exam("DATE"))
}

// askWhatNext asks about the subjects whose last exam has passed since a day's list was last made.
func (a *App) askWhatNext(c *scheduler.Course, listed scheduler.Date) {
	var over []string
	for _, s := range subjectsOf(c, c.Units) {
		if s.Name != "" && s.State == scheduler.Active && listed != 0 && listed <= s.Exam && s.Exam < a.Today {
			over = append(over, s.Name)
		}
	}
	if len(over) > 0 {
		m := message.New("The last exam in %s is over, so it rests. What comes next?", english.List(over, 6))
		a.notices(whatNext(m.With(message.Remedy{To: "be done with it", Action: message.FinishSubject, Of: over}), over[0]))
	}
}

// added returns the subjects that a change gave units to.
func added(before, c *scheduler.Course) []Subject {
	old := english.Units(before)
	return subjectsOf(c, slices.DeleteFunc(Kept(c), func(u scheduler.Unit) bool {
		return old[u.ID] != nil && !old[u.ID].Removed
	}))
}

// noticeSubjects names the added units whose subject looks mistyped, or is not being studied.
func (a *App) noticeSubjects(before, c *scheduler.Course) {
	subjects := added(before, c)
	if len(subjects) == 0 {
		return
	}
	known := lookup.Of(before)
	for _, s := range subjects {
		if meant := known.NearSubject(s.Name); meant != "" {
			a.notices(message.New("%s is a new subject, and one letter from %s.", s.Name, meant).
				With(message.Remedy{To: "make them one", Action: message.RenameSubject, Of: []string{s.Name, meant}}))
		}
		if s.State != scheduler.Active {
			a.notices(message.New("%s is %s, so nothing is planned for it.", s.Name, s.State).
				With(message.Remedy{To: "study it again", Action: message.ResumeSubject, Of: []string{s.Name}}))
		}
	}
}

// noticeNoExam names the added units that have no exam to come, in a course that has had exams.
func (a *App) noticeNoExam(before, c *scheduler.Course) {
	if c.Timetable.Made == 0 || len(c.Settings.Exams)+len(c.Settings.Papers) == 0 {
		return
	}
	for _, s := range added(before, c) {
		name := cmp.Or(s.Name, "What was added")
		switch {
		case s.State != scheduler.Active || s.NoExam || s.Exam > a.Today:
		case s.Exam != 0:
			a.notices(whatNext(message.New("%s has no exam to come: the last was on %s, so nothing is planned for it.",
				name, s.Exam), s.Name))
		default:
			a.notices(message.New("%s has no exam date, so its plan looks 12 weeks ahead.", name).
				Do("give it one", message.Plan, message.Option{Name: "exam", Value: strings.TrimPrefix(s.Name+"=DATE", "=")}))
		}
	}
}
