package view

import (
	"cmp"
	"strconv"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/scheduler"
)

// Subjects lists the subjects.
func (v *View) Subjects(subjects []app.Subject) error {
	type row struct {
		Subject string          `json:"subject"`
		Units   int             `json:"units"`
		State   string          `json:"state"`
		Exam    *scheduler.Date `json:"exam"`
	}
	rows := []row{}
	t := terminal.Table{Header: []string{"Subject", "Units", "State", "Exam"}, Right: []int{1}}
	for _, s := range subjects {
		r := row{Subject: s.Name, Units: s.Units, State: cmp.Or(string(s.State), "active")}
		exam := s.Exam.String()
		if s.Exam != 0 {
			r.Exam = &s.Exam
		}
		if s.Exam != 0 && s.Exam < v.Today {
			exam += ", over"
		}
		rows = append(rows, r)
		t.Rows = append(t.Rows, []string{cmp.Or(s.Name, "(none)"), strconv.Itoa(s.Units), r.State, cmp.Or(exam, "none")})
	}
	if len(rows) == 0 {
		v.say("There are no units yet.")
	} else {
		v.table(t)
	}
	return v.printJSON(rows)
}
