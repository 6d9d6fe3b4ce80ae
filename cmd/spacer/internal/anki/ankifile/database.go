package ankifile

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"strings"
	"time"

	"github.com/mattn/go-sqlite3"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

const (
	// queryTime ends a query that damaged pages send round in circles.
	queryTime = 30 * time.Second
	// limitLength is SQLITE_LIMIT_LENGTH, which a build without cgo lacks.
	limitLength = 0
)

// A connector opens the database at a URI without registering a driver.
type connector string

func (c connector) Connect(context.Context) (driver.Conn, error) { return c.Driver().Open(string(c)) }

func (connector) Driver() driver.Driver {
	return &sqlite3.SQLiteDriver{ConnectHook: func(conn *sqlite3.SQLiteConn) error {
		if limiter, ok := any(conn).(interface{ SetLimit(id, value int) int }); ok {
			limiter.SetLimit(limitLength, limit.FileBytes)
		}
		// Schema 18 cannot be queried without Anki's collation. No query here depends on its order.
		return conn.RegisterCollation("unicase", strings.Compare)
	}}
}

// A collection is the SQLite database inside a package.
type collection struct{ db *sql.DB }

func openCollection(path string) (collection, error) {
	// Being immutable, it needs no journal beside it, though its header says WAL.
	uri := "file:" + (&url.URL{Path: filepath.ToSlash(path)}).EscapedPath() + "?mode=ro&immutable=1"
	db := sql.OpenDB(connector(uri))
	db.SetMaxOpenConns(1)
	c := collection{db}
	if err := db.Ping(); err != nil {
		c.close()
		if strings.Contains(err.Error(), "cgo") { // the stub's error has no type or name to match
			return collection{}, errors.New("this spacer was built without cgo, which Anki packages need; " +
				"install a C compiler and build it with CGO_ENABLED=1")
		}
		return collection{}, damaged(err)
	}
	return c, nil
}

func (c collection) close() { _ = c.db.Close() }

// each scans every row of a query into dest and calls visit.
func (c collection) each(query string, dest []any, visit func() error) error {
	ctx, cancel := context.WithTimeout(context.Background(), queryTime)
	defer cancel()
	rows, err := c.db.QueryContext(ctx, query)
	if err != nil {
		return damaged(err)
	}
	defer func() { _ = rows.Close() }()
	for rows.Next() {
		if err := rows.Scan(dest...); err != nil {
			return damaged(err)
		}
		if err := visit(); err != nil {
			return err
		}
	}
	if err := rows.Err(); err != nil {
		return damaged(err)
	}
	return nil
}

// one scans a query's row into dest, which stays as it is if there is none.
func (c collection) one(query string, dest ...any) error {
	return c.each(query, dest, func() error { return nil })
}

// tables returns the names of the stored tables, having checked for those that
// every schema has. A view does not count, since it might never end.
func (c collection) tables() (map[string]bool, error) {
	tables := map[string]bool{}
	var name string
	const query = `SELECT lower(name) FROM sqlite_master WHERE type = 'table' AND rootpage > 0`
	err := c.each(query, []any{&name}, func() error {
		tables[name] = true
		return nil
	})
	if err != nil {
		return nil, err
	}
	for _, name := range []string{"col", "notes", "cards"} {
		if !tables[name] {
			return nil, damaged(fmt.Errorf("it has no table of %s", name))
		}
	}
	return tables, nil
}
