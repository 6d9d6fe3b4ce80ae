package playlist

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/format/ods"
	"github.com/spacer/spacer/cmd/spacer/internal/format/outline"
	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/format/xlsx"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// The roles, as --column spells them.
const (
	roleTitle    = "title"
	roleArtist   = "artist"
	roleCategory = "category"
	roleLength   = "length"
	rolePath     = "path"
	roleDays     = "days"
	roleAway     = "away"
	roleDayparts = "dayparts"
)

// roles starts with those of [importer.Tracks], to tell which columns that has read.
func roles() []table.Role {
	return append([]table.Role{
		{
			Name: roleTitle, Loose: "people, who, member, engineer",
			Headers: "title, song, track, name, titel, titre, titulo, titolo, chore, task, meal, dish, recipe, " +
				"item, person",
		},
		{
			Name: roleArtist, Headers: "artist, track artist, performer, band, singer, interpret, kunstler, " +
				"artiste, artista, album artist",
		},
		{Name: roleCategory, Headers: "cat, rotation, kategorie, categorie, categoria", Loose: "group, type, genre"},
		{
			Name: roleLength, Loose: "time, len", Fits: holdsLengths,
			Headers: "duration, track duration, track length, runtime, dauer, lange, duree, duracion, duracao",
		},
		{Name: rolePath, Headers: "file path, filepath, file, filename, location, url, uri, pfad, datei"},
	}, availabilityRoles()...)
}

// holdsLengths tells lengths, ":07" among them, from the round hours of a rota.
func holdsLengths(c *table.Column) bool {
	const morning = 7 * time.Hour
	p := c.Profile()
	lengths, late, round := p.Lengths, false, true
	for _, cell := range c.Cells() {
		if strings.HasPrefix(cell, ":") {
			lengths++
		}
		since, _ := timeOfDay(cell)
		late = late || isTimeOfDay(cell) && since >= morning
		round = round && (table.IsBlank(cell) || strings.HasSuffix(cell, "0") || strings.HasSuffix(cell, "5"))
	}
	return c.Unit != 0 || p.Mostly(lengths) && (!late || !round)
}

// readTable reads a table or a list. The importer gives each row its title,
// artist, category, length and path, and the table gives the rest.
func (f *File) readTable(data []byte, text string, o table.Options, isLog bool) error {
	t, err := openTable(f.Path, data, text, o)
	isTable := err == nil && (t.HasHeader || len(o.Columns) > 0)
	if isTable && isLog && isTime(t.Role(roleLength)) && holdsTimesOfDay(t.Role(roleLength)) {
		t.Release(roleLength)
	}
	flags := len(o.Columns)
	o.Columns = slices.DeleteFunc(slices.Clone(o.Columns), func(flag string) bool {
		return table.Options{Columns: []string{flag}}.Check(availabilityRoles()) == nil
	})
	if err != nil && len(o.Columns) < flags {
		return err
	}
	// Any flag makes the importer take the file for a table, which an outline is not.
	if isTable && !t.Chosen(roleLength) && len(t.Columns) > 1 && !outline.Looks(text) {
		o.Columns = append(o.Columns, timeFlag(t)...)
	}
	if err := f.importRows(data, o); err != nil || !isTable {
		return err
	}
	rows := f.byTableRow(t)
	if rows == nil {
		return nil
	}
	f.markCommas(t.Role(roleArtist))
	if isLog {
		f.orderByTime(t, rows)
		return nil
	}
	f.keepColumns(t, rows)
	return readAvailability(t, rows)
}

func openTable(path string, data []byte, text string, o table.Options) (*table.Table, error) {
	if !isArchive(data) {
		return table.FromText(path, text, roles(), o)
	}
	archive, err := spreadsheet.OpenArchive(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	open := xlsx.Open
	if ods.IsSpreadsheet(archive) {
		open = ods.Open
	}
	sheets, err := open(archive)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return table.FromWorkbook(path, sheets, roles(), o)
}

func isTime(c *table.Column) bool { return c != nil && c.Unit == 0 && c.Means("time, len") }

// timeFlag settles for the importer whether a column headed "Time" holds lengths.
func timeFlag(t *table.Table) []string {
	at := slices.IndexFunc(t.Columns, isTime)
	switch {
	case at < 0:
	case t.Role(roleLength) == nil:
		return []string{roleLength + "=none"}
	case t.Role(roleLength) == t.Columns[at]:
		return []string{roleLength + "=" + t.Columns[at].Header}
	}
	return nil
}

// byTableRow returns the Row that came from each row of the table, or a spare
// one. It returns nil if the importer did not take the file for this table.
func (f *File) byTableRow(t *table.Table) []*Row {
	byPlace := make(map[string]*Row, len(f.Rows))
	for i := range f.Rows {
		byPlace[f.Rows[i].Place] = &f.Rows[i]
	}
	rows, agree := make([]*Row, t.Len()), false
	for i := range rows {
		rows[i] = byPlace[t.Place(i)]
		if rows[i] == nil {
			rows[i] = &Row{}
			continue
		}
		title := t.Role(roleTitle).Text(i)
		agree = agree || title == "" || title == rows[i].Title
	}
	if !agree {
		return nil
	}
	return rows
}

// markCommas finds a streaming export's "Artist Name(s)". Newer exports part
// artists by semicolons, and then "Earth, Wind & Fire" is one.
func (f *File) markCommas(artists *table.Column) {
	if artists == nil {
		return
	}
	header := strings.ToLower(artists.Header)
	plural := strings.HasSuffix(header, "s") || strings.HasSuffix(header, "(s)")
	commas := plural && !slices.ContainsFunc(f.Rows, func(row Row) bool { return strings.Contains(row.Artist, ";") })
	for i := range f.Rows {
		f.Rows[i].commas = commas
	}
}

// keepColumns gives each row the cells that the output has no field for.
func (f *File) keepColumns(t *table.Table, rows []*Row) {
	others := slices.Clone(t.Columns)
	for _, role := range []string{roleTitle, roleArtist, roleCategory, roleLength, rolePath} {
		others = slices.DeleteFunc(others, func(c *table.Column) bool { return c == t.Role(role) })
	}
	taken := map[string]bool{}
	for _, header := range ownHeaders {
		taken[header] = true
	}
	for _, c := range others {
		name := cmp.Or(c.Header, c.String())
		header := name
		for n := 2; taken[parse.NameKey(header)]; n++ {
			header = fmt.Sprintf("%s (%d)", name, n)
		}
		taken[parse.NameKey(header)], f.Headers = true, append(f.Headers, header)
	}
	for i := range f.Rows {
		f.Rows[i].Cells = make([]string, len(others))
	}
	for i, row := range rows {
		for k := range row.Cells {
			row.Cells[k] = others[k].Exact(i)
		}
	}
}
