package playlist

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/rotation"
	"github.com/spacer/spacer/spacing"
)

// forGood is the last day of an absence that has none.
const forGood = scheduler.Date(math.MaxInt32 - 1)

// A Person holds what a library says of one item of a rota, beside when it is there.
type Person struct {
	Roles []string // none for any
	Gap   *rotation.Gap
	Every int // days, if it has a frequency
}

// A personColumn is a kind of column that a rota's keeper may add, under any of some headers.
type personColumn struct {
	headers string
	read    func(row *Row, text string, dates parse.Dates) error
}

var personColumns = []personColumn{
	{"away, away dates, dates away, leave, annual leave, on leave, leave dates, holiday, holidays, vacation, absent, " +
		"absence, absences, unavailable, unavailability, not available, off, days off, time off, pto, ooo, out of office",
		func(row *Row, text string, dates parse.Dates) error { return row.readAway(text, dates) }},
	{"available, availability, available days, days available, works, working days",
		func(row *Row, text string, _ parse.Dates) (err error) {
			row.Days, err = ParseWeekdays(text)
			return err
		}},
	{"joins, joining, joined, join date", func(row *Row, text string, dates parse.Dates) error {
		date, guessed, err := dates.Read(text)
		row.absent(Absence{Last: date - 1}, guessed)
		return err
	}},
	{"leaves, leaving, leaving date, last day", func(row *Row, text string, dates parse.Dates) error {
		date, guessed, err := dates.Read(text)
		row.absent(Absence{date + 1, forGood}, guessed)
		return err
	}},
	{"roles, role", func(row *Row, text string, _ parse.Dates) error {
		row.Roles = SplitRoles(text)
		return nil
	}},
	{"gap", func(row *Row, text string, _ parse.Dates) error {
		gap, err := ParseGap(text)
		row.Gap = &gap
		return err
	}},
	{"frequency, how often, every", func(row *Row, text string, _ parse.Dates) (err error) {
		row.Every, err = parseFrequency(text)
		return err
	}},
}

// term returns the whole turns between joining and leaving, in a rota from a date, if there is either.
func (a Availability) term(start scheduler.Date, shift int) (t rotation.Term, ok bool) {
	t = rotation.Term{First: -rotation.MaxSlots, Last: rotation.MaxSlots}
	turns := func(d scheduler.Date) float64 { return float64(d.Sub(start)) / float64(shift) }
	for _, away := range a.Away {
		if away.First == 0 {
			t.First, ok = int(math.Ceil(turns(away.Last+1))), true
		} else if away.Last == forGood {
			t.Last, ok = int(math.Floor(turns(away.First)))-1, true
		}
	}
	return t, ok
}

// SplitRoles reads names that semicolons or commas part.
func SplitRoles(text string) (roles []string) {
	for role := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ';' || r == ',' }) {
		if role = parse.Name(role); role != "" {
			roles = append(roles, role)
		}
	}
	return roles
}

func parseFrequency(text string) (days int, err error) {
	text = strings.TrimPrefix(parse.NameKey(text), "every ")
	days = map[string]int{
		"daily": 1, "day": 1, "other day": 2, "twice a week": 3, "weekly": 7, "week": 7, "fortnightly": 14, "fortnight": 14,
		"other week": 14, "monthly": 30, "month": 30, "quarterly": 91, "yearly": 365, "year": 365,
	}[text]
	// A bare number may be days or times a week.
	if days == 0 && strings.ContainsFunc(text, unicode.IsLetter) {
		days, _ = parse.Days(text)
	}
	if days < 1 {
		return 0, fmt.Errorf("%.40q is not a frequency; write weekly, monthly, every 3 days or 2w", text)
	}
	return days, nil
}

var absenceEnd = parse.Pattern(`^(.+?) (from|start|starts|to|until|end|ends)(?: date)?$`)

func (p personColumn) heads(header string) bool {
	return slices.Contains(strings.Split(p.headers, ", "), header)
}

