package xlsx

import (
	"math"
	"strconv"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/scheduler"
)

// A numberFormat is what a workbook's style makes of a number.
type numberFormat struct {
	kind  formatKind
	style spreadsheet.NumberStyle // of a plain number
	// sections are those of a code with conditions. The first that applies to a number is its format.
	sections []section
}

type formatKind uint8

const (
	asNumber formatKind = iota
	asDate
	asHoursMinutes // 3:45, which may have been typed as minutes and seconds
	asClock        // 0:03:45
	// These are times in one East Asian language and dates in another, and a file does not name its language.
	asDateOrHoursMinutes
	asDateOrClock
)

func (w *workbook) readStyles(part string) error {
	var styles struct {
		Formats []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Cells []struct {
			Format int `xml:"numFmtId,attr"`
		} `xml:"cellXfs>xf"`
	}
	if err := w.Unmarshal(part, &styles); err != nil {
		return err
	}
	custom := map[int]numberFormat{}
	for _, format := range styles.Formats {
		custom[format.ID] = formatOfCode(format.Code)
	}
	w.formats = make([]numberFormat, len(styles.Cells))
	for i, style := range styles.Cells {
		format, ok := custom[style.Format]
		if !ok {
			format = builtInFormat(style.Format)
		}
		w.formats[i] = format
	}
	return nil
}

// builtInFormat follows ECMA-376 part 1, 18.8.30.
func builtInFormat(id int) numberFormat {
	switch {
	case id == 2, id == 4:
		return formatOfCode("0.00")
	case id == 9, id == 10:
		return formatOfCode("0%")
	case id == 34, id == 52, id == 55:
		return numberFormat{kind: asDateOrHoursMinutes}
	case id == 35, id == 53, id == 56:
		return numberFormat{kind: asDateOrClock}
	case 14 <= id && id <= 17, id == 22, 27 <= id && id <= 31, id == 36, 50 <= id && id <= 58:
		return numberFormat{kind: asDate}
	case id == 18, id == 20, id == 32:
		return numberFormat{kind: asHoursMinutes}
	case id == 19, id == 21, id == 33, 45 <= id && id <= 47:
		return numberFormat{kind: asClock}
	}
	return numberFormat{}
}

var (
	// literals are the parts of a format code that print no part of the number:
	// quoted and escaped text, colours and locales.
	literals = parse.Pattern(`"[^"]*"|[\\_*].|\[[^\]hms][^\]]*\]|\[magenta\]|general|am/pm`)
	// codeToken is one piece of a format code.
	codeToken = parse.Pattern(`"[^"]*"|[\\_*].|\[[^\]]*\]|(?i:general|e[+-])|.`)
)

func formatOfCode(code string) numberFormat {
	parts := splitSections(code)
	format := formatOfSection(kindOfCode(code), parts[0])
	format.sections = conditionalSections(parts, format.kind)
	return format
}

func formatOfSection(kind formatKind, tokens []string) numberFormat {
	if kind != asNumber {
		return numberFormat{kind: kind}
	}
	return numberFormat{style: styleOf(tokens)}
}

func kindOfCode(code string) formatKind {
	bare := literals().ReplaceAllString(strings.ToLower(code), "")
	switch {
	case strings.ContainsAny(bare, "dy") || strings.Contains(bare, "mmm"):
		return asDate
	case strings.Contains(bare, "s"):
		return asClock
	case strings.Contains(bare, "h"):
		return asHoursMinutes
	case strings.Contains(bare, "[m"):
		return asClock
	}
	return asNumber
}

// styleOf reads one section of a code.
func styleOf(tokens []string) (style spreadsheet.NumberStyle) {
	words, zeros := &style.Prefix, &style.Digits
	for _, token := range tokens {
		switch lower := strings.ToLower(token); {
		case token == "/" || token == "@" || lower == "e+" || lower == "e-":
			return spreadsheet.NumberStyle{} // a fraction, text or an exponent
		case token == "0":
			*zeros++
			words = &style.Suffix
		case token == "#" || token == "?" || lower == "general":
			words = &style.Suffix
		case token == ".":
			zeros = &style.Places
		case token[0] == '"':
			*words += strings.Trim(token, `"`)
		case !strings.ContainsAny(token[:1], "[_*,"):
			*words += strings.TrimPrefix(token, `\`)
		}
	}
	return style
}

const (
	daySeconds = 24 * 60 * 60
	lastSerial = 2958465 // 9999-12-31
	leapSerial = 60      // the 29 February that Excel gives 1900
	// leastDate parts dates from times where a format may be either. No one means a day in the epoch's first year.
	leastDate = 367
)

// forValue returns the format of one number, with no choice left in it.
func (f numberFormat) forValue(value float64) numberFormat {
	for _, s := range f.sections {
		if s.applies(value) {
			return s.format
		}
	}
	switch {
	case f.sections != nil:
		return numberFormat{}
	case f.kind == asDateOrHoursMinutes && value < leastDate:
		f.kind = asHoursMinutes
	case f.kind == asDateOrClock && value < leastDate:
		f.kind = asClock
	case f.kind == asDateOrHoursMinutes, f.kind == asDateOrClock:
		f.kind = asDate
	}
	return f
}

// show writes a stored number as a CSV file would have it, with dates as 2027-05-12.
func (w *workbook) show(stored string, style int) string {
	var format numberFormat
	if style < len(w.formats) {
		format = w.formats[style]
	}
	if format.kind == asNumber && format.sections == nil {
		return format.style.Show(stored)
	}
	value, err := strconv.ParseFloat(stored, 64)
	format = format.forValue(value)
	if format.kind == asNumber || err != nil || math.IsNaN(value) || value < 0 || value > lastSerial {
		return format.style.Show(stored)
	}
	seconds := int64(math.Round(value * daySeconds))
	if format.kind != asDate {
		return spreadsheet.Clock(seconds, format.kind == asHoursMinutes)
	}
	epoch := scheduler.NewDate(1899, 12, 30)
	if w.from1904 {
		epoch = scheduler.NewDate(1904, 1, 1)
	} else if value < leapSerial {
		epoch = epoch.Add(1)
	}
	return epoch.Add(int(seconds / daySeconds)).String()
}
