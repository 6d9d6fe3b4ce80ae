package topics

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
	"github.com/spacer/spacer/scheduler"
)

// oneTable reads a table that has a row for each topic or card, a study plan, a
// grid or a scheme of work.
func oneTable(t *table.Table) (list reading.List, err error) {
	switch t.Layout() {
	case table.Grid:
		list, err = cellTopics(t, t.GridColumns(), wholeCell)
		list.Source = "names from every cell of the grid"
	case table.Nameless:
		err = t.Missing(roleName)
	case table.Lists:
		list, err = columnTopics(t)
	case table.Staircase:
		list, err = staircaseTopics(t)
	case table.Bullets:
		list, err = pastedTopics(t)
	case table.Records:
		list, err = recordTopics(t)
	}
	if err == nil && len(list.Topics) == 0 {
		err = message.New("%s has no names in it", t.Name).With(table.AnyColumn("choose their column", roleName))
	}
	if err != nil {
		return reading.List{}, err
	}
	t.NoticeUnknown()
	if aside := t.Aside(); aside != "" {
		list.Source += "; not read: " + aside
	}
	list.Notices, list.Columns = append(t.Notices, list.Notices...), t.Account()
	list.Place(t.LeftOut)
	return list, nil
}

// recordTopics reads the lessons of a scheme of work, or else a topic from each row.
func recordTopics(t *table.Table) (list reading.List, err error) {
	names := t.Role(roleName)
	if isSchemeColumn(names) {
		list, err = cellTopics(t, []*table.Column{names}, SplitNames)
		list.Source = "names from " + names.String()
		return list, err
	}
	if !isDraft(t) {
		if err := settleRoles(t); err != nil {
			return list, err
		}
	}
	list, err = rowTopics(t)
	list.Source = describe(t)
	noticeUnread(t)
	return list, err
}

// settleRoles guesses what the headers leave open, or returns a question.
func settleRoles(t *table.Table) error {
	settleCourseRoles(t)
	guessFinerNames(t)
	dropSums(t)
	dropRemarks(t)
	guessMinutes(t)
	if err := findCards(t); err != nil {
		return err
	}
	guessSubjects(t)
	fillSubjects(t)
	return doubtNames(t)
}

// describe says which column has each role.
func describe(t *table.Table) string {
	plurals := map[string]string{roleName: "names", roleSubject: "subjects", roleBack: "flashcards' backs"}
	var parts []string
	for _, role := range t.Roles() {
		c := t.Role(role)
		if c == nil {
			continue
		}
		what := cmp.Or(plurals[role], role)
		if c.Unit == time.Hour {
			what = strings.Replace(what, "minutes", "hours", 1)
		}
		parts = append(parts, what+" from "+c.String())
	}
	return strings.Join(parts, ", ")
}

func rowTopics(t *table.Table) (reading.List, error) {
	r := newTopicReader(t)
	rows := make([]topicRow, 0, t.Len())
	var nameless []int
	var others []reading.Other
	sections := r.sections()
	for row := 0; row < t.Len() && !r.Full(); row++ {
		title, isHeading := sections[row]
		other := reading.Other{Role: reading.AsHeading, Line: t.Line(row), Text: title}
		switch name := r.nameColumn(row).Text(row); {
		case isHeading:
			r.section, others = r.Name(t.Columns[0], row, title), append(others, other)
		case parse.NameKey(r.kinds.Text(row)) == kindSkip:
			other.Role, other.Subject, other.Text, other.Why = reading.AsNothing, r.subjects.Text(row), name, "its kind is skip"
			others = append(others, other)
		case table.IsName(name) || r.exact && name != "":
			rows = append(rows, r.read(row))
		case slices.ContainsFunc(r.details(), func(c *table.Column) bool { return c.Value(row) != "" }):
			r.Add(fmt.Errorf("%s: the name is missing from %s; write one, or delete the row", t.Place(row), r.names))
		default:
			nameless = append(nameless, row)
		}
	}
	if r.Err() != nil {
		return reading.List{}, r.Err()
	}
	t.Leave(nameless, "left out, with no name")
	list := reading.List{Topics: settleRepeats(t, rows), Others: others, Given: r.given()}
	if slices.ContainsFunc(list.Topics, func(t reading.Topic) bool { return t.Review != 0 }) {
		list.Given[field.Review] = true
	}
	r.noticeUnread()
	return list, nil
}

// sections returns the rows that are headings, by their kind or else by their looks.
func (r *topicReader) sections() map[int]string {
	t, sections := r.Table, map[int]string{}
	for row := range t.Len() {
		if kind := parse.NameKey(r.kinds.Text(row)); kind == kindHeading || kind == "section" {
			sections[row] = r.names.Text(row)
		}
	}
	if len(sections) > 0 || r.exact {
		return sections
	}
	if sections = findSections(t); len(sections) > 0 {
		r.section = t.TitleAbove()
		t.NoticeRows(sortedRows(sections), "a heading, so read as the subject of the rows below")
	}
	return sections
}

