package scheduler

import (
	"slices"

	"github.com/spacer/spacer/scheduler/internal/compile"
)

// siblings returns the rows that must keep apart, note by note.
func (d *draft) siblings() (groups []*compile.Siblings) {
	byNote := map[int64]*compile.Siblings{}
	for i, r := range d.rows {
		if !r.Apart {
			continue
		}
		if byNote[r.Note] == nil {
			byNote[r.Note] = new(compile.Siblings)
			groups = append(groups, byNote[r.Note])
		}
		group := byNote[r.Note]
		group.Units = append(group.Units, i)
		if day := d.dayOf(r.Pin); day > 0 {
			group.Taken, group.Pinned = append(group.Taken, day), append(group.Pinned, i)
		}
	}
	for k := 0; len(groups) > 0 && k < len(d.Log); k++ {
		if day := d.dayOf(d.Log[k].Date); day > 0 {
			if u := d.Unit(d.Log[k].Unit); u != nil && u.Apart && byNote[u.Note] != nil {
				byNote[u.Note].Taken = append(byNote[u.Note].Taken, day)
			}
		}
	}
	return slices.DeleteFunc(groups, func(g *compile.Siblings) bool { return len(g.Units)+len(g.Taken) < 2 })
}

// crowdedOut returns the rows whose siblings leave their next review no day in its window.
// Giving each the first day that is left, in the order in which they close, finds the fewest.
func (d *draft) crowdedOut(p compile.Problem) map[int]bool {
	out := map[int]bool{}
	for _, group := range p.Siblings {
		taken := slices.Clone(group.Taken)
		byClose := func(i, j int) int { return p.Units[i].Latest - p.Units[j].Latest }
		for _, i := range slices.SortedStableFunc(slices.Values(group.Units), byClose) {
			u := p.Units[i]
			if !u.Resumed || u.Latest >= u.Deadline || d.rows[i].Pin != 0 {
				continue
			}
			day := u.Earliest
			for day <= u.Latest && (p.Capacity[day-1] < u.Review || slices.Contains(taken, day)) {
				day++
			}
			out[i], taken = day > u.Latest, append(taken, day)
		}
	}
	return out
}

// Together returns the planned studies that share their day with a sibling's, though their units are [Unit.Apart].
func (c *Course) Together() (studies []Study) {
	type noteDay struct {
		note int64
		date Date
	}
	notes, taken := map[UnitID]int64{}, map[noteDay]bool{}
	for _, u := range c.Units {
		if u.Apart {
			notes[u.ID] = u.Note
		}
	}
	if len(notes) == 0 {
		return nil
	}
	for _, s := range slices.Concat(c.Log, c.Timetable.Studies) {
		if note, apart := notes[s.Unit]; apart {
			if taken[noteDay{note, s.Date}] && s.Status != Done {
				studies = append(studies, s)
			}
			taken[noteDay{note, s.Date}] = true
		}
	}
	return studies
}