// readPeople reads those columns. One whose cells are mostly something else is left unread, and so named.
func readPeople(t *table.Table, r *table.CellReader, rows []Row) {
	firsts, lasts := map[string]*table.Column{}, map[string]*table.Column{}
	take := func(kind personColumn, c *table.Column, cell func(row int) string) bool {
		dates, balance := awayDates(t, c), 0
		for i := range rows {
			if cell(i) != "" && kind.read(new(Row), cell(i), dates) == nil {
				balance++
			} else if cell(i) != "" {
				balance--
			}
		}
		for i := 0; balance >= 0 && i < len(rows); i++ {
			if cell(i) != "" && rows[i].Title != "" {
				if err := kind.read(&rows[i], cell(i), dates); err != nil {
					r.Fail(c, i, err)
				}
			}
		}
		return balance >= 0
	}
	columns := t.Free()
	for _, c := range columns {
		header := headerKey(c)
		k := slices.IndexFunc(personColumns, func(p personColumn) bool { return p.heads(header) })
		// A choice of the column of absences, or of none, stands.
		if k == 0 && t.Role(roleAway) == nil && !t.Open(roleAway) {
			continue
		}
		if k >= 0 && take(personColumns[k], c, c.Value) {
			t.Use(c)
		} else if m := absenceEnd().FindStringSubmatch(header); m != nil && personColumns[0].heads(m[1]) {
			if m[2] == "from" || strings.HasPrefix(m[2], "start") {
				firsts[m[1]] = c
			} else {
				lasts[m[1]] = c
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(firsts)) {
		first, last := firsts[name], lasts[name]
		both := func(i int) string {
			if last.Value(i) == "" {
				return first.Value(i)
			}
			return first.Value(i) + ".." + last.Value(i)
		}
		if last != nil && take(personColumns[0], first, both) {
			t.Use(first)
			t.Use(last)
		}
	}
}

func headerKey(c *table.Column) string {
	words := strings.FieldsFunc(parse.NameKey(c.Header), func(r rune) bool { return !unicode.IsLetter(r) })
	return strings.Join(words, " ")
}

// OwnGaps makes a category of each item that has a gap or a frequency, and returns their gaps.
// A frequency, which holds only in a rota, may come a quarter early, and never late.
func (l *Library) OwnGaps(isRota bool) (gaps []rotation.CategoryGap) {
	for i, row := range l.Rows {
		if row.Gap == nil && row.Every > 0 && isRota {
			most := min(row.Every*secondsPerDay, spacing.MaxGap)
			gap, _ := spacing.NewGap(min(max(row.Every*3/4, 1)*secondsPerDay, most), most)
			row.Gap = &rotation.Gap{Gap: gap, Timed: true}
		}
		if row.Gap == nil {
			continue
		}
		category := row.Title
		for l.categories[categoryKey(category)] != "" {
			category += " alone"
		}
		l.Tracks[i].Category, l.categories[categoryKey(category)] = category, category
		gaps = append(gaps, rotation.CategoryGap{Category: category, Gap: *row.Gap})
	}
	if !isRota && slices.ContainsFunc(l.Rows, func(row Row) bool { return row.Every > 0 }) {
		l.Notices = append(l.Notices, message.New("A frequency holds only in a rota.").Set("make one", "from", "DATE"))
	}
	return gaps
}

// SetRoles lets each person take only the roles that the library gives them.
func (l *Library) SetRoles(p *rotation.Problem) {
	takes, limited := make([][]bool, len(l.Rows)), false
	var unknown, several tally
	l.roles = p.Roles
	for i, row := range l.Rows {
		takes[i], limited = slices.Repeat([]bool{row.Roles == nil}, len(p.Roles)), limited || row.Roles != nil
		for _, role := range row.Roles {
			if k := RoleIndex(p.Roles, role); k >= 0 {
				takes[i][k] = true
			} else {
				unknown.add("%s: the rota has no role %q.", row.Place, role)
			}
		}
		if p.PerDay > 0 && strings.Contains(row.Category, ";") {
			several.add("%s: %q is one category. Several roles go in a column named roles.", row.Place, row.Category)
		}
	}
	l.Notices = append(l.Notices, message.Texts(several.notices())...)
	switch {
	case limited && p.Roles == nil:
		l.Notices = append(l.Notices, message.New("The library's roles hold only in a rota that has roles.").
			Set("name them", "roles", "NAMES"))
	case limited:
		l.Notices = append(l.Notices, message.Texts(unknown.notices())...)
		p.Takes = func(track, role int) bool { return takes[track][role] }
	}
}

// RoleIndex returns the place of a role among some, or -1.
func RoleIndex(roles []string, role string) int {
	return slices.IndexFunc(roles, func(other string) bool { return categoryKey(other) == categoryKey(role) })
}

// Named returns the one track that has a title.
func (l *Library) Named(title string) (int, error) {
	if found := l.byTitle[titleKey(title)]; len(found) == 1 {
		return found[0], nil
	} else if len(found) > 1 {
		return 0, fmt.Errorf("%d items of the library are called %q", len(found), title)
	}
	return 0, fmt.Errorf("the library has nobody called %q", title)
}

// Former returns a track for someone who had turns and is no longer listed. No problem made before has it.
func (l *Library) Former(title string) int {
	if i, err := l.Named(title); err == nil {
		return i
	}
	row := Row{Title: title, Cells: make([]string, len(l.Headers))}
	l.byTitle.add(titleKey(title), len(l.Rows))
	l.Rows, l.Tracks = append(l.Rows, row), append(l.Tracks, trackOf(row))
	return len(l.Rows) - 1
}
