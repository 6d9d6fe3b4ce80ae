//go:build cgo

package ankifile

import (
	"bytes"
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/klauspost/compress/zstd"

	"github.com/spacer/spacer/cmd/spacer/internal/app/merge"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
	"github.com/spacer/spacer/cmd/spacer/internal/topics/topicstest"
	"github.com/spacer/spacer/scheduler"
)

// The columns of Anki's schemas that are read, with the same decks in each.
const (
	commonSchema = `
		PRAGMA journal_mode = WAL; PRAGMA synchronous = OFF;
		CREATE TABLE col (crt integer, decks text, conf text);
		CREATE TABLE notes (id integer PRIMARY KEY, flds text);
		CREATE TABLE cards (id integer PRIMARY KEY, nid, did DEFAULT 1, ord DEFAULT 0,
			type DEFAULT 0, queue DEFAULT 0, due DEFAULT 0,
			ivl DEFAULT 0, reps DEFAULT 0, odid DEFAULT 0, odue DEFAULT 0, mod DEFAULT 0, data DEFAULT '');
		CREATE TABLE revlog (id integer PRIMARY KEY, cid, ease, type, factor);
		INSERT INTO col VALUES (<1>, '', '{"schedVer": 2}');`
	schema11 = commonSchema + `
		UPDATE col SET decks = '{"1": {"name": "Default"}, "2": {"name": "French::Verbs"}, "3": {"name": "Filtered"}}';`
	schema18 = commonSchema + `
		CREATE TABLE config (KEY text PRIMARY KEY, val blob) WITHOUT ROWID;
		INSERT INTO config VALUES ('schedVer', CAST('2' AS BLOB));
		CREATE TABLE decks (id integer PRIMARY KEY, name text COLLATE unicase);
		CREATE UNIQUE INDEX idx_decks_name ON decks (name);
		INSERT INTO decks VALUES (1, 'Default'), (2, 'French' || char(31) || 'Verbs'), (3, 'Filtered');`
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// database returns the file that a script makes. In the script, <5> stands for
// the Unix time of noon on 5 January 2027.
func database(t *testing.T, script string) []byte {
	t.Helper()
	for day := range 32 {
		noon := time.Date(2027, 1, day, 12, 0, 0, 0, time.Local)
		script = strings.ReplaceAll(script, fmt.Sprintf("<%d>", day), fmt.Sprint(noon.Unix()))
	}
	path := filepath.Join(t.TempDir(), "collection")
	db := sql.OpenDB(connector(path))
	_, err := db.Exec(script)
	must(t, err)
	must(t, db.Close())
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

func compress(t *testing.T, data []byte) []byte {
	t.Helper()
	var out bytes.Buffer
	w, err := zstd.NewWriter(&out)
	must(t, err)
	_, err = w.Write(data)
	must(t, err)
	must(t, w.Close())
	return out.Bytes()
}

type entries map[string][]byte

// pack writes a package and returns its path.
func pack(t *testing.T, files entries) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "x.apkg")
	must(t, os.WriteFile(path, topicstest.Zip(t, files), 0o400))
	return path
}

func TestGenerationsAgree(t *testing.T) {
	const notes = `
		INSERT INTO notes VALUES (1, '<b>aller</b>' || char(31) || 'to go'),
			(2, 'Il {{c1::va}}'), (3, 'aller'), (4, 'lost');
		INSERT INTO cards (nid, ord, did, odid, queue)
			VALUES (1, 1, 1, 0, 0), (1, 0, 2, 0, 0), (2, 0, 3, 2, 0), (3, 0, 2, 0, -1), (4, 0, 9, 0, 0);`
	old, newest := database(t, schema11+notes), compress(t, database(t, schema18+notes))
	decoy := database(t, schema11+`INSERT INTO notes VALUES (1, 'Please update Anki')`)
	for name, files := range map[string]entries{
		"first":        {"collection.anki2": old},
		"second":       {"collection.anki2": decoy, "collection.anki21": old, "meta": {8, 2}},
		"third":        {"collection.anki2": decoy, "collection.anki21b": newest, "meta": {8, 3}},
		"zipped again": {"x/collection.anki2": decoy, "x/collection.anki21": old},
	} {
		t.Run(name, func(t *testing.T) {
			path, temp := pack(t, files), t.TempDir()
			t.Setenv("TMPDIR", temp)
			list, err := ReadPackage(path, false)
			must(t, err)
			got := topicstest.Summary(list)
			if got != "French::Verbs>aller|French::Verbs>Il va|French::Verbs>aller (2)|Default>lost" {
				t.Errorf("got %q", got)
			}
			got = topicstest.Said(list.Notices...)
			if !strings.Contains(got, "1 note with cards in several decks") ||
				!strings.Contains(got, "1 note suspended") {
				t.Errorf("got notices %q", got)
			}
			list, err = ReadPackage(path, true)
			if err != nil || topicstest.Summary(list) != "French>French::Verbs|Default>Default" {
				t.Errorf("by deck, got %q, %v", topicstest.Summary(list), err)
			}
			if left, err := os.ReadDir(temp); err != nil || len(left) > 0 {
				t.Errorf("left behind %v, %v", left, err)
			}
		})
	}
}

