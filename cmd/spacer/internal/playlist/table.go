package playlist

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
	"github.com/spacer/spacer/cmd/spacer/internal/topics"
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

// choreHeaders head things that take minutes, where a track takes seconds.
const choreHeaders = "chore, task, meal, dish, recipe"

func roles() []table.Role { return append(trackRoles(), availabilityRoles()...) }

func trackRoles() []table.Role {
	return []table.Role{
		{
			Name: roleTitle, Headers: "title, song, track, name, titel, titre, titulo, titolo, " +
				choreHeaders + ", item, person",
			Loose: "people, who, member, engineer",
		},
		{
			Name: roleArtist, Spans: true, Headers: "artist, track artist, performer, band, singer, interpret, " +
				"kunstler, artiste, artista, album artist",
		},
		{
			Name: roleCategory, Spans: true, Headers: "cat, rotation, kategorie, categorie, categoria",
			Loose: "group, type, genre",
		},
		{
			Name: roleLength, Headers: "duration, track duration, track length, runtime, dauer, lange, duree, " +
				"duracion, duracao", Loose: "time, len", Fits: holdsLengths,
		},
		{Name: rolePath, Headers: "file path, filepath, file, filename, location, url, uri, pfad, datei"},
	}
}

// holdsLengths reports lengths, ":07" among them. Times that are all round and
// reach 7:00 are instead the hours of a rota.
func holdsLengths(c *table.Column) bool {
	const morning = 7 * time.Hour
	p := c.Profile()
	lengths, late, round := p.Lengths, false, true
	for _, cell := range c.Cells() {
		if strings.HasPrefix(cell, ":") {
			lengths++
		}
		since, _ := parse.TimeOfDay(cell)
		late = late || isTimeOfDay(cell) && since >= morning
		round = round && (table.IsBlank(cell) || strings.HasSuffix(cell, "0") || strings.HasSuffix(cell, "5"))
	}
	return c.Unit != 0 || p.Mostly(lengths) && (!late || !round)
}

// readTable reads a library with its other columns, or a log in the order of its times.
func (f *File) readTable(source topics.File, o table.Options) error {
	t, err := source.Table(roles(), o)
	if err != nil {
		return err
	}
	f.Notices = slices.Concat(t.HiddenRows, t.HiddenSheets)
	if f.isLog && len(t.HiddenSheets) > 0 {
		f.Notices[len(t.HiddenRows)].Remedies = nil // the choice of a sheet is the library's
	}
	if columns := f.roleColumns(t); columns != nil {
		f.readRoleColumns(t, columns)
		return nil
	}
	lengths := t.Role(roleLength)
	if f.isLog && lengths != nil && lengths.Unit == 0 && lengths.Means("time, len") && holdsTimesOfDay(lengths) {
		t.Release(roleLength)
	}
	switch {
	case t.Role(roleTitle) == nil && t.Role(rolePath) == nil:
		return t.Missing(roleTitle)
	case !t.HasHeader && len(withoutAvailability(o).Columns) == 0 && len(t.Columns) > 1:
		// Nothing in the cells tells a title from an artist.
		return message.New("%s has several columns and no header; add a first row such as title,artist,category",
			t.Name).Set("number them instead", "column", "title=1")
	}
	rows, reader, err := readTracks(t)
	if err != nil {
		return err
	}
	var newestFirst bool
	if f.isLog {
		newestFirst = f.readTimes(t, rows)
		if f.library != nil {
			readRoles(t, rows)
		}
	} else {
		f.keepColumns(t, rows)
		err = readAvailability(t, rows)
	}
	f.Rows = slices.DeleteFunc(f.restoreTotals(t, rows, reader), func(row Row) bool { return row.Title == "" })
	if len(f.Rows) == 0 {
		return f.noTitles()
	}
	f.account(t, rows)
	sortByTime(f.Rows, newestFirst)
	f.markCommas(t.Role(roleArtist))
	return err
}

// account names the columns and the rows that gave nothing.
func (f *File) account(t *table.Table, rows []Row) {
	if unread := t.Unread(); unread != "" && !isOwnTable(t) {
		f.Notices = append(f.Notices, message.New("%s: titles from %s; no rule is taken from %s", t.Name,
			cmp.Or(t.Role(roleTitle), t.Role(rolePath)), unread))
	}
	var places []string
	for _, row := range rows {
		if row.Title == "" && !isOwnTable(t) {
			places = append(places, row.Place)
		}
	}
	for _, total := range t.Totals {
		if !slices.ContainsFunc(f.Rows, func(row Row) bool { return row.Place == total.Place }) {
			places = append(places, total.Place)
		}
	}
	if len(places) > 0 {
		f.Notices = append(f.Notices, message.New("%s: left out, with no title of a track", english.List(places, 3)))
	}
}

