package command

import (
	"cmp"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/view"
)

func (s *shell) rotate() command {
	var r app.RotationRequest
	var out view.Output
	var check string
	return command{
		name: "rotate", args: "LIBRARY", least: 1, most: 1,
		summary: "fill a playlist or a rota so that everything returns within its gap",
		details: "LIBRARY is a table with titles, a plain list of names, or a playlist in M3U, PLS or XSPF.",
		examples: []string{
			"spacer rotate library.csv --length 8h --gap hot=20-45 --gap 40- --artist-gap 6 --out today.m3u8",
			"spacer rotate chores.csv --length 28 --gap weekly=5-7",
			"spacer rotate team.csv --from 2027-03-01 --length 8w --gap 3- --out rota.ics",
			"spacer rotate library.csv --rules station.toml --from 2027-03-01T00:00",
		},
		flags: slices.Concat([]cli.Flag{
			ruleFlag(&r.Rules, "length", "the `LENGTH` in slots or time: 360 or 8h"),
			ruleFlag(&r.Rules, "gap", "a `GAP` in slots or time: hot=30-90, hot=2h-5h, or 40- as a minimum for all others; "+
				"repeats"),
			ruleFlag(&r.Rules, "artist-gap", "the least `GAP` between tracks by one artist: 10 or 70m"),
			ruleFlag(&r.Rules, "clock", "`CATEGORIES` that repeat in order: hot,gold,new"),
			ruleFlag(&r.Rules, "title-gap", "the least `GAP` between versions of one title: 40 or 3h"),
			ruleFlag(&r.Rules, "from", "the first `DATE` of a rota, or with a time the start of a broadcast: 2027-03-01T06:00"),
			ruleFlag(&r.Rules, "per-day", "the `NUMBER` of a rota's slots in a day (default: 1)"),
			ruleFlag(&r.Rules, "roles", "the `NAMES` of a rota's roles, with a slot for each every day: Primary,Backup"),
			ruleFlag(&r.Rules, "shift", "the `LENGTH` of a rota's turn: 1w (default: 1d)"),
			ruleFlag(&r.Rules, "pin", "fix a `TURN`: DATE=NAME, or DATE/ROLE=NAME; repeats"),
			textFlag(&r.Keep, "keep", "a `ROTA` to repair with few changes; days before today stay"),
			ruleFlag(&r.Rules, "zone", "the `ZONE` whose clock changes the times follow: Europe/London"),
			ruleFlag(&r.Rules, "off", "a rota's `DAYS` off: sun, sat,sun, DATE, FROM..TO or FILE.ics; repeats"),
			ruleFlag(&r.Rules, "allow-empty", "let a slot stay free"),
			ruleFlag(&r.Rules, "end-within", "end at most this `LENGTH` before --length, and never after: 10s"),
			textFlag(&r.RulesFile, "rules", "a TOML `FILE` with the keys of these flags, and dayparts, categories and clocks"),
			listFlag(&r.After, "after", "a `PLAYLIST` that has been played, to carry the gaps on from; repeats, oldest first"),
			textFlag(&check, "check", "audit a `PLAYLIST` instead of making one"),
			textFlag(&out.Path, "out", "the `FILE` to write: .m3u8, .csv, .json, .ics or .html"),
			textFlag(&out.Format, "format", "the `FORMAT`: table, json, csv, m3u8, ics or html"),
		}, s.tableFlags(&r.Library), s.searchFlags()),
		run: func(args []string) error {
			r.Library.Paths, out.Inputs = args, []string{args[0], r.RulesFile}
			out, err := s.output(out, "table", "m3u8", "csv", "json", "ics", "html", "table")
			switch {
			case err != nil:
				return err
			case check != "" && (out.Path != "" || r.Keep != ""):
				return app.Usagef("--check makes no playlist, so it takes no --out or --keep")
			case check != "":
				return s.judged(s.app.CheckPlaylist(r, check))
			}
			rotation, err := s.app.Rotate(s.ctx, r)
			if err != nil {
				return err
			}
			return cmp.Or(s.view.Rotation(rotation, out), exitFor(rotation.Status))
		},
	}
}
