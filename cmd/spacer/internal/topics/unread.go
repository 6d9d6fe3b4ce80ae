package topics

import (
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
)

// noticeUnread tells of the columns of a schedule that gave nothing.
func (r *entryReader) noticeUnread(roles []table.Role, grid bool) {
	t := r.table
	for _, c := range t.Unknown() {
		if countsLessons(c) {
			t.Use(c)
		}
	}
	unknown, advice := t.Unknown(), ""
	if !grid && slices.ContainsFunc(t.GridColumns(), func(c *table.Column) bool {
		return slices.Contains(unknown, c)
	}) {
		advice = "; to read every cell as a study, add --grid"
	}
	t.NoticeUnknown(roles, advice)
}

// countsLessons reports a column such as "Lesson: 1, 2, 3", which holds nothing to read.
func countsLessons(c *table.Column) bool {
	p := c.Profile()
	return slices.Contains(slotHeaders, c.Key()) && c.Unit == 0 && p.Mostly(p.Numbers+p.Numbered)
}
