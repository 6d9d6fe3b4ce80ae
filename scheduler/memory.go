package scheduler

import (
	"slices"

	"github.com/spacer/spacer/scheduler/internal/fsrs"
	"github.com/spacer/spacer/scheduler/internal/likely"
	"github.com/spacer/spacer/scheduler/recall"
)

// fittedUnits is about how many units the student's memory is fitted to. More would slow every repair.
const fittedUnits = 100

// outlooks returns the memory of each row that the score starts from. Once a review has failed, that follows
// the student's own grades: one who forgets fast needs the last reviews nearer the exam.
// Another program's cards keep its model.
func (d *draft) outlooks() []fsrs.Outlook {
	if d.memories != nil {
		return d.memories
	}
	var own []int
	failed := false
	for i := range d.rows {
		r := &d.rows[i]
		d.memories = append(d.memories, r.outlook())
		if r.Resume.Last == 0 && r.CardID == 0 && !r.Task {
			own = append(own, i)
			failed = failed || slices.ContainsFunc(r.done, func(s Study) bool { return s.Grade == recall.Again })
		}
	}
	if !failed {
		return d.memories
	}
	logs, sample := make([]likely.Unit, len(own)), []likely.Unit(nil)
	for k, i := range own {
		logs[k] = d.likelyUnit(&d.rows[i].history, d.today)
		if len(logs[k].Log) > 0 {
			sample = append(sample, logs[k])
		}
	}
	for k := range min(len(sample), fittedUnits) {
		sample[k] = sample[max(k, k*len(sample)/fittedUnits)]
	}
	mind := likely.Fit(sample[:min(len(sample), fittedUnits)])
	outlook := mind.Outlooks()
	for k, i := range own {
		memory, last, _ := logs[k].Replay(mind)
		d.memories[i] = outlook(memory, int(d.today)+last)
	}
	return d.memories
}
