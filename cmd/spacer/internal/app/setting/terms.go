package setting

import (
	"errors"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/app/lookup"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
)

// never gives a subject no exam, whatever the date for all.
func (e *Editor) never(name string) error {
	subject, known := e.units().Subject(name)
	switch {
	case name == "":
		return errors.New("never is for one subject, as in Spanish=never; for no exam at all, write none")
	case !known:
		return lookup.NoSubject(name)
	}
	s := &e.Settings
	s.Exams = slices.DeleteFunc(s.Exams, func(exam scheduler.Exam) bool { return exam.Subject == subject })
	s.Papers = slices.DeleteFunc(s.Papers, func(p scheduler.Paper) bool { return p.Subject == subject })
	e.setNoExam(subject, true)
	return nil
}

func (e *Editor) setNoExam(name string, none bool) {
	subject := e.Settings.Subject(name)
	subject.NoExam = none
	e.Settings.SetSubject(subject)
}

// newTerm deals with the subjects that sat the general exam, now that it has another date. Beside
// new subjects that date is a new term's, and they keep the old one. Otherwise it is a resit.
func (e *Editor) newTerm(sat scheduler.Date) {
	s := &e.Settings
	var old, all []string
	for _, u := range e.Units {
		own := slices.ContainsFunc(s.Exams, func(exam scheduler.Exam) bool { return exam.Subject == u.Subject })
		if u.Subject == "" || own || !s.Active(u) || s.Subject(u.Subject).NoExam {
			continue
		}
		if !slices.Contains(all, u.Subject) {
			all = append(all, u.Subject)
		}
		if u.PlannedOn != 0 && u.PlannedEnd < sat && !slices.Contains(old, u.Subject) {
			old = append(old, u.Subject)
		}
	}
	finish := message.Remedy{To: "be done with that", Action: message.FinishSubject, Of: old}
	switch {
	case len(old) == 0:
	case len(old) == len(all):
		e.Notices = append(e.Notices,
			message.New("This brings back %s, whose exam was on %s.", english.List(old, 6), sat).With(finish))
	default:
		for _, subject := range old {
			s.Exams = append(s.Exams, scheduler.Exam{Subject: subject, Date: sat})
		}
		slices.SortFunc(s.Exams, func(a, b scheduler.Exam) int { return strings.Compare(a.Subject, b.Subject) })
		e.Notices = append(e.Notices,
			message.New("The new date is not for %s, whose exam was on %s.", english.List(old, 6), sat).With(finish).
				Do("sit it again", message.Plan, message.Option{Name: "exam", Value: old[0] + "=DATE"}))
	}
}
