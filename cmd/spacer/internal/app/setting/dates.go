package setting

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/timetable"
)

// A dated is a date for a subject, or with none for all others.
type dated interface {
	scheduler.Exam | scheduler.Milestone
}

// setDate applies DATE or SUBJECT=DATE to a list. A new date must be so many days ahead.
func setDate[T dated](e *Editor, list *[]T, value string, ahead int) error {
	if isNone(value) {
		*list = nil
		return nil
	}
	var m scheduler.Milestone
	same := func(old T) bool { return scheduler.Milestone(old).Subject == m.Subject }
	i := strings.LastIndexByte(value, '=')
	if i == 0 {
		value = value[1:] // for all subjects, leaving those that have their own
	} else if i > 0 {
		var known bool
		m.Subject, known = e.units().Subject(strings.TrimSpace(value[:i]))
		value = strings.TrimSpace(value[i+1:])
		if !known && !slices.ContainsFunc(*list, same) {
			return message.New("there is no subject %q, and no exam of that name", m.Subject).
				Do("see the subjects", message.Subjects)
		}
	}
	var err error
	m.Date, err = parse.OrNone(value, e.date)
	if err == nil && m.Date != 0 && !slices.Contains(*list, T(m)) && !slices.Contains(e.had, m) {
		err = e.checkAhead(m.Date, ahead)
	}
	if err != nil {
		return err
	}
	*list = slices.DeleteFunc(*list, same)
	if m.Date != 0 {
		*list = append(*list, T(m))
	}
	slices.SortFunc(*list, func(a, b T) int {
		return strings.Compare(scheduler.Milestone(a).Subject, scheduler.Milestone(b).Subject)
	})
	return nil
}

func (e *Editor) checkAhead(date scheduler.Date, ahead int) error {
	switch {
	case date < min(e.Today, cmp.Or(e.Past, e.Today)).Add(ahead):
		return fmt.Errorf("%s is not after today, %s, so no day is left to study; give a later date", date, e.Today)
	case date.Sub(e.Today) > timetable.MaxDays:
		return fmt.Errorf("%s is over the limit of %d days ahead", date, timetable.MaxDays)
	}
	return nil
}

// DateValue returns a date for a subject as a flag takes it.
func DateValue[T dated](d T) string {
	m := scheduler.Milestone(d)
	return strings.TrimPrefix(m.Subject+"="+m.Date.String(), "=")
}

func dateValues[T dated](list []T) (values []string) {
	for _, d := range list {
		values = append(values, DateValue(d))
	}
	return values
}

// exam applies DATE, SUBJECT=DATE, NAME=DATE or SUBJECT / NAME=DATE.
func (e *Editor) exam(value string) error {
	s := &e.Settings
	if isNone(value) {
		s.Papers = nil
		for _, subject := range slices.Clone(s.Subjects) {
			e.setNoExam(subject.Name, false)
		}
	}
	split := strings.LastIndexByte(value, '=')
	name := strings.TrimSpace(value[:max(split, 0)])
	subject, isSubject := e.units().Subject(name)
	papers := e.papersNamed(name)
	if len(papers) > 0 && !isSubject {
		return e.setPapers(papers, strings.TrimSpace(value[split+1:]))
	}
	if strings.EqualFold(strings.TrimSpace(value[split+1:]), "never") {
		return e.never(name)
	}
	old, general := slices.Clone(s.Exams), s.Exam("")
	if err := setDate(e, &s.Exams, value, 1); err != nil {
		return err
	}
	e.setNoExam(subject, false)
	switch {
	case name == "" && general != 0 && general <= e.Today && s.Exam("") != general:
		e.newTerm(general)
	case name != "" && isNone(strings.TrimSpace(value[split+1:])) && general != 0:
		e.Notices = append(e.Notices, message.New("%s now has the exam of all subjects, on %s.", subject, general).
			Set("give it none at all", "exam", subject+"=never"))
	}
	for _, exam := range old {
		replaced := exam.Subject == subject && s.Exam(subject) != exam.Date && !isNone(value[split+1:])
		if replaced && (subject != "" || e.examGiven) && exam.Date > e.Today {
			e.Notices = append(e.Notices, message.New("%s replaces the exam on %s.",
				DateValue(scheduler.Exam{Subject: subject, Date: s.Exam(subject)}), exam.Date).
				Set("keep both, the earlier as a mock", "mock", "DATE"))
		}
	}
	e.examGiven = e.examGiven || subject == ""
	return nil
}

