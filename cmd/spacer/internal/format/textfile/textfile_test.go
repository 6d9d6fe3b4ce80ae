package textfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/topics/topicstest"
)

func TestDecode(t *testing.T) {
	for name, c := range map[string]struct{ data, want string }{
		"mark and line ends": {"\xef\xbb\xbfa\r\nb\rc\x1a", "a\nb\nc"},
		"UTF-16 little":      {"\xff\xfe\xe9\x00\n\x00", "é\n"},
		"UTF-16 big":         {"\xfe\xff\x00\xe9\x00\n", "é\n"},
		"UTF-16 unmarked":    {"a\x00,\x00b\x00\n\x00", "a,b\n"},
		"UTF-32":             {"\xff\xfe\x00\x00\xe9\x00\x00\x00", "é"},
		"Windows-1252":       {"caf\xe9 \x80 \x84Fu\xdf\x93", "café € „Fuß“"},
		"mixed lines":        {"café\ncaf\xe9\n", "café\ncafé\n"},
		"a stray byte":       {"déjà vu\x92s", "déjà vu’s"},
		"decomposed":         {"cafe\u0301", "café"},
	} {
		if got, err := (Encoding{}).Decode([]byte(c.data)); got != c.want || err != nil {
			t.Errorf("%s: got %q, %v; want %q", name, got, err, c.want)
		}
	}
	got, _ := (Encoding{}).DecodeExact([]byte("cafe\u0301"))
	if got != "cafe\u0301" {
		t.Errorf("DecodeExact composed an accent: %q", got)
	}
}

func TestDecodeRefuses(t *testing.T) {
	for data, want := range map[string]error{
		"%PDF-1.7\n":                           errBinary,
		"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR!": errBinary,
		"\xca\xeb\xe5\xf2\xea\xe0\n":           errCodePage,
	} {
		if _, err := (Encoding{}).Decode([]byte(data)); !errors.Is(err, want) {
			t.Errorf("%q: got %v, want %v", data, err, want)
		}
	}
}

func TestReadExplains(t *testing.T) {
	folder := t.TempDir()
	large := filepath.Join(folder, "large.csv")
	if err := errors.Join(os.WriteFile(large, nil, 0o600), os.Truncate(large, limit.FileBytes+1)); err != nil {
		t.Fatal(err)
	}
	missing := filepath.Join(folder, "missing.csv")
	for path, want := range map[string]string{
		folder: "is a folder", large: "over the limit of 64 MB", missing: "no such file",
	} {
		if _, err := Read(path); err == nil || !strings.HasPrefix(topicstest.Failure(err), path) ||
			!strings.Contains(topicstest.Failure(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := Read(missing); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("%v hides its cause", err)
	}
}
