package topics

import (
	"cmp"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// A topicRow is a topic before it is compared with the others.
type topicRow struct {
	reading.Topic
	row    int
	review bool // a later study in a plan, and no topic of its own
}

// settleRepeats makes topics of rows that may share subject and name. Reviews
// merge into their topic, exact copies are dropped, and the rest are renamed.
func settleRepeats(t *table.Table, rows []topicRow) []reading.Topic {
	sets := make(map[reading.Identity][]*topicRow, len(rows))
	for i := range rows {
		id := reading.Identify(rows[i].Subject, rows[i].Name)
		sets[id] = append(sets[id], &rows[i])
	}
	var reviews, copies, renamed []int
	for _, set := range sets {
		if len(set) == 1 {
			continue
		}
		set = dropCopies(t, mergeReviews(set, &reviews), &copies)
		if len(set) > 1 {
			addGroups(cmp.Or(t.Role(roleGroup), t.Role(roleExams)), set)
			for _, r := range set[1:] {
				renamed = append(renamed, r.row)
			}
		}
	}
	slices.Sort(reviews)
	slices.Sort(copies)
	slices.Sort(renamed)
	t.Leave(reviews, "a review, so merged into its unit")
	t.Leave(copies, "left out, as a copy of an earlier row")
	t.NoticeRows(renamed, "the name is used already, so a suffix in brackets tells them apart")

	topics := make([]reading.Topic, 0, len(rows))
	for _, r := range rows {
		_, merged := slices.BinarySearch(reviews, r.row)
		_, copied := slices.BinarySearch(copies, r.row)
		if !merged && !copied {
			topics = append(topics, r.Topic)
		}
	}
	if len(renamed) > 0 {
		reading.Distinct(topics)
	}
	return topics
}

// mergeReviews gives a topic the cost of its first review. In a plan that has
// reviews, further rows of learning are more sittings of the same topic.
func mergeReviews(set []*topicRow, merged *[]int) []*topicRow {
	if !slices.ContainsFunc(set, func(r *topicRow) bool { return r.review }) {
		return set
	}
	first := set[max(0, slices.IndexFunc(set, func(r *topicRow) bool { return !r.review }))]
	for _, r := range set {
		if r != first {
			first.Review = cmp.Or(first.Review, r.Review)
			*merged = append(*merged, r.row)
		}
	}
	return []*topicRow{first}
}

func dropCopies(t *table.Table, set []*topicRow, copies *[]int) []*topicRow {
	seen := map[[2]string]bool{}
	return slices.DeleteFunc(set, func(r *topicRow) bool {
		// A merged group is not among the row's own cells.
		key := [2]string{t.Fingerprint(r.row), t.Role(roleGroup).Text(r.row)}
		if seen[key] {
			*copies = append(*copies, r.row)
			return true
		}
		seen[key] = true
		return false
	})
}

// addGroups puts each row's group after its name, if the groups differ. Unlike
// a number, that stays the same when the table is sorted.
func addGroups(groups *table.Column, set []*topicRow) {
	if !slices.ContainsFunc(set, func(r *topicRow) bool { return groups.Text(r.row) != groups.Text(set[0].row) }) {
		return
	}
	for _, r := range set {
		group := groups.Text(r.row)
		name := fmt.Sprintf("%s (%s)", r.Name, group)
		if group != "" && utf8.RuneCountInString(name) <= limit.NameRunes {
			r.Name = name
		}
	}
}
