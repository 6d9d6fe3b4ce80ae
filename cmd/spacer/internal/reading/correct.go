package reading

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
)

// SubjectSeparator joins the headings above a unit.
const SubjectSeparator = " / "

const byChoice = "left out by choice"

// Corrections are what a user says about the lines of a reading.
type Corrections struct {
	Split         []string // each parts the topics within a line
	CardSeparator string   // parts the front of a card from its back
	BySection     bool     // each innermost section is one topic
	Rows          []Correction
	// Only and Drop pick topics by a part of their subjects or names.
	Only, Drop []string
	Without    []string // whole [Sections]
}

// A Correction changes one row. What it leaves empty stays as it is.
type Correction struct {
	Row           int // in [List.Rows], once lines have been split
	Role          Role
	Card          bool             // if the Role is that of a topic
	Subject, Name string           // "none" clears a subject
	Fields        []message.Option // of [field.All]
}

// Correct applies the corrections. The path is for messages.
func (l *List) Correct(path string, c Corrections, today scheduler.Date) error {
	if len(c.Split)+len(c.CardSeparator)+len(c.Rows)+len(c.Only)+len(c.Drop)+len(c.Without) == 0 && !c.BySection {
		return nil
	}
	rows, err := c.part(l.Rows())
	if c.BySection {
		rows = bySection(rows)
	}
	for _, correction := range c.Rows {
		err = cmp.Or(err, l.correct(rows, correction, today))
	}
	if err = cmp.Or(err, pick(rows, "only", c.Only), pick(rows, "drop", c.Drop)); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	var faults message.Faults
	for i, r := range rows {
		if r.Role == AsTopic && slices.Contains(c.Without, Section(r.Subject)) {
			rows[i].Role, rows[i].Why = AsNothing, byChoice
		}
		rows[i].Place = cmp.Or(r.Place, fmt.Sprintf("%s line %d", path, r.Line))
		if r.Role == AsTopic && max(utf8.RuneCountInString(r.Name), utf8.RuneCountInString(r.Subject)) > limit.NameRunes {
			faults.Add(fmt.Errorf("%s: %w; shorten it", rows[i].Place, limit.Exceeded(limit.NameRunes, "characters in a name")))
		}
	}
	l.setRows(rows)
	return faults.Err()
}

func (l *List) correct(rows []Row, c Correction, today scheduler.Date) error {
	if c.Row < 0 || c.Row >= len(rows) {
		return errors.New("a correction is for a row that the file does not have; read the file again")
	}
	r := &rows[c.Row]
	if c.Role != "" && c.Role != r.Role {
		regroup(rows[c.Row:], c.Role)
		r.Role, r.Why = c.Role, byChoice
	}
	if c.Role != "" {
		r.Card = c.Card
	}
	r.Name, r.Subject = cmp.Or(parse.Name(c.Name), r.Name), cmp.Or(parse.Name(c.Subject), r.Subject)
	if c.Subject == "none" {
		r.Subject = ""
	}
	for _, value := range c.Fields {
		f, known := field.Named(field.Name(value.Name))
		if !known {
			return message.Bad(value, errors.New("a unit has no such field"))
		}
		if err := f.Read(&r.Unit, value.Value, today); err != nil {
			return fmt.Errorf("%s: %w", r.Name, err)
		}
		if f.Name == field.After {
			r.After, r.AfterSubjects = f.Write(&r.Unit), nil
		}
		l.Given = l.Given.With(field.Set{f.Name: true})
	}
	return nil
}

// regroup moves the rows below the first, which is about to become a heading or to cease to be one.
func regroup(rows []Row, role Role) {
	first := rows[0]
	if role != AsHeading && first.Role != AsHeading {
		return
	}
	own := join(first.Subject, strings.TrimRight(first.Name, ":： "))
	for i := 1; i < len(rows); i++ {
		r := &rows[i]
		rest, under := strings.CutPrefix(r.Subject+SubjectSeparator, own+SubjectSeparator)
		switch {
		case role != AsHeading && under:
			r.Subject = join(first.Subject, strings.TrimSuffix(rest, SubjectSeparator))
		case role != AsHeading || r.Role == AsHeading || r.Subject != first.Subject:
			return
		default:
			r.Subject = own
		}
	}
}

func join(subject, part string) string {
	if subject == "" || part == "" {
		return subject + part
	}
	return subject + SubjectSeparator + part
}

// pick leaves out the topics whose subjects or names hold one of the texts or, for "only", none.
func pick(rows []Row, option string, texts []string) error {
	found := make([]bool, len(texts))
	for i := 0; i < len(rows) && len(texts) > 0; i++ {
		holds := false
		for k, text := range texts {
			if strings.Contains(parse.NameKey(rows[i].Label()), parse.NameKey(text)) {
				holds, found[k] = true, true
			}
		}
		if rows[i].Role == AsTopic && holds != (option == "only") {
			rows[i].Role, rows[i].Why = AsNothing, byChoice
		}
	}
	if k := slices.Index(found, false); k >= 0 {
		return fmt.Errorf("nothing has %q in its name; the sections are %s", texts[k], cmp.Or(Quoted(Sections(rows)), "none"))
	}
	return nil
}

// Section returns the outermost part of a subject.
func Section(subject string) string {
	name, _, _ := strings.Cut(subject, SubjectSeparator)
	return name
}

// Sections returns those of the rows that are topics, or would be but for the user's choice.
func Sections(rows []Row) (names []string) {
	seen := map[string]bool{"": true}
	for _, r := range rows {
		if name := Section(r.Subject); !seen[name] && (r.Role == AsTopic || r.Why == byChoice) {
			seen[name], names = true, append(names, name)
		}
	}
	return names
}

// Quoted lists the first of some names for a message.
func Quoted(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = fmt.Sprintf("%.40q", name)
	}
	return english.List(quoted, 12)
}
