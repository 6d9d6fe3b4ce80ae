package textfile

import (
	"errors"
	"strings"
	"testing"

	"github.com/spacer/spacer/cmd/spacer/internal/topics/topicstest"
)

func encode(t *testing.T, label, text string) (Encoding, []byte) {
	t.Helper()
	e, err := ParseEncoding(label)
	if err != nil {
		t.Fatal(err)
	}
	data, err := e.codec.NewEncoder().Bytes([]byte(text))
	if err != nil {
		t.Fatal(label, err)
	}
	return e, data
}

func TestLegacyText(t *testing.T) {
	for _, c := range []struct {
		label, text string
		sure        bool
	}{
		{"shift_jis", "はじめての料理\nパンとスープのつくりかた\n", true},
		{"euc-jp", "はじめての料理\nパンとスープのつくりかた\n", true},
		{"iso-2022-jp", "料理\n", true},
		{"windows-1251", "Законы движения\nТеплота и работа\n", true},
		{"koi8-r", "Законы движения\nТеплота и работа\n", true},
		{"gbk", "中国的历史和文化\n我们生活的世界\n", true},
		{"latin1", "Bjørn\nSeñor\nGröße ±5 µm³\n¿Qué?\n«Été»\nAção\n", true},
		{"latin1", "Þú og ég\nSaga þjóðar\n", true},
		{"windows-1251", "<?xml version='1.0' encoding='windows-1251'?>\nда", true},
		{"shift_jis", "英語\n歴史\n", false},
		{"euc-kr", "음악\n미술\n", false},
		{"windows-1250", "Ułamki zwykłe\nCiągi\n", false},
		{"windows-1250", "Příklady\nVětný člen\n", false},
		{"windows-1254", "Doğal sayılar\nIşık\n", false},
		{"macintosh", "Les équations\nLa méthode\n", false},
	} {
		e, data := encode(t, c.label, c.text)
		got, err := Encoding{}.Decode(data)
		if c.sure && got != c.text || !c.sure && !errors.Is(err, errCodePage) {
			t.Errorf("%s %q: got %q, %v", c.label, c.text, got, err)
		}
		if err != nil && !strings.Contains(topicstest.Failure(err), "--encoding "+c.label) {
			t.Errorf("%s is not offered: %v", c.label, err)
		}
		if got, err := e.Decode(data); got != c.text {
			t.Errorf("with --encoding %s: got %q, %v", c.label, got, err)
		}
	}
}

func TestGivenEncoding(t *testing.T) {
	for _, page := range codePages {
		encode(t, page.label, "")
	}
	e, _ := encode(t, "sjis", "")
	for data, want := range map[string]string{"\xef\xbb\xbfé": "é", "\xff\xfe\xe9\x00": "é", "дом": "дом"} {
		if got, err := e.Decode([]byte(data)); got != want {
			t.Errorf("Unicode %q: got %q, %v", want, got, err)
		}
	}
	if _, err := e.Decode([]byte("a\n\x81\n")); err == nil || !strings.Contains(topicstest.Failure(err), "line 2") {
		t.Errorf("a bad byte gives %v", err)
	}
	for _, label := range []string{"klingon", "iso-2022-kr"} {
		if _, err := ParseEncoding(label); err == nil {
			t.Errorf("%s is taken", label)
		}
	}
}
