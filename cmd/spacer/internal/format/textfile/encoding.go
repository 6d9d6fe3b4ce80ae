package textfile

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// An Encoding is what the user says that a file's text is in. The zero value
// leaves it to be detected.
type Encoding struct {
	name  string
	codec encoding.Encoding
}

// ParseEncoding takes any label of the WHATWG Encoding Standard, or "" for none.
func ParseEncoding(label string) (Encoding, error) {
	if label == "" {
		return Encoding{}, nil
	}
	codec, err := htmlindex.Get(label)
	if err != nil || codec == encoding.Replacement {
		return Encoding{}, fmt.Errorf("%q is no encoding that spacer reads; write one such as "+
			"utf-8, windows-1250, windows-1251, shift_jis, gbk, big5 or euc-kr", label)
	}
	name, err := htmlindex.Name(codec)
	return Encoding{name, codec}, err
}

// declaration is how XML and Emacs name an encoding on a file's first line.
var declaration = parse.Pattern(`^(?:<\?xml[^>]*encoding=["']|#.*-\*-.*coding: *)([\w-]+)`)

// declaredEncoding returns what a file that is not plainly UTF-8 says of itself.
func declaredEncoding(data []byte) Encoding {
	// ISO-2022-JP is all ASCII, and announces itself by an escape.
	label := "iso-2022-jp"
	if !bytes.Contains(data, []byte("\x1b$B")) {
		m := declaration().FindSubmatch(data[:min(len(data), sampleBytes)])
		if m == nil || utf8.Valid(data) || bytes.HasPrefix(bytes.ToLower(m[1]), []byte("utf")) {
			return Encoding{}
		}
		label = string(m[1])
	}
	e, _ := ParseEncoding(label) // an unknown label leaves it to detection
	return e
}

// convert returns data as UTF-8, or names the first line that is not in the encoding.
func (e Encoding) convert(data []byte) ([]byte, error) {
	text, err := e.codec.NewDecoder().Bytes(data)
	if err != nil {
		return nil, errBinary
	}
	bad := bytes.IndexRune(text, utf8.RuneError)
	if bad >= 0 && (e.name != "utf-8" || !utf8.Valid(data)) {
		line := 1 + bytes.Count(text[:bad], []byte("\n"))
		return nil, message.New("line %d is not in %s", line, e.name).Set("try another", "encoding", "NAME").
			With(message.Remedy{To: "get suggestions", Without: "encoding"})
	}
	return text, nil
}

// sureUTF8 is how many characters beyond ASCII prove that valid UTF-8 is UTF-8.
// One Chinese character in ten is valid by chance.
const sureUTF8 = 3

// showsUTF8 reports text that is UTF-8 whatever the flag says, since one flag
// serves all the files of a command.
func showsUTF8(data []byte) bool {
	if bytes.HasPrefix(data, []byte(bom)) {
		return true
	}
	leads := 0
	for _, b := range data {
		if b >= utf8.RuneSelf && utf8.RuneStart(b) {
			leads++
		}
	}
	return leads >= sureUTF8 && utf8.Valid(data)
}
