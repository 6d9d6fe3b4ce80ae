package topics

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// tableTopics reads every table of a file: those side by side, and sheets that
// are alike. Their titles are the subjects, where no column gives them.
func tableTopics(f File, roles []table.Role, o table.Options) (reading.List, error) {
	t, err := f.Table(roles, o)
	if err != nil {
		return reading.List{}, err
	}
	sheets, err := subjectSheets(f, t, roles, o)
	if err != nil {
		return reading.List{}, err
	}
	if sheets != nil {
		return joinTables(sheets, "sheets")
	}
	return besideTopics(t)
}

// besideTopics reads a table that may be several, side by side.
func besideTopics(t *table.Table) (reading.List, error) {
	tables, err := t.Beside()
	if err != nil {
		return reading.List{}, err
	}
	if len(tables) == 1 {
		return oneTable(tables[0])
	}
	return joinTables(tables, "tables side by side")
}

func joinTables(tables []*table.Table, what string) (all reading.List, err error) {
	titled := !slices.ContainsFunc(tables, func(t *table.Table) bool { return t.Title == "" || !t.Open(roleSubject) })
	const likewise = " (likewise in other sheets)"
	saidAt := map[string]int{}
	for _, t := range tables {
		if titled {
			t.Refuse(roleSubject)
			t.Retract(table.TitleAbove)
		}
		list, err := oneTable(t)
		if err != nil {
			return reading.List{}, err
		}
		for i := range list.Topics {
			if titled {
				list.Topics[i].Subject = fmt.Sprintf("%.*s", limit.NameRunes, t.Title)
			}
		}
		all.Append(list)
		if len(all.Topics) > limit.Rows {
			return reading.List{}, tooManyNames(t)
		}
		for _, notice := range list.Notices {
			// A notice that several sheets share is given once, under the name of the first.
			text := strings.TrimPrefix(notice.Text, t.Name)
			at, said := saidAt[text]
			switch {
			case !said:
				saidAt[text] = len(all.Notices)
				all.Notices = append(all.Notices, notice)
			case all.Notices[at].Text != notice.Text && !strings.HasSuffix(all.Notices[at].Text, likewise):
				all.Notices[at].Text += likewise
			}
		}
		all.Source = cmp.Or(all.Source, list.Source)
	}
	reading.Distinct(all.Topics)
	all.Source += fmt.Sprintf(", in %d %s", len(tables), what)
	if titled {
		all.Source += ", which name the subjects"
	}
	return all, nil
}
