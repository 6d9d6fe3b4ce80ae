package web

import (
	"fmt"
	"html/template"
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/app/fixes"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/cmd/spacer/internal/view"
	"github.com/spacer/spacer/scheduler"
)

func parseTemplates(h *hues) *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"text": terminal.Safe, "sentence": sentence, "count": english.Count, "percent": english.Percent,
		"length": english.Length, "step": english.Step, "kind": english.Kind, "exam": english.Exam,
		"losses": english.Topic.Losses, "status": view.StepStatus, "options": encodeOptions, "ref": app.RefOf,
		"short": shortDate, "long": func(d scheduler.Date) string { return d.Time().Format("Monday 2 January") },
		"rough": rough, "list": english.List, "skips": skips, "hue": h.of,
	}).ParseFS(files, "templates/*.html"))
}

// An input is a control that is sent with the value that it had at first. See [request.edited].
type input struct {
	Name, Label string
	Kind        field.Input
	Value       string
	On, Hint    string // the value of a switch, and what an empty text stands for
}

// hueCount is how many colours the style sheet has for subjects.
const hueCount = 10

// hues gives the subjects their colours in the order in which it meets them. Parts of a subject share its colour.
type hues struct {
	sync.Mutex
	order []string
}

func (h *hues) of(subject string) string {
	if subject == "" {
		return ""
	}
	h.Lock()
	defer h.Unlock()
	if subject = reading.Section(subject); !slices.Contains(h.order, subject) {
		h.order = append(h.order, subject)
	}
	return "hue-" + strconv.Itoa(slices.Index(h.order, subject)%hueCount)
}

func shortDate(d scheduler.Date) string { return d.Time().Format("Mon 2 Jan") }

// rough writes a length in whole minutes, to fit a day's cell.
func rough(d time.Duration) string { return strconv.Itoa(int(math.Ceil(d.Minutes()))) + "m" }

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
	for _, f := range fix.Options {
		if f.Name == "skip" {
			labels = append(labels, f.Value)
		}
	}
	return labels
}

// encodeOptions puts options into the value of a button, in order.
func encodeOptions(options []message.Option) string {
	encode := func(f message.Option) string { return f.Name + "=" + url.QueryEscape(f.Value) }
	return strings.Join(app.Each(options, encode), "&")
}

func decodeOptions(text string, known func(name string) bool) (options []message.Option, err error) {
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '&' }) {
		name, value, _ := strings.Cut(part, "=")
		value, err = url.QueryUnescape(value)
		if err != nil || !known(name) {
			return nil, fmt.Errorf("%q is no setting", part)
		}
		options = append(options, message.Option{Name: name, Value: value})
	}
	return options, nil
}