func TestProgress(t *testing.T) {
	const card = `INSERT INTO cards (id, nid, type, queue, due, ivl, reps) VALUES (1, 1, 2, 2, 20, 8, 3);`
	const log = `INSERT INTO revlog VALUES (<3> * 1000, 1, 3, 0, 0), (<9> * 1000, 1, 3, 1, 2500),
		(<10> * 1000, 1, 0, 4, 2500), (<11> * 1000, 1, 3, 3, 0);`
	const reset = `INSERT INTO revlog VALUES (<12> * 1000, 1, 0, 4, 0), (<13> * 1000, 1, 0, 4, 2500);`
	const sibling = `INSERT INTO cards (id, nid, type, queue, due, ivl, reps) VALUES (2, 1, 2, 2, 6, 2, 5);`
	for _, c := range []struct{ name, script, want string }{
		{"real reviews in the log", card + log, "2027-01-09 8 2"},
		{"time kept in the card", card + `UPDATE cards SET data = '{"lrt": <7>}'`, "2027-01-07 8 3"},
		{"due less interval", card, "2027-01-13 8 3"},
		{"postponed", card + `UPDATE cards SET mod = <4>`, "2027-01-04 8 3"},
		{"in a filtered deck", card + `UPDATE cards SET odid = 2, odue = 20, due = -100000`, "2027-01-13 8 3"},
		{"in learning steps", card + `UPDATE cards SET type = 1, queue = 1, due = <6>, ivl = 0`, "2027-01-06 1 3"},
		{"reset", card + log + `UPDATE cards SET type = 0, queue = 0`, " 0 0"},
		{"only a due date set", card + `UPDATE cards SET reps = 0`, " 0 0"},
		{"reset, then a due date set", card + log + reset, " 0 0"},
		{"reset, then answered", card + log + reset + `INSERT INTO revlog VALUES (<14> * 1000, 1, 3, 0, 0)`,
			"2027-01-14 8 1"},
		{"sibling due first", card + sibling, "2027-01-05 2 5"},
		{"sibling suspended", card + sibling + `UPDATE cards SET queue = -1 WHERE id = 2`, "2027-01-13 8 3"},
		{"absurd numbers", card + `UPDATE cards SET due = 9e18, ivl = 9e18, reps = 9e18, mod = <2>`,
			"2027-01-02 36500 1000000"},
	} {
		list := readScript(t, schema11+`INSERT INTO notes VALUES (1, 'a');`+c.script)
		if note := list.Topics[0]; fmt.Sprint(note.Resume.Last, note.Resume.IntervalDays, note.Resume.Studies) != c.want {
			t.Errorf("%s: got %+v, want %s", c.name, note, c.want)
		}
	}
}

func readScript(t *testing.T, script string) reading.List {
	t.Helper()
	list, err := ReadPackage(pack(t, entries{"collection.anki2": database(t, script)}), false)
	must(t, err)
	return list
}

