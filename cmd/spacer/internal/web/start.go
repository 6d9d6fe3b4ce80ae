package web

import (
	"cmp"
	"errors"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/app/fixes"
	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/format/textfile"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
	"github.com/spacer/spacer/cmd/spacer/internal/view"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/spacing"
)

// pastedName is the file that pasted text becomes.
const pastedName = "pasted.txt"

// readingInputs are the choices of how to read a file.
var readingInputs = []input{
	{Name: "column", Label: "Columns, as in name=Topic; minutes=C", Kind: field.Text},
	{Name: "sheet", Label: "Sheet", Kind: field.Text},
	{Name: "date-order", Label: "Order of dates: dmy or mdy", Kind: field.Text},
	{Name: "encoding", Label: "Encoding, as in shift_jis", Kind: field.Text},
	{Name: "grid", Label: "It is a grid, with a topic in every cell", Kind: field.Switch},
	{Name: "by", Label: "Each Anki deck is one topic", Kind: field.Switch},
}

// timePage asks for the exam and the time that there is, after showing how a file was read.
type timePage struct {
	WasPace         string // empty before there is a plan
	Upload          string // its folder and name, or ""
	Reading         []input
	Others          []setting.Shown // settings that the form has no field for
	Skipped         []string
	Read            *reading.List // nil if there is no file, or it could not be read
	Topics          []reading.Topic
	More            int
	Problem         *news // with the file
	Notices         []news
	Exam, Daily     string
	WasExam, WasDay string
	Weekdays        []weekday
	Refusal         *refusal
}

type weekday struct {
	Name        string
	Off, WasOff bool
}

type refusal struct {
	Proved bool
	Reason string
	Fixes  []fixes.Fix
}

func start(r *request) error {
	day, err := r.app.Day(r.Context())
	if err != nil {
		return err
	}
	return render(r, http.StatusOK, "start", "Start", struct {
		First  bool
		Pasted *string
	}{day.Empty, r.server.pasted.Load()})
}

// read keeps a file or some pasted text, and leads to how it was read.
func read(r *request) error {
	var content io.Reader = strings.NewReader(r.FormValue("text"))
	name := pastedName
	r.server.pasted.Store(new(r.FormValue("text")))
	if file, header, err := r.FormFile("file"); err == nil {
		defer file.Close() //nolint:errcheck // it is in memory
		content, name = file, filepath.Base(header.Filename)
	} else if strings.TrimSpace(r.FormValue("text")) == "" {
		return errors.New("paste some topics, or choose a file")
	}
	folder, err := os.MkdirTemp(r.server.folder, "")
	if err != nil {
		return err
	}
	data, err := io.ReadAll(content)
	if err == nil {
		err = os.WriteFile(filepath.Join(folder, name), data, 0o600)
	}
	if err != nil {
		return err
	}
	return r.redirect("time?upload=" + url.QueryEscape(filepath.Base(folder)+"/"+name))
}

// upload returns the file that a form names, if it names any, and how to read it.
func (r *request) upload() (f app.Files, err error) {
	folder, name, _ := strings.Cut(r.FormValue("upload"), "/")
	if folder == "" {
		return f, nil
	}
	if !filepath.IsLocal(folder) || !filepath.IsLocal(name) {
		return f, errors.New("that is no file of this page's; choose it again")
	}
	f = app.Files{
		Folder: filepath.Join(r.server.folder, folder), Paths: []string{name},
		Sheet: r.FormValue("sheet"), Grid: r.FormValue("grid") != "", DateOrder: r.FormValue("date-order"),
		ByDeck:  r.FormValue("by") != "",
		Columns: strings.FieldsFunc(r.FormValue("column"), func(r rune) bool { return r == ';' }),
	}
	f.Columns = app.Each(f.Columns, strings.TrimSpace)
	if label := r.FormValue("encoding"); label != "" {
		r.app.Encoding, err = textfile.ParseEncoding(label)
	}
	return f, err
}

// plain takes the folders of uploads out of a message.
func (r *request) plain(text string) string {
	return regexp.MustCompile(regexp.QuoteMeta(r.server.folder)+`[/\\]\d+[/\\]`).ReplaceAllString(text, "")
}

func timeAndExam(r *request) error { return showTime(r, nil) }

