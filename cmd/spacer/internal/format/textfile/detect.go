package textfile

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/message"
)

// A codePage is a legacy encoding and the commonest letters of its languages.
// Text in the right code page is full of them, and text in a wrong one is not.
type codePage struct {
	label, common string
	// least is the share of common letters that ordinary text reaches.
	least float64
}

const (
	kana = "のにはをたがでてとしれさいるかなすもらりっまこうあくきんつおよめけせそやえどだみわ" +
		"ーンスルトイラリクッシタアドレフロマジプカテコメバグムディ"
	japanese = kana + "日本人大年一国中学会生数語文化理物分的法動関形図方式史定基用第章力体性地代時問題"
	chinese  = "的一是不了在人有我他中大上和地到以要就出也生能而子那得于自之年作里用道行所然家事成方多法如同起定分" +
		"理心本物力化文性第章程基概念量形式函解合光用代世界史政治英古分析原子元素力度反流" +
		"可下件使名目字指表示列入前新加信息置部位取最小值求或未已此其只主意手比重外高相全工"
	simplified  = "这个们来为国说时会对发后经学数动结构细电应论与实现关系统计图题节无开设选项输标据务类语读误长过进还样种"
	traditional = "這個們來為國說時會對發後經學數動結構細電應論與實現關係統計圖題節無開設選項輸標據務類語讀誤長過進還樣種"
	western     = "áàâäçéèêíñóöúüß"
	cyrillic    = "оеаинтсрвлкмдпуяіы"
)

// codePages lists the Latin ones last: those are offered but never chosen,
// since a few accents cannot tell them apart.
var codePages = []codePage{
	{"shift_jis", japanese, 0.35},
	{"euc-jp", japanese, 0.35},
	{"gbk", chinese + simplified, 0.25},
	{"big5", chinese + traditional, 0.25},
	{"euc-kr", "이다의는에을를하가고지한로기서사은도리자어대수시인정나과와적학아일해부전제상국문화성법소구동생물장분식", 0.35},
	{"windows-1251", cyrillic, 0.7},
	{"koi8-r", cyrillic, 0.7},
	{"ibm866", cyrillic, 0.7},
	{"windows-1253", "αοιετσνηυρπκμλςάέίόή", 0.8},
	{"windows-1255", "יוהלארתבמשנםעד", 0.75},
	{"windows-1256", "اليمونرتبةعدهس", 0.7},
	{"windows-874", "านรอกเงมยลวดทสตะิี่้ั", 0.7},
	{"windows-1250", "ąćęłńóśźżčďěňřšťůžáéíúýőűöüăîşţ", never},
	{"windows-1254", "çğıöşüİ", never},
	{"windows-1257", "āčēģīķļņšūžąęėįų", never},
	{"macintosh", western, never},
	{"windows-1252", western, never},
}

const (
	// never is a share that no text reaches.
	never = 2
	// sureLetters is the fewest different letters from which to tell a code page.
	sureLetters = 12
	// sureLead is how far the best code page must be ahead of the next.
	sureLead = 0.2
	// offered is how many of the best readings a refusal shows, and shownRunes how much of each.
	offered, shownRunes = 4, 16
	// detectBytes is how much text beyond ASCII is judged.
	detectBytes = 16 << 10
)

// A reading is a sample of a file as one code page has it.
type reading struct {
	codePage
	text     string
	share    float64 // of common letters, among the characters beyond ASCII
	distinct int
	// multibyte readings are often invalid, so a valid one is evidence however few its letters.
	multibyte bool
}

// fromLegacy converts text that is not UTF-8. Windows-1252 is taken unless the
// text looks wrong in it, and another code page only if it is far ahead.
func fromLegacy(text string) (string, error) {
	sample := legacyLines(text)
	if isMostlyUTF8(text) || looksWestern(sample) {
		return fromWindows1252(text), nil
	}
	readings := readAll(sample)
	if !isSure(readings) {
		return "", askEncoding(readings)
	}
	e, err := ParseEncoding(readings[0].label)
	if err != nil {
		return "", err
	}
	data, err := e.convert([]byte(text))
	return string(data), err
}

// legacyLines returns the first lines that are not UTF-8.
func legacyLines(text string) []byte {
	var sample []byte
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if !utf8.ValidString(line) {
			sample = append(append(sample, line...), '\n')
		}
		if len(sample) > detectBytes {
			break
		}
	}
	return sample
}

// readAll returns the readings in which the sample is valid, best first.
func readAll(sample []byte) []reading {
	var readings []reading
	for _, page := range codePages {
		e, _ := ParseEncoding(page.label) // a test checks the labels
		text, err := e.convert(sample)
		isControl := func(r rune) bool { return r > unicode.MaxASCII && unicode.IsControl(r) }
		if err != nil || bytes.ContainsFunc(text, isControl) {
			continue
		}
		r := page.read(string(text))
		r.multibyte = utf8.RuneCount(text) < len(sample)
		readings = append(readings, r)
	}
	slices.SortStableFunc(readings, func(a, b reading) int { return cmp.Compare(b.share, a.share) })
	return readings
}

func (p codePage) read(text string) reading {
	var all, common int
	seen := map[rune]bool{}
	for _, r := range text {
		if r > unicode.MaxASCII {
			all++
			seen[r] = true
			if strings.ContainsRune(p.common, r) {
				common++
			}
		}
	}
	return reading{codePage: p, text: text, share: float64(common) / float64(max(all, 1)), distinct: len(seen)}
}

// isSure compares the best reading with the others that could be chosen, each
// against its own usual share. An alphabet must also make words of its own, or
// else accented Latin letters would pass for it.
func isSure(readings []reading) bool {
	if len(readings) == 0 {
		return false
	}
	best := readings[0]
	if best.share < best.least || best.distinct < sureLetters || mixesScripts(best.text) {
		return false
	}
	return !slices.ContainsFunc(readings[1:], func(r reading) bool {
		return r.share >= r.least || r.least != never && best.share-r.share < sureLead
	})
}

// mixesScripts reports that many letters beyond ASCII follow one within it.
func mixesScripts(text string) bool {
	const rare = 10 // "pHの" and the like stay under one in ten
	var all, mixed int
	previous := ' '
	for _, r := range text {
		if r > unicode.MaxASCII {
			all++
			if previous <= unicode.MaxASCII && unicode.IsLetter(previous) {
				mixed++
			}
		}
		previous = r
	}
	return mixed*rare > all
}

// askEncoding shows the likeliest readings, so that the user can tell which is right.
func askEncoding(readings []reading) error {
	m := message.New("%w; save it as UTF-8, or choose the one that reads right", errCodePage)
	for i, r := range readings {
		if i >= offered && !r.multibyte {
			continue
		}
		first := max(strings.IndexFunc(r.text, func(r rune) bool { return r > unicode.MaxASCII }), 0)
		start := strings.LastIndexAny(r.text[:first], " ,;\t\"") + 1
		excerpt, _, _ := strings.Cut(r.text[start:], "\n")
		m = m.Set(fmt.Sprintf("read it as %.*q", shownRunes, excerpt), "encoding", r.label)
	}
	if m.Remedies == nil {
		return m.Set("name it", "encoding", "NAME")
	}
	return m
}
