package web

import (
	"fmt"
	"html/template"
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/app/fixes"
	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/cmd/spacer/internal/view"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/store"
)

func parseTemplates() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"text": terminal.Safe, "sentence": sentence, "count": english.Count, "percent": english.Percent,
		"length": english.Length, "step": english.Step, "kind": english.Kind, "exam": english.Exam,
		"losses": english.Losses, "status": view.StepStatus, "flags": encodeFlags, "ref": app.RefOf, "load": loadOf,
		"short": shortDate, "long": func(d scheduler.Date) string { return d.Time().Format("Monday 2 January") },
		"rough": rough, "list": english.List, "skips": skips,
		"field": func(name, label, kind, value string) field { return field{name, label, kind, value} },
	}).ParseFS(files, "templates/*.html"))
}

// A field is an input that is sent with the value that it had at first. See [request.edited].
type field struct{ Name, Label, Kind, Value string }

func shortDate(d scheduler.Date) string { return d.Time().Format("Mon 2 Jan") }

// rough writes a length in whole minutes, to fit a day's cell.
func rough(d time.Duration) string { return strconv.Itoa(int(math.Ceil(d.Minutes()))) + "m" }

func loadOf(items []store.Item) time.Duration {
	all, _ := app.LoadOf(items)
	return all
}

// sentence makes one of a message that was written to follow "spacer:". A file's name keeps its case.
func sentence(text string) string {
	word, _, _ := strings.Cut(text, " ")
	if first, size := utf8.DecodeRuneInString(text); size > 0 && !strings.Contains(word, ".") {
		text = string(unicode.ToUpper(first)) + text[size:]
	}
	return terminal.Safe(text)
}

// skips returns the units that a fix leaves out.
func skips(fix fixes.Fix) (labels []string) {
	for _, f := range fix.Flags {
		if f.Name == "skip" {
			labels = append(labels, f.Value)
		}
	}
	return labels
}

// encodeFlags puts flags into the value of a button, in order.
func encodeFlags(flags []setting.Flag) string {
	encode := func(f setting.Flag) string { return f.Name + "=" + url.QueryEscape(f.Value) }
	return strings.Join(app.Each(flags, encode), "&")
}

func decodeFlags(text string) (flags []setting.Flag, err error) {
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '&' }) {
		name, value, _ := strings.Cut(part, "=")
		value, err = url.QueryUnescape(value)
		if err != nil || !slices.ContainsFunc(setting.All(), func(s setting.Setting) bool { return s.Name == name }) {
			return nil, fmt.Errorf("%q is no setting", part)
		}
		flags = append(flags, setting.Flag{Name: name, Value: value})
	}
	return flags, nil
}
