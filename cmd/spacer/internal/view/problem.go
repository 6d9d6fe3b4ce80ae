package view

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/format/problemfile"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/scheduler/timetable"
	"github.com/spacer/spacer/spacing"
)

// Solution shows the result of a problem.
func (v *View) Solution(p problemfile.Problem, r problemfile.Result) error {
	line := string(r.Status)
	switch {
	case r.Status == spacing.Unknown:
		line += ": the search ended with no solution and no proof; give it a longer --time-limit"
	case r.Status == spacing.Infeasible:
		line += ": it is proved that there is no solution"
	case r.Peak != nil:
		line += fmt.Sprintf(": peak %d", *r.Peak)
		if r.Bound != nil {
			line += fmt.Sprintf(", bound %d", *r.Bound)
		}
	}
	v.say("%s", line)
	if r.Sequence != nil {
		v.say("%s", strings.Join(r.Sequence, " "))
	}
	if r.Days != nil && !v.JSON {
		v.table(terminal.Table{Rows: app.Each(p.Timetable.Units, func(u timetable.Unit) []string {
			return []string{u.Name, strings.Join(app.Each(r.Days[u.Name], strconv.Itoa), " ")}
		})})
	}
	return v.printJSON(r)
}

// Count shows a number of solutions.
func (v *View) Count(n *big.Int) error {
	v.say("%s", n)
	return v.printJSON(struct {
		Count string `json:"count"`
	}{n.String()})
}

// Filtering shows the domains that propagation left.
func (v *View) Filtering(f spacing.Filtering) error {
	status, strength := spacing.Status("consistent"), "each constraint is domain consistent"
	if f.Domains == nil {
		status, strength = spacing.Infeasible, "a domain became empty"
	} else if !f.Exact {
		strength = fmt.Sprintf("not exact, since an automaton passed the limit of %d states", spacing.MaxStates)
	}
	v.say("%s: %s", status, strength)
	places := terminal.Table{Right: []int{0}}
	for i, domain := range f.Domains {
		places.Rows = append(places.Rows, []string{strconv.Itoa(i + 1), strings.Join(domain, " ")})
	}
	v.table(places)
	return v.printJSON(struct {
		Status  spacing.Status `json:"status"`
		Domains [][]string     `json:"domains,omitzero"`
		Exact   bool           `json:"exact"`
	}{status, f.Domains, f.Exact})
}
