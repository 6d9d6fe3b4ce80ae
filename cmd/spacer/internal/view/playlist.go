package view

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/calendar/ical"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/export/printable"
	"github.com/spacer/spacer/cmd/spacer/internal/format/m3u"
	"github.com/spacer/spacer/cmd/spacer/internal/playlist"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/spacing"
)

type playlistJSON struct {
	Status   spacing.Status      `json:"status"`
	Playlist []trackJSON         `json:"playlist"`
	Turnover []playlist.Turnover `json:"turnover,omitzero"`
	Shares   []shareJSON         `json:"shares,omitzero"`
	Swaps    []app.Swap          `json:"changes,omitzero"`
	Reason   string              `json:"reason,omitzero"`
	Fixes    []fixJSON           `json:"fixes,omitzero"`
}

type trackJSON struct {
	Title    string `json:"title"`
	Artist   string `json:"artist"`
	Category string `json:"category"`
	Seconds  int    `json:"seconds"`
	Path     string `json:"path"`

	Date  scheduler.Date `json:"date,omitzero"`
	Start string         `json:"start,omitzero"`
	Role  string         `json:"role,omitzero"`

	Columns map[string]string `json:"columns"`
}

// Rotation writes a playlist to an output, or shows why there is none.
func (v *View) Rotation(r app.Rotation, o Output) error {
	if !r.Status.Found() {
		j := playlistJSON{Status: r.Status, Playlist: []trackJSON{}, Reason: r.Reason, Fixes: fixesJSON(r.Fixes)}
		v.printRefusal(r.Status, j.Reason, j.Fixes)
		return v.printJSON(j)
	}
	l, format, isRota := r.Library, o.Format, r.Problem.PerDay > 0
	if (format == "ics" || format == "html") && !isRota {
		return app.Usagef("only a rota goes into a calendar or onto a page; give its first date with --from")
	}
	var turns []int
	j := playlistJSON{Status: spacing.Solved, Turnover: l.Turnover(r.Playlist), Playlist: []trackJSON{}}
	j.Shares, j.Swaps = sharesOf(r), r.Swaps
	for _, turn := range r.Turns() {
		i, row := turn.Track, l.Rows[turn.Track]
		turns = append(turns, i)
		t := trackJSON{row.Title, row.Artist, row.Category, l.Tracks[i].Seconds, row.Path, 0, "", turn.Role, l.Columns(i)}
		if isRota {
			t.Date = scheduler.DateOf(turn.Start)
		} else if !turn.Start.IsZero() {
			t.Start = turn.Start.Format("2006-01-02T15:04:05")
		}
		j.Playlist = append(j.Playlist, t)
	}
	if format == "m3u8" && slices.ContainsFunc(j.Playlist, func(t trackJSON) bool { return t.Path == "" }) {
		v.noticef("Some tracks have no path, so a player will pass over them.")
	}
	err := v.write(o, func(w io.Writer) error {
		switch format {
		case "json":
			return writeJSON(w, j)
		case "csv":
			return o.writeCSV(w, withTimes(l.CSV(turns), j.Playlist))
		case "ics":
			return ical.Write(w, v.rotaCalendar(r, j.Playlist))
		case "html":
			return printable.WriteRota(w, printable.Rota{
				Title: rotaTitle(r, o), Turns: rotaRows(r), Shares: shareRows(r),
			})
		case "m3u8":
			entries := l.Entries(turns)
			if o.ToFile() {
				l.Relocate(entries, o.Path)
			}
			return m3u.Write(w, entries)
		}
		table := playlistTable(j.Playlist)
		if len(r.Problem.Roles) > 0 {
			rows := rotaRows(r)
			table = terminal.Table{Header: rows[0], Rows: rows[1:]}
		}
		table.Write(w, v.width)
		return nil
	})
	switch {
	case err != nil:
		return err
	case o.ToFile():
		v.say("Wrote %s to %s.", english.Count(len(turns), "slot"), o.Path)
	case format != "table":
		for _, line := range swapLines(r.Swaps) {
			v.noticef("%s", line)
		}
		return nil
	}
	v.say("")
	v.sayEach(swapLines(r.Swaps))
	if rows := shareRows(r); rows != nil {
		v.table(terminal.Table{Header: rows[0], Rows: rows[1:], Right: rightOf(rows[0])})
		return v.printJSON(j)
	}
	v.table(terminal.Table{
		Header: []string{"Category", "Tracks", "Plays", "Least gap", "Mean", "Greatest"}, Right: []int{1, 2, 3, 4, 5},
		Rows: app.Each(j.Turnover, func(t playlist.Turnover) []string {
			row := []string{cmp.Or(t.Category, "(none)"), strconv.Itoa(t.Tracks), strconv.Itoa(t.Plays)}
			if t.Least == 0 {
				return row
			}
			return append(row, strconv.Itoa(t.Least), fmt.Sprintf("%.1f", t.Mean), strconv.Itoa(t.Greatest))
		}),
	})
	return v.printJSON(j)
}

func playlistTable(turns []trackJSON) terminal.Table {
	t, second := terminal.Table{Right: []int{0, 1}}, 0
	timed := !slices.ContainsFunc(turns, func(t trackJSON) bool { return t.Seconds == 0 })
	for i, track := range turns {
		start := ""
		switch {
		case track.Date != 0:
			start = english.Day(track.Date)
		case track.Start != "":
			start = strings.Replace(track.Start, "T", " ", 1)
		case timed:
			start = fmt.Sprintf("%d:%02d:%02d", second/3600, second/60%60, second%60)
		}
		t.Rows, second = append(t.Rows, []string{
			strconv.Itoa(i + 1), start, track.Title, track.Artist, track.Category,
		}), second+track.Seconds
	}
	return t
}

// withTimes puts each play's date or start first in its row, if it has one.
func withTimes(rows [][]string, turns []trackJSON) [][]string {
	for k, t := range turns {
		if t.Date == 0 && t.Start == "" {
			return rows
		}
		if t.Role != "" {
			rows[k+1] = slices.Insert(rows[k+1], 0, t.Role)
		}
		rows[k+1] = slices.Insert(rows[k+1], 0, cmp.Or(t.Start, t.Date.String()))
	}
	switch {
	case len(turns) == 0:
	case turns[0].Role != "":
		rows[0] = slices.Insert(rows[0], 0, "date", "role")
	case turns[0].Date != 0:
		rows[0] = slices.Insert(rows[0], 0, "date")
	default:
		rows[0] = slices.Insert(rows[0], 0, "start")
	}
	return rows
}