// papersNamed returns, without dates, the papers of each subject that a name fits.
func (e *Editor) papersNamed(name string) (papers []scheduler.Paper) {
	key := strings.ReplaceAll(parse.NameKey(name), " / ", "/")
	add := func(subject, exam string) {
		bare := parse.NameKey(exam)
		known := slices.ContainsFunc(papers, func(p scheduler.Paper) bool { return p.Subject == subject })
		if !known && (key == bare || key == parse.NameKey(subject)+"/"+bare) {
			papers = append(papers, scheduler.Paper{Subject: subject, Name: exam})
		}
	}
	for _, p := range e.Settings.Papers {
		add(p.Subject, p.Name)
	}
	for _, u := range e.Units {
		for _, exam := range u.Exams {
			add(u.Subject, exam)
		}
	}
	// Where a subject's units name no papers, any name is a paper on all of it.
	if at := strings.LastIndex(name, " / "); at > 0 && len(papers) == 0 {
		subject, known := e.units().Subject(name[:at])
		names := func(u scheduler.Unit) bool { return u.Subject == subject && len(u.Exams) > 0 }
		if known && !slices.ContainsFunc(e.Units, names) {
			add(subject, parse.Name(name[at+len(" / "):]))
		}
	}
	return papers
}

func (e *Editor) setPapers(papers []scheduler.Paper, value string) error {
	date, err := parse.OrNone(value, e.date)
	all := &e.Settings.Papers
	for _, p := range papers {
		p.Date = date
		if err == nil && date != 0 && !slices.Contains(*all, p) {
			err = e.checkAhead(date, 1)
		}
		*all = slices.DeleteFunc(*all, func(old scheduler.Paper) bool {
			return old.Subject == p.Subject && old.Name == p.Name
		})
		if date != 0 {
			*all = append(*all, p)
		}
	}
	slices.SortFunc(*all, func(a, b scheduler.Paper) int { return strings.Compare(PaperValue(a), PaperValue(b)) })
	return err
}

// PaperValue returns a paper as the option exam takes it.
func PaperValue(p scheduler.Paper) string {
	return scheduler.Unit{Subject: p.Subject, Name: p.Name}.Label() + "=" + p.Date.String()
}

func examValues(c *scheduler.Course) []string {
	values := dateValues(c.Settings.Exams)
	for _, p := range c.Settings.Papers {
		values = append(values, PaperValue(p))
	}
	for _, subject := range c.Settings.Subjects {
		if subject.NoExam {
			values = append(values, subject.Name+"=never")
		}
	}
	return values
}

// mock adds a mock. The first that a command gives for a subject replaces those that it had.
func (e *Editor) mock(value string) error {
	all, given := &e.Settings.Mocks, slices.Clone(e.mocksGiven)
	if err := setDate(e, all, value, 1); err != nil {
		return err
	}
	if isNone(value[strings.LastIndexByte(value, '=')+1:]) {
		return nil
	}
	subject, _ := e.units().Subject(strings.TrimSpace(value[:max(strings.LastIndexByte(value, '='), 0)]))
	for _, m := range *all {
		if m.Subject == subject {
			e.mocksGiven = append(e.mocksGiven, m)
		}
	}
	for _, m := range given {
		if !slices.Contains(*all, m) {
			*all = append(*all, m)
		}
	}
	slices.SortFunc(*all, func(a, b scheduler.Milestone) int { return strings.Compare(DateValue(a), DateValue(b)) })
	return nil
}

// spans is a setting that lists stretches of days.
func spans(
	name, usage string, field func(*scheduler.Settings) *[]scheduler.Span, add func(*scheduler.Course, scheduler.Span),
) Setting {
	set := func(e *Editor, value string) error {
		if isNone(value) {
			*field(&e.Settings) = nil
			return nil
		}
		// These are mostly given after the event, so a date with no year is the nearest.
		from, to, ranged := strings.Cut(value, "..")
		dates := parse.Dates{Today: e.Today, Years: parse.Nearest}
		read := func(text string) (scheduler.Date, error) {
			if date, guessed, err := dates.Read(text); err == nil && guessed {
				return date, nil
			}
			return e.date(text)
		}
		if !ranged {
			to = from
		}
		first, errFirst := read(from)
		last, errLast := read(to)
		if err := cmp.Or(errFirst, errLast); err != nil || last < first {
			return cmp.Or(err, fmt.Errorf("the range runs backwards, from %s to %s", first, last))
		}
		add(e.Course, scheduler.Span{From: first, To: last})
		return nil
	}
	values := func(c *scheduler.Course) (values []string) {
		for _, s := range *field(&c.Settings) {
			values = append(values, BudgetOption(scheduler.Budget{From: s.From, To: s.To, Off: true}).Value)
		}
		return values
	}
	return Setting{Name: name, Usage: usage, Control: Control{Input: Lines}, set: set, values: values}
}
