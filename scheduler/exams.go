package scheduler

import (
	"cmp"
	"slices"
	"strings"
)

// A Paper is an exam of one subject that units name in their Exams.
type Paper struct {
	Subject, Name string
	Date          Date
}

// Exam returns the date of a subject's exam, or zero.
func (s Settings) Exam(subject string) (date Date) {
	if s.Subject(subject).NoExam {
		return 0
	}
	for _, e := range s.Exams {
		if e.Subject == subject {
			return e.Date
		}
		if e.Subject == "" {
			date = e.Date
		}
	}
	return date
}

// examsOf returns the exams of a unit by date, mocks included. The subject's own exam has no Name.
func (s Settings) examsOf(u Unit) []Paper {
	exams := s.finals(u)
	slices.SortStableFunc(exams, func(a, b Paper) int { return a.Date.Sub(b.Date) })
	var mocks []Paper
	for _, m := range s.Mocks {
		earlier := len(exams) == 0 || m.Date < exams[len(exams)-1].Date
		if (m.Subject == "" && !s.Subject(u.Subject).NoExam || m.Subject == u.Subject) && earlier && !u.Task {
			mocks = append(mocks, Paper{u.Subject, "Mock", m.Date})
		}
	}
	exams = append(mocks, exams...)
	slices.SortStableFunc(exams, func(a, b Paper) int { return a.Date.Sub(b.Date) })
	return exams
}

// finals returns the papers that a unit names and that have dates, or else all the exams of its subject.
func (s *Settings) finals(u Unit) (exams []Paper) {
	var others []Paper
	for _, p := range s.Papers {
		switch {
		case p.Subject != u.Subject:
		case slices.ContainsFunc(u.Exams, func(name string) bool { return strings.EqualFold(name, p.Name) }):
			exams = append(exams, p)
		default:
			others = append(others, p)
		}
	}
	own := s.Exam(u.Subject)
	switch {
	case len(exams) > 0 && len(exams) >= len(u.Exams):
		return exams
	case len(exams) == 0:
		exams = others
	}
	if own != 0 {
		exams = append(exams, Paper{Subject: u.Subject, Date: own})
	}
	return exams
}

// End returns the last day on which a unit can be studied, or zero if there is none.
func (s Settings) End(u Unit) Date {
	var exam Date
	if len(s.Papers) == 0 {
		exam = s.Exam(u.Subject)
	} else {
		for _, p := range s.finals(u) {
			exam = max(exam, p.Date)
		}
	}
	if exam != 0 && (u.Deadline == 0 || exam <= u.Deadline) {
		return exam.Add(-1)
	}
	return u.Deadline
}

// LearnedBy returns the day by which a unit must be learned, if something asks for one before
// its end: the date to learn by, or the eve of the next exam that is not its last.
func (s Settings) LearnedBy(u Unit, today Date) (date Date) {
	if u.Task {
		return 0
	}
	for _, m := range s.LearnBy {
		if m.Subject == u.Subject || m.Subject == "" && date == 0 {
			date = m.Date
		}
	}
	if len(s.Mocks)+len(s.Papers) == 0 {
		return date
	}
	for _, exam := range s.examsOf(u) {
		if exam.Date > today && exam.Date <= cmp.Or(s.End(u), exam.Date) {
			return min(cmp.Or(date, exam.Date), exam.Date-1)
		}
	}
	return date
}
