package table

import "strings"

const (
	sampleRows  = 200
	sampleBytes = 256 << 10
	// separators are in order of trust: a name is likelier to hold a comma than a tab.
	separators = "\t;,|"
	// leastSplit is the share of rows that a mark must part, where no header vouches for it.
	leastSplit = 0.25
	// leastEven is the share of rows that must be equally wide, where the mark may be punctuation.
	leastEven = 0.9
)

// A Shape is what the start of a text shows, before it is known to be a table.
type Shape struct {
	Separator byte       // 0 for one column
	Header    bool       // a row names some of the roles
	Even      bool       // all rows have the same number of cells
	Rows      [][]string // the first rows
}

// Sniff returns the shape that text has if it is read as a table.
func Sniff(text string, roles []Role) Shape {
	v, _ := newVocabulary(roles, Options{}) // only options can be wrong
	shape := Shape{Separator: v.separator(text)}
	rows := sample(text, shape.Separator)
	_, score := v.findHeader(rows)
	_, share := usualWidth(rows)
	shape.Header, shape.Even = score > 0, share == 1
	for _, r := range rows {
		shape.Rows = append(shape.Rows, r.cells)
	}
	return shape
}

func sample(text string, separator byte) []row {
	// A wrong separator, or the cut, may break a quoted cell; the rows before it will do.
	s, _ := splitter{separator: separator}.parse(text[:min(len(text), sampleBytes)], sampleRows)
	return s.rows
}

// separator returns the mark between cells, or 0 if the text is one column. The
// mark that shows a header wins, and failing that the one that gives even rows.
func (v *vocabulary) separator(text string) byte {
	if separator, _, ok := cutHint(text); ok {
		return separator
	}
	var best byte
	var bestScore float64
	_, loneScore := v.findHeader(sample(text, 0))
	if loneScore > 0 {
		// Under a lone header, commas belong to the names.
		bestScore = 1
	}
	start := text[:min(len(text), sampleBytes)]
	for _, separator := range []byte(separators) {
		rows := sample(text, separator)
		if len(rows) == 0 && strings.Count(start, string(separator)) >= sampleRows && bestScore == 0 {
			best = separator // too wide to sample: reading it will name the limit
		}
		split, score := usualWidth(rows)
		inProse := separator != '\t' &&
			strings.Count(start, string(separator)) == strings.Count(start, string(separator)+" ")
		at, known := v.findHeader(rows)
		// In sentences, some words between commas are bound to pass for headers.
		byChance := at > 0 && best == '\t' && bestScore >= leastEven || inProse && isAmidRows(rows, at)
		if known > 0 && rows[at].width > 1 && !byChance {
			score += float64(known)
		} else if split < leastSplit || inProse && score < leastEven {
			continue
		}
		if score > bestScore {
			best, bestScore = separator, score
		}
	}
	return best
}

// isAmidRows reports a row that is too far down to be the header: several above it are as wide.
func isAmidRows(rows []row, at int) bool {
	return countFunc(rows[:at], func(r row) bool { return r.width >= rows[at].width }) > 1
}

// usualWidth returns the share of rows with several cells, and the share that
// have the commonest such number.
func usualWidth(rows []row) (split, usual float64) {
	counts := map[int]int{}
	var several, most int
	for _, r := range rows {
		if r.width > 1 {
			several++
			counts[r.width]++
			most = max(most, counts[r.width])
		}
	}
	total := float64(max(len(rows), 1))
	return float64(several) / total, float64(most) / total
}
