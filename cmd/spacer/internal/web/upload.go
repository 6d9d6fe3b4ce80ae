package web

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/format/textfile"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// pastedName is the file that pasted text becomes.
const pastedName = "pasted.txt"

// An upload is a file of topics, and all that the user has said about how to read it.
type upload struct {
	folder, name string
	options      []message.Option // of readingInputs
	rows         []reading.Correction
	without      []string // sections
}

// uploads are kept by the names of their folders, until the server ends.
type uploads struct {
	sync.Mutex
	all map[string]upload
}

func (u *uploads) put(own upload) (id string) {
	u.Lock()
	defer u.Unlock()
	u.all[filepath.Base(own.folder)] = own
	return filepath.Base(own.folder)
}

func (r *request) upload() (upload, error) {
	r.server.uploads.Lock()
	defer r.server.uploads.Unlock()
	own, known := r.server.uploads.all[r.FormValue("upload")]
	if !known {
		return own, errors.New("that file is no longer here; choose it again")
	}
	return own, nil
}

func (u upload) values(name string) (values []string) {
	for _, o := range u.options {
		if o.Name == name && o.Value != "" {
			values = append(values, o.Value)
		}
	}
	return values
}

func (u upload) value(name string) string { return strings.Join(u.values(name), "; ") }

// set replaces an option's value, but for the roles of columns, which add up.
func (u *upload) set(o message.Option) {
	u.options = append(slices.DeleteFunc(slices.Clone(u.options), func(old message.Option) bool {
		role, _, _ := strings.Cut(o.Value, "=")
		return old.Name == o.Name && (o.Name != "column" || strings.HasPrefix(old.Value, role+"=") || o.Value == "")
	}), o)
}

// files returns how to read the upload, and gives the request its encoding.
func (r *request) files(u upload) (f app.Files, err error) {
	f = app.Files{
		Folder: u.folder, Paths: []string{u.name}, Shown: true, Columns: u.values("column"), Sheet: u.value("sheet"),
		Grid: u.value("grid") != "", DateOrder: u.value("date-order"), Pages: u.value("pages"), ByDeck: u.value("by") != "",
		Corrections: reading.Corrections{
			Split: u.values("split"), CardSeparator: u.value("card-separator"), BySection: u.value("sections") != "",
			Only: u.values("only"), Drop: u.values("drop"), Rows: u.rows, Without: u.without,
		},
	}
	if label := u.value("encoding"); label != "" {
		r.app.Encoding, err = textfile.ParseEncoding(label)
	}
	return f, err
}

func (r *request) readUpload(u upload) (reading.List, error) {
	f, err := r.files(u)
	if err != nil {
		return reading.List{}, err
	}
	lists, err := r.app.ReadTopics(f)
	if err != nil {
		return reading.List{}, err
	}
	return lists[0], nil
}

func start(r *request) error {
	day, err := r.app.Day(r.Context())
	if err != nil {
		return err
	}
	return render(r, "start", "Start", struct {
		First  bool
		Pasted *string
	}{day.Empty, r.server.pasted.Load()})
}

// file returns the file that a form has in a field. The name is empty if it has none.
func (r *request) file(field string) (name string, data []byte, err error) {
	file, header, err := r.FormFile(field)
	if err != nil {
		return "", nil, nil //nolint:nilerr // the form has been parsed, so no file is the only cause
	}
	data, err = io.ReadAll(file)
	return filepath.Base(header.Filename), data, errors.Join(err, file.Close())
}

// keep writes a file into a folder of its own, which lasts as long as the server.
func (r *request) keep(name string, data []byte) (folder string, err error) {
	if folder, err = os.MkdirTemp(r.server.folder, ""); err != nil {
		return "", err
	}
	return folder, os.WriteFile(filepath.Join(folder, name), data, 0o600)
}

// read keeps a file or some pasted text, and leads to how it was read.
func read(r *request) error {
	text := r.FormValue("text")
	r.server.pasted.Store(&text)
	name, data, err := r.file("file")
	switch pasted := strings.TrimSpace(text) != ""; {
	case err != nil:
		return err
	case pasted == (name != ""):
		return errors.New("paste some topics or choose a file, one at a time")
	case pasted:
		name, data = pastedName, []byte(text)
	}
	folder, err := r.keep(name, data)
	if err != nil {
		return err
	}
	return r.redirect("reading?upload=" + r.server.uploads.put(upload{folder: folder, name: name}))
}

// takeIn imports an upload, and leads on to the exams.
func (r *request) takeIn(u upload) error {
	f, err := r.files(u)
	if err != nil {
		return err
	}
	done, err := r.app.Import(r.Context(), f)
	if err != nil {
		return err
	}
	r.server.pasted.Store(nil)
	for _, u := range done.After.Units {
		r.server.hues.of(u.Subject)
	}
	done.Message = message.New("Took in %s.", english.Count(len(done.Lists[0].Topics), "topic"))
	return r.changed("exams", done.Change, nil)
}

// plain takes the folders of uploads out of a message.
func (r *request) plain(text string) string {
	return regexp.MustCompile(regexp.QuoteMeta(r.server.folder)+`[/\\]\d+[/\\]`).ReplaceAllString(text, "")
}
