package pdf

import "slices"

// joinStretched closes the gaps within the justified lines of narrow cells, which are as wide as those between cells.
// The first row of a table shows where its columns start, until some text runs across one.
func joinStretched(pages []*page) {
	const leastColumns, widestSpace = 3, 4
	var columns []cell
	columnAt := func(x float64) int {
		return slices.IndexFunc(columns, func(c cell) bool { return c.left-columnGap*c.spans[0].size/2 > x })
	}
	for _, p := range pages {
		var joined []*span
		rows := findRows(p.spans)
		for i, s := range p.spans {
			if columnAt(s.left) != columnAt(s.right) {
				columns = nil
			}
			if n := len(joined); columns != nil && n > 0 && s.beside(joined[n-1]) && !s.bullet &&
				s.left-joined[n-1].right < widestSpace*s.size && columnAt(joined[n-1].left) == columnAt(s.left) &&
				wrapsUnder(joined[n-1], p.spans[i:]) {
				line := joined[n-1]
				line.text, line.right, line.words = line.text+" "+s.text, s.right, line.words+s.words
			} else {
				joined = append(joined, s)
			}
			if len(rows) > 0 && rows[0].end == i+1 {
				if columns == nil && len(rows[0].cells) >= leastColumns {
					columns = rows[0].cells
				}
				rows = rows[1:]
			}
		}
		p.spans = joined
	}
}

// wrapsUnder reports whether the rest of a line is followed by one that stands under its start.
// A cell would have been finished before the next was begun.
func wrapsUnder(start *span, rest []*span) bool {
	const mostPieces = 8
	rest = rest[:min(len(rest), mostPieces)]
	next := slices.IndexFunc(rest, func(s *span) bool { return !s.beside(start) })
	return next > 0 && rest[next].under(start)
}
