package view

import (
	"fmt"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/scheduler"
)

// Backups lists the automatic backups.
func (v *View) Backups(all []app.Backup) error {
	type backupJSON struct {
		File    string         `json:"file"`
		Date    scheduler.Date `json:"date"`
		Studies int            `json:"studies"`
		Damaged bool           `json:"damaged,omitzero"`
	}
	for _, b := range all {
		holds := english.Count(b.Studies, "logged study")
		if b.Damaged {
			holds = "damaged"
		}
		// A file's name is never wrapped or cut, so that it can be pasted.
		if !v.JSON {
			fmt.Fprintf(v.out, "%s  %-20s  %s\n", b.Date, holds, terminal.Safe(english.Command([]string{b.Path})))
		}
	}
	if len(all) == 0 {
		v.say("There is no automatic backup yet. One is kept before the first change of each day.")
	} else {
		v.say("To go back to one, run spacer restore FILE.")
	}
	return v.printJSON(app.Each(all, func(b app.Backup) backupJSON {
		return backupJSON{b.Path, b.Date, b.Studies, b.Damaged}
	}))
}
