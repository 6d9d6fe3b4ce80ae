package store

import (
	"cmp"
	"database/sql"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/spacer/spacer/scheduler"
)

var unitTable = list("units",
	func(c *scheduler.Course) *[]scheduler.Unit { return &c.Units },
	func(u *scheduler.Unit) []column {
		return []column{
			{"unit", &u.ID}, {"subject", &u.Subject}, {"name", &u.Name}, {"gaps", &u.Gaps},
			{"learn_seconds", (*seconds)(&u.Learn)}, {"review_seconds", (*seconds)(&u.Review)},
			{"earliest", (*date)(&u.Earliest)}, {"deadline", (*date)(&u.Deadline)}, {"pin", (*date)(&u.Pin)},
			{"planned_on", (*date)(&u.PlannedOn)}, {"planned_end", (*date)(&u.PlannedEnd)},
			{"card", &u.Card}, {"unordered", &u.Unordered}, {"skipped", &u.Skipped}, {"removed", &u.Removed},
			{"resume_last", (*date)(&u.Resume.Last)}, {"resume_interval", &u.Resume.IntervalDays},
			{"resume_studies", &u.Resume.Studies},
			{"stability", &u.Memory.Stability}, {"difficulty", &u.Memory.Difficulty},
			{"confidence", &u.Confidence}, {"listed_confidence", &u.ListedConfidence},
			{"last_studied", (*date)(&u.LastStudied)}, {"rated_on", (*date)(&u.RatedOn)}, {"weight", &u.Weight},
			{"sessions", &u.Sessions}, {"sittings", &u.Sittings}, {"task", &u.Task},
			{"after_subjects", (*lines)(&u.AfterSubjects)}, {"exams", (*lines)(&u.Exams)}, {"card_id", &u.CardID},
			{"note", &u.Note}, {"apart", &u.Apart}, {"cards", &u.Cards}, {"decay", &u.Decay}, {"suspended", &u.Suspended},
		}
	})

type prerequisiteRow struct {
	unit, after scheduler.UnitID
	position    int
}

var prerequisiteTable = table[prerequisiteRow]{
	name: "prerequisites", order: "position",
	columns: func(r *prerequisiteRow) []column {
		return []column{{"unit", &r.unit}, {"after_unit", &r.after}, {"position", &r.position}}
	},
	rows: func(c *scheduler.Course) (rows []prerequisiteRow) {
		for _, u := range c.Units {
			for i, after := range u.After {
				rows = append(rows, prerequisiteRow{u.ID, after, i})
			}
		}
		return rows
	},
	fill: func(c *scheduler.Course, rows []prerequisiteRow) error {
		after := map[scheduler.UnitID][]scheduler.UnitID{}
		for _, r := range rows {
			after[r.unit] = append(after[r.unit], r.after)
		}
		for i, u := range c.Units {
			c.Units[i].After = after[u.ID]
			delete(after, u.ID)
		}
		if len(after) > 0 {
			return damaged(fmt.Errorf("%d units have prerequisites but do not exist", len(after)))
		}
		return nil
	},
}

// Linked returns those of some units that are another program's cards, in order.
func (s *Store) Linked(ids []scheduler.UnitID) (linked []scheduler.UnitID, err error) {
	err = s.read(func(tx *sql.Tx) error {
		among, _ := json.Marshal(ids) // numbers cannot fail
		var found []byte
		err := tx.QueryRow(`SELECT json_group_array(unit) FROM units
			WHERE removed_by IS NULL AND card_id != 0 AND unit IN (SELECT value FROM json_each(?))`, string(among)).Scan(&found)
		return cmp.Or(err, json.Unmarshal(found, &linked))
	})
	slices.Sort(linked)
	return linked, err
}
