package web

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strconv"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/cmd/spacer/internal/topics"
	"github.com/spacer/spacer/scheduler"
)

// readingInputs are the choices of how to read a file.
var readingInputs = []input{
	{Name: "pages", Label: "Pages of a PDF", Kind: field.Text, Hint: "4-7"},
	{Name: "sheet", Label: "Sheet", Kind: field.Text},
	{Name: "split", Label: "Between several topics in a line stands", Kind: field.Text, Hint: ","},
	{Name: "card-separator", Label: `Between a card's sides stands (\n for a new line)`, Kind: field.Text, Hint: "::"},
	{Name: "only", Label: "Keep only what has these words", Kind: field.Text},
	{Name: "drop", Label: "Leave out what has these words", Kind: field.Text},
	{Name: "column", Label: "Columns", Kind: field.Text, Hint: "name=Topic; minutes=C"},
	{Name: "date-order", Label: "Order of dates: dmy or mdy", Kind: field.Text},
	{Name: "encoding", Label: "Encoding", Kind: field.Text, Hint: "shift_jis"},
	{Name: "sections", Label: "Each section is one topic", Kind: field.Switch},
	{Name: "grid", Label: "It is a grid, with a topic in every cell", Kind: field.Switch},
	{Name: "by", Label: "Each Anki deck is one topic", Kind: field.Switch},
}

type choice struct{ Value, Label string }

var lineKinds = []choice{
	{"topic", "Topic"}, {"card", "Flashcard"}, {"task", "Done once"}, {"heading", "Heading"}, {"skip", "Left out"},
}

type readingPage struct {
	Upload       string
	Problem      *news
	Notices      []news
	List         reading.List
	LeftOut      int
	Inputs       []input
	Roles, Kinds []choice
	Sections     []section
	Fields, More []field.Field // that the table shows, and the rest
	Rows         []readingRow
	Skip         int // rows before these
	Before, Next int // the Skip of the pages beside this one, or -1
}

type section struct {
	Name string
	Kept bool
}

type readingRow struct {
	reading.Row
	Index  int
	Kind   string
	Values []string // of the Fields
}

func rowKind(r reading.Row) string {
	switch {
	case r.Role == reading.AsTopic && r.Task:
		return "task"
	case r.Role == reading.AsTopic && r.Card:
		return "card"
	}
	return string(r.Role)
}

func showReading(r *request) error {
	u, err := r.upload()
	if err != nil {
		return err
	}
	p := readingPage{Upload: r.FormValue("upload"), Kinds: lineKinds, Roles: roleChoices()}
	for _, in := range readingInputs {
		in.Value = u.value(in.Name)
		p.Inputs = append(p.Inputs, in)
	}
	if p.List, err = r.readUpload(u); err != nil {
		p.Problem = new(r.newsOf(message.Of(err)))
		return render(r, "reading", "Your topics", p)
	}
	rows := p.List.Rows()
	p.LeftOut = len(p.List.LeftOut())
	p.Notices = app.Each(append(p.List.Notices, app.Surprises(scheduler.Settings{}, u.name, p.List)...), r.newsOf)
	for _, name := range reading.Sections(rows) {
		p.Sections = append(p.Sections, section{name, !slices.Contains(u.without, name)})
	}
	for _, f := range field.All() {
		has := func(t reading.Topic) bool { return t.Value(f) != "" }
		switch {
		case f.Name == field.Task:
		case f.Name == field.Learn || slices.Contains(u.values("show"), string(f.Name)) ||
			slices.ContainsFunc(p.List.Topics, has):
			p.Fields = append(p.Fields, f)
		default:
			p.More = append(p.More, f)
		}
	}
	p.Skip, p.Before, p.Next = r.paging(len(rows))
	for i := p.Skip; i < min(p.Skip+mostRows, len(rows)); i++ {
		p.Rows = append(p.Rows, readingRow{rows[i], i, rowKind(rows[i]), app.Each(p.Fields, rows[i].Value)})
	}
	return render(r, "reading", "Your topics", p)
}

// paging returns how many of some rows come before those of this page, and the same for the pages beside it, or -1.
func (r *request) paging(rows int) (skip, before, next int) {
	skip, _ = strconv.Atoi(r.FormValue("skip"))
	skip = max(min(skip, rows-1), 0)
	before, next = -1, -1
	if skip > 0 {
		before = max(skip-mostRows, 0)
	}
	if skip+mostRows < rows {
		next = skip + mostRows
	}
	return skip, before, next
}

func roleChoices() []choice {
	labels := map[string]string{"name": "Topic", "back": "Back of a flashcard", "kind": "Kind of row"}
	for _, f := range field.All() {
		labels[f.Column] = cmp.Or(labels[f.Column], f.Title())
	}
	return append([]choice{{"", "Not read"}}, app.Each(topics.Roles(), func(role string) choice {
		return choice{role, cmp.Or(labels[role], sentence(role))}
	})...)
}

