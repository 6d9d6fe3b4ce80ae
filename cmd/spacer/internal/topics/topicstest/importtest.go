// Package topicstest holds what the tests of several readers share.
package topicstest

import (
	"archive/zip"
	"bytes"
	"strings"
	"testing"

	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// Summary writes a list as "subject>name|subject>name".
func Summary(list reading.List) string {
	var units []string
	for _, t := range list.Topics {
		units = append(units, strings.TrimPrefix(t.Subject+">"+t.Name, ">"))
	}
	return strings.Join(units, "|")
}

// Zip returns an archive of the files, whose names are the keys.
func Zip[T string | []byte](t testing.TB, files map[string]T) []byte {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, content := range files {
		part, err := archive.Create(name)
		if err == nil {
			_, err = part.Write([]byte(content))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}