// showTime fills the form from the course, or after a refusal with what was sent.
func showTime(r *request, refused *refusal) error {
	sum, err := r.app.Summary(r.Context())
	if err != nil {
		return err
	}
	settings := sum.Course.Settings
	p := timePage{Upload: r.FormValue("upload"), WasExam: settings.Exam("").String(), Refusal: refused}
	for _, b := range settings.Budgets {
		if b.From == 0 && !b.Weekly {
			p.WasDay = setting.BudgetOption(b).Value
		}
	}
	if sum.Course.Timetable.Made != 0 && !settings.Slots() {
		p.WasPace = setting.Values(sum.Course, "pace")[0]
	}
	p.Exam, p.Daily = p.WasExam, p.WasDay
	if r.Form.Has("exam") {
		p.Exam, p.Daily = r.FormValue("exam"), r.FormValue("daily")
	}
	for i := range 7 {
		d := time.Weekday((i + 1) % 7)
		w := weekday{Name: d.String()[:3], WasOff: slices.ContainsFunc(settings.Budgets, func(b scheduler.Budget) bool {
			return b.Weekly && b.Weekday == d && b.Week == 0 && b.Amount == 0
		})}
		w.Off = slices.Contains(r.Form["off"], w.Name) || w.WasOff && !r.Form.Has("exam")
		p.Weekdays = append(p.Weekdays, w)
	}
	p.Skipped, p.Others = skipped(sum.Course), p.otherSettings(sum.Course)
	if p.Upload != "" {
		p.describeUpload(r)
	}
	return render(r, http.StatusOK, "time", "Exam and time", p)
}

func skipped(c *scheduler.Course) (labels []string) {
	for _, u := range c.Units {
		if u.Skipped && !u.Removed {
			labels = append(labels, u.Label())
		}
	}
	return labels
}

// otherSettings returns the exams and budgets that outrank those of the form.
func (p *timePage) otherSettings(c *scheduler.Course) (others []setting.Shown) {
	for _, s := range setting.Describe(c) {
		s.Values = slices.DeleteFunc(s.Values, func(value string) bool {
			return slices.Contains([]string{"none", "auto", p.WasExam, p.WasDay}, value) ||
				slices.ContainsFunc(p.Weekdays, func(w weekday) bool { return strings.EqualFold(w.Name, value) })
		})
		if len(s.Values) > 0 && slices.Contains([]string{"exam", "mock", "daily", "off", "pause", "lessons"}, s.Name) {
			others = append(others, s)
		}
	}
	return others
}

func (p *timePage) describeUpload(r *request) {
	const shown = 200
	for _, in := range readingInputs {
		in.Value = r.FormValue(in.Name)
		p.Reading = append(p.Reading, in)
	}
	files, err := r.upload()
	var lists []reading.List
	if err == nil {
		lists, err = r.app.ReadTopics(files)
	}
	if err != nil || len(lists) == 0 || len(lists[0].Topics) == 0 {
		p.Problem = new(r.newsOf(message.Of(cmp.Or(err, errors.New("it has no topics in it")))))
		return
	}
	p.Read = &lists[0]
	p.Notices = app.Each(p.Read.Notices, r.newsOf)
	p.Topics = p.Read.Topics[:min(len(p.Read.Topics), shown)]
	p.More = len(p.Read.Topics) - len(p.Topics)
}

// plan takes the form of showTime, or only the button of a fix.
func plan(r *request) error {
	files, errFiles := r.upload()
	fix, errFix := decodeOptions(r.FormValue("fix"))
	if err := cmp.Or(errFiles, errFix); err != nil {
		return err
	}
	ask := app.PlanRequest{Files: files, BestEffort: r.Form.Has("best-effort"), Fresh: r.Form.Has("fresh")}
	ask.Settings.Options = r.edited("exam", "daily", "pace")
	for _, o := range fix {
		if o.Name == "fresh" {
			ask.Fresh = true
		} else {
			ask.Settings.Options = append(ask.Settings.Options, o)
		}
	}
	for day := range time.Weekday(7) {
		b, name := scheduler.Budget{Weekly: true, Weekday: day}, day.String()[:3]
		if slices.Contains(r.Form["off"], name) {
			b.Off = true
			ask.Settings.Budgets = append(ask.Settings.Budgets, b)
		} else if slices.Contains(r.Form["was-off"], name) {
			ask.Settings.Usual = append(ask.Settings.Usual, b)
		}
	}
	p, err := r.app.Plan(r.Context(), ask)
	if err != nil {
		return err
	}
	if !p.Found {
		return showTime(r, &refusal{p.Outcome.Status == spacing.Infeasible, english.Reason(p.After, p.Outcome), p.Fixes})
	}
	r.server.pasted.Store(nil)
	lines := view.SummaryLines(p.Summary)
	if losses := p.After.Timetable.Losses; len(losses) > 0 {
		lines = append(lines, "This is a best-effort plan: "+english.Losses(losses)+".")
	}
	for i := range r.said {
		r.said[i].Result = false
	}
	r.said = append([]news{{Text: "Your plan is ready. " + strings.Join(lines, " ")}}, r.said...)
	return r.redirect("")
}
