package view

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/calendar/ical"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/rotation"
)

type shareJSON struct {
	Title        string         `json:"title"`
	Turns        int            `json:"turns"`
	Fair         float64        `json:"fair_turns"`
	Weekends     int            `json:"weekends"`
	FairWeekends float64        `json:"fair_weekends"`
	Roles        map[string]int `json:"roles,omitzero"`
}

func sharesOf(r app.Rotation) (shares []shareJSON) {
	tenths := func(x float64) float64 { return math.Round(10*x) / 10 }
	for i, s := range r.Shares {
		share := shareJSON{r.Library.Rows[i].Title, s.Turns, tenths(s.Fair), s.Weekends, tenths(s.FairWeekends), nil}
		for k, role := range r.Problem.Roles {
			if k == 0 {
				share.Roles = map[string]int{}
			}
			share.Roles[role] = s.Roles[k]
		}
		shares = append(shares, share)
	}
	return shares
}

// shareRows returns a header and each person's share, or nil where items come as they fall due and have none.
func shareRows(r app.Rotation) [][]string {
	if r.Shares == nil || r.Problem.AllowEmpty {
		return nil
	}
	header := []string{"Name", "Turns", "Fair"}
	weekends := slices.ContainsFunc(r.Shares, func(s rotation.Share) bool {
		return s.Weekends > 0 && s.Weekends < s.Turns
	})
	if weekends {
		header = append(header, "Weekends", "Fair")
	}
	rows := [][]string{append(header, r.Problem.Roles...)}
	for i, s := range r.Shares {
		row := []string{r.Library.Rows[i].Title, strconv.Itoa(s.Turns), fmt.Sprintf("%.1f", s.Fair)}
		if weekends {
			row = append(row, strconv.Itoa(s.Weekends), fmt.Sprintf("%.1f", s.FairWeekends))
		}
		rows = append(rows, append(row, app.Each(s.Roles, strconv.Itoa)...))
	}
	return rows
}

// rightOf returns all columns but the first.
func rightOf(header []string) (columns []int) {
	for k := 1; k < len(header); k++ {
		columns = append(columns, k)
	}
	return columns
}

// rotaRows returns a header, and a row for each day that has a turn, with a column for each slot.
func rotaRows(r app.Rotation) [][]string {
	p := r.Problem
	header := append([]string{"Date"}, p.Roles...)
	for len(header) <= p.PerDay {
		header = append(header, "Name")
	}
	rows := [][]string{header}
	for first := 0; first < len(r.Playlist); first += p.PerDay {
		day := scheduler.DateOf(p.Day(first / p.PerDay))
		row := []string{english.Day(day)}
		if p.Shift > 1 {
			row[0] += " to " + english.Day(day.Add(p.Shift-1))
		}
		for _, i := range r.Playlist[first : first+p.PerDay] {
			if row = append(row, ""); i != rotation.Empty {
				row[len(row)-1] = r.Library.Rows[i].Title
			}
		}
		if cmp.Or(row[1:]...) != "" {
			rows = append(rows, row)
		}
	}
	return rows
}

// rotaTitle takes the name of the page's file, or else the library's.
func rotaTitle(r app.Rotation, o Output) string {
	if o.ToFile() {
		return titleOf(o.Path)
	}
	return titleOf(r.Source)
}

// titleOf makes "On call" of "on-call.csv".
func titleOf(path string) string {
	name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	first, size := utf8.DecodeRuneInString(name)
	if size == 0 {
		return ""
	}
	return string(unicode.ToTitle(first)) + strings.NewReplacer("-", " ", "_", " ").Replace(name[size:])
}

func swapLines(swaps []app.Swap) (lines []string) {
	switch {
	case swaps == nil:
		return nil
	case len(swaps) == 0:
		return []string{"No turn has changed."}
	}
	lines = []string{"Changed " + english.Count(len(swaps), "turn") + ":"}
	for _, s := range swaps {
		lines = append(lines, fmt.Sprintf("  %s: %s, in place of %s", strings.TrimSpace(english.Day(s.Date)+" "+s.Role),
			cmp.Or(s.Now, "nobody"), cmp.Or(s.Was, "nobody")))
	}
	return lines
}

// rotaCalendar gives each slot of a date the same UID whoever takes it,
// so that a new rota from the same file replaces the old.
func (v *View) rotaCalendar(r app.Rotation, turns []trackJSON) ical.Calendar {
	c := ical.Calendar{Name: "Rota", Stamp: time.Now(), Sequence: int(time.Now().Unix() / 60)}
	rota, slots := sha256.Sum256([]byte(r.Source)), map[scheduler.Date]int{}
	for _, t := range turns {
		slots[t.Date]++
		uid := fmt.Sprintf("rota-%s-%d-%x@spacer", t.Date, slots[t.Date], rota[:8])
		c.Events = append(c.Events, ical.Event{
			UID: uid, Date: t.Date, Days: r.Problem.Shift, Description: t.Category,
			Summary: strings.TrimPrefix(t.Role+": "+t.Title, ": "),
		})
	}
	return c
}
