package view

import (
	"fmt"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/app/fixes"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/spacing"
)

type fixJSON struct {
	Description string   `json:"description"`
	Flags       []string `json:"flags"`
}

func fixesJSON(found []fixes.Fix) []fixJSON {
	return app.Each(found, func(f fixes.Fix) fixJSON { return fixJSON{f.Description, terminal.Args(f.Options)} })
}

// printRefusal says that a search found nothing, whether that is proved, and what would help.
func (v *View) printRefusal(status spacing.Status, reason string, found []fixJSON) {
	if status == spacing.Infeasible {
		v.heading("It can't be done, and that is proved.")
		v.say("%s", reason)
	} else {
		v.heading("No answer: the search ran out of time.")
		v.say("%s A longer --time-limit may settle it.", reason)
	}
	if len(found) > 0 {
		v.say("")
		v.say("Each of these has been solved and checked. Add its flags to the same command:")
	}
	for _, fix := range found {
		// The flags are never wrapped, so that they can be pasted.
		v.say("  %s", fix.Description)
		if !v.JSON {
			fmt.Fprintln(v.out, "   ", terminal.Safe(english.Command(fix.Flags)))
		}
	}
}

// MoveRefused shows why a study cannot move, and returns how sure that is.
func (v *View) MoveRefused(r app.MoveRefused) (spacing.Status, error) {
	v.noticef("%v", r)
	if len(r.Dates) > 0 {
		v.noticef("These dates would work: %s.", strings.Join(app.Each(r.Dates, scheduler.Date.String), ", "))
	}
	status := spacing.Unknown
	if r.Proved {
		status = spacing.Infeasible
	}
	return status, v.printJSON(struct {
		Status spacing.Status   `json:"status"`
		Reason string           `json:"reason"`
		Dates  []scheduler.Date `json:"dates"`
	}{status, r.Error(), append([]scheduler.Date{}, r.Dates...)})
}

// OutOfTime shows that a search has no answer to give.
func (v *View) OutOfTime(err app.OutOfTime) error {
	v.noticef("%v; give it a longer --time-limit", err)
	return v.printJSON(struct {
		Status spacing.Status `json:"status"`
	}{spacing.Unknown})
}

// Verdict shows the end of a check.
func (v *View) Verdict(verdict app.Verdict) error {
	type faultJSON struct {
		Kind    spacing.Fault `json:"fault"`
		Message string        `json:"message"`
	}
	for _, f := range verdict.Faults {
		v.say("%s", f.Message)
	}
	if len(verdict.Faults) == 0 {
		v.say("%s", verdict.Fine)
	} else {
		v.heading("Found %s.", english.Count(len(verdict.Faults), "fault"))
	}
	return v.printJSON(struct {
		OK     bool        `json:"ok"`
		Faults []faultJSON `json:"faults"`
	}{len(verdict.Faults) == 0, app.Each(verdict.Faults, func(f app.Fault) faultJSON { return faultJSON(f) })})
}
