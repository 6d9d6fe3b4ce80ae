package topics

import (
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// mostSubjects is more than a course has.
const mostSubjects = 64

// subjectSheets returns the sheets that are laid out like the chosen one, if
// there are several and their names can be subjects. Otherwise it returns none.
func subjectSheets(f File, chosen *table.Table, roles []table.Role, o table.Options) ([]*table.Table, error) {
	subjects := chosen.Role(roleSubject)
	if len(f.sheets) < 2 || len(f.sheets) > mostSubjects || o.Sheet != "" || chosen.Role(roleName) == nil ||
		chosen.Chosen(roleSubject) || subjects != nil && !subjects.Means(looseSubjectHeaders) {
		return nil, nil
	}
	var alike []*table.Table
	var others []string
	var rows int
	for _, sheet := range f.sheets {
		if sheet.Hidden {
			continue
		}
		o.Sheet = sheet.Name
		t, err := f.Table(roles, o)
		// A sheet that is no table is named in a notice, and --sheet tells why.
		if err != nil || !isAlike(t, chosen) || isUnnamed(sheet.Name) {
			others = append(others, "'"+sheet.Name+"'")
			continue
		}
		rows += t.Len()
		if rows > limit.Rows {
			return nil, tooManyNames(t)
		}
		t.Title = parse.Name(sheet.Name)
		alike = append(alike, t)
	}
	hasChosen := slices.ContainsFunc(alike, func(t *table.Table) bool { return t.Name == chosen.Name })
	if len(alike) < 2 || !hasChosen || areVersions(alike) {
		return nil, nil
	}
	for _, t := range alike {
		// Within a subject, chapters are groups.
		c := t.Role(roleSubject)
		if c != nil {
			t.Release(roleSubject)
			t.Take(roleGroup, c)
		}
	}
	if len(others) > 0 {
		notice := message.New("%s: sheets not read: %s", f.path, strings.Join(others, ", ")).Set("read one", "sheet", "NAME")
		alike[0].Notices = append(alike[0].Notices, notice)
	}
	alike[0].Notices = append(alike[0].Notices, chosen.HiddenSheets...)
	return alike, nil
}

// isAlike reports the same header over the names, or with no header the same width.
func isAlike(t, other *table.Table) bool {
	names := t.Role(roleName)
	if names == nil || t.HasHeader != other.HasHeader || names.Key() != other.Role(roleName).Key() {
		return false
	}
	c := t.Role(roleSubject)
	if c != nil && !c.Means(looseSubjectHeaders) {
		return false
	}
	return t.HasHeader || len(t.Columns) == len(other.Columns)
}

// plainSheets are the names that spreadsheets give, and those of sheets that hold no subject.
var plainSheets = strings.Fields(`sheet tabelle feuil feuille hoja planilha folha foglio blad ark arkusz sayfa
	list munka taul лист シート 工作表 시트
	notes readme instructions cover archive old original copy draft backup template summary`)

func isUnnamed(sheet string) bool {
	return slices.Contains(plainSheets, strings.ToLower(strings.TrimRight(sheet, "0123456789 ()")))
}

// areVersions reports sheets that are drafts of one list: most names of one are in those before it.
func areVersions(tables []*table.Table) bool {
	seen := map[string]*table.Table{}
	for _, t := range tables {
		var names, shared int
		for _, cell := range t.Role(roleName).Cells() {
			if cell == "" {
				continue
			}
			names++
			key := parse.NameKey(cell)
			if seen[key] == nil {
				seen[key] = t
			} else if seen[key] != t {
				shared++
			}
		}
		if shared*2 > names {
			return true
		}
	}
	return false
}
