package command

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/view"
	"github.com/spacer/spacer/scheduler"
)

// In the usage of a flag, a word in backquotes names its value.

// A setter is told of each value of a flag, in the order of the command line.
type setter func(value string)

func (f setter) Set(value string) error { f(value); return nil }
func (setter) String() string           { return "" }

func valueFlag(name, usage string, set setter) cli.Flag {
	return &cli.GenericFlag{Name: name, Usage: usage, Value: set}
}

func textFlag(into *string, name, usage string) cli.Flag {
	return valueFlag(name, usage, func(value string) { *into = value })
}

func listFlag(into *[]string, name, usage string) cli.Flag {
	return valueFlag(name, usage, func(value string) { *into = append(*into, value) })
}

func switchFlag(into *bool, name, usage string) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, Destination: into, DisableDefaultText: true}
}

// ruleFlag adds its values to a list in which the order of different flags
// counts. With no name for a value it is a switch.
func ruleFlag(into *[]message.Option, name, usage string) cli.Flag {
	add := func(value string) { *into = append(*into, message.Option{Name: name, Value: value}) }
	if strings.Contains(usage, "`") {
		return valueFlag(name, usage, add)
	}
	usage += "; --" + name + "=false ends that"
	return &cli.BoolFlag{Name: name, Usage: usage, DisableDefaultText: true, Action: func(_ *cli.Context, on bool) error {
		add(strconv.FormatBool(on))
		return nil
	}}
}

// A typed is a flag's value, which is read once today's date is known.
type typed struct{ name, text string }

func (t *typed) flag(name, usage string) cli.Flag {
	t.name = name
	return textFlag(&t.text, name, usage)
}

// read returns a flag's value, or the fallback if it is not given.
func read[T any](t typed, fallback T, parse func(string) (T, error)) (T, error) {
	if t.text == "" {
		return fallback, nil
	}
	value, err := parse(t.text)
	if err != nil {
		return value, app.Usagef("--%s: %w", t.name, err)
	}
	return value, nil
}

func (t typed) number(fallback, least, most int) (int, error) {
	return read(t, fallback, func(text string) (int, error) { return parse.Number(text, least, most) })
}

func (s *shell) date(text string) (scheduler.Date, error) { return parse.Date(text, s.app.Today) }

func settingFlags(into *[]message.Option) []cli.Flag {
	return app.Each(setting.All(), func(s setting.Setting) cli.Flag { return ruleFlag(into, s.Name, s.Usage) })
}

func (s *shell) unitFlags(into *app.UnitValues) []cli.Flag {
	flags := []cli.Flag{textFlag(&into.Subject, "subject", "its `SUBJECT`")}
	for _, f := range field.All() {
		flags = append(flags, ruleFlag(&into.Fields, string(f.Name), f.Usage))
	}
	return append(flags, s.dryRunFlag())
}

func (s *shell) tableFlags(into *app.Files) []cli.Flag {
	return []cli.Flag{
		listFlag(&into.Columns, "column", "which column holds what, as `ROLE=HEADER`, such as name=Topic; repeats"),
		textFlag(&into.Sheet, "sheet", "the `SHEET` of a workbook, by name or number"),
		textFlag(&into.DateOrder, "date-order", "the `ORDER` of a date such as 03/04/2027: dmy or mdy"),
		s.encodingFlag(),
	}
}

func gridFlag(into *app.Files) cli.Flag {
	return switchFlag(&into.Grid, "grid", "read every cell of a weekly grid")
}

// topicFiles are the flags of a command that imports topics.
type topicFiles struct {
	app.Files
	by string
}

func (s *shell) importFlags(into *topicFiles) []cli.Flag {
	by := textFlag(&into.by, "by", "what is one `UNIT`: an Anki file's note or deck, or any file's section")
	return append(s.tableFlags(&into.Files), gridFlag(&into.Files), by,
		listFlag(&into.Split, "split", "the `TEXT`, such as a comma, that parts several topics in a line; repeats"),
		textFlag(&into.CardSeparator, "card-separator", "the `TEXT` between the front and the back of a card, such as ' - '"),
		textFlag(&into.Pages, "pages", "the `PAGES` of a PDF: 4-7 or 2,5-"),
		listFlag(&into.Only, "only", "read only the sections and topics with this `TEXT` in their names; repeats"),
		listFlag(&into.Drop, "drop", "leave out the sections and topics with this `TEXT` in their names; repeats"),
	)
}

func (f topicFiles) named(paths []string) (app.Files, error) {
	f.Paths, f.ByDeck, f.BySection = paths, f.by == "deck", f.by == "section"
	if f.by != "" && f.by != "note" && !f.ByDeck && !f.BySection {
		return f.Files, app.Usagef("--by %s: write note or deck, or section", f.by)
	}
	return f.Files, nil
}

// output completes an output: its format is the one given, or what its file's extension says, or the fallback.
func (s *shell) output(o view.Output, fallback string, formats ...string) (view.Output, error) {
	given := strings.ToLower(o.Format)
	switch {
	case given != "":
		o.Format = given
	case o.ToFile():
		o.Format = strings.TrimPrefix(strings.ToLower(filepath.Ext(o.Path)), ".")
	case s.view.JSON:
		o.Format = "json"
	default:
		o.Format = fallback
	}
	o.Format = cmp.Or(map[string]string{"htm": "html", "markdown": "md", "m3u": "m3u8", "midi": "mid"}[o.Format], o.Format)
	o.Database = s.app.Path
	choices := strings.Join(formats, ", ")
	switch {
	case !slices.Contains(formats, o.Format) && given == "":
		return o, app.Usagef("the name %s does not tell the format; end it in one of %s", o.Path, choices)
	case !slices.Contains(formats, o.Format):
		return o, app.Usagef("there is no format %q; write one of %s", o.Format, choices)
	case s.view.JSON && !o.ToFile() && o.Format != "json":
		return o, app.Usagef("--json and --format %s both want standard output; add --out FILE", o.Format)
	}
	return o, nil
}
