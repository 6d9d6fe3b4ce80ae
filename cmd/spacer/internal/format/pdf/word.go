package pdf

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	pdfiumerrors "github.com/klippa-app/go-pdfium/errors"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
	"github.com/klippa-app/go-pdfium/structs"
)

// A word is placed in points, as seen by one who holds the page so as to read it. Its baseline counts downwards.
type word struct {
	runes                       []rune
	left, right, baseline, size float64
	bold, dingbat               bool
	direction                   direction
}

// A direction is a number of quarter turns from left-to-right, anticlockwise.
type direction int

// slanted is the direction of a watermark.
const slanted direction = 4

// turn converts a point of the file, whose y counts upwards.
func (d direction) turn(x, y float64) (across, down float64) {
	for range d {
		x, y = y, -x
	}
	return x, -y
}

type box struct{ left, top, right, bottom float64 }

func (d direction) box(r structs.FPDF_FS_RECTF) box {
	x1, y1 := d.turn(float64(r.Left), float64(r.Top))
	x2, y2 := d.turn(float64(r.Right), float64(r.Bottom))
	return box{min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2)}
}

func (s *sandbox) readPage(number int) (*page, error) {
	which := requests.Page{ByIndex: &requests.PageByIndex{Document: s.document, Index: number - 1}}
	text, err := s.pdfium.FPDFText_LoadPage(&requests.FPDFText_LoadPage{Page: which})
	if errors.Is(err, pdfiumerrors.ErrPage) {
		return nil, errDamaged
	}
	if err != nil { // PDFium aborts when its memory runs out
		return nil, errTooMuch
	}
	defer func() { _, _ = s.pdfium.FPDFText_ClosePage(&requests.FPDFText_ClosePage{TextPage: text.TextPage}) }()
	chars, err := s.pdfium.FPDFText_CountChars(&requests.FPDFText_CountChars{TextPage: text.TextPage})
	if err != nil {
		return nil, errDamaged
	}
	if chars.Count > maxPageChars {
		return nil, exceeded(maxPageChars, "characters on a page")
	}
	words, err := s.readWords(text.TextPage, chars.Count)
	bounds, boundsErr := s.pdfium.FPDF_GetPageBoundingBox(&requests.FPDF_GetPageBoundingBox{Page: which})
	if err != nil || boundsErr != nil {
		return nil, errDamaged
	}
	// Text that runs another way than most is a watermark or a stamp in the margin.
	var counts [slanted + 1]int
	for _, w := range words {
		counts[w.direction]++
	}
	usual := direction(slices.Index(counts[:], slices.Max(counts[:slanted])))
	words = slices.DeleteFunc(words, func(w word) bool { return w.direction != usual || w.size <= 0 })
	p := newPage(number, usual.box(bounds.Rect), words)
	if len(p.spans) > maxPageSpans {
		return nil, exceeded(maxPageSpans, "lines and cells on a page")
	}
	return p, nil
}

func (s *sandbox) readWords(text references.FPDF_TEXTPAGE, count int) ([]word, error) {
	const brokenWord = 2 // PDFium's code for a hyphen at the end of a line
	var words []word
	var previous box
	inWord := false
	for i := range count {
		code, err := s.pdfium.FPDFText_GetUnicode(&requests.FPDFText_GetUnicode{TextPage: text, Index: i})
		if err != nil {
			return nil, err
		}
		c := rune(code.Unicode)
		if c == brokenWord {
			c = '-'
		}
		if unicode.IsSpace(c) || unicode.IsControl(c) {
			inWord = inWord && !unicode.IsSpace(c)
			continue
		}
		place, err := s.pdfium.FPDFText_GetLooseCharBox(&requests.FPDFText_GetLooseCharBox{TextPage: text, Index: i})
		if err != nil {
			return nil, err
		}
		if !inWord || !words[len(words)-1].touches(previous, place.Rect) {
			w, err := s.startWord(text, i)
			if err != nil {
				return nil, err
			}
			words = append(words, w)
		}
		w := &words[len(words)-1]
		previous, inWord = w.direction.box(place.Rect), true
		w.add(c, previous)
	}
	return words, nil
}

// touches reports whether a character stands by the previous one. PDFium leaves out some spaces and line ends.
func (w *word) touches(previous box, place structs.FPDF_FS_RECTF) bool {
	next := w.direction.box(place)
	apart := max(next.left-previous.right, previous.left-next.right)
	return apart < w.size/2 && math.Abs(next.bottom-previous.bottom) < w.size*sameLine
}

func (w *word) add(c rune, place box) {
	w.left, w.right = min(w.left, place.left), max(w.right, place.right)
	if last := len(w.runes) - 1; last >= 0 && utf16.DecodeRune(w.runes[last], c) != unicode.ReplacementChar {
		w.runes[last] = utf16.DecodeRune(w.runes[last], c)
		return
	}
	w.runes = append(w.runes, c)
}

// startWord returns an empty word with the place and font of a character.
func (s *sandbox) startWord(text references.FPDF_TEXTPAGE, i int) (word, error) {
	origin, originErr := s.pdfium.FPDFText_GetCharOrigin(&requests.FPDFText_GetCharOrigin{TextPage: text, Index: i})
	size, sizeErr := s.pdfium.FPDFText_GetFontSize(&requests.FPDFText_GetFontSize{TextPage: text, Index: i})
	scale, scaleErr := s.pdfium.FPDFText_GetMatrix(&requests.FPDFText_GetMatrix{TextPage: text, Index: i})
	if err := cmp.Or(originErr, sizeErr, scaleErr); err != nil {
		return word{}, err
	}
	m := scale.Matrix
	w := word{size: math.Abs(size.FontSize) * math.Hypot(float64(m.C), float64(m.D)), direction: slanted}
	const askew = 0.1 // of a quarter turn; a scan is seldom straight
	turns := math.Atan2(float64(m.B), float64(m.A)) / (math.Pi / 2)
	if math.Abs(turns-math.Round(turns)) < askew {
		w.direction = direction(math.Round(turns)+4) % 4
	}
	w.left, w.baseline = w.direction.turn(origin.X, origin.Y)
	w.right = w.left
	// A font may have no name. The name tells boldness better than the weight, which most files misstate.
	font, err := s.pdfium.FPDFText_GetFontInfo(&requests.FPDFText_GetFontInfo{TextPage: text, Index: i})
	if err == nil {
		name := strings.ToLower(font.FontName[strings.IndexByte(font.FontName, '+')+1:])
		has := func(part string) bool { return strings.Contains(name, part) }
		w.bold = slices.ContainsFunc([]string{"bold", "black", "heavy", "-demi", "l-medi", "cmbx", "sfbx"}, has)
		w.dingbat = has("dings") || has("dingbats")
	}
	return w, nil
}
