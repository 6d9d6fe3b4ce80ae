package store

import (
	"database/sql"
	"database/sql/driver"
	"encoding/binary"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spacer/spacer/scheduler"
)

// A date is a [scheduler.Date] as a column.
type date scheduler.Date

func (d date) Value() (driver.Value, error) {
	if d == 0 {
		return nil, nil
	}
	return scheduler.Date(d).String(), nil
}

func (d *date) Scan(value any) error {
	text, _ := value.(string)
	return (*scheduler.Date)(d).UnmarshalText([]byte(text))
}

// seconds is a [time.Duration] as a column.
type seconds time.Duration

func (s seconds) Value() (driver.Value, error) { return int64(time.Duration(s) / time.Second), nil }

func (s *seconds) Scan(value any) error {
	n, ok := value.(int64)
	if !ok || n < 0 || n > int64(scheduler.MaxLength/time.Second) {
		return fmt.Errorf("%v is not a number of seconds within a day", value)
	}
	*s = seconds(time.Duration(n) * time.Second)
	return nil
}

// query returns a value for each row, scanned into the fields that it names.
func query[R any](tx *sql.Tx, fields func(*R) []any, statement string, args ...any) (all []R, err error) {
	rows, err := tx.Query(statement, args...)
	if err != nil {
		return nil, err
	}
	defer rows.Close() //nolint:errcheck // Err reports
	var row R
	for into := fields(&row); rows.Next(); all = append(all, row) {
		if err := rows.Scan(into...); err != nil {
			return nil, damaged(err)
		}
		if len(all) == cap(all) {
			// append grows a long slice by only a quarter, and so copies it five times over.
			all = slices.Grow(all, len(all))
		}
	}
	return all, rows.Err()
}

// alone gives the fields of a row that is one value.
func alone[T any](value *T) []any { return []any{value} }

// optional is a number that may be unset, as a column that holds -1 for that.
type optional struct{ number **int }

func (o optional) Value() (driver.Value, error) {
	if *o.number == nil {
		return int64(-1), nil
	}
	return int64(**o.number), nil
}

func (o optional) Scan(value any) error {
	n, _ := value.(int64)
	*o.number = nil
	if n >= 0 {
		*o.number = new(int(n))
	}
	return nil
}

// lines is a list of names as a column. No name has a line break.
type lines []string

func (l lines) Value() (driver.Value, error) { return strings.Join(l, "\n"), nil }

func (l *lines) Scan(value any) error {
	*l = nil
	if text, _ := value.(string); text != "" {
		*l = strings.Split(text, "\n")
	}
	return nil
}

// seed is a uint64 as a column, which is signed.
type seed uint64

func (s seed) Value() (driver.Value, error) { return int64(s), nil }

func (s *seed) Scan(value any) error {
	n, _ := value.(int64)
	*s = seed(n)
	return nil
}

// lateness is the status of a planned study as a column.
type lateness scheduler.Status

func (l lateness) Value() (driver.Value, error) { return scheduler.Status(l) == scheduler.Late, nil }

func (l *lateness) Scan(value any) error {
	*l = lateness(scheduler.Planned)
	if value != int64(0) {
		*l = lateness(scheduler.Late)
	}
	return nil
}

// appendValue appends a column's value to a key.
func appendValue(key []byte, v reflect.Value) []byte {
	switch v.Kind() {
	case reflect.String:
		return append(binary.AppendUvarint(key, uint64(v.Len())), v.String()...)
	case reflect.Bool:
		return strconv.AppendBool(key, v.Bool())
	case reflect.Float64:
		return binary.AppendUvarint(key, math.Float64bits(v.Float()))
	case reflect.Slice:
		key = binary.AppendUvarint(key, uint64(v.Len()))
		for i := range v.Len() {
			key = appendValue(key, v.Index(i))
		}
		return key
	case reflect.Uint64, reflect.Uint8:
		return binary.AppendUvarint(key, v.Uint())
	case reflect.Struct:
		return appendValue(key, v.Field(0))
	case reflect.Pointer:
		if v.IsNil() {
			return append(key, 0)
		}
		return appendValue(append(key, 1), v.Elem())
	}
	return binary.AppendVarint(key, v.Int())
}