// correct takes in the whole form of a reading, and then does what its button says.
func correct(r *request) error {
	u, err := r.upload()
	fix, errFix := decodeOptions(r.FormValue("fix"), isReadingOption)
	if err := cmp.Or(err, errFix); err != nil {
		return err
	}
	list, err := r.readUpload(u)
	if err == nil && r.Form.Has("rows") {
		u.rows = slices.Concat(u.rows, r.rowCorrections(list.Rows()))
		u.without = slices.DeleteFunc(reading.Sections(list.Rows()), func(name string) bool {
			return !r.Form.Has("sections-shown") || slices.Contains(r.Form["section"], name)
		})
		if list, err = r.readUpload(u); err != nil {
			return err
		}
	}
	options := append(r.readingOptions(list.Columns), fix...)
	for _, o := range options {
		if u.set(o); u.rows != nil && o.Name != "only" && o.Name != "drop" {
			u.rows = nil
			r.said = append(r.said, news{Text: "The file was read anew, so your corrections to its rows are gone."})
		}
	}
	if name := r.FormValue("show"); name != "" {
		u.options = append(slices.Clip(u.options), message.Option{Name: "show", Value: name})
	}
	id := r.server.uploads.put(u)
	switch {
	case r.Form.Has("use") && len(options) == 0: // a new reading is seen before it is used
		return r.takeIn(u)
	case r.Form.Has("draft"):
		r.attach("draft.csv", mediaTypes["csv"])
		return table.WriteBOM(r.w, topics.Draft(list))
	}
	return r.redirect("reading?upload=" + id + "&skip=" + url.QueryEscape(cmp.Or(r.FormValue("go"), r.FormValue("skip"))))
}

func isReadingOption(name string) bool {
	return slices.ContainsFunc(readingInputs, func(in input) bool { return in.Name == name })
}

// readingOptions returns the choices that have changed. Spaces count, since they may be part of a separator.
func (r *request) readingOptions(columns []reading.Column) (options []message.Option) {
	add := func(name, value string) { options = append(options, message.Option{Name: name, Value: value}) }
	for _, in := range readingInputs {
		switch value := r.FormValue(in.Name); {
		case value == r.FormValue("was-"+in.Name):
		case in.Name == "column":
			for _, one := range append([]string{""}, parse.Names(value)...) {
				add(in.Name, one)
			}
		default:
			add(in.Name, value)
		}
	}
	// A role is taken from its old column before any is given, so that two can be swapped.
	for _, giving := range []bool{false, true} {
		for i, c := range columns {
			role, sent := r.Form[fmt.Sprint("role-", i)]
			switch {
			case !sent || role[0] == c.Role:
			case !giving && c.Role != "":
				add("column", c.Role+"=none")
			case giving && role[0] != "":
				add("column", role[0]+"="+cmp.Or(c.Header, strconv.Itoa(c.Number)))
			}
		}
	}
	return options
}

// rowCorrections returns what differs between the form and the rows. A heading comes last, as it moves the rows below.
func (r *request) rowCorrections(rows []reading.Row) (all []reading.Correction) {
	var regrouping []reading.Correction
	skip, _, _ := r.paging(len(rows))
	for i := skip; i < min(skip+mostRows, len(rows)); i++ {
		row, c := rows[i], reading.Correction{Row: i}
		changed := func(name, was string) string {
			value, sent := r.Form[fmt.Sprint(name, "-", i)]
			if !sent || parse.Name(value[0]) == parse.Name(terminal.Safe(was)) {
				return ""
			}
			return cmp.Or(parse.Name(value[0]), "none")
		}
		c.Subject, c.Name = changed("subject", row.Subject), changed("name", row.Name)
		for _, f := range field.All() {
			if value := changed(string(f.Name), row.Value(f)); value != "" {
				c.Fields = append(c.Fields, message.Option{Name: string(f.Name), Value: value})
			}
		}
		kind := changed("kind", rowKind(row))
		if c.Name != "" && parse.Name(r.FormValue(fmt.Sprint("name-", i))) == "" {
			c.Name, kind = "", string(reading.AsNothing) // a row whose name is rubbed out
		}
		if c.Subject+c.Name != "" || c.Fields != nil {
			all = append(all, c)
		}
		if kind != "" {
			c = reading.Correction{Row: i, Role: reading.AsTopic, Card: kind == "card"}
			if kind == string(reading.AsHeading) || kind == string(reading.AsNothing) {
				c.Role = reading.Role(kind)
			} else if row.Task != (kind == "task") {
				c.Fields = []message.Option{{Name: string(field.Task), Value: strconv.FormatBool(!row.Task)}}
			}
			regrouping = append(regrouping, c)
		}
	}
	// From the last up, so that a new heading ends at the next one.
	slices.Reverse(regrouping)
	return append(all, regrouping...)
}