// ownColumns returns the columns of a table up to the last that rotate writes itself, or nil if it is not such a table.
func ownColumns(t *table.Table) []*table.Column {
	var headers []string
	for _, c := range t.Columns {
		headers = append(headers, c.Header)
	}
	end := slices.Index(headers, rolePath) + 1
	if end >= len(ownHeaders) && slices.Equal(headers[end-len(ownHeaders):end], ownHeaders) {
		return t.Columns[:end]
	}
	return nil
}

func isOwnTable(t *table.Table) bool { return ownColumns(t) != nil }

// readTracks returns a Row for each row of the table, even an empty one, and the reader of their lengths.
func readTracks(t *table.Table) (rows []Row, reader parse.Lengths, err error) {
	titles, lengths, paths := t.Role(roleTitle), t.Role(roleLength), t.Role(rolePath)
	r := t.CellReader()
	if lengths != nil {
		bare, ok := bareUnit(lengths, titles)
		if !ok {
			return nil, reader, message.New("%s: the numbers in %s may be seconds or minutes; head it with its unit",
				t.Name, lengths).With(lengths.As("say which", "seconds")).With(lengths.As("say which", "minutes"))
		}
		reader = r.Measure(lengths, bare, time.Minute)
	}
	rows = make([]Row, 0, t.Len())
	for i := 0; i < t.Len() && !r.Full(); i++ {
		row := Row{
			Place: t.Place(i), Title: r.Text(titles, i), Artist: r.Text(t.Role(roleArtist), i),
			Category: r.Text(t.Role(roleCategory), i), Path: paths.Exact(i), Length: r.Length(lengths, i),
		}
		if row.Title == "" {
			row.Title = r.Name(paths, i, fileTitle(row.Path))
		}
		if row.Title == "" && (row.Artist != "" || row.Category != "" || row.Length != 0) {
			r.Add(fmt.Errorf("%s: the title is missing; write one, or delete the row", row.Place))
		}
		rows = append(rows, row)
	}
	return rows, reader, r.Err()
}

// bareUnit returns the unit of a column's plain numbers, if its header or their
// size leaves no doubt: no song takes 215 minutes or 215000 seconds, and no chore
// 20 seconds, but a 20 may be a jingle or a programme.
func bareUnit(lengths, titles *table.Column) (unit time.Duration, ok bool) {
	if lengths.Unit != 0 {
		return lengths.Unit, true
	}
	median, largest := lengths.BareNumbers()
	switch {
	case median > 20_000:
		return time.Millisecond, true
	case median < 180 && titles != nil && titles.Means(choreHeaders):
		return time.Minute, true
	}
	return time.Second, largest == 0 || largest >= 180 || median > 60
}

// fileTitle returns the name of a file on any system, without its extension.
func fileTitle(location string) string {
	name := location[strings.LastIndexAny(location, `/\`)+1:]
	return parse.Name(strings.TrimSuffix(name, path.Ext(name)))
}

// restoreTotals puts the table's totals back among its rows where they do not
// add up, since a song may be called "Total" or "Soma".
func (f *File) restoreTotals(t *table.Table, rows []Row, reader parse.Lengths) (restored []Row) {
	var all, section table.Sum
	for _, row := range rows {
		all.Add(row.Length)
	}
	done := 0
	for _, total := range t.Totals {
		for ; done < total.Above; done++ {
			restored = append(restored, rows[done])
			section.Add(rows[done].Length)
		}
		row := Row{
			Place: total.Place, Title: total.Text(t.Role(roleTitle)), Artist: total.Text(t.Role(roleArtist)),
			Category: total.Text(t.Role(roleCategory)), Cells: make([]string, len(f.Headers)),
		}
		var err error
		text := total.Text(t.Role(roleLength))
		if text != "" {
			row.Length, err = reader.Read(table.Abridge(text))
		}
		// A track may be as long as those before it by chance, so only one of
		// several totals, or a subtotal, may stand for a part of the table.
		partial := len(t.Totals) > 1 || strings.HasPrefix(strings.ToLower(row.Title), "sub")
		// An amount that is no length, such as 1,500, is a sum and not a track's.
		if !total.Label(t.Role(roleTitle)) || err != nil || all.Is(row.Length) || partial && section.Is(row.Length) {
			section = table.Sum{}
			continue
		}
		restored = append(restored, row)
		all.Add(row.Length)
		section.Add(row.Length)
	}
	return append(restored, rows[done:]...)
}

// markCommas lets commas part the artists under a plural header such as "Artist Name(s)",
// unless the column uses semicolons. Then "Earth, Wind & Fire" is one artist.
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
func (f *File) keepColumns(t *table.Table, rows []Row) {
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
	for i := range rows {
		for _, c := range others {
			rows[i].Cells = append(rows[i].Cells, c.Exact(i))
		}
	}
}
