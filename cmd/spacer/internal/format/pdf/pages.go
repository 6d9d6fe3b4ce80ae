package pdf

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
)

// Pages is a choice of pages. The zero value is all of them.
type Pages struct{ ranges []pageRange }

type pageRange struct{ first, last int }

// toEnd is the last page of a range such as "4-".
const toEnd = math.MaxInt

// ParsePages reads a choice such as "4", "4-7", "2,4-7" or "4-". An empty text is all pages.
func ParsePages(text string) (Pages, error) {
	var pages Pages
	if strings.TrimSpace(text) == "" {
		return pages, nil
	}
	for part := range strings.SplitSeq(strings.ReplaceAll(text, "–", "-"), ",") {
		part = strings.TrimSpace(part)
		from, to, isRange := strings.Cut(part, "-")
		r := pageRange{pageNumber(from), pageNumber(to)}
		if !isRange {
			r.last = r.first
		} else if to == "" {
			r.last = toEnd
		}
		switch {
		case r.first < 1 || r.last < 1:
			return Pages{}, fmt.Errorf("%q is not a page or a range of pages; write 4, 4-7, 2,4-7 or 4-", part)
		case r.last < r.first:
			return Pages{}, fmt.Errorf("%q runs backwards; write %d-%d", part, r.last, r.first)
		}
		pages.ranges = append(pages.ranges, r)
	}
	return pages, nil
}

// pageNumber returns 0 for anything but a number.
func pageNumber(text string) int {
	number, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil {
		return 0
	}
	return number
}

func (p Pages) has(number int) bool {
	return p.ranges == nil ||
		slices.ContainsFunc(p.ranges, func(r pageRange) bool { return r.first <= number && number <= r.last })
}

// toRead lists the chosen pages of a file. To a lone page it adds its neighbours, which show what is a running header.
func (p Pages) toRead(count int) ([]int, error) {
	for _, r := range p.ranges {
		highest := r.last
		if highest == toEnd {
			highest = r.first
		}
		if highest > count {
			return nil, fmt.Errorf("there is no page %d; the PDF has %s", highest, english.Count(count, "page"))
		}
	}
	var numbers []int
	for number := 1; number <= count; number++ {
		if p.has(number) {
			numbers = append(numbers, number)
		}
		if len(numbers) > maxPages {
			return nil, exceeded(maxPages, "pages")
		}
	}
	if len(numbers) == 1 {
		numbers = slices.Compact([]int{max(numbers[0]-1, 1), numbers[0], min(numbers[0]+1, count)})
	}
	return numbers, nil
}
