package store

import (
	"database/sql"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/spacer/spacer/scheduler"
)

// A table keeps one part of a course as rows that are added and removed, but never changed.
type table[R any] struct {
	name, order string
	columns     func(*R) []column
	rows        func(*scheduler.Course) []R
	fill        func(*scheduler.Course, []R) error
}

// A column is a name, and a pointer to the field of a row that holds its value.
type column struct {
	name  string
	field any
}

func (t table[R]) names() string {
	var names []string
	for _, c := range t.columns(new(R)) {
		names = append(names, c.name)
	}
	return strings.Join(names, ", ")
}

func (t table[R]) fields(row *R) (fields []any) {
	for _, c := range t.columns(row) {
		fields = append(fields, c.field)
	}
	return fields
}

// keys returns a function whose results are equal just for rows that would be stored alike.
func (t table[R]) keys() func(R) string {
	var scratch R
	var key []byte
	fields := t.fields(&scratch)
	return func(row R) string {
		scratch, key = row, key[:0]
		for _, field := range fields {
			key = appendValue(key, reflect.ValueOf(field).Elem())
		}
		return string(key)
	}
}

// live picks the rows that hold now.
const live = "removed_by IS NULL"

// A part is a table of any kind of row.
type part interface {
	// load fills in the part of the course, and returns the way to save it.
	load(tx *sql.Tx, c *scheduler.Course, where string) (differ, error)
	empty() differ
	same(a, b *scheduler.Course) bool
	// undo takes back an action and all after it.
	undo(tx *sql.Tx, action int) error
	// keepForRedo notes what that would change, and redo does it again as a new action.
	keepForRedo(tx *sql.Tx, action int) error
	redo(tx *sql.Tx, undone, action int) error
}

// A differ compares a course with the rows that were loaded, and returns
// nil if they are the same, or else the way to write it as part of an action.
type differ func(*scheduler.Course) func(*sql.Tx, int) error

type numbered[R any] struct {
	id  int64
	row R
}

func (t table[R]) read(tx *sql.Tx, where string, args ...any) ([]numbered[R], error) {
	return query(tx, func(n *numbered[R]) []any { return append(t.fields(&n.row), &n.id) },
		fmt.Sprintf("SELECT %s, rowid FROM %s WHERE %s ORDER BY %s", t.names(), t.name, where, t.order), args...)
}

func (t table[R]) load(tx *sql.Tx, c *scheduler.Course, where string) (differ, error) {
	old, err := t.read(tx, where)
	if err != nil {
		return nil, err
	}
	return t.differ(old), t.fill(c, bare(old))
}

func bare[R any](all []numbered[R]) []R {
	rows := make([]R, len(all))
	for i, n := range all {
		rows[i] = n.row
	}
	return rows
}

func (t table[R]) empty() differ { return t.differ(nil) }

func (t table[R]) same(a, b *scheduler.Course) bool {
	rows := t.rows(a)
	old := make([]numbered[R], len(rows))
	for i, row := range rows {
		old[i].row = row
	}
	return t.differ(old)(b) == nil
}

func (t table[R]) differ(old []numbered[R]) differ {
	return func(c *scheduler.Course) func(*sql.Tx, int) error {
		gone, keyOf := make(map[string]int64, len(old)), t.keys()
		for _, n := range old {
			gone[keyOf(n.row)] = n.id
		}
		var added []R
		for _, row := range t.rows(c) {
			key := keyOf(row)
			if _, had := gone[key]; !had {
				added = append(added, row)
			}
			delete(gone, key)
		}
		if len(added)+len(gone) == 0 {
			return nil
		}
		removed := slices.Sorted(maps.Values(gone))
		return func(tx *sql.Tx, action int) error { return t.write(tx, action, removed, added) }
	}
}

func (t table[R]) write(tx *sql.Tx, action int, removed []int64, added []R) error {
	err := execEach(tx, fmt.Sprintf("UPDATE %s SET removed_by = %d WHERE rowid = ?", t.name, action), removed, alone)
	if err != nil {
		return err
	}
	marks := strings.Repeat("?, ", len(t.columns(new(R))))
	return execEach(tx, fmt.Sprintf("INSERT INTO %s (%s, added_by) VALUES (%s%d)", t.name, t.names(), marks, action),
		added, t.fields)
}

// execEach runs a statement for each row. args gives pointers into a row, or constants.
func execEach[R any](tx *sql.Tx, statement string, rows []R, args func(*R) []any) error {
	if len(rows) == 0 {
		return nil
	}
	prepared, err := tx.Prepare(statement)
	var row R
	fields := args(&row)
	for i := 0; i < len(rows) && err == nil; i++ {
		row = rows[i]
		_, err = prepared.Exec(fields...)
	}
	return err
}

func (t table[R]) undo(tx *sql.Tx, action int) error {
	_, err := tx.Exec(fmt.Sprintf("DELETE FROM %[1]s WHERE added_by >= %[2]d; "+
		"UPDATE %[1]s SET removed_by = NULL WHERE removed_by >= %[2]d", t.name, action))
	return err
}

// A placed row keeps its position in a list.
type placed[T any] struct {
	position int
	item     T
}

// list is the table for a slice of a course.
func list[T any](name string, of func(*scheduler.Course) *[]T, columns func(*T) []column) table[placed[T]] {
	return table[placed[T]]{
		name: name, order: "position",
		columns: func(r *placed[T]) []column { return append(columns(&r.item), column{"position", &r.position}) },
		rows: func(c *scheduler.Course) []placed[T] {
			rows := make([]placed[T], len(*of(c)))
			for i, item := range *of(c) {
				rows[i] = placed[T]{i, item}
			}
			return rows
		},
		fill: func(c *scheduler.Course, rows []placed[T]) error {
			*of(c) = slices.Grow(*of(c), len(rows))
			for _, r := range rows {
				*of(c) = append(*of(c), r.item)
			}
			return nil
		},
	}
}

// set is the table for a slice whose order follows from its values.
func set[T any](name, order string, of func(*scheduler.Course) *[]T, columns func(*T) []column) table[T] {
	return table[T]{
		name: name, order: order, columns: columns,
		rows: func(c *scheduler.Course) []T { return *of(c) },
		fill: func(c *scheduler.Course, rows []T) error {
			*of(c) = append(*of(c), rows...)
			return nil
		},
	}
}

// one is the table for a struct of a course. It has no row while its columns are all zero.
func one[T any](name string, of func(*scheduler.Course) *T, columns func(*T) []column) table[T] {
	t := table[T]{name: name, order: "rowid", columns: columns}
	t.rows = func(c *scheduler.Course) []T {
		keyOf := t.keys()
		if keyOf(*of(c)) == keyOf(*new(T)) {
			return nil
		}
		return []T{*of(c)}
	}
	t.fill = func(c *scheduler.Course, rows []T) error {
		for _, row := range rows {
			*of(c) = row
		}
		return nil
	}
	return t
}