func TestDayBeginsAtTheRollover(t *testing.T) {
	// A review at 03:00 on 9 January.
	const card = `INSERT INTO notes VALUES (1, 'a'); INSERT INTO cards (id, nid, type, ivl) VALUES (1, 1, 2, 4);
		INSERT INTO revlog VALUES ((<9> - 9 * 3600) * 1000, 1, 3, 1, 2500);`
	for _, c := range []struct{ name, script, want string }{
		{"default", schema11, "2027-01-08"},
		{"set", schema11 + `UPDATE col SET conf = '{"schedVer": 2, "rollover": 0}';`, "2027-01-09"},
		{"in a table", schema18 + `INSERT INTO config VALUES ('rollover', CAST('3' AS BLOB));`, "2027-01-09"},
		{"unreadable", schema18 + `INSERT INTO config VALUES ('rollover', x'ff');`, "2027-01-08"},
		{"first scheduler", schema11 + `UPDATE col SET conf = '{}', crt = <1> - 10 * 3600;`, "2027-01-09"},
	} {
		got := readScript(t, c.script+card).Topics[0].Resume.Last
		if got.String() != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

// Each step imports the same note again into one course.
func TestImportsFollowANotesCards(t *testing.T) {
	const (
		note = schema11 + `INSERT INTO notes VALUES (1, 'mer');
			INSERT INTO cards (id, nid, ord) VALUES (1, 1, 0), (2, 1, 1), (3, 1, 2);
			UPDATE cards SET queue = -1 WHERE id = 3;`
		front = `UPDATE cards SET type = 2, due = 20, ivl = 8, reps = 3, data = '{"s": 30.5, "d": 44}' WHERE id = 1;`
		back  = `UPDATE cards SET type = 2, due = 60, ivl = 9, reps = 2, data = '{"s": "x", "d": 4}' WHERE id = 2;`
		reset = `INSERT INTO revlog VALUES (<20> * 1000, 1, 0, 4, 0);`
	)
	var course scheduler.Course
	for _, c := range []struct{ name, script, want string }{
		{"all new", "", "mer 0 {0 0}|"},
		{"one studied", front, "mer 3 {30.5 10}|mer (card 2) 0 {0 0}|"},
		{"both studied", front + back, "mer 3 {30.5 10}|mer (card 2) 2 {0 0}|"},
		{"exported without scheduling", "", "mer 3 {30.5 10}|mer (card 2) 2 {0 0}|"},
		{"reset", reset, "mer 0 {0 0}|mer (card 2) 0 {0 0}|"},
	} {
		_, err := merge.Lists(&course, []reading.List{readScript(t, note+c.script)}, 1)
		must(t, err)
		got := ""
		for _, u := range course.Units {
			got += fmt.Sprintf("%s %d %v|", u.Name, u.Resume.Studies, u.Memory)
		}
		if got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestASecondExportIsTheSameDeck(t *testing.T) {
	const cards = `INSERT INTO cards (id, nid, ord) VALUES (1, 1, 0), (2, 1, 1), (3, 2, 0);`
	var course scheduler.Course
	for _, c := range []struct{ script, want string }{
		{`INSERT INTO notes VALUES (1, 'Humerrus'), (2, 'Ulna');` + cards + `UPDATE cards SET queue = -1 WHERE id = 3;`,
			"Humerrus 40s true|Ulna 20s false|"},
		{`INSERT INTO notes VALUES (1, 'Humerus'), (2, 'Ulna');` + cards, "Humerus 40s true|Ulna 20s true|"},
	} {
		_, err := merge.Lists(&course, []reading.List{readScript(t, schema11+c.script)}, 1)
		must(t, err)
		got := ""
		for _, u := range course.Units {
			learn, _ := course.Settings.Costs(u)
			got += fmt.Sprintf("%s %v %v|", u.Name, learn, course.Settings.Active(u))
		}
		if got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestReadPackageRefuses(t *testing.T) {
	valid := database(t, schema11)
	cutShort := filepath.Join(t.TempDir(), "x.apkg")
	must(t, os.WriteFile(cutShort, []byte("PK\x03\x04"), 0o600))
	bomb := bytes.Repeat(compress(t, make([]byte, 1<<20)), limit.UnpackedBytes>>20+1)
	for _, c := range []struct{ path, want string }{
		{cutShort, "not an Anki package"},
		{pack(t, entries{"media": nil}), "holds no Anki collection"},
		{pack(t, entries{"collection.anki2": valid, "meta": {8, 4}}), "from a newer Anki"},
		{pack(t, entries{"collection.anki2": valid, "collection.anki21b": valid}), "damaged"},
		{pack(t, entries{"collection.anki2": valid[:len(valid)/2]}), "damaged"},
		{pack(t, entries{"collection.anki2": database(t, schema11+`DROP TABLE notes; CREATE VIEW notes AS SELECT 1`)}),
			"no table of notes"},
		{pack(t, entries{"collection.anki21b": bomb}), "over the limit of 512 MB"},
	} {
		_, err := ReadPackage(c.path, false)
		if err == nil || !strings.HasPrefix(topicstest.Failure(err), c.path) ||
			!strings.Contains(topicstest.Failure(err), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
