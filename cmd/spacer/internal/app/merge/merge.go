// Package merge takes imported topics into a course. Start at [Lists].
package merge

import (
	"fmt"
	"reflect"
	"slices"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app/lookup"
	"github.com/spacer/spacer/cmd/spacer/internal/app/setting"
	"github.com/spacer/spacer/cmd/spacer/internal/field"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
	"github.com/spacer/spacer/scheduler"
)

// A Tally counts what one list did to a course.
type Tally struct{ Units, Subjects, New, Updated int }

type identity struct{ subject, name string }

func identityOf(subject, name string) identity {
	return identity{parse.NameKey(subject), parse.NameKey(name)}
}

// Identifier returns a function that gives the place in c.Units of the unit with
// a subject and name, removed or not, and adds one if there is none.
func Identifier(c *scheduler.Course) func(subject, name string) (place int, added bool) {
	places, spellings, last := make(map[identity]int, len(c.Units)), map[string]string{}, scheduler.UnitID(0)
	for i, u := range c.Units {
		id := identityOf(u.Subject, u.Name)
		if before, taken := places[id]; !taken || c.Units[before].Removed {
			places[id] = i
		}
		spellings[id.subject], last = u.Subject, max(last, u.ID)
	}
	return func(subject, name string) (int, bool) {
		id := identityOf(subject, name)
		if i, known := places[id]; known {
			return i, false
		}
		if _, known := spellings[id.subject]; !known {
			spellings[id.subject] = subject
		}
		last++
		places[id] = len(c.Units)
		c.Units = append(c.Units, scheduler.Unit{ID: last, Subject: spellings[id.subject], Name: name})
		return len(c.Units) - 1, true
	}
}

// Lists adds and updates the units of the lists, and removes none. After an error the course is unfit for use.
func Lists(c *scheduler.Course, lists []reading.List, today scheduler.Date) ([]Tally, error) {
	before := slices.Clone(c.Units)
	followNotes(c, lists)
	identify := Identifier(c)
	places, editor := make([][]int, len(lists)), setting.Editor{Course: c}
	var rated [6][]scheduler.UnitID // by confidence
	var faults message.Faults
	for l, list := range lists {
		applyUpdates(c, list)
		for _, t := range list.Topics {
			i, _ := identify(t.Subject, t.Name)
			places[l] = append(places[l], i)
			update(&c.Units[i], t, list)
			if rerate(&c.Units[i], t, list.Given) {
				rated[c.Units[i].Confidence] = append(rated[c.Units[i].Confidence], c.Units[i].ID)
			}
			err := editor.CheckUnit(c.Units[i])
			if err != nil {
				faults.Add(fmt.Errorf("%s: %w", t.Place, err))
			}
		}
	}
	countCardsOnce(c, lists)
	if link(c, lists, places, &faults); faults.Err() != nil {
		return nil, faults.Err()
	}
	for confidence, ids := range rated {
		c.Rate(ids, confidence, today)
	}
	tallies := make([]Tally, len(lists))
	for l := range lists {
		subjects := map[string]bool{}
		for _, i := range places[l] {
			if i >= len(before) || before[i].Removed {
				tallies[l].New++
			} else if !reflect.DeepEqual(before[i], c.Units[i]) {
				tallies[l].Updated++
			}
			subjects[c.Units[i].Subject] = true
		}
		delete(subjects, "")
		tallies[l].Units, tallies[l].Subjects = len(places[l]), len(subjects)
	}
	arrange(c, len(before), places)
	return tallies, c.Validate()
}

// update lets an empty cell clear a value, and a missing column leave it.
func update(u *scheduler.Unit, t reading.Topic, list reading.List) {
	u.Name, u.Card, u.Unordered, u.Removed = t.Name, t.Card, t.Unordered, false
	if t.Cards > 0 || t.Note != 0 || !t.Card {
		u.Cards = t.Cards
	}
	if t.Note != 0 && u.CardID == 0 {
		u.Note, u.Skipped, u.Suspended = t.Note, t.Skipped || u.Skipped && !u.Suspended, t.Skipped
	}
	t.Learn, t.Review = t.Learn.Round(time.Second), t.Review.Round(time.Second)
	for _, f := range field.All() {
		special := f.Name == field.After || f.Name == field.Confidence || f.Name == field.LastStudied
		if !special && (list.Given[f.Name] || f.Write(&t.Unit) != "") {
			f.Copy(u, &t.Unit)
		}
	}
	resume(u, t, list)
}

// rerate takes a confidence only where its cell has changed, so that it undoes no rating. It reports any news.
func rerate(u *scheduler.Unit, t reading.Topic, given field.Set) (news bool) {
	if given[field.Confidence] && t.Confidence != u.ListedConfidence {
		u.Confidence, u.ListedConfidence, news = t.Confidence, t.Confidence, true
	}
	if given[field.LastStudied] && t.LastStudied != u.LastStudied {
		u.LastStudied, news = t.LastStudied, true
	}
	return news
}

// resume takes over another program's record of a unit. A unit that was reset there loses the one that it had.
func resume(u *scheduler.Unit, t reading.Topic, list reading.List) {
	if list.Progress || t.Resume.Last != 0 {
		u.Resume, u.Memory, u.Decay = t.Resume, t.Memory, t.Decay
	}
}

// applyUpdates passes over the updates for which the course has no unit.
func applyUpdates(c *scheduler.Course, list reading.List) {
	if len(list.Updates) == 0 {
		return
	}
	units := make(map[identity]*scheduler.Unit, len(c.Units))
	for i, u := range c.Units {
		if !u.Removed {
			units[identityOf(u.Subject, u.Name)] = &c.Units[i]
		}
	}
	for _, t := range list.Updates {
		if u, ok := units[identityOf(t.Subject, t.Name)]; ok {
			resume(u, t, list)
		}
	}
}

func link(c *scheduler.Course, lists []reading.List, places [][]int, faults *message.Faults) {
	var index *lookup.Index
	for l, list := range lists {
		if list.Given[field.After] && index == nil {
			index = lookup.Of(c)
		}
		for k := 0; list.Given[field.After] && k < len(list.Topics) && !faults.Full(); k++ {
			u := &c.Units[places[l][k]]
			var err error
			u.After, u.AfterSubjects, err = index.Several(list.Topics[k].After, u.Subject)
			if err != nil {
				faults.Add(fmt.Errorf("%s: after: %w", list.Topics[k].Place, err))
			}
		}
	}
}

// arrange puts each list's units in its order. Its old units share out the
// places that they had, and a new one follows its neighbour in the list.
func arrange(c *scheduler.Course, old int, lists [][]int) {
	slots, placed := make([][]int, old+1), make([]bool, len(c.Units))
	for i := range old {
		slots[i] = []int{i}
	}
	for _, list := range lists {
		list = slices.DeleteFunc(slices.Clone(list), func(i int) bool {
			was := placed[i]
			placed[i] = true
			return was
		})
		own := slices.Sorted(slices.Values(slices.DeleteFunc(slices.Clone(list), func(i int) bool { return i >= old })))
		for _, slot := range own {
			slots[slot] = nil
		}
		own = append(own, old)
		seen := 0
		for _, i := range list {
			if i < old {
				seen++
			}
			slot := own[max(seen-1, 0)]
			slots[slot] = append(slots[slot], i)
		}
	}
	units := make([]scheduler.Unit, 0, len(c.Units))
	for _, i := range slices.Concat(slots...) {
		units = append(units, c.Units[i])
	}
	c.Units = units
}
