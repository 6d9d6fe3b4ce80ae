package topics

import (
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
)

// noticeUnread tells of the columns of a schedule that gave nothing.
func (r *entryReader) noticeUnread(grid bool) {
	t := r.Table
	for _, c := range t.Unknown() {
		if countsLessons(c) {
			t.Use(c)
		}
	}
	var more []message.Remedy
	unknown := t.Unknown()
	if !grid && slices.ContainsFunc(t.GridColumns(), func(c *table.Column) bool {
		return slices.Contains(unknown, c)
	}) {
		more = message.Message{}.Set("read every cell as a study", "grid", "true").Remedies
	}
	t.NoticeUnknown(more...)
}

// countsLessons reports a column such as "Lesson: 1, 2, 3", which holds nothing to read.
func countsLessons(c *table.Column) bool {
	p := c.Profile()
	return slices.Contains(slotHeaders, c.Key()) && c.Unit == 0 && p.Mostly(p.Numbers+p.Numbered)
}