// A topicReader reads the rows of a table as topics.
type topicReader struct {
	*cellReader
	names, subjects, kinds, learn, review, sequences, after, earliest, deadline *table.Column

	unread             map[string]*unread // by role
	starts, ends, past parse.Dates
	section, name      string        // the last heading and the last name among the rows
	exact              bool          // it is a draft, so nothing is guessed
	finer              *table.Column // see [finerNames]
}

func newTopicReader(t *table.Table) *topicReader {
	r := &topicReader{
		cellReader: newCellReader(t), exact: isDraft(t), finer: finerNames(t),
		names: t.Role(roleName), subjects: t.Role(roleSubject), kinds: t.Role(roleKind),
		learn: t.Role(roleMinutes), review: t.Role(roleReview), sequences: t.Role(roleGaps),
		after: t.Role(roleAfter), earliest: t.Role(roleEarliest), deadline: t.Role(roleDeadline),
	}
	r.Measure(r.learn, time.Minute, time.Hour)
	r.Measure(r.review, time.Minute, time.Hour)
	r.starts = t.DateReader(parse.Nearest, r.earliest, r.deadline)
	r.past, r.unread = t.DateReader(parse.Nearest, t.Role(roleStudied)), map[string]*unread{}
	r.ends = r.starts
	r.ends.Years = parse.Coming
	return r
}

// nameColumn returns the column of a row's name: the group's, if the group has only this row and it has no name.
func (r *topicReader) nameColumn(row int) *table.Column {
	if table.IsName(r.finer.Text(row)) {
		return r.finer
	}
	groups := r.Table.Role(roleGroup)
	if groups == nil && r.subjects != nil && strings.HasSuffix(r.subjects.Key(), "topic") {
		groups = r.subjects
	}
	group := groups.Text(row)
	if group == "" || table.IsName(r.names.Text(row)) || row > 0 && groups.Text(row-1) == group {
		return r.names
	}
	if row+1 < r.Table.Len() && (groups.Text(row+1) == group || groups.Text(row+1) == "") {
		return r.names
	}
	return groups
}

// details are the columns that show a row was meant as a topic.
func (r *topicReader) details() []*table.Column {
	return []*table.Column{r.learn, r.review, r.sequences, r.after, r.earliest, r.deadline}
}

func (r *topicReader) read(row int) topicRow {
	t := reading.Topic{Place: r.Table.Place(row), Line: r.Table.Line(row), After: r.after.Value(row), Unit: scheduler.Unit{
		Name: r.Text(r.nameColumn(row), row), Subject: r.Text(r.subjects, row),
		Card:  r.Table.Role(roleBack) != nil,
		Learn: r.cost(r.learn, row), Review: r.cost(r.review, row),
		Gaps:     r.gaps(r.sequences, row),
		Earliest: r.date(&r.starts, r.earliest, row), Deadline: r.date(&r.ends, r.deadline, row),
	}}
	t.Subject = cmp.Or(t.Subject, r.section)
	r.readFields(&t, row)
	r.name = cmp.Or(r.names.Text(row), r.name)
	if r.nameColumn(row) == r.finer {
		t.Name = r.Name(r.finer, row, r.name+": "+t.Name)
	}
	if !t.Card && !r.exact {
		t.Name, t.Subject = plainName(t.Name), plainName(t.Subject)
	}
	if t.Deadline != 0 && strings.HasPrefix(r.deadline.Key(), "exam") {
		t.Deadline = t.Deadline.Add(-1) // as with --exam, study ends the day before
	}
	if t.Deadline != 0 && t.Deadline < t.Earliest {
		r.Fail(r.deadline, row, fmt.Errorf("%q leaves no day from the earliest, %s; correct one of them",
			r.deadline.Text(row), t.Earliest))
	}
	review := isReview(r.kinds.Text(row))
	if review {
		t.Learn, t.Review = 0, cmp.Or(t.Review, t.Learn)
	}
	return topicRow{Topic: t, row: row, review: review}
}

// noticeUnread tells of what the user may have expected to be read otherwise.
func noticeUnread(t *table.Table) {
	c := t.Role(roleMinutes)
	if c != nil && c.Unit == 0 && c.Profile().Mostly(c.Profile().Numbers) {
		const leastMinutes = 5 // a usual length below this was probably meant as hours
		median, _ := c.BareNumbers()
		if median < leastMinutes {
			t.Tell(message.New("%s is read as minutes", c).With(c.As("read it as hours", "hours")))
		}
	}
	for _, c := range t.Free() {
		if showsDates(c) && t.Open(roleEarliest) && t.Open(roleDeadline) {
			t.Take(roleDate, c)
			t.Tell(message.New("the dates in %s are not used", c).
				With(c.As("keep to them", roleEarliest)).With(c.As("keep to them", roleDeadline)))
			break
		}
	}
}
